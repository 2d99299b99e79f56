"""Plots in the theme's colours. They hold library units; their axes show the user's."""

import html
import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetrics, QPen
from PySide6.QtWidgets import QApplication

from lamurho.data import Array
from lamurho.units import Unit
from lamurho_app.widgets.canvas import Canvas, pg
from lamurho_app.widgets.fields import NO_UNIT
from lamurho_app.widgets.strokes import Strokes
from lamurho_app.widgets.theme import faded, theme


def small_font(bold: bool = False) -> QFont:
    font = QFont(QApplication.font())
    font.setPointSizeF(max(font.pointSizeF() - 1, 7.5))
    font.setBold(bold)
    return font


def pen(colour: Any, width: float = 1.0, dashed: bool = False) -> QPen:
    """``colour`` is a QColor, "#rrggbb" or "#rrggbbaa". The width is in pixels."""
    line = QPen(
        pg.mkColor(colour), width, Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    )
    line.setCosmetic(True)
    return line


def titled(name: str, unit: Unit = NO_UNIT) -> str:
    return f"{name} ({unit.name})" if unit.name else name


def shown(value: float, unit: Unit = NO_UNIT, digits: int = 3) -> str:
    """A value in a display unit, to a few significant digits and never with an exponent."""
    value = unit.from_library(value)
    if not math.isfinite(value):
        return "no data"
    decimals = digits - 1 - math.floor(math.log10(abs(value))) if value else 0
    return f"{value:.{int(np.clip(decimals, 0, 8))}f} {unit.name}".strip()


def round_step(least: float) -> tuple[int, float]:
    """The finest round step of at least this much: 1, 2, 5 or 10, and a power of ten."""
    power = 10 ** math.floor(math.log10(least))
    return next(factor for factor in (1, 2, 5, 10) if factor * power >= least), power


def axis_height() -> int:
    return 2 * QFontMetrics(small_font()).height() + 3


class Ruler(pg.AxisItem):
    """An axis with a name, a unit, and plain numbers."""

    #: Whether the plot holds the common logarithms of the values.
    logarithmic = False
    #: Whether only whole numbers mean anything, as with the numbers of lines.
    whole = False
    _offset = 0.0
    _named: object = None

    def __init__(self, side: str) -> None:
        super().__init__(side, pen=theme().border, textPen=theme().muted, maxTickLength=4)
        self.setTickFont(small_font())
        self.label.setFont(small_font())
        self.enableAutoSIPrefix(False)
        self.setStyle(maxTickLevel=1, maxTextLevel=0, tickTextOffset=3)
        self.label.document().setDocumentMargin(2)
        if side == "bottom":
            self.setHeight(axis_height())

    def name(self, text: str, unit: Unit = NO_UNIT) -> None:
        if (text, unit, theme().text) == self._named:  # naming it lays the whole plot out again
            return
        self._named, self._offset = (text, unit, theme().text), unit.offset
        self.setScale(1 / unit.factor)
        self.setLabel(html.escape(titled(text, unit)), color=theme().text)
        self.resizeEvent()  # centres the new label

    def tickValues(self, low: float, high: float, pixels: float) -> list[tuple[float, list[float]]]:
        if self.logarithmic:
            low, high = np.clip(sorted((low, high)), -9, 9)
            decade = pixels / max(high - low, 1e-9)
            steps = (1, 2, 5) if decade > 110 else (1,)
            powers = range(math.floor(low), math.ceil(high) + 1)
            return [(1, [power + math.log10(step) for power in powers for step in steps])]
        levels = super().tickValues(low - self._offset, high - self._offset, pixels)
        return [(step, [tick + self._offset for tick in ticks]) for step, ticks in levels]

    def tickSpacing(self, low: float, high: float, pixels: float) -> list[tuple[float, float]]:
        """The finest round step whose labels have room."""
        if not high > low:
            return []
        digits = len(f"{max(abs(low), abs(high)):.0f}") + (2 if high - low < 5 else 0)
        room = 34 if self.orientation in ("left", "right") else 30 + 7 * digits
        # A fifth of the range at most, so that there are always two labels.
        least = (high - low) * room / max(pixels, 5 * room)
        if self.whole and least <= 1:
            return [(1, 0)]
        factor, power = round_step(least)
        return [(factor * power, 0), (factor * power / (5 if factor == 5 else 2), 0)]

    def generateDrawSpecs(self, painter: Any) -> Any:
        """Where labels would run together, only every second or third is written."""
        specs = super().generateDrawSpecs(painter)
        if specs is None or self.orientation != "bottom":
            return specs
        labels = sorted(specs[2], key=lambda label: label[0].left())
        for every in range(1, len(labels) + 1):
            pairs = itertools.pairwise(box for box, *_ in labels[::every])
            if all(right.left() - left.right() >= 5 for left, right in pairs):
                return *specs[:2], labels[::every]
        return specs

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        if self.logarithmic:
            return [f"{10**value * scale:g}" for value in values]
        decimals = max(0, math.ceil(-math.log10(spacing * scale) - 1e-9))
        rounded = (round((value - self._offset) * scale, decimals) + 0.0 for value in values)
        return [f"{value:.{decimals}f}" for value in rounded]


class Plot(pg.PlotItem):
    """`draw` adds items that last until the next `wipe`."""

    def __init__(self, canvas: Canvas, row: int = 1, column: int = 0, down: bool = False) -> None:
        axes = {side: Ruler(side) for side in ("left", "bottom")}
        super().__init__(axisItems=axes, enableMenu=False)
        self.x_axis, self.y_axis = axes["bottom"], axes["left"]
        self.hideButtons()
        self.invertY(down)
        self.disableAutoRange()
        self.vb.setBorder(pen(theme().border))
        self._drawn: list[Any] = []
        self._strokes: dict[float, Strokes] = {}
        self._extent: tuple[float, ...] | None = None
        canvas.addItem(self, row, column)

    def keep(self, item: Any, z: float = 0) -> Any:
        item.setZValue(z)
        self.vb.addItem(item, ignoreBounds=True)
        return item

    def draw(self, item: Any, z: float = 0) -> Any:
        self._drawn.append(item)
        return self.keep(item, z)

    def line(
        self, x: Any, y: Any, colour: Any, width: float = 1.0, dashed: bool = False, z: float = 5
    ) -> None:
        """A curve, broken at NaN."""
        path = pg.arrayToQPath(np.asarray(x, float), np.asarray(y, float), connect="finite")
        self.strokes(z).add(path, pen(colour, width, dashed))

    def strokes(self, z: float) -> Strokes:
        if z not in self._strokes:
            self._strokes[z] = self.keep(Strokes(), z)
        return self._strokes[z]

    def text(
        self, text: str, x: float, y: float, anchor: tuple[float, float], colour: str | None = None
    ) -> Any:
        """A label on a plate, readable over any picture."""
        item = plate(text, anchor, colour)
        item.setPos(x, y)
        return self.draw(item, 30)

    def wipe(self) -> None:
        for item in self._drawn:
            self.vb.removeItem(item)
        self._drawn.clear()
        for strokes in self._strokes.values():
            strokes.clear()

    def frame(self, x: Sequence[float], y: Sequence[float]) -> None:
        """Say what there is to see. The user's zoom holds for as long as this stays the same."""
        extent = tuple(map(float, (*x, *y)))
        if extent != self._extent and np.isfinite(extent).all():
            self._extent = extent
            self.show_all()

    def show_all(self) -> None:
        if self._extent:
            self.setRange(xRange=self._extent[:2], yRange=self._extent[2:], padding=0)


def plate(text: str, anchor: tuple[float, float], colour: str | None = None) -> Any:
    item = pg.TextItem(
        text, colour or theme().text, anchor=anchor, fill=faded(theme().surface, 0.8)
    )
    item.setFont(small_font())
    item.textItem.document().setDocumentMargin(1)
    return item


def span(values: Array, percent: float = 0.0, margin: float = 0.0) -> tuple[float, float]:
    """The range of the valid values, less ``percent`` at each end, widened by a share of itself."""
    valid = np.ravel(values)[:: max(np.size(values) // 200_000, 1) | 1]
    valid = valid[np.isfinite(valid)]
    low, high = np.percentile(valid, [percent, 100 - percent]).tolist() if valid.size else (0, 1)
    extra = (high - low) * margin if high > low else max(abs(low) * 0.05, 1e-6)
    return low - extra, high + extra
