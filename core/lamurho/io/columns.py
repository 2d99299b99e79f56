"""Which column of a table holds what, and in which unit."""

import re
from dataclasses import replace

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError, suggestion
from lamurho.io.headings import known_count, uncommented, words_of
from lamurho.io.notes import counted
from lamurho.io.options import ReadOptions, Role
from lamurho.io.table import MappingError, Table, TablePreview
from lamurho.io.vocabulary import column_keys, key, log_kinds, name_and_unit, usual_spelling
from lamurho.units import find_unit, unit

_DEPTHS = dict.fromkeys(("md", "tvd", "tvdss", "z"), "length")
_MAP = {"x": "length", "y": "length"}
_LINES = {"inline": "", "xline": ""}
_SONICS = {"vp": "slowness", "vs": "slowness"}

MEANINGS: dict[Role, dict[str, str]] = {
    "logs": {"md": "length", "well": "", **_SONICS, "rho": "density", "gr": "gamma_ray"}
    | dict.fromkeys(("neutron", "porosity", "sw", "vsh"), "fraction")
    | {"resistivity": "resistivity", "caliper": "diameter", "bit_size": "diameter"},
    "checkshots": {**_DEPTHS, "twt": "time", "owt": "time", "well": ""},
    "deviation": {"md": "length", "inclination": "angle", "azimuth": "angle"}
    | {**_DEPTHS, **_MAP, "well": ""},
    "tops": {"well": "", "name": "", "md": "length"},
    "tests": {"well": "", "md": "length", "base": "length"}
    | dict.fromkeys(("fluid", "rate", "rate_unit", "name"), ""),
    "headers": {"well": "", **_MAP, "kb": "length", **_LINES},
    "horizon": {**_LINES, **_MAP, "twt": "time"},
    "wavelet": {"time": "time", "amplitude": ""},
}
_MAP_UNIT = re.compile(r"unit in x and y direction\s*:\s*(\S+)|dx dy .* in (\S+)-units", re.I)
_DEPTH_UNIT = re.compile(
    r"(?:unit in depth|depth units?|units?)\s*[:=][\s,;]*(\w+)|depth .* in (\S+)-units"
    r"|depths? (?:are )?in (\w+)",
    re.I,
)


class Columns:
    """The meanings of a table's columns: the user's word first, and then the heading's."""

    def __init__(self, table: Table, role: Role, options: ReadOptions) -> None:
        self.table, self.role, self.options, self.notes = table, role, options, table.notes
        self.index: dict[str, int] = {}
        self.units: dict[str, str] = {}
        meanings = [*MEANINGS[role], *(log_kinds() if role == "logs" else ())]
        for meaning in (*options.columns, *(() if role == "logs" else options.units)):
            if meaning not in meanings:
                hint = suggestion(meaning, meanings)
                raise InputError(f"'{meaning}' is not a meaning of a column of {role}. {hint}")
        self.index = {m: self.find(name) for m, name in options.columns.items() if name != ""}
        for meaning in MEANINGS[role]:
            if meaning not in options.columns and (column := self.named(meaning)) is not None:
                self.index[meaning] = column

    def __contains__(self, meaning: str) -> bool:
        return meaning in self.index

    def find(self, name: str) -> int:
        """The column that the user means by a name or a number."""
        names, name = self.table.names, str(name)
        for wanted, among in ((name, names), (key(name_and_unit(name)[0]), [*map(key, names)])):
            if wanted in among:
                return among.index(wanted)
        if name.isdecimal() and 1 <= int(name) <= len(names):
            return int(name) - 1
        raise self.error(f"It has no column '{name}'. {suggestion(name, names)}")

    def named(self, meaning: str) -> int | None:
        """The free column whose heading stands for a meaning, passing over any that are empty."""
        keys = [key(name) for name in self.table.names] if self.table.headed else []
        matches = [keys.index(k) for k in column_keys(self.role, meaning) if k in keys]
        for column in matches:
            if column in self.index.values():
                continue
            if meaning in ("well", "fluid", "rate", "rate_unit"):
                return column
            numbers = self.table.is_numeric(column)
            if meaning == "name" and not (numbers and keys[column] == "top"):
                return column
            if meaning != "name" and numbers and np.isfinite(self.table.numbers(column)).any():
                return column
        return None

    def numeric(self) -> list[int]:
        return [column for column in range(len(self.table.names)) if self.table.is_numeric(column)]

    def assume(self, order: dict[str, int], sure: bool = True) -> None:
        """Give meanings by position to the columns of a table without a heading."""
        free = {
            meaning: column
            for meaning, column in order.items()
            if meaning not in self.options.columns and column not in self.index.values()
        }
        if not free:
            return
        self.index |= free
        above = [uncommented(line) for line in self.table.remarks if line.strip()]
        unmatched = bool(above) and known_count(words_of(above[-1].replace(",", " "))) >= 2
        listed = ", ".join(f"{meaning}={column + 1}" for meaning, column in free.items())
        message = f"No heading names the columns, so they were taken as {listed}."
        if sure and not unmatched:
            self.notes.warn(f"{message} Set columns if that is wrong.")
        else:
            self.notes.ask(f"{message} Set columns to confirm or change that.")

    def first(self, *meanings: str) -> str:
        """The first of these alternatives that the user mapped, or else that the table has."""
        present = [meaning for meaning in meanings if meaning in self]
        if not present:
            raise self.error(
                f"No column was recognised as {' or '.join(meanings)} among "
                f"{', '.join(self.table.names[:30])}. Set columns {meanings[0]}=NAME or NUMBER."
            )
        return min(present, key=lambda meaning: meaning not in self.options.columns)

    def name(self, meaning: str) -> str:
        return self.table.names[self.index[meaning]]

    def raw(self, meaning: str) -> Array:
        """A column's numbers in the file's unit."""
        values = self.table.numbers(self.index[self.first(meaning)])
        if not np.isfinite(values).any():
            raise self.error(
                f"Column {self.name(meaning)} holds no numbers. Set columns {meaning}=NAME."
            )
        return values

    def stated(self, meaning: str) -> str:
        return self.options.units.get(meaning) or self.table.unit(self.index[meaning])

    def values(self, meaning: str) -> Array:
        """A column's numbers in the library's unit."""
        values, quantity = self.raw(meaning), MEANINGS[self.role][meaning]
        if not quantity:
            return values
        spelling = self.stated(meaning)
        found = find_unit(spelling)
        if meaning in self.options.units:
            found = unit(spelling, quantity)
        elif found is None or found.quantity != quantity:
            found = unit(self._unstated(meaning, quantity, values))
            if spelling:
                self.notes.ask(
                    f"Column {self.name(meaning)} is in '{spelling}', which is not a known unit of "
                    f"{quantity}. It was taken as {found.name}. Set units {meaning}=UNIT."
                )
        self.units[meaning] = usual_spelling(found)
        return values * found.factor

    def _unstated(self, meaning: str, quantity: str, values: Array) -> str:
        largest = np.nanmax(np.abs(values))
        if quantity == "angle":
            return "deg"
        if quantity == "time":
            # Nothing is picked as late as 20 s, and no wavelet is as short as 2 ms.
            if largest >= (2 if self.role == "wavelet" else 20) or largest == 0:
                return "ms"
            self.notes.warn(
                f"Column {self.name(meaning)} has no unit. By its values it is in seconds."
            )
            return "s"
        on_map = meaning in _MAP
        if found := self._unit_elsewhere(on_map):
            return found
        deep = not on_map and largest > 9000
        if deep:
            self.notes.ask(
                f"Column {self.name(meaning)} has no unit and reaches {largest:g}, so it was "
                f"taken as feet. Set units {meaning}=ft or {meaning}=m."
            )
        elif not on_map:
            self.notes.warn(
                f"Column {self.name(meaning)} has no unit, and was taken as metres. "
                f"Set units {meaning}=ft if it is in feet."
            )
        return "ft" if deep else "m"

    def _unit_elsewhere(self, on_map: bool) -> str | None:
        """The unit of a like column, or the one that a remark above the table gives."""
        alike = [self.stated(m) for m in (_MAP if on_map else _DEPTHS) if m in self]
        remarks = map((_MAP_UNIT if on_map else _DEPTH_UNIT).search, self.table.remarks)
        spellings = alike + ["".join(found.groups("")) for found in remarks if found]
        return next(
            (u.name for u in map(find_unit, spellings) if u and u.quantity == "length"), None
        )

    def complete(self, *values: Array) -> Array:
        """Which rows have every one of these values. Any others are reported."""
        complete = np.asarray(np.isfinite(values).all(axis=0))
        if not complete.any():
            raise self.error("No row has all the values that are needed. Check the columns.")
        if not complete.all():
            self.notes.warn(
                f"Left out {counted(int((~complete).sum()), 'row')} with missing values, the first "
                f"on line {self.table.line_numbers[int(np.argmin(complete))]}."
            )
        return complete

    def preview(self) -> TablePreview:
        columns = {meaning: self.name(meaning) for meaning in self.index}
        return replace(self.table.preview(), columns=columns, units=dict(self.units))

    def error(self, message: str) -> MappingError:
        return MappingError(message, self.preview())
