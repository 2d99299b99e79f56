"""A well's reservoir and the project's minerals: the stored ones, or else a first guess."""

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.project import Key, Project, Snapshot
from lamurho.rockphysics.minerals import Mineral, MineralTable, handbook
from lamurho.wells.first_guess import first_guess
from lamurho.wells.reservoir import Reservoir


def reservoir_of(items: Snapshot, well: Well) -> Reservoir:
    return items.find(Reservoir, well.name) or first_guess(well)[0]


def minerals_of(items: Snapshot) -> dict[str, Mineral]:
    return {mineral.name: mineral for mineral in items.mineral_table().minerals}


def set_minerals(project: Project, table: MineralTable | None, label: str) -> None:
    """Store the project's minerals, or with None go back to the handbook's."""
    items = project.items
    kept = {mineral.name for mineral in (table or handbook()).checked().minerals}
    for well in items.all(Well):
        reservoir = items.find(Reservoir, well.name) or Reservoir(well.name)
        for name in {reservoir.matrix, reservoir.clay} & minerals_of(items).keys() - kept:
            raise InputError(f"Well {well.name} uses {name}. First choose another mineral for it.")
    with project.edit(label) as edit:
        for old in () if table else items.all(MineralTable):
            edit.remove(Key.of(old))
        if table:
            edit.put(table)
