"""The Tie step: the automatic tie, one well's settings, and the wavelets."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, ClassVar

from lamurho.data import Wavelet, Well
from lamurho.project import Key, Snapshot
from lamurho.tie.recipes import WaveletRecipe
from lamurho.tie.site import SEARCH_TRACES
from lamurho.workflows.extracting import ExtractWavelets, make_wavelets
from lamurho.workflows.stages import obstacle
from lamurho.workflows.steps import parameters_of
from lamurho.workflows.tying import TieWells
from lamurho_app.controllers.navigation import go_to_well
from lamurho_app.forms.calibration import WellTieSheet
from lamurho_app.forms.sheet import Sheet
from lamurho_app.forms.steps import StepSheet
from lamurho_app.forms.tabbed import TabbedSheet
from lamurho_app.panels.scales import DEGREES, HERTZ, MILLISECONDS
from lamurho_app.widgets.fields import (
    Check,
    Checks,
    Choice,
    Field,
    Number,
    heading,
    note,
)

_METHODS = {
    "bayesian": "Wells: Bayesian",
    "constant_phase": "Wells: constant phase",
    "least_squares": "Wells: least squares",
    "white": "Wells: White's method",
    "statistical": "Statistical",
    "ricker": "Ricker",
    "ormsby": "Ormsby",
    "butterworth": "Butterworth",
}
_PHASES = {"fitted": "Constant, fitted", "constant": "Zero, or as set", "minimum": "Minimum"}


class AutomaticTieSheet(StepSheet):
    title, Parameters, kind, verb = "Tie", TieWells, "tie", "Tie wells"

    @property
    def _candidates(self) -> list[str]:
        return [well.name for well in self.session.items.all(Well) if not obstacle(well)]

    @property
    def _has_wavelets(self) -> bool:
        items = self.session.items
        return all(items.find(Wavelet, stack.name) for stack in items.angle_stacks())

    def usable(self, parameters: TieWells) -> TieWells:
        chosen = self.session.steps.get(TieWells)
        wells = tuple(name for name in parameters.wells if chosen and name in self._candidates)
        keep = chosen is not None and parameters.wavelet is None and self._has_wavelets
        recipe = None if keep else wavelet_parameters(self.session).recipe
        return replace(parameters, wells=wells or tuple(self._candidates), wavelet=recipe)

    def fields(self) -> list[Field]:
        parameters, wells = self.parameters, self.session.items.all(Well)
        search = parameters.search
        return [
            note("Finds each well's shift, the polarity, and a wavelet for each stack."),
            Checks("wells", "Wells", parameters.wells, {name: name for name in self._candidates}),
            *(
                # Beside wells that can be tied, one that cannot is no cause for alarm.
                note(f"{obstacle(well)}.", "muted" if self._candidates else "warning")
                for well in wells
                if well.curves and obstacle(well)
            ),
            Number(
                "most_shift_ms", "Largest shift", search.most_shift_ms, 0, 300, 5, unit=MILLISECONDS
            ),
            Number(
                "trace_radius",
                "Search traces",
                search.trace_radius,
                0,
                SEARCH_TRACES,
                tip="How many lines away to look for a better trace. Zero stays on the path.",
            ),
            Check(
                "stretch",
                "Gentle stretch",
                search.stretch,
                tip="Changes no interval's velocity by more than 7 %.",
            ),
            Check(
                "keep",
                "Keep the present wavelets",
                parameters.wavelet is None,
                enabled=self._has_wavelets,
            ),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name in ("most_shift_ms", "stretch", "trace_radius"):
            value = round(value) if name == "trace_radius" else value
            self.change(search=replace(self.parameters.search, **{name: value}))
        elif name == "keep":
            self.change(wavelet=None if value else WaveletRecipe())
        else:
            super().edited(name, value)

    def finished(self, result: Any) -> None:
        if well := self.session.well:
            go_to_well(self.session, well)


def wavelet_parameters(session: Any) -> ExtractWavelets:
    """What the user last set, or else what made the nearest stack's wavelet."""
    made = (
        parameters_of(session.items, Key("wavelet", s.name)) for s in session.items.angle_stacks()
    )
    stored = (replace(p, stacks=()) for p in made if isinstance(p, ExtractWavelets))
    return session.steps.get(ExtractWavelets) or next(stored, ExtractWavelets())


class WaveletsSheet(StepSheet):
    title, Parameters, kind, verb = "Tie", ExtractWavelets, "wavelet", "Use these wavelets"

    @property
    def _sources(self) -> list[str]:
        return [well.name for well in self.session.items.informing_wells()]

    @property
    def parameters(self) -> ExtractWavelets:
        parameters, stacks = (
            wavelet_parameters(self.session),
            [s.name for s in self.session.items.angle_stacks()],
        )
        wells = tuple(name for name in parameters.wells if name in self._sources)
        return replace(
            parameters,
            wells=wells,
            stacks=tuple(name for name in parameters.stacks if name in stacks),
        )

    def previewer(self) -> Callable[[Snapshot, Any], Any]:
        return lambda items, parameters: tuple(make_wavelets(items, parameters))

    def already_made(self, parameters: Any) -> Key | None:
        # Until a parameter is touched, the panels show the wavelets that are in use.
        untouched = ExtractWavelets not in self.session.steps
        return next(
            (key for key in self.session.items.entries if untouched and key.kind == "wavelet"), None
        )

    def fields(self) -> list[Field]:
        if not self._sources:
            return [note("Wavelets are scaled at the wells. First tie one that is not blind.")]
        parameters, stacks = (
            self.parameters,
            [stack.name for stack in self.session.items.angle_stacks()],
        )
        recipe = parameters.recipe
        wanted = [
            (
                True,
                Choice(
                    "method",
                    "Method",
                    recipe.method,
                    _METHODS,
                    tip="Bayesian leaves constant phase only as far as the wells warrant.",
                ),
            ),
            (
                recipe.method == "ricker",
                Number("peak_hz", "Peak", recipe.peak_hz, 2, 200, unit=HERTZ),
            ),
            (
                recipe.method == "ormsby",
                Number("corners_hz", "Corners", recipe.corners_hz, 0, 500, unit=HERTZ),
            ),
            (
                recipe.method == "butterworth",
                Number("band", "Band", recipe.corners_hz[1:3], 1, 500, unit=HERTZ),
            ),
            (not recipe.from_wells, Choice("phase", "Phase", recipe.phase, _PHASES)),
            (
                not recipe.from_wells and recipe.phase == "constant",
                Number(
                    "phase_degrees",
                    "Rotation",
                    recipe.phase_degrees,
                    -180,
                    180,
                    5,
                    unit=DEGREES,
                ),
            ),
            (
                True,
                Number("length_ms", "Length", recipe.length_ms, 16, 1000, 20, unit=MILLISECONDS),
            ),
            (
                True,
                Number(
                    "taper",
                    "Taper",
                    recipe.taper,
                    0,
                    1,
                    0.1,
                    2,
                    tip="The share of the length that fades out",
                ),
            ),
        ]
        time = self.session.items.angle_stacks()[0].volume.time
        return [
            *(field for shown, field in wanted if shown),
            Number(
                "window_ms",
                "Window",
                parameters.window_ms or (time.first, time.last),
                -1000,
                30000,
                10,
                unit=MILLISECONDS,
                auto=parameters.window_ms is None,
                tip="Auto is each tie's own window.",
            ),
            Check(
                "align_stacks",
                "Correct shifts between stacks",
                parameters.align_stacks,
                tip="Each stack's delay against the nearest is built into its wavelet.",
            ),
            heading("From and for"),
            Checks(
                "wells",
                "Wells",
                parameters.wells or self._sources,
                {name: name for name in self._sources},
            ),
            Checks(
                "stacks", "Stacks", parameters.stacks or stacks, {name: name for name in stacks}
            ),
        ]

    def actions(self) -> list[Field]:
        return super().actions() if self._sources else []

    def edited(self, name: str, value: Any) -> None:
        recipe = self.parameters.recipe
        if name == "band":
            name, value = "corners_hz", (value[0] / 2, *value, value[1] * 1.25)
        if hasattr(recipe, name):
            self.change(recipe=replace(recipe, **{name: value}))
        else:
            super().edited(name, value)

    def finished(self, result: Any) -> None:
        self.session.forget(ExtractWavelets)


class TieSheet(TabbedSheet):
    title = "Tie"
    pages: ClassVar[dict[str, type[Sheet]]] = {
        "Automatic": AutomaticTieSheet,
        "This well": WellTieSheet,
        "Wavelets": WaveletsSheet,
    }
