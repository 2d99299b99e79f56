"""Check-shot time less sonic time, and the line that corrects the sonic."""

from typing import Any

import numpy as np
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from lamurho.data import Well
from lamurho.tie.calibration import Drift, calibrate
from lamurho.tie.tie import Tie
from lamurho.workflows.tying import calibrated_tie
from lamurho_app.controllers.tying import DriftEditor
from lamurho_app.models.places import Cursor
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.scales import MILLISECONDS
from lamurho_app.widgets.canvas import Pointer, pg
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Field, note
from lamurho_app.widgets.plots import Plot, pen, shown, span
from lamurho_app.widgets.theme import theme

_GESTURES = (
    "Click a level to switch it off. Drag a knee; double-click adds one, right-click removes it"
)


class DriftPanel(Panel):
    title = "Drift"
    reloads_on = ("items", "units", "well_name")

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas), Plot(self.canvas, down=True)
        self.plot.x_axis.name("Shot − sonic", MILLISECONDS)
        self.canvas.tools = [DriftEditor(self.commands, lambda: self.picture)]
        self._framed: Any = None
        return self.canvas

    def request(self) -> Request | str:
        items, well = self.session.items, self.session.well
        if well is None or well.checkshots is None:
            return "Import check-shots to see the drift, or hang the sonic under This well."

        def load(_: Any) -> tuple[Well, Tie, Drift | None]:
            tie = items.find(Tie, well.name) or calibrated_tie(items, well)
            return well, tie, calibrate(well, tie.calibration)[1]

        return load

    def draw(self, picture: tuple[Well, Tie, Drift]) -> None:
        (well, tie, drift), plot, colours = picture, self.plot, theme()
        off = np.isin(np.arange(drift.levels_md.size), tie.calibration.skipped)
        plot.wipe()
        plot.y_axis.name("Measured depth", self.session.unit("length"))
        plot.line(drift.knees_ms, drift.knees_md, colours.accent, 1.6)
        knees = pg.ScatterPlotItem(
            drift.knees_ms,
            drift.knees_md,
            size=10,
            symbol="s",
            pen=pen(colours.accent),
            brush=QColor(colours.surface),
        )
        plot.draw(knees, 6)
        for chosen, symbol, size, colour in (
            (~off, "o", 5, colours.text),
            (off, "x", 9, colours.error),
        ):
            levels = drift.levels_ms[chosen], drift.levels_md[chosen]
            plot.draw(
                pg.ScatterPlotItem(
                    *levels, size=size, symbol=symbol, pen=None, brush=QColor(colour)
                ),
                7,
            )
        # Switching a level off moves the zero; the view holds still until the well changes.
        if self._framed is not well.checkshots:
            self._framed, sonic = well.checkshots, well.md[np.isfinite(well.log("vp"))]
            beside = (drift.levels_md >= sonic[0]) & (drift.levels_md <= sonic[-1])
            low, high = span(np.append(drift.levels_ms[beside], drift.knees_ms), 0, 0.1)
            plot.frame(
                (low - 1.5, high + 1.5),
                span(np.append(drift.levels_md[beside], drift.knees_md), 0, 0.06),
            )
        self.caption.say(f"{(~off).sum()} levels" + f", {off.sum()} off" * bool(off.any()))

    def react(self, topic: str) -> None:
        if topic == "draft":
            (well, tie, drift), draft = self.picture, self.session.draft
            if isinstance(draft, Tie) and draft.calibration != tie.calibration:
                self.draw((well, draft, calibrate(well, draft.calibration)[1] or drift))
            elif draft is None and not self.loading:
                self.draw(self.picture)

    def hover(self, pointer: Pointer) -> None:
        md = shown(pointer.y, self.session.unit("length"), 4)
        self.session.set("cursor", Cursor(f"MD {md}   {pointer.x:+.1f} ms   {_GESTURES}"))

    def fields(self) -> list[Field]:
        return [
            note(f"{_GESTURES}. Between knees the drift is a straight line, fitted to the levels.")
        ]
