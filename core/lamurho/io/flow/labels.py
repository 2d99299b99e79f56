"""Columns found by their names, with the unit that follows a name in any punctuation."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from pathlib import Path

from lamurho.errors import InputError
from lamurho.io.notes import Notes
from lamurho.io.options import ReadOptions
from lamurho.io.sources import open_source
from lamurho.io.table import Table

DATE_NAMES = "date|productiondate|reportdate|month|year|time"


def open_table(path: Path, notes: Notes) -> Table:
    """The first table of a text file or workbook, or the nodes of a grid."""
    if not path.stat().st_size:
        raise InputError("The file is empty. Copy or export it again.")
    return open_source(path, "horizon", ReadOptions(), notes).tables[0]


def plain(label: str) -> str:
    return re.sub(r"[^a-z0-9%/]", "", unicodedata.normalize("NFKC", label).lower())


def find_columns(
    table: Table, names: Mapping[str, str], is_unit: Callable[[str, str], bool]
) -> dict[str, tuple[int, str]]:
    """Each meaning's column and unit. ``names`` are spellings parted by |, the preferred first.

    What follows a name must be in brackets, or else pass ``is_unit(meaning, text)``.
    """
    found: dict[str, tuple[int, str]] = {}
    for meaning, spellings in names.items():
        for spelling in spellings.split("|"):
            fits = [
                (column, rest or table.units[column])
                for column, label in enumerate(map(plain, table.names))
                if label.startswith(spelling)
                and (not (rest := label[len(spelling) :]) or is_unit(meaning, rest))
                and column not in (taken for taken, _ in found.values())
            ]
            if fits:
                if f"{table.names[fits[0][0]]}:2" in table.names or len(fits) > 1:
                    raise InputError(f"Several columns are named {spelling}. Keep one of them.")
                found[meaning] = fits[0]
                break
    return found


def require_columns(table: Table, found: Mapping[str, object], needed: Mapping[str, str]) -> None:
    """``needed`` gives an example of each meaning's heading."""
    if lacking := [heading for meaning, heading in needed.items() if meaning not in found]:
        has = (
            f"Its columns are {', '.join(table.names[:12])}"
            if table.headed
            else "It has no heading"
        )
        raise InputError(f"{has}. It needs columns headed {' and '.join(map(repr, lacking))}.")


def take_notes(table: Table, notes: Notes) -> None:
    """Nobody can be asked about the decimal mark here, so a doubt is an error."""
    for question in table.notes.questions:
        raise InputError(f"{question.split('. The')[0]}. Save it with decimal points only.")
    notes.add(table.notes)
