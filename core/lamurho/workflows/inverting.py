"""The simultaneous inversion."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from lamurho.errors import InputError, suggestion
from lamurho.inversion.engine import Engine, LiveVolume
from lamurho.inversion.model import LowFrequencyModel
from lamurho.inversion.posing import pose_problem
from lamurho.progress import Progress
from lamurho.project import Inversion, Key, Project, Snapshot, Stack
from lamurho.tie.tie import Tie
from lamurho.workflows import inputs
from lamurho.workflows.blocks import planned_run, run_blocks
from lamurho.workflows.remarks import remarks
from lamurho.workflows.steps import origin, require_fresh, step

Quality = Literal["best", "fast"]


@dataclass(frozen=True)
class Invert:
    """Invert the stacks in the window of ``model`` (None: the latest).

    A stack's weight is one unless ``weights`` says otherwise; zero leaves it out. ``k`` and ``m``
    replace the fitted slopes of ln Zs and ln ρ against ln Zp. "best" averages the stacks along the
    layers over ``continuity`` traces (None: as the noise warrants), puts pay back into the model,
    and refines against exact Zoeppritz. "fast" is one linear pass.
    """

    name: str = "Inversion"
    model: str | None = None
    quality: Quality = "best"
    weights: dict[str, float] = field(default_factory=dict)
    k: float | None = None
    m: float | None = None
    continuity: float | None = None


def chosen_model(items: Snapshot, name: str | None) -> LowFrequencyModel:
    if not (names := items.names(LowFrequencyModel)):
        raise InputError("There is no low-frequency model. Build one first.")
    return items.get(LowFrequencyModel, name or names[-1])


def _stacks(items: Snapshot, parameters: Invert) -> list[Stack]:
    stacks = items.angle_stacks()
    names = [stack.name for stack in stacks]
    for name, weight in parameters.weights.items():
        if name not in names:
            raise InputError(
                f"There is a weight for '{name}', but no such stack. {suggestion(name, names)}"
            )
        if not 0 <= weight < np.inf:
            raise InputError(f"The weight of {name} must be zero or more, not {weight:g}.")
    used = [stack for stack in stacks if parameters.weights.get(stack.name, 1) > 0]
    if stacks and not used:
        raise InputError("Every stack has a weight of zero. Raise at least one.")
    return used


def make_engine(items: Snapshot, parameters: Invert) -> Engine:
    """Estimate the prior and the noise at the informing wells, and factor the operator."""
    model, grid = chosen_model(items, parameters.model), inputs.angle_stacks(items)
    stacks = replace(inputs.aligned(_stacks(items, parameters)), survey=grid.survey, time=grid.time)
    wavelets, wells = inputs.wavelets_for(items, stacks), inputs.informing_wells(items)
    sites = [inputs.site_of(items, well, stacks) for well in wells]
    ties = [items.get(Tie, well.name) for well in wells]
    problem = pose_problem(
        stacks,
        model,
        wavelets,
        sites,
        ties,
        best=parameters.quality == "best",
        width=parameters.continuity,
        weights=[parameters.weights.get(name, 1.0) for name in stacks.names],
        slopes=(parameters.k, parameters.m),
    )
    return Engine(stacks, model, problem)


def _result(
    items: Snapshot, parameters: Invert, engine: Engine, volumes: dict[str, Any]
) -> Inversion:
    stacks = tuple(items.get(Stack, name) for name in engine.stacks.names)
    uncertainty = engine.solver.uncertainty()
    said = remarks(items, engine, uncertainty)
    return Inversion(
        parameters.name, volumes, engine.problem, engine.model, stacks, uncertainty, said
    )


def preview(items: Snapshot, parameters: Invert) -> Inversion:
    """The step's result without running it: its volumes are inverted as they are read."""
    engine = make_engine(items, parameters)
    return _result(
        items, parameters, engine, {name: LiveVolume(engine, name) for name in engine.outputs}
    )


def input_keys(items: Snapshot, parameters: Invert) -> list[Key]:
    wavelets = [Key("wavelet", stack.name) for stack in _stacks(items, parameters)]
    return [*wavelets, Key.of(chosen_model(items, parameters.model))]


def resolved(parameters: Invert, engine: Engine) -> Invert:
    """The parameters with the model named, as a result records them."""
    return replace(parameters, model=engine.model.name)


@step
def invert(project: Project, parameters: Invert, progress: Progress | None = None) -> Inversion:
    progress, items = progress or Progress(), project.items
    progress.report(0.0, "Preparing the inversion")
    keys = input_keys(items, parameters)
    require_fresh(items, keys)
    engine = make_engine(items, parameters)
    parameters = resolved(parameters, engine)
    run = planned_run(project.path, items, keys, parameters, engine)
    with project.edit(f"Run {parameters.name}") as edit:
        volumes = run_blocks(edit, run, engine, progress)
        result = _result(items, parameters, engine, volumes)
        edit.put(result, origin(items, parameters, keys))
    return result
