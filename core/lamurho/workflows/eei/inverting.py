"""The EEI inversion: a post-stack inversion of the stacks projected at one angle chi."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lamurho.avo import effective_angle
from lamurho.data import Volume
from lamurho.data.volume import few_traces
from lamurho.errors import InputError
from lamurho.interpretation import DerivedVolume
from lamurho.inversion.engine import LiveVolume
from lamurho.inversion.posing import pose_problem
from lamurho.inversion.projection import SEISMIC, ProjectedEngine
from lamurho.inversion.scaling import Scaling
from lamurho.progress import Progress
from lamurho.project import EeiInversion, Key, Project, Snapshot, Stack
from lamurho.project.snapshot import curve_key
from lamurho.rockphysics.elastic import ATTRIBUTES
from lamurho.seismic.gaps import muted
from lamurho.seismic.stacks import AngleStacks
from lamurho.tie.automatic import correlations, estimate_wavelets
from lamurho.tie.site import TieSite
from lamurho.tie.tie import Tie
from lamurho.workflows import inputs
from lamurho.workflows.avo.fitting import FitAvo, make_avo
from lamurho.workflows.blocks import planned_run, run_blocks
from lamurho.workflows.eei.calibrating import (
    Calibration,
    calibrate,
    calibration_remarks,
    fluid_remarks,
    scaling_at_wells,
)
from lamurho.workflows.eei.scanning import target_named
from lamurho.workflows.inverting import Quality, chosen_model
from lamurho.workflows.remarks import shared_remarks
from lamurho.workflows.steps import origin, require_fresh, step
from lamurho.workflows.well_values import KINDS

PROJECTED = "Projected"
_POOR_TIE = 0.5


@dataclass(frozen=True)
class InvertEei:
    """Invert for ``target``: an elastic attribute, a kind of log such as "porosity", or a mnemonic.

    ``chi_deg`` None is the best angle at the informing wells. An empty ``name`` is "EEI" and the
    target's. ``model``, ``quality`` and ``continuity`` are as in `Invert`. Intercept and
    gradient come from the stacks whose effective angle lies within ``angles`` (None: all).
    """

    name: str = ""
    target: str = "lambda_rho"
    chi_deg: float | None = None
    model: str | None = None
    quality: Quality = "best"
    continuity: float | None = None
    angles: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class Plan:
    """All that is decided before a trace is inverted."""

    engine: ProjectedEngine
    calibration: Calibration
    scaling: Scaling
    remarks: tuple[str, ...]


def usual_name(target: str) -> str:
    known = ATTRIBUTES.get(target) or KINDS.get(target)
    return f"EEI {known.label if known else target}"


def require_angles(items: Snapshot) -> None:
    if len({stack.angles for stack in items.angle_stacks()}) == 1:
        raise InputError(
            "EEI needs a gradient, and stacks of one angle give none. Import a stack of other "
            "angles, or invert this one for Zp."
        )


def stacks_used(items: Snapshot, parameters: InvertEei) -> list[Stack]:
    low, high = parameters.angles or (0.0, 90.0)
    return [s for s in items.angle_stacks() if low <= effective_angle(*s.angles or (0, 0)) <= high]


def _as_stack(volume: Volume) -> AngleStacks:
    return AngleStacks((PROJECTED,), (0.0,), (volume,), volume.survey, volume.time)


def make_plan(items: Snapshot, parameters: InvertEei) -> Plan:
    require_angles(items)
    model, wells = chosen_model(items, parameters.model), inputs.informing_wells(items)
    made = calibrate(items, parameters.target, parameters.chi_deg, model.time)
    projection, ties = made.projection, [items.get(Tie, well.name) for well in wells]
    avo = make_avo(items, FitAvo(angles=parameters.angles, balance="wells"))
    volume = avo.projection(projection.chi_deg)
    sites = [
        TieSite(well, _as_stack(volume), tie.time_depth)
        for well, tie in zip(wells, ties, strict=True)
    ]
    for site in sites:
        site.log = projection.log(site.log)
    matches = [site.match(tie) for site, tie in zip(sites, ties, strict=True)]
    wavelets = [replace(estimate_wavelets(matches, np.zeros(1))[0], name=PROJECTED)]
    # To the engine a trace with a blank sample is absent, and a mute is zeros.
    stacks, model = _as_stack(DerivedVolume(np.nan_to_num, [volume])), projection.model(model)
    best, width = parameters.quality == "best", parameters.continuity
    problem = pose_problem(stacks, model, wavelets, sites, ties, best=best, width=width)
    engine = ProjectedEngine(stacks, model, problem)
    scaling = scaling_at_wells(items, made, model.time, problem.prior.band_hz)
    said = [
        *calibration_remarks(made, scaling),
        *shared_remarks(engine, sites, ties, made.meaning.label),
    ]
    said += fluid_remarks(items, made, scaling, model)
    said += avo.remarks[1:]  # the first says only that the wells balanced it
    if (fit := np.mean([correlations(match, wavelets) for match in matches])) < _POOR_TIE:
        said.append(
            f"The projection at {projection.chi_deg:g}° ties the wells at only {fit:.2f}: it is "
            "mostly noise, so the result stays near its model."
        )
    return Plan(engine, made, scaling, (*said, *_mutes(stacks_used(items, parameters), engine)))


def _mutes(used: list[Stack], engine: ProjectedEngine) -> list[str]:
    stacks, time = inputs.aligned(used), engine.problem.window
    gaps = muted(stacks.read(*few_traces(stacks.survey.shape), time), time.step)
    return [
        f"{name} is muted in part of the window. There the gradient rests on the other stacks, and "
        "is noisier than the uncertainty shows, or blank."
        for name, own in zip(stacks.names, gaps, strict=True)
        if own.any()
    ]


def make_engine(items: Snapshot, parameters: InvertEei) -> ProjectedEngine:
    return make_plan(items, parameters).engine


def _result(parameters: InvertEei, plan: Plan, volumes: dict[str, Any]) -> EeiInversion:
    engine, made = plan.engine, plan.calibration
    return EeiInversion(
        parameters.name or usual_name(made.scan.target),
        volumes,
        engine.problem,
        engine.model,
        (Stack(PROJECTED, volumes[SEISMIC], (0.0, 0.0)),),
        engine.solver.uncertainty(),
        plan.remarks,
        target=made.scan.target,
        label=made.meaning.label,
        quantity=made.meaning.quantity,
        projection=made.projection,
        scaling=plan.scaling,
    )


def preview(items: Snapshot, parameters: InvertEei) -> EeiInversion:
    """The step's result without running it: its volumes are inverted as they are read."""
    plan = make_plan(items, parameters)
    volumes = {name: LiveVolume(plan.engine, name) for name in plan.engine.outputs}
    return _result(parameters, plan, volumes)


def input_keys(items: Snapshot, parameters: InvertEei) -> list[Key]:
    """The model answers for the wells, their ties and the stacks."""
    keys = [Key("wavelet", stack.name) for stack in items.angle_stacks()]
    target = target_named(inputs.informing_wells(items), parameters.target)
    keys += [] if target in ATTRIBUTES else [curve_key(target)]
    return [*keys, Key.of(chosen_model(items, parameters.model))]


def resolved(parameters: InvertEei, engine: ProjectedEngine) -> InvertEei:
    """The parameters with the result and the model named, as a result records them."""
    name = parameters.name or usual_name(parameters.target)
    return replace(parameters, name=name, model=engine.model.name)


@step
def invert_eei(
    project: Project, parameters: InvertEei, progress: Progress | None = None
) -> EeiInversion:
    progress, items = progress or Progress(), project.items
    progress.report(0.0, "Preparing the EEI inversion")
    keys = input_keys(items, parameters)
    require_fresh(items, keys)
    plan = make_plan(items, parameters)
    parameters = resolved(replace(parameters, target=plan.calibration.scan.target), plan.engine)
    run = planned_run(project.path, items, keys, parameters, plan.engine)
    with project.edit(f"Run {parameters.name}") as edit:
        result = _result(parameters, plan, run_blocks(edit, run, plan.engine, progress))
        edit.put(result, origin(items, parameters, keys))
    return result
