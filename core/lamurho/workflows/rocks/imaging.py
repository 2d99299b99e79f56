"""Pseudo-wells as an inversion would return them: the project's own, or one of assumed errors."""

import functools
from dataclasses import dataclass

import numpy as np

from lamurho.avo.reflectivity import reflectivities
from lamurho.data import Array, Axis, TimeDepth, Well
from lamurho.data.arrays import bridged
from lamurho.errors import InputError
from lamurho.interpretation.pseudo_wells import PseudoWells
from lamurho.inversion.engine import Engine
from lamurho.inversion.model import LowFrequencyModel
from lamurho.inversion.operator import wavelet_matrix
from lamurho.inversion.problem import Problem
from lamurho.project import Inversion, Snapshot, Stack
from lamurho.seismic.alignment import padded
from lamurho.seismic.filters import high_cut
from lamurho.tie.noise import covariance
from lamurho.tie.tie import Tie
from lamurho.wells.location import line_path
from lamurho.workflows import inputs
from lamurho.workflows.prediction.training import properties_of

#: The high cut that is assumed with no inversion, and the correlation of the errors in Zp and Zs.
ASSUMED_BAND_HZ, ASSUMED_CORRELATION = (50.0, 60.0), 0.5
_SIDE, _ROUNDS, _FINE = 15, 6, 4
_STEP_MS, _AROUND_MS = 2.0, 60.0


@dataclass(frozen=True, eq=False)
class Imaged:
    """Samples of ln Zp, ln Zs and ln ρ: the ``truth`` at the bandwidth, and the rows ``seen``.

    ``held_out`` marks the pseudo-wells that test a rule which the others teach.
    """

    truth: Array
    seen: Array
    labels: Array
    twt: Array
    held_out: Array


def _collected(rocks: Array, seen: Array, labels: Array, twt: Array, rounds: Array) -> Imaged:
    known = (labels >= 0) & np.isfinite(seen).all(axis=0)
    twt, late = np.broadcast_arrays(twt, (rounds >= _ROUNDS // 2)[:, None])
    return Imaged(rocks[:, known], seen[:, known], labels[known], twt[known], late[known])


def _drawn(wells: PseudoWells, md: Array, random: np.random.Generator) -> tuple[Array, ...]:
    """Rocks and labels in cells, from depths (trace, cell × `_FINE`), and each trace's round.

    Every place has each fluid in turn.
    """
    rounds = np.repeat(np.arange(_ROUNDS), len(md))
    rocks, labels = wells.draw(np.tile(md, (_ROUNDS, 1)), rounds % 3, _twins(rounds.size), random)
    return rocks.reshape(3, len(labels), -1, _FINE).mean(-1), labels[:, _FINE // 2 :: _FINE], rounds


def _twins(count: int) -> Array:
    """The fluids of one place and half share all that is random, so that luck parts none."""
    rounds, places = np.divmod(np.arange(count), count // _ROUNDS)
    return rounds // 3 * (count // _ROUNDS) + places


def _white(rows: int, count: int, samples: int, random: np.random.Generator) -> Array:
    return random.standard_normal((rows, count // 3, samples))[:, _twins(count)]


def _fine(cells: Axis) -> Array:
    return cells.first + cells.step * ((np.arange(cells.count * _FINE) + 0.5) / _FINE - 0.5)


def with_assumed_errors(
    wells: PseudoWells, errors: tuple[float, ...], random: np.random.Generator
) -> Imaged:
    """``errors`` are the standard deviations of ln Zp, ln Zs and, if it is resolved, ln ρ."""
    slowness = bridged(wells.md, np.exp(wells.as_logged[2] - wells.as_logged[0]))
    clock = TimeDepth(wells.md, np.cumsum(2000 * slowness * np.gradient(wells.md)))
    top, base = clock.time_at(np.array(wells.interval))
    cells = padded(Axis(top, _STEP_MS, int((base - top) / _STEP_MS) + 1), _AROUND_MS)
    # Each pseudo-well meets the samples at another phase.
    times = _fine(cells) + random.uniform(0, _STEP_MS, (_SIDE**2, 1))
    rocks, labels, rounds = _drawn(wells, clock.depth_at(times), random)
    rocks = high_cut(rocks, _STEP_MS, *ASSUMED_BAND_HZ)
    correlation = np.eye(len(errors))
    correlation[0, 1] = correlation[1, 0] = ASSUMED_CORRELATION
    root = np.array(errors)[:, None] * np.linalg.cholesky(correlation)
    noise = np.tensordot(root, _white(len(errors), len(labels), cells.count, random), 1)
    return _collected(rocks, rocks[: len(errors)] + noise, labels, np.zeros(cells.count), rounds)


def through_inversion(
    items: Snapshot, inversion: Inversion, well: Well, wells: PseudoWells,
    random: np.random.Generator,
) -> Imaged:  # fmt: skip
    """Carry the pseudo-wells along the horizons to traces all over the survey, give them the
    error expected of the model, make their seismic with its noise, and invert that.

    So tuning, and whatever the prior puts in place of density, are in the errors.
    """
    problem, model, cells = inversion.problem, inversion.model, inversion.problem.cells
    steps = (max(count // _SIDE, 1) for count in model.survey.shape)
    inlines, xlines = (slice(step // 2, None, step) for step in steps)
    shape = model.survey.cut(inlines, xlines).shape
    clock, at_well = _carried(items, inversion, well, wells, inlines, xlines)
    rocks, labels, rounds = _drawn(wells, clock.depth_at(at_well), random)
    then = np.tile(at_well[:, _FINE // 2 :: _FINE], (_ROUNDS, 1))
    for row, trend in zip(rocks, model.trend, strict=True):
        row += np.interp(cells.values, model.coarse.values, trend)
        row -= np.interp(then, model.coarse.values, trend)
    rocks += _model_error(problem, len(labels), random)
    seismic = _seismic(problem, rocks, random).reshape(len(problem.angles), _ROUNDS, *shape, -1)
    engine, names, seen = _engine(inversion.stacks, model, problem), properties_of(inversion), []
    for block in seismic.swapaxes(0, 1):
        found = engine.invert(inlines, xlines, lambda *_, block=block: block.astype(np.float32))
        seen.append(np.log([found[name].reshape(-1, problem.window.count) for name in names]))
    truth = high_cut(rocks, cells.step, *problem.prior.band_hz)[..., problem.kept]
    labels = labels[:, problem.kept]
    return _collected(truth, np.concatenate(seen, axis=1), labels, problem.window.values, rounds)


@functools.lru_cache(maxsize=1)  # factoring takes longer than the rest
def _engine(stacks: tuple[Stack, ...], model: LowFrequencyModel, problem: Problem) -> Engine:
    return Engine(inputs.aligned(stacks), model, problem)


def _carried(
    items: Snapshot, inversion: Inversion, well: Well, wells: PseudoWells, *tile: slice
) -> tuple[TimeDepth, Array]:
    """The well's clock, and its time for the layer at each fine sample of each trace."""
    model, cells = inversion.model, inversion.problem.cells
    if not (tie := items.find(Tie, well.name)):
        raise InputError(f"{well.name} is not tied. Tie it, or choose assumed errors.")
    middle = np.mean(wells.interval, keepdims=True)
    if not inversion.problem.window.holds(tie.time_depth.time_at(middle)).all():
        raise InputError(
            f"The interval lies outside the window of {inversion.name}. Move it, or choose "
            "assumed errors."
        )
    axes = model.survey.inlines, model.survey.xlines
    places = zip(axes, line_path(well, model.survey, middle), strict=True)
    nearest = (int(axis.nearest(line[0])) for axis, line in places)
    inline, xline = (slice(index, index + 1) for index in nearest)
    times = padded(cells, 1000.0).values
    own = model.ages(inline, xline, times)[0]
    return tie.time_depth, np.interp(model.ages(tile[0], tile[1], _fine(cells)), own, times)


def _coloured(white: Array, spectrum: Array) -> Array:
    """White noise along its last axis, given this power spectrum."""
    sizes, axes = np.linalg.eigh(covariance(spectrum, np.arange(white.shape[-1])))
    return white @ ((axes * np.sqrt(sizes.clip(0))) @ axes.T)


def _model_error(problem: Problem, count: int, random: np.random.Generator) -> Array:
    prior, cells = problem.prior, problem.cells
    some, none = (prior.spectrum(cells.step, problem.high_cut_hz, x) for x in (problem.missed, 0))
    white = _white(3, count, cells.count, random)
    return np.tensordot(np.linalg.cholesky(prior.covariance()), _coloured(white, some - none), 1)


def _seismic(problem: Problem, rocks: Array, random: np.random.Generator) -> Array:
    """(stack, trace, sample) by Zoeppritz, with the noise that was measured at the wells."""
    white = _white(len(problem.angles), rocks.shape[1], problem.samples.count, random)
    white = np.tensordot(np.linalg.cholesky(problem.noise.correlation), white, 1)
    series = reflectivities(rocks.astype(np.float32), problem.angles)
    return np.array(
        [
            own @ wavelet_matrix(wavelet, problem.samples, problem.cells).T
            + _coloured(hiss, noise.power(wavelet))
            for own, wavelet, hiss, noise in zip(
                series, problem.wavelets, white, problem.noise.each, strict=True
            )
        ]
    )
