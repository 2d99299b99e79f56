"""The velocities that turn offsets into angles: a volume, a table or the wells."""

import functools
from collections.abc import Callable

import numpy as np

from lamurho.data import Array, Axis, Survey, Volume, Well
from lamurho.data.arrays import bridged
from lamurho.errors import InputError
from lamurho.project import Key, Snapshot, Stack
from lamurho.project.snapshot import WELL_VELOCITIES
from lamurho.seismic.velocities import FASTEST, SLOWEST, Velocities, layered
from lamurho.tie.calibration import Calibration, calibrate
from lamurho.wells.location import true_depth
from lamurho.workflows.gathers.parameters import Conditioning

#: Gives the velocities of some inlines and crosslines, by index.
VelocityField = Callable[[slice, slice], Velocities]
LAYER_MS = 4.0
# Below a well, the mean velocity of this much of its end goes on down.
_TAIL_MS = 200.0


def velocity_keys(conditioning: Conditioning) -> list[Key]:
    if conditioning.velocities:
        return [Key("stack", conditioning.velocities)]
    return [] if conditioning.velocity_table else [WELL_VELOCITIES]


def velocity_field(items: Snapshot, volume: Volume, chosen: Conditioning) -> VelocityField:
    if chosen.velocities:
        source = items.get(Stack, chosen.velocities)
        return functools.partial(_from_volume, source, volume.survey, volume.time, chosen)
    if chosen.velocity_table:
        twt, values = np.transpose(chosen.velocity_table)
        bases, layers = layered(twt, values, chosen.velocity_kind, "the table")
    else:
        bases, layers = from_wells(items)
    function = Velocities.of_layers(bases, layers, volume.time, chosen.smoothing_ms)
    return lambda inlines, xlines: function


@functools.lru_cache(maxsize=32)
def well_layers(well: Well, calibration: Calibration) -> tuple[Array, float]:
    """The velocity of every `LAYER_MS` from time zero down a well, and when its sonic begins."""
    curve = calibrate(well, calibration)[0]
    depth, twt = np.maximum.accumulate(true_depth(well, curve.md)), curve.twt
    logged = well.md[np.isfinite(well.log("vp"))]
    top, base = curve.time_at(logged[[0, -1]])
    # An anchor moves the whole curve. The overburden must take that up, for time zero is the datum.
    if (zero := np.interp(0, depth, twt)) < top and depth[0] <= 0:
        twt = np.where(twt < top, (twt - zero) * top / (top - zero), twt)
    kept = (depth > 0) & (twt > 0) & (twt <= base)
    edges = np.arange(0, base, LAYER_MS)
    depths = np.interp(edges, np.append(0, twt[kept]), np.append(0, depth[kept]))
    return (np.diff(depths) * 2000 / LAYER_MS).clip(2 * SLOWEST, 0.95 * FASTEST), float(top)


def from_wells(items: Snapshot) -> tuple[Array, Array]:
    """The bases and velocities of layers: at each time, the mean of the wells that reach it."""
    found = [well_layers(*pair)[0] for pair in items.velocity_wells()]
    if not (found := [layers for layers in found if layers.size]):
        raise InputError(
            "Offsets need velocities to become angles, and no well that is not blind has a sonic "
            "log. Import one with its check-shots, or give a velocity table or volume."
        )
    table = np.full((len(found), max(map(len, found))), np.nan)
    for row, layers in zip(table, found, strict=True):
        row[: layers.size] = layers
    mean = np.nanmean(table, axis=0)
    mean = np.append(mean, mean[-round(_TAIL_MS / LAYER_MS) :].mean())
    return LAYER_MS * np.arange(1, mean.size + 1), mean


def _from_volume(
    source: Stack, survey: Survey, time: Axis, chosen: Conditioning, inlines: slice, xlines: slice
) -> Velocities:
    """Bilinear between the volume's traces, which may be far coarser than the gathers."""
    volume, places, parts = source.volume, [], []
    for own, wanted, part in (
        (volume.survey.inlines, survey.inlines, inlines),
        (volume.survey.xlines, survey.xlines, xlines),
    ):
        if own.count > 1 and (own.first > wanted.last or own.last < wanted.first):
            raise InputError(
                f"The velocities {source.name} lie on lines {own.first:g}-{own.last:g}, and the "
                f"gathers on {wanted.first:g}-{wanted.last:g}. Check the line numbers' bytes."
            )
        place = np.clip(own.position(wanted.values[part]), 0, own.count - 1)
        parts.append(slice(int(place.min()), int(np.ceil(place.max())) + 1))
        places.append(place - parts[-1].start)
    values, twt = volume.read(*parts).astype(float), volume.time.values
    values[values == 0] = np.nan
    present = np.isfinite(values).any(axis=-1)
    for index in map(tuple, np.argwhere(present & np.isnan(values).any(axis=-1))):
        values[index] = bridged(twt, values[index])
    bases, known = layered(twt, values[present], chosen.velocity_kind, source.name)
    # The last column carries each trace's weight, so that absent traces count for nothing.
    layers = np.zeros((*present.shape, bases.size + 1))
    layers[present] = np.column_stack([known, np.ones(len(known))])
    for axis, place in enumerate(places):
        share = (place % 1).reshape(-1, *[1] * (2 - axis))
        before, after = (layers.take(way(place).astype(int), axis) for way in (np.floor, np.ceil))
        layers = before * (1 - share) + after * share
    layers = layers[..., :-1] / np.where(layers[..., -1:] > 0, layers[..., -1:], np.nan)
    return Velocities.of_layers(bases, layers, time, chosen.smoothing_ms)
