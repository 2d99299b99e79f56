"""A synthetic angle gather for each fluid case, side by side on one scale."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from lamurho.data import Array, Axis
from lamurho.project import Snapshot
from lamurho.workflows.rocks.avo_model import AvoModel
from lamurho.workflows.rocks.earth import Column, Earth
from lamurho_app.models.places import Cursor
from lamurho_app.panels.rocks.avo_base import AvoPanel, change_model, wavelet_fields
from lamurho_app.panels.scales import DEGREES, MILLISECONDS, round_reach
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Check, Field, note
from lamurho_app.widgets.images import ColourBar, Picture, colour_table, coloured, edges
from lamurho_app.widgets.log_items import Wiggles
from lamurho_app.widgets.plots import Plot, plate, shown

# Each gather has a unit of the horizontal axis, and its angles take this much of it.
_LEFT, _WIDTH = 0.06, 0.88
_INK = "#222222"
_SNAP_PIXELS = 5


@dataclass(frozen=True)
class GatherSettings:
    wiggles: bool = True


@dataclass(frozen=True, eq=False)
class GathersPicture:
    earth: Earth
    model: AvoModel
    time: Axis
    gathers: dict[str, Array]
    title: str


class _Gather(Picture):
    """An image with wiggles over it. A slider moves one case, and the others are left alone."""

    def __init__(self) -> None:
        super().__init__()
        self._traces: Array | None = None
        self._style: object = None
        self._wiggles: Wiggles | None = None

    def show_gather(
        self, traces: Array, across: Axis, time: Axis, reach: float, wiggles: bool
    ) -> None:
        if traces is self._traces and (reach, wiggles) == self._style:
            return
        self._traces, self._style, self._wiggles = traces, (reach, wiggles), None
        if wiggles:  # in the image's own coordinates, where a pixel is a sample
            swing = 2.4 * np.clip(traces[2::4, ::2] / reach, -1, 1)
            centres, samples = (np.arange(axis.count) + 0.5 for axis in (across, time))
            self._wiggles = Wiggles(centres[2::4], swing, samples[::2], _INK)
        self.put_on(coloured(traces, colour_table("seismic"), (-reach, reach)), across, time)

    def paint(self, painter: QPainter, *arguments: Any) -> None:
        super().paint(painter, *arguments)
        if self._wiggles:
            self._wiggles.paint(painter)


class CaseGathersPanel(AvoPanel):
    title = "Synthetic gathers"
    Settings = GatherSettings

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, columns=2)
        self.plot, self.colour_bar = Plot(self.canvas, down=True), ColourBar(self.canvas)
        self.plot.vb.setMouseEnabled(x=False)
        self._images: list[_Gather] = []
        self._reach = 0.0
        self._labelled: object = None
        self._labels: list = []
        self.canvas.clicked = self._clicked
        return self.canvas

    @staticmethod
    def load(items: Snapshot, earth: Earth, model: AvoModel) -> GathersPicture:
        time = earth.window()
        gathers = earth.gathers(model.angles.values, model.pulse(items), time)
        timing = "tied" if earth.tied else "not tied"
        return GathersPicture(earth, model, time, gathers, f"{model.pulse_name(items)}, {timing}")

    def draw(self, picture: GathersPicture) -> None:
        plot, time, earth, angles = self.plot, picture.time, picture.earth, picture.model.angles
        columns, critical = list(earth.columns.values()), earth.first_critical(time)
        # Amplitudes soar near a critical angle, and would leave no colour for the rest.
        calm = np.array(list(picture.gathers.values()))[:, angles.values <= 0.85 * critical]
        reach = round_reach(np.nanmax(np.abs(calm), initial=0))
        plot.wipe()
        self._label(columns, time, angles.last)
        if reach != self._reach:
            self._reach = reach
            self.colour_bar.describe(colour_table("seismic"), (-reach, reach), "Reflectivity")
        for index, (column, image) in enumerate(zip(columns, self._images, strict=True)):
            across = Axis(index + _LEFT, _WIDTH / (angles.count - 1), angles.count)
            image.show_gather(
                picture.gathers[column.name], across, time, reach, self.settings.wiggles
            )
            for twt in column.time_depth.time_at(np.array(earth.interval)):
                plot.line(edges(across), (twt, twt), column.colour, 2)
            if not isinstance(chosen := picture.model.interface, str):
                plot.line(edges(across), [column.time_depth.time_at(chosen)] * 2, _INK, 1.2, True)
        warning = f"A bed is past critical from {critical:.0f}°" * (critical < angles.last)
        doubt = earth.doubt(*earth.time_depth.depth_at(time.values[[0, -1]]))
        self.caption.say(picture.title, warning=". ".join(filter(None, (warning, doubt))))

    def _label(self, columns: Sequence[Column], time: Axis, most_angle: float) -> None:
        """Only when they change, as text is slow to lay out."""
        plot, state = self.plot, ([(c.name, c.colour) for c in columns], time, most_angle)
        if state == self._labelled:
            return
        for item in (*self._images, *self._labels):
            plot.vb.removeItem(item)
        self._labelled, self._images = state, [plot.keep(_Gather()) for _ in columns]
        self._labels = [plot.keep(plate(c.name, (0.5, 0), c.colour), 30) for c in columns]
        top = time.first - 0.13 * time.count
        for index, label in enumerate(self._labels):
            label.setPos(index + 0.5, top)
        plot.x_axis.setTicks(
            [
                [
                    (index + _LEFT + _WIDTH * angle / most_angle, f"{angle:g}")
                    for index in range(len(columns))
                    for angle in (0, 10 * (most_angle // 20) or 5)
                ]
            ]
        )
        plot.x_axis.name(f"Angle, 0 to {most_angle:g} in each", DEGREES)
        plot.y_axis.name("Two-way time", MILLISECONDS)
        plot.frame((0, len(columns)), (top, time.last))

    def _under(self, pointer: Pointer) -> Column | None:
        columns = list(self.picture.earth.columns.values()) if self.picture else []
        over = pointer.view is self.plot.vb and 0 <= pointer.x < len(columns)
        return columns[int(pointer.x)] if over else None

    def _clicked(self, pointer: Pointer) -> None:
        if column := self._under(pointer):
            ends = column.time_depth.time_at(np.array(self.picture.earth.interval))
            away = np.abs(ends - pointer.y) / pointer.pixel[1]
            depth = round(float(column.time_depth.depth_at(pointer.y)), 1)
            near = ("top", "base")[away.argmin()]
            change_model(self.session, interface=near if away.min() < _SNAP_PIXELS else depth)

    def hover(self, pointer: Pointer) -> None:
        picture, cursor = self.picture, None
        if column := self._under(pointer):
            angles = picture.model.angles
            trace = angles.nearest((pointer.x % 1 - _LEFT) / _WIDTH * angles.last)
            value = picture.gathers[column.name][trace, picture.time.nearest(pointer.y)]
            md = shown(float(column.time_depth.depth_at(pointer.y)), self.session.unit("length"), 5)
            place = f"{angles.values[trace]:g}°   {pointer.y:.0f} ms   MD {md}"
            cursor = Cursor(f"{column.name}   {place}   {shown(value)}")
        self.session.set("cursor", cursor)

    def fields(self) -> list[Field]:
        return [
            *wavelet_fields(self.session),
            Check("wiggles", "Wiggles", self.settings.wiggles),
            note("Coloured lines mark the interval. Click a gather for the AVO curves there."),
        ]
