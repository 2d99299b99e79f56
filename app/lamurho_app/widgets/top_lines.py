"""Levels across wells that stand side by side: tops, the lines that join them, and the cursor."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPolygonF, QTransform

from lamurho_app.widgets.captions import write
from lamurho_app.widgets.markers import cursor_line, on_screen
from lamurho_app.widgets.plots import pen, small_font
from lamurho_app.widgets.strokes import InView
from lamurho_app.widgets.theme import faded, theme


@dataclass(frozen=True)
class Level:
    """A line across one well. Its ``name`` is written above it and its ``reading`` below."""

    left: float
    right: float
    height: float
    name: str = ""
    reading: str = ""
    selected: bool = False

    @property
    def line(self) -> QLineF:
        return QLineF(self.left, self.height, self.right, self.height)


class WellLevels(InView):
    """Holds a list of levels for each well, from left to right."""

    wells: Sequence[Sequence[Level]] = ()

    def put(self, wells: Sequence[Sequence[Level]]) -> None:
        if wells != self.wells:
            self.wells = wells
            self.update()


class CursorLevels(WellLevels):
    """One time, which lies at a different height in each well."""

    def paint(self, painter: QPainter, *_: Any) -> None:
        for level in itertools.chain(*self.wells):
            cursor_line(painter, level.line)


class TopLines(WellLevels):
    """Like names are joined, by a faint line where it passes a well that lacks the top."""

    def paint(self, painter: QPainter, *_: Any) -> None:
        levels = sorted(itertools.chain(*self.wells), key=lambda level: not level.selected)
        with on_screen(painter) as to_screen:
            frame = to_screen.mapRect(self.boundingRect())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._tint(painter, to_screen)
            self._join(painter, to_screen)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            lines = [to_screen.map(level.line) for level in levels]
            for level, line in zip(levels, lines, strict=True):
                painter.setPen(pen(theme().accent, 3) if level.selected else pen(theme().text))
                painter.drawLine(line)
            taken: list[QRectF] = []
            texts: dict[tuple[float, float], list[tuple[Level, QLineF]]] = {}
            for level, line in zip(levels, lines, strict=True):
                if frame.top() <= line.y1() <= frame.bottom():
                    texts.setdefault((level.left, level.height), []).append((level, line))
            for (level, line), *others in texts.values():
                # One unit's base is often the next one's top, whose name then goes below.
                below = level.reading or (others[-1][0].name if others else "")
                _label(painter, level, below, line, taken)

    def _join(self, painter: QPainter, to_screen: QTransform) -> None:
        last: dict[str, tuple[int, Level]] = {}
        for index, well in enumerate(self.wells):
            for level in well:
                if level.name in last:
                    before, other = last[level.name]
                    passing = index - before > 1
                    painter.setPen(pen(faded(theme().text, 0.35 if passing else 1), dashed=passing))
                    painter.drawLine(to_screen.map(_between(other, level)))
                last[level.name] = index, level

    def _tint(self, painter: QPainter, to_screen: QTransform) -> None:
        """Each unit between two shared tops, so that thickening shows."""
        colours = dict.fromkeys(level.name for level in itertools.chain(*self.wells))
        painter.setPen(Qt.PenStyle.NoPen)
        for one, other in itertools.pairwise(self.wells):
            named = {level.name: level for level in other}
            joins = [(top.name, _between(top, named[top.name])) for top in one if top.name in named]
            for (name, upper), (_, lower) in itertools.pairwise(joins):
                painter.setBrush(faded(theme().nth(list(colours).index(name)), 0.25))
                corners = [upper.p1(), upper.p2(), lower.p2(), lower.p1()]
                painter.drawPolygon(to_screen.map(QPolygonF(corners)))


def _between(one: Level, other: Level) -> QLineF:
    return QLineF(one.right, one.height, other.left, other.height)


def _label(painter: QPainter, level: Level, below: str, line: QLineF, taken: list[QRectF]) -> None:
    """Text stays within its well. What would overlap is left out until zoomed in."""
    metrics = QFontMetricsF(small_font())
    for text, rise in ((level.name, metrics.height() + 1), (below, -2)):
        width = min(metrics.horizontalAdvance(text) + 6, line.dx() - 3)
        box = QRectF(0, 0, width, metrics.height())
        box.moveTopRight(line.p2() + QPointF(-1, -rise))  # clear of the gamma ray, on the left
        if not text or any(box.intersects(other) for other in taken):
            return
        taken.append(box)
        painter.fillRect(box, faded(theme().surface, 0.85))
        colour = theme().accent if level.selected else theme().text
        write(painter, box, text, colour, Qt.AlignmentFlag.AlignHCenter)
