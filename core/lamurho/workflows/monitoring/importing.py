"""A simulator's results and wells' histories into a project."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from lamurho.coalbed.history import WellHistory
from lamurho.data.forecast import Forecast
from lamurho.errors import InputError
from lamurho.io.flow.options import FlowOptions
from lamurho.io.flow.production import history_columns, read_history
from lamurho.io.flow.reading import FlowFiles, first_rows, read_forecast
from lamurho.progress import Progress
from lamurho.project import Project
from lamurho.timelapse.rock import MonitorRock
from lamurho.workflows.naming import unused_name


def import_forecast(
    project: Project,
    files: FlowFiles,
    options: FlowOptions,
    name: str = "",
    progress: Progress | None = None,
) -> Forecast:
    """Store the maps and their kind of rock under a name that is free, as one step of undo."""
    forecast = read_forecast(files, options, progress)
    forecast = replace(forecast, name=free_flow_name(project, name or forecast.name))
    with project.edit(f"Import {forecast.name}") as edit:
        edit.put(forecast)
        edit.put(MonitorRock(forecast.name, "coal" if options.rock == "coal" else "soft_sand"))
    return forecast


def free_flow_name(project: Project, name: str) -> str:
    """A model, its forecast and their rock share a name, so a newcomer must avoid all three."""
    kinds = "flow_model", "forecast", "monitor_rock"
    return unused_name(name, [key.name for key in project.items.entries if key.kind in kinds], " ")


def import_histories(project: Project, paths: Sequence[Path | str]) -> list[WellHistory]:
    """All of the files or none, as one step of undo."""
    taken, histories = list(project.items.names(WellHistory)), []
    for history in map(read_history, paths):
        taken.append(unused_name(history.name, taken, " "))
        histories.append(replace(history, name=taken[-1]))
    with project.edit("Import production history") as edit:
        for history in histories:
            edit.put(history)
    return histories


def is_history(path: Path) -> bool:
    """Whether a text file has the columns of a production history."""
    try:
        return (table := first_rows(path)) is not None and bool(history_columns(table))
    except InputError:
        return False
