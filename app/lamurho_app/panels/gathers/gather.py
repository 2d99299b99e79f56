"""The gather under the cursor, with its angles, its mute and the ranges that are stacked."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.data import Array, Axis
from lamurho.project import Gathers
from lamurho_app.controllers.navigation import snapped
from lamurho_app.models.places import Cursor
from lamurho_app.models.stacking import NO_GATHERS, pointed_at, stacking
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.gathers.picture import GatherPicture, load_gather, load_stacks
from lamurho_app.panels.scales import DEGREES, MILLISECONDS
from lamurho_app.widgets.canvas import Pointer, pg
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Choice, Field
from lamurho_app.widgets.images import (
    ColourBar,
    Picture,
    automatic_levels,
    colour_table,
    coloured,
    edges,
)
from lamurho_app.widgets.log_items import Wiggles
from lamurho_app.widgets.markers import Crosshair
from lamurho_app.widgets.plots import Plot, shown
from lamurho_app.widgets.theme import faded

_COLUMNS, _MOST_WIGGLES = 400, 45
# The gather is light in both themes, and red and blue are the amplitudes'.
_PAPER, _INK, _MUTE = "#d9d9d9", "#111111", "#c400c4"
_RANGES = ("#00913a", "#e08a00", "#7a3fd1", "#008f9c", "#8a5a2b", "#6b7d00")


@dataclass(frozen=True)
class GatherSettings:
    domain: Literal["offset", "angle"] = "offset"
    stage: Literal["after", "before"] = "after"
    style: Literal["both", "colour", "wiggles"] = "colour"


class GatherPanel(Panel):
    title = "Gather"
    Settings = GatherSettings
    reloads_on = ("items", "units", "steps", "position")
    _place: tuple[float, float] | None = None

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, columns=2, lines=2)
        self.plot, self.colour_bar = Plot(self.canvas, down=True), ColourBar(self.canvas)
        self.image = self.plot.keep(Picture(smooth=False))
        self.crosshair = self.plot.keep(Crosshair(), 40)
        self.plot.y_axis.name("Two-way time", MILLISECONDS)
        self.plot.vb.setBackgroundColor(_PAPER)
        return self.canvas

    def request(self) -> Request | str:
        items, chosen, settings = self.session.items, stacking(self.session), self.settings
        self._place = place = pointed_at(self.session)
        if chosen:
            how = settings.domain == "angle", settings.stage == "before"
            return lambda _: load_gather(items, chosen, place, *how)
        return (lambda _: load_stacks(items, place)) if items.angle_stacks() else NO_GATHERS

    def draw(self, picture: GatherPicture) -> None:
        plot, places, time, style = self.plot, picture.places, picture.time, self.settings.style
        plot.wipe()
        spacing = (float(np.median(np.diff(places))) if places.size > 1 else 0) or 10.0
        left, right = places[0] - spacing / 2, places[-1] + spacing / 2
        across = Axis(left + (step := (right - left) / _COLUMNS) / 2, step, _COLUMNS)
        levels, table = automatic_levels(picture.traces, centred=True), colour_table("seismic")
        nearest = np.abs(across.values[:, None] - places).argmin(axis=1)
        self.image.put_on(coloured(picture.traces, table, levels)[nearest], across, time)
        self.image.setVisible(style != "wiggles")
        self.colour_bar.describe(table, levels, "Amplitude")
        self.colour_bar.show_bar(style != "wiggles")
        if style != "colour":
            stride = -(-places.size // _MOST_WIGGLES)
            swing = np.clip(picture.traces[::stride] / levels[1], -1.5, 1.5) * spacing * stride
            swing *= 0.9 if places.size > 8 else 0.4
            plot.draw(Wiggles(places[::stride], swing, time.values, _INK), 2)
        if picture.curves is not None:
            plot.x_axis.name("Offset", self.session.unit("length"))
        else:
            plot.x_axis.name("Angle of incidence", DEGREES)
        plot.frame((left, right), edges(time))
        keys = self._draw_angles(picture, right)
        warning = "" if np.isfinite(picture.traces).any() else "No live traces here"
        if (
            self._place
            and np.abs(np.subtract(self._place, (picture.inline, picture.xline))).max() > 1
        ):
            warning = warning or "The nearest gather"
        self.caption.say(
            f"IL {picture.inline:g}, XL {picture.xline:g}: {picture.title}", keys, warning
        )

    def _draw_angles(self, picture: GatherPicture, right: float) -> list[tuple[str, str]]:
        plot, times, keys = self.plot, picture.time.values, []
        sides = (1, -1) if picture.places[0] < 0 else (1,)

        def curve(angle: float) -> Array:
            return picture.curves[angle] if picture.curves else np.full(times.size, angle)

        def trace(angle: float, colour: str, width: float, dashed: bool = False) -> None:
            for side in sides:
                plot.line(side * curve(angle), times, colour, width, dashed)

        for angle in (10.0, 20.0, 30.0, 40.0, 50.0) if picture.curves else ():
            trace(angle, "#00000090", 1, dashed=True)
            if (inside := np.flatnonzero(curve(angle) < 0.96 * right)).size:
                plot.text(f"{angle:g}°", curve(angle)[inside[-1]], times[inside[-1]], (0.5, 1))
        for index, limits in enumerate(picture.ranges):
            keys.append(("{:g}–{:g}°".format(*limits), colour := _RANGES[index % len(_RANGES)]))
            # Each is drawn just inside its range, so that neighbours' edges both show.
            for angle, inward in zip(limits, (1, -1), strict=True):
                for side in sides:
                    plot.line(side * (curve(angle) + inward * right / 250), times, colour, 1.6)
            x = [min(curve(angle)[0], right) for angle in limits]
            band = pg.QtWidgets.QGraphicsRectItem(x[0], times[0], x[1] - x[0], np.ptp(times) / 80)
            band.setBrush(faded(colour, 0.9))
            band.setPen(pg.mkPen(None))
            plot.draw(band, 4)
        if picture.mute:
            for angle in filter(None, picture.mute):
                trace(angle, _MUTE, 2, dashed=True)
            keys.append((f"Mute beyond {picture.mute[1]:g}°", _MUTE))
        return keys

    def react(self, topic: str) -> None:
        if topic == "cursor":
            self.crosshair.move_to(None, self.session.cursor and self.session.cursor.twt)
            if pointed_at(self.session) != self._place:
                self.reload()
        elif topic == "zoom" and not self.session.zoom[1]:
            self.plot.setYRange(*self.session.zoom[3], padding=0)

    def hover(self, pointer: Pointer) -> None:
        picture = self.picture
        if pointer.view is not self.plot.vb or not picture.time.holds(pointer.y):
            self.session.set("cursor", None)
            return
        index = int(np.abs(picture.places - pointer.x).argmin()), picture.time.nearest(pointer.y)
        twt, length = snapped(picture.time, pointer.y), self.session.unit("length")
        where = [shown(picture.places[index[0]], length)] * (picture.curves is not None)
        where += [f"{angle:.1f}°"] if np.isfinite(angle := picture.angles[index]) else []
        text = (
            f"IL {picture.inline:g}   XL {picture.xline:g}   {twt:g} ms   {'   '.join(where)}   "
            f"Amplitude {shown(float(picture.traces[index]))}"
        )
        self.session.set("cursor", Cursor(text, picture.inline, picture.xline, twt))

    def tools(self) -> list[Field]:
        settings, chosen = self.settings, stacking(self.session)
        styles = {"colour": "Colour", "wiggles": "Wiggles", "both": "Both"}
        fields: list[Field] = [Choice("style", "Style", settings.style, styles)]
        if chosen:
            stages, tip = {"before": "Before", "after": "After"}, "Before or after conditioning"
            fields.insert(0, Choice("stage", "Conditioning", settings.stage, stages, tip=tip))
            if self.session.items.get(Gathers, chosen.gathers).domain == "offset":
                domains = {"offset": "Offset", "angle": "Angle"}
                fields.insert(0, Choice("domain", "Domain", settings.domain, domains))
        return fields

    def fields(self) -> list[Field]:
        return self.tools()
