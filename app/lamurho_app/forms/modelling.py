"""The Model step."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from lamurho.data import Horizon, Well
from lamurho.inversion.model import LowFrequencyModel
from lamurho.project import Snapshot, Stack
from lamurho.tie.tie import Tie
from lamurho.workflows.modelling import BuildModel, make_model
from lamurho_app.forms.curves.offers import leak_notes
from lamurho_app.forms.steps import StepSheet
from lamurho_app.panels.scales import HERTZ, MILLISECONDS
from lamurho_app.widgets.fields import Checks, Choice, Field, Number, Text, note

_LAYERING = {"proportional": "Proportional", "top": "Parallel to top", "base": "Parallel to base"}
_INTERPOLATION = {"inverse_distance": "Inverse distance", "kriging": "Kriging"}

_HYDROCARBONS = {"auto": "Gas or oil (auto)", "gas": "Gas", "oil": "Oil", "as_logged": "Nothing"}
_ENDS = {"window_top": "Top follows", "window_base": "Base follows"}
_USUAL_MARGIN_MS = 100.0


class ModelSheet(StepSheet):
    title, Parameters, kind, verb = "Model", BuildModel, "model", "Build model"

    def usable(self, parameters: BuildModel) -> BuildModel:
        known, guides = self.session.items.names(Horizon), parameters.horizons
        top, base = (
            end if end and end[0] in known else None
            for end in (parameters.window_top, parameters.window_base)
        )
        return replace(
            parameters,
            horizons=guides and tuple(name for name in guides if name in known),
            window_top=top,
            window_base=base,
            velocities=parameters.velocities
            if parameters.velocities in self._other_stacks
            else None,
        )

    @property
    def _other_stacks(self) -> list[str]:
        return [stack.name for stack in self.session.items.all(Stack) if not stack.angles]

    def _ends(self) -> list[Field]:
        horizons = {name: name for name in self.session.items.names(Horizon)}
        fields: list[Field] = []
        for name, text in _ENDS.items() if horizons else ():
            end = getattr(self.parameters, name)
            fields.append(
                Choice(name, text, end[0] if end else "", {"": "A fixed time"} | horizons)
            )
            if end:
                fields.append(
                    Number(f"{name} offset", "Offset", end[1], -3000, 3000, 10, unit=MILLISECONDS)
                )
        return fields

    def _guides(self, model: Any) -> list[Field]:
        parameters, fields = self.parameters, []
        if any(well.chosen("sw") for well in self.session.items.informing_wells()):
            text = "Brine-equivalent logs keep one well's pay from being spread over the field."
            fields.append(
                Choice("hydrocarbon", "Take out", parameters.hydrocarbon, _HYDROCARBONS, tip=text)
            )
        said = []
        if isinstance(model, LowFrequencyModel) and model.pays:
            said = [
                note(
                    f"Brine-equivalent: the inversion puts {model.hydrocarbon} back where the "
                    "seismic shows it."
                )
            ]
        guides: list[Field] = []
        if stacks := self._other_stacks:
            options = {None: "None"} | {name: name for name in stacks}
            text = "A volume of seismic velocities in m/s, imported as a stack without angles"
            guides.append(
                Choice("velocities", "Velocities", parameters.velocities, options, tip=text)
            )
        if parameters.velocities:
            guides.append(
                Choice(
                    "velocity_kind",
                    "They are",
                    parameters.velocity_kind,
                    {"interval": "Interval", "rms": "RMS"},
                )
            )
        return [*fields, *said, *guides]

    def previewer(self) -> Callable[[Snapshot, Any], Any]:
        return make_model

    def settled(self, item: Any) -> Any:
        return item

    def fields(self) -> list[Field]:
        if self.stage.state == "blocked":
            return [
                note("The model gives the low frequencies that seismic lacks, from tied wells.")
            ]
        parameters, items, model = self.parameters, self.session.items, self.session.preview
        shown = isinstance(model, LowFrequencyModel)
        window = parameters.window_ms or ((model.time.first, model.time.last) if shown else (0, 0))
        horizons = items.names(Horizon)
        chosen = horizons if parameters.horizons is None else parameters.horizons
        wells = [well for well in items.all(Well) if items.find(Tie, well.name)]
        fields = [
            Text("name", "Name", parameters.name, tip="Another name keeps the earlier model."),
            Number(
                "window_ms",
                "Window",
                window,
                -1000,
                30000,
                10,
                unit=MILLISECONDS,
                auto=parameters.window_ms is None,
                tip="The times to model and invert. Auto is where the wells have logs.",
            ),
            *self._ends(),
            Number(
                "high_cut_hz",
                "High cut",
                parameters.high_cut_hz,
                0.5,
                60,
                1,
                1,
                HERTZ,
                tip="The model passes below the first and is zero above the second.",
            ),
            Checks(
                "wells",
                "Wells",
                [w.name for w in wells if not w.blind],
                {w.name: w.name for w in wells},
                tip="A well that is not ticked is blind: it is scored, and informs nothing.",
            ),
            *leak_notes(self.session.items.all(Well)),
        ]
        if horizons:
            fields.append(Checks("horizons", "Horizons", chosen, {name: name for name in horizons}))
            fields.append(
                Choice(
                    "layering", "Layers", parameters.layering, _LAYERING, enabled=len(chosen) > 1
                )
            )
        if not chosen:
            fields.append(note("Without horizons the model is flat in time."))
        fields.append(
            Choice("interpolation", "Between wells", parameters.interpolation, _INTERPOLATION)
        )
        if parameters.interpolation == "kriging":
            reach = parameters.range_m or (model.range_m if shown else 5000)
            unit = self.session.unit("length")
            fields.append(
                Number(
                    "range_m",
                    "Range",
                    reach,
                    100,
                    2e5,
                    500,
                    unit=unit,
                    auto=parameters.range_m is None,
                )
            )
        return [*fields, *self._guides(model)]

    def edited(self, name: str, value: Any) -> None:
        if name == "wells":
            for well in self.session.items.all(Well):
                if self.session.items.find(Tie, well.name) and well.blind == (well.name in value):
                    self.commands.put(replace(well, blind=not well.blind))
        elif name in _ENDS:
            margin = _USUAL_MARGIN_MS * (-1 if name == "window_top" else 1)
            self.change(**{name: (value, margin) if value else None})
        elif (end := name.removesuffix(" offset")) in _ENDS:
            self.change(**{end: (getattr(self.parameters, end)[0], value)})
        elif name != "name" or value:
            super().edited(name, value)
