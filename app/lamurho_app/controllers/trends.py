"""Turning the prior's trends by hand."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import Qt

from lamurho.workflows.inverting import Invert
from lamurho_app.models.session import Session
from lamurho_app.widgets.canvas import Pointer, Tool

STEEPEST = 5.0
_GRIP_PIXELS = 7
# Nearer to the pivot than this, one pixel would swing the line wildly.
_LEAST_ARM_PIXELS = 12

#: The name of a slope, its value, and the point that its line passes through.
Trend = tuple[str, float, tuple[float, float]]


def set_slopes(session: Session, **slopes: Any) -> None:
    """Change the open Invert step. None is the fitted slope."""
    if isinstance(session.inverting, Invert):
        session.keep(replace(session.inverting, **slopes))


class TrendDragger(Tool):
    """A line turns about the wells' mean, since the model sets the level. Esc puts it back."""

    def __init__(self, session: Session, trend_in: Callable[[Any], Trend | None]) -> None:
        self._session, self._trend_in = session, trend_in
        self._held: Trend | None = None
        self._before: dict[str, float | None] = {}

    def _under(self, pointer: Pointer) -> Trend | None:
        if not (trend := self._trend_in(pointer.view)):
            return None
        _, slope, (x, y) = trend
        gap = abs(y + slope * (pointer.x - x) - pointer.y)
        pixels = gap / np.hypot(slope * pointer.pixel[0], pointer.pixel[1])
        return trend if pixels < _GRIP_PIXELS else None

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        return Qt.CursorShape.SizeVerCursor if self._under(pointer) else None

    def press(self, pointer: Pointer) -> bool:
        self._held = self._under(pointer) if pointer.button == Qt.MouseButton.LeftButton else None
        self._before = {}
        if self._held:
            self._session.set("selection", "Invert")  # its sheet makes the preview
        return self._held is not None

    def drag(self, pointer: Pointer) -> None:
        if self._held and isinstance(self._session.inverting, Invert):
            name, _, (x, y) = self._held
            self._before.setdefault(name, getattr(self._session.inverting, name))
            if abs(pointer.x - x) > _LEAST_ARM_PIXELS * abs(pointer.pixel[0]):
                slope = float(np.clip((pointer.y - y) / (pointer.x - x), -STEEPEST, STEEPEST))
                set_slopes(self._session, **{name: round(slope, 3)})

    def release(self, pointer: Pointer, dragged: bool) -> None:
        self._held = None

    def key(self, key: int) -> bool:
        if key != Qt.Key.Key_Escape or not self._held:
            return False
        set_slopes(self._session, **self._before)
        self._held = None
        return True
