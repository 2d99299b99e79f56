"""Log tracks side by side on one vertical axis. One view holds them all, which keeps it quick."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QTransform
from PySide6.QtWidgets import QSizePolicy

from lamurho.data import Array
from lamurho.units import Unit
from lamurho_app.widgets.canvas import Canvas, pg
from lamurho_app.widgets.captions import write
from lamurho_app.widgets.fields import NO_UNIT
from lamurho_app.widgets.log_items import LogCurve
from lamurho_app.widgets.plots import Plot, pen, small_font
from lamurho_app.widgets.theme import faded, theme

_ALIGN = Qt.AlignmentFlag


@dataclass(frozen=True, eq=False)
class Trace:
    """A curve, scaled from ``left`` to ``right`` of its track. One without a label has no heading.

    ``shading`` is a colour table, with which the space left of the curve is filled by value.
    ``short_label`` stands in where the label has no room.
    """

    label: str
    depth: Array
    values: Array
    left: float
    right: float
    colour: str
    unit: Unit = NO_UNIT
    logarithmic: bool = False
    dashed: bool = False
    width: float = 1.0
    shading: Array | None = None
    short_label: str = ""
    shaded_right: bool = False

    def across(self, values: Array) -> Array:
        """From 0 at the left edge to 1 at the right."""
        ends = np.array([self.left, self.right], float)
        if self.logarithmic:
            values, ends = (np.log(np.maximum(x, 1e-12)) for x in (values, ends))
        return np.clip((values - ends[0]) / ((ends[1] - ends[0]) or 1), 0, 1)


@dataclass(frozen=True, eq=False)
class Column:
    """A track. Neighbours of one ``group`` share a title; ``lines`` are headings of its own."""

    traces: Sequence[Trace] = ()
    width: float = 1.0
    group: str = ""
    lines: Sequence[tuple[str, str]] = field(default_factory=tuple)

    @property
    def labelled(self) -> list[Trace]:
        return [trace for trace in self.traces if trace.label]


class TrackPlot(Plot):
    """In its view, x runs along the columns' widths, and y is depth or time."""

    def __init__(self, canvas: Canvas, row: int = 1, column: int = 0) -> None:
        super().__init__(canvas, row, column, down=True)
        self.hideAxis("bottom")
        self.vb.setMouseEnabled(x=False, y=True)
        self.columns: Sequence[Column] = ()
        self.edges = np.zeros(1)
        self._heading = _Heading(self)
        self.layout.removeItem(self.titleLabel)
        self.layout.addItem(self._heading, 0, 1)

    def set_columns(self, columns: Sequence[Column], extent: Sequence[float]) -> None:
        self.wipe()
        self.columns, self.edges = columns, np.cumsum([0, *(column.width for column in columns)])
        for index, column in enumerate(columns):
            left, width = self.edges[index], column.width
            starts_group = index and column.group != columns[index - 1].group
            self._rule(left, theme().muted if starts_group else theme().border, 8)
            for share in _grid(column):
                self._rule(left + share * width, faded(theme().border, 0.45), -5)
            for trace in column.traces:
                line = pen(trace.colour, trace.width, trace.dashed)
                across = trace.across(trace.values)
                across = 1 - across if trace.shaded_right else across
                curve = LogCurve(trace.depth, across, left, width, line, trace.shading)
                if trace.shaded_right:  # the mirror image of a curve that is shaded to its left
                    curve.setTransform(QTransform(-1, 0, 0, 1, 2 * left + width, 0))
                self.draw(curve, 2 if trace.shading is None else 1)
        self.frame((0, max(self.edges[-1], 1e-3)), extent)
        self._heading.refit()

    def column_at(self, x: float) -> int:
        return int(np.clip(np.searchsorted(self.edges, x) - 1, 0, len(self.columns) - 1))

    def heading_boxes(self) -> tuple[QRectF, QRectF]:
        """In the scene: the row of the groups' titles, and the whole heading."""
        whole = self._heading.sceneBoundingRect()
        return QRectF(whole.left(), whole.top(), whole.width(), self._heading.line_height), whole

    def mark_selected(self, spans: Sequence[tuple[float, float]]) -> None:
        """Tint the headings between these pairs of x."""
        self._heading.selected = spans
        self._heading.update()

    def mark_drop(self, x: float | None) -> None:
        """Show where a dragged heading would land."""
        self._heading.drop = x
        self._heading.update()

    def _rule(self, x: float, colour: Any, z: float) -> None:
        self.strokes(z).add(float(x), pen(colour))


def _grid(column: Column) -> Array:
    if not column.labelled:
        return np.empty(0)
    first = column.labelled[0]
    if first.logarithmic:
        return first.across(10.0 ** np.arange(-3, 6))
    return np.array([0.25, 0.5, 0.75])


class _Heading(pg.GraphicsWidget):
    def __init__(self, plot: TrackPlot) -> None:
        super().__init__(plot)
        self._plot, self.line_height = plot, QFontMetricsF(small_font()).height()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.selected: Sequence[tuple[float, float]] = ()
        self.drop: float | None = None

    def refit(self) -> None:
        columns = self._plot.columns
        lines = max((3 * len(c.labelled) + len(c.lines) for c in columns), default=0)
        height = (lines + any(column.group for column in columns)) * self.line_height + 3
        self.setFixedHeight(height)
        self._plot.layout.setRowFixedHeight(0, height)
        self.update()

    def paint(self, painter: QPainter, *_: Any) -> None:
        columns, line = self._plot.columns, self.line_height
        scale, height = self.size().width() / max(self._plot.edges[-1], 1e-3), self.size().height()
        edges = self._plot.edges * scale
        for left, right in self.selected:
            box = QRectF(left * scale, line, (right - left) * scale, height - line)
            painter.fillRect(box, faded(theme().accent, 0.18))
        if self.drop is not None:
            painter.fillRect(QRectF(self.drop * scale - 1.5, 0, 3, height), QColor(theme().accent))
        for group, members in itertools.groupby(range(len(columns)), lambda i: columns[i].group):
            indices = list(members)
            box = QRectF(edges[indices[0]], 0, edges[indices[-1] + 1] - edges[indices[0]], line)
            write(painter, box, group, theme().text, _ALIGN.AlignHCenter, bold=True)
        for column, (left, right) in zip(columns, itertools.pairwise(edges), strict=True):
            rows = 3 * len(column.labelled) + len(column.lines)
            box = QRectF(left + 2, self.size().height() - 2 - rows * line, right - left - 4, line)
            if column.labelled:  # or one track's last number runs into the next one's first
                painter.setPen(pen(theme().border))
                for x in (left, right):
                    painter.drawLine(QLineF(x, height - line, x, height))
            for text, colour in column.lines:
                write(painter, box, text, colour, _ALIGN.AlignHCenter)
                box.translate(0, line)
            for trace in column.labelled:
                self._scale(painter, box, trace)
                box.translate(0, 3 * line)

    def _scale(self, painter: QPainter, box: QRectF, trace: Trace) -> None:
        label = trace.label if _pixels(trace.label) <= box.width() else trace.short_label
        write(painter, box, label or trace.label, trace.colour, _ALIGN.AlignHCenter)
        box = box.translated(0, self.line_height)
        write(painter, box, trace.unit.name, theme().muted, _ALIGN.AlignHCenter)
        painter.setPen(pen(trace.colour, 1, trace.dashed))
        # Clear of the unit's tails, or g/cc reads as q/cc.
        painter.drawLine(QLineF(box.bottomLeft(), box.bottomRight()).translated(0, 1))
        box.translate(0, self.line_height)
        ends = _ends(trace, brief=_pixels("     ".join(_ends(trace, brief=False))) > box.width())
        inset = float(np.clip((box.width() - _pixels("    ".join(ends))) / 2, 0, 3))
        box.adjust(inset, 0, -inset, 0)  # apart from the next track's numbers
        for text, side in zip(ends, (_ALIGN.AlignLeft, _ALIGN.AlignRight), strict=True):
            if _pixels(" ".join(ends)) <= box.width():
                write(painter, box, text, theme().muted, side)


def _pixels(text: str) -> float:
    return QFontMetricsF(small_font()).horizontalAdvance(text) + 1


def least_width(traces: Sequence[Trace]) -> float:
    """The pixels that a track needs for nothing in its heading to be cut."""
    texts = [
        text
        for trace in traces
        if trace.label
        for text in (trace.short_label or trace.label, trace.unit.name, "  ".join(_ends(trace)))
    ]
    return max(map(_pixels, ["0.0  0.0", *texts])) + 5


def _ends(trace: Trace, brief: bool = True) -> list[str]:
    values = (trace.unit.from_library(value) for value in (trace.left, trace.right))
    return [_brief(value) if brief or abs(value) < 100 else f"{value:.0f}" for value in values]


def _brief(value: float) -> str:
    return f"{value / 1000:.3g}k" if abs(value) >= 1000 else f"{value:.3g}"


def round_range(
    low: float, high: float, unit: Unit = NO_UNIT, steps: int = 2
) -> tuple[float, float]:
    """A range that holds both values and ends on round numbers of the shown unit.

    It is at least ``steps`` of the round step wide: more make it tighter.
    """
    low, high = unit.from_library(low), unit.from_library(high)
    step = 10 ** np.floor(np.log10(max(high - low, 1e-9) / steps))
    low, high = float(np.floor(low / step) * step), float(np.ceil(high / step) * step)
    return unit.to_library(low), unit.to_library(high)
