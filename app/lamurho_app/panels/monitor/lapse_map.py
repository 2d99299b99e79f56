"""One layer of a forecast at the date in view, or its change from the base date."""

from dataclasses import dataclass
from typing import Any

from lamurho.data.forecast import Forecast
from lamurho.units import Unit
from lamurho.workflows.monitoring.lapse import (
    FLOW_LAYERS,
    LAYERS,
    Mode,
    against,
    layer_label,
    layer_range,
    layer_values,
)
from lamurho.workflows.monitoring.rocks import rock_of
from lamurho_app.panels.base import Request
from lamurho_app.panels.monitor.seam_map import SeamMapPanel, SeamPicture
from lamurho_app.widgets.fields import Choice, Field, IconButton, Number, fixed_unit
from lamurho_app.widgets.images import PROPERTY_MAPS
from lamurho_app.widgets.wording import dated

LAYER_NAMES = {name: label for name, (label, _) in LAYERS.items()}
_MODES = {"value": "Value", "change": "Change", "percent": "Change, %"}


@dataclass(frozen=True)
class LapseSettings:
    layer: str = "pressure"
    mode: Mode = "value"
    colours: str = "viridis"
    #: Whether the automatic range spans all dates, or the one in view.
    held: bool = True
    levels: tuple[float, float] | None = None


class LapseMapPanel(SeamMapPanel):
    title = "Seam map"
    Settings = LapseSettings
    reloads_on = (*SeamMapPanel.reloads_on, "date", "base_date")

    @property
    def _unit(self) -> Unit:
        if self.settings.mode == "percent":
            return fixed_unit("%")
        return self.session.unit(LAYERS[self.settings.layer][1])

    def request_of(self, forecast: Forecast) -> Request | str:
        session, settings, unit = self.session, self.settings, self._unit
        rock, (base, date) = rock_of(session.items, forecast), session.dates_in(forecast)
        layer, mode, warning = settings.layer, settings.mode, session.caveat(forecast)
        name, title = layer_label(layer, rock), dated(forecast.years[date])
        if mode != "value":
            name, title = f"Change in {name}", f"{title} less {dated(forecast.years[base])}"
        # What came before the base date, such as dewatering, would swamp the changes since.
        dates = range(base if mode != "value" and date >= base else 0, len(forecast.years))
        dates = dates if settings.held else range(date, date + 1)
        if self.picture is None and layer not in FLOW_LAYERS:
            self.hint.setText("Working out the fluids and the rock at every date…")

        def load(_: Any) -> SeamPicture:
            values = layer_values(forecast, rock, layer)
            return SeamPicture(
                forecast.x,
                forecast.y,
                forecast.wells,
                against(values[date], values[base], mode),
                settings.levels or layer_range(forecast, rock, layer, mode, base, dates),
                name,
                unit,
                settings.colours if mode == "value" else "seismic",
                title,
                warning,
            )

        return load

    def tools(self) -> list[Field]:
        why = "The value at the date in view, or its change from the base date"
        return [
            Choice("layer", "Layer", self.settings.layer, LAYER_NAMES),
            Choice("mode", "Show", self.settings.mode, _MODES, tip=why),
            IconButton("held", "Hold the colours across dates", self.settings.held, "lock-outline"),
        ]

    def fields(self) -> list[Field]:
        settings, rows = self.settings, super().fields()
        if settings.mode == "value":
            rows.insert(0, Choice("colours", "Colours", settings.colours, PROPERTY_MAPS))
        if self.picture:
            levels, auto = self.picture.levels, settings.levels is None
            rows.insert(
                0, Number("levels", "Range", levels, decimals=4, unit=self._unit, auto=auto)
            )
        return rows

    def edited(self, name: str, value: Any) -> None:
        if name in ("layer", "mode", "held"):
            self.change(**{name: value}, levels=None)
        elif name == "levels" and value and not value[0] < value[1]:
            self.session.say("A range must run from a lower value to a higher.", "warning")
        else:
            super().edited(name, value)
