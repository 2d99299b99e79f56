"""Names that keep clear of each other and of the edge of the view."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from lamurho.data import Array
from lamurho_app.widgets.markers import first_in_view, name_plate, on_screen, text_box
from lamurho_app.widgets.strokes import InView

Mark = tuple[str, float, float]
_SIDES = ((1, -1), (1, 1), (-1, -1), (-1, 1), (1, 0), (-1, 0), (0, -1), (0, 1))
_CLEARANCE = 4


def beside(point: QPointF, box: QRectF, frame: QRectF, taken: Sequence[QRectF]) -> QRectF | None:
    """The first place around a point where a box fits, or None."""
    for across, down in _SIDES:
        reach = across * (box.width() / 2 + _CLEARANCE), down * (box.height() / 2 + _CLEARANCE)
        box.moveCenter(point + QPointF(*reach))
        if frame.contains(box) and not any(box.intersects(other) for other in taken):
            return box
    return None


class MapLabels(InView):
    """Wells' names beside them, and then contours' values wherever there is room left."""

    def __init__(self, wells: Sequence[Mark], contours: Sequence[Mark]) -> None:
        super().__init__()
        self._wells, self._contours = wells, contours
        #: What was last painted, and where on the screen.
        self.placed: list[tuple[str, QRectF]] = []

    def paint(self, painter: QPainter, *_: Any) -> None:
        self.placed = []
        with on_screen(painter) as to_screen:
            frame = to_screen.mapRect(self.boundingRect())
            points = [to_screen.map(QPointF(x, y)) for _, x, y in self._wells]
            taken = [QRectF(point.x() - 3, point.y() - 3, 6, 6) for point in points]
            for (name, *_place), point in zip(self._wells, points, strict=True):
                if frame.contains(point) and (box := beside(point, text_box(name), frame, taken)):
                    taken.append(box)
                    self.placed.append((name, box))
                    name_plate(painter, box, name)
            # The scale bar and the north arrow.
            taken.append(QRectF(frame.left(), frame.bottom() - 30, frame.width() / 4 + 15, 30))
            taken.append(QRectF(frame.right() - 22, frame.top(), 22, 36))
            written: set[str] = set()
            for text, x, y in self._contours:
                box = text_box(text, tiny=True)
                box.moveCenter(to_screen.map(QPointF(x, y)))
                room = box.adjusted(-4, -4, 4, 4)
                if text in written or not frame.contains(box) or any(map(room.intersects, taken)):
                    continue
                written.add(text)
                taken.append(box)
                self.placed.append((text, box))
                name_plate(painter, box, text, tiny=True)


class PathNames(InView):
    """Names paths at the top of the view. One that would hide another goes a row lower."""

    def __init__(self, paths: Sequence[tuple[str, Array, Array]]) -> None:
        super().__init__()
        self._paths = paths

    def paint(self, painter: QPainter, *_: Any) -> None:
        view = self.boundingRect().normalized()
        taken: list[QRectF] = []
        with on_screen(painter) as to_screen:
            frame = to_screen.mapRect(view)
            for name, x, y in self._paths:
                if (first := first_in_view(view, x, y)) is None:
                    continue
                box, middle = text_box(name), to_screen.map(first).x()
                left = min(max(middle - box.width() / 2, frame.left()), frame.right() - box.width())
                box.moveTopLeft(QPointF(left, frame.top() + 2))
                while any(map(box.intersects, taken)):
                    box.translate(0, box.height() + 1)
                taken.append(box)
                name_plate(painter, box, name)
