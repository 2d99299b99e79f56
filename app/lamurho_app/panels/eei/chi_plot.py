"""What the plots against chi share: its axis, and a line that can be dragged."""

from typing import Any

import numpy as np
from PySide6.QtCore import Qt

from lamurho_app.models.session import Session
from lamurho_app.panels.scales import DEGREES
from lamurho_app.widgets.canvas import Pointer, Tool
from lamurho_app.widgets.fields import Field, Slider
from lamurho_app.widgets.plots import Plot, pen

SCAN_TOPICS = ("items", "units", "steps")
CHI_COLOUR = "#e6308a"
CHI_RANGE = -104, 104  # with room for the labels of the ends
_REACH_PIXELS = 6


def chi_slider(session: Session) -> Field:
    tip = "0 is acoustic impedance and 90 gradient impedance. Its line on the plots drags too."
    return Slider("chi", "Chi", session.chi, -90, 90, 1, DEGREES, tip=tip)


class ChiLine(Tool):
    """A drag near the line moves it, and so does a click anywhere on the plot."""

    def __init__(self, panel: Any, plot: Plot) -> None:
        self._session, self._plot = panel.session, plot
        plot.x_axis.name("Chi", DEGREES)
        plot.x_axis.setTicks([[(chi, str(chi)) for chi in range(-90, 91, 45)]])
        plot.vb.setMouseEnabled(x=False)
        panel.canvas.tools, panel.canvas.clicked = [self], self.drag

    def draw(self) -> None:
        strokes = self._plot.strokes(20)
        strokes.clear()
        strokes.add(float(self._session.chi), pen(CHI_COLOUR, 2))

    def _near(self, pointer: Pointer) -> bool:
        away = abs(pointer.x - self._session.chi) / pointer.pixel[0]
        return pointer.view is self._plot.vb and away <= _REACH_PIXELS

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        return Qt.CursorShape.SplitHCursor if self._near(pointer) else None

    def press(self, pointer: Pointer) -> bool:
        return self._near(pointer) and pointer.button == Qt.MouseButton.LeftButton

    def drag(self, pointer: Pointer) -> None:
        if pointer.view is self._plot.vb:
            self._session.set("chi", float(np.clip(round(pointer.x), -90, 90)))
