"""Areas between curves, against depth."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from lamurho.data import Array
from lamurho_app.widgets.canvas import pg
from lamurho_app.widgets.strokes import InView


class Fills(InView):
    """Each colour fills from one of ``edges`` to the next, which run from 0 to 1 across a track.

    A row of pixels shows the mean of its samples, so that thin beds count for what they are.
    """

    def __init__(
        self, depth: Array, edges: Array, colours: Sequence[QColor], left: float, width: float
    ) -> None:
        super().__init__()
        self._depth, self._edges, self._left, self._width = depth, edges, left, width
        clear = (0, 0, 0, 0)
        self._table = np.array([clear, *(c.getRgb() for c in colours), clear], np.uint8)
        self._made_for: tuple[float, ...] = ()

    def _prepare(self, top: float, base: float, rows: int, columns: int) -> None:
        known = np.isfinite(self._edges).all(axis=0)
        sums = np.pad(np.cumsum(np.where(known, self._edges, 0), axis=1), ((0, 0), (1, 0)))
        counts = np.pad(np.cumsum(known), (1, 0))
        limits = np.linspace(top, base, rows + 1)
        found = np.searchsorted(self._depth, limits)
        start = np.minimum(found[:-1], known.size - 1)
        stop = np.maximum(found[1:], start + 1)
        count = counts[stop] - counts[start]
        means = (sums[:, stop] - sums[:, start]) / np.maximum(count, 1)
        across = (np.arange(columns) + 0.5) / columns
        layer = (across >= means[..., None]).sum(axis=0, dtype=np.uint8)
        layer[(count == 0) | (limits[1:] < self._depth[0]) | (limits[:-1] > self._depth[-1])] = 0
        self._pixels = self._table.view(np.uint32)[layer].view(np.uint8)

    def paint(self, painter: QPainter, *_: Any) -> None:
        box = self.boundingRect()
        rows = max(int(self.getViewBox().height()), 2)
        view = box.top(), box.bottom(), rows, max(int(self._width / (self.pixelWidth() or 1)), 2)
        if view != self._made_for:
            self._made_for = view
            self._prepare(*view)
        image = pg.functions.ndarray_to_qimage(self._pixels, QImage.Format.Format_RGBA8888)
        painter.drawImage(QRectF(self._left, box.top(), self._width, box.height()), image)


def stacked(parts: Sequence[Array]) -> Array:
    """The edges of parts laid side by side."""
    return np.pad(np.cumsum(parts, axis=0), ((1, 0), (0, 0)))
