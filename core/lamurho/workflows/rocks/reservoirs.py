"""A well's reservoir and the project's minerals: the stored ones, or else a first guess."""

from lamurho.data import Well
from lamurho.project import Snapshot
from lamurho.rockphysics.minerals import Mineral, MineralTable, handbook
from lamurho.wells.first_guess import first_guess
from lamurho.wells.reservoir import Reservoir


def reservoir_of(items: Snapshot, well: Well) -> Reservoir:
    return items.find(Reservoir, well.name) or first_guess(well)[0]


def mineral_table(items: Snapshot) -> MineralTable:
    return next(iter(items.all(MineralTable)), None) or handbook()


def minerals_of(items: Snapshot) -> dict[str, Mineral]:
    return {mineral.name: mineral for mineral in mineral_table(items).minerals}
