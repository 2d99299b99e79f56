"""A job's [gathers]: stacked before the tie, and written back out from a project."""

from collections.abc import Callable
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np

from lamurho.errors import InputError
from lamurho.io import write_table
from lamurho.io.roles import guess_role
from lamurho.io.velocities import read_velocities
from lamurho.progress import Progress
from lamurho.project import Gathers, Key, Project, Snapshot, Stack
from lamurho.project.encoding import plain
from lamurho.workflows.gathers.assessing import assess
from lamurho.workflows.gathers.conditioning import angle_gathers
from lamurho.workflows.gathers.parameters import StackGathers, together
from lamurho.workflows.gathers.stacking import stack_gathers
from lamurho.workflows.gathers.velocities import from_wells
from lamurho.workflows.importing import ImportFile, ImportFiles, import_files
from lamurho.workflows.job.file_tables import GathersTable
from lamurho.workflows.steps import parameters_of

_VELOCITIES = "Velocities for angles"
# The keys that mean the same in the job and in the step.
_SHARED = (
    *("rays", "smoothing_ms", "mute", "super_gather", "trim_ms", "trim_window_ms"),
    *("window_ms", "accept_moveout"),
)


def stacking_of(table: GathersTable, **others: Any) -> StackGathers:
    settings = {key: getattr(table, key) for key in _SHARED} | others
    name = table.name or Path(table.file).stem
    stacks = tuple(stack.name or "" for stack in table.stack_tables)
    return StackGathers(gathers=name, ranges=table.stacks, stacks=stacks, **settings)


def stack_job(
    project: Project, table: GathersTable, window: tuple[float, float] | None, progress: Progress
) -> list[str]:
    """Import the gathers and any velocities, and stack them. Returns the warnings."""
    (plan := stacking_of(table)).check()
    files = [ImportFile(table.file, "seismic", table.options, plan.gathers, domain=table.domain)]
    others: dict[str, Any] = {"window_ms": table.window_ms or window}
    warnings: list[str] = []
    if source := table.velocities:
        others["velocity_kind"] = source.kind
        if (
            Path(source.file).is_file()
            and guess_role(Path(source.file), source.options) == "seismic"
        ):
            files.append(ImportFile(source.file, "seismic", source.options, _VELOCITIES))
            others["velocities"] = _VELOCITIES
        else:
            read = read_velocities(source.file, source.options)
            others |= {"velocity_table": read.rows, "velocity_kind": source.kind or read.kind}
            warnings += read.warnings
        if not others["velocity_kind"]:
            raise InputError(
                f'{source.file} does not say which velocities it holds. Add kind = "rms" or '
                '"interval" to velocities in [gathers].'
            )
    warnings += import_files(project, ImportFiles(tuple(files)), progress.part(0, 0.6)).warnings
    if not project.items.find(Gathers, plan.gathers):
        raise InputError(
            f"{table.file} has no offsets or angles: it holds one trace for each bin. If it is a "
            "stack, list it under [[stacks]]; otherwise set offset_byte in [gathers]."
        )
    stacked = stack_gathers(project, stacking_of(table, **others), progress.part(0.6, 1))
    return [*warnings, *stacked.warnings]


def gathers_table(
    items: Snapshot,
    stacks: tuple[Stack, ...],
    add: Callable[..., str],
    source_of: Callable[[Stack], dict[str, Any]],
) -> dict[str, Any] | None:
    """The [gathers] that gives all these stacks again, if there is one."""
    made = together([parameters_of(items, Key.of(stack)) for stack in stacks])
    imported = made and parameters_of(items, Key("gathers", made.gathers))
    if not (made and isinstance(imported, ImportFiles) and Path(imported.files[0].path).is_file()):
        return None
    view = angle_gathers(items, made.gathers, made.conditioning)
    found = assess(items, view, made)
    if found.angles != tuple(stack.angles for stack in stacks):
        return None  # the user has given them other angles since
    defaults = {field.name: field.default for field in fields(StackGathers)}
    table = {
        "file": imported.files[0].path,
        **plain(imported.files[0].options),
        "name": made.gathers,
        "domain": view.source.domain,
        "stacks": made.ranges,
        "names": made.names,
        **{key: getattr(made, key) for key in _SHARED if getattr(made, key) != defaults[key]},
        "window_ms": found.window_ms,
    }
    if view.velocities and made.velocities:
        source = source_of(items.get(Stack, made.velocities))
        table["velocities"] = source | {"kind": made.velocity_kind}
    elif view.velocities:
        if made.velocity_table:
            (twt, values), kind = np.transpose(made.velocity_table), made.velocity_kind
        else:  # the job's wells have no check-shots
            (twt, layers), kind = from_wells(items), "rms"
            values = np.sqrt(np.cumsum(layers**2 * np.diff(twt, prepend=0)) / twt)
        file = add("velocities.csv", write_table, {"twt_ms": twt, "velocity (m/s)": values})
        table["velocities"] = {"file": file, "kind": kind}
    return table
