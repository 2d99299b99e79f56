"""One cell of a forecast through time, under the slider that moves every map."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.data import Array
from lamurho.data.forecast import Forecast
from lamurho.workflows.monitoring.lapse import LAYERS, layer_label, layer_values
from lamurho.workflows.monitoring.rocks import rock_of
from lamurho_app.panels.base import Request
from lamurho_app.panels.monitor.base import ForecastPanel
from lamurho_app.panels.monitor.dates import DatePlayer
from lamurho_app.panels.monitor.lapse_map import LAYER_NAMES
from lamurho_app.panels.monitor.laws import fluid_colours
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Choice, Field
from lamurho_app.widgets.plots import Plot, span
from lamurho_app.widgets.theme import theme


@dataclass(frozen=True)
class CellSettings:
    layer: str = "vp"


@dataclass(frozen=True, eq=False)
class _History:
    forecast: Forecast
    title: str
    layer: str
    label: str
    values: Array
    gas: Array
    co2: Array


class CellHistoryPanel(ForecastPanel):
    title = "Cell history"
    Settings = CellSettings
    Extensions = (DatePlayer,)
    reloads_on = (*ForecastPanel.reloads_on, "cell")

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, columns=2)
        self.fractions, self.plot = Plot(self.canvas), Plot(self.canvas, 1, 1)
        self.fractions.y_axis.name("Fraction")
        for plot in (self.fractions, self.plot):
            plot.x_axis.name("Year")
        return self.canvas

    def _cell(self, forecast: Forecast) -> tuple[int, int, str]:
        """The one that was clicked, or else an injector's, or else the middle one."""
        x, y, cell = forecast.x, forecast.y, self.session.cell
        if cell and x.holds(cell[0]) and y.holds(cell[1]):
            row, column, unit = y.nearest(cell[1]), x.nearest(cell[0]), self.session.unit("length")
            east, north = (unit.from_library(v) for v in (x.values[column], y.values[row]))
            return row, column, f"East {east:.0f}, north {north:.0f} {unit.name}"
        if well := next((well for well in forecast.wells if well.kind == "injector"), None):
            return y.nearest(well.y), x.nearest(well.x), f"At {well.name} (click a map for another)"
        return y.count // 2, x.count // 2, "Middle cell (click a map for another)"

    def request_of(self, forecast: Forecast) -> Request | str:
        rock, layer = rock_of(self.session.items, forecast), self.settings.layer
        row, column, title = self._cell(forecast)

        def load(_: Any) -> _History:
            cubes = (layer_values(forecast, rock, name) for name in (layer, "gas", "co2"))
            series = (cube[:, row, column] for cube in cubes)
            return _History(forecast, title, layer, layer_label(layer, rock), *series)

        return load

    def draw(self, picture: _History) -> None:
        years, colours = picture.forecast.years, fluid_colours()
        for plot in (self.fractions, self.plot):
            plot.wipe()
        self.fractions.line(years, picture.gas, colours["ch4"], 1.8)
        self.fractions.line(years, picture.co2, colours["co2"], 1.8)
        self.fractions.frame(span(years, margin=0.02), (-0.02, 1.02))
        self.plot.line(years, picture.values, theme().accent, 1.8)
        self.plot.frame(span(years, margin=0.02), span(picture.values, margin=0.08))
        self.plot.y_axis.name(picture.label, self.session.unit(LAYERS[picture.layer][1]))
        keys = [("Gas saturation", colours["ch4"]), ("CO2 in the gas", colours["co2"])]
        inactive = "This cell is inactive" if np.isnan(picture.gas).all() else ""
        self.caption.say(picture.title, keys, inactive or self.session.caveat(picture.forecast))

    def tools(self) -> list[Field]:
        return [Choice("layer", "The layer on the right", self.settings.layer, LAYER_NAMES)]
