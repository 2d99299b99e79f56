"""The EEI inversion's step, and the sheet of its result."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from lamurho.project import EeiInversion, Key, Snapshot
from lamurho.rockphysics.elastic import ATTRIBUTES
from lamurho.tie import wavelets
from lamurho.workflows.eei.inverting import InvertEei, preview, usual_name
from lamurho.workflows.eei.scanning import TARGETS
from lamurho.workflows.stages import Stage, stages
from lamurho.workflows.steps import parameters_of
from lamurho.workflows.well_values import meanings
from lamurho_app.controllers.commands import Commands
from lamurho_app.forms.inverting import RunningSheet
from lamurho_app.forms.items import ItemSheet, grid_facts
from lamurho_app.models.session import Session
from lamurho_app.panels.scales import DEGREES
from lamurho_app.widgets.fields import (
    Button,
    Choice,
    Field,
    Number,
    Text,
    fact,
    heading,
    note,
)
from lamurho_app.widgets.plots import shown

_ABOUT = "Projects intercept and gradient at one angle chi, and inverts that for one target."
_CHI_TIP = "Auto is the angle at which EEI best follows the target's 10-60 Hz detail in the wells."
_COMPARE = Button("compare_routes", "Compare routes", tip="Beside the simultaneous inversion")


def eei_facts(session: Session, result: EeiInversion | None) -> dict[str, str]:
    """What the wells decided."""
    if result is None:
        return dict.fromkeys(("Wavelet", "Scaling", "Scatter"), "–")
    scaling, (wavelet,) = result.scaling, result.problem.wavelets
    scatter = shown(scaling.scatter, session.unit(result.quantity), 2)
    form = "power" if scaling.power else "line" if scaling.exponent == 1 else "curve"
    return {
        "Wavelet": "{:.0f}–{:.0f} Hz".format(*wavelets.band(wavelet))
        + f", {round(wavelets.phase(wavelet))}°",
        "Scaling": f"{form}, r {scaling.correlation:.2f}",
        "Scatter": f"{100 * scaling.scatter:.1f} %" if scaling.power else scatter,
    }


class EeiInvertSheet(RunningSheet):
    title, Parameters, kind, verb = "EEI inversion", InvertEei, "eei", "Run EEI inversion"

    @property
    def stage(self) -> Stage:
        """It needs what the simultaneous inversion needs, but not that inversion."""
        items = self.session.items
        usual = next(stage for stage in stages(items) if stage.name == "Invert")
        reason = items.stale(Key(self.kind, self.parameters.name))
        own = Stage(self.title, "stale" if reason else "ready", reason)
        return usual if usual.state == "blocked" else own

    def usable(self, parameters: InvertEei) -> InvertEei:
        name = parameters.name or usual_name(parameters.target)
        return replace(parameters, name=name, model=self.model_named(parameters.model))

    def previewer(self) -> Callable[[Snapshot, Any], Any]:
        return preview

    def _targets(self) -> dict[str, str]:
        """The usual ones, then other attributes, then the wells' curves."""
        known = meanings(self.session.items.informing_wells())
        names = dict.fromkeys([*TARGETS, *ATTRIBUTES, *known])
        return {name: known[name].label for name in names if name in known}

    def _angles(self) -> Field:
        ends = [end for stack in self.session.items.angle_stacks() for end in stack.angles or ()]
        chosen, every = self.parameters.angles, (min(ends, default=0), max(ends, default=0))
        tip = "Only stacks whose middle angle lies in this range give the gradient. Auto is all."
        field = Number("angles", "Angles", chosen or every, 0, 90, 1, 0, DEGREES, tip=tip)
        return replace(field, auto=chosen is None)

    def fields(self) -> list[Field]:
        if self.stage.state == "blocked":
            return [note(_ABOUT)]
        parameters, result = self.parameters, self.session.preview
        result = result if isinstance(result, EeiInversion) else None
        chi = parameters.chi_deg
        value = chi if chi is not None else result.projection.chi_deg if result else 0.0
        angle = Number("chi_deg", "Chi", value, -90, 90, 1, 0, DEGREES, tip=_CHI_TIP)
        return [
            Choice("target", "Target", parameters.target, self._targets(), tip=_ABOUT),
            replace(angle, auto=chi is None),
            self._angles(),
            self.model_field(),
            *self.quality_fields(),
            Text("name", "Name", parameters.name, tip="Another name keeps the earlier run."),
            heading("From the wells"),
            *(fact(*pair) for pair in eei_facts(self.session, result).items()),
            *self.checks(_COMPARE),
            *self.cluster_fields(),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name == "target":
            # Each target has its own chi and its own result, so go back to that if there is one.
            key = Key(self.kind, usual_name(value))
            fresh = replace(self.parameters, name=key.name, target=value, chi_deg=None)
            made = parameters_of(self.session.items, key)
            self.change(**vars(made if made and made.target == value else fresh))
        elif name == _COMPARE.name:
            self.session.asked.emit(name)
        else:
            super().edited(name, value)


class EeiItemSheet(ItemSheet):
    """While it is open, sections and checks show its run."""

    def __init__(self, commands: Commands, key: Key) -> None:
        super().__init__(commands, key)
        self.title = "EEI inversion"
        self.follow("items")

    def follow(self, topic: str) -> None:
        if topic == "items":
            self.session.set("preview", self.session.items.find(EeiInversion, self.key.name))

    def leave(self) -> None:
        self.session.set("preview", None)

    def details(self) -> list[Field]:
        item: EeiInversion = self.item
        return [
            fact("Target", item.label),
            fact("Chi", f"{item.projection.chi_deg:g}°, K {item.projection.reference.k:.3f}"),
            *(fact(*pair) for pair in eei_facts(self.session, item).items()),
            *grid_facts(item.model.survey, item.problem.window),
            *(note(remark, "warning") for remark in item.remarks),
        ]
