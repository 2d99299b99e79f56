"""Dragging a reservoir's interval and contact on logs in measured depth."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt

from lamurho.wells.reservoir import Reservoir
from lamurho_app.controllers.commands import Commands
from lamurho_app.widgets.canvas import Pointer, Tool

_REACH_PIXELS = 5


class IntervalTool(Tool):
    """A drag moves the line under it. With Shift, or once ``armed``, it makes a new interval."""

    def __init__(self, commands: Commands) -> None:
        self._commands, self._session = commands, commands.session
        self.armed, self.held, self._anchor = False, "", 0.0

    @staticmethod
    def handles(reservoir: Reservoir) -> dict[str, float]:
        found = dict(zip(("top", "base"), reservoir.interval or (), strict=False))
        return found if reservoir.contact is None else found | {"contact": reservoir.contact}

    def _target(self, pointer: Pointer) -> str:
        if (reservoir := self._session.reservoir) is None:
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
        if self.held and (reservoir := self._session.reservoir):
            other = {"top": "base", "base": "top"}.get(self.held, "")
            self._anchor = self.handles(reservoir).get(other, pointer.y)
        return bool(self.held)

    def drag(self, pointer: Pointer) -> None:
        well, reservoir = self._session.well, self._session.reservoir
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
        if held and isinstance(draft := self._session.draft, Reservoir):
            self.armed = False
            self._commands.put(draft, f"Move the {'contact' if held == 'contact' else 'interval'}")

    def key(self, key: int) -> bool:
        if key != Qt.Key.Key_Escape or not self.held:
            return False
        self.held = ""
        self._session.set("draft", None)
        return True
