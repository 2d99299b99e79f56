"""Deviation surveys."""

import re
from typing import Any

import numpy as np

from lamurho.data import Array, Deviation, Well
from lamurho.io import cells
from lamurho.io.columns import Columns
from lamurho.io.deviation_gaps import with_gaps_bridged
from lamurho.io.vocabulary import key
from lamurho.io.well_rows import by_depth, downward, rows_by_well
from lamurho.units import find_unit
from lamurho.wells.path import minimum_curvature

_VALUE = r"[^:]*:\s*([-+]?\d[\d.,]*)\s*\(?(\w*)"
_HEAD = {
    "x": re.compile(rf"well head x-coordinate{_VALUE}", re.I),
    "y": re.compile(rf"well head y-coordinate{_VALUE}", re.I),
    "kb_m": re.compile(rf"well (?:datum|kb){_VALUE}", re.I),
}
_STEEPEST_USUAL = 120


def read_deviation(columns: Columns) -> dict[str, Any]:
    if not columns.table.headed:
        _assume_order(columns)
    md = columns.values("md")
    by_position = "inclination" not in columns and "x" in columns and "y" in columns
    stations = _positions(columns) if by_position else _angles(columns)
    groups = rows_by_well(columns, columns.complete(md, *stations.T))
    given = _given_positions(columns)
    head = _head(columns) if len(groups) == 1 else {}
    wells, ends = [], []
    for name, rows in groups.items():
        depths, values = by_depth(md[rows], np.hstack([stations, given])[rows], columns.notes)
        if depths[0] < 0:
            raise columns.error(
                f"A measured depth is negative: {depths[0]:g} m. Check the columns."
            )
        angles = _directions(columns, depths, values[:, :3]) if by_position else values.T
        deviation = Deviation(depths, angles[0], angles[1] % 360)
        deviation = with_gaps_bridged(deviation, values[:, -3:], columns.notes)
        tvd = minimum_curvature(deviation, md[rows]).tvd
        _compare(columns, rows, md[rows], tvd, head)
        wells.append(Well(name, deviation=deviation, **head))
        ends.append({"last_md_m": float(depths[-1]), "last_tvd_m": float(tvd[md[rows].argmax()])})
    return {"wells": tuple(wells), "facts": ends[0]}


def _assume_order(columns: Columns) -> None:
    numeric = columns.numeric()
    if len(numeric) < 3:
        return
    second, third = (np.nanmax(columns.table.numbers(c), initial=0) for c in numeric[1:3])
    swapped = third <= _STEEPEST_USUAL < second
    order = ("md", "azimuth", "inclination") if swapped else ("md", "inclination", "azimuth")
    # Only an azimuth beyond any inclination shows which of the two angles is which.
    sure = second <= _STEEPEST_USUAL < third or second == third == 0
    columns.assume(dict(zip(order, numeric, strict=False)), bool(sure))


def _angles(columns: Columns) -> Array:
    inclination, azimuth = columns.values("inclination"), columns.values("azimuth")
    azimuth[(inclination == 0) & np.isnan(azimuth)] = 0  # a vertical hole has none
    for meaning, wrong in (
        ("inclination", (inclination < 0) | (inclination >= 180)),
        ("azimuth", np.abs(azimuth) > 360.5),
    ):
        if wrong.any():
            row = int(np.argmax(wrong))
            raise columns.error(
                f"Line {columns.table.line_numbers[row]}: {columns.raw(meaning)[row]:g} in column "
                f"{columns.name(meaning)} cannot be an {meaning}. Mend it, or set columns."
            )
    if np.nanmax(inclination) > _STEEPEST_USUAL and "inclination" not in columns.options.columns:
        columns.notes.ask(
            f"{columns.name('inclination')} reaches {np.nanmax(inclination):g} degrees from the "
            "vertical, so it may be the azimuth. Set columns inclination=NAME and azimuth=NAME."
        )
    if re.search("tn$|true", key(columns.name("azimuth"))):
        columns.notes.warn("Azimuths are from true north, and were used as if from grid north.")
    return np.column_stack([inclination, azimuth])


def _positions(columns: Columns) -> Array:
    meaning = columns.first("tvd", "tvdss", "z")
    depth = columns.values(meaning)
    down = depth * np.sign(np.nansum(np.diff(depth)) * np.nansum(np.diff(columns.raw("md"))))
    return np.column_stack([columns.values("x"), columns.values("y"), down])


def _given_positions(columns: Columns) -> Array:
    """East, north and vertical depth as the file has them, and NaN for any that it lacks."""
    lacking = np.full(len(columns.table.lines), np.nan)
    x, y, tvd = (columns.values(m) if m in columns else lacking for m in ("x", "y", "tvd"))
    return np.column_stack([x, y, downward(tvd)])


def _directions(columns: Columns, md: Array, positions: Array) -> Array:
    if md.size < 2:
        raise columns.error("A path given by positions needs two stations or more.")
    east, north, down = np.gradient(positions, md, axis=0).T
    if abs(np.median(np.sqrt(east**2 + north**2 + down**2)) - 1) > 0.02:
        raise columns.error(
            "The distances between its positions do not match its measured depths. "
            "Set units for md, x, y and the vertical depth."
        )
    columns.notes.warn("It has no inclinations. Angles were worked out from the positions.")
    return np.degrees([np.arctan2(np.hypot(east, north), down), np.arctan2(east, north)])


def _head(columns: Columns) -> dict[str, Any]:
    head = {}
    for name, pattern in _HEAD.items():
        for found in filter(None, map(pattern.search, columns.table.remarks)):
            number = cells.parse_alone(found[1])
            unit = find_unit(found[2] or columns.units["md"])
            if number and unit and unit.quantity == "length":
                head[name] = number[0] * unit.factor
    return head


def _compare(columns: Columns, rows: Array, md: Array, tvd: Array, head: dict[str, Any]) -> None:
    """Check the path, and the head in the comments, against the file's own positions."""
    if "tvd" in columns:
        stated = downward(columns.values("tvd"))[rows]
        misfit = np.nanmax(np.abs(stated - tvd), initial=0)
        if misfit > 1 + 0.001 * md.max():
            columns.notes.warn(
                f"The path worked out from the angles is up to {misfit:.1f} m from the file's "
                f"{columns.name('tvd')}. Check the columns, their units and the datum."
            )
    top = rows[md.argmin()]
    for meaning, name in (("x", "x"), ("y", "y"), ("z", "kb_m")):
        if md.min() == 0 and name in head and meaning in columns:
            first = columns.values(meaning)[top]
            if abs(first) > 1 and abs(first - head[name]) > 1:
                columns.notes.warn(
                    f"The comments give {name} = {head[name]:.2f}, but the path starts at "
                    f"{first:.2f}. The comments were used."
                )
