"""What the wells' logs predict for an AVO fit, and one sample's amplitudes beside that."""

import contextlib
import functools
from dataclasses import dataclass

import numpy as np

from lamurho.avo.attributes import fit_terms
from lamurho.avo.reflectivity import reflectivities
from lamurho.data import Array, Axis, Horizon, Well
from lamurho.errors import InputError
from lamurho.project import Snapshot
from lamurho.project.avo import Avo
from lamurho.tie.tie import Tie
from lamurho.tie.wavelets import convolve
from lamurho.wells.location import line_path
from lamurho.wells.upscaling import ElasticLog
from lamurho.workflows.modelling import horizon_grid


@dataclass(frozen=True, eq=False)
class WellAvo:
    """Exact Zoeppritz through the common wavelet, and the same fit to it. NaN where unlogged."""

    well: Well
    tie: Tie
    gather: Array  # (angle, sample)
    terms: dict[str, Array]
    predicted: Array


@functools.lru_cache(maxsize=32)
def well_avo(avo: Avo, well: Well, tie: Tie) -> WellAvo:
    time, log, curve = avo.intercept.time, ElasticLog.of(well), tie.time_depth
    # Logs half a sample either side put each reflection on a sample.
    logs, logged = log.in_time(curve, Axis(time.first - time.step / 2, time.step, time.count + 1))
    series = reflectivities(logs, avo.angles)
    gather = np.array([convolve(row, avo.wavelet, time.step) for row in series])
    gather[:, ~(logged[1:] & logged[:-1])] = np.nan
    terms = dict(zip(avo.volumes, fit_terms(gather, avo.angles, avo.terms), strict=False))
    predicted = np.interp(time.values, curve.time_at(log.md), log.measured) < 0.5
    return WellAvo(well, tie, gather, terms, predicted)


def wells_avo(items: Snapshot, avo: Avo) -> list[WellAvo]:
    """Of every tied well, blind or not: they are only looked at."""
    found = []
    for tie in items.all(Tie):
        with contextlib.suppress(InputError):  # the tie says what it lacks
            found.append(well_avo(avo, items.get(Well, tie.name), tie))
    return found


@dataclass(frozen=True, eq=False)
class Modelled:
    """A well's amplitudes at ``twt``: the same time, or the same time from the ``horizon``."""

    well: Well
    twt: float
    horizon: str
    distance_m: float
    amplitudes: Array


@dataclass(frozen=True, eq=False)
class AvoSample:
    """Balanced amplitudes at one inline, crossline and time, with their terms and error."""

    place: tuple[float, float, float]
    amplitudes: Array
    terms: Array
    modelled: Modelled | None


def sample_at(items: Snapshot, avo: Avo, inline: float, xline: float, twt: float) -> AvoSample:
    """At the nearest sample, with the nearest well that is logged at that level."""
    survey, time = avo.intercept.survey, avo.intercept.time
    axes = survey.inlines, survey.xlines, time
    i, j, k = (axis.nearest(at) for axis, at in zip(axes, (inline, xline, twt), strict=True))
    inline, xline, twt = (float(axis.values[n]) for axis, n in zip(axes, (i, j, k), strict=True))
    values = avo.fit.amplitudes(*(slice(n, n + 1) for n in (i, j, k))).ravel()
    grids = {}
    for horizon in items.all(Horizon):
        with contextlib.suppress(InputError):  # it lies outside this survey
            grids[horizon.name] = horizon_grid(horizon, survey)
    picked = (name for name, grid in grids.items() if np.isfinite(grid[i, j]))
    guide = min(picked, key=lambda name: abs(grids[name][i, j] - twt), default="")
    found = []
    for log in wells_avo(items, avo):
        md = np.clip(log.tie.time_depth.depth_at(np.array([twt])), *log.well.md[[0, -1]])
        with contextlib.suppress(InputError):  # it cannot be placed
            lines = [float(n[0]) for n in line_path(log.well, survey, md)]
            there = survey.inlines.nearest(lines[0]), survey.xlines.nearest(lines[1])
            shift = grids[guide][there] - grids[guide][i, j] if guide else np.nan
            level = twt + float(np.nan_to_num(shift))
            amplitudes = log.gather[:, time.nearest(level)]
            if time.holds(level) and np.isfinite(amplitudes).all():
                apart = np.subtract(survey.coordinates(*lines), survey.coordinates(inline, xline))
                along = guide if np.isfinite(shift) else ""
                found.append(Modelled(log.well, level, along, float(np.hypot(*apart)), amplitudes))
    nearest = min(found, key=lambda modelled: modelled.distance_m, default=None)
    terms = fit_terms(values, avo.angles, avo.terms, avo.robust)
    return AvoSample((inline, xline, twt), values, terms, nearest)
