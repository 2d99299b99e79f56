"""A well's reservoir: the stored one, or a first guess from its logs."""

from lamurho.data import Well
from lamurho.project import Snapshot
from lamurho.wells.reservoir import Reservoir


def reservoir_of(items: Snapshot, well: Well) -> Reservoir:
    return items.find(Reservoir, well.name) or Reservoir(well.name)
