"""A map of a seam. All of them share their cursor, their zoom and the chosen cell."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from lamurho.data import Array, Axis
from lamurho.data.forecast import FlowSite
from lamurho.units import Unit
from lamurho_app.models.places import Cursor
from lamurho_app.panels.monitor.base import ForecastPanel
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import NO_UNIT, Button, Field
from lamurho_app.widgets.images import Picture, colour_table, coloured, edges
from lamurho_app.widgets.markers import Crosshair, ScaleBar
from lamurho_app.widgets.plots import Plot, shown, titled
from lamurho_app.widgets.seam_items import FlatColourBar, SiteMarks

_WIDTH_FOR_AXES = 380


@dataclass(frozen=True, eq=False)
class SeamPicture:
    """``values`` are (y, x) in library units. ``name`` is the colour bar's."""

    x: Axis
    y: Axis
    wells: tuple[FlowSite, ...]
    values: Array
    levels: tuple[float, float]
    name: str
    unit: Unit = NO_UNIT
    colours: str = "viridis"
    title: str = ""
    warning: str = ""
    keys: tuple[tuple[str, str], ...] = ()


class SeamMapPanel(ForecastPanel):
    """A subclass loads a `SeamPicture`."""

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas), Plot(self.canvas)
        self.colour_bar = FlatColourBar(self.canvas, 2)
        self.plot.setAspectLocked(True)
        self.image = self.plot.keep(Picture(smooth=False))
        self.marks, self.crosshair = (
            self.plot.keep(SiteMarks(), 10),
            self.plot.keep(Crosshair(), 20),
        )
        self.scale_bar = self.plot.keep(ScaleBar(), 30)
        self.plot.vb.sigRangeChangedManually.connect(self._zoomed)
        self.canvas.clicked = self.clicked
        return self.canvas

    def resizeEvent(self, event: QResizeEvent) -> None:
        for side in ("left", "bottom"):  # a small map needs the room, and has its scale bar
            self.plot.showAxis(side, self.width() >= _WIDTH_FOR_AXES)

    def draw(self, picture: SeamPicture) -> None:
        table, length = colour_table(picture.colours), self.session.unit("length")
        self.image.put_on(coloured(picture.values.T, table, picture.levels), picture.x, picture.y)
        self.colour_bar.describe(table, picture.levels, picture.name, picture.unit)
        self.caption.say(picture.title, picture.keys, picture.warning)
        self.plot.x_axis.name("Easting", length)
        self.plot.y_axis.name("Northing", length)
        self.scale_bar.unit = length
        self.marks.put(picture.wells, self.session.flow_well)
        self.plot.frame(edges(picture.x), edges(picture.y))
        self.react("cell")
        self.react("seam_view")

    @staticmethod
    def _extent(picture: SeamPicture) -> tuple[int, ...]:
        return tuple(round(edge) for axis in (picture.x, picture.y) for edge in edges(axis))

    def _zoomed(self, *_: Any) -> None:
        if self.picture:
            self.session.set(
                "seam_view", (self._extent(self.picture), *self.plot.viewRange(), id(self))
            )

    def show_all(self) -> None:
        self.plot.show_all()
        self.session.set("seam_view", None)

    def react(self, topic: str) -> None:
        session = self.session
        if topic == "cursor":
            self.crosshair.move_to(*((session.cursor and session.cursor.place) or (None, None)))
        elif topic in ("cell", "flow_well"):
            self.marks.cell = session.cell
            self.marks.put(self.marks.sites, session.flow_well)
        elif topic == "seam_view":
            extent, east, north, leader = session.seam_view or (None,) * 4
            if extent != self._extent(self.picture):  # the zoom of another seam means nothing here
                self.plot.show_all()
            elif leader != id(self):
                self.plot.setRange(xRange=east, yRange=north, padding=0)

    def covers(self, pointer: Pointer) -> bool:
        picture = self.picture
        return bool(
            picture
            and pointer.view is self.plot.vb
            and picture.x.holds(pointer.x)
            and picture.y.holds(pointer.y)
        )

    def clicked(self, pointer: Pointer) -> None:
        if self.covers(pointer):
            self.session.set("cell", (pointer.x, pointer.y))

    def hover(self, pointer: Pointer) -> None:
        if not self.covers(pointer):
            self.session.set("cursor", None)
            return
        picture, length = self.picture, self.session.unit("length")
        value = picture.values[picture.y.nearest(pointer.y), picture.x.nearest(pointer.x)]
        parts = [
            f"East {length.from_library(pointer.x):.0f} {length.name}",
            f"North {length.from_library(pointer.y):.0f} {length.name}",
            f"{picture.name} {shown(float(value), picture.unit, 4)}",
            *(site.name for site in picture.wells if pointer.pixels_from(site.x, site.y) < 8),
        ]
        self.session.set("cursor", Cursor("   ".join(parts), place=(pointer.x, pointer.y)))

    def fields(self) -> list[Field]:
        return [Button("export_values", "Export the map's values…", enabled=bool(self.picture))]

    def edited(self, name: str, value: Any) -> None:
        if name == "export_values":
            self.body.setFocus()
            self.session.asked.emit("export_seam_map")
        else:
            super().edited(name, value)

    def columns(self) -> dict[str, Array]:
        """The map as a table, in the user's units."""
        picture, length = self.picture, self.session.unit("length")
        east, north = np.meshgrid(picture.x.values, picture.y.values)
        return {
            titled("East", length): length.from_library(east.ravel()),
            titled("North", length): length.from_library(north.ravel()),
            titled(picture.name, picture.unit): picture.unit.from_library(picture.values.ravel()),
        }
