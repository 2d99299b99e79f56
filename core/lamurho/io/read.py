"""One way in for every kind of file."""

import stat
from pathlib import Path
from typing import Any

from lamurho.errors import InputError, suggestion
from lamurho.io.checkshots import read_checkshots
from lamurho.io.columns import Columns
from lamurho.io.deviation import read_deviation
from lamurho.io.horizons import read_horizon
from lamurho.io.logs import read_logs
from lamurho.io.naming import naming
from lamurho.io.notes import Notes
from lamurho.io.options import ROLES, ReadOptions, Role
from lamurho.io.reading import Reading
from lamurho.io.roles import guess_role
from lamurho.io.segy import open_segy
from lamurho.io.sources import Source, open_source
from lamurho.io.table import MappingError
from lamurho.io.text import read_text
from lamurho.io.wavelets import read_wavelet
from lamurho.io.well_lists import read_headers, read_tops
from lamurho.io.well_tests import read_tests
from lamurho.io.workbook import is_workbook
from lamurho.progress import Progress

_WELL_READERS = {
    "checkshots": read_checkshots,
    "deviation": read_deviation,
    "tops": read_tops,
    "tests": read_tests,
    "headers": read_headers,
}


def read_file(
    path: Path | str,
    role: Role | None = None,
    options: ReadOptions | None = None,
    progress: Progress | None = None,
) -> Reading:
    """Read a file as ``role``, or as what it seems to be.

    Whatever cannot be read raises `InputError`, whose message starts with the file's path.
    """
    with naming(path := Path(path)):
        return _read(path, role, options or ReadOptions(), progress or Progress())


def _read(path: Path, role: Role | None, options: ReadOptions, progress: Progress) -> Reading:
    options.check()
    status = path.stat()
    if not stat.S_ISREG(status.st_mode):
        raise InputError("It is a folder or a device, not a file. Choose the files themselves.")
    if not status.st_size:
        raise InputError("The file is empty. Copy or export it again.")
    role = role or guess_role(path, options)
    if role is None:
        if not is_workbook(path):
            read_text(path, options.encoding, head=4096)  # binary data gets its own message
        raise InputError(
            "Neither its column names nor its values show what it holds. Say which it is: "
            f"{', '.join(ROLES)}."
        )
    if role not in ROLES:
        raise InputError(f"'{role}' is not a kind of file. {suggestion(role, ROLES)}")
    notes = Notes()
    if role == "seismic":
        content: dict[str, Any] = {"seismic": open_segy(path, options, notes, progress)}
    else:
        source = open_source(path, role, options, notes)
        content = _first_fit(source, role, path.stem, options, notes, progress)
        _report_code_page(source, content, notes)
    return Reading(path, role, tuple(notes.warnings), tuple(notes.questions), **content)


def _first_fit(
    source: Source, role: Role, name: str, options: ReadOptions, notes: Notes, progress: Progress
) -> dict[str, Any]:
    """Read the first of a file's tables that has the columns for a role."""
    errors = []
    for index, table in enumerate(source.tables):
        table.decimal, table.progress = options.decimal, progress
        try:
            columns = Columns(table, role, options)
            if role == "logs":
                content = read_logs(columns, source.las)
            elif role in _WELL_READERS:
                content = _WELL_READERS[role](columns)
            else:
                content = (read_horizon if role == "horizon" else read_wavelet)(columns, name)
        except MappingError as error:
            # A wrong guess, such as the decimal mark, is often the cause.
            error.args = (" ".join([str(error), *table.notes.questions]),)
            errors.append(error)
            continue
        notes.add(table.notes)
        if len(source.sheets) > 1:
            notes.warn(
                f"Of the sheets {', '.join(source.sheets)}, only {source.sheets[index]} was read. "
                "Set sheet to read another."
            )
        return content | {"table": columns.preview()}
    raise max(errors, key=lambda error: len(error.table.columns))


def _report_code_page(source: Source, content: dict[str, Any], notes: Notes) -> None:
    """A wrong code page harms only names, so it is worth a word only if they need one."""
    names = [item.name for w in content.get("wells", ()) for item in (w, *w.tops, *w.tests)]
    if source.code_page and (odd := [name for name in names if not name.isascii()]):
        notes.warn(
            f"It is not plain Unicode, and was read as {source.code_page}. Set encoding if names "
            f"such as '{odd[0]}' look wrong."
        )
