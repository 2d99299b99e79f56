"""Lists of tested intervals."""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from lamurho.data import Array, Well, WellTest
from lamurho.data.well_test import FLUIDS, fluids_in
from lamurho.io import cells
from lamurho.io.columns import Columns
from lamurho.io.vocabulary import stated_unit
from lamurho.io.well_rows import rows_by_well
from lamurho.units import unit

_RATE_AND_UNIT = re.compile(r"(.*?\d)\s*((?![eE][+-]?\d)[^\W\d].*)")


def read_tests(columns: Columns) -> dict[str, Any]:
    table = columns.table
    if not table.headed:
        _by_position(columns)
    top, base = _depths(columns)
    said, names = table.texts(columns.index[columns.first("fluid")]), _texts(columns, "name")
    usable = columns.complete(top, base)
    for row in np.flatnonzero(usable & ((top < 0) | (base < top)))[:1]:
        raise columns.error(
            f"On line {table.line_numbers[row]} the top is negative or below the base. Give "
            "measured depths, or set columns md=NAME and base=NAME."
        )
    fluids = [" + ".join(fluids_in(text)) or text for text in said]
    for row in [row for row in np.flatnonzero(usable).tolist() if not fluids_in(said[row])][:1]:
        columns.notes.warn(
            f"The fluid '{said[row][:40]}' on line {table.line_numbers[row]} is not understood, so "
            f"tests like it are shown but not judged. Use {', '.join(FLUIDS)}, joined by +."
        )
    rows = zip(top.tolist(), base.tolist(), fluids, _rates(columns), names, strict=True)
    every = [WellTest(a, b, fluid, rate, per, name) for a, b, fluid, (rate, per), name in rows]

    def tests(rows: Array) -> tuple[WellTest, ...]:
        return tuple(dict.fromkeys(every[row] for row in sorted(rows, key=top.__getitem__)))

    wells = [Well(name, tests=tests(rows)) for name, rows in rows_by_well(columns, usable).items()]
    return {"wells": tuple(wells), "facts": {"tests": sum(len(well.tests) for well in wells)}}


def _texts(columns: Columns, meaning: str) -> list[str]:
    table = columns.table
    return table.texts(columns.index[meaning]) if meaning in columns else [""] * len(table.lines)


def _by_position(columns: Columns) -> None:
    table, numeric = columns.table, columns.numeric()
    text = [column for column in range(len(table.names)) if column not in numeric]
    fluid = [column for column in text if any(map(fluids_in, table.texts(column)))][-1:]
    order = dict(zip(("md", "base", "rate"), numeric, strict=False))
    order |= {"fluid": fluid[0]} if fluid else {}
    order |= {"well": 0} if 0 in text and 0 not in fluid else {}
    columns.assume(order, sure=len(order) == len(table.names) and len(numeric) == 2)


def _depths(columns: Columns) -> tuple[Array, Array]:
    """A unit that only one end states, or that is guessed, holds for both."""
    ends = [columns.first("md"), columns.first("base")]
    lead, other = ends if columns.stated("md") else ends[::-1]
    depths = {lead: columns.values(lead)}
    if columns.stated(other):
        depths[other] = columns.values(other)
    else:
        columns.units[other] = columns.units[lead]
        depths[other] = unit(columns.units[lead]).to_library(columns.raw(other))
    return depths["md"], depths["base"]


def _rates(columns: Columns) -> list[tuple[float | None, str]]:
    """The unit follows the number, or has a column, or is in the heading."""
    table, rates = columns.table, list[tuple[float | None, str]]()
    heading = columns.options.units.get("rate", "")
    heading = heading or (table.units[columns.index["rate"]] if "rate" in columns else "")
    pairs = zip(_texts(columns, "rate"), _texts(columns, "rate_unit"), strict=True)
    for line, (cell, own) in zip(table.line_numbers, pairs, strict=True):
        number, after = found.groups() if (found := _RATE_AND_UNIT.fullmatch(cell)) else (cell, "")
        parsed = cells.parse(number, table.decimal or ".")
        spelling = after or stated_unit(own) or heading
        if parsed is None:
            columns.notes.warn(
                f"The rate '{cell[:40]}' on line {line} is no number, and was left out."
            )
        if parsed is None or not 0 <= parsed[0] < math.inf:  # nulls are negative
            rates.append((None, ""))
            continue
        if parsed[0] and not spelling:
            columns.notes.warn("A rate has no unit. Put it in the heading, as in Rate (MMscf/d).")
        rates.append((parsed[0], spelling))
    return rates


def columns_of_tests(tests: Sequence[WellTest]) -> dict[str, list[Any]]:
    """Headed so that they read back."""
    return {
        "test": [test.name for test in tests],
        "top_m": [test.top_md for test in tests],
        "base_m": [test.base_md for test in tests],
        "fluid": [test.fluid for test in tests],
        "rate": ["" if test.rate is None else repr(test.rate) for test in tests],
        "rate_unit": [test.rate_unit for test in tests],
    }
