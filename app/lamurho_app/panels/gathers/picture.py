"""One gather, as loaded on a worker."""

from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array, Axis, Survey
from lamurho.errors import InputError
from lamurho.project import Gathers, Snapshot
from lamurho.seismic.gathers import Range, without_mutes
from lamurho.workflows.gathers.conditioning import angle_gathers
from lamurho.workflows.gathers.parameters import StackGathers
from lamurho.workflows.importing import MOST_ANGLE
from lamurho.workflows.inputs import angle_stacks
from lamurho_app.models.stacking import nearest_bin

_FINE_OFFSETS = 200


@dataclass(frozen=True, eq=False)
class GatherPicture:
    """``traces`` and their ``angles`` are (trace, sample), and lie at ``places`` across the plot.

    In offset, ``curves`` gives the offset of some angles at every time.
    """

    title: str
    inline: float
    xline: float
    time: Axis
    places: Array
    traces: Array
    angles: Array
    ranges: tuple[Range, ...] = ()
    mute: Range | None = None
    curves: dict[float, Array] | None = None


def _lines(survey: Survey, tile: tuple[slice, slice]) -> tuple[float, float]:
    own = survey.cut(*tile)
    return own.inlines.first, own.xlines.first


def load_gather(
    items: Snapshot, chosen: StackGathers, place: tuple[float, float], in_angle: bool, raw: bool
) -> GatherPicture:
    conditioning = chosen.conditioning
    if raw:
        conditioning = replace(conditioning, mute=(0, MOST_ANGLE), super_gather=(1, 1), trim_ms=0)
    try:
        view = angle_gathers(items, chosen.gathers, conditioning)
    except InputError:  # the sheet says why, and a look at the traces may show the cure
        return _as_they_are(items.get(Gathers, chosen.gathers), place)
    tile, time, curves = nearest_bin(view.survey, *place), view.time, None
    if in_angle and view.velocities:
        places, traces = view.angles, view.read(*tile)[0, 0]
        angles = np.repeat(places[:, None], time.count, axis=1)
    else:
        places, angles = view.offsets, view.trace_angles(*tile).reshape(-1, time.count)
        traces = view.conditioned(*tile)[0, 0]
        if not raw:
            traces[(angles < chosen.mute[0]) | (angles > chosen.mute[1])] = np.nan
        if view.velocities:
            fine = np.linspace(0, 1.2 * np.abs(places).max(), _FINE_OFFSETS)
            table = view.velocities(*tile).angles(fine, chosen.rays).reshape(fine.size, -1)
            wanted = {*range(10, 60, 10), *chosen.mute, *np.ravel(chosen.ranges).tolist()}
            curves = {angle: _offsets_at(angle, fine, table) for angle in wanted}
    title = f"{chosen.gathers}, {'as imported' if raw else 'conditioned'}"
    lines = _lines(view.survey, tile)
    return GatherPicture(
        title, *lines, time, places, traces, angles, chosen.ranges, chosen.mute, curves
    )


def _as_they_are(source: Gathers, place: tuple[float, float]) -> GatherPicture:
    volume, title = source.volume, f"{source.name}, as imported and without angles"
    traces = without_mutes(volume.read(*(tile := nearest_bin(volume.survey, *place))))[0, 0]
    picture = GatherPicture(
        title,
        *_lines(volume.survey, tile),
        volume.time,
        np.array(volume.offsets),
        traces,
        traces * np.nan,
    )
    return replace(picture, curves={} if source.domain == "offset" else None)


def _offsets_at(angle: float, offsets: Array, angles: Array) -> Array:
    """For each time, where the angles (offset, sample), which rise with offset, pass one."""
    after = (angles < angle).sum(axis=0).clip(1, offsets.size - 1)
    low, high = (np.take_along_axis(angles, index[None], 0)[0] for index in (after - 1, after))
    share = ((angle - low) / np.maximum(high - low, 1e-9)).clip(0, 1)
    return offsets[after - 1] + share * (offsets[1] - offsets[0])


def load_stacks(items: Snapshot, place: tuple[float, float]) -> GatherPicture:
    """The angle stacks, side by side at their angles."""
    stacks = angle_stacks(items)
    tile, places = nearest_bin(stacks.survey, *place), np.array(stacks.angles)
    traces = without_mutes(stacks.read(*tile, stacks.time)[:, 0, 0])
    angles = np.repeat(places[:, None], stacks.time.count, axis=1)
    title = f"The stacks {', '.join(stacks.names)}"
    return GatherPicture(title, *_lines(stacks.survey, tile), stacks.time, places, traces, angles)
