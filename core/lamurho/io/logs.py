"""Well logs, from a LAS file or any other table."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lamurho.data import Array, Curve, Well
from lamurho.io import cells
from lamurho.io.columns import Columns
from lamurho.io.las import Las
from lamurho.io.log_units import log_unit, plain_unit
from lamurho.io.predicted_flags import without_flags
from lamurho.io.reading import extent
from lamurho.io.vocabulary import bare, column_keys, key, kind_of, log_kinds, usual_spelling
from lamurho.io.well_rows import by_depth, rows_by_well
from lamurho.units import Unit, display_unit, find_unit

_TIME_NAMES = ("time", "etim", "twt", "owt", "date", "datetime", "tim")
# A preferred mnemonic gives way to another that has this many times its samples.
_MUCH_FULLER = 2


@dataclass(frozen=True, eq=False)
class _Log:
    column: int
    values: Array
    unit: Unit | None
    kind: str


def read_logs(columns: Columns, las: Las | None) -> dict[str, Any]:
    table = columns.table
    if las:
        _find_index(columns, las)
    md = columns.values("md")
    null = _number(las.item("NULL").value) if las else None
    if null is not None and null < 0:  # a positive null may also be a real depth
        md[columns.raw("md") == null] = np.nan
    logs = _logs(columns, null)
    descriptions = [item.description for item in las.definitions()] if las else None
    groups = rows_by_well(columns, columns.complete(md), las.item("WELL").value if las else "")
    wells = []
    for name, rows in groups.items():
        samples = np.column_stack([log.values[rows] for log in logs])
        depths, samples = by_depth(md[rows], samples, columns.notes)
        curves = tuple(
            _curve(columns, log, depths, values, descriptions[log.column] if descriptions else "")
            for log, values in zip(logs, samples.T, strict=True)
        )
        well = Well(name, without_flags(curves), **(_head(las, columns, null) if las else {}))
        wells.append(replace(well, choices=_choices(well, columns)))
    for kind in log_kinds():
        if chosen := wells[0].chosen(kind):
            columns.index.setdefault(kind, table.names.index(chosen.mnemonic))
    rows = np.concatenate(list(groups.values()))
    sums = [
        {
            "mnemonic": table.names[log.column],
            "unit": table.unit(log.column),
            "valid": int(np.isfinite(log.values[rows]).sum()),
            "sum": float(np.nansum(log.values[rows])),
            "kind": log.kind,
        }
        for log in logs
    ]
    facts = {"samples": rows.size, "md_m": extent(md[rows]), "curves": sums}
    return {"wells": tuple(wells), "facts": facts}


def _find_index(columns: Columns, las: Las) -> None:
    """A LAS file's first curve is its index, which has to be a measured depth."""
    table, name = columns.table, columns.table.names[0]
    own, start = find_unit(table.units[0]), find_unit(las.item("STRT").unit)
    if "md" not in columns.options.columns:
        vertical = any(key(name) in column_keys("logs", meaning) for meaning in ("tvd", "tvdss"))
        if key(name) in _TIME_NAMES or (own and own.quantity == "time"):
            raise columns.error(
                f"It is indexed by time ({name}), not by depth. Export the logs against measured "
                "depth, or set columns md=NAME if a curve holds it."
            )
        if not (vertical and "md" in columns):
            columns.index["md"] = 0
        if vertical and columns.index["md"] == 0:
            columns.notes.ask(
                f"It is indexed by {name}, which was taken as measured depth. That holds only in a "
                f"vertical well, from the same datum. Set columns md={name} to confirm."
            )
    if columns.index.get("md") != 0 or "md" in columns.options.units or start is None:
        return
    if not table.units[0]:
        table.units[0] = start.name
    elif own and own.factor != start.factor:
        columns.notes.ask(
            f"{name} is in {own.name} but STRT is in {start.name}. Depths were taken as "
            f"{own.name}. Set units md={own.name} or md={start.name}."
        )


def _logs(columns: Columns, null: float | None) -> list[_Log]:
    table, options = columns.table, columns.options
    chosen = {column: log_kinds().get(meaning) for meaning, column in columns.index.items()}
    taken = (columns.index["md"], columns.index.get("well"))
    numeric = [column for column in columns.numeric() if column not in taken]
    if not numeric:
        raise columns.error("It has depths but no curves of numbers. Check the separator.")
    if text := [n for i, n in enumerate(table.names) if i not in numeric and i not in taken]:
        columns.notes.warn(f"Left out for holding text: {', '.join(text[:20])}.")
    named = {column: chosen.get(column) or kind_of(table.names[column]) for column in numeric}
    kinds = {c: k for c, k in named.items() if k and options.columns.get(k.name) != ""}
    overrides = {
        columns.find(name): spelling
        for name, spelling in options.units.items()
        if name != "md" and (name in table.names or name not in log_kinds())
    }
    logs: dict[int, _Log] = {}
    sonic: Unit | None = None
    for column in sorted(numeric, key=lambda c: c not in kinds or kinds[c].name != "vp"):
        name, values, kind = table.names[column], table.numbers(column), kinds.get(column)
        values[values == null] = np.nan
        stated = table.unit(column)
        override = overrides.get(column) or (options.units.get(kind.name) if kind else None)
        like = sonic if kind and kind.name == "vs" else None
        found = kind and log_unit(name, kind, values, stated, override, like, columns.notes)
        if kind and found:
            logs[column] = _Log(column, values, found, kind.name)
            sonic = sonic or (found if kind.name == "vp" else None)
        else:
            logs[column] = _Log(column, values, plain_unit(stated, override), "")
        used = logs[column].unit
        columns.units[name] = usual_spelling(used) if used else stated
    for column, kind in chosen.items():
        if kind and (column not in logs or not logs[column].kind):
            name = table.names[column]
            raise columns.error(
                f"{name} cannot stand for {kind.name}: its values or its unit do not fit. Choose "
                f"another column, or set units {name}={kind.usual[0].name} or the like."
            )
    return [logs[column] for column in numeric]


def _curve(columns: Columns, log: _Log, md: Array, values: Array, description: str) -> Curve:
    name = columns.table.names[log.column]
    if log.unit is None:
        return Curve(name, md, values.copy(), columns.table.unit(log.column), "", "", description)
    quantity, converted = log.unit.quantity, log.unit.to_library(values)
    return Curve(name, md, converted, display_unit(quantity).name, quantity, log.kind, description)


def _choices(well: Well, columns: Columns) -> dict[str, str]:
    """The user's choices, and the table's preference wherever a kind has several curves."""
    choices = {}
    for name, kind in log_kinds().items():
        counts = {c.mnemonic: np.isfinite(c.values).sum() for c in well.curves if c.kind == name}
        if name in columns:
            choices[name] = columns.name(name)
        elif len(counts) > 1:
            order = list(kind.mnemonics)
            full = [
                m for m, count in counts.items() if _MUCH_FULLER * count >= max(counts.values())
            ]
            choices[name] = min(full, key=lambda mnemonic: order.index(bare(mnemonic).upper()))
    return choices


def _number(text: str) -> float | None:
    parsed = cells.parse_alone(text)
    return parsed[0] if parsed and np.isfinite(parsed[0]) else None


def _head(las: Las, columns: Columns, null: float | None) -> dict[str, Any]:
    def metres(default: str, *names: str) -> float | None:
        item = las.item(*names)
        value, suffix = cells.parse_alone(item.value) or (np.nan, "")
        found = find_unit(item.unit or suffix or default)
        if not np.isfinite(value) or value in (null, -999.25):
            return None
        return value * found.factor if found and found.quantity == "length" else None

    # Beside depths in feet, coordinates without a unit could be in either.
    on_map = "m" if find_unit(columns.units["md"]) == find_unit("m") else ""
    x = metres(on_map, "X", "XCOORD", "XWELL", "XCOR", "EAST", "EASTING")
    y = metres(on_map, "Y", "YCOORD", "YWELL", "YCOR", "NORTH", "NORTHING")
    head = {"kb_m": metres(columns.units["md"], "EKB", "KB", "ELKB", "EREF")}
    return head | ({"x": x, "y": y} if None not in (x, y) and (x or y) else {})
