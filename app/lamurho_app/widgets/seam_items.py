"""Wells on the map of a seam, and a colour bar that lies under a map."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPolygonF

from lamurho.data import Array, Axis
from lamurho.data.forecast import FlowSite
from lamurho.units import Unit
from lamurho_app.widgets.canvas import Canvas
from lamurho_app.widgets.images import Picture, level_axis
from lamurho_app.widgets.markers import name_plate, on_screen, text_box
from lamurho_app.widgets.plots import Plot, axis_height, pen
from lamurho_app.widgets.strokes import InView
from lamurho_app.widgets.theme import theme

#: The same in both themes, because they lie on a colour map.
WELL_COLOURS = {"producer": "#ffffff", "injector": "#ff4d3d"}
_PIXELS_FOR_A_NAME = 58


class SiteMarks(InView):
    """Producers are discs and injectors triangles. They are named where there is room."""

    def __init__(self) -> None:
        super().__init__()
        self.sites: Sequence[FlowSite] = ()
        self.chosen = ""
        self.cell: tuple[float, float] | None = None

    def put(self, sites: Sequence[FlowSite], chosen: str = "") -> None:
        self.sites, self.chosen = sites, chosen
        self.update()

    def paint(self, painter: QPainter, *_: Any) -> None:
        with on_screen(painter) as to_screen:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            frame = to_screen.mapRect(self.boundingRect())
            places = ((site, to_screen.map(QPointF(site.x, site.y))) for site in self.sites)
            seen = [(site, point) for site, point in places if frame.contains(point)]
            roomy = frame.width() * frame.height() >= len(seen) * _PIXELS_FOR_A_NAME**2
            for site, point in seen:
                size = (4.0 if roomy else 2.6) + 2.5 * (site.name == self.chosen)
                painter.setPen(pen("#111111", 1 + (site.name == self.chosen)))
                painter.setBrush(QColor(WELL_COLOURS[site.kind]))
                if site.kind == "producer":
                    painter.drawEllipse(point, size, size)
                else:
                    corners = (-1.4, -1), (1.4, -1), (0, 1.5)
                    painter.drawPolygon(QPolygonF([point + QPointF(*c) * size for c in corners]))
            taken: list[QRectF] = []
            for site, point in sorted(seen, key=lambda pair: pair[0].name != self.chosen):
                chosen = site.name == self.chosen
                box = text_box(site.name, tiny=not chosen)
                box.moveCenter(point + QPointF(0, -13 - 3 * chosen))
                if (roomy or chosen) and not any(box.intersects(other) for other in taken):
                    taken.append(box)
                    name_plate(
                        painter, box, site.name, theme().accent if chosen else None, not chosen
                    )
            if self.cell:
                point = to_screen.map(QPointF(*self.cell))
                painter.setBrush(QColor(0, 0, 0, 0))
                for colour, width in (("#000000", 3), ("#ffffff", 1.2)):
                    painter.setPen(pen(colour, width))
                    painter.drawRect(QRectF(point.x() - 5, point.y() - 5, 10, 10))


class FlatColourBar(Plot):
    def __init__(self, canvas: Canvas, row: int) -> None:
        super().__init__(canvas, row)
        self.hideAxis("left")
        self.vb.setMouseEnabled(False, False)
        self.setFixedHeight(axis_height() + 16)
        self.layout.setContentsMargins(16, 2, 16, 3)
        self._strip = self.keep(Picture())

    def describe(self, table: Array, levels: Sequence[float], name: str, unit: Unit) -> None:
        self._strip.put_on(table[:, None], level_axis(table, levels), Axis(0.5, 1, 1))
        self.frame(levels, (0, 1))
        self.x_axis.name(name, unit)
