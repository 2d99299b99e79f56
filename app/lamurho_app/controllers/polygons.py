"""Drawing and reshaping zones on a crossplot."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt

from lamurho.data import Zone
from lamurho.interpretation import inside
from lamurho.project import Key
from lamurho.workflows.naming import unused_name
from lamurho_app.controllers.commands import Commands
from lamurho_app.widgets.canvas import Pointer, Tool

ZONE_COLOURS = ("#ff3b30", "#ff9f0a", "#ff4fd8", "#00c2ff", "#8e5cf7", "#8a5a2b")
_GRAB_PIXELS = 8
_FREEHAND_PIXELS = 14
_LEFT, _RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
Point = tuple[float, float]


def as_plotted(zone: Zone, axes: tuple[str, str]) -> Zone | None:
    """The zone on these axes, turned over if they are its own swapped. None if they are others."""
    if (zone.y, zone.x) == axes != (zone.x, zone.y):
        return replace(zone, x=zone.y, y=zone.x, polygon=tuple((y, x) for x, y in zone.polygon))
    return zone if (zone.x, zone.y) == axes else None


class PolygonDrawer(Tool):
    """Click each corner, or drag freehand. A double click, Enter or the first corner ends it."""

    def __init__(self, commands: Commands, changed: Callable[[], None]) -> None:
        self._commands, self._session, self._changed = commands, commands.session, changed
        self._zone: Zone | None = None
        self._points: list[Point] = []

    @property
    def active(self) -> bool:
        return self._zone is not None

    def start(self, axes: tuple[str, str]) -> None:
        zones = self._session.items.all(Zone)
        free = (colour for colour in ZONE_COLOURS if colour not in {zone.colour for zone in zones})
        name = unused_name("Zone", [zone.name for zone in zones], " ")
        self._zone, self._points = Zone(name, *axes, (), next(free, ZONE_COLOURS[0])), []
        self._changed()

    def cancel(self) -> None:
        if self._zone:
            self._zone = None
            self._session.set("draft", None)
            self._changed()

    def _show(self, *loose: Point) -> None:
        if self._zone:
            self._session.set("draft", replace(self._zone, polygon=(*self._points, *loose)))

    def _finish(self) -> None:
        if self._zone and len(self._points) >= 3:
            zone = replace(self._zone, polygon=tuple(self._points))
            self._commands.put(zone, f"Draw {zone.name}")
            self._session.set("selection", Key.of(zone))
        self.cancel()

    def press(self, pointer: Pointer) -> bool:
        if not self._zone or pointer.button not in (_LEFT, _RIGHT):
            return False
        closing = len(self._points) >= 3 and pointer.pixels_from(*self._points[0]) < _GRAB_PIXELS
        if closing or pointer.button == _RIGHT:
            self._finish()
        else:
            self._points.append((pointer.x, pointer.y))
            self._show()
        return True

    def drag(self, pointer: Pointer) -> None:
        if self._zone and pointer.pixels_from(*self._points[-1]) > _FREEHAND_PIXELS:
            self._points.append((pointer.x, pointer.y))
            self._show()

    def release(self, pointer: Pointer, dragged: bool) -> None:
        if dragged and len(self._points) > 5:
            self._finish()

    def double_click(self, pointer: Pointer) -> bool:
        was_active = self.active
        if was_active and self._points and pointer.pixels_from(*self._points[-1]) > _GRAB_PIXELS:
            self.press(pointer)  # two quick clicks on different corners
        elif len(self._points) >= 3:
            self._finish()
        return was_active

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        if self._points:
            self._show((pointer.x, pointer.y))
        return Qt.CursorShape.CrossCursor if self._zone else None

    def key(self, key: int) -> bool:
        actions = {
            Qt.Key.Key_Escape: self.cancel,
            Qt.Key.Key_Return: self._finish,
            Qt.Key.Key_Enter: self._finish,
        }
        if not self._zone or key not in actions:
            return False
        actions[Qt.Key(key)]()
        return True


class PolygonEditor(Tool):
    """Drag a corner, an edge (which adds a corner) or the inside. Right-click removes a corner."""

    def __init__(self, commands: Commands, axes: Callable[[], tuple[str, str]]) -> None:
        self._commands, self._session, self._axes = commands, commands.session, axes
        self._held: tuple[Zone, int | None, Pointer] | None = None

    def _under(self, pointer: Pointer) -> tuple[Zone, str, int] | None:
        zones = [
            z for zone in reversed(self._session.zones) if (z := as_plotted(zone, self._axes()))
        ]
        # In pixels about the pointer, so that near means the same along both axes.
        shapes = [(np.array(z.polygon) - (pointer.x, pointer.y)) / pointer.pixel for z in zones]
        for part, measure in (("corner", lambda shape: np.hypot(*shape.T)), ("edge", _from_edges)):
            for zone, shape in zip(zones, shapes, strict=True):
                if (distances := measure(shape)).min() < _GRAB_PIXELS / (
                    1 if part == "corner" else 2
                ):
                    return zone, part, int(distances.argmin())
        holding = (
            z for z in zones if inside(z.polygon, np.array([pointer.x]), np.array([pointer.y]))[0]
        )
        return next(((zone, "inside", 0) for zone in holding), None)

    def press(self, pointer: Pointer) -> bool:
        if pointer.button not in (_LEFT, _RIGHT) or not (found := self._under(pointer)):
            return False
        zone, part, index = found
        points = list(zone.polygon)
        self._session.set("selection", Key.of(zone))
        if pointer.button == _RIGHT:
            if part == "corner" and len(points) > 3:
                del points[index]
                self._commands.put(replace(zone, polygon=tuple(points)), f"Reshape {zone.name}")
            return True
        if part == "edge":
            points.insert(index := index + 1, (pointer.x, pointer.y))
        self._held = (
            replace(zone, polygon=tuple(points)),
            None if part == "inside" else index,
            pointer,
        )
        return True

    def drag(self, pointer: Pointer) -> None:
        if self._held:
            zone, index, start = self._held
            right, up = pointer.x - start.x, pointer.y - start.y
            moved = (
                (x + right, y + up) if index in (None, n) else (x, y)
                for n, (x, y) in enumerate(zone.polygon)
            )
            self._session.set("draft", replace(zone, polygon=tuple(moved)))

    def release(self, pointer: Pointer, dragged: bool) -> None:
        if self._held and dragged:
            self.drag(pointer)
            self._commands.put(self._session.draft, f"Reshape {self._held[0].name}")
        self._held = None

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        found, shape = self._under(pointer), Qt.CursorShape
        shapes = {
            "corner": shape.PointingHandCursor,
            "edge": shape.CrossCursor,
            "inside": shape.SizeAllCursor,
        }
        return shapes[found[1]] if found else None

    def key(self, key: int) -> bool:
        if key != Qt.Key.Key_Escape or not self._held:
            return False
        self._held = None
        self._session.set("draft", None)
        return True


def _from_edges(corners: np.ndarray) -> np.ndarray:
    """The distance from the origin to each edge."""
    edges = np.roll(corners, -1, axis=0) - corners
    share = np.clip(-np.sum(corners * edges, axis=1) / (np.sum(edges**2, axis=1) + 1e-12), 0, 1)
    return np.hypot(*(corners + share[:, None] * edges).T)
