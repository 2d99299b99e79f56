"""Tested intervals as bars in the colours of their fluids."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPolygonF

from lamurho.data import WellTest
from lamurho_app.widgets.captions import write
from lamurho_app.widgets.markers import on_screen
from lamurho_app.widgets.plots import pen, small_font
from lamurho_app.widgets.strokes import InView
from lamurho_app.widgets.theme import faded, theme

FLUID_COLOURS = {
    "gas": "#e02020",
    "condensate": "#f59a23",
    "CO2": "#9b4fd6",
    "oil": "#1fa33a",
    "water": "#2a7df0",
    "dry": "#8a8a8a",
}
_WIDTH, _LEAST_HEIGHT = 8.0, 3.0
Point = tuple[float, float]


class FluidBars(InView):
    """Each bar lies ``gap`` pixels left of the line between its ends, with a stripe for each fluid."""

    def __init__(self, bars: Sequence[tuple[WellTest, Point, Point]] = (), gap: float = 0) -> None:
        super().__init__()
        self.bars, self._gap = bars, gap

    def paint(self, painter: QPainter, *_: Any) -> None:
        taken: list[QRectF] = []
        with on_screen(painter) as to_screen:
            for test, *ends in self.bars:
                top, base = (to_screen.map(QPointF(*end)) - QPointF(self._gap, 0) for end in ends)
                base.setY(max(base.y(), top.y() + _LEAST_HEIGHT))
                colours = [FLUID_COLOURS[fluid] for fluid in test.fluids] or ["#ffffff"]
                stripe = QPointF(_WIDTH / len(colours), 0)
                painter.setPen(pen("#111111"))
                for n, colour in enumerate(reversed(colours)):
                    right, left = stripe * n, stripe * (n + 1)
                    painter.setBrush(QColor(colour))
                    painter.drawPolygon(
                        QPolygonF([top - left, top - right, base - right, base - left])
                    )
                metrics, middle = QFontMetricsF(small_font()), (top + base) / 2
                box = QRectF(0, 0, metrics.horizontalAdvance(test.fluid) + 2, metrics.height() - 2)
                box.moveCenter(middle - QPointF(_WIDTH + 2 + box.width() / 2, 0))
                if test.fluid and not any(box.intersects(other) for other in taken):
                    taken.append(box)
                    painter.fillRect(box, faded(theme().surface, 0.8))
                    write(painter, box, test.fluid, theme().text)
