"""Log tracks of one or more wells, with their tops and zones."""

from typing import Any

import numpy as np
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from lamurho.data import Well
from lamurho.workflows.layers import layers_of
from lamurho_app.controllers.intervals import IntervalPicker
from lamurho_app.controllers.tops import TopTool
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.log_columns import Arrangement, Lane
from lamurho_app.panels.log_controls import AXES, LogControls
from lamurho_app.panels.log_headings import heading_rows
from lamurho_app.panels.log_overlays import Overlays
from lamurho_app.panels.log_readout import cursor_at
from lamurho_app.panels.logs_picture import LogsPicture, LogsSettings, load_logs
from lamurho_app.panels.scales import MILLISECONDS
from lamurho_app.panels.track_editing import TrackEditor
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Field
from lamurho_app.widgets.fluid_bars import fluid_keys
from lamurho_app.widgets.heading_mouse import HeadingMouse
from lamurho_app.widgets.theme import theme
from lamurho_app.widgets.tracks import TrackPlot

_AXIS_NAMES = {"md": "Measured depth", "tvdss": "Depth below datum", "twt": "Two-way time"}


class LogsPanel(Panel):
    title = "Well logs"
    Settings = LogsSettings
    reloads_on = ("items", "units", "well_name", "result_name", "filtered")
    arrangement: Arrangement

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas), TrackPlot(self.canvas)
        self.overlays, self.editor = Overlays(self.session, self.plot), TrackEditor(self)
        self.crosshair, self.controls = self.overlays.crosshair, LogControls(self)
        self.picker = IntervalPicker(self.session, self._locate, self.show_controls)
        self.top_tool = TopTool(self.commands, self.canvas, self._lane_at, self.show_controls)
        self.canvas.tools = [self.picker, self.top_tool]
        HeadingMouse(self.canvas, self.plot, *heading_rows(self))
        self.lanes: list[Lane] = []
        self._first, self._pixels, self._heights = 0, 0.0, (0.0, 1.0)
        self._selected: int | None = None
        self._resized = QTimer(self, singleShot=True, interval=0)
        self._resized.timeout.connect(self._follow_width)
        self.plot.vb.sigResized.connect(lambda _: self._resized.start())
        return self.canvas

    @property
    def wells(self) -> list[Well]:
        """Those on show, from left to right."""
        current, names = self.session.well, self.settings.others
        names = names if not current or current.name in names else (current.name, *names)
        found = (self.session.items.find(Well, name) for name in names)
        return [well for well in found if well and well.md.size > 1]

    def request(self) -> Request | str:
        session, current = self.session, self.session.well
        if current is None:
            return "Drop LAS files on the window, or choose File > Import, to see their logs."
        if not (wells := self.wells):
            return f"{current.name} has no logs. Drop its LAS file on the window."
        arguments = session.items, wells, self.settings, session.zone_attributes, session.band
        return lambda _: load_logs(*arguments)

    def draw(self, picture: LogsPicture) -> None:
        unit = MILLISECONDS if picture.axis == "twt" else self.session.unit("length")
        flattened = picture.flatten and f"{AXES[picture.axis]} below {picture.flatten}"
        self.plot.y_axis.name(flattened or _AXIS_NAMES[picture.axis], unit)
        self.editor.notice([logs.well for logs in picture.wells])
        self.arrangement = Arrangement(picture, self.session.unit)
        self._arrange(reveal=True)

    def _arrange(self, reveal: bool = False) -> None:
        arrangement, zoom = self.arrangement, self._zoom()
        self._pixels, self._selected = self.plot.vb.width(), self.editor.selected
        arrangement.fit(self._pixels, self._first, self._selected, reveal)
        self._first, self.lanes = next(iter(arrangement.shown), 0), arrangement.lanes
        self._heights = self._extent(self.picture)
        self.plot.set_columns(arrangement.columns, self._heights)
        # A zoom holds the same rock in view through a change of tracks, axis or datum.
        if lane := next((lane for lane in self.lanes if lane.name in zoom), None):
            self.plot.vb.setYRange(*lane.scale.height_at(np.array(zoom[lane.name])), padding=0)
        self.overlays.draw_tests(self.lanes)
        for topic in ("draft", "interval", "selection"):
            self.react(topic)

    def _zoom(self) -> dict[str, list[float]]:
        """The measured depths at the view's edges in each well, unless it shows everything."""
        edges = self.plot.viewRange()[1]
        lanes = [] if np.allclose(edges, self._heights) else self.lanes
        return {lane.name: [lane.scale.md_at(edge) for edge in edges] for lane in lanes}

    def _extent(self, picture: LogsPicture) -> tuple[float, float]:
        heights, source = [], self.session.source()
        window = next((layer.volume.time for layer in layers_of(source).values()), None)
        for logs in picture.wells:
            absent = np.full(logs.height.shape, np.nan)
            wanted = np.isfinite([absent, *logs.raw.values.values()]).any(axis=0)
            if self.settings.in_window and window:
                within = wanted & window.holds(logs.raw.twt)
                wanted = within if within.sum() > 1 else wanted
            heights.append(logs.height[wanted] if wanted.sum() > 1 else logs.height)
        return min(h[0] for h in heights), max(h[-1] for h in heights)

    def _follow_width(self) -> None:
        if self.picture is not None and self.plot.vb.width() != self._pixels:
            self._arrange()
            self.bar.show_fields(self.tools())

    def page(self, step: int) -> None:
        """Move along the tracks by one, where not all have room."""
        if self.picture is not None and (wanted := self.arrangement.wanted):
            before, index = self.arrangement.shown, wanted.index(self._first) + step
            # A wide track may need more than one to make way.
            while 0 <= index < len(wanted) and self.arrangement.shown == before:
                self._first, index = wanted[index], index + step
                self._arrange()
            self.show_controls()

    def _lane_at(self, x: float) -> Lane:
        return self.arrangement.lane_at(x)

    def _locate(self, start: Pointer, height: float) -> tuple[str, float]:
        lane = self._lane_at(start.x)
        return lane.name, lane.scale.md_at(height)

    def _say(self, keys: dict[str, str]) -> None:
        shown, wanted = self.arrangement.shown, self.arrangement.wanted
        if any(t.label.endswith("*") for column in self.plot.columns for t in column.traces):
            keys["* predicted"] = theme().warning
        title = "" if wanted else "No track has a curve to show. Add one from the tool bar."
        if shown != wanted:
            title = f"Room for {len(shown)} of {len(wanted)} tracks"
        verdict = self.session.verdict(zone for zone in self.session.zones if zone.name in keys)
        keys |= fluid_keys(test for test, *_ in self.overlays.tests.bars)
        self.caption.say(title, list(keys.items()), self.picture.note, verdict)

    def react(self, topic: str) -> None:
        lanes, selected = self.lanes, self.editor.selected
        if topic in ("draft", "axes"):
            if not set(self.session.zone_attributes) <= set(self.picture.asked):
                self.reload()
            self._say(self.overlays.draw_zones(lanes))
            self.overlays.draw_tops(lanes, self.picture.flatten)
        elif topic == "selection" and selected != self._selected:
            self._arrange(reveal=True)
            self.bar.show_fields(self.tools())
        elif topic == "selection":
            self.plot.mark_selected([a.tracks[selected] for a in lanes if selected in a.tracks])
            self.overlays.draw_tops(lanes, self.picture.flatten)
        elif topic == "interval":
            self.overlays.draw_interval(lanes)
        elif topic == "cursor":
            self.overlays.draw_cursor(lanes)

    def hover(self, pointer: Pointer) -> None:
        lane = self._lane_at(pointer.x)
        self.session.set("cursor", cursor_at(self.session, self.picture, lane, pointer))
        self.overlays.draw_ruler(pointer.y)

    def tools(self) -> list[Field]:
        return self.controls.tools()

    def fields(self) -> list[Field]:
        return self.controls.fields()

    def edited(self, name: str, value: Any) -> None:
        if action := self.controls.actions().get(name):
            action(value)
        else:
            super().edited(name, value)

    def show_controls(self) -> None:
        super().show_controls()
        if self.editor.selected is not None:  # its sheet shows ranges that come with the picture
            self.session.changed.emit("selection")

    def retire(self) -> None:
        super().retire()
        if self.editor.selected is not None:
            self.session.set("selection", None)
