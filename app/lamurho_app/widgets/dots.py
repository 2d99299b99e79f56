"""Clouds of points that are quick enough to follow a slider: only one that moves is redrawn."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QGraphicsItem

from lamurho.data import Array
from lamurho_app.widgets.markers import on_screen
from lamurho_app.widgets.plots import Plot, pen
from lamurho_app.widgets.strokes import InView
from lamurho_app.widgets.theme import faded, theme

_MOST_IN_A_CLOUD = 700
_DOT, _RING = 2.0, 5.0


class _Discs(InView):
    def __init__(self, radius: float) -> None:
        super().__init__()
        self._radius = radius
        self._groups: list[tuple[list[list[float]], str]] = []

    def put(self, groups: list[tuple[list[list[float]], str]]) -> None:
        if groups != self._groups:
            self._groups = groups
            self.update()

    def paint(self, painter: QPainter, *_: Any) -> None:
        ringed = self._radius == _RING
        with on_screen(painter) as to_screen:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(theme().text, 1.5) if ringed else Qt.PenStyle.NoPen)
            for points, colour in self._groups:
                painter.setBrush(QColor(colour) if ringed else faded(colour, 0.65))
                for x, y in points:
                    painter.drawEllipse(to_screen.map(QPointF(x, y)), self._radius, self._radius)


class Dots:
    """Each cloud is x, y and a colour. With ``medians``, a ring marks the middle of each."""

    def __init__(self, plot: Plot, medians: bool = False) -> None:
        self._plot, self._clouds = plot, list[_Discs]()
        self._rings = plot.keep(_Discs(_RING), 9)
        self._rings.setVisible(medians)

    def put(self, clouds: Sequence[tuple[Array, Array, str]]) -> None:
        while len(self._clouds) < len(clouds):
            self._clouds.append(self._plot.keep(_Discs(_DOT), 6))
            self._clouds[-1].setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
        for spare in self._clouds[len(clouds) :]:
            spare.put([])
        middles = []
        for item, (x, y, colour) in zip(self._clouds, clouds, strict=False):
            points = np.column_stack([x, y])[np.isfinite(x + y)]
            item.put([(points[:: len(points) // _MOST_IN_A_CLOUD + 1].tolist(), colour)])
            if len(points):
                middles.append(([np.median(points, axis=0).tolist()], colour))
        self._rings.put(middles)
