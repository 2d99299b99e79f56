"""Marks that keep their size on screen: cursors, labels, a scale bar."""

import contextlib
import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPolygonF, QTransform

from lamurho.data import Array
from lamurho.units import Unit
from lamurho_app.widgets.fields import NO_UNIT
from lamurho_app.widgets.plots import pen, small_font
from lamurho_app.widgets.strokes import InView
from lamurho_app.widgets.theme import faded, theme


@contextlib.contextmanager
def on_screen(painter: QPainter) -> Iterator[QTransform]:
    """Paint in pixels. Yields what takes the view's coordinates to them."""
    to_screen = painter.worldTransform()
    painter.save()
    painter.setWorldTransform(QTransform())
    try:
        yield to_screen
    finally:
        painter.restore()


def _font(tiny: bool) -> QFont:
    font = small_font()
    font.setPointSizeF(font.pointSizeF() - tiny)
    font.setItalic(tiny)
    return font


def text_box(text: str, tiny: bool = False) -> QRectF:
    metrics = QFontMetricsF(_font(tiny))
    return QRectF(0, 0, metrics.horizontalAdvance(text) + (3 if tiny else 6), metrics.height())


def name_plate(
    painter: QPainter, box: QRectF, text: str, colour: str | None = None, tiny: bool = False
) -> None:
    painter.fillRect(box, faded(theme().surface, 0.6 if tiny else 0.82))
    painter.setFont(_font(tiny))
    painter.setPen(QColor(colour or theme().text))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def cursor_line(painter: QPainter, line: QLineF) -> None:
    """Black dashes on white, which show on any picture."""
    for colour, dashed in (("#ffffffb0", False), ("#000000b0", True)):
        painter.setPen(pen(colour, dashed=dashed))
        painter.drawLine(line)


def first_in_view(view: QRectF, x: Array, y: Array) -> QPointF | None:
    seen = (x >= view.left()) & (x <= view.right()) & (y >= view.top()) & (y <= view.bottom())
    return QPointF(x[np.argmax(seen)], y[np.argmax(seen)]) if seen.any() else None


class Crosshair(InView):
    """The shared cursor. Either line may be absent."""

    def __init__(self) -> None:
        super().__init__()
        self.at: tuple[float | None, float | None] = None, None

    def move_to(self, x: float | None, y: float | None) -> None:
        if (x, y) != self.at:
            self.at = x, y
            self.update()

    def paint(self, painter: QPainter, *_: Any) -> None:
        box, (x, y) = self.boundingRect(), self.at
        lines = (
            [QLineF(x, box.top(), x, box.bottom())] if x is not None and math.isfinite(x) else []
        )
        lines += (
            [QLineF(box.left(), y, box.right(), y)] if y is not None and math.isfinite(y) else []
        )
        for line in lines:
            cursor_line(painter, line)


class EdgeLabel(InView):
    """Names a curve at its first point in view."""

    def __init__(self, text: str, x: Array, y: Array) -> None:
        super().__init__()
        self._text, self._x, self._y = text, x, y

    def paint(self, painter: QPainter, *_: Any) -> None:
        view = self.boundingRect().normalized()
        if (first := first_in_view(view, self._x, self._y)) is None:
            return
        with on_screen(painter) as to_screen:
            point = to_screen.map(first)
            box, frame = text_box(self._text), to_screen.mapRect(view)
            left = frame.left() + 3 if point.x() < frame.left() + 40 else point.x()
            box.moveBottomLeft(QPointF(min(left, frame.right() - box.width()), point.y() - 3))
            name_plate(painter, box, self._text)


class TopMarks(InView):
    """Ticks with names to their right. Names that would overlap are left out until zoomed in."""

    def __init__(
        self, marks: Sequence[tuple[str, float, float]], tick: float = 10, colour: str | None = None
    ) -> None:
        super().__init__()
        self._marks, self._tick, self._colour = marks, tick, colour

    def paint(self, painter: QPainter, *_: Any) -> None:
        taken: list[QRectF] = []
        with on_screen(painter) as to_screen:
            frame = to_screen.mapRect(self.boundingRect())
            for name, x, y in self._marks:
                point, box = to_screen.map(QPointF(x, y)), text_box(name)
                if self._tick:
                    painter.setPen(pen("#111111", 1.5))
                    painter.drawLine(point - QPointF(self._tick, 0), point + QPointF(self._tick, 0))
                box.moveTopLeft(
                    point + QPointF(self._tick + 2, -box.height() / (2 if self._tick else 1))
                )
                if frame.left() <= point.x() <= frame.right() < box.right():
                    box.moveRight(point.x() - self._tick - 2)
                if name and not any(box.intersects(other) for other in taken):
                    taken.append(box)
                    name_plate(painter, box, name, self._colour)


class ScaleBar(InView):
    """A scale bar at the bottom left of a map, and a north arrow at the top right."""

    unit: Unit = NO_UNIT

    def paint(self, painter: QPainter, *_: Any) -> None:
        view = self.boundingRect().normalized()
        if not (self.unit.name and view.width() > 0):
            return
        most = view.width() / 4 / self.unit.factor
        power = 10 ** math.floor(math.log10(most))
        length = max(factor * power for factor in (1, 2, 5) if factor * power <= most)
        with on_screen(painter) as to_screen:
            frame = to_screen.mapRect(view)
            pixels, text = (
                frame.width() * length * self.unit.factor / view.width(),
                f"{length:g} {self.unit.name}",
            )
            box = text_box(text)
            box.setWidth(max(box.width(), pixels + 8))
            box.moveBottomLeft(frame.bottomLeft() + QPointF(5, -11))
            painter.fillRect(
                QRectF(box.left(), box.bottom(), box.width(), 6), faded(theme().surface, 0.82)
            )
            name_plate(painter, box, text)
            painter.fillRect(
                QRectF(box.center().x() - pixels / 2, box.bottom(), pixels, 3), QColor(theme().text)
            )

            box = text_box("N")
            box.moveTopRight(frame.topRight() + QPointF(-5, 19))
            painter.fillRect(box.adjusted(0, -14, 0, -box.height()), faded(theme().surface, 0.82))
            name_plate(painter, box, "N")
            tip = QPointF(box.center().x(), box.top() - 12)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme().text))
            painter.drawPolygon(
                QPolygonF([tip + QPointF(*to) for to in ((0, 0), (4, 12), (0, 9), (-4, 12))])
            )
