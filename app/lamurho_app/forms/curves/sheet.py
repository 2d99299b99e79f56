"""The sheet of the Curves step: an operation, its parameters, and what it would give."""

import dataclasses
from dataclasses import replace
from typing import Any

from lamurho.data import Well
from lamurho.workflows.curves import MakeCurves, delete_curves, preview_curves
from lamurho.workflows.curves.making import MadeCurves
from lamurho.workflows.curves.outcome import KIND_NAMES, Outcome
from lamurho_app.controllers.commands import Commands
from lamurho_app.forms.curves.listing import list_actions, list_rows, ticked
from lamurho_app.forms.curves.offers import leak_notes
from lamurho_app.forms.curves.operations import OPERATIONS, PREDICTIONS, predictable, recipe_for
from lamurho_app.forms.curves.rows import UNIT_OF, Rows
from lamurho_app.forms.sheet import Sheet
from lamurho_app.logbook import explain
from lamurho_app.models.curves import CURVES, CurvePlan, CurvePreview
from lamurho_app.panels.curves import CurvesPanel
from lamurho_app.panels.wells import choose_well
from lamurho_app.widgets.fields import Button, Check, Choice, Field, Text, heading, note

_CHOICES = {kind: operation.label for kind, operation in OPERATIONS.items()} | {
    None: "List and delete"
}


class CurvesSheet(Sheet):
    title = CURVES

    def __init__(self, commands: Commands) -> None:
        super().__init__(commands)
        if self.well and CurvePlan not in self.session.steps:
            wanted = [*(PREDICTIONS[kind] for kind in predictable(self.well)), *OPERATIONS]
            self.session.steps = self.session.steps | {CurvePlan: CurvePlan(wanted[0])}
        self.follow("items")

    @property
    def well(self) -> Well | None:
        well = self.session.well
        return well if well and well.curves else None

    @property
    def plan(self) -> CurvePlan:
        return self.session.steps.get(CurvePlan, CurvePlan())

    @property
    def outcome(self) -> Outcome | None:
        """The preview, unless it is still that of another operation."""
        outcome = self.session.curve_preview.outcome if self.session.curve_preview else None
        return outcome if outcome and type(outcome.settled) is self.plan.operation else None

    def parameters(self, well: Well) -> MakeCurves:
        plan = self.plan
        use = OPERATIONS[plan.operation].use if plan.use is None else plan.use
        recipe = recipe_for(self.session, well, plan.operation)
        return MakeCurves(recipe, (well.name,), plan.name, use)

    def follow(self, topic: str) -> None:
        if topic not in ("items", "steps", "well_name", "units"):
            return
        items, well, show = self.session.items, self.well, self._show
        if well and self.plan.operation:
            parameters = self.parameters(well)
            self.loader.request(
                lambda _: CurvePreview(well, preview_curves(items, well, parameters)),
                show,
                lambda error: show(CurvePreview(well, problem=explain(error))),
            )
        else:
            self.loader.abandon()
            show(CurvePreview(well, Outcome((), ticked(well, self.plan), None)) if well else None)

    def _show(self, preview: CurvePreview | None) -> None:
        self.session.set("curve_preview", preview)

    def leave(self) -> None:
        super().leave()
        if not isinstance(self.session.selection, CurvesPanel):
            self._show(None)

    def fields(self) -> list[Field]:
        wells = self.session.items.all(Well)
        names, well = {w.name: w.name for w in wells if w.curves}, self.well
        fields: list[Field] = [Choice("well", "Well", well.name if well else None, names)]
        if well is None:
            return [*fields, note("Choose a well that has logs, or drop a LAS file on the window.")]
        fields.append(Choice("operation", "Operation", self.plan.operation, _CHOICES))
        fields += leak_notes(wells, well.name)
        if self.plan.operation is None:
            return [*fields, *list_rows(well, self.plan)]
        parameters, outcome = self.parameters(well), self.outcome
        settled = outcome.settled if outcome else parameters.recipe
        rows = Rows(self.session, well, parameters.recipe, settled)
        return [*fields, *OPERATIONS[self.plan.operation].rows(rows), *self._new(well, parameters)]

    def _new(self, well: Well, parameters: MakeCurves) -> list[Field]:
        curves = self.outcome.curves if self.outcome else ()
        fields = [heading("New curves" if len(curves) > 1 else "New curve")]
        if len(curves) > 1:
            fields.append(note(", ".join(curve.mnemonic for curve in curves), ""))
        else:
            hint = curves[0].mnemonic if curves else ""
            fields.append(_Name("name", "Name", parameters.name, hint=hint))
        if kinds := [curve.kind for curve in curves if curve.kind]:
            rivals = any(map(well.chosen, kinds))
            text = f"Use as {KIND_NAMES[kinds[0]]}" if len(kinds) == 1 else "Use these logs"
            tip = "Ties and models take the logs in use" if rivals else "The well has no other"
            fields.append(Check("use", text, parameters.use or not rivals, tip=tip, enabled=rivals))
        return fields

    def actions(self) -> list[Field]:
        well, session = self.well, self.session
        free = self.commands.can_run
        if well is None or self.plan.operation is None:
            return list_actions(well, self.plan, free) if well else []
        several = sum(bool(other.curves) for other in session.items.all(Well)) > 1
        tip = "With these settings. Auto values are found in each well."
        everywhere = several and not getattr(self.parameters(well).recipe, "upper", "")
        return [
            Button("run", "Apply to this well", primary=True, enabled=free, tip="F5"),
            *([Button("run_all", "Apply to all wells", enabled=free, tip=tip)] * everywhere),
        ]

    def edited(self, name: str, value: Any) -> None:
        session, well = self.session, self.well
        if name == "well":
            choose_well(session, value)
        elif name == "operation":
            session.keep(CurvePlan(value))
        elif name in ("name", "use", "listed"):
            session.keep(replace(self.plan, **{name: value}))
        elif well and name == "delete":
            mnemonics = [curve.mnemonic for curve in ticked(well, self.plan)]
            self.commands.apply(delete_curves, well.name, mnemonics)
        elif well and name == "choose":
            chosen = {c.kind: c.mnemonic for c in ticked(well, self.plan) if c.kind}
            self.commands.put(replace(well, choices=well.choices | chosen))
        elif well and name in ("run", "run_all"):
            parameters = self.parameters(well)
            parameters = parameters if name == "run" else replace(parameters, wells=())
            self.commands.run("Making curves", parameters, done=self._made)
        elif well and name.startswith(UNIT_OF):
            recipe = self.parameters(well).recipe
            units = getattr(recipe, "units", {}) | {name.removeprefix(UNIT_OF): value}
            self.edited("units", units)
        elif well:
            changed: Any = self.parameters(well).recipe
            session.keep(replace(changed, **{name: value}))
            if name == "formula":  # its names keep their units if the window's are switched
                session.keep(self.parameters(well).recipe)

    def _made(self, made: MadeCurves) -> None:
        added = [
            f"{', '.join(curve.mnemonic for curve in outcome.curves)} to {name}"
            for name, outcome in made.outcomes.items()
        ]
        problems = [f"{name} is passed over: {why}" for name, why in made.skipped.items()]
        if len(made.outcomes) > 1:  # these were never previewed
            problems += [f"{n}: {text}" for n, o in made.outcomes.items() for text in o.warnings]
        more = [f"And {len(problems) - 3} more."] * (len(problems) > 3)
        where = added[0] if len(added) == 1 else f"curves to {len(added)} wells"
        where = where if added else "nothing"
        self.session.say(
            " ".join([f"Added {where}.", *problems[:3], *more]), "warning" if problems else ""
        )


@dataclasses.dataclass(frozen=True)
class _Name(Text):
    """Its hint changes without the form being rebuilt, which would take the focus away."""

    hint: str = dataclasses.field(default="", compare=False)

    def show(self, editor: Any) -> None:
        super().show(editor)
        editor.setPlaceholderText(self.hint)
