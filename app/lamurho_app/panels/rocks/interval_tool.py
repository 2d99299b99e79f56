"""Dragging a reservoir's interval and contact on logs in measured depth."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import Qt

from lamurho.data import Well
from lamurho_app.controllers.commands import Commands
from lamurho_app.models.session import Session
from lamurho_app.widgets.canvas import Pointer, Tool

_REACH_PIXELS = 5


class IntervalTool(Tool):
    """A drag moves the line under it. With Shift, or once ``armed``, it makes a new interval."""

    def __init__(
        self, commands: Commands, subject: Callable[[Session], Any] = lambda s: s.reservoir
    ) -> None:
        """``subject`` gives the item whose interval it is, which has the name of its well."""
        self._subject = lambda: subject(commands.session)
        self._commands, self._session = commands, commands.session
        self.armed, self.held, self._anchor = False, "", 0.0

    @staticmethod
    def handles(reservoir: Any) -> dict[str, float]:
        found = dict(zip(("top", "base"), reservoir.interval or (), strict=False))
        contact = getattr(reservoir, "contact", None)
        return found if contact is None else found | {"contact": contact}

    def _target(self, pointer: Pointer) -> str:
        if (reservoir := self._subject()) is None:
            return ""
        if self.armed or pointer.shift:
            return "new"
        away = {name: abs(depth - pointer.y) for name, depth in self.handles(reservoir).items()}
        nearest = min(away, key=away.__getitem__, default="")
        return nearest if nearest and away[nearest] <= _REACH_PIXELS * pointer.pixel[1] else ""

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        return Qt.CursorShape.SplitVCursor if self._target(pointer) else None

    def press(self, pointer: Pointer) -> bool:
        self.held = self._target(pointer) if pointer.button == Qt.MouseButton.LeftButton else ""
        if self.held and (reservoir := self._subject()):
            other = {"top": "base", "base": "top"}.get(self.held, "")
            self._anchor = self.handles(reservoir).get(other, pointer.y)
        return bool(self.held)

    def drag(self, pointer: Pointer) -> None:
        reservoir = self._subject()
        well = reservoir and self._session.items.find(Well, reservoir.name)
        if not (self.held and well and reservoir):
            return
        depth, anchor = (
            float(np.clip(y, well.md[0], well.md[-1])) for y in (round(pointer.y, 1), self._anchor)
        )
        top, base = sorted((depth, round(anchor, 1) if self.held == "new" else anchor))
        if self.held == "contact":
            self._session.set("draft", replace(reservoir, contact=depth))
        elif np.count_nonzero((well.md >= top) & (well.md <= base)) > 1:
            self._session.set("draft", replace(reservoir, interval=(top, base)))

    def release(self, pointer: Pointer, dragged: bool) -> None:
        held, self.held = self.held, ""
        if held and (draft := self._session.draft) and draft is self._subject():
            self.armed = False
            self._commands.put(draft, f"Move the {'contact' if held == 'contact' else 'interval'}")

    def key(self, key: int) -> bool:
        if key != Qt.Key.Key_Escape or not self.held:
            return False
        self.held = ""
        self._session.set("draft", None)
        return True
