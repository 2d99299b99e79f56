"""Colour maps, colour bars and images whose pixels are centred on their samples."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from lamurho.data import Array, Axis
from lamurho.units import Unit
from lamurho_app.widgets.canvas import Canvas, pg
from lamurho_app.widgets.fields import NO_UNIT
from lamurho_app.widgets.plots import Ruler, axis_height, pen, span
from lamurho_app.widgets.theme import theme

# pyqtgraph ships these: Matplotlib's and Peter Kovesi's perceptually uniform maps.
PROPERTY_MAPS = {
    "viridis": "Viridis",
    "cividis": "Cividis",
    "magma": "Magma",
    "CET-CBL2": "Blue to yellow",
    "CET-R2": "Rainbow (uniform)",
    "CET-L1": "Grey",
}
SEISMIC_MAPS = {"seismic": "Blue, white, red", "CET-L1": "Grey"}

# Its middle is neutral, so that zero leans to neither polarity.
_DIVERGING = ["#0b2a6b", "#4f86d1", "#f7f7f7", "#d9664a", "#6b0b12"]


@functools.cache
def colour_table(name: str) -> Array:
    """256 rows of red, green, blue and alpha. A leading minus reverses the map."""
    plain = name.lstrip("-")
    colours = pg.ColorMap(None, _DIVERGING) if plain == "seismic" else pg.colormap.get(plain)
    table = colours.getLookupTable(nPts=256, alpha=True)
    return np.ascontiguousarray(table[::-1] if name.startswith("-") else table)


def coloured(values: Array, table: Array, levels: Sequence[float]) -> Array:
    """RGBA bytes for each value. Missing ones are clear."""
    scaled = (values - levels[0]) * (len(table) / ((levels[1] - levels[0]) or 1))
    missing = np.isnan(scaled)
    index = np.where(missing, len(table), np.clip(scaled, 0, len(table) - 1)).astype(np.intp)
    packed = np.append(table.view(np.uint32), np.uint32(0))
    return packed.take(index)[..., None].view(np.uint8)


def automatic_levels(values: Array, centred: bool = False) -> tuple[float, float]:
    """The 1st and 99th percentiles, or a range centred on zero."""
    low, high = span(values, 1.0)
    reach = max(abs(low), abs(high))
    return (-reach, reach) if centred else (low, high)


def channels(colour: str, opacity: float = 1.0) -> Array:
    """A colour as RGBA bytes."""
    rgb = QColor(colour)
    return np.array([rgb.red(), rgb.green(), rgb.blue(), round(255 * opacity)], np.uint8)


def painted(flags: Sequence[tuple[Array, str]], shape: tuple[int, ...], opacity: float) -> Array:
    """RGBA bytes in which each set of flags has its colour. Later ones lie on top."""
    packed = np.zeros(shape, np.uint32)
    for where, colour in flags:
        packed[where] = channels(colour, opacity).view(np.uint32)[0]
    return packed[..., None].view(np.uint8)


class Picture(pg.ImageItem):
    """An RGBA image, indexed (x, y)."""

    def __init__(self, smooth: bool = True) -> None:
        super().__init__()
        self.smooth = smooth

    def put(self, rgba: Array) -> None:
        self.setImage(np.ascontiguousarray(rgba.swapaxes(0, 1)), autoLevels=False, levels=None)

    def put_on(self, rgba: Array, across: Axis, along: Axis) -> None:
        self.put(rgba)
        (left, right), (top, bottom) = edges(across), edges(along)
        self.setRect(QRectF(left, top, right - left, bottom - top))

    def paint(self, painter: QPainter, *arguments: Any) -> None:
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, self.smooth)
        super().paint(painter, *arguments)


def edges(axis: Axis) -> tuple[float, float]:
    return axis.first - axis.step / 2, axis.last + axis.step / 2


def level_axis(table: Array, levels: Sequence[float]) -> Axis:
    """The value at the middle of each of a table's colours."""
    step = (levels[1] - levels[0]) / len(table)
    return Axis(levels[0] + step / 2, step, len(table))


class ColourBar(pg.PlotItem):
    def __init__(self, canvas: Canvas, row: int = 1, column: int = 1) -> None:
        self.ruler = Ruler("right")
        super().__init__(axisItems={"right": self.ruler}, enableMenu=False)
        self.hideButtons()
        self.showAxes((False, False, True, False), showValues=(False, False, True, False))
        self.ruler.setWidth(60)
        self.vb.setMouseEnabled(False, False)
        self.vb.setBorder(pen(theme().border))
        self.layout.setColumnFixedWidth(1, 11)
        self.layout.setContentsMargins(4, 1, 0, axis_height())  # level with a plot above its axis
        self._strip = Picture()
        self.addItem(self._strip)
        canvas.addItem(self, row, column)

    def describe(
        self,
        table: Array,
        levels: Sequence[float],
        name: str,
        unit: Unit = NO_UNIT,
        down: bool = False,
    ) -> None:
        self._strip.put_on(table[None], Axis(0.5, 1, 1), level_axis(table, levels))
        self.setRange(xRange=(0, 1), yRange=levels, padding=0)
        self.invertY(down)
        self.ruler.name(name, unit)
        self.show_bar(True)

    def show_bar(self, shown: bool) -> None:
        self.setVisible(shown)
        self.setMaximumWidth(76 if shown else 0)
