"""A vertical section with its wells, horizons and zones."""

from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from lamurho.data import Horizon
from lamurho.interpretation.lines import AnyLine, Direction, Line
from lamurho.project import Stack
from lamurho.project.avo import Avo
from lamurho.workflows.caveats import MODEL_PREFIX
from lamurho.workflows.layers import layers_of
from lamurho_app.controllers.navigation import go_to, snapped
from lamurho_app.controllers.routes import arbitrary_line, can_route, route_through
from lamurho_app.models.places import Cursor
from lamurho_app.panels.avo.chi import ChiSlider
from lamurho_app.panels.base import Request
from lamurho_app.panels.featured import FeaturedLayer
from lamurho_app.panels.lassos import SectionLasso
from lamurho_app.panels.layer_panel import LayerPanel, LayerSettings, Palette, zone_flags
from lamurho_app.panels.map_route import route_wells_field
from lamurho_app.panels.picking.section import SectionPicking
from lamurho_app.panels.scales import MILLISECONDS
from lamurho_app.panels.section_items import draw_bends, draw_horizons, draw_wells
from lamurho_app.panels.section_picture import SectionPicture, load_section
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import NO_UNIT, Check, Choice, Field, Number, heading
from lamurho_app.widgets.fluid_bars import fluid_keys
from lamurho_app.widgets.images import ColourBar, Picture, coloured, edges, painted
from lamurho_app.widgets.markers import Crosshair
from lamurho_app.widgets.plots import Plot
from lamurho_app.widgets.wiggles import SectionWiggles


@dataclass(frozen=True)
class SectionSettings(LayerSettings):
    """``flatten`` names a horizon and ``wiggles`` a stack, or they are empty."""

    direction: Literal["inline", "crossline", "arbitrary"] = "inline"
    flatten: str = ""
    wiggles: str = ""
    wells: bool = True
    horizons: bool = True
    zones: bool = True


class SectionPanel(LayerPanel):
    title = "Section"
    Settings = SectionSettings
    Extensions = (FeaturedLayer, SectionLasso, SectionPicking, ChiSlider)
    reloads_on = ("items", "units", "result_name", "preview", "position", "route")

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, columns=2)
        self.plot, self.colour_bar = Plot(self.canvas, down=True), ColourBar(self.canvas)
        self.image, self.overlay = self.plot.keep(Picture()), self.plot.keep(Picture(), 1)
        self.crosshair = self.plot.keep(Crosshair(), 40)
        self.plot.vb.sigRangeChangedManually.connect(self._share_zoom)
        self.canvas.clicked = self._clicked
        return self.canvas

    def source(self) -> Any:
        preview = None if self.follows_avo else self.session.preview
        return preview if layers_of(preview) and not self.settings.source else super().source()

    @property
    def line(self) -> AnyLine:
        survey, position = self.session.survey, self.session.position
        if self.settings.direction == "arbitrary" and (line := arbitrary_line(self.session)):
            return line
        direction: Direction = "crossline" if self.settings.direction == "crossline" else "inline"
        if survey and 1 in survey.shape:
            direction = "inline" if survey.inlines.count == 1 else "crossline"
        return Line(direction, position.inline if direction == "inline" else position.xline)

    def request(self) -> Request | str:
        session, item = self.session, self.source()
        if item is None:
            return self.why_empty("section")
        zoned = session.result if isinstance(item, Stack) else item
        asked = session.zone_attributes if self.settings.zones else []
        arguments = session.items, item, self.layer_in(item), self.line, zoned, asked
        flatten, wiggles = self.settings.flatten, self.settings.wiggles
        return lambda _: load_section(*arguments, flatten, wiggles)

    def draw(self, picture: SectionPicture) -> None:
        layer, seismic = picture.layer, picture.layer.style == "seismic"
        key = f"stack {picture.item.name}" if isinstance(picture.item, Stack) else layer.name
        key = key.removeprefix(MODEL_PREFIX)  # a run's model keeps the colours of its result
        scale = picture.scale
        if isinstance(picture.item, Avo):
            scale = scale[:, layer.volume.time.between(*picture.item.window_ms)]
        palette = self.layer_palette(key, scale, layer, seismic)
        self.overlay.smooth = self.settings.smooth
        self.colour_bar.describe(palette.table, palette.levels, layer.label, palette.unit)
        self.colour_bar.show_bar(not palette.classes)
        self.paint_section(self.plot, self.image, picture, palette)
        self._draw_zones()

    def paint_section(
        self, plot: Plot, image: Picture, picture: SectionPicture, palette: Palette
    ) -> None:
        (values, along, heights), level = picture.image, picture.level
        plot.wipe()
        image.smooth = self.settings.smooth and not picture.layer.discrete
        image.put_on(coloured(values, palette.table, palette.levels), along, heights)
        metres = not isinstance(picture.line, Line)
        plot.x_axis.whole = not metres
        plot.x_axis.name(
            picture.line.along_name, self.session.unit("length") if metres else NO_UNIT
        )
        plot.y_axis.name("Time below horizon" if level else "Two-way time", MILLISECONDS)
        # By the whole horizon's range, so that the zoom holds while paging.
        (top, base), reach = edges(picture.layer.volume.time), level.reach if level else (0, 0)
        if isinstance(picture.item, Avo):  # beyond it, neither balance nor trend was measured
            top, base = picture.item.window_ms
        plot.frame(edges(along), (top - reach[1], base - reach[0]))
        # Black traces would be lost where they run past the colours, in the dark theme.
        plot.vb.setBackgroundColor("#f0f0f0" if picture.wiggle_image else None)
        if picture.wiggle_image:
            plot.draw(SectionWiggles(*picture.wiggle_image), 2)
        draw_bends(plot, picture)
        if self.settings.horizons:
            draw_horizons(plot, picture)
        if self.settings.wells:
            named = {name for name, _ in self.picture.horizons if self.settings.horizons}
            draw_wells(plot, picture, palette, named)

    def _draw_zones(self) -> None:
        picture = self.picture
        # A zone would pass for one of the classes, or hide the prediction that is being tried.
        bare = picture.layer.classes or (picture.layer.made_by and self.session.preview)
        flags = zone_flags(() if bare else self.session.zones, picture.attributes)
        self.overlay.setVisible(bool(flags))
        if flags:
            hung = [picture.hung(where, picture.zone_volume, True) for _, where in flags]
            colours = [(h[0] > 0, zone.colour) for h, (zone, _) in zip(hung, flags, strict=True)]
            rgba = painted(colours, hung[0][0].shape, self.settings.opacity)
            self.overlay.put_on(rgba, *hung[0][1:])
        title = f"{picture.item.name}: {picture.layer.label}, {picture.line.title.lower()}"
        title += f", flattened on {picture.level.name}" if picture.level else ""
        title += f", wiggles of {picture.wiggles.name}" if picture.wiggles else ""
        caveats = self.session.caveat(picture.item, picture.layer.name), picture.warning
        caveat = ". ".join(filter(None, caveats))
        if not np.isfinite(picture.values).any():
            caveat = "No live traces on this line"
        keys = picture.layer.classes or [(zone.name, zone.colour) for zone, _ in flags]
        if isinstance(picture.item, Avo) and picture.item.balance == "wells":
            keys = [*keys, ("Balanced by wells", "")]
        verdict = self.session.verdict([zone for zone, _ in flags], picture.layer, picture.item)
        tests = (test for on in picture.wells if self.settings.wells for test, *_ in on.tests)
        self.caption.say(title, keys, caveat, verdict)
        self.caption.add_if_room(list(fluid_keys(tests).items()))

    def react(self, topic: str) -> None:
        picture, cursor = self.picture, self.session.cursor
        if topic in ("draft", "axes"):
            if self.settings.zones and not set(self.session.zone_attributes) <= set(picture.asked):
                self.reload()
            self._draw_zones()
        elif topic == "cursor":
            self.crosshair.move_to(*picture.place_of(cursor))
        elif topic == "zoom":
            direction, level, along_range, time_range = self.session.zoom
            if direction == picture.line.direction:
                self.plot.setXRange(*along_range, padding=0)
            if level == (picture.level and picture.level.name):
                self.plot.setYRange(*time_range, padding=0)

    def _share_zoom(self, *_: Any) -> None:
        if picture := self.picture:
            kind = picture.line.direction, picture.level and picture.level.name
            self.session.set("zoom", (*kind, *map(tuple, self.plot.viewRange())))

    def show_all(self) -> None:
        super().show_all()
        self._share_zoom()

    def hover(self, pointer: Pointer) -> None:
        if pointer.view is self.plot.vb:
            self.read_out(self.picture, pointer)
        else:
            self.session.set("cursor", None)

    def read_out(self, picture: SectionPicture, pointer: Pointer) -> None:
        session = self.session
        along, time = picture.along, picture.layer.volume.time
        twt = picture.time_at(pointer.x, pointer.y)
        if not (along.holds(pointer.x) and time.holds(twt)):
            session.set("cursor", None)
            return
        inline, xline = picture.line.lines_at(snapped(along, pointer.x))
        index, twt = (along.nearest(pointer.x), time.nearest(twt)), snapped(time, twt)
        value = self.reading(
            float(picture.values[index]), unit=session.unit(picture.layer.quantity)
        )
        point = None
        if not isinstance(picture.item, Stack) and picture.attributes.keys() >= set(session.axes):
            x, y = (float(picture.attributes[name][index]) for name in session.axes)
            point = x, y
        text = f"IL {inline:g}   XL {xline:g}   {twt:g} ms   {picture.layer.label} {value}"
        session.set("cursor", Cursor(text, inline, xline, twt, point))

    def _clicked(self, pointer: Pointer) -> None:
        """The other sections and the time slice move to the point."""
        if (
            self.picture
            and pointer.view is self.plot.vb
            and pointer.button == Qt.MouseButton.LeftButton
        ):
            if np.isfinite(twt := self.picture.time_at(pointer.x, pointer.y)):
                twt = snapped(self.picture.layer.volume.time, twt)
                self.session.set("position", replace(self.session.position, twt=twt))
            go_to(self.session, *self.picture.line.lines_at(pointer.x))

    def step_line(self, count: int) -> None:
        if not isinstance(line := self.line, Line):
            self.session.say("An arbitrary line has no next one. Drag its corners on the map.")
        elif survey := self.session.survey:
            self.edited("number", line.number + count * line.across(survey).step)

    def tools(self) -> list[Field]:
        if not (survey := self.session.survey):
            return []
        line, free = self.line, can_route(self.session)
        directions = {"inline": "Inline", "crossline": "Crossline", "arbitrary": "Arbitrary"}
        fields = [
            *self.source_fields(),
            Choice("direction", "Direction", line.direction, directions, enabled=free),
        ]
        if isinstance(line, Line):
            axis, tip = line.across(survey), "The line in view. Page Up and Page Down step it."
            limits = axis.first, axis.last, axis.step
            fields.append(Number("number", "Line", line.number, *limits, tip=tip))
        return fields

    def view_fields(self) -> list[Field]:
        stacks = [key.name for key in self.session.sources if key.kind == "stack"]
        fields = [] if isinstance(self.line, Line) else [route_wells_field(self.session)]
        for name, label, names in (
            ("flatten", "Flatten on", self.session.items.names(Horizon)),
            ("wiggles", "Wiggles", stacks),
        ):
            chosen, options = getattr(self.settings, name), {"": "None"} | {n: n for n in names}
            fields.append(Choice(name, label, chosen if chosen in names else "", options))
        return fields

    def fields(self) -> list[Field]:
        shown_too = (
            Check(name, name.capitalize(), getattr(self.settings, name))
            for name in ("wells", "horizons", "zones")
        )
        return [
            *self.tools(),
            *self.view_fields(),
            *self.colour_fields(),
            heading("Show"),
            *shown_too,
        ]

    def edited(self, name: str, value: Any) -> None:
        if name == "number":
            go_to(
                self.session, *((value, None) if self.line.direction == "inline" else (None, value))
            )
        elif name == "route_wells":
            route_through(self.session, value)
        elif name == "direction" and value == "arbitrary" and not arbitrary_line(self.session):
            self.change(direction=value)
            self.session.asked.emit("draw_line")
        else:
            super().edited(name, value)
