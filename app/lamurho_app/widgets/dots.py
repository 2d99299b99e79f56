"""Clouds of points that are quick enough to follow a slider."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter

from lamurho.data import Array
from lamurho_app.widgets.markers import on_screen
from lamurho_app.widgets.plots import pen
from lamurho_app.widgets.strokes import InView
from lamurho_app.widgets.theme import faded, theme

_MOST_IN_A_CLOUD = 700
_RADIUS = 2.0


class Dots(InView):
    """Each cloud is x, y and a colour. With ``medians``, a ring marks the middle of each."""

    def __init__(self, medians: bool = False) -> None:
        super().__init__()
        self._medians = medians
        self.clouds: list[tuple[list[QPointF], QPointF, str]] = []

    def put(self, clouds: Sequence[tuple[Array, Array, str]]) -> None:
        self.clouds = []
        for x, y, colour in clouds:
            points = np.column_stack([x, y])[np.isfinite(x + y)]
            if len(points):
                kept = points[:: -(-len(points) // _MOST_IN_A_CLOUD)].tolist()
                middle = QPointF(*np.median(points, axis=0))
                self.clouds.append(([QPointF(*point) for point in kept], middle, colour))
        self.update()

    def paint(self, painter: QPainter, *_: Any) -> None:
        with on_screen(painter) as to_screen:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            for points, _middle, colour in self.clouds:
                painter.setBrush(faded(colour, 0.65))
                for point in points:
                    painter.drawEllipse(to_screen.map(point), _RADIUS, _RADIUS)
            painter.setPen(pen(theme().text, 1.5))
            for _points, middle, colour in self.clouds if self._medians else ():
                painter.setBrush(QColor(colour))
                painter.drawEllipse(to_screen.map(middle), 5, 5)
