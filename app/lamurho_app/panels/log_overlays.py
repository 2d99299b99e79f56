"""What lies over the logs and changes without a reload: zones, tops, the interval, the cursor."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtGui import QColor

from lamurho.data import Well
from lamurho.tie.tie import Tie
from lamurho.wells.tops import find_top
from lamurho_app.controllers.tops import drafted
from lamurho_app.models.parts import SelectedTop
from lamurho_app.models.session import Session
from lamurho_app.panels.layer_panel import zone_flags
from lamurho_app.panels.log_columns import Lane
from lamurho_app.widgets.fluid_bars import FluidBars
from lamurho_app.widgets.log_items import Bands
from lamurho_app.widgets.markers import Crosshair
from lamurho_app.widgets.plots import Plot
from lamurho_app.widgets.theme import faded
from lamurho_app.widgets.top_lines import CursorLevels, Level, TopLines


class Overlays:
    def __init__(self, session: Session, plot: Plot) -> None:
        self._session = session
        self.zones, self.interval = (plot.keep(Bands(), z) for z in (1.5, 6))
        self.tops: TopLines = plot.keep(TopLines(), 30)
        self.tests: FluidBars = plot.keep(FluidBars(gap=-10), 31)
        self.crosshair: Crosshair = plot.keep(Crosshair(), 40)
        self.cursors: CursorLevels = plot.keep(CursorLevels(), 40)

    def draw_zones(self, lanes: Sequence[Lane]) -> dict[str, str]:
        """Returns the colour of each zone, by name."""
        keys = {}
        self.zones.clear()
        for lane in lanes:
            heights = lane.scale.height_at(lane.logs.zoned.md)
            for zone, flags in zone_flags(self._session.zones, lane.logs.zoned.values):
                self.zones.add(lane.left, lane.strip, heights, flags, faded(zone.colour, 0.25))
                self.zones.add(lane.strip, lane.right, heights, flags, QColor(zone.colour))
                keys[zone.name] = zone.colour
        return keys

    def draw_tops(self, lanes: Sequence[Lane], flatten: str) -> None:
        self.tops.put([self._levels(lane, flatten) for lane in lanes])

    def draw_tests(self, lanes: Sequence[Lane]) -> None:
        bars = []
        for lane in lanes:
            for test in lane.logs.well.tests:
                top, base = lane.scale.height_at(np.array([test.top_md, test.base_md])).tolist()
                if np.isfinite(top + base):
                    bars.append((test, (lane.left, top), (lane.left, base)))
        self.tests.bars = bars
        self.tests.update()

    def _levels(self, lane: Lane, flatten: str) -> list[Level]:
        # From the session, not the picture, or a dropped top would jump back until that reloads.
        session, levels = self._session, []
        well, stored = drafted(session, lane.name), session.items.find(Well, lane.name)
        if not (well and stored):
            return []
        unit = session.unit("length")
        for top in well.tops:
            selected = session.selection == SelectedTop(well.name, top.name)
            selected |= find_top(stored, top.name) != top
            # A flattened axis tells no well's depth, so each states its own at the datum.
            stated = selected or top.name == flatten
            reading = f"{top.md / unit.factor:.1f} {unit.name} MD" * stated
            height = float(lane.scale.height_at(top.md))
            levels.append(Level(lane.left, lane.right, height, top.name, reading, selected))
        return levels

    def draw_interval(self, lanes: Sequence[Lane]) -> None:
        self.interval.clear()
        for lane in lanes:
            if (chosen := self._session.interval) and chosen.well == lane.name:
                md, colour = lane.logs.raw.md, faded("#ffd60a", 0.35)
                flags = (md >= chosen.top_md) & (md <= chosen.base_md)
                self.interval.add(lane.left, lane.right, lane.logs.height, flags, colour)

    def draw_cursor(self, lanes: Sequence[Lane]) -> None:
        """The session's time, where each tied well meets it."""
        cursor, levels = self._session.cursor, []
        for lane in lanes:
            tie = self._session.items.find(Tie, lane.name)
            if tie and cursor and cursor.twt is not None:
                height = float(lane.scale.height_at(tie.time_depth.depth_at(cursor.twt)))
                levels += [Level(lane.left, lane.right, height)] * bool(np.isfinite(height))
        alone = len(lanes) == 1
        self.crosshair.move_to(None, levels[0].height if alone and levels else None)
        self.cursors.put([] if alone else [levels])

    def draw_ruler(self, height: float) -> None:
        """Under the pointer the line runs straight, to compare wells by."""
        self.cursors.put([])
        self.crosshair.move_to(None, height)
