"""Dragging out a depth interval on the logs."""

from collections.abc import Callable

from PySide6.QtCore import Qt

from lamurho_app.models.places import Interval
from lamurho_app.models.session import Session
from lamurho_app.widgets.canvas import Pointer, Tool

# Given where a drag began and a height in the view: the well, and its measured depth there.
Locate = Callable[[Pointer, float], tuple[str, float]]


class IntervalPicker(Tool):
    """Works while ``active``, or with Shift held. A click or Esc clears the interval."""

    def __init__(self, session: Session, locate: Locate, changed: Callable[[], None]) -> None:
        self._session, self._locate, self._changed = session, locate, changed
        self._start: Pointer | None = None
        self.active = False

    def press(self, pointer: Pointer) -> bool:
        wanted = (self.active or pointer.shift) and pointer.button == Qt.MouseButton.LeftButton
        self._start = pointer if wanted else None
        return wanted

    def drag(self, pointer: Pointer) -> None:
        if self._start:
            (well, one), (_, other) = (
                self._locate(self._start, y) for y in (self._start.y, pointer.y)
            )
            self._session.set("interval", Interval(well, min(one, other), max(one, other)))

    def release(self, pointer: Pointer, dragged: bool) -> None:
        if not dragged:
            self._session.set("interval", None)

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        return Qt.CursorShape.SplitVCursor if self.active or pointer.shift else None

    def key(self, key: int) -> bool:
        if key != Qt.Key.Key_Escape or not (self.active or self._session.interval):
            return False
        self.active, self._start = False, None
        self._session.set("interval", None)
        self._changed()
        return True
