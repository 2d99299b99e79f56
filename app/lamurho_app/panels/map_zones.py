"""How thick the zones are over a map, and their colours there."""

from collections.abc import Sequence

import numpy as np

from lamurho.data import Array, Survey, Zone
from lamurho.interpretation import maps
from lamurho.progress import Progress
from lamurho.project import Key, Snapshot
from lamurho.workflows.caveats import screened
from lamurho.workflows.layers import layers_of, zone_layer
from lamurho_app.models.samples import grid_of, thinning_of
from lamurho_app.panels.map_picture import MapPicture
from lamurho_app.widgets.images import channels

ZoneArrays = Sequence[tuple[Zone, Array]]


def zone_limits(picture: MapPicture) -> tuple[maps.Surface, maps.Surface]:
    """The times between which a zone's samples count. On a slice, that is the nearest sample."""
    axis = grid_of(picture.result).time
    top, base = picture.limits or (axis.first, axis.last)
    return (top - axis.step / 2 + 1e-3, base + axis.step / 2) if picture.on_slice else (top, base)


def exact_thickness(picture: MapPicture, zone: Zone, progress: Progress) -> Array:
    """Of a zone at every trace, in ms."""
    volume = zone_layer(zone, layers_of(picture.result)).volume
    grid = np.full(volume.survey.shape, np.nan, np.float32)
    for tile, values in maps.between(volume, *zone_limits(picture), "thickness"):
        progress.report(0, "")
        grid[tile] = values
    return grid


def rough_thicknesses(picture: MapPicture, flags: ZoneArrays) -> tuple[ZoneArrays, Survey]:
    """From flags of the thinned volume, with the thinned survey."""
    volume, tile = grid_of(picture.result), thinning_of(picture.result).tile
    top, base = (
        x[tile][..., None] if np.ndim(x) else x for x in map(np.asarray, zone_limits(picture))
    )
    counted, step = (volume.time.values >= top) & (volume.time.values <= base), volume.time.step
    rough = [(zone, np.count_nonzero(where & counted, -1) * step) for zone, where in flags]
    return rough, volume.survey.cut(*tile)


def thicker_gas(items: Snapshot, thicknesses: ZoneArrays) -> ZoneArrays:
    """Of a screening's two zones only the thicker is kept, or a trace of CO2 would hide the gas."""
    grids = {Key.of(zone): grid for zone, grid in thicknesses}
    for key in items.entries:
        if len(pair := [made for made in screened(items, key) if made in grids]) == 2:
            gas, co2 = (grids[made] for made in pair)
            grids[pair[0]], grids[pair[1]] = gas * (gas >= co2), co2 * (co2 > gas)
    return [(zone, grids[Key.of(zone)]) for zone, _ in thicknesses]


def shaded(thicknesses: ZoneArrays, opacity: float) -> Array:
    """RGBA bytes in which each zone is stronger where it is thicker."""
    rgba = np.zeros((*thicknesses[0][1].shape, 4), np.uint8)
    for zone, thickness in thicknesses:
        present = thickness > 0
        share = thickness[present] / thickness[present].max(initial=1e-9)
        rgba[present, :3] = channels(zone.colour)[:3]
        # A zone that is nearly everywhere would hide the map, so it is drawn fainter.
        strength = min(opacity + 0.2, 1) * np.interp(present.mean(), [0.5, 0.9], [1, 0.3])
        rgba[present, 3] = 255 * strength * (0.25 + 0.75 * share)
    return rgba
