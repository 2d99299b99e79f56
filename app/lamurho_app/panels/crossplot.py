"""Well samples over the density of a volume's, and the zones drawn on them."""

from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QGraphicsItem, QWidget

from lamurho.data import Well
from lamurho.workflows.layers import layers_of
from lamurho.workflows.zones.limits import Condition
from lamurho_app.controllers.polygons import PolygonDrawer, PolygonEditor
from lamurho_app.models.places import Cursor
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.lassos import RINGED
from lamurho_app.panels.rocks.template_mesh import TemplateMesh
from lamurho_app.panels.zones import controls
from lamurho_app.panels.zones.base import LIMITS, apart_from_zones
from lamurho_app.panels.zones.drawing import Marks
from lamurho_app.panels.zones.picture import CrossplotPicture, CrossplotSettings, crossplot_request
from lamurho_app.panels.zones.plotting import draw_cursor, draw_zones
from lamurho_app.widgets.canvas import Pointer, pg
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Button, Field, IconButton
from lamurho_app.widgets.images import ColourBar
from lamurho_app.widgets.markers import Crosshair
from lamurho_app.widgets.plots import Plot, pen, shown
from lamurho_app.widgets.shapes import Polygons
from lamurho_app.widgets.theme import theme

_MOST_LIT = 2000
#: In a narrower panel, the button's words would cut the names of the axes short.
_ROOM_FOR_WORDS = 430


class CrossplotPanel(Panel):
    title = "Crossplot"
    Settings = CrossplotSettings
    Extensions = (TemplateMesh,)
    reloads_on = ("items", "units", "result_name", "filtered", "area", "lasso")
    _loaded_from: Any = None
    _hidden: tuple[tuple[str, ...], str] = (), ""

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, columns=2)
        self.caption.most_lines = 7  # limits and equations must not be cut off
        self.plot, self.colour_bar = Plot(self.canvas), ColourBar(self.canvas)
        self.marks = Marks(self.plot, self.colour_bar, self.session)
        self.lit, self.lassoed = (
            self.plot.keep(pg.ScatterPlotItem(pen=pen(theme().text), brush=QColor(c), size=size), 3)
            for c, size in (("#ffd60a", 7), (RINGED, 5))
        )
        self.lassoed.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
        self.polygons = self.plot.keep(Polygons(), 10)
        self.crosshair = self.plot.keep(Crosshair(), 20)
        self.drawer = PolygonDrawer(self.commands, self.show_controls)
        self.canvas.tools = [self.drawer, PolygonEditor(self.commands, lambda: self.picture.axes)]
        return self.canvas

    def _wells_hidden(self) -> tuple[tuple[str, ...], str]:
        """All of them, and the well in view if it is one."""
        hidden, well = self.settings.hidden(self.session), self.session.well
        return hidden, well.name if well and well.name in hidden else ""

    def _heard(self, topic: str) -> None:
        same = topic == "items" and apart_from_zones(self.session.items) == self._loaded_from
        if topic == "well_name" and self._wells_hidden() != self._hidden:
            topic = "filtered"  # any that reloads
        super()._heard("draft" if same else topic)

    def request(self) -> Request | str:
        session = self.session
        self._loaded_from = apart_from_zones(session.items)
        self._hidden = self._wells_hidden()
        if not (session.result or any(well.curves for well in session.items.all(Well))):
            return "Drop LAS files on the window, or choose File > Import, to crossplot their logs."
        return crossplot_request(session, self.settings)

    def draw(self, picture: CrossplotPicture) -> None:
        for axis, name in zip((self.plot.x_axis, self.plot.y_axis), picture.axes, strict=True):
            axis.name(picture.meanings[name].label, self.session.unit(picture.meanings[name]))
        self.plot.frame(*picture.extent)
        title, keys = self.marks.draw(picture, self.settings.histograms)
        line, x, y = picture.lassoed or ("", np.empty(0), np.empty(0))
        lit = np.flatnonzero(np.isfinite(x + y))
        lit = np.random.default_rng(0).permutation(lit)[:_MOST_LIT]
        self.lassoed.setData(x=x[lit], y=y[lit])
        keys += [(f"Lassoed: {line}", RINGED)] * bool(line)
        both, wells_only = picture.limits
        result = picture.result if picture.counts is not None else None
        # Apart, so that a narrow panel wraps them and does not cut them short.
        notes = [*both, *(f"{'wells only: ' * bool(result)}{words}" for words in wells_only)]
        notes[:1] = [f"Limits: {first}" for first in notes[:1]]
        if picture.wells and picture.unlogged:
            labels = ", ".join(picture.meanings[name].label for name in picture.unlogged)
            notes.append(f"{labels}: the volume's, along the wells")
        if unseen := self._hidden[1]:
            notes.append(f"{unseen} is not shown")
        shaded = [picture.colour] * (picture.shades is not None)
        caveat = self.session.caveat(result, *picture.axes, *shaded)
        self.caption.say(title, [*((note, "") for note in notes), *keys], caveat)
        self.session.set("axes", picture.axes)
        for topic in ("draft", "interval"):
            self.react(topic)

    def react(self, topic: str) -> None:
        picture, session = self.picture, self.session
        if topic in ("draft", "selection"):
            zones = draw_zones(self.polygons, session, picture.axes)
            layers, caption = layers_of(picture.result), self.caption
            verdict = session.verdict(zones, layers.get(picture.colour), picture.result)
            caption.say(caption.title, caption.keys, caption.warning, verdict)
        elif topic == "interval":
            x, y, chosen = np.empty(0), np.empty(0), session.interval
            for log in picture.wells:
                if chosen and log.well.name == chosen.well:
                    lit = (log.md >= chosen.top_md) & (log.md <= chosen.base_md)
                    x, y = (log.values[n][lit][:: lit.sum() // _MOST_LIT + 1] for n in picture.axes)
            self.lit.setData(x=x, y=y)
        elif topic == "cursor":
            draw_cursor(self.crosshair, session, picture.axes)

    def hover(self, pointer: Pointer) -> None:
        pairs = zip(
            map(self.picture.meanings.get, self.picture.axes), (pointer.x, pointer.y), strict=True
        )
        text = "   ".join(f"{m.label} {shown(value, self.session.unit(m))}" for m, value in pairs)
        self.session.set("cursor", Cursor(text) if pointer.view is self.plot.vb else None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        before, now = (size.width() >= _ROOM_FOR_WORDS for size in (event.oldSize(), event.size()))
        if before != now and self.picture is not None:
            self.show_controls()

    def tools(self) -> list[Field]:
        draw = IconButton(
            "draw",
            "Draw zone",
            self.drawer.active,
            "vector-polygon",
            self.width() >= _ROOM_FOR_WORDS,
            tip=controls.GESTURES,
            enabled=self.picture is not None,
        )
        return [draw, *controls.axis_fields(self.session, self.settings)]

    def fields(self) -> list[Field]:
        export = Button("export_points", "Export well points…", enabled=self.picture is not None)
        return [*controls.crossplot_fields(self.session, self.settings), export]

    def edited(self, name: str, value: Any) -> None:
        session = self.session
        if name == "draw" and value and self.picture:
            self.drawer.start(self.picture.axes)
            self.canvas.setFocus()
            return
        self.drawer.cancel()
        if name == "filtered":
            session.set("filtered", value)
        elif name == "area":
            session.asked.emit("draw_area") if value else session.set("area", None)
        elif name == "export_points":
            session.asked.emit(name)
        elif name == "wells":
            hidden = tuple(name for name in session.items.names(Well) if name not in value)
            self.change(hidden_wells=hidden, wells_chosen=True)
        elif name == "preset":
            self.change(**dict(zip("xy", value, strict=False)))
        elif name == "condition":
            self.change(condition=Condition(value, session.units))
        elif name in LIMITS:
            self.change(limits=replace(self.settings.limits, **{name: value}))
        elif name != "draw":
            super().edited(name, value)
