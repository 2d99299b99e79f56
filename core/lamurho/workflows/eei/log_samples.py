"""The samples of a well that a chi scan may trust."""

import contextlib
import functools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lamurho.avo.impedance import Reference
from lamurho.data import Array, Axis, TimeDepth, Well
from lamurho.data.arrays import bridged
from lamurho.errors import InputError
from lamurho.project import Snapshot
from lamurho.rockphysics.elastic import ATTRIBUTES, PROPERTIES
from lamurho.seismic.filters import high_cut
from lamurho.tie.tie import Tie
from lamurho.wells.conditioning import despiked
from lamurho.wells.upscaling import ElasticLog, elastic_properties, in_time, predicted_samples
from lamurho.workflows.well_values import logged

Band = tuple[float, float]
#: A top and a base, each a measured depth (m) or the name of a top, or "" for the logs' end.
Interval = tuple[float | str, float | str]

FEWEST = 20
_STEP_MS = 2.0
# Only wild readings go: a thin bed is geology, and the scan should see it.
_SPIKE_M, _SPIKE_DEVIATIONS = 3.0, 8.0


@dataclass(frozen=True, eq=False)
class LogSamples:
    """Rows of Zp, Zs and density, and a target, NaN together wherever one cannot be used.

    They are at the logs' depths, or with a band, evenly spaced in time. ``smooth`` holds the same
    four rows below the low cut. ``rejected`` and ``predicted`` count log samples left out.
    """

    md: Array
    logs: Array
    target: Array
    smooth: Array | None
    rejected: int
    predicted: int

    @property
    def used(self) -> Array:
        return np.isfinite(self.target)


def _spikes(md: Array, values: Array) -> Array:
    if np.isfinite(values).sum() < FEWEST:
        return np.zeros(md.shape, bool)
    return np.isfinite(values) & (despiked(md, values, _SPIKE_M, _SPIKE_DEVIATIONS) != values)


@functools.lru_cache(maxsize=32)  # a well never changes, and every target asks
def sound_logs(well: Well) -> Array:
    """Rows of Zp, Zs and density, NaN at spikes, at impossible samples and where one is missing."""
    ElasticLog.of(well)  # it says which log is missing
    logs = np.array([elastic_properties(well)[name] for name in PROPERTIES])
    wild = np.any([_spikes(well.md, np.log(well.log(k))) for k in ("vp", "vs", "rho")], axis=0)
    return np.where(wild | np.isnan(logs.sum(axis=0)), np.nan, logs)


@functools.lru_cache(maxsize=64)
def _sound_curve(well: Well, name: str) -> Array:
    """A curve without its wild readings, which lie far outside all the rest as well."""
    values = logged(well, name)
    if name in ATTRIBUTES or not np.isfinite(values).any():
        return values
    low, high = np.nanpercentile(values, [1, 99])
    outside = np.abs(values - (low + high) / 2) > high - low
    return np.where(outside & _spikes(well.md, values), np.nan, values)


def _within(well: Well, interval: Interval | None) -> Array:
    tops, ends = {top.name: top.md for top in well.tops}, []
    for end, otherwise in zip(interval or ("", ""), (-np.inf, np.inf), strict=True):
        if end and isinstance(end, str) and end not in tops:
            raise InputError(f"{well.name} has no top '{end}'. Add it, or choose another interval.")
        ends.append(tops.get(end, otherwise) if isinstance(end, str) else end)
    top, base = ends
    if not top < base:
        raise InputError(
            f"In {well.name} the interval runs from {top:g} to {base:g} m. Give its top first."
        )
    return (well.md >= top) & (well.md <= base)


def shared_reference(wells: Sequence[Well], interval: Interval | None = None) -> Reference:
    """Constants for logs and volumes alike, from the measured logs of wells that are not blind."""
    logs, measured = [np.empty((3, 0))], [np.empty(0, bool)]
    for well in [well for well in wells if well.curves and not well.blind] or wells:
        with contextlib.suppress(InputError):
            inside = _within(well, interval) & np.isfinite(sound_logs(well)[0])
            logs.append(sound_logs(well)[:, inside])
            measured.append(~predicted_samples(well, ("vp", "vs"))[inside])
    flags = np.concatenate(measured)
    return Reference.of(*np.hstack(logs)[:, flags | (flags.sum() < FEWEST)])


def _time_depth(items: Snapshot, well: Well) -> TimeDepth:
    """The tie's, or else the sonic's integral, which is all that a filter needs."""
    if tie := items.find(Tie, well.name):
        return tie.time_depth
    slowness = bridged(well.md, 2000 / well.log("vp"))
    return TimeDepth(well.md, np.cumsum(slowness * np.gradient(well.md)))


def log_samples(
    items: Snapshot,
    well: Well,
    target: str,
    interval: Interval | None = None,
    band: Band | None = None,
    low_cut: Band | None = None,
    window_ms: Band | None = None,
    with_predicted: bool = False,
) -> LogSamples:
    """The arguments are those of `scan_chi`."""
    md, inside = well.md, _within(well, interval)
    rows = np.vstack([sound_logs(well), _sound_curve(well, target)])
    if np.isnan(rows[3]).all():
        raise InputError(f"{well.name} has no '{target}' log. Import or make one first.")
    if window_ms:
        twt = items.get(Tie, well.name).time_depth.time_at(md)
        inside &= (twt >= window_ms[0]) & (twt <= window_ms[1])
    sound = np.isfinite(rows.sum(axis=0))
    present = np.isfinite(well.log("vp") * well.log("vs") * well.log("rho") * logged(well, target))
    guessed = predicted_samples(well, ("vp", "vs")) & (not with_predicted)
    counts = int((inside & present & ~sound).sum()), int((inside & sound & guessed).sum())
    used, smooth = inside & sound & ~guessed, None
    if used.sum() >= FEWEST and (band or low_cut):
        known = np.flatnonzero(sound)
        part, curve = slice(known[0], known[-1] + 1), _time_depth(items, well)
        first, last = curve.time_at(md[known[[0, -1]]])
        time = Axis(first, _STEP_MS, max(int((last - first) / _STEP_MS), 2))
        linear = np.where(sound, np.vstack([np.log(rows[:3]), rows[3]]), np.nan)
        linear = in_time(md[part], linear[:, part], curve, time)[0]
        rows = _filtered(linear, band, target)
        smooth = _filtered(linear, low_cut, target) if low_cut else None
        md = curve.depth_at(time.values)
        used = np.interp(md, well.md, used) > 0.5
    if used.sum() < FEWEST:
        why = "has only predicted sonic or shear" if counts[1] >= FEWEST else "has too few samples"
        raise InputError(
            f"{well.name} {why} where Vp, Vs, density and '{target}' are all logged. "
            "Choose a longer interval, or another well."
        )
    rows = np.where(used, rows, np.nan)
    return LogSamples(md, rows[:3], rows[3], smooth, *counts)


def _filtered(linear: Array, band: Band | None, target: str) -> Array:
    """An elastic target comes from the filtered logs, as it would from inverted volumes."""
    # The filter mirrors the ends, where a trend would leave a kink that passes for detail.
    steps = np.arange(linear.shape[1])
    slope, start = np.polyfit(steps, linear.T, 1)[..., None]
    trend = start + slope * steps
    rows = trend + high_cut(linear - trend, _STEP_MS, *band) if band else linear.copy()
    rows[:3] = np.exp(rows[:3])
    if target in ATTRIBUTES:
        rows[3] = ATTRIBUTES[target].of(dict(zip(PROPERTIES, rows[:3], strict=True)))
    return rows
