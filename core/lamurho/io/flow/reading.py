"""One way in for a simulator's results."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from lamurho.data.forecast import Forecast
from lamurho.errors import InputError
from lamurho.io.delimited import text_table
from lamurho.io.flow.eclipse import EclipseCase
from lamurho.io.flow.eclipse_files import is_eclipse
from lamurho.io.flow.options import FlowOptions
from lamurho.io.flow.plain import PlainMaps, columns_of, named_map
from lamurho.io.notes import Notes
from lamurho.io.table import Table
from lamurho.io.text import read_text
from lamurho.progress import Progress

FlowFiles = EclipseCase | PlainMaps
_HIGHEST_MPA = 200


def open_flow(paths: Sequence[Path | str], progress: Progress | None = None) -> FlowFiles:
    """Open a case or a set of plain grids. Its ``contents`` say what was found."""
    files, progress = [Path(path) for path in paths], progress or Progress()
    if not files:
        raise InputError("No files were given. Choose a grid, or maps.")
    if eclipse := [path for path in files if is_eclipse(path)]:
        return EclipseCase(eclipse, progress)
    return PlainMaps(files, progress)


def read_forecast(
    files: FlowFiles, options: FlowOptions, progress: Progress | None = None
) -> Forecast:
    """The maps, with every warning and assumption among their ``remarks``."""
    contents = files.contents
    options.check(contents)
    notes = Notes(list(contents.warnings))
    maps = files.maps(options, notes, progress or Progress())
    low, high = np.nanmin(maps["pressure"]), np.nanmax(maps["pressure"])
    if not 0 < low <= high < _HIGHEST_MPA:
        raise InputError(
            f"Pressures run from {low:.4g} to {high:.4g} MPa, which no reservoir has. Check their "
            "unit, and mark inactive cells with -999.25."
        )
    notes.warn(f"Composition: {contents.co2_sources[options.co2 or contents.co2 or '']}.")
    temperature = contents.temperature if options.temperature is None else options.temperature
    return Forecast(
        contents.name,
        years=np.array(contents.years),
        temperature=float(temperature or 0),
        salinity_ppm=float(options.salinity_ppm or 0),
        remarks=tuple(notes.warnings),
        **maps,
    )


def first_rows(path: Path) -> Table | None:
    """The start of a text file as a table, quickly, or None if it is none."""
    try:
        return text_table(read_text(path, head=8192).lines[:-1]) if path.is_file() else None
    except (InputError, OSError):
        return None


def are_flow_files(paths: Sequence[Path]) -> bool:
    """Whether files are a simulator's, rather than logs, horizons or seismic."""
    if any(map(is_eclipse, paths)):
        return True
    named = [found for path in paths if (found := named_map(path))]
    if len(named) == len(paths) and any(kind == "pressure" and date for kind, _, date in named):
        return True
    try:
        table = first_rows(paths[0]) if paths else None
        return table is not None and {"x", "y", "pressure"} <= set(columns_of(table))
    except InputError:
        return False
