"""The dates of restart files, and the gas that their arrays describe."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError
from lamurho.io.flow.dates import decimal_year
from lamurho.io.flow.eclipse_files import keywords, texts
from lamurho.io.flow.eclipse_grid import UNIT_SYSTEMS, CornerGrid, SimulatorUnits
from lamurho.io.flow.options import UNIFORM_GAS
from lamurho.io.naming import naming
from lamurho.io.notes import Notes
from lamurho.units import unit

_SMALL = ("INTEHEAD", "IWEL", "ZWEL", "ZCOMPS", "CNAMES")
_SOLVENTS = ("SSOL", "SSOLVENT")
SATURATIONS = ("SGAS", "SWAT", "SOIL", *_SOLVENTS)
_OIL, _GAS = 1, 4


@dataclass(frozen=True, eq=False)
class Restart:
    """One date. ``arrays`` has every keyword, with None for those that were not read."""

    path: Path
    arrays: dict[str, Any]

    @property
    def header(self) -> Array:
        return self.arrays["INTEHEAD"]

    @property
    def units(self) -> SimulatorUnits:
        return UNIT_SYSTEMS[self.header[2]]

    @property
    def year(self) -> float:
        day, month, year = map(int, self.header[64:67])
        return decimal_year(year, month, day)

    def cells(self, name: str, grid: CornerGrid) -> Array:
        if name not in self.arrays:
            day, month, year = self.header[64:67]
            raise InputError(
                f"It has no {name} on {year}-{month:02}-{day:02}. Copy it again if it is cut "
                "short, or have the simulator write that at every date (RPTRST)."
            )
        values = grid.spread(name, self.arrays[name])
        if not np.isfinite(values[grid.active]).all():
            raise InputError(f"{name} holds values that are not numbers. Check the simulation.")
        return np.where(grid.active, values, 0)

    def temperature(self) -> float | None:
        """The median, in °C."""
        if self.arrays.get("TEMP") is None:
            return None
        return unit(self.units.degrees).to_library(float(np.median(self.arrays["TEMP"])))

    def co2_sources(self) -> dict[str, str]:
        names = texts(self.arrays.get("ZCOMPS", self.arrays.get("CNAMES", ())))
        sources = {}
        for keyword in self.arrays:
            if found := re.fullmatch(r"YMF_?(\w+)|Y(CO2)", keyword):
                part = found[1] or found[2]
                if part.isdecimal():
                    part = dict(enumerate(names, 1)).get(int(part)) or f"component {int(part)}"
                sources[keyword] = f"{keyword}: mole fraction of {part}"
            elif keyword in _SOLVENTS:
                sources[keyword] = f"{keyword}: the solvent's share of the gas"
        return sources | UNIFORM_GAS

    def gas(self, grid: CornerGrid, source: str, notes: Notes) -> tuple[Array, Array]:
        """The saturation of gas and solvent together, and the fraction of it that is CO2."""
        has = {name: self.cells(name, grid) for name in SATURATIONS if name in self.arrays}
        solvent = sum(has.get(name, 0) for name in _SOLVENTS)
        # Eclipse 300 puts its number of components where the others put their phases.
        phases = int(self.header[14]) if self.header[94:95].tolist() in ([], [0], [100]) else _GAS
        if "SGAS" in has or "SWAT" not in has or (phases & _OIL and "SOIL" not in has):
            gas = self.cells("SGAS", grid) + solvent
        elif phases and not phases & _GAS:
            raise InputError("The simulation has no gas phase, so there is no gas to follow.")
        else:
            gas = np.where(grid.active, 1 - has["SWAT"] - has.get("SOIL", 0), 0)
        oil = 1 - gas - has["SWAT"] if "SWAT" in has else has.get("SOIL", 0 * gas)
        if oil[grid.active].max() > 0.01:
            notes.warn("The pores also hold oil, which is treated as brine.")
        if source in UNIFORM_GAS:
            co2 = np.full(gas.shape, float(source == "all_co2"))
        elif source in _SOLVENTS:
            co2 = self.cells(source, grid) / np.where(gas > 0, gas, np.inf)
            notes.warn("The solvent's share by volume stands for the mole fraction of CO2.")
        else:
            co2 = self.cells(source, grid)
        for name, values in (("The gas saturation", gas), (source, co2)):
            if not -0.02 <= values.min() <= values.max() <= 1.02:
                raise InputError(f"{name} lies outside 0 to 1. Check the simulation.")
        return gas.clip(0, 1), co2.clip(0, 1)

    def wells(self) -> dict[str, tuple[int, int, bool]]:
        """Each well's column as (j, i), and whether it injects."""
        count, width, words = self.header[[16, 24, 27]]
        if not (count and words and "IWEL" in self.arrays and "ZWEL" in self.arrays):
            return {}
        rows = self.arrays["IWEL"][: count * width].reshape(count, width).tolist()
        names = texts(self.arrays["ZWEL"])[::words]
        return {n: (r[1] - 1, r[0] - 1, r[6] > 1) for n, r in zip(names, rows, strict=False)}


def restarts(paths: Sequence[Path], wanted: Sequence[str]) -> Iterator[Restart]:
    """One date at a time, since a whole file may not fit in memory."""
    for path in paths:
        with naming(path):
            arrays: dict[str, Any] = {}
            for name, array in keywords(path, lambda name: name in _SMALL or name in wanted):
                if name in ("SEQNUM", "INTEHEAD") and "INTEHEAD" in arrays:
                    yield _checked(path, arrays)
                    arrays = {}
                arrays.setdefault(name, array)
            yield _checked(path, arrays)


def _checked(path: Path, arrays: dict[str, Any]) -> Restart:
    if len(arrays.get("INTEHEAD", ())) < 67 or ("STARTSOL" in arrays and "ENDSOL" not in arrays):
        raise InputError("It is cut short, or no restart file. Copy it again.")
    restart = Restart(path, arrays)
    if restart.header[2] not in UNIT_SYSTEMS:
        raise InputError(f"Its unit system, {restart.header[2]}, is unknown. Use METRIC or FIELD.")
    return restart
