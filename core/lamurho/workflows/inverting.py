"""The simultaneous inversion."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from lamurho.data import Array, Axis, Wavelet
from lamurho.data.arrays import runs
from lamurho.data.volume import few_traces
from lamurho.errors import InputError, suggestion
from lamurho.inversion.engine import Engine, LiveVolume
from lamurho.inversion.lateral import MOST_WIDTH, Continuity, fit_continuity, recall_smoothed
from lamurho.inversion.model import LowFrequencyModel
from lamurho.inversion.prior import fit_prior
from lamurho.inversion.problem import (
    CELL_MARGIN_MS,
    Problem,
    StackNoise,
    samples_for,
    top_frequency,
)
from lamurho.inversion.uncertainty import LEAST_MISSED, lateral_sill
from lamurho.progress import Progress
from lamurho.project import Inversion, Key, Project, Snapshot, Stack
from lamurho.seismic.alignment import padded
from lamurho.seismic.stacks import AngleStacks
from lamurho.tie.shifts import synthetics
from lamurho.tie.site import Match, TieSite
from lamurho.tie.tie import Tie
from lamurho.workflows import inputs
from lamurho.workflows.blocks import planned_run, run_blocks
from lamurho.workflows.remarks import remarks
from lamurho.workflows.steps import origin, require_fresh, step

Quality = Literal["best", "fast"]
_SHORTEST_LOG_MS = 60.0
_REFINEMENTS = 1
# Noise is no larger than the wells' misfit. Roughness of this many times its energy is structure.
_STRUCTURE_ENERGY = 3.0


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
    return Engine(stacks, model, pose_problem(stacks, model, wavelets, sites, ties, parameters))


def pose_problem(
    stacks: AngleStacks,
    model: LowFrequencyModel,
    wavelets: Sequence[Wavelet],
    sites: Sequence[TieSite],
    ties: Sequence[Tie],
    parameters: Invert,
) -> Problem:
    """The prior, the noise and the lateral continuity, as these wells and stacks give them."""
    window, samples = model.time, samples_for(model.time, stacks.time)
    continuity = _continuity(stacks, model, samples, parameters)
    if continuity.width and parameters.continuity is None:
        raw = _in_window([site.match(tie) for site, tie in zip(sites, ties, strict=True)], samples)
        if (continuity.noise > _STRUCTURE_ENERGY * _misfit(raw, wavelets)).any():
            continuity = Continuity()
    matches = [
        _smoothed_match(site, tie, model, continuity) for site, tie in zip(sites, ties, strict=True)
    ]
    weights = [parameters.weights.get(name, 1.0) for name in stacks.names]
    logs = _logs_for_prior(sites, ties, padded(samples, CELL_MARGIN_MS))
    band = model.high_cut_hz, top_frequency(wavelets)
    prior = fit_prior(logs, window.step, *band, parameters.k, parameters.m)
    sill = lateral_sill(model, prior, formations_fitted=parameters.quality == "best")
    return Problem(
        wavelets=tuple(wavelets),
        angles=stacks.angles,
        noise=StackNoise.at_wells(_in_window(matches, samples), wavelets).weighted(weights),
        prior=prior,
        high_cut_hz=model.high_cut_hz,
        missed=LEAST_MISSED + sill * float(model.variance(*few_traces(model.survey.shape)).mean()),
        window=window,
        samples=samples,
        vs_vp=_background(model, padded(samples, CELL_MARGIN_MS)),
        sill=sill,
        refinements=_REFINEMENTS if parameters.quality == "best" else 0,
        continuity=continuity,
    )


def _continuity(
    stacks: AngleStacks, model: LowFrequencyModel, time: Axis, parameters: Invert
) -> Continuity:
    width = parameters.continuity
    if width is not None and not 0 <= width <= MOST_WIDTH:
        raise InputError(f"Continuity must lie from 0 to {MOST_WIDTH:g} traces, not {width:g}.")
    if parameters.quality == "fast" or width == 0:
        return Continuity()
    return fit_continuity(stacks, model, time, width)


def _misfit(matches: Sequence[Match], wavelets: Sequence[Wavelet]) -> Array:
    """The mean square of what the wells' synthetics leave unexplained in each stack."""
    left = [(match.seismic - synthetics(match, wavelets))[:, match.used] for match in matches]
    return np.mean(np.hstack(left) ** 2, axis=1)


def _smoothed_match(
    site: TieSite, tie: Tie, model: LowFrequencyModel, continuity: Continuity
) -> Match:
    """Noise is measured in the seismic that the solver will see."""
    match = site.match(tie)
    if not continuity.width:
        return match
    cube = recall_smoothed(site.stacks, model, continuity, site.tile, site.time)
    return replace(match, seismic=np.nan_to_num(site.traces(tie, cube)).astype(float))


def _in_window(matches: Sequence[Match], time: Axis) -> list[Match]:
    """Noise is measured inside the window where the wells allow, and else wherever they tie."""
    cut = [replace(match, used=match.used & time.holds(match.time.values)) for match in matches]
    enough = [match for match in cut if match.used.sum() * time.step >= _SHORTEST_LOG_MS]
    return enough or list(matches)


def _logs_for_prior(sites: Sequence[TieSite], ties: Sequence[Tie], time: Axis) -> list[Array]:
    """Stretches of log in time. Filled and predicted samples would understate the scatter."""
    measured: list[Array] = []
    logged: list[Array] = []
    for site, tie in zip(sites, ties, strict=True):
        values, flags = site.log.in_time(tie.time_depth, time)
        real = np.interp(time.values, tie.time_depth.time_at(site.log.md), site.log.measured) > 0.5
        for pieces, wanted in ((measured, flags & real), (logged, flags)):
            spans = (span for span in runs(wanted) if np.ptp(span) * time.step >= _SHORTEST_LOG_MS)
            pieces += [values[:, start:stop] for start, stop in spans]
    if not logged:
        raise InputError(
            f"No informing well has {_SHORTEST_LOG_MS:g} ms of logs near the model's window. "
            "Move the window to where the wells are logged."
        )
    sizes = [sum(piece.shape[1] for piece in pieces) for pieces in (measured, logged)]
    return measured if sizes[0] >= sizes[1] / 3 else logged


def _background(model: LowFrequencyModel, cells: Axis) -> Array:
    """The model's Vs/Vp in each cell, averaged over the survey."""
    ln_zp, ln_zs, _ = model.evaluate(*few_traces(model.survey.shape), cells).mean(
        axis=0, dtype=float
    )
    return np.exp(ln_zs - ln_zp)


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
