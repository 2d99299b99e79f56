"""Each zone's thickness, area, volume, ranges and bodies."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from lamurho.data import Zone
from lamurho.progress import Progress
from lamurho.units import Unit
from lamurho.workflows.layers import layers_of
from lamurho.workflows.zones import Limits, ZoneStatistics, zone_statistics
from lamurho_app.panels.base import Request
from lamurho_app.panels.table_panel import TablePanel
from lamurho_app.panels.zones.base import NO_RESULT, apart_from_zones, horizon_fields
from lamurho_app.widgets.fields import Button, Field
from lamurho_app.widgets.plots import shown

_AREAS = {"metric": Unit("km²", "", 1e6), "field": Unit("acres", "", 4046.8564224)}
_VOLUMES = {"metric": Unit("million m³", "", 1e6), "field": Unit("acre-ft", "", 1233.48183754752)}


@dataclass(frozen=True)
class StatisticsSettings:
    limits: Limits = field(default_factory=Limits)


class StatisticsPanel(TablePanel):
    """It reads the whole volume, so it waits to be asked, and never shows figures gone by."""

    title = "Zone statistics"
    Settings = StatisticsSettings
    reloads_on = ("items", "units", "result_name", "area")
    _measured: tuple[Any, list[ZoneStatistics]] = None, []
    _retired = False

    @property
    def _limits(self) -> Limits:
        return replace(self.settings.limits, area=self.session.area or ())

    @property
    def _inputs(self) -> Any:
        items, result = self.session.items, self.session.result
        return apart_from_zones(items), result and result.name, items.all(Zone), self._limits

    def measure(self) -> None:
        items, result, inputs = self.session.items, self.session.result, self._inputs
        zones, limits = self._measurable(items.all(Zone), result), self._limits

        def work(progress: Progress) -> list[ZoneStatistics]:
            parts = (progress.part(n / len(zones), (n + 1) / len(zones)) for n in range(len(zones)))
            return [
                zone_statistics(items, result, zone, limits, part)
                for zone, part in zip(zones, parts, strict=True)
            ]

        def done(figures: list[ZoneStatistics]) -> None:
            if not self._retired:
                self._measured = inputs, figures
                self.reload()

        if result and zones and inputs != self._measured[0]:
            self.commands.runner.start("Measuring zones", work, done)

    def retire(self) -> None:
        self._retired = True
        super().retire()

    @staticmethod
    def _measurable(zones: list[Zone], result: Any) -> list[Zone]:
        return [zone for zone in zones if layers_of(result).keys() >= {zone.x, zone.y}]

    def request(self) -> Request | str:
        (inputs, figures), session = self._measured, self.session
        if not (session.result and self._measurable(session.items.all(Zone), session.result)):
            return NO_RESULT
        if inputs != self._inputs:
            return "Press Measure to go through the volume with the zones and limits as they are."
        return lambda _: figures

    def draw(self, picture: list[ZoneStatistics]) -> None:
        session, columns = self.session, [self._figures(zone) for zone in picture]
        names = dict.fromkeys(name for column in columns for name in column)
        ordered = sorted(names, key=lambda name: name.startswith("Body"))
        rows = [[name, *(column.get(name, "–") for column in columns)] for name in ordered]
        self.table.put(["", *(zone.zone for zone in picture)], rows)
        left = [z.name for z in session.zones if z.name not in {zone.zone for zone in picture}]
        self.describe(
            session.result.name,
            session.caveat(session.result, *session.zone_attributes),
            session.verdict(session.zones),
            f"No volume has the attributes of {', '.join(left)}" if left else "",
        )
        self.remarks.setText(picture[0].method)

    def _figures(self, zone: ZoneStatistics) -> dict[str, str]:
        session, length = self.session, self.session.unit("length")
        area, volume = _AREAS[session.units], _VOLUMES[session.units]
        figures = {
            "Gross rock volume": shown(zone.volume_m3, volume),
            "Area": f"{shown(zone.area_m2, area)}, {zone.traces:,} traces",
            "Mean thickness": f"{shown(zone.mean_m, length)}, {zone.mean_ms:.1f} ms",
            "Greatest thickness": f"{shown(zone.most_m, length)}, {zone.most_ms:g} ms",
            "Connected bodies": f"{zone.body_count:,}",
        }
        for found in zone.ranges.values():
            unit = session.unit(found.quantity)
            least, mean = (shown(unit.from_library(value)) for value in (found.least, found.mean))
            figures[found.label] = f"{least} to {shown(found.most, unit)}, mean {mean}"
        for number, body in enumerate(zone.bodies, 1):
            size = f"{shown(body.volume_m3, volume)}, " * math.isfinite(body.volume_m3)
            place = "IL {:g}–{:g}, XL {:g}–{:g}, {:g}–{:g} ms"
            place = place.format(*body.inlines, *body.xlines, *body.twt)
            figures[f"Body {number}"] = f"{size}{100 * body.share:.1f} %: {place}"
        return figures

    def tools(self) -> list[Field]:
        return [Button("measure", "Measure", tip="Go through every trace of the inversion")]

    def fields(self) -> list[Field]:
        return [*horizon_fields(self.session.items, self.settings.limits), *self.tools()]

    def edited(self, name: str, value: Any) -> None:
        if name == "measure":
            self.measure()
        else:
            self.change(limits=replace(self.settings.limits, **{name: value}))
