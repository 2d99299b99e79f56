"""Drawing the arbitrary line on the map, and dragging its corners."""

from typing import Any

import numpy as np
from PySide6.QtCore import Qt

from lamurho.data import Array, Well
from lamurho.interpretation.arbitrary import Corners, distinct
from lamurho_app.controllers.routes import can_route, route_through
from lamurho_app.models.places import Route
from lamurho_app.models.session import Session
from lamurho_app.panels.extension import Extension
from lamurho_app.widgets.canvas import Pointer, pg
from lamurho_app.widgets.fields import Button, Checks, Field, heading
from lamurho_app.widgets.plots import pen

ROUTE_COLOUR = "#e6308a"
_GRIP_PIXELS = 7


def route_wells_field(session: Session) -> Field:
    names = {name: name for name in session.items.names(Well)}
    tip = "The line runs through the wells in the order in which you tick them"
    return Checks("route_wells", "Through", session.route.wells, names, tip=tip)


class RouteTool(Extension):
    def __init__(self, panel: Any) -> None:
        super().__init__(panel)
        #: The corners clicked so far, while a line is being drawn.
        self.sketch: Corners | None = None
        self._held: int | None = None
        self._before = Route()
        self._curve = panel.plot.keep(pg.PlotCurveItem(pen=pen(ROUTE_COLOUR, 2), antialias=True), 9)
        self._grips = panel.plot.keep(
            pg.ScatterPlotItem(size=7, symbol="s", brush="#ffffff", pen=pen(ROUTE_COLOUR, 1.5)), 9.5
        )

    def start(self) -> None:
        self.sketch = ()
        self.panel.canvas.setFocus()
        self.session.say("Click the line's corners. A double click or Enter ends it; Esc cancels.")
        self.draw()

    def fields(self) -> list[Field]:
        if not can_route(self.session):
            return []
        return [
            heading("Arbitrary line"),
            Button("draw_line", "Draw a line", tip="Click its corners on the map"),
            route_wells_field(self.session),
        ]

    def edited(self, name: str, value: Any) -> bool:
        if name == "draw_line":
            self.start()
        elif name == "route_wells":
            route_through(self.session, value)
            self.session.asked.emit("show_line")
            self.panel.show_controls()
        return name in ("draw_line", "route_wells")

    def _places(self, corners: Corners) -> tuple[Array, Array]:
        x, y = self.panel.picture.survey.coordinates(*np.reshape(corners, (-1, 2)).T)
        return x, y

    def draw(self, *loose: tuple[float, float]) -> None:
        if self.panel.picture:
            corners = self.session.route.corners if self.sketch is None else self.sketch
            self._curve.setData(*self._places((*corners, *loose)))
            # The first corner is larger, to show which end is the section's left.
            sizes = [10, *[6] * len(corners)][: len(corners)]
            self._grips.setData(*self._places(corners), size=sizes or 6)

    def react(self, topic: str) -> None:
        if topic == "route":
            self.draw()

    def _corner(self, pointer: Pointer) -> tuple[float, float]:
        """On a well if one is under the pointer, and never outside the survey."""
        picture, x, y = self.panel.picture, pointer.x, pointer.y
        for _, east, north in picture.wells:
            if pointer.pixels_from(east[-1], north[-1]) < _GRIP_PIXELS:
                x, y = east[-1], north[-1]
        axes = picture.survey.inlines, picture.survey.xlines
        inline, xline = (
            float(np.clip(value, axis.first, axis.last))
            for value, axis in zip(picture.survey.lines(x, y), axes, strict=True)
        )
        return inline, xline

    def _over(self, pointer: Pointer) -> bool:
        return self.panel.picture is not None and pointer.view is self.panel.plot.vb

    def _grip_at(self, pointer: Pointer) -> int | None:
        away = pointer.pixels_from(*self._places(self.session.route.corners))
        return int(away.argmin()) if away.size and away.min() < _GRIP_PIXELS else None

    def press(self, pointer: Pointer) -> bool:
        if not self._over(pointer) or pointer.button != Qt.MouseButton.LeftButton:
            return False
        if self.sketch is not None:
            self.sketch = distinct((*self.sketch, self._corner(pointer)))
            self.draw()
            return True
        self._held, self._before = self._grip_at(pointer), self.session.route
        return self._held is not None

    def drag(self, pointer: Pointer) -> None:
        if self._held is not None and self.panel.picture:
            corners = list(self._before.corners)
            corners[self._held] = self._corner(pointer)
            if len(set(corners)) > 1:
                self.session.set("route", Route(tuple(corners)))

    def release(self, pointer: Pointer, dragged: bool) -> None:
        if self._held is not None and not dragged:
            self.panel.canvas.clicked(pointer)  # a corner must not hide the well under it
        self._held = None
        self.panel.show_controls()

    def double_click(self, pointer: Pointer) -> bool:
        if self.sketch is None:
            return False
        if self._over(pointer) and not (
            self.sketch and pointer.pixels_from(*self._places(self.sketch))[-1] < _GRIP_PIXELS
        ):
            self.sketch = distinct((*self.sketch, self._corner(pointer)))
        return self.key(Qt.Key.Key_Return)

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        if not self._over(pointer):
            return None
        if self.sketch is not None:
            self.draw(self._corner(pointer))
            return Qt.CursorShape.CrossCursor
        return None if self._grip_at(pointer) is None else Qt.CursorShape.SizeAllCursor

    def key(self, key: int) -> bool:
        if key == Qt.Key.Key_Escape and self._held is not None:
            self._held = None
            self.session.set("route", self._before)
            return True
        corners, ends = self.sketch, (Qt.Key.Key_Escape, Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if corners is None or key not in ends:
            return False
        self.sketch = None
        self.session.say("")
        if key != Qt.Key.Key_Escape and len(corners) > 1:
            self.session.set("route", Route(corners))
            self.session.asked.emit("show_line")
        self.draw()
        return True
