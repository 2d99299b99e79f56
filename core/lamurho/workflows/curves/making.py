"""The step that stores new curves, and deleting them. No curve is ever overwritten."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Curve, Well
from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.project import Project, Snapshot
from lamurho.project.encoding import encode
from lamurho.rockphysics import ATTRIBUTES
from lamurho.workflows.curves.impedances import ImpedanceCurve
from lamurho.workflows.curves.outcome import KIND_NAMES, Outcome, Recipe
from lamurho.workflows.curves.regression import most_measured
from lamurho.workflows.naming import unused_name
from lamurho.workflows.steps import step


@dataclass(frozen=True)
class MakeCurves:
    """A recipe for ``wells``, or with none named for every well that allows it.

    ``name`` is for the last new curve. With ``use``, each takes over from the log of its kind.
    """

    recipe: Recipe
    wells: tuple[str, ...] = ()
    name: str = ""
    use: bool = True


@dataclass(frozen=True)
class MadeCurves:
    """By well: what was stored, and why the others were passed over."""

    outcomes: dict[str, Outcome]
    skipped: dict[str, str]


def preview_curves(items: Snapshot, well: Well, parameters: MakeCurves) -> Outcome:
    """What `make_curves` would add to a well, under the names it would have."""
    name = parameters.name
    if name and not re.fullmatch(r"[^\W\d]\w{0,39}", name):
        raise InputError("A curve's name starts with a letter, and has letters, digits and _ only.")
    if name in (*ATTRIBUTES, *KIND_NAMES):
        raise InputError(f"'{name}' always means the logs in use. Write it in capitals.")
    if well.md.size < 2:
        raise InputError(f"{well.name} has no logs. Import its LAS file.")
    pooled = isinstance(parameters.recipe, ImpedanceCurve)
    outcome = parameters.recipe.make(well, items.field_wells() if pooled else items.all(Well))
    *others, last = outcome.curves
    named: list[Curve] = []
    for curve in (*others, replace(last, mnemonic=name or last.mnemonic)):
        if not np.isfinite(curve.values).any():
            raise InputError(
                f"{curve.mnemonic} would be empty in {well.name}. Check that its inputs have "
                "possible values at the same depths."
            )
        taken = [c.mnemonic for c in (*well.curves, *named) if not _same(c, curve)]
        named.append(replace(curve, mnemonic=unused_name(curve.mnemonic, taken)))
    return replace(outcome, curves=tuple(named))


def _same(stored: Curve, new: Curve) -> bool:
    """Pressing the button twice must not give two copies."""
    return stored.description == new.description and (
        encode(replace(stored, mnemonic=new.mnemonic)).text == encode(new).text
    )


@step
def make_curves(
    project: Project, parameters: MakeCurves, progress: Progress | None = None
) -> MadeCurves:
    """Add the recipe's curves to wells, as one step of undo. A mere copy is never stored."""
    items, made = project.items, MadeCurves({}, {})
    wells = [items.get(Well, name) for name in parameters.wells]
    wells = wells or [well for well in items.all(Well) if well.curves]
    for well in (progress or Progress()).over(wells, "Making curves"):
        try:
            outcome = preview_curves(items, well, parameters)
        except InputError as error:
            if parameters.wells:
                raise
            made.skipped[well.name] = str(error)
            continue
        if outcome.needless:
            made.skipped[well.name] = outcome.needless
        else:
            made.outcomes[well.name] = outcome
    if not made.outcomes:
        return made
    (first, outcome), *more = made.outcomes.items()
    what = outcome.curves[0].mnemonic if len(outcome.curves) == 1 and not more else "curves"
    with project.edit(f"Add {what} to {f'{len(more) + 1} wells' if more else first}") as edit:
        for name, outcome in made.outcomes.items():
            # As it is now: a top may have been dragged while this ran.
            edit.put(_with_curves(project.items.get(Well, name), outcome.curves, parameters.use))
    return made


def _with_curves(well: Well, curves: Sequence[Curve], use: bool) -> Well:
    choices = dict(well.choices)
    for curve in (curve for curve in curves if curve.kind):
        # Left unsaid, the choice would pass to the new curve whenever that is fuller.
        choices[curve.kind] = (curve if use else well.chosen(curve.kind) or curve).mnemonic
    new = (curve for curve in curves if not well.curve(curve.mnemonic))
    return replace(well, curves=(*well.curves, *new), choices=choices)


def delete_curves(project: Project, well: str, mnemonics: Sequence[str]) -> None:
    """As one step of undo. A measured curve takes over from one in use, if there is any."""
    old = project.items.get(Well, well)
    if unknown := [name for name in mnemonics if not old.curve(name)]:
        raise InputError(f"{well} has no curve '{unknown[0]}'. Check its spelling.")
    choices = {kind: name for kind, name in old.choices.items() if name not in mnemonics}
    curves = tuple(curve for curve in old.curves if curve.mnemonic not in mnemonics)
    new = replace(old, curves=curves, choices=choices)
    heirs = {kind: most_measured(new, kind) for kind in old.choices if kind not in choices}
    choices = choices | {kind: curve.mnemonic for kind, curve in heirs.items() if curve}
    what = mnemonics[0] if len(mnemonics) == 1 else f"{len(mnemonics)} curves"
    project.put(replace(new, choices=choices), f"Delete {what} of {well}")
