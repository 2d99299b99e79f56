"""The problem that an inversion solves, as the wells and the stacks give it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lamurho.data import Array, Axis, Wavelet
from lamurho.data.arrays import runs
from lamurho.data.volume import few_traces
from lamurho.errors import InputError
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
from lamurho.seismic.alignment import padded
from lamurho.seismic.stacks import AngleStacks
from lamurho.tie.shifts import synthetics
from lamurho.tie.site import Match, TieSite
from lamurho.tie.tie import Tie

_SHORTEST_LOG_MS = 60.0
_REFINEMENTS = 1
# Noise is no larger than the wells' misfit. Roughness of this many times its energy is structure.
_STRUCTURE_ENERGY = 3.0


def pose_problem(
    stacks: AngleStacks,
    model: LowFrequencyModel,
    wavelets: Sequence[Wavelet],
    sites: Sequence[TieSite],
    ties: Sequence[Tie],
    *,
    best: bool,
    width: float | None = None,
    weights: Sequence[float] | None = None,
    slopes: tuple[float | None, float | None] = (None, None),
) -> Problem:
    """The prior, the noise and the lateral continuity, as these wells and stacks give them.

    Unless ``best``, it is one linear pass. The ``width`` of the continuity, in traces, and the
    ``slopes`` of ln Zs and ln ρ against ln Zp are fitted where None. ``weights`` are the stacks'.
    """
    window, samples = model.time, samples_for(model.time, stacks.time)
    continuity = _continuity(stacks, model, samples, width, best)
    if continuity.width and width is None:
        raw = _in_window([site.match(tie) for site, tie in zip(sites, ties, strict=True)], samples)
        if (continuity.noise > _STRUCTURE_ENERGY * _misfit(raw, wavelets)).any():
            continuity = Continuity()
    matches = [
        _smoothed_match(site, tie, model, continuity) for site, tie in zip(sites, ties, strict=True)
    ]
    weights = weights or [1.0] * len(stacks.names)
    logs = _logs_for_prior(sites, ties, padded(samples, CELL_MARGIN_MS))
    band = model.high_cut_hz, top_frequency(wavelets)
    prior = fit_prior(logs, window.step, *band, *slopes)
    sill = lateral_sill(model, prior, formations_fitted=best)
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
        refinements=_REFINEMENTS if best else 0,
        continuity=continuity,
    )


def _continuity(
    stacks: AngleStacks, model: LowFrequencyModel, time: Axis, width: float | None, best: bool
) -> Continuity:
    if width is not None and not 0 <= width <= MOST_WIDTH:
        raise InputError(f"Continuity must lie from 0 to {MOST_WIDTH:g} traces, not {width:g}.")
    if not best or width == 0:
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
