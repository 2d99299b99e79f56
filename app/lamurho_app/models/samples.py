"""Thinned copies of a result, small enough to follow a polygon as it is dragged."""

import threading
import weakref
from collections.abc import Iterable
from typing import Any

from lamurho.data import Array, Volume
from lamurho.interpretation.maps import Thinning
from lamurho.workflows.layers import layers_of

_MOST_SAMPLES = 1_000_000
_kept: weakref.WeakKeyDictionary[Any, dict[str, Array]] = weakref.WeakKeyDictionary()
_guard = threading.Lock()


def grid_of(item: Any) -> Volume:
    """A volume with the traces and times that the item's attributes have."""
    return next(iter(layers_of(item).values())).volume


def thinning_of(item: Any) -> Thinning:
    return Thinning.of(grid_of(item), _MOST_SAMPLES)


def thinned(item: Any, names: Iterable[str]) -> dict[str, Array]:
    """(inline, crossline, sample) of those named layers that the item has. Call it on a worker."""
    layers, tile = layers_of(item), thinning_of(item).tile
    with _guard:
        kept = _kept.setdefault(item, {})
        for name in (wanted := [name for name in names if name in layers]):
            if name not in kept:
                kept[name] = layers[name].volume.read(*tile)
        return {name: kept[name] for name in wanted}
