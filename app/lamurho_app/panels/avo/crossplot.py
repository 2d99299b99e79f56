"""Gradient against intercept, with the classes, the background trend and zones."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.avo.attributes import noise_slope
from lamurho.avo.background import CLASSES
from lamurho.data import Array, Axis
from lamurho.project import Snapshot
from lamurho.project.avo import Avo
from lamurho.workflows.avo.agreement import agreement
from lamurho.workflows.avo.at_wells import wells_avo
from lamurho.workflows.avo.attributes import AXES
from lamurho_app.controllers.polygons import PolygonDrawer, PolygonEditor
from lamurho_app.models.places import Cursor
from lamurho_app.models.samples import thinned
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.zones.controls import GESTURES
from lamurho_app.panels.zones.plotting import density_image, draw_cursor, draw_zones
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.dots import Dots
from lamurho_app.widgets.fields import Check, Field, IconButton, heading, note
from lamurho_app.widgets.images import Picture, channels, coloured, edges
from lamurho_app.widgets.markers import Crosshair
from lamurho_app.widgets.plots import Plot, shown, span
from lamurho_app.widgets.shapes import Polygons
from lamurho_app.widgets.theme import theme

_BINS, _FINER = 180, 3
_FEW = 700
_POOR_CORRELATION = 0.5
_SHOWN = {"classes": "Classes", "wells": "Wells"}


@dataclass(frozen=True)
class AvoCrossplotSettings:
    classes: bool = True
    wells: bool = True


@dataclass(frozen=True, eq=False)
class AvoCloud:
    """``counts`` bins the samples in the fit's window; ``regions`` classes a finer grid."""

    avo: Avo
    bins: tuple[Axis, Axis]
    counts: Array
    grid: tuple[Axis, Axis]
    regions: Array
    wells: list[tuple[Array, Array]]
    agreement: tuple[float, ...] | None
    #: The samples themselves, if they are too few to have a density.
    few: list[tuple[Array, Array]]


def _load(items: Snapshot, avo: Avo) -> AvoCloud:
    window = avo.intercept.time.between(*avo.window_ms)
    a, b = (values[..., window].ravel() for values in thinned(avo, AXES).values())
    reach = [max(np.abs(span(values, 0.02, 0.1))) for values in (a, b)]
    reach[1] = max(reach[1], 1.6 * avo.background.threshold * avo.background.scatter)
    bins, grid = (
        [Axis(-most + most / count, 2 * most / count, count) for most in reach]
        for count in (_BINS, _BINS * _FINER)
    )
    seen = (np.abs(a) < reach[0]) & (np.abs(b) < reach[1])
    column, row = (
        np.rint(axis.position(values[seen])).astype(int).clip(0, _BINS - 1)
        for axis, values in zip(bins, (a, b), strict=True)
    )
    counts = np.bincount(column * _BINS + row, minlength=_BINS**2).reshape(_BINS, _BINS)
    regions = avo.background.classes(*np.meshgrid(grid[0].values, grid[1].values, indexing="ij"))
    logs, few = wells_avo(items, avo), [(a, b)] * (a.size < _FEW)
    wells = [(log.terms["intercept"][window], log.terms["gradient"][window]) for log in logs]
    return AvoCloud(
        avo,
        (bins[0], bins[1]),
        counts,
        (grid[0], grid[1]),
        regions,
        wells,
        agreement(avo, logs),
        few,
    )


class AvoCrossplotPanel(Panel):
    title = "AVO crossplot"
    Settings = AvoCrossplotSettings
    reloads_on = ("items", "avo", "steps")

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas), Plot(self.canvas)
        self.caption.most_lines = 5
        self.plot.x_axis.name("Intercept A")
        self.plot.y_axis.name("Gradient B")
        self.regions, self.density = self.plot.keep(Picture()), self.plot.keep(Picture(), 1)
        self.dots, self.polygons = Dots(self.plot), self.plot.keep(Polygons(), 10)
        self.crosshair = self.plot.keep(Crosshair(), 20)
        self.drawer = PolygonDrawer(self.commands, self.show_controls)
        self.canvas.tools = [self.drawer, PolygonEditor(self.commands, lambda: AXES)]
        return self.canvas

    def request(self) -> Request | str:
        items, avo = self.session.items, self.session.avo
        return avo if isinstance(avo, str) else lambda _: _load(items, avo)

    def draw(self, picture: AvoCloud) -> None:
        plot, avo, (across, up) = self.plot, picture.avo, map(edges, picture.bins)
        plot.wipe()
        plot.frame(across, up)
        self.density.put_on(density_image(picture.counts, theme().text, 35, 190), *picture.bins)
        self.density.setVisible(not picture.few)
        self.regions.setVisible(self.settings.classes)
        if self.settings.classes:
            self._draw_classes(picture)
        plot.line(across, (0, 0), theme().border, z=2)
        plot.line((0, 0), up, theme().border, z=2)
        trend, noise = avo.background.slope, noise_slope(avo.angles, avo.terms)
        plot.line(across, np.multiply(across, trend), theme().accent, 1.8, z=7)
        plot.line(across, np.multiply(across, noise), theme().warning, 1.2, dashed=True, z=7)
        wells = picture.wells if self.settings.wells else []
        clouds = (picture.few, theme().text), (wells, theme().nth(2))
        self.dots.put([(a, b, colour) for pairs, colour in clouds for a, b in pairs])
        about, caveats = "Wells, modelled", [self.session.caveat(avo, "gradient")]
        if fit := picture.agreement:
            about += ": r {:.2f} (A), {:.2f} (B), {:.2f} (fluid factor)".format(*fit)
            caveats += ["The wells confirm the gradient poorly"] * (
                min(fit[1:]) < _POOR_CORRELATION
            )
        keys = [
            (f"Trend B = {trend:.2f} A", theme().accent),
            (f"Noise alone makes a trend: {noise:.1f} A", theme().warning),
            *[(about, theme().nth(2))] * bool(wells),
        ]
        title = "{}, {:g}–{:g} ms".format(avo.name, *avo.window_ms)
        self.caption.say(title, keys, ". ".join(filter(None, caveats)))
        self.session.set("axes", AXES)
        self.react("draft")

    def _draw_classes(self, picture: AvoCloud) -> None:
        table = np.array([channels(c, 0.24 * bool(n)) for n, (_, c) in enumerate(CLASSES)])
        self.regions.put_on(coloured(picture.regions, table, (0, len(table))), *picture.grid)
        for index, (label, _) in list(enumerate(CLASSES))[1:]:
            columns, rows = np.nonzero(picture.regions == index)
            if columns.size > picture.regions.size / 400:
                # Classes IIp and II are narrow, so their labels stand at different heights.
                share = {"Class II": 70, "Class IIp": 20}.get(label, 50)
                row = int(np.percentile(rows, share, method="nearest"))
                x = picture.grid[0].values[columns[rows == row]].mean()
                text = label.removeprefix("Class ")
                self.plot.text(text, x, picture.grid[1].values[row], (0.5, 0.5))

    def react(self, topic: str) -> None:
        if topic in ("draft", "selection"):
            draw_zones(self.polygons, self.session, AXES)
        elif topic == "cursor":
            draw_cursor(self.crosshair, self.session, AXES)

    def hover(self, pointer: Pointer) -> None:
        index = self.picture.avo.background.classes(np.array(pointer.x), np.array(pointer.y))
        text = f"A {shown(pointer.x)}   B {shown(pointer.y)}   {CLASSES[int(index)][0]}"
        self.session.set("cursor", Cursor(text) if pointer.view is self.plot.vb else None)

    def _shown(self) -> list[Field]:
        return [Check(name, text, getattr(self.settings, name)) for name, text in _SHOWN.items()]

    def tools(self) -> list[Field]:
        ready, active = self.picture is not None, self.drawer.active
        draw = IconButton(
            "draw", "Draw zone", active, "vector-polygon", True, tip=GESTURES, enabled=ready
        )
        return [draw, *self._shown()]

    def fields(self) -> list[Field]:
        return [*self._shown(), heading("Zones"), note(GESTURES)]

    def edited(self, name: str, value: Any) -> None:
        self.drawer.cancel()
        if name != "draw":
            super().edited(name, value)
        elif value and self.picture:
            self.drawer.start(AXES)
            self.canvas.setFocus()
