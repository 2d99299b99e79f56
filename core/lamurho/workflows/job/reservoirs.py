"""The wells' reservoirs and the minerals, to and from a job."""

from typing import Any

from lamurho.data import Well
from lamurho.project import Project, Snapshot
from lamurho.project.encoding import from_plain, plain
from lamurho.rockphysics.minerals import MineralTable, handbook
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.job.schema import Job, WellTable


def describe_reservoirs(project: Project, job: Job, wells: dict[str, WellTable]) -> None:
    if job.minerals:
        rows = {mineral.name: mineral for mineral in (*handbook().minerals, *job.minerals)}
        project.put(MineralTable(tuple(rows.values())).checked())
    for name, table in wells.items():
        if table.reservoir:
            project.put(from_plain(plain(table.reservoir) | {"name": name}, Reservoir))


def reservoir_table(items: Snapshot, well: Well) -> dict[str, Any] | None:
    """Only of one that the model rests on. Its cases have no part in that."""
    reservoir = items.informing_reservoir(well)
    return None if reservoir is None else plain(reservoir) | {"name": None, "cases": None}
