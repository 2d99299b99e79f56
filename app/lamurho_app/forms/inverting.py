"""The Invert step."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from lamurho.inversion.lateral import MOST_WIDTH
from lamurho.inversion.model import LowFrequencyModel
from lamurho.project import Inversion, Snapshot
from lamurho.workflows.inverting import Invert, preview
from lamurho_app.controllers.commands import Commands
from lamurho_app.controllers.trends import STEEPEST
from lamurho_app.forms.running import RunCost
from lamurho_app.forms.steps import StepSheet
from lamurho_app.panels.inversion.table import LEAVE_ONE_OUT
from lamurho_app.widgets.fields import Button, Choice, Field, Number, Text, heading, note

_WEIGHT = "weight "
_QUALITY = {"best": "Best", "fast": "Fast"}
_TIPS = {
    "quality": (
        "Fast is one linear pass. Best also averages the stacks along the layers, puts pay back "
        "into a brine model, and refines against exact Zoeppritz."
    ),
    "continuity": "Traces to average over along the layers. Auto is what the noise warrants.",
    "k": "The slope of ln Zs against ln Zp. Auto is fitted to the wells.",
    "m": "The slope of ln density against ln Zp. Auto is fitted to the wells.",
}
_COMPARE = Button("compare_runs", "Compare runs", tip="Two runs, or one and the preview, together")


class RunningSheet(StepSheet):
    """What the sheets of the simultaneous and the EEI inversion share."""

    def __init__(self, commands: Commands) -> None:
        self._cost = RunCost(commands)
        super().__init__(commands)

    def model_named(self, name: str | None) -> str | None:
        models = self.session.items.names(LowFrequencyModel)
        return name if name in models else next(reversed(models), None)

    def settled(self, item: Any) -> Any:
        return item

    def follow(self, topic: str) -> None:
        if topic in ("items", "steps"):
            self.session.set("inverting", self.parameters)
        super().follow(topic)

    def leave(self) -> None:
        self.session.set("inverting", None)
        self._cost.leave()
        super().leave()

    def automatic(self, name: str, label: str, fitted: float, *limits: Any) -> Number:
        chosen = getattr(self.parameters, name)
        value = fitted if chosen is None else chosen
        return replace(Number(name, label, value, *limits, tip=_TIPS[name]), auto=chosen is None)

    def model_field(self) -> Field:
        models = {name: name for name in self.session.items.names(LowFrequencyModel)}
        return Choice("model", "Model", self.parameters.model, models)

    def quality_fields(self) -> list[Field]:
        shown, quality = self.session.preview, self.parameters.quality
        width = shown.problem.continuity.width if isinstance(shown, Inversion) else 0.0
        continuity = self.automatic("continuity", "Continuity", width, 0, MOST_WIDTH, 0.5, 1)
        return [
            Choice("quality", "Quality", quality, _QUALITY, tip=_TIPS["quality"]),
            replace(continuity, enabled=quality == "best"),
        ]

    def checks(self, compare: Button) -> list[Field]:
        remarks = getattr(self.session.preview, "remarks", ())
        return [
            heading("Check"),
            replace(LEAVE_ONE_OUT, enabled=not self.commands.runner.busy),
            compare,
            # Always one row: a form whose rows change is rebuilt under the user's hands.
            note("\n\n".join(remarks), "warning"),
        ]

    def cluster_fields(self) -> list[Field]:
        return [heading("Run on"), *self._cost.fields()]

    def actions(self) -> list[Field]:
        runnable = self.stage.state != "blocked" and not self.problem
        return [*self._cost.notes(self.parameters if runnable else None), *super().actions()]

    def edited(self, name: str, value: Any) -> None:
        if name in (LEAVE_ONE_OUT.name, _COMPARE.name):
            self.session.asked.emit(name)
        elif not self._cost.edited(name, value) and (name != "name" or value):
            super().edited(name, value)


class InvertSheet(RunningSheet):
    title, Parameters, kind, verb = "Invert", Invert, "inversion", "Run inversion"

    def usable(self, parameters: Invert) -> Invert:
        stacks = [stack.name for stack in self.session.items.angle_stacks()]
        weights = {name: w for name, w in parameters.weights.items() if name in stacks and w != 1}
        return replace(parameters, model=self.model_named(parameters.model), weights=weights)

    def previewer(self) -> Callable[[Snapshot, Any], Any]:
        return preview

    def _slopes(self) -> list[Field]:
        shown, k, m = self.session.preview, 0.0, 0.0
        if isinstance(shown, Inversion):
            k, m = shown.problem.prior.k, shown.problem.prior.m
        return [
            self.automatic("k", "Slope k", k, -STEEPEST, STEEPEST, 0.05, 3),
            self.automatic("m", "Slope m", m, -STEEPEST, STEEPEST, 0.02, 3),
        ]

    def fields(self) -> list[Field]:
        if self.stage.state == "blocked":
            return [note("Inverts all angle stacks together for Zp, Zs and density.")]
        parameters, items = self.parameters, self.session.items
        return [
            Text("name", "Name", parameters.name, tip="Another name keeps the earlier inversion."),
            self.model_field(),
            *self.quality_fields(),
            *self._slopes(),
            heading("Stack weights"),
            *(
                Number(
                    _WEIGHT + stack.name,
                    stack.name,
                    parameters.weights.get(stack.name, 1.0),
                    0,
                    10,
                    0.1,
                    1,
                    tip="One trusts the stack as far as its tie warrants. Zero leaves it out.",
                )
                for stack in items.angle_stacks()
            ),
            *self.checks(_COMPARE),
            *self.cluster_fields(),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name.startswith(_WEIGHT):
            self.change(weights=self.parameters.weights | {name.removeprefix(_WEIGHT): value})
        else:
            super().edited(name, value)

    def finished(self, result: Any) -> None:
        self.session.set("result_name", result.name)
