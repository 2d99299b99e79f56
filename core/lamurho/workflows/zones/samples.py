"""Logs and volumes under one set of names."""

import contextlib
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.project import Snapshot
from lamurho.wells.location import along_well
from lamurho.workflows.layers import Layer
from lamurho.workflows.well_values import Meaning, WellValues, meanings, well_values


def all_meanings(items: Snapshot, layers: Mapping[str, Layer]) -> dict[str, Meaning]:
    """The names of the wells' logs, then those of the layers that have no log."""
    known = meanings(items.all(Well), items)
    for name, layer in layers.items():
        # A volume has the wells' classes, and one more for samples unlike any.
        if name not in known or (layer.classes and layer.classes[:-1] == known[name].classes):
            known[name] = Meaning(layer.label, layer.quantity, classes=layer.classes)
    return known


def well_samples(
    items: Snapshot,
    well: Well,
    names: Iterable[str],
    layers: Mapping[str, Layer],
    band: tuple[float, float] | None,
) -> WellValues:
    """`well_values`, in which a layer that has no log is read along the well's path."""
    names, logs = list(names), meanings(items.all(Well), items)
    log = well_values(items, well, [name for name in names if name in logs], band)
    values = dict(log.values)
    for name in (name for name in names if name not in logs):
        values[name] = np.full(log.md.shape, np.nan)
        with contextlib.suppress(InputError):  # the well is not over the survey
            values[name] = along_well(layers[name].volume, well, log.md, log.twt)
    return replace(log, values=values)
