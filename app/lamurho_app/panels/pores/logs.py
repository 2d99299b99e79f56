"""Minerals, fluid modulus, pore types, and measured over modelled velocities, against depth."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from lamurho.data import Array, Well
from lamurho.errors import InputError
from lamurho.project import Snapshot
from lamurho.workflows.pores import Carbonate, PoreAnalysis
from lamurho.workflows.pores.analysis import TOO_FAST, TOO_SLOW
from lamurho.workflows.pores.charts import clastic_sign
from lamurho.workflows.pores.rock import rock_of
from lamurho_app.models.places import Cursor
from lamurho_app.panels.pores.base import FLAGGED, PORES, PorePanel, analysed, carbonate_in
from lamurho_app.panels.pores.fills import Fills, stacked
from lamurho_app.panels.rocks.interval_tool import IntervalTool
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Field, IconButton
from lamurho_app.widgets.log_items import Bands, LogCurve
from lamurho_app.widgets.plots import pen, shown, span
from lamurho_app.widgets.theme import faded, theme
from lamurho_app.widgets.top_lines import Level, TopLines
from lamurho_app.widgets.tracks import Column, Trace, TrackPlot, round_range

_MINERALS = {
    "calcite": "#8ecae6",
    "dolomite": "#a08bd6",
    "anhydrite": "#f0b6c4",
    "quartz": "#f4e285",
    "clay": "#7d8471",
}
_MINERAL, _FLUID, _PORES, _FLAGS, _VP, _VS = range(6)
_WHY = {TOO_FAST: "Too fast for any mix", TOO_SLOW: "Too slow for any mix"}
_NOTHING = np.empty(0)


@dataclass(frozen=True)
class PoreLogSettings:
    whole_well: bool = False


@dataclass(frozen=True, eq=False)
class LogsPicture:
    """``moduli`` are those of the constant and the adaptive fluids."""

    items: Snapshot
    well: Well
    found: PoreAnalysis
    moduli: dict[str, Array]
    clastic: str


class PoreLogsPanel(PorePanel):
    title = "Pore-type logs"
    Settings = PoreLogSettings

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas, lines=2), TrackPlot(self.canvas)
        self.caption.most_lines = 5
        self.bands, self.levels = self.plot.keep(Bands(), -4), self.plot.keep(TopLines(), 12)
        self.tool = IntervalTool(self.commands, carbonate_in)
        self.canvas.tools = [self.tool]
        self._extent, self._moving = (0.0, 1.0), list[Any]()
        self._backdrop: object = None
        return self.canvas

    def load(self, items: Snapshot, carbonate: Carbonate, settings: Any) -> LogsPicture:
        well, found, moduli = items.get(Well, carbonate.name), analysed(items, carbonate), {}
        for kind in ("constant", "adaptive"):
            try:
                moduli[kind] = rock_of(items, replace(carbonate, fluids=kind)).fluid.modulus
            except InputError:  # of the kind not in use: the table of fluids says why
                continue
        return LogsPicture(items, well, found, moduli, clastic_sign(well, found))

    def draw(self, picture: LogsPicture) -> None:
        found, md, colours = picture.found, picture.well.md, theme()
        if not self.tool.held:  # the logs must not slide from under the pointer
            top, base = found.md[[0, -1]]
            margin = np.inf if self.settings.whole_well else 0.06 * (base - top)
            self._extent = max(top - margin, md[0] - 1), min(base + margin, md[-1] + 1)
        minerals = {
            name: _MINERALS.get(name, colours.nth(index))
            for index, name in enumerate(found.fractions)
        }
        # A slider changes only the model, and then only that is drawn again.
        backdrop = picture.items, found.carbonate.interval, picture.well, self._extent
        if (backdrop, self.session.units) != self._backdrop:
            self._backdrop = backdrop, self.session.units
            self._draw_tracks(picture, list(minerals.values()))
        self._draw_model(found)
        logged = dict(found.carbonate.curves)
        keys = [(m.capitalize() + " (assumed)" * (m not in logged), c) for m, c in minerals.items()]
        keys += [*PORES.values(), ("Logged", colours.text), ("Modelled", colours.nth(1))]
        keys += [("Vs ± 1 SD", _tint()), ("Reference rock", colours.nth(2))]
        if flagged := int(np.isin(found.flags, list(_WHY)).sum()):
            keys.append((f"No mix matches: {flagged} of {found.md.size}", FLAGGED))
        verdict = picture.clastic and f"This model is for carbonates, and {picture.clastic}."
        self.caption.say(picture.well.name, keys, verdict=verdict)

    def _draw_tracks(self, picture: LogsPicture, minerals: list[str]) -> None:
        well, found, colours, unit = picture.well, picture.found, theme(), self.session.unit

        def scale(label: str, most: float) -> Trace:
            return Trace(label, _NOTHING, _NOTHING, 0, most, colours.text, unit("fraction"))

        def speed(name: str, *logs: Array) -> Column:
            ends = span(np.array([span(x, 0.3) for x in logs if np.isfinite(x).any()]), 0, 0.08)
            low, high = round_range(*ends, unit("velocity"), 5)
            log = found.measured_vs if name == "Vs" else well.log("vp")
            md = found.md if name == "Vs" else well.md
            return Column([Trace(name, md, log, low, high, colours.text, unit("velocity"))], 1.6)

        ends = span(np.array(list(picture.moduli.values())), 0, 0.15)
        low, high = round_range(max(ends[0] - 0.1, 0), ends[1] + 0.1, unit("modulus"))
        inks = {"constant": colours.muted, "adaptive": colours.accent}
        fluids = [
            Trace("" if n else "Fluid K", found.md, log, low, high, inks[kind], unit("modulus"))
            for n, (kind, log) in enumerate(reversed(picture.moduli.items()))
        ]
        names = [(k.capitalize() + " •" * (k == found.carbonate.fluids), inks[k]) for k in inks]
        columns = [
            Column([scale("Minerals", 1)], 0.85),
            Column(fluids, 0.95, lines=names),
            Column([scale("Pore types", np.ceil(20 * np.nanmax(found.porosity) + 0.01) / 20)], 1.2),
            Column(width=0.12),
            speed("Vp", found.measured_vp, found.mix.reference_vp),
            speed("Vs", found.measured_vs, found.mix.vs, found.mix.reference_vs),
        ]
        self.plot.y_axis.name("Measured depth", unit("length"))
        self.plot.set_columns(columns, self._extent)
        shares = stacked(list(found.fractions.values()))
        self.plot.draw(self._fills(found.md, _MINERAL, shares, list(map(QColor, minerals))))
        self.levels.put([[Level(0, self.plot.edges[_PORES], t.md, t.name) for t in well.tops]])
        for depth in self.tool.handles(found.carbonate).values():
            self.plot.line([0, self.plot.edges[-1]], [depth, depth], colours.accent, 2.0, z=13)

    def _fills(self, md: Array, index: int, edges: Array, colours: list[QColor]) -> Fills:
        column = self.plot.columns[index]
        across = column.traces[0].across(edges)
        return Fills(md, across, colours, self.plot.edges[index], column.width)

    def _draw_model(self, found: PoreAnalysis) -> None:
        for item in self._moving:
            self.plot.vb.removeItem(item)
        md, mix, colours = found.md, found.mix, theme()
        pores = stacked([np.where(found.matched, found.pores[name], np.nan) for name in PORES])
        band = found.vs + np.outer([-1, 1], found.vs_error)
        made: list[tuple[Any, float]] = [
            (self._fills(md, _PORES, pores, [QColor(ink) for _, ink in PORES.values()]), 0),
            (self._fills(md, _VS, band, [QColor(_tint())]), 0),
        ]
        for index, log, colour, z in (
            (_VP, mix.reference_vp, faded(colours.nth(2), 0.6), 1),
            (_VS, mix.reference_vs, faded(colours.nth(2), 0.6), 1),
            (_VP, mix.vp, faded(colours.nth(1), 0.75), 3),
            (_VS, found.vs, colours.nth(1), 3),
        ):
            column, left = self.plot.columns[index], self.plot.edges[index]
            across = column.traces[0].across(log)
            made.append((LogCurve(md, across, left, column.width, pen(colour)), z))
        self._moving = [self.plot.keep(item, z) for item, z in made]
        flagged, edges = np.isin(found.flags, list(_WHY)), self.plot.edges
        self.bands.clear()
        self.bands.add(edges[_FLAGS], edges[_VP], md, flagged, QColor(FLAGGED))
        self.bands.add(edges[_PORES], edges[-1], md, flagged, faded(FLAGGED, 0.15))

    def hover(self, pointer: Pointer) -> None:
        found, unit, column = self.picture.found, self.session.unit, self.plot.column_at(pointer.x)
        if not found.md[0] <= pointer.y <= found.md[-1]:
            self.session.set("cursor", Cursor(f"MD {shown(pointer.y, unit('length'), 5)}"))
            return
        at, mix = int(np.searchsorted(found.md, pointer.y)), found.mix
        pores = {PORES[name][0]: log for name, log in found.pores.items()}
        quantity, logs = {
            _MINERAL: ("fraction", found.fractions),
            _FLUID: ("modulus", self.picture.moduli),
            _VP: ("velocity", {"Logged": found.measured_vp, "Modelled": mix.vp}),
            _VS: (
                "velocity",
                {"Logged": found.measured_vs, "Modelled": found.vs, "±": found.vs_error},
            ),
        }.get(column, ("fraction", pores))
        parts = [f"MD {shown(found.md[at], unit('length'), 5)}"]
        parts += [f"{k.capitalize()} {shown(log[at], unit(quantity))}" for k, log in logs.items()]
        self.session.set("cursor", Cursor("   ".join([*parts, _WHY.get(found.flags[at], "")])))

    def tools(self) -> list[Field]:
        tip = "Drag over the logs to choose the interval. Its top and its base can be dragged too."
        return [
            IconButton("pick", "Interval", self.tool.armed, "arrow-expand-vertical", True, tip=tip),
            IconButton(
                "whole_well", "Whole well", self.settings.whole_well, "magnify-minus-outline"
            ),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name == "pick":
            self.tool.armed = bool(value)
        else:
            super().edited(name, value)


def _tint() -> str:
    """The model's colour, a quarter as strong."""
    strong, paper = (np.array(QColor(c).getRgb()[:3]) for c in (theme().nth(1), theme().surface))  # type: ignore[index]
    return QColor(*((strong + 3 * paper) // 4).tolist()).name()
