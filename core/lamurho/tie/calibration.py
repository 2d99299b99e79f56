"""A time-depth curve from the sonic log, calibrated to check-shots."""

from dataclasses import dataclass

import numpy as np

from lamurho.data import Array, TimeDepth, Well
from lamurho.data.arrays import bridged, extrapolated, hat_functions
from lamurho.errors import InputError
from lamurho.wells.location import true_depth

WATER_VELOCITY = 1500.0
# Closer knees would turn picking noise in the check-shots into velocity changes.
_KNEE_SPACING_M = 200.0
_PICKING_ERROR_MS = 1.5
_SEABED_VELOCITY = 1700.0


@dataclass(frozen=True)
class Calibration:
    """How the sonic is hung in time.

    With check-shots, drift is straight between ``knees_md`` (None: chosen from the levels), and
    the ``skipped`` levels, by index, are ignored. Without, the sonic hangs on ``anchor`` (measured
    depth, time), or below ``water_depth_m`` of water and rock at ``replacement_velocity``
    (None: a straight gradient from soft sediment to the top of the log).
    """

    knees_md: tuple[float, ...] | None = None
    skipped: tuple[int, ...] = ()
    water_depth_m: float = 0.0
    replacement_velocity: float | None = None
    anchor: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class Drift:
    """Check-shot minus sonic time (ms) at every level, and the line fitted through the knees."""

    levels_md: Array
    levels_ms: Array
    knees_md: Array
    knees_ms: Array


def calibrate(well: Well, settings: Calibration) -> tuple[TimeDepth, Drift | None]:
    """The well's time-depth curve from the surface down, and its drift if it has check-shots."""
    logged = np.isfinite(well.log("vp"))
    if logged.sum() < 2:
        raise InputError(
            f"Well {well.name} has no P sonic log. Import one, or say which curve it is."
        )
    md = np.concatenate([np.arange(0, well.md[0] - 1, 5.0), well.md])
    slowness = np.concatenate([np.full(md.size - well.md.size, np.nan), 2000 / well.log("vp")])
    # Time cannot run backwards where a well climbs.
    depth = np.maximum.accumulate(true_depth(well, md))
    if well.checkshots is None:
        return TimeDepth(md, _hung(md, depth, slowness, settings)), None

    level_md, level_depth = _level_depths(well)
    level_time = well.checkshots.twt
    used = ~np.isin(np.arange(level_time.size), settings.skipped)
    if not used.any():
        raise InputError(f"Every check-shot of well {well.name} is switched off. Switch one on.")
    slowness = _gaps_filled(md, depth, slowness, level_depth[used], level_time[used])
    sonic_time = _integral(depth, slowness)
    rising = np.diff(depth, prepend=-np.inf) > 0
    drift = level_time - extrapolated(level_depth, depth[rising], sonic_time[rising])

    top, base = well.md[logged][[0, -1]]
    beside = used & (level_md >= top) & (level_md <= base)
    if not beside.any():
        beside = np.arange(used.size) == np.argmin(np.where(used, abs(level_md - top), np.inf))
    knees = np.unique(settings.knees_md or _default_knees(level_md[beside]))
    knee_drift = _robust_polyline(level_md[beside], drift[beside], knees)
    twt = sonic_time + np.interp(md, knees, knee_drift)
    # Above the sonic, bend the curve so that it passes through zero at the datum.
    twt -= (
        np.interp(0, depth, twt)
        * np.interp(depth, [0, np.interp(top, md, depth)], [1, 0])
        * (depth[0] <= 0 < np.interp(top, md, depth))
    )
    zero = knee_drift[0]
    fitted = Drift(level_md, drift - zero, knees, knee_drift - zero)
    return TimeDepth(md, np.maximum.accumulate(twt)), fitted


def sonic_time(well: Well) -> Array:
    """Two-way time down the well's depths from the sonic alone, starting at zero."""
    depth = np.maximum.accumulate(true_depth(well, well.md))
    return _integral(depth, bridged(well.md, 2000 / well.log("vp")))


def _integral(depth: Array, slowness: Array) -> Array:
    return np.append(0, np.cumsum(np.diff(depth) * (slowness[1:] + slowness[:-1]) / 2))


def _level_depths(well: Well) -> tuple[Array, Array]:
    """Measured depth, and depth below the datum, of each check-shot."""
    shots = well.checkshots
    assert shots is not None
    if shots.reference == "md":
        return shots.depth, true_depth(well, shots.depth)
    if shots.reference == "tvdss" and well.kb_m is None:
        raise InputError(
            f"The check-shots of well {well.name} are against depth below sea level, and the well "
            "has no KB elevation. Give it (kb_m)."
        )
    depth = shots.depth - (well.kb_m or 0.0) * (shots.reference == "tvd")
    md = np.linspace(0, max(well.md[-1], shots.depth[-1]) * 1.5, 6000)
    return np.interp(depth, np.maximum.accumulate(true_depth(well, md)), md), depth


def _gaps_filled(md: Array, depth: Array, slowness: Array, levels: Array, times: Array) -> Array:
    """Above the sonic and in its long gaps, the check-shots' own interval slowness."""
    if levels[0] > 1 and times[0] > 0:
        levels, times = np.append(0, levels), np.append(0, times)
    filler = bridged(md, slowness)
    known = np.flatnonzero(np.isfinite(slowness))
    after = np.searchsorted(md[known], md)
    gap = np.append(md[known], np.inf)[after] - np.append(-np.inf, md[known])[after]
    if levels.size > 1:
        interval = np.clip(np.searchsorted(levels, depth) - 1, 0, levels.size - 2)
        shot = (np.diff(times) / np.maximum(np.diff(levels), 1e-6))[interval]
        filler = np.where((gap > 30) & (depth <= levels[-1]) & (shot > 0), shot, filler)
    return np.where(np.isfinite(slowness), slowness, filler)


def _default_knees(level_md: Array) -> Array:
    count = int((level_md[-1] - level_md[0]) / _KNEE_SPACING_M) + 2
    wanted = np.linspace(level_md[0], level_md[-1], count)
    return level_md[np.abs(level_md - wanted[:, None]).argmin(axis=1)]


def _robust_polyline(x: Array, y: Array, knots: Array) -> Array:
    basis, weights = hat_functions(x, knots), np.ones(x.size)
    # A trace of stiffness settles knees that have no level beside them.
    stiffness = 1e-3 * np.diff(np.eye(knots.size), axis=0)
    for _ in range(8):
        system = np.vstack([basis * weights[:, None], stiffness])
        heights = np.linalg.lstsq(system, np.append(y * weights, np.zeros(len(stiffness))))[0]
        weights = 1 / np.hypot(1, (y - basis @ heights) / _PICKING_ERROR_MS)
    return heights


def _hung(md: Array, depth: Array, slowness: Array, settings: Calibration) -> Array:
    top = np.flatnonzero(np.isfinite(slowness))[0]
    seabed = settings.water_depth_m
    rock = np.full(md.size, settings.replacement_velocity or 0.0)
    if settings.replacement_velocity is None:
        first = 2000 / np.nanmedian(slowness[(md >= md[top]) & (md < md[top] + 50)])
        rock = np.interp(depth, [seabed, max(depth[top], seabed + 1)], [_SEABED_VELOCITY, first])
    above = 2000 / np.where(depth < seabed, WATER_VELOCITY, rock)
    twt = _integral(depth, np.where(md < md[top], above, bridged(md, slowness)))
    if settings.anchor:
        return twt + settings.anchor[1] - np.interp(settings.anchor[0], md, twt)
    return twt - np.interp(0, depth, twt) + max(depth[0], 0) * above[0]
