"""Building a low-frequency model from tied wells."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
from scipy import ndimage

from lamurho.data import Array, Axis, Survey, TimeDepth, Well
from lamurho.errors import InputError
from lamurho.inversion import weights
from lamurho.inversion.guide import Guide, guide_slopes
from lamurho.inversion.layering import Layering, ages, ordered
from lamurho.inversion.model import LowFrequencyModel, coarse_axis
from lamurho.inversion.pay import find_pays
from lamurho.rockphysics.minerals import Mineral
from lamurho.seismic.filters import high_cut
from lamurho.seismic.surfaces import sampled
from lamurho.wells.brine import brine_equivalent, described_brine, likeliest_hydrocarbon
from lamurho.wells.location import line_path, map_path
from lamurho.wells.reservoir import Reservoir
from lamurho.wells.upscaling import ElasticLog

_LOG_STEP_MS = 2.0
# Past the end of a log, its last values give way to the other wells' over this time.
_FADE_MS = 60.0
# Logs shorter than this show a formation, not a burial trend.
_TREND_SPAN_MS = 200.0


@dataclass(frozen=True, eq=False)
class TiedWell:
    well: Well
    time_depth: TimeDepth
    log: ElasticLog
    #: The user's description, if there is one, and the minerals that it names.
    reservoir: Reservoir | None = None
    minerals: Mapping[str, Mineral] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class ModelFrame:
    """Where and how a model is built. ``surfaces`` are hole-free grids on ``survey``."""

    survey: Survey
    time: Axis
    surfaces: Sequence[Array] = ()
    high_cut_hz: tuple[float, float] = (5.0, 10.0)
    layering: Layering = "proportional"
    interpolation: weights.Interpolation = "kriging"
    range_m: float | None = None
    hydrocarbon: Literal["auto", "gas", "oil", "as_logged"] = "auto"
    guide: Guide | None = None


def build_model(name: str, frame: ModelFrame, wells: Sequence[TiedWell]) -> LowFrequencyModel:
    """Take the burial trend out of the logs and flatten what is left on the horizons."""
    pass_hz, stop_hz = frame.high_cut_hz
    if not 0 < pass_hz < stop_hz <= 250 / frame.time.step:
        raise InputError(
            f"The model's high cut {pass_hz:g}/{stop_hz:g} Hz must be two rising frequencies above "
            f"zero and at most {250 / frame.time.step:g} Hz, such as 5 and 10."
        )
    survey, coarse = frame.survey, coarse_axis(frame.time, stop_hz)
    surfaces = ordered(np.array(frame.surfaces, np.float32).reshape(-1, *survey.shape))
    reference = surfaces.mean(axis=(1, 2), dtype=float)
    if frame.layering != "proportional":
        # Parallel beds keep their thickness, so the flattened interval must hold the thickest.
        reference[1:] = reference[:1] + np.cumsum(np.diff(surfaces, axis=0).max(axis=(1, 2)))
    reference += 1e-3 * np.arange(reference.size)
    relief = float(np.abs(surfaces - reference[:, None, None]).max(initial=0))
    span = coarse.last - coarse.first + 2 * relief
    fine = Axis(coarse.first - relief, _LOG_STEP_MS, int(span / _LOG_STEP_MS) + 2)

    logs, logged = map(
        np.array, zip(*(w.log.in_time(w.time_depth, fine) for w in wells), strict=True)
    )
    for tied, flags in zip(wells, logged, strict=True):
        if not flags.any():
            raise InputError(
                f"Well {tied.well.name} has no logs near the window {frame.time.first:g}-"
                f"{frame.time.last:g} ms. Move the window, or make the well blind."
            )
    hydrocarbon, brine = _brine_equivalent(frame, wells, fine, logs)
    effects, logs, guide = (logs - brine) * logged[:, None], brine, frame.guide
    if guide:
        guide = replace(guide, slopes=guide_slopes(logs, logged))
        logs = logs - [_guided(guide, tied, survey, coarse, fine) for tied in wells]
    trend = _burial_trend(fine.values, logs, logged)
    thin = np.diff(surfaces, axis=0).mean(axis=(1, 2)) < 500 / pass_hz
    formations = np.flatnonzero(
        thin & frame.time.holds((reference[1:] + reference[:-1]) / 2)
    ).tolist()
    residuals, coverage, positions, contrasts = [], [], [], []
    for tied, log, effect, flags in zip(wells, logs, effects, logged, strict=True):
        md = tied.time_depth.depth_at(fine.values)
        local = [sampled(grid, survey, *line_path(tied.well, survey, md)) for grid in surfaces]
        age = np.maximum.accumulate(ages(fine.values, np.array(local), reference, frame.layering))
        residuals.append([np.interp(fine.values, age, row) for row in log - trend])
        contrasts.append(
            [_contrast(log, flags, fine, local[n], local[n + 1], frame) for n in formations]
        )
        effect[:] = [np.interp(fine.values, age, row) for row in effect]
        present = np.interp(fine.values, age, flags, left=0, right=0) > 0.5
        if frame.layering != "proportional":
            # Where the age jumps, beds have ended against a horizon and this well has none of them.
            jumps = np.diff(age, prepend=age[0], append=age[-1])
            present &= jumps[np.searchsorted(age, fine.values)] < _FADE_MS / 4
        coverage.append(present)
        inside = flags & frame.time.holds(fine.values)
        positions.append(
            np.mean(map_path(tied.well, survey, md[inside if inside.any() else flags]), 1)
        )
    places, covered = np.array(positions), np.array(coverage)
    whole = _completed(np.array(residuals), covered, places)

    # Smoothed so that the model's coarse samples do not alias, however the layers are squeezed.
    smooth = high_cut(whole, fine.step, 2 * stop_hz, 4 * stop_hz)
    every = slice(None, None, max(int(coarse.step / 2 / fine.step), 1))
    return LowFrequencyModel(
        name=name,
        survey=survey,
        time=frame.time,
        high_cut_hz=frame.high_cut_hz,
        wells=tuple(tied.well.name for tied in wells),
        positions=places,
        trend=np.array([np.interp(coarse.values, fine.values, row) for row in trend]),
        age=fine.cut(every),
        residuals=smooth[..., every],
        coverage=covered[..., every],
        surfaces=surfaces,
        reference=reference,
        layering=frame.layering,
        interpolation=frame.interpolation,
        range_m=frame.range_m or _default_range(places),
        hydrocarbon=hydrocarbon,
        pays=find_pays(fine, effects),
        guide=guide,
        formations=tuple(formations),
        contrasts=np.array(contrasts).reshape(len(wells), len(formations), 3),
    )


def _contrast(
    log: Array, logged: Array, time: Axis, top: Array, base: Array, frame: ModelFrame
) -> Array:
    """The height of the boxcar between two horizons that best fits a log's detail."""
    box = np.clip((base - time.values) / time.step + 0.5, 0, 1) - np.clip(
        (top - time.values) / time.step + 0.5, 0, 1
    )
    shape, detail = (x - high_cut(x, time.step, *frame.high_cut_hz) for x in (box, log))
    # A formation that the well hardly logged gets hardly any contrast.
    return detail @ (shape * logged) / (shape @ shape + 1e-9)


def _brine_equivalent(
    frame: ModelFrame, wells: Sequence[TiedWell], time: Axis, logs: Array
) -> tuple[str, Array]:
    """What was taken out, and the logs in time without it."""
    if frame.hydrocarbon == "as_logged":
        return "", logs
    found = likeliest_hydrocarbon([(tied.well, tied.log) for tied in wells])
    chosen = None if frame.hydrocarbon == "auto" else frame.hydrocarbon
    taken, brine = set[str](), []
    for tied in wells:
        kind = chosen or found or "gas"
        log = brine_equivalent(tied.well, tied.log, kind)
        changed = not np.array_equal(log.values, tied.log.values, equal_nan=True)
        if tied.reservoir:
            own = replace(tied.reservoir, in_situ=chosen or tied.reservoir.in_situ)
            log, has_pay = described_brine(tied.well, tied.log, log, own, tied.minerals)
            kind, changed = (own.in_situ, True) if has_pay else (kind, changed)
        taken |= {kind} if changed else set()
        brine.append(log)
    if not taken:
        return "", logs
    timed = (log.in_time(tied.time_depth, time)[0] for tied, log in zip(wells, brine, strict=True))
    return " and ".join(sorted(taken)), np.array(list(timed))


def _guided(guide: Guide, tied: TiedWell, survey: Survey, coarse: Axis, time: Axis) -> Array:
    """The part of a well's logs that the guide accounts for."""
    md = tied.time_depth.depth_at(coarse.values).clip(*tied.log.md[[0, -1]])
    along = np.einsum("ttt->t", guide.on(*line_path(tied.well, survey, md)))
    return np.outer(guide.slopes, np.interp(time.values, coarse.values, along))


def _default_range(places: Array) -> float:
    """Wide enough that neighbouring wells blend, with no bull's-eye around each."""
    apart = weights.distances(places, places) + np.diag(np.full(len(places), np.inf))
    return max(3 * float(np.median(apart.min(axis=1))), 1000.0) if len(places) > 1 else 5000.0


def _burial_trend(time: Array, logs: Array, logged: Array) -> Array:
    """A straight line in time for each property, held level beyond the logs."""
    times = np.broadcast_to(time, logged.shape)[logged]
    values = logs.transpose(1, 0, 2)[:, logged]
    offsets = times - times.mean()
    slopes = values @ offsets / max(offsets @ offsets, 1e-9)
    slopes *= min(np.ptp(times) / _TREND_SPAN_MS, 1) ** 2
    held = np.clip(time, times.min(), times.max()) - times.mean()
    return values.mean(axis=1)[:, None] + slopes[:, None] * held


def _completed(residuals: Array, covered: Array, places: Array) -> Array:
    """Each well's logs, continued by its neighbours' where it has none, or else by the trend."""
    nearness = weights.inverse_distance(places, places) * (1 - np.eye(len(places)))
    nearness /= nearness.sum(axis=1, keepdims=True) + 1e-300
    width = _FADE_MS / _LOG_STEP_MS
    support = ndimage.gaussian_filter1d(covered.astype(float), width / 3)
    # Beyond its end a log continues at the mean of its last stretch, not at its last sample.
    recent = ndimage.gaussian_filter1d(residuals * covered[:, None], width / 3)
    own = np.where(covered[:, None], residuals, recent / (support[:, None] + 1e-6))
    trust = np.where(covered, 1.0, np.minimum(2 * support, 1))[:, None]
    others = np.einsum("vw,wpa->vpa", nearness, own * trust)
    others /= np.maximum(np.einsum("vw,wpa->vpa", nearness, trust), 0.05)
    return trust * own + (1 - trust) * others
