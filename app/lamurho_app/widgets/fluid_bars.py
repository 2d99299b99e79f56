"""Tested intervals as bars in the colours of their fluids."""

from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter, QPolygonF

from lamurho.data import WellTest
from lamurho_app.widgets.markers import on_screen
from lamurho_app.widgets.plots import pen
from lamurho_app.widgets.strokes import InView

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


def fluid_keys(tests: Iterable[WellTest]) -> dict[str, str]:
    """A caption's keys for these tests."""
    found = {fluid for test in tests for fluid in test.fluids}
    return {f"{fluid} test": colour for fluid, colour in FLUID_COLOURS.items() if fluid in found}


class FluidBars(InView):
    """Bars ``gap`` pixels left of the line between their ends, with a stripe for each fluid."""

    def __init__(self, bars: Sequence[tuple[WellTest, Point, Point]] = (), gap: float = 0) -> None:
        super().__init__()
        self.bars, self._gap = bars, gap

    def paint(self, painter: QPainter, *_: Any) -> None:
        with on_screen(painter) as to_screen:
            for test, *ends in self.bars:
                top, base = (to_screen.map(QPointF(*end)) - QPointF(self._gap, 0) for end in ends)
                base.setY(max(base.y(), top.y() + _LEAST_HEIGHT))
                colours = [FLUID_COLOURS[fluid] for fluid in test.fluids] or ["#ffffff"]
                stripe = QPointF(_WIDTH / len(colours), 0)
                # A white rim keeps a gas bar apart from a red zone behind it.
                painter.setPen(pen("#ffffff", 3.5))
                whole = QPointF(_WIDTH, 0)
                painter.drawPolygon(QPolygonF([top - whole, top, base, base - whole]))
                painter.setPen(pen("#111111"))
                for n, colour in enumerate(reversed(colours)):
                    right, left = stripe * n, stripe * (n + 1)
                    painter.setBrush(QColor(colour))
                    painter.drawPolygon(
                        QPolygonF([top - left, top - right, base - right, base - left])
                    )
