"""The survey from above, with wells, the lines in view, and where the zones are."""

from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from lamurho.data import Horizon
from lamurho.project.avo import Avo
from lamurho.workflows.avo.attributes import EEI
from lamurho_app.controllers.navigation import go_to, go_to_well, snapped
from lamurho_app.models.places import Cursor
from lamurho_app.panels.base import Request
from lamurho_app.panels.lassos import MapArea
from lamurho_app.panels.layer_panel import LayerPanel
from lamurho_app.panels.map_fields import map_choices
from lamurho_app.panels.map_items import draw_contours_and_wells, draw_frame
from lamurho_app.panels.map_overlay import ZoneOverlay
from lamurho_app.panels.map_picture import MapPicture, load_map
from lamurho_app.panels.map_route import RouteTool
from lamurho_app.panels.map_settings import OF_A_VOLUME, MapSettings
from lamurho_app.panels.picking.map import MapPicking
from lamurho_app.panels.scales import MILLISECONDS
from lamurho_app.widgets.canvas import Pointer, pg
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import NO_UNIT, Check, Field, heading
from lamurho_app.widgets.images import ColourBar, coloured
from lamurho_app.widgets.map_items import SurveyImage
from lamurho_app.widgets.markers import Crosshair, ScaleBar
from lamurho_app.widgets.plots import Plot, pen, shown
from lamurho_app.widgets.theme import theme

_SNAP_PIXELS = 7


class MapPanel(LayerPanel):
    title = "Map"
    Settings = MapSettings
    Extensions = (RouteTool, MapArea, MapPicking)
    reloads_on = ("items", "units", "result_name")

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, columns=2)
        self.plot, self.colour_bar = Plot(self.canvas), ColourBar(self.canvas)
        self.plot.setAspectLocked(True)
        self.image, self.zones = self.plot.keep(SurveyImage(11)), ZoneOverlay(self, self._draw_grid)
        self.overlay = self.zones.image
        self.inline = self.plot.keep(
            pg.PlotCurveItem(pen=pen(theme().text, 1.6), antialias=True), 8
        )
        self.xline = self.plot.keep(
            pg.PlotCurveItem(pen=pen(theme().text, 1, True), antialias=True), 8
        )
        self.scale_bar = self.plot.keep(ScaleBar(), 35)
        self.crosshair = self.plot.keep(Crosshair(), 40)
        self.canvas.clicked = self._clicked
        self._twt = 0.0
        return self.canvas

    def _zoned(self) -> Any:
        """The result whose attributes say where zones are."""
        return item if isinstance(item := self.source(), Avo) else self.session.result

    def request(self) -> Request | str:
        session, item = self.session, self.source()
        self.zones.abandon()
        if item is None:
            return self.why_empty("map")
        self._twt, layer = session.position.twt, self.layer_in(item)
        asked = session.zone_attributes if self.settings.zones else []
        arguments = session.items, self.settings, item, layer, self._twt, self._zoned(), asked
        return lambda progress: load_map(*arguments, progress)

    def draw(self, picture: MapPicture) -> None:
        self.scale_bar.unit = self.session.unit("length") if picture.survey.located else NO_UNIT
        self.plot.wipe()
        draw_frame(self.plot, picture.survey, self.scale_bar.unit)
        self.labels = draw_contours_and_wells(self.plot, picture)
        self._draw_grid()
        self._draw_lines()
        self.zones.draw()

    def _draw_grid(self, *_: Any) -> None:
        picture, layer = self.picture, self.picture.layer
        if picture.mode in ("structure", "isochron"):
            name = "Two-way time" if picture.mode == "structure" else "Thickness"
            palette = self.choose_palette(
                picture.mode, picture.grid, MILLISECONDS, default="-cividis"
            )
        elif picture.mode == "thickness":
            # By the thickest, since a zone may cover less than the top percent of a survey.
            name, most = "Thickness, two-way", float(np.nanmax(picture.grid, initial=1))
            palette = self.choose_palette("thickness", np.repeat([0, most], 2), MILLISECONDS)
        else:
            name, signed = (
                layer.label,
                picture.mode != "window" or self.settings.statistic == "mean",
            )
            seismic = layer.style == "seismic" and signed
            key = (
                f"{layer.name} {picture.item.name} {signed}"
                if layer.style == "seismic"
                else layer.name
            )
            palette = self.layer_palette(key, picture.grid, layer, seismic)
        self.overlay.image.smooth = self.settings.smooth
        classes = layer.discrete and picture.mode in OF_A_VOLUME
        self.image.image.smooth = self.settings.smooth and not classes
        self.image.put(coloured(picture.grid, palette.table, palette.levels), picture.survey)
        self.colour_bar.describe(
            palette.table, palette.levels, name, palette.unit, picture.mode == "structure"
        )
        self.colour_bar.show_bar(not palette.classes)

    def _draw_lines(self) -> None:
        survey, at = self.picture.survey, self.session.position
        ends = slice(None) if survey.track is not None else [0, -1]  # only a 2D line bends
        self.inline.setData(*survey.coordinates(at.inline, survey.xlines.values[ends]))
        self.xline.setData(*survey.coordinates(survey.inlines.values[ends], at.xline))

    def react(self, topic: str) -> None:
        picture, session = self.picture, self.session
        if topic in ("draft", "axes"):
            if (
                self.settings.zones
                and self._zoned()
                and not set(session.zone_attributes) <= set(picture.asked)
            ):
                self.reload()
            self.zones.draw()
        elif topic == "chi" and picture.layer.name == EEI:
            self.reload()
        elif topic == "position":
            self._draw_lines()
            if session.position.twt != self._twt and picture.timed:
                self.reload()
        elif topic == "cursor":
            cursor = session.cursor
            place: tuple[float | None, ...] = None, None
            if cursor and cursor.inline is not None and cursor.xline is not None:
                place = tuple(map(float, picture.survey.coordinates(cursor.inline, cursor.xline)))
            self.crosshair.move_to(*place)

    def hover(self, pointer: Pointer) -> None:
        picture, survey = self.picture, self.picture.survey
        inline, xline = map(float, survey.lines(pointer.x, pointer.y))
        if pointer.view is not self.plot.vb or not (
            survey.inlines.holds(inline) and survey.xlines.holds(xline)
        ):
            self.session.set("cursor", None)
            return
        value = float(picture.grid[survey.inlines.nearest(inline), survey.xlines.nearest(xline)])
        inline, xline = snapped(survey.inlines, inline), snapped(survey.xlines, xline)
        text = f"IL {inline:g}   XL {xline:g}"
        if survey.located:
            text += "   X {}   Y {}".format(
                *(shown(v, self.session.unit("length"), 1) for v in (pointer.x, pointer.y))
            )
        text += f"   {self.reading(value, 4)}"
        self.session.set(
            "cursor", Cursor(text, inline, xline, value if picture.mode == "structure" else None)
        )

    def _clicked(self, pointer: Pointer) -> None:
        if (
            not self.picture
            or pointer.view is not self.plot.vb
            or pointer.button != Qt.MouseButton.LeftButton
        ):
            return
        for well, x, y in self.picture.wells:
            if pointer.pixels_from(x[-1], y[-1]) < _SNAP_PIXELS:
                go_to_well(self.session, well)
                return
        go_to(self.session, *map(float, self.picture.survey.lines(pointer.x, pointer.y)))

    def _choices(self) -> dict[str, Field]:
        if (item := self.source()) is None:
            return {}
        layer, sources = self.layer_in(item), self.source_fields()
        about = layer.volume.time, layer.discrete, self._zoned()
        return map_choices(self.session, self.settings, sources, *about)

    @property
    def shows_time_slice(self) -> bool:
        return self.picture is not None and self.picture.timed

    def step_time(self, count: int) -> None:
        time = self.picture.layer.volume.time
        self.edited("twt", snapped(time, self.session.position.twt + count * time.step))

    def tools(self) -> list[Field]:
        choices = self._choices()
        last = next((name for name in ("share", "zone") if name in choices), "top")
        return [choices[name] for name in ("mode", "layer", last, "twt") if name in choices]

    def fields(self) -> list[Field]:
        contoured = self.picture is not None and self.picture.mode in ("structure", "isochron")
        return [
            *self._choices().values(),
            *self.colour_fields(),
            heading("Show"),
            Check(
                "zones",
                "Zones",
                self.settings.zones,
                tip="Stronger colour is a thicker zone. A slice shows only its own samples.",
            ),
            Check("contours", "Contours", self.settings.contours, enabled=contoured),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name == "twt":
            self.session.set("position", replace(self.session.position, twt=value))
        elif name == "share":
            self.change(share=value[0])
        elif name == "mode" and value == "window" and len(self.session.items.names(Horizon)) < 2:
            self.change(mode=value, base_offset=self.settings.base_offset or 40.0)
        else:
            super().edited(name, value)

    def retire(self) -> None:
        self.zones.abandon()
        super().retire()
