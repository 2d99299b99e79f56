"""What is drawn against depth or time: curves, bands, wiggles and coloured well paths."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF
from scipy import fft

from lamurho.data import Array
from lamurho.data.arrays import runs
from lamurho_app.widgets.canvas import pg
from lamurho_app.widgets.images import coloured
from lamurho_app.widgets.markers import on_screen
from lamurho_app.widgets.plots import pen
from lamurho_app.widgets.strokes import InView

_SHADING_COLUMNS = 96


class LogCurve(InView):
    """Draws only what is in view, as the least and greatest value in each row of pixels."""

    def __init__(
        self,
        depth: Array,
        across: Array,
        left: float,
        width: float,
        line: QPen,
        shading: Array | None = None,
    ) -> None:
        super().__init__()
        self._depth, self._across, self._left, self._width = depth, across, left, width
        self._pen, self._shading = line, shading
        self._made_for: tuple[float, ...] = ()

    def _prepare(self, top: float, base: float, rows: int) -> None:
        start, stop = np.searchsorted(self._depth, [top, base])
        part = slice(max(start - 1, 0), stop + 1)
        depth, across = self._depth[part], self._across[part]
        if self._shading is not None and depth.size:
            level = np.interp(np.linspace(top, base, rows), depth, across, np.nan, np.nan)[:, None]
            filled = np.where(np.linspace(0, 1, _SHADING_COLUMNS) <= level, level, np.nan)
            self._pixels = coloured(filled, self._shading, (0, 1))
        if (every := depth.size // rows) > 2:
            starts = np.arange(0, depth.size, every)
            extremes = np.column_stack(
                [ufunc.reduceat(across, starts) for ufunc in (np.fmin, np.fmax)]
            )
            depth, across = depth[starts].repeat(2), extremes.ravel()
        self._path = pg.arrayToQPath(self._left + self._width * across, depth, connect="finite")
        self._shaded = self._shading is not None and depth.size > 0

    def paint(self, painter: QPainter, *_: Any) -> None:
        box = self.boundingRect()
        view = box.top(), box.bottom(), max(int(self.getViewBox().height()), 2)
        if view != self._made_for:
            self._made_for = view
            self._prepare(*view)
        if self._shaded:
            image = pg.functions.ndarray_to_qimage(
                self._pixels, pg.QtGui.QImage.Format.Format_RGBA8888
            )
            painter.drawImage(QRectF(self._left, box.top(), self._width, box.height()), image)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, self._path.elementCount() < 700)
        painter.setPen(self._pen)
        painter.drawPath(self._path)


class Bands(InView):
    """Coloured depth intervals, never thinner than a pixel."""

    def __init__(self) -> None:
        super().__init__()
        self._bands: list[tuple[float, float, Array, QColor]] = []

    def clear(self) -> None:
        self._bands.clear()
        self.update()

    def add(self, left: float, right: float, depth: Array, flags: Array, colour: QColor) -> None:
        """Colour from ``left`` to ``right`` wherever the samples at ``depth`` are flagged."""
        if flags.any():
            limits = np.concatenate([depth[:1], (depth[1:] + depth[:-1]) / 2, depth[-1:]])
            self._bands.append((left, right, limits[np.array(runs(flags))], colour))
        self.update()

    def paint(self, painter: QPainter, *_: Any) -> None:
        pixel, view = self.pixelHeight(), self.boundingRect()
        for left, right, spans, colour in self._bands:
            seen = spans[(spans[:, 1] >= view.top()) & (spans[:, 0] <= view.bottom())]
            for top, base in seen.tolist():
                least = pixel if colour.alpha() == 255 else 0
                painter.fillRect(QRectF(left, top, right - left, max(base - top, least)), colour)


class Wiggles(InView):
    """Traces (trace, sample) about ``centres``, in the view's x, with their peaks filled.

    A single trace is repeated at every centre.
    """

    def __init__(
        self, centres: Sequence[float] | Array, traces: Array, time: Array, colour: str
    ) -> None:
        super().__init__()
        # Four times the samples, so that peaks are round.
        fine = fft.irfft(fft.rfft(np.nan_to_num(traces), 2 * time.size), 8 * time.size) * 4
        count = 4 * time.size - 3
        missing = np.isnan(traces).repeat(4, axis=1)[:, :count]
        values, when = (
            np.where(missing, np.nan, fine[:, :count]),
            np.linspace(time[0], time[-1], count),
        )
        self._colour = QColor(colour)
        peaks, closed = np.pad(np.fmax(values, 0), ((0, 0), (1, 1))), np.pad(when, 1, "edge")
        lines = [pg.arrayToQPath(row, when, "finite") for row in values]
        fills = [pg.arrayToQPath(row, closed, finiteCheck=False) for row in peaks]
        self._lines, self._fills = (
            [path.translated(x, 0) for x, path in zip(centres, itertools.cycle(paths))]
            for paths in (lines, fills)
        )

    def paint(self, painter: QPainter, *_: Any) -> None:
        for fill in self._fills:
            painter.fillPath(fill, self._colour)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, len(self._lines) <= 12)
        painter.setPen(pen(self._colour))
        for line in self._lines:
            painter.drawPath(line)


class ColouredPath(InView):
    """A ribbon of constant width on screen, with a colour (RGBA bytes) for each sample.

    It is narrow where its values are ``predicted``.
    """

    def __init__(
        self, x: Array, time: Array, colours: Array, outline: str, predicted: Array, step: float
    ) -> None:
        super().__init__()
        half = step / 2
        between = np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])
        self._cells = [
            (
                QLineF(between[n], time[n] - half, between[n + 1], time[n] + half),
                QColor(*colours[n].tolist()),
                2.5 if predicted[n] else 5.5,
            )
            for n in np.flatnonzero((colours[:, 3] > 0) & np.isfinite(between[1:] + between[:-1]))
        ]
        self._outline = QColor(outline)

    def paint(self, painter: QPainter, *_: Any) -> None:
        with on_screen(painter) as to_screen:
            painter.setPen(Qt.PenStyle.NoPen)
            cells = [(to_screen.map(line).toTuple(), ink, half) for line, ink, half in self._cells]
            for rim in (1, 0):
                for (x, y, x_base, y_base), colour, half in cells:
                    ink, reach = self._outline if rim else colour, half + rim
                    if abs(x_base - x) < 0.5:  # upright, and a rectangle is much the quicker
                        painter.fillRect(QRectF(x - reach, y, 2 * reach, y_base - y + 0.6), ink)
                        continue
                    side = QPointF(reach, 0)
                    top, base = QPointF(x, y), QPointF(x_base, y_base + 0.6)
                    painter.setBrush(ink)
                    painter.drawConvexPolygon(
                        QPolygonF([top - side, top + side, base + side, base - side])
                    )
