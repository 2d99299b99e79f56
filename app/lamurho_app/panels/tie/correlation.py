"""How a tie's correlation changes with its shift, and from trace to trace."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from lamurho.data import Array, Axis, Well
from lamurho.project import Snapshot
from lamurho.tie.automatic import correlation_map
from lamurho.tie.shifts import Scan
from lamurho.tie.site import SEARCH_TRACES
from lamurho.workflows.tie_views import TieView
from lamurho_app.controllers.tying import commit_tie
from lamurho_app.models.places import Cursor
from lamurho_app.panels.scales import MILLISECONDS
from lamurho_app.panels.tie.base import TieViewPanel
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Field, note
from lamurho_app.widgets.images import ColourBar, Picture, colour_table, coloured, edges
from lamurho_app.widgets.plots import Plot, span
from lamurho_app.widgets.theme import theme

_REACH_MS = 60.0
_OFFSETS = Axis(-SEARCH_TRACES, 1, 2 * SEARCH_TRACES + 1)


class CorrelationPanel(TieViewPanel):
    title = "Cross-correlation"

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas), Plot(self.canvas)
        self.plot.x_axis.name("Further shift", MILLISECONDS)
        self.plot.y_axis.name("Correlation")
        self.plot.frame((-_REACH_MS, _REACH_MS), (-1.02, 1.02))
        self.canvas.clicked = self._clicked
        return self.canvas

    def show_tie(self, view: TieView) -> None:
        self._scan = scan = Scan.of(view.match, view.wavelets, _REACH_MS)
        plot, fit = self.plot, scan.fit(free_phase=False)
        plot.wipe()
        plot.line([0, 0, np.nan, -_REACH_MS, _REACH_MS], [-1, 1, np.nan, 0, 0], theme().border, z=0)
        plot.line(scan.lags, scan.fit(free_phase=True), theme().muted, dashed=True)
        for index, row in enumerate(scan.correlation.real):
            plot.line(scan.lags, row, theme().nth(index))
        self.caption.say(f"Peak {fit.max():.2f} at {scan.lags[fit.argmax()]:+.1f} ms")

    def _clicked(self, pointer: Pointer) -> None:
        if self.picture and pointer.button == Qt.MouseButton.LeftButton:
            scan, tie = self._scan, self.stored.tie
            fit = np.where(np.abs(scan.lags - pointer.x) < 6, scan.fit(free_phase=False), -np.inf)
            if np.isfinite(fit).any():
                commit_tie(
                    self.commands,
                    replace(tie, shift_ms=tie.shift_ms + scan.lags[fit.argmax()]),
                    "Shift",
                )

    def hover(self, pointer: Pointer) -> None:
        fit = np.interp(pointer.x, self._scan.lags, self._scan.fit(free_phase=False))
        self.session.set(
            "cursor",
            Cursor(f"{pointer.x:+.1f} ms   correlation {fit:.2f}   Click a peak to shift there"),
        )

    def fields(self) -> list[Field]:
        return [
            note(
                "A line for each stack. The dashed one is the best mean that any phase reaches. "
                "Click a peak to shift there."
            )
        ]


class NearbyTracesPanel(TieViewPanel):
    title = "Nearby traces"

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas, columns=2), Plot(self.canvas)
        self.image, self.colour_bar = self.plot.keep(Picture(smooth=False)), ColourBar(self.canvas)
        self.plot.x_axis.name("Crosslines away")
        self.plot.y_axis.name("Inlines away")
        self.plot.frame(edges(_OFFSETS), edges(_OFFSETS))
        self.canvas.clicked = self._clicked
        return self.canvas

    @staticmethod
    def extras(items: Snapshot, well: Well, view: TieView) -> Array:
        return correlation_map(view.site, view.tie, view.wavelets, SEARCH_TRACES)

    def react(self, topic: str) -> None:
        """The map is of the stored tie: it is too slow to follow a drag."""

    def show_tie(self, view: TieView) -> None:
        fit, (row, column) = self.picture[1], self.stored.tie.offset
        table, levels = colour_table("viridis"), span(fit, 0, 0.02)
        self.image.put_on(coloured(fit.T, table, levels), _OFFSETS, _OFFSETS)
        self.colour_bar.describe(table, levels, "Correlation")
        self.plot.wipe()
        square = np.array([[-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1]]) / 2
        self.plot.line(column + square[0], row + square[1], theme().error, 2)
        self.caption.say("Click a trace to tie to it")

    def _fit_at(self, pointer: Pointer) -> float:
        inside = (
            pointer.view is self.plot.vb and _OFFSETS.holds(pointer.x) and _OFFSETS.holds(pointer.y)
        )
        return (
            float(self.picture[1][_OFFSETS.nearest(pointer.y), _OFFSETS.nearest(pointer.x)])
            if inside
            else np.nan
        )

    def _clicked(self, pointer: Pointer) -> None:
        if (
            self.picture
            and pointer.button == Qt.MouseButton.LeftButton
            and np.isfinite(self._fit_at(pointer))
        ):
            tie = replace(self.stored.tie, offset=(round(pointer.y), round(pointer.x)))
            commit_tie(self.commands, tie, "Choose the trace of")

    def hover(self, pointer: Pointer) -> None:
        fit = self._fit_at(pointer)
        self.session.set("cursor", Cursor(f"Correlation {fit:.2f}") if np.isfinite(fit) else None)
