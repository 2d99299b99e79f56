"""Every table that a file offers, whatever its format."""

from dataclasses import dataclass, field
from pathlib import Path

from lamurho.errors import InputError
from lamurho.io.delimited import comment_tables, text_table
from lamurho.io.grids import grid_table
from lamurho.io.las import Las, is_las, parse_las
from lamurho.io.notes import Notes
from lamurho.io.options import ReadOptions, Role
from lamurho.io.table import Table
from lamurho.io.text import read_text
from lamurho.io.wavelets import has_wavelet_keywords, keyword_table
from lamurho.io.workbook import is_workbook, sheet_tables


@dataclass(frozen=True)
class Source:
    """``sheets`` names the tables of a workbook. ``code_page`` is set if it had to be guessed."""

    tables: list[Table]
    las: Las | None = None
    sheets: list[str] = field(default_factory=list)
    code_page: str = ""


def open_source(path: Path, role: Role, options: ReadOptions, notes: Notes) -> Source:
    if is_workbook(path):
        sheets = sheet_tables(path, options.sheet)
        source = Source(list(sheets.values()), sheets=list(sheets))
    else:
        text = read_text(path, options.encoding)
        if is_las(text.lines) and not has_wavelet_keywords(text.lines):
            las = parse_las(text.lines, notes)
            source = Source(_las_tables(las, role), las, code_page=text.guessed)
        else:
            source = Source(plain_tables(text.lines, role), code_page=text.guessed)
    if not source.tables:
        raise InputError("It holds no table of numbers. Check the file.")
    return source


def plain_tables(lines: list[str], role: Role | None) -> list[Table]:
    if role == "wavelet" and has_wavelet_keywords(lines):
        table = keyword_table(lines)
    else:
        table = (grid_table(lines) if role == "horizon" else None) or text_table(lines)
    return [table] if table else comment_tables(lines)


def _las_tables(las: Las, role: Role) -> list[Table]:
    if role == "logs":
        return [las.table()]
    lines = list(las.lines)
    for index in las.sections.get("other", []):
        lines[index] = f"# {lines[index]}"
    groups = [g for g in las.groups() if las.sections[f"{g}_data"] and las.definitions(g)]
    tables = [*comment_tables(lines), *map(las.table, sorted(groups, key="log".__eq__))]
    for table in tables:
        table.remarks = [f"Well: {las.item('WELL').value}"]
    return tables
