"""A table of one velocity function: two-way time, and RMS or interval velocity."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError, suggestion
from lamurho.io.naming import naming
from lamurho.io.notes import Notes, counted
from lamurho.io.options import ReadOptions
from lamurho.io.sources import open_source
from lamurho.io.table import Table
from lamurho.units import find_unit, unit_names

_NAMES = {"twt": r"twt|time|^t0?($|[\W_])", "velocity": r"vel|rms|^v_?(int|nmo|st|p|$)|interval"}
# Without a unit, values that stay below this are seconds, or km/s.
_SMALL = 20.0


@dataclass(frozen=True)
class VelocityRows:
    """Rows of ms and m/s. ``kind`` is None unless the column's name tells it."""

    rows: tuple[tuple[float, float], ...]
    kind: Literal["rms", "interval"] | None
    warnings: tuple[str, ...]


def read_velocities(path: Path | str, options: ReadOptions | None = None) -> VelocityRows:
    """The meanings for ``options.columns`` and ``options.units`` are twt and velocity."""
    path, options, notes = Path(path), options or ReadOptions(), Notes()
    with naming(path):
        table = next(iter(open_source(path, "checkshots", options, notes).tables))
        table.decimal = options.decimal
        columns = {meaning: _column(table, meaning, options) for meaning in _NAMES}
        twt, values = (_values(table, *pair, options, notes) for pair in columns.items())
        notes.add(table.notes)
        if notes.questions:
            raise InputError(" ".join(notes.questions))
        if not (whole := np.isfinite(twt + values)).any():
            raise InputError("No row has both a time and a velocity. Check the columns.")
        if not whole.all():
            notes.warn(f"{counted(int((~whole).sum()), 'row')} without both values left out.")
        twt, values = twt[whole], values[whole]
        if (np.diff(twt) < 0).all():
            twt, values = twt[::-1], values[::-1]
        if (back := np.diff(twt) <= 0).any():
            raise InputError(
                f"Time does not rise after {twt[back.argmax()]:g} ms. Give one function, in "
                "order; velocities that vary over the map must come as SEG-Y."
            )
    name = table.names[columns["velocity"]].lower()
    rms = re.search("rms|nmo|sta?c?k", name)
    return VelocityRows(
        tuple(zip(twt.tolist(), values.tolist(), strict=True)),
        "rms" if rms else "interval" if "int" in name else None,
        tuple(f"{path.name}: {warning}" for warning in notes.warnings),
    )


def _column(table: Table, meaning: str, options: ReadOptions) -> int:
    names = table.names
    if given := options.columns.get(meaning):
        if given in names:
            return names.index(given)
        if given.isdecimal() and 1 <= int(given) <= len(names):
            return int(given) - 1
        raise InputError(f"There is no column '{given}'. {suggestion(given, names)}")
    if not table.headed and len(names) == 2:
        return list(_NAMES).index(meaning)
    found = [n for n, name in enumerate(names) if re.search(_NAMES[meaning], name.lower())]
    found = [n for n in found if not re.search("owt|one.?way|av[eg]", names[n].lower())]
    if len(found) != 1:
        raise InputError(
            f"Of the columns {', '.join(names[:12])}, {'several' if found else 'none'} could be "
            f"{'two-way time' if meaning == 'twt' else 'the RMS or interval velocity'}. Keep two "
            f"columns, such as TWT (ms) and Vrms (m/s), or set columns {meaning}=NAME."
        )
    return found[0]


def _values(table: Table, meaning: str, column: int, options: ReadOptions, notes: Notes) -> Array:
    values, name = table.numbers(column), table.names[column]
    spelling = (options.units.get(meaning) or table.unit(column)).lower()
    if not spelling and meaning == "twt" and (suffix := re.search("_(ms|s)$", name.lower())):
        spelling = suffix[1]
    if not spelling:
        small = not (np.abs(values) >= _SMALL).any()
        spelling = {"twt": ("ms", "s"), "velocity": ("m/s", "km/s")}[meaning][small]
        notes.warn(f"Column {name} has no unit, and was taken as {meaning} in {spelling}.")
    quantity = "time" if meaning == "twt" else "velocity"
    if (found := find_unit(spelling)) is None or found.quantity != quantity:
        known = ", ".join(unit_names(quantity))
        raise InputError(f"{name} is in {spelling}. It must be in one of {known}.")
    return found.to_library(values)
