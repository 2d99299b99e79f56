"""What is drawn around and over a map's colours: its axes, border, contours and wells."""

from PySide6.QtGui import QColor

from lamurho.data import Survey
from lamurho.units import Unit
from lamurho_app.panels.map_picture import MapPicture
from lamurho_app.widgets.canvas import pg
from lamurho_app.widgets.labels import MapLabels
from lamurho_app.widgets.map_items import outline
from lamurho_app.widgets.plots import Plot, pen, span
from lamurho_app.widgets.theme import faded, theme

_INK, _PAPER = "#111111", "#ffffff"


def draw_frame(plot: Plot, survey: Survey, unit: Unit) -> None:
    names = "Easting", "Northing"
    if not survey.located:
        names = "No coordinates: crosslines run across", "Inlines run up"
    for axis, name in zip((plot.x_axis, plot.y_axis), names, strict=True):
        axis.name(name, unit)
        axis.setStyle(showValues=survey.located)
    plot.line(*(border := outline(survey)), theme().muted)
    plot.frame(*(span(values, 0, 0.04) for values in border))


def draw_contours_and_wells(plot: Plot, picture: MapPicture) -> MapLabels:
    """Their labels are one item, so that they keep clear of each other."""
    if lines := picture.contours:
        plot.line(lines.x, lines.y, faded("#000000", 0.4), z=3)
    for well, x, y in picture.wells:
        plot.line(x, y, _INK, 1.6, z=9)
        fill, rim = (_PAPER, _INK) if well.blind else (_INK, _PAPER)
        end = pg.ScatterPlotItem(x[-1:], y[-1:], size=8, brush=QColor(fill), pen=pen(rim, 1.3))
        plot.draw(end, 10)
    names = [(well.name, x[-1], y[-1]) for well, x, y in picture.wells]
    return plot.draw(MapLabels(names, lines.marks if lines else ()), 30)
