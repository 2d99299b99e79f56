"""The fluids' density, modulus and velocity against depth, pressure or temperature."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.data import Array
from lamurho.workflows.rocks.fluid_charts import Chart, Series
from lamurho_app.models.places import Cursor
from lamurho_app.panels.rocks.fluid_base import FLUID_COLOURS, PROPERTIES, FluidPanel, move_probe
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Choice, Field, note
from lamurho_app.widgets.plots import Plot, span
from lamurho_app.widgets.theme import faded, theme

_GROUPS = {"all": "All fluids", "gases": "Gases", "liquids": "Liquids"}


@dataclass(frozen=True)
class CurveSettings:
    fluids: str = "all"


class _Curves(FluidPanel):
    Settings = CurveSettings
    plots: dict[str, Plot]
    caption: Caption

    def tools(self) -> list[Field]:
        return [Choice("fluids", "Show", self.settings.fluids, _GROUPS)]

    def fields(self) -> list[Field]:
        warnings = self.picture.warnings if self.picture else ()
        return [*self.tools(), *(note(text, "warning") for text in warnings)]

    def _shown(self, chart: Chart) -> list[Series]:
        group = self.settings.fluids
        return [one for one in chart.series if group == "all" or one.is_gas == (group == "gases")]

    def _draw(self, chart: Chart, title: str) -> None:
        series, down = self._shown(chart), self.against == "depth"
        for quantity, plot in self.plots.items():
            plot.wipe()
            ruler = plot.x_axis if down else plot.y_axis
            # Gas is a hundred times as soft as brine.
            ruler.logarithmic = quantity == "modulus" and self.settings.fluids != "liquids"
            name = PROPERTIES.get(quantity, quantity.capitalize())
            ruler.name(name.split()[-1].capitalize(), self.session.unit(quantity))
            if quantity in PROPERTIES:
                extent = self._fluids(plot, chart, series, quantity, ruler.logarithmic)
            else:
                self._line(plot, chart.axis, getattr(chart, quantity), theme().text, 1.5)
                extent = span(getattr(chart, quantity), 0, 0.1)
            self._line(plot, [chart.mark] * 2, extent, theme().muted)
            plot.frame(*(extent, span(chart.axis))[:: 1 if down else -1])
        keys = [(name, FLUID_COLOURS[name]) for name in dict.fromkeys(one.name for one in series)]
        keys += [("Dashed: Batzle-Wang gases", "")] * any(one.is_gas for one in series)
        keys += [("Pale: below bubble point", "")] * any(not np.all(one.holds) for one in series)
        # The pale curve says what the warning of a bubble point would.
        own = (text for text in chart.warnings if text not in chart.doubts)
        said = [text.split(":")[0] for text in own if "bubble" not in text]
        more = f" (and {len(said) - 1} more in Settings)" * (len(said) > 1)
        self.caption.say(title, keys, said[0] + more if said else "")

    def _fluids(
        self, plot: Plot, chart: Chart, series: list[Series], quantity: str, logarithmic: bool
    ) -> tuple[float, float]:
        framed = []
        for one in series:
            values, colour = getattr(one.found, quantity), FLUID_COLOURS[one.name]
            values = np.log10(values) if logarithmic else values
            if one.is_gas and not one.by_state:
                self._line(plot, chart.axis, values, colour, 1.2, True)
                # Near its pole the fit must not flatten the other curves.
                framed.append(span(values, 15))
                continue
            self._line(plot, chart.axis, np.where(one.holds, np.nan, values), faded(colour, 0.3), 2)
            self._line(plot, chart.axis, np.where(one.holds, values, np.nan), colour, 2)
            framed.append(span(values))
        return span(np.array(framed), 0, 0.1)

    def _line(self, plot: Plot, axis: Any, values: Any, *style: Any) -> None:
        x, y = (values, axis) if self.against == "depth" else (axis, values)
        plot.line(x, y, *style)

    def hover(self, pointer: Pointer) -> None:
        chart, down = self.picture, self.against == "depth"
        row = np.argmin(abs(chart.axis - (pointer.y if down else pointer.x)))
        parts = [f"MD {self.reading('length', chart.axis[row], 4)}"] * down
        parts += [self.reading(q, getattr(chart, q)[row]) for q in ("temperature", "pressure")]
        for quantity in PROPERTIES:
            if self.plots[quantity].vb is pointer.view:
                for one in (one for one in self._shown(chart) if one.used):
                    value: Array = getattr(one.found, quantity)
                    parts.append(f"{one.name} {self.reading(quantity, value[row])}")
        self.session.set("cursor", Cursor("   ".join(parts)))


class FluidDepthPanel(_Curves):
    title, against = "Fluids with depth", "depth"

    def build(self) -> QWidget:
        quantities = ("temperature", "pressure", *PROPERTIES)
        self.caption = Caption(self.canvas, columns=len(quantities))
        self.plots = {q: Plot(self.canvas, 1, i, down=True) for i, q in enumerate(quantities)}
        self.plot, *others = self.plots.values()
        for plot in others:
            plot.hideAxis("left")
            plot.setYLink(self.plot)
        for column, share in enumerate((15, 10, 9, 11, 10)):
            self.canvas.ci.layout.setColumnStretchFactor(column, share)
        self.canvas.ci.layout.setHorizontalSpacing(10)  # or the labels of neighbours meet
        self.canvas.clicked = lambda at: move_probe(self.session, md=round(at.y, 1), typed=None)
        return self.canvas

    def draw(self, picture: Chart) -> None:
        well = self.session.well
        self.plot.y_axis.name("Measured depth" if well else "Depth", self.session.unit("length"))
        self._draw(picture, well.name if well else "No well")


class FluidPressurePanel(_Curves):
    title, against, held = "With pressure", "pressure", "temperature"

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas)
        self.plots = {q: Plot(self.canvas, row) for row, q in enumerate(PROPERTIES, 1)}
        *others, self.plot = self.plots.values()
        for plot in others:
            plot.hideAxis("bottom")
            plot.setXLink(self.plot)
        for plot in self.plots.values():
            plot.y_axis.setWidth(54)
        self.canvas.ci.layout.setVerticalSpacing(8)
        return self.canvas

    def draw(self, picture: Chart) -> None:
        self.plot.x_axis.name(self.against.capitalize(), self.session.unit(self.against))
        self._draw(picture, f"At {self.reading(self.held, getattr(picture, self.held)[0])}")


class FluidTemperaturePanel(FluidPressurePanel):
    title, against, held = "With temperature", "temperature", "pressure"
