"""The tie of one well: logs, reflectivity, and each stack's synthetic beside its seismic."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from PySide6.QtWidgets import QGraphicsItem, QWidget

from lamurho.data import Array, Well
from lamurho.project import Snapshot
from lamurho.tie import wavelets
from lamurho.tie.automatic import correlations
from lamurho.tie.quality import FLAGGED_VELOCITY_CHANGE, TieQuality, velocity_change
from lamurho.tie.shifts import synthetics
from lamurho.workflows.tie_views import TieView, horizon_crossings
from lamurho.workflows.tying import tie_quality
from lamurho.workflows.well_values import logged, meanings, predicted
from lamurho_app.controllers.tying import TieDragger, rotate_phase
from lamurho_app.models.places import Cursor
from lamurho_app.panels.log_tracks import GAMMA, CurveStyle, limits_of, traces_of
from lamurho_app.panels.scales import DEGREES, MILLISECONDS, PERCENT
from lamurho_app.panels.tie.base import TieViewPanel
from lamurho_app.panels.wells import choose_well, well_field
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Field, IconButton, Slider, note
from lamurho_app.widgets.log_items import Bands, Wiggles
from lamurho_app.widgets.markers import Crosshair, TopMarks
from lamurho_app.widgets.plots import shown
from lamurho_app.widgets.theme import faded, theme
from lamurho_app.widgets.tracks import Column, Trace, TrackPlot
from lamurho_app.workers import Latest

_LOGS = (GAMMA, CurveStyle("zp", colour="0"), CurveStyle("vp_vs", colour="2"))
_COPIES, _NEIGHBOURS = 3, (-2, -1, 0, 1, 2)
_VELOCITY_WINDOW_M = 30.0
GESTURES = (
    "Drag a synthetic to shift it. To stretch, click to pin the events that fit, then drag another "
    "to its place; right-click removes a pin. Drag an end of the window on the seismic to move it."
)


@dataclass(frozen=True, eq=False)
class _Extras:
    logs: dict[str, tuple[Array, Array]]  # values, and which are predicted
    horizons: list[tuple[str, float]]
    seismic: Array  # (neighbour, stack, sample)


class TiePanel(TieViewPanel):
    title = "Tie"

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas, lines=2), TrackPlot(self.canvas)
        self.crosshair = self.plot.keep(Crosshair(), 40)
        self.dragger = TieDragger(
            self.commands, lambda: self.stored, self._on_synthetic, self.show_controls
        )
        self.canvas.tools = [self.dragger]
        self._judge = Latest(self.session.workers)
        self._quality: TieQuality | None = None
        self._seismic: list[Any] = []
        self.first_synthetic = 0
        return self.canvas

    @staticmethod
    def extras(items: Snapshot, well: Well, view: TieView) -> _Extras:
        logs = {
            style.name: (logged(well, style.name), predicted(well, style.name)) for style in _LOGS
        }
        row, column = view.tie.offset
        beside = [
            view.site.traces(replace(view.tie, offset=(row, column + n))) for n in _NEIGHBOURS
        ]
        return _Extras(logs, horizon_crossings(items, well, view.tie), np.array(beside))

    def _on_synthetic(self, x: float) -> bool:
        index = self.plot.column_at(x) - self.first_synthetic
        return 0 <= index < 2 * len(self.stored.wavelets) and index % 2 == 0

    def draw(self, picture: Any) -> None:
        self._quality, items, view, plot = None, self.session.items, self.stored, self.plot
        super().draw(picture)
        # The seismic stays put during a drag, so it is drawn once and cached.
        for item in self._seismic:
            plot.vb.removeItem(item)
        self._seismic = []
        for stack, gain in enumerate(self._gains()):
            left, right = plot.edges[self.first_synthetic + 2 * stack + 1 :][:2]
            centres = np.linspace(left, right, len(_NEIGHBOURS) + 2)[1:-1]
            wiggles = Wiggles(
                centres, picture[1].seismic[:, stack] * gain, view.match.time.values, theme().text
            )
            wiggles.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
            self._seismic.append(plot.keep(wiggles, 3))
        self._judge.abandon()
        if not view.caveat:
            self._judge.request(
                lambda _: tie_quality(items, view.site.well), self._judged, lambda error: None
            )

    def _judged(self, quality: TieQuality) -> None:
        self._quality = quality
        if self.picture and not self.session.trials:
            self._say(self.stored)

    def _gains(self) -> Array:
        match = self.stored.match
        return 0.27 / (np.percentile(np.abs(match.seismic[:, match.used]), 99, axis=1) + 1e-30)

    def _log_columns(self, view: TieView) -> list[Column]:
        well, columns = view.site.well, []
        known, twt = meanings([well]), view.tie.time_depth.time_at(well.md)
        tied = (well.md >= view.site.log.md[0]) & (well.md <= view.site.log.md[-1])
        for style in _LOGS:
            values, guessed = self.picture[1].logs[style.name]
            if np.isfinite(values).any():
                label = "GR" if style is GAMMA else known[style.name].label
                unit = self.session.unit(known[style.name])
                limits = limits_of(style, [values[tied]], unit)
                columns.append(
                    Column(traces_of(style, label, unit, limits, twt, values, guessed), 0.85)
                )
        series = np.where(view.match.logged, view.match.reflectivity[0], np.nan)
        reach = float(f"{np.nanmax(np.abs(series)) * 1.1 + 1e-3:.1g}")
        sticks = np.column_stack([0 * series, series, 0 * series]).ravel()
        reflectivity = Trace(
            "Refl.", view.match.time.values.repeat(3), sticks, -reach, reach, theme().text
        )
        return [*columns, Column([reflectivity], 0.85)]

    def show_tie(self, view: TieView) -> None:
        match, plot, colours, well = view.match, self.plot, theme(), view.site.well
        curve, time, columns = view.tie.time_depth, match.time.values, self._log_columns(view)
        first = self.first_synthetic = len(columns)
        for name, fit in zip(
            view.site.stacks.names, correlations(match, view.wavelets), strict=True
        ):
            lines = [("Synthetic", colours.accent), (f"r = {fit:.2f}", colours.text)]
            columns.append(Column(width=0.9, group=name, lines=lines))
            columns.append(
                Column(width=1.2, group=name, lines=[("Seismic", colours.text), ("", colours.text)])
            )
        change, twt = velocity_change(well, curve, _VELOCITY_WINDOW_M), curve.time_at(well.md)
        columns.append(Column([Trace("ΔVp", twt, change, -0.2, 0.2, colours.text, PERCENT)], 0.85))
        plot.y_axis.name("Two-way time", MILLISECONDS)
        plot.set_columns(columns, self._extent())

        made = (
            np.where(match.logged, synthetics(match, view.wavelets), np.nan)
            * self._gains()[:, None]
        )
        for stack, synthetic in enumerate(made):
            left, right = plot.edges[first + 2 * stack :][:2]
            centres = np.linspace(left, right, _COPIES + 2)[1:-1]
            plot.draw(Wiggles(centres, synthetic[None], time, colours.accent), 3)
        (left, right), bands = plot.edges[[first, -2]], plot.draw(Bands(), 6)
        bands.add(left, right, time, ~match.used, faded(colours.surface, 0.6))
        self.flagged = (np.abs(change) > FLAGGED_VELOCITY_CHANGE) & np.interp(
            twt, time, match.logged, 0, 0
        ).astype(bool)
        bands.add(right, plot.edges[-1], twt, self.flagged, faded(colours.error, 0.4))

        tops = [(top.name, 0.0, float(curve.time_at(top.md))) for top in well.tops]
        horizons = [(name, right - 1.2, when) for name, when in self.picture[1].horizons]
        for marks, span, colour in (
            (tops, (0, plot.edges[first + 1]), colours.series[1]),
            (horizons, (plot.edges[first + 1], right), colours.good),
        ):
            for *_, when in marks:
                plot.line(span, [when, when], colour, z=7)
            plot.draw(TopMarks(marks, tick=0, colour=colour), 30)
        for md, _ in view.tie.pins:
            plot.line(
                [left, plot.edges[-1]], [curve.time_at(md)] * 2, colours.series[3], dashed=True, z=8
            )
        self._say(view)

    def _extent(self) -> tuple[float, float]:
        """Where the unshifted logs are, so that no edit of the tie resets the zoom."""
        view = self.stored
        top, base = view.tie.calibrated.time_at(view.site.log.md[[0, -1]])
        shift, time = 100 * round(view.tie.shift_ms / 100), view.site.stacks.time
        return max(50 * round(top / 50) + shift - 50, time.first), min(
            50 * round(base / 50) + shift + 50, time.last
        )

    def _say(self, view: TieView) -> None:
        well, quality = view.site.well, None if self.session.trials else self._quality
        fit = correlations(view.match, view.wavelets).mean()
        title = f"{well.name}{' (blind)' * well.blind}: shift {view.tie.shift_ms:+.1f} ms"
        title += f", correlation {fit:.2f}"
        warnings = [view.caveat or "Preview of the wavelets" * bool(self.session.preview)]
        if self.flagged.any():
            warnings.append(f"Vp changes by over {FLAGGED_VELOCITY_CHANGE:.0%}")
        if quality:
            title += f", PEP {np.mean(quality.pep):.2f}"
            title += f", cross-validated {quality.cross_validated:.2f} ({quality.verdict})"
            warnings += [
                warning.split(":")[0].rstrip(".")
                for warning in quality.warnings
                if "velocity" not in warning
            ]
        self.caption.say(title, warning=". ".join(filter(None, warnings)))

    def react(self, topic: str) -> None:
        super().react(topic)
        if topic == "cursor":
            self.crosshair.move_to(None, self.session.cursor.twt if self.session.cursor else None)

    def hover(self, pointer: Pointer) -> None:
        tie = self.stored.tie
        md = shown(float(tie.time_depth.depth_at(pointer.y)), self.session.unit("length"), 5)
        self.session.set(
            "cursor", Cursor(f"{tie.name}   MD {md}   {pointer.y:.0f} ms", twt=pointer.y)
        )

    def tools(self) -> list[Field]:
        fields = [well_field(self.session)]
        if self.picture:
            nearest = self.stored.wavelets[0]
            text = "Turns every stack's wavelet alike. The number is the nearest stack's phase."
            fields.append(
                IconButton(
                    "pin", "Pin events", self.dragger.pinning, "pin-outline", True, tip=GESTURES
                )
            )
            fields.append(
                Slider(
                    "phase",
                    "Phase",
                    wavelets.phase(nearest, nearest.delay_ms),
                    -180,
                    180,
                    1,
                    DEGREES,
                    tip=text,
                )
            )
            fields.append(IconButton("reverse", "Reverse polarity", icon="swap-vertical"))
        return fields

    def fields(self) -> list[Field]:
        return [*self.tools(), note(GESTURES)]

    def edited(self, name: str, value: Any) -> None:
        if name == "well":
            choose_well(self.session, value)
        elif name == "pin":
            self.dragger.pinning = value
            self.canvas.setFocus()
            self.show_controls()
        elif name == "reverse":
            nearest = self.stored.wavelets[0]
            self.edited("phase", (wavelets.phase(nearest, nearest.delay_ms) + 180, True))
        elif name == "phase":
            rotate_phase(self.commands, self.stored.wavelets, *value)
        else:
            super().edited(name, value)

    def retire(self) -> None:
        self._judge.abandon()
        super().retire()
