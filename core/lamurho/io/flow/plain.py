"""A forecast from tables of x, y, date and values, or from one map for each quantity and date."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError
from lamurho.io.flow import labels
from lamurho.io.flow.dates import DATE_IN_NAME, read_dates
from lamurho.io.flow.options import UNIFORM_GAS, FlowContents, FlowOptions
from lamurho.io.flow.resampling import axes_of_points, painted, points_on_map
from lamurho.io.grids import IRAP_NULL
from lamurho.io.naming import naming
from lamurho.io.notes import Notes, counted
from lamurho.io.table import Table
from lamurho.progress import Progress
from lamurho.units import find_unit, unit

NAMES = {
    "x": "x|easting|east|utmx",
    "y": "y|northing|north|utmy",
    "date": labels.DATE_NAMES,
    "pressure": "pressure|porepressure|pres|press|p",
    "gas": "gassaturation|sgas|sg|gassat|gas",
    "water": "watersaturation|swat|sw",
    "co2": "co2fraction|co2molefraction|yco2|co2",
    "porosity": "porosity|poro|phi",
    "thickness": "thickness|dz",
    "depth": "depth|tvd",
}
_QUANTITIES = dict.fromkeys(("gas", "water", "co2", "porosity"), "fraction") | {
    "pressure": "pressure"
}
_MAPPED = ("pressure", "gas", "water", "co2", "porosity", "thickness", "depth")
_STATIC = ("porosity", "thickness", "depth")


@dataclass(frozen=True, eq=False)
class _Map:
    path: Path
    places: Array
    length_unit: str
    values: Array
    unit: str


def _is_unit(meaning: str, text: str) -> bool:
    return (found := find_unit(text)) is not None and (
        found.quantity == _QUANTITIES.get(meaning, "length")
    )


def columns_of(table: Table) -> dict[str, tuple[int, str]]:
    return labels.find_columns(table, NAMES, _is_unit)


def named_map(path: Path) -> tuple[str, str, str] | None:
    """The quantity, unit and date in a name such as pressure_psi_2005-07-01.irap."""
    date = DATE_IN_NAME.search(path.stem)
    words = re.findall(r"[a-z][a-z0-9]*|percent", DATE_IN_NAME.sub(" ", path.stem).lower())
    # The last word counts, since a case may well be called co2_store.
    for word in reversed(words):
        for meaning in _MAPPED:
            if word in NAMES[meaning].split("|") and len(word) > 1:
                stated = next((w for w in words if _is_unit(meaning, w)), "")
                return meaning, stated, date[0] if date else ""
    return None


class PlainMaps:
    def __init__(self, paths: Sequence[Path], progress: Progress) -> None:
        self._maps: dict[tuple[str, float | None], _Map] = {}
        notes = Notes()
        for path in progress.over(paths, "Reading maps"):
            with naming(path):
                table = labels.open_table(path, notes)
                self._take(path, table, notes)
                labels.take_notes(table, notes)
        years = sorted({year for _, year in self._maps if year is not None})
        has = {meaning for meaning, _ in self._maps}
        self._gas = "water" if "water" in has and "gas" not in has else "gas"
        for meaning in ("pressure", self._gas, *has & {"co2"}):
            for year in years or [0.0]:
                if (meaning, year) not in self._maps:
                    raise InputError(
                        f"There is no {meaning} map{f' for {year:.6g}' if year else ''}. Give "
                        "pressure and gas saturation at every date, in files named like "
                        "pressure_2005.irap and sgas_2005.irap or in the columns of one table."
                    )
        self._first = self._maps["pressure", years[0]]
        lacks = [name for name in _STATIC if name not in has]
        if not all(m.unit for (meaning, _), m in self._maps.items() if meaning == "pressure"):
            lacks.append("pressure_unit")
        lengths = [m.unit for (meaning, _), m in self._maps.items() if meaning in _STATIC[1:]]
        if not all([*lengths, *(m.length_unit for m in self._maps.values())]):
            lacks.append("length_unit")
        self.contents = FlowContents(
            paths[0].stem if len(paths) == 1 else paths[0].absolute().parent.name or "Imported",
            f"Plain grids, {counted(len(paths), 'file')}",
            counted(len(self._first.places), "point"),
            tuple(years),
            co2_sources=({"co2": "The files' CO2 fraction"} if "co2" in has else {}) | UNIFORM_GAS,
            co2="co2" if "co2" in has else None,
            lacks=tuple(lacks),
            warnings=tuple(notes.warnings),
        )

    def _take(self, path: Path, table: Table, notes: Notes) -> None:
        found, named = columns_of(table), named_map(path)
        if len(table.names) == 3 and named and not set(found) - {"x", "y"}:
            found = {"x": (0, ""), "y": (1, "")} | found | {named[0]: (2, table.units[2])}
        if named and named[0] in found and not found[named[0]][1]:
            found[named[0]] = found[named[0]][0], named[1]
        given = [meaning for meaning in _MAPPED if meaning in found]
        needed = {"x": "x (m)", "y": "y (m)"} | ({} if given else {"pressure": "pressure (MPa)"})
        in_name = DATE_IN_NAME.search(path.stem)
        dated = bool(set(given) - set(_STATIC))
        labels.require_columns(
            table, found, needed | ({"date": "date"} if dated and not in_name else {})
        )
        places = np.column_stack([table.numbers(found[axis][0]) for axis in "xy"])
        for row in np.flatnonzero(np.isnan(places).any(axis=1))[:1]:
            raise InputError(f"Line {table.line_numbers[row]} has no x or y. Mend or cut it.")
        years = np.zeros(len(places))
        if "date" in found:
            years = read_dates(table.texts(found["date"][0]), table.line_numbers, notes)
        elif dated and in_name:
            years += read_dates([in_name[0]], (), notes)
        units = {m: found[m][1] or table.unit(found[m][0]) for m in (*given, "x", "y")}
        for meaning, spelling in units.items():
            if spelling:
                unit(spelling, _QUANTITIES.get(meaning, "length"))
        if units["x"] and units["y"] and unit(units["x"]).factor != unit(units["y"]).factor:
            raise InputError("x and y are in different units. Use one for both.")
        for meaning in given:
            values = table.numbers(found[meaning][0])
            values[values >= IRAP_NULL] = np.nan
            for year in np.unique(years)[: 1 if meaning in _STATIC else None].tolist():
                rows, key = years == year, (meaning, None if meaning in _STATIC else year)
                if len(np.unique(places[rows], axis=0)) < rows.sum() or (
                    key in self._maps and key[1]
                ):
                    raise InputError(
                        f"It gives {meaning} twice for one place and date. Keep one layer and run."
                    )
                length = units["x"] or units["y"]
                self._maps[key] = _Map(path, places[rows], length, values[rows], units[meaning])

    def maps(self, options: FlowOptions, notes: Notes, progress: Progress) -> dict[str, Any]:
        """The fields of a `Forecast` that the files give."""

        def metres(source: _Map) -> Array:
            return unit(source.length_unit or options.length_unit or "", "length").to_library(
                source.places
            )

        with naming(self._first.path):
            x, y = axes_of_points(metres(self._first), notes)

        def grid(meaning: str, year: float | None = None) -> Array:
            if (source := self._maps.get((meaning, year))) is None:
                return np.full((y.count, x.count), getattr(options, meaning), float)
            progress.report(0.5, "Gridding maps")
            with naming(source.path):
                values = _converted(meaning, source, options)
                return painted(values, points_on_map(metres(source), x, y))

        years, source = self.contents.years, options.co2 or "co2"
        pressure, gas = (
            np.array([grid(m, year) for year in years]) for m in ("pressure", self._gas)
        )
        gas = 1 - gas if self._gas == "water" else gas
        co2 = np.full(gas.shape, float(source == "all_co2"))
        if source == "co2":
            co2 = np.array([grid("co2", year) for year in years])
            co2[np.isnan(co2) & (gas == 0)] = 0
        porosity, thickness, depth = map(grid, _STATIC)
        known = np.isfinite([*pressure, *gas, *co2, depth]).all(axis=0)
        live, some = known & (porosity > 0) & (thickness > 0), np.isfinite(pressure).any(axis=0)
        if 2 * known.sum() <= some.sum() or not live.any():
            raise InputError("The maps have few cells in common. Export them all on one grid.")
        if lost := int((some & ~known).sum()):
            notes.warn(f"Left out {counted(lost, 'cell')} lacking a value at some date.")
        maps = {
            "pressure": pressure,
            "gas": gas,
            "co2": co2,
            "porosity": porosity,
            "thickness": thickness,
        }
        maps = {name: np.where(live, values, np.nan) for name, values in maps.items()}
        return {"x": x, "y": y, "depth": float(np.abs(depth[live]).mean()), **maps}


def _converted(meaning: str, source: _Map, options: FlowOptions) -> Array:
    quantity = _QUANTITIES.get(meaning, "length")
    spelling = source.unit or getattr(options, f"{quantity}_unit", "v/v")
    values = unit(spelling, quantity).to_library(source.values)
    if quantity != "fraction":
        return values
    for value in values[(values < -0.001) | (values > 1.001)][:1]:
        raise InputError(
            f"Its {meaning} reaches {value:g}, outside 0 to 1. For percentages, put (%) in the "
            "heading or _percent in the file's name."
        )
    return values.clip(0, 1)
