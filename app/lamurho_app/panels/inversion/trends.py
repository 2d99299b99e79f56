"""ln Zs and ln density against ln Zp at the informing wells, with the prior's trends."""

from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.inversion.prior import Prior
from lamurho.project import Inversion
from lamurho.workflows.trends import TrendPoints, trend_points
from lamurho_app.controllers.trends import Trend, TrendDragger
from lamurho_app.models.places import Cursor
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.inversion.base import NO_INVERSION, inversion_in_view
from lamurho_app.widgets.canvas import Pointer, pg
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Button, Field, fixed_unit, note
from lamurho_app.widgets.plots import Plot, pen, span
from lamurho_app.widgets.theme import faded, theme

# The intercepts belong to these units, so the axes keep them in every system.
_IMPEDANCE, _DENSITY = fixed_unit("m/s g/cc"), fixed_unit("g/cc")
_SLOPES = ("k", "m")
_GESTURE = "Drag a line to turn it about the wells' mean"
_ABOUT = (
    f"{_GESTURE}: the model sets the level. The points are the logs' detail above the model's "
    "high cut, which is what the slopes are fitted to, laid about that mean. Crosses were "
    "predicted or filled in. ln Zs = k ln Zp + kc, and ln density = m ln Zp + mc."
)


class TrendsPanel(Panel):
    title = "Trends"
    reloads_on = ("items", "result_name", "preview")

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, columns=2, lines=2)
        self.equations = [Caption(self.canvas, 1, column, lines=2) for column in (0, 1)]
        self.plots = [Plot(self.canvas, 2, column) for column in (0, 1)]
        for plot, name in zip(
            self.plots, (("ln Zs", _IMPEDANCE), ("ln density", _DENSITY)), strict=True
        ):
            plot.x_axis.name("ln Zp", _IMPEDANCE)
            plot.y_axis.name(*name)
        self.canvas.tools = [TrendDragger(self.session, self._trend_in)]
        return self.canvas

    def request(self) -> Request | str:
        items, inversion = self.session.items, inversion_in_view(self.session)
        if inversion is None:
            return NO_INVERSION
        return lambda _: (inversion, trend_points(items, inversion))

    @property
    def _by_hand(self) -> dict[str, float]:
        slopes = {name: getattr(self.session.inverting, name, None) for name in _SLOPES}
        return {name: slope for name, slope in slopes.items() if slope is not None}

    @property
    def prior(self) -> Prior:
        """With the slopes that were set by hand, which the preview may not have caught up with."""
        return replace(self.picture[0].problem.prior, **self._by_hand)

    def _trend_in(self, view: Any) -> Trend | None:
        for row, (plot, name) in enumerate(zip(self.plots, _SLOPES, strict=True), 1):
            if self.picture and view is plot.vb:
                centre = self.prior.centre
                return name, getattr(self.prior, name), (centre[0], centre[row])
        return None

    def draw(self, picture: tuple[Inversion, list[TrendPoints]]) -> None:
        (inversion, wells), colours = picture, theme()
        values = np.hstack([np.array(self.prior.centre)[:, None], *(w.values for w in wells)])
        for row, plot in enumerate(self.plots, 1):
            plot.wipe()
            plot.frame(*(span(values[n], 0, 0.08) for n in (0, row)))
            for index, well in enumerate(wells):
                brush = faded(colours.nth(index), 0.55)
                for chosen, symbol, size in ((well.measured, "o", 4), (~well.measured, "x", 6)):
                    x, y = well.values[[0, row]][:, chosen]
                    dots = pg.ScatterPlotItem(x, y, size=size, symbol=symbol, pen=None, brush=brush)
                    plot.draw(dots, 2)
            x, y = values[[0, row], :1]
            plot.draw(
                pg.ScatterPlotItem(x, y, size=8, pen=pen(colours.text, 1.5), brush=colours.surface),
                12,
            )
        self._reach = np.linspace(*span(values[0], 0, 2.0), 3)
        self._draw_lines()
        band = f"{inversion.model.high_cut_hz[1]:g}–{inversion.problem.prior.top_hz:.0f} Hz"
        keys = [(well.well, colours.nth(index)) for index, well in enumerate(wells)]
        title = f"{inversion.name}: detail of {band}, about the mean"
        self.caption.say(title, keys, self.session.caveat(inversion))

    def _draw_lines(self) -> None:
        for plot, equation, name in zip(self.plots, self.equations, _SLOPES, strict=True):
            slope, intercept = getattr(self.prior, name), getattr(self.prior, f"{name}c")
            plot.strokes(10).clear()
            plot.line(self._reach, slope * self._reach + intercept, theme().text, 1.8, z=10)
            text = f"{name} = {slope:.3f}, {name}c = {intercept:.3f}"
            equation.say(text, warning="Set by hand" * (name in self._by_hand))

    def react(self, topic: str) -> None:
        if topic == "inverting":
            self._draw_lines()
            self.show_controls()

    def hover(self, pointer: Pointer) -> None:
        self.session.set("cursor", Cursor(f"{pointer.x:.3f}, {pointer.y:.3f}   {_GESTURE}"))

    def tools(self) -> list[Field]:
        text = "Go back to the slopes that fit the wells"
        return [Button("fitted_slopes", "Fitted slopes", enabled=bool(self._by_hand), tip=text)]

    def fields(self) -> list[Field]:
        return [note(_ABOUT)]

    def edited(self, name: str, value: Any) -> None:
        self.session.asked.emit(name)
