"""What stacks of some gathers would really hold, and what is wrong with the gathers."""

import contextlib
from dataclasses import dataclass

import numpy as np

from lamurho.data import Array, Axis
from lamurho.errors import InputError
from lamurho.project import Snapshot
from lamurho.project.snapshot import WELL_VELOCITIES
from lamurho.seismic.gathers import Range
from lamurho.seismic.moveout import NOTABLE_MS, residual_moveout
from lamurho.seismic.velocities import critical_angles
from lamurho.workflows.gathers.conditioning import LEAST_FILL, AngleGathers
from lamurho.workflows.gathers.parameters import StackGathers
from lamurho.workflows.gathers.velocities import LAYER_MS, well_layers

_UNFIT_MS = 33.0  # a whole cycle at 30 Hz
_SAMPLED_LINES = 5
_MOST_DRIFT = 0.5  # degrees
_SHORTEST_MS = 400.0


@dataclass(frozen=True)
class Assessment:
    """``angles`` are those that each stack holds in ``window_ms``. A ``refusal`` stops the step."""

    angles: tuple[Range, ...]
    window_ms: Range
    warnings: tuple[str, ...]
    refusal: str


def assess(items: Snapshot, view: AngleGathers, parameters: StackGathers) -> Assessment:
    """From some 25 gathers spread over the survey."""
    time, places = view.time, _live_places(view)
    logs = _sonics(items)
    window = parameters.window_ms or _logged_window(logs, time)
    if not time.cut(part := time.between(*window)).count:
        raise InputError(
            f"The window {window[0]:g}-{window[1]:g} ms misses the gathers, which cover "
            f"{time.first:g}-{time.last:g} ms. Choose one inside that, top first."
        )
    gathers = np.array([view.conditioned(*place)[0, 0] for place in places])
    low, high = np.reshape([view.spans(*p) for p in places], (-1, 2, *gathers.shape[1:])).swapaxes(
        0, 1
    )
    live, angles, warnings = np.isfinite(gathers), [], []
    for asked in parameters.ranges:
        seen = (values[..., part] for values in (live, low, high))
        held, remarks = _held(view, asked, time.values[part], *seen)
        angles.append(held)
        warnings += remarks
    farthest = max(limits[1] for limits in angles)
    warnings += _past_critical(logs, window, farthest)
    if WELL_VELOCITIES in view.keys and not any(w.checkshots for w, _ in items.velocity_wells()):
        warnings.append(
            "No well has check-shots, so the velocities above the sonic are a guess, and the "
            "angles with them. Import check-shots, or give a velocity table or volume."
        )
    spare = max(_SHORTEST_MS - (window[1] - window[0]), 0) / 2
    used = np.where(low <= farthest, gathers, np.nan)[
        ..., time.between(window[0] - spare, window[1] + spare)
    ]
    moveout, error = residual_moveout(used, view.offsets, time.step)
    refusal, size = "", abs(moveout) if abs(moveout) > 3 * error else 0.0
    said = (
        f"Events of {view.source.name} come {size:.0f} ms {'later' if moveout > 0 else 'earlier'} "
        "on the farthest stacked trace than on the nearest"
    )
    if size > _UNFIT_MS:
        said += (
            " (at least): the gathers are not NMO-corrected, or with the wrong velocities, so "
            "their stacks show false AVO. Import flattened gathers"
        )
        if parameters.accept_moveout:
            warnings.append(f"{said}.")
        else:
            refusal = f"{said}, or accept the moveout."
    elif size > NOTABLE_MS:
        warnings.append(f"{said}. Residual moveout passes for AVO: use trim statics, or mute.")
    elif not abs(moveout) <= NOTABLE_MS:
        warnings.append(
            f"Neighbouring traces of {view.source.name} are too unlike to tell whether the gathers "
            "are flat. Look at them, and try super-gathers."
        )
    return Assessment(tuple(angles), window, tuple(warnings), refusal)


def _live_places(view: AngleGathers) -> list[tuple[slice, slice]]:
    volume = view.source.volume
    for count in (_SAMPLED_LINES, 8 * _SAMPLED_LINES):  # a survey may fill little of its grid
        rows, columns = (
            np.unique(((np.arange(count) + 0.5) * size / count).astype(int)).tolist()
            for size in volume.survey.shape
        )
        places = ((slice(i, i + 1), slice(j, j + 1)) for i in rows for j in columns)
        if live := [place for place in places if (np.abs(volume.read(*place)) > 0).any()]:
            return live[:: -(-len(live) // _SAMPLED_LINES**2)]
    raise InputError(
        f"No live trace was found in the gathers {view.source.name}. Import them again, cropped "
        "to the lines that have data."
    )


def _held(
    view: AngleGathers, asked: Range, times: Array, live: Array, low: Array, high: Array
) -> tuple[Range, list[str]]:
    """The part of a range that live traces usually cover, and what must be said about it."""
    label, mute = "{:g}-{:g}°".format(*asked), view.conditioning.mute
    inside = live & (view.weights(low, high, asked) > 0)
    if not (reached := inside.any(axis=1)).any():
        span = f"{low[live].min():.0f}-{high[live].max():.0f}°" if live.any() else "no angles"
        raise InputError(
            f"No trace of {view.source.name} falls in {label}: at {times[0]:g}-{times[-1]:g} ms "
            f"they hold {span}, and the mute keeps {mute[0]:g}-{mute[1]:g}°. Change the range."
        )
    least = np.where(inside, low, np.inf).min(axis=1).clip(max(asked[0], mute[0]))
    most = np.where(inside, high, -np.inf).max(axis=1).clip(max=min(asked[1], mute[1]))
    usual = [float(np.quantile(end[reached], 0.5, method="nearest")) for end in (least, most)]
    if view.velocities:
        usual = [a if abs(a - u) <= 0.5 else round(u, 1) for a, u in zip(asked, usual, strict=True)]
    held, said = (usual[0], usual[1]), []
    # The traces of angle gathers stop short of a range's ends by up to their spacing.
    slack = 0.5 if view.velocities else np.median(np.diff(np.unique(np.abs(view.offsets)))) - 1e-6
    if np.abs(np.subtract(held, asked)).max() > slack:
        said.append(
            f"The traces fill only {held[0]:g}-{held[1]:g}° of {label}, so that stack is given "
            "those angles."
        )
    weights = view.weights(low, high, held)
    full = held[1] - held[0] if view.velocities else weights.sum(axis=1)
    kept = (weights * live).sum(axis=1) >= LEAST_FILL * full
    if (share := 1 - kept[live.any(axis=1)].mean()) > 0.05:
        said.append(
            f"{label} is muted over {100 * share:.0f} % of {times[0]:g}-{times[-1]:g} ms: "
            "too few traces."
        )
    least, most = (
        np.where(kept, end.clip(*held), limit)
        for end, limit in zip((least, most), held, strict=True)
    )
    if ((off := np.abs(least + most - sum(held)) / 2) > 1.5).mean() > 0.05:
        worst = np.unravel_index(off.argmax(), off.shape)
        said.append(
            f"At {times[worst[1]]:g} ms {label} holds only {least[worst]:.0f}-{most[worst]:.0f}°, "
            "so its amplitudes there belong to another angle. Narrow the range."
        )
    if (drift := _drift((low + high) / 2, weights, live)[kept & (off <= 0.5)]).size and (
        drift > _MOST_DRIFT
    ).mean() > 0.05:
        said.append(
            f"Dead traces inside {label} move its mean angle by up to {drift.max():.1f}°, which "
            "passes for AVO. Super-gathers fill scattered ones."
        )
    return held, said


def _drift(angles: Array, weights: Array, live: Array) -> Array:
    """How far the mean angle of the live traces is from that of all, for each gather and time."""
    means = [
        np.nansum(angles * shares, axis=1) / np.maximum(shares.sum(axis=1), 1e-9)
        for shares in (np.broadcast_to(weights, live.shape), weights * live)
    ]
    return np.abs(means[1] - means[0])


def _sonics(items: Snapshot) -> list[tuple[str, Array, Array]]:
    """Each well's name, and the times and velocities of its logged layers."""
    found = []
    for well, calibration in items.velocity_wells():
        with contextlib.suppress(InputError):  # the tie will say what is wrong with it
            layers, top = well_layers(well, calibration)
            times = LAYER_MS * np.arange(layers.size)
            if (logged := times >= top).sum() > 10:
                found.append((well.name, times[logged], layers[logged]))
    return found


def _logged_window(logs: list[tuple[str, Array, Array]], time: Axis) -> Range:
    """Where the wells have sonic logs, which is where the stacks will be tied."""
    top = max(min((times[0] for _, times, _ in logs), default=time.first), time.first)
    base = min(max((times[-1] for _, times, _ in logs), default=time.last), time.last)
    return (float(top), float(base)) if base - top > 10 * time.step else (time.first, time.last)


def _past_critical(logs: list[tuple[str, Array, Array]], window: Range, angle: float) -> list[str]:
    lowest = (90.0, "", 0.0)
    for name, times, layers in logs:
        angles = critical_angles(layers, LAYER_MS)
        angles[(times < window[0]) | (times > window[1])] = 90
        lowest = min(lowest, (float(angles.min()), name, float(times[angles.argmin()]) + 10))
    if angle <= lowest[0]:
        return []
    return [
        f"The stacks reach {angle:g}°, past the critical angle of {lowest[0]:.0f}° at about "
        f"{lowest[2]:.0f} ms in {lowest[1]}. AVO and inversion fail there: end the ranges earlier."
    ]
