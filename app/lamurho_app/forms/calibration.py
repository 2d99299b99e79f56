"""One well's tie in numbers, and how its sonic is hung in time."""

import contextlib
from dataclasses import replace
from typing import Any

import numpy as np

from lamurho.data import Horizon, Wavelet, Well
from lamurho.errors import InputError
from lamurho.tie.automatic import Search
from lamurho.tie.calibration import Calibration
from lamurho.tie.tie import Tie
from lamurho.workflows.tie_views import horizon_at_well
from lamurho.workflows.tying import TieWells, calibrated_tie
from lamurho_app.controllers.tying import commit_tie
from lamurho_app.forms.sheet import Sheet
from lamurho_app.panels.scales import MILLISECONDS
from lamurho_app.panels.tie.traces import GESTURES
from lamurho_app.widgets.fields import Button, Choice, Field, Number, heading, note

_USUAL_REPLACEMENT = 2000.0


class WellTieSheet(Sheet):
    def _tie(self, well: Well) -> Tie:
        return self.session.items.find(Tie, well.name) or calibrated_tie(self.session.items, well)

    def fields(self) -> list[Field]:
        if (well := self.session.well) is None:
            return [note("Import a well to tie it.")]
        try:
            tie = self._tie(well)
        except InputError as error:
            return [note(str(error), "warning")]
        logged = well.md[np.isfinite(well.log("vp") * well.log("vs") * well.log("rho"))]
        whole = tuple(tie.time_depth.time_at(logged[[0, -1]]).round()) if logged.size else (0, 0)
        return [
            heading(well.name),
            Number("shift_ms", "Shift", tie.shift_ms, -2000, 2000, 1, 1, MILLISECONDS),
            Number(
                "window_ms",
                "Window",
                tie.window_ms or whole,
                -1000,
                30000,
                10,
                unit=MILLISECONDS,
                auto=tie.window_ms is None,
                tip="Where synthetic and seismic are compared. Auto is wherever there are logs.",
            ),
            Button("unpin", "Remove the pins", enabled=bool(tie.pins)),
            *(
                self._with_checkshots(tie)
                if well.checkshots
                else self._without_checkshots(well, tie.calibration)
            ),
            note(GESTURES),
        ]

    def _with_checkshots(self, tie: Tie) -> list[Field]:
        edited = tie.calibration.knees_md is not None or bool(tie.calibration.skipped)
        return [
            Button(
                "reset",
                "Reset knees and levels",
                enabled=edited,
                tip="They are edited in the Drift panel.",
            )
        ]

    def _without_checkshots(self, well: Well, settings: Calibration) -> list[Field]:
        length, anchor = self.session.unit("length"), settings.anchor
        routes = {False: "The surface", True: "A known depth"}
        fields = [
            heading("No check-shots"),
            Choice("anchored", "Hang from", anchor is not None, routes),
        ]
        if anchor is None:
            speed = settings.replacement_velocity
            return [
                *fields,
                Number(
                    "water_depth_m",
                    "Water depth",
                    settings.water_depth_m,
                    0,
                    11000,
                    10,
                    unit=length,
                ),
                Number(
                    "replacement_velocity",
                    "Replacement velocity",
                    speed or _USUAL_REPLACEMENT,
                    500,
                    7000,
                    50,
                    unit=self.session.unit("velocity"),
                    auto=speed is None,
                    tip="From the seabed to the sonic. Auto is a gradient from soft sediment.",
                ),
            ]
        tops, horizons = [top.name for top in well.tops], self.session.items.names(Horizon)
        if tops and horizons:
            at = next((top.name for top in well.tops if abs(top.md - anchor[0]) < 0.01), None)
            times = self._horizon_times(well, anchor[0])
            on = next((name for name, twt in times.items() if abs(twt - anchor[1]) < 0.01), None)
            fields.append(Choice("top", "Top", at, {name: name for name in tops}))
            fields.append(Choice("horizon", "Horizon", on, {name: name for name in times}))
        return [
            *fields,
            Number("anchor_md", "MD", anchor[0], 0, 20000, 1, 1, length),
            Number("anchor_ms", "Time", anchor[1], -1000, 30000, 1, 1, MILLISECONDS),
        ]

    def _horizon_times(self, well: Well, md: float) -> dict[str, float]:
        items, times = self.session.items, {}
        for horizon in items.all(Horizon):
            with contextlib.suppress(InputError):  # it does not reach the well
                times[horizon.name] = horizon_at_well(items, horizon, well, md)
        return times

    def actions(self) -> list[Field]:
        ready = self.session.well is not None and self.commands.can_run
        text = "Searches again, with the present wavelets if there are any"
        return [
            Button(
                "run",
                "Auto-tie this well",
                primary=True,
                enabled=ready,
                tip=text,
            )
        ]

    def edited(self, name: str, value: Any) -> None:
        if (well := self.session.well) is None:
            return
        if name == "run":
            self._run(well)
            return
        with self.commands.reporting():
            tie = self._tie(well)
            if name in ("shift_ms", "window_ms"):
                commit_tie(self.commands, replace(tie, **{name: value}), "Change the tie of")
            elif name == "unpin":
                commit_tie(self.commands, replace(tie, pins=()), "Remove the pins of")
            else:
                # A sonic that is hung anew starts unshifted, so that it lands where it was told to.
                shift = tie.shift_ms if name == "reset" else 0.0
                settings = self._calibration(well, tie, name, value)
                commit_tie(
                    self.commands, replace(tie, calibration=settings, shift_ms=shift), "Calibrate"
                )

    def _calibration(self, well: Well, tie: Tie, name: str, value: Any) -> Calibration:
        settings = tie.calibration
        if name == "reset":
            return Calibration()
        if hasattr(settings, name):
            return replace(settings, **{name: value})
        first = float(well.md[np.isfinite(well.log("vp"))][0])
        md, twt = settings.anchor or (first, float(tie.time_depth.time_at(first)))
        if name == "top":
            md = next(top.md for top in well.tops if top.name == value)
        if name in ("top", "horizon"):  # a top goes to the horizon of its own name, if there is one
            twt = self._horizon_times(well, md).get(value, float(tie.time_depth.time_at(md)))
        anchor = value if name == "anchor_md" else md, value if name == "anchor_ms" else twt
        return replace(settings, anchor=None if name == "anchored" and not value else anchor)

    def _run(self, well: Well) -> None:
        items, chosen = self.session.items, self.session.steps.get(TieWells)
        parameters = TieWells((well.name,), search=chosen.search if chosen else Search())
        if all(items.find(Wavelet, stack.name) for stack in items.angle_stacks()):
            parameters = replace(parameters, wavelet=None)
        self.commands.run(f"Tying {well.name}", parameters)
