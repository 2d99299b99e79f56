"""Telling what a file holds."""

import re
from pathlib import Path

import numpy as np

from lamurho.errors import InputError
from lamurho.io.columns import Columns
from lamurho.io.grids import grid_format
from lamurho.io.las import is_las
from lamurho.io.options import ReadOptions, Role
from lamurho.io.segy import looks_like_segy
from lamurho.io.sources import plain_tables
from lamurho.io.table import Table
from lamurho.io.text import read_text
from lamurho.io.vocabulary import kind_of
from lamurho.io.wavelets import has_wavelet_keywords
from lamurho.io.workbook import is_workbook, sheet_tables

_HEAD_BYTES = 200_000
_HEAD_ROWS = 500
_BY_NAME: dict[Role, str] = {
    "seismic": r"\.se?gy$",
    "logs": r"\.las$|(?<![a-z])logs?(?![a-z])",
    "checkshots": r"check.?shot|time.?depth|\.cs$|(?<![a-z])(vsp|tdr?)(?![a-z])",
    "deviation": r"deviation|trajectory|(?<![a-z])(dev|path)(?![a-z])",
    "wavelet": r"wavelet|\.(wlt|wvlt)$",
    "tops": r"(?<![a-z])(tops|picks|markers)(?![a-z])",
    "tests": r"(?<![a-z])(tests|tested|dsts?)(?![a-z])",
    "headers": r"header|well.?head",
    "horizon": r"horizon|\.(irap|zmap|xyz|hor)$|(?<![a-z])(top|base)(?![a-z])",
}


def guess_role(path: Path | str, options: ReadOptions | None = None) -> Role | None:
    """What a file seems to hold, by its content or else its name. None if it cannot be told."""
    path = Path(path)
    try:
        with np.errstate(all="ignore"):
            role = _by_content(path, options or ReadOptions()) if path.is_file() else None
    except (InputError, OSError, ValueError):
        role = None  # reading the file will say what is wrong with it
    name = path.name.lower()
    return role or next((r for r, pattern in _BY_NAME.items() if re.search(pattern, name)), None)


def _by_content(path: Path, options: ReadOptions) -> Role | None:
    if is_workbook(path):
        tables = list(sheet_tables(path, options.sheet, _HEAD_ROWS).values())
    elif looks_like_segy(path):
        return "seismic"
    else:
        lines = read_text(path, options.encoding, _HEAD_BYTES).lines
        if has_wavelet_keywords(lines):
            return "wavelet"
        if is_las(lines):
            return "logs"
        if grid_format(lines):
            return "horizon"
        tables = plain_tables(lines, None)
    roles = (_by_heading(table) if table.headed else _by_values(table) for table in tables)
    return next(filter(None, roles), None)


def _by_heading(table: Table) -> Role | None:
    def has(role: Role, *needs: str) -> bool:
        columns = Columns(table, role, ReadOptions())
        return all(
            any(m in columns or columns.named(m) is not None for m in need.split())
            for need in needs
        )

    if has("tests", "md", "base", "fluid"):
        return "tests"
    depths = "md tvd tvdss z"
    logs = {kind.name for kind in map(kind_of, table.names) if kind}
    surveyed = has("deviation", "md", "inclination", "azimuth")
    if surveyed and "vs" in logs:
        logs.remove("vs")  # vertical section
    if logs and has("logs", "md") and (len(logs) > 1 or not has("checkshots", "twt owt")):
        return "logs"
    if has("tops", "name", "md") and not has("headers", "well", "kb"):
        names = table.texts(Columns(table, "tops", ReadOptions()).index["name"])
        if len(set(names)) > 1 or len(names) == 1:  # else it is the well's name on every row
            return "tops"
    if surveyed:
        return "deviation"
    if has("checkshots", depths, "twt owt time"):
        return "checkshots"
    if has("deviation", "md", "x", "y", "tvd tvdss z") and not has("headers", "kb"):
        return "deviation"
    if has("headers", "well", "x inline kb") and not has("horizon", "twt"):
        return "headers"
    if has("horizon", "inline x", "xline y"):
        return "horizon"
    return "wavelet" if has("wavelet", "amplitude") else None


def _by_values(table: Table) -> Role | None:
    numeric = [column for column in range(len(table.names)) if table.is_numeric(column)]
    values = np.array([table.numbers(column) for column in numeric])
    if len(numeric) != len(table.names) or len(table.lines) < 4:
        return None
    values = values[:, np.isfinite(values[:3]).all(axis=0)]
    if values.shape[1] < 4:
        return None
    steps = np.diff(values[:3])
    rising = (steps > 0).mean(axis=1) > 0.9
    if len(values) == 2 and rising[0]:
        if np.allclose(steps[0], steps[0, 0], rtol=0.02) and values[1].min() < 0 < values[1].max():
            return "wavelet"
        return "checkshots" if rising[1] else None
    if len(values) < 3:
        return None
    if rising[0] and values[1:3].min() >= 0 and values[1:3].max() <= 360:
        return "deviation" if len(values) == 3 else None
    on_grid = (values[:2] == np.rint(values[:2])).all() and (steps[:2] == 0).mean() > 0.25
    return "horizon" if on_grid or np.abs(values[:2]).min() > 20_000 else None
