"""Text files of tables, horizons, maps, wavelets and time-depth curves."""

import csv
import math
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

import numpy as np

from lamurho.data import Array, Horizon, Survey, TimeDepth, Wavelet
from lamurho.errors import InputError
from lamurho.files import written_whole
from lamurho.io.cells import guarded
from lamurho.io.grids import IRAP_NULL
from lamurho.io.headings import COMMENT

_IRAP_VALUES_PER_LINE = 6


def write_table(path: Path | str, columns: Mapping[str, Sequence[Any] | Array]) -> None:
    """A CSV file of equally long columns of numbers or text. Missing values are left blank."""
    rows = zip(*(_listed(column) for column in columns.values()), strict=True)
    with written_whole(Path(path)) as partial:
        # Spreadsheets take UTF-8 for a code page unless it is marked; scripts prefer no mark.
        texts = (c for column in (list(columns), *columns.values()) for c in column)
        plain = all(cell.isascii() for cell in texts if isinstance(cell, str))
        with partial.open("w", encoding="utf-8" if plain else "utf-8-sig", newline="") as file:
            bare = csv.writer(file, lineterminator="\n")
            quoted = csv.writer(file, lineterminator="\n", quoting=csv.QUOTE_ALL)
            bare.writerow(map(_cell, columns))
            for row in rows:
                texts_of_row = [_cell(value) for value in row]
                (quoted if _needs_quotes(texts_of_row) else bare).writerow(texts_of_row)


def write_time_depth(path: Path | str, time_depth: TimeDepth) -> None:
    write_table(path, {"md_m": time_depth.md, "twt_ms": time_depth.twt})


def write_wavelet(path: Path | str, wavelet: Wavelet) -> None:
    _write_columns(path, {"time_ms": wavelet.times, "amplitude": wavelet.amplitudes})


def write_horizon(path: Path | str, horizon: Horizon, survey: Survey | None = None) -> None:
    """Columns of positions and times. A located survey adds the other kind of position."""
    first, second = horizon.positions.T
    located = survey is not None and survey.located
    if horizon.frame == "lines":
        columns = {"inline": first, "crossline": second}
        if survey and located:
            columns |= zip(
                ("x_m", "y_m"), np.round(survey.coordinates(first, second), 3), strict=True
            )
    else:
        columns = {"x_m": first, "y_m": second}
        if survey and located:
            lines = np.round(survey.lines(first, second), 6)
            columns |= zip(("inline", "crossline"), lines, strict=True)
    _write_columns(path, columns | {"twt_ms": horizon.twt})


def write_map(
    path: Path | str,
    survey: Survey,
    values: Array,
    name: str,
    format: Literal["columns", "irap"] = "columns",
    remark: str = "",
) -> None:
    """Values (inline, crossline) as columns, less the missing ones, or as an IRAP grid.

    Only columns have room for a ``remark``.
    """
    if values.shape != survey.shape:
        raise ValueError(f"a map of shape {values.shape} does not fit a survey of {survey.shape}")
    if format == "irap":
        write_lines(path, _irap_lines(survey, values))
        return
    valid = np.isfinite(values)
    grids = np.meshgrid(survey.inlines.values, survey.xlines.values, indexing="ij")
    inline, xline = (grid[valid] for grid in grids)
    columns = {"inline": inline, "crossline": xline}
    if survey.located:
        columns |= zip(("x_m", "y_m"), np.round(survey.coordinates(inline, xline), 3), strict=True)
    label = "_".join(name.replace('"', "").split()) or "value"
    columns[f"{label}_value" if label in columns else label] = values[valid]
    _write_columns(path, columns, remark)


def number_text(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(value).removesuffix(".0")


def _listed(column: Sequence[Any] | Array) -> list[Any]:
    return column.tolist() if isinstance(column, np.ndarray) else list(column)


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return guarded(" ".join(value.splitlines()).strip())
    return "" if value is None or not math.isfinite(value) else number_text(float(value))


def _needs_quotes(row: list[str]) -> bool:
    """Whether a reader could take a row for a comment, or find another separator in it."""
    return bool(COMMENT.match(row[0])) or any(mark in "".join(row) for mark in ";\t|")


def write_lines(path: Path | str, lines: Iterable[str]) -> None:
    with (
        written_whole(Path(path)) as partial,
        partial.open("w", encoding="utf-8", newline="") as file,
    ):
        file.writelines(f"{line}\n" for line in lines)


def _write_columns(path: Path | str, columns: Mapping[str, Array], remark: str = "") -> None:
    rows = np.column_stack(list(columns.values())).astype(float)
    lines = (" ".join(map(number_text, row.tolist())) for row in rows)
    write_lines(path, [*(f"# {text}" for text in (remark, " ".join(columns)) if text), *lines])


def _irap_lines(survey: Survey, values: Array) -> list[str]:
    if survey.transform is None:
        raise InputError("An IRAP grid needs a 3D survey with coordinates. Export columns instead.")
    matrix = survey.affine()
    across = complex(*matrix[:, 1]) * survey.inlines.step
    along = complex(*matrix[:, 2]) * survey.xlines.step
    relative = across / along * abs(along)  # the step between inlines, along and square to them
    if abs(relative.real) * survey.inlines.count > 0.25 * abs(along):
        raise InputError("An IRAP grid has square corners, unlike this survey. Export columns.")
    first_inline = survey.inlines.first
    if relative.imag < 0:  # rows must advance to the left of the columns
        values, first_inline = values[::-1], survey.inlines.last
    x, y = map(float, survey.coordinates(first_inline, survey.xlines.first))
    (rows, columns), dx, dy = values.shape, abs(along), abs(relative.imag)
    nodes = np.where(np.isfinite(values), values, IRAP_NULL).astype(float).ravel().tolist()
    size = _IRAP_VALUES_PER_LINE
    lines: list[list[float]] = [
        [-996, rows, dx, dy],
        [x, x + dx * (columns - 1), y, y + dy * (rows - 1)],
        [columns, float(np.angle(along, deg=True)) % 360, x, y],
        [0] * 7,
        *(nodes[start : start + size] for start in range(0, len(nodes), size)),
    ]
    return [" ".join(map(number_text, line)) for line in lines]
