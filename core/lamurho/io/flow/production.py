"""One well's gas and water by date: rates, or volumes for each period, or running totals."""

import re
from datetime import timedelta
from pathlib import Path

import numpy as np

from lamurho.coalbed.history import Rates, WellHistory
from lamurho.coalbed.model import DAYS_IN_YEAR
from lamurho.data import Array
from lamurho.errors import InputError
from lamurho.io.flow import labels
from lamurho.io.flow.dates import calendar_day, decimal_year, read_dates
from lamurho.io.naming import naming
from lamurho.io.notes import Notes, counted
from lamurho.io.table import Table
from lamurho.units import ATMOSPHERE, unit

_NAMES = {
    "date": labels.DATE_NAMES,
    "well": "wellname|well",
    "gas": "gasrate|gasvolume|gasproduction|gas|qg|wgpr",
    "water": "waterrate|watervolume|waterproduction|water|qw|wwpr",
    "gas_total": "cumulativegas|cumgas|wgpt",
    "water_total": "cumulativewater|cumwater|wwpt",
    "pressure": "bottomholepressure|bhp|wbhp|fbhp|pwf",
}
_CUBIC_FOOT, _BARREL = 0.028316846592, 0.158987294928
_VOLUMES = {
    "gas": {"m3": 1.0, "sm3": 1.0, "e3m3": 1e3, "103m3": 1e3}
    | {f"{'m' * n}{foot}": _CUBIC_FOOT * 1000**n for n in range(3) for foot in ("scf", "cf")},
    "water": {
        "m3": 1.0,
        "sm3": 1.0,
        "bbl": _BARREL,
        "bbls": _BARREL,
        "stb": _BARREL,
        "bw": _BARREL,
    },
}
_PER_DAY = re.compile(r"(.+?)(/day|/d|perday|pd|d)?")
_EXAMPLES = {"date": "date", "gas": "gas (Mscf/d)", "water": "water (bbl/d)"}
_LEAST_ROWS, _LONG_GAP = 4, 1.8


def _volume_unit(fluid: str, spelling: str) -> tuple[float, bool] | None:
    """The m³ in a unit, and whether it is per day."""
    found = _PER_DAY.fullmatch(labels.plain(spelling))
    return (
        (_VOLUMES[fluid][found[1]], bool(found[2]))
        if found and found[1] in _VOLUMES[fluid]
        else None
    )


def _is_unit(meaning: str, text: str) -> bool:
    if (fluid := meaning.removesuffix("_total")) in _VOLUMES:
        return _volume_unit(fluid, text) is not None
    return meaning == "pressure" and text in ("psi", "psia", "psig", "bar", "barg", "kpa", "mpa")


def history_columns(table: Table) -> dict[str, tuple[int, str]]:
    found = labels.find_columns(table, _NAMES, _is_unit)
    totals = {fluid: found[f"{fluid}_total"] for fluid in _VOLUMES if f"{fluid}_total" in found}
    labels.require_columns(table, totals | found, _EXAMPLES)
    return found


def read_history(path: Path | str) -> WellHistory:
    """A row holds from its date to the next row's. A running total is that at its date."""
    with naming(path := Path(path)):
        notes = Notes()
        table = labels.open_table(path, notes)
        found = history_columns(table)
        names = set(table.texts(found["well"][0])) - {""} if "well" in found else set()
        if len(names) > 1:
            raise InputError(f"It holds {len(names)} wells. Give each a file of its own.")
        years = read_dates(table.texts(found["date"][0]), table.line_numbers, notes)
        order = np.argsort(years, kind="stable")
        for row in order[1:][np.diff(years[order]) == 0][:1]:
            raise InputError(f"Line {table.line_numbers[row]} repeats a date. Keep one row of it.")
        if years.size < _LEAST_ROWS:
            raise InputError(f"It has {counted(years.size, 'date')}. Give at least {_LEAST_ROWS}.")
        edges, rows = _periods(years[order], not {"gas", "water"} - set(found), notes)
        gas, water = (_rates(table, found, fluid, order, edges, rows) for fluid in _VOLUMES)
        if not (gas > 0).any() and not (water > 0).any():
            raise InputError("No rate is above zero. Check the columns.")
        pressure = None
        if "pressure" in found:
            pressure = _pressure(table, *found["pressure"], order, edges, rows, notes)
        labels.take_notes(table, notes)
        name = names.pop() if names else path.stem
        return WellHistory(name, Rates(edges, gas, water), pressure, tuple(notes.warnings))


def _periods(years: Array, no_totals: bool, notes: Notes) -> tuple[Array, Array]:
    """The periods' edges, and the period of each row. Missing rows become periods of their own."""
    days = [calendar_day(year) for year in years]
    morrows = [day + timedelta(1) for day in days]
    if ending := no_totals and all(day.day == 1 for day in morrows):
        notes.warn("The dates end months, so each row was taken as the period up to its date.")
    elif any(day.day > 1 for day in days):
        return _edges(years, notes)
    # Months differ in length, so they are counted.
    months = np.array([12 * day.year + day.month - 1 for day in (morrows if ending else days)])
    edges, rows = _edges(-months[::-1] if ending else months, notes)
    if ending:
        edges, rows = -edges[::-1], edges.size - 2 - rows[::-1]
    return np.array([decimal_year(m // 12, m % 12 + 1) for m in map(round, edges)]), rows


def _edges(years: Array, notes: Notes) -> tuple[Array, Array]:
    steps = np.diff(years)
    usual = float(np.quantile(steps, 0.5, method="lower"))
    # Where the steps around it are as long, the reporting has only become rarer.
    beside = np.maximum(np.append(usual, steps[:-1]), np.append(steps[1:], usual))
    gaps = steps > _LONG_GAP * beside
    if gaps.any():
        notes.warn(
            f"The dates have {counted(int(gaps.sum()), 'gap')}, in which the well was taken to "
            "flow on. Give rows of zeros if it was shut."
        )
    last = usual if gaps[-1] else steps[-1]
    edges = np.sort(np.concatenate([years, (years[:-1] + beside)[gaps], [years[-1] + last]]))
    return edges, np.searchsorted(edges, years)


def _rates(
    table: Table,
    found: dict[str, tuple[int, str]],
    fluid: str,
    order: Array,
    edges: Array,
    rows: Array,
) -> Array:
    column, spelling = found.get(fluid) or found[f"{fluid}_total"]
    name, values = table.names[column], table.numbers(column)[order]
    if (stated := _volume_unit(fluid, spelling)) is None:
        raise InputError(
            f"{name} has {f'the unknown unit {spelling}' if spelling else 'no unit'}. Head it like "
            f"{_EXAMPLES[fluid]} or {fluid} (m3/d) for rates, and without the /d for volumes."
        )
    factor, per_day = stated
    if not per_day and re.search("rate|^q|pr$", name.lower()):
        raise InputError(f"{name} is a rate, but {spelling} is a volume. Write {spelling}/d.")
    days = np.diff(edges)[rows] * DAYS_IN_YEAR
    if fluid not in found:
        values = np.diff(values, append=np.nan)
        days = np.diff(edges[rows], append=edges[-1]) * DAYS_IN_YEAR
    for row in order[values < 0][:1]:
        raise InputError(
            f"{name} is negative or falls at line {table.line_numbers[row]}. Mend it, or leave it "
            "blank."
        )
    rates = np.full(edges.size - 1, np.nan)
    rates[rows] = values * factor / (1 if per_day else days)
    return rates


def _pressure(
    table: Table, column: int, spelling: str, order: Array, edges: Array, rows: Array, notes: Notes
) -> Array | None:
    values, name = table.numbers(column)[order], table.names[column]
    known = values > 0  # records hold zero for a gauge that was not read
    if not known.any():
        notes.warn(f"{name} is empty, and was left out.")
        return None
    if not spelling:
        raise InputError(f"{name} has no unit. Head it like BHP (psia) or BHP (MPa).")
    gauge = spelling.lower() in ("psig", "barg")
    values = unit(spelling[:-1] if gauge else spelling, "pressure").to_library(values)
    if not known.all():
        notes.warn(f"{name} was interpolated at {counted(int((~known).sum()), 'date')}.")
    return np.interp(edges[:-1], edges[rows][known], values[known]) + ATMOSPHERE * gauge
