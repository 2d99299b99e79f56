"""Units at the edges of the library.

Inside it everything is in m, ms (two-way), m/s, g/cc, GPa, MPa and fractions.
"""

import functools
import re
import unicodedata
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from lamurho.errors import InputError
from lamurho.files import extendable_table

__all__ = ["Unit", "UnitSystem", "display_unit", "find_unit", "unit"]

#: The (m/s)² g/cc in one GPa.
GPA = 1e6
#: One foot (m), one psi and one atmosphere (MPa), and 0 °C (K), for code that reads no spelling.
FOOT, PSI, ATMOSPHERE, KELVIN = 0.3048, 0.006894757293168, 0.101325, 273.15

UnitSystem = Literal["metric", "field"]
_Values = TypeVar("_Values", bound=Any)


@dataclass(frozen=True)
class Unit:
    """A value in this unit, times ``factor``, plus ``offset``, is in the library's unit.

    Only temperatures have an offset. A difference between two values converts by the factor alone.
    """

    name: str
    quantity: str
    factor: float
    offset: float = 0.0

    def to_library(self, value: _Values) -> _Values:
        return value * self.factor + self.offset

    def from_library(self, value: _Values) -> _Values:
        return (value - self.offset) / self.factor


def _normal(spelling: str) -> str:
    plain = unicodedata.normalize("NFKC", spelling).lower().replace("μ", "u")
    return re.sub(r"[\s\[\]()^*·]", "", plain)


@functools.cache
def _table() -> dict[str, dict]:
    return extendable_table("units.toml")


@functools.cache
def _spellings() -> dict[str, Unit]:
    units = {}
    for quantity, entry in _table().items():
        if not isinstance(entry, dict) or not isinstance(entry.get("factors", {}), dict):
            raise InputError(
                f"units.toml: '{quantity}' is misplaced. A unit goes under its quantity, as in "
                "[length.factors] and then fathom = 1.8288."
            )
        for name, factor in entry.get("factors", {}).items():
            if not isinstance(factor, int | float) or factor <= 0 or "library" not in entry:
                raise InputError(
                    f"units.toml: '{name}' needs a positive factor, under a quantity that names "
                    "its `library` unit."
                )
            offset = entry.get("offsets", {}).get(name, 0.0)
            if not isinstance(offset, int | float):
                raise InputError(f"units.toml: the offset of '{name}' must be a number.")
            units[_normal(name)] = Unit(name, quantity, float(factor), float(offset))
    return units


def find_unit(spelling: str) -> Unit | None:
    """The unit that a file means by ``spelling``, or None if the table lacks it."""
    return _spellings().get(_normal(spelling))


def unit(spelling: str, quantity: str | None = None) -> Unit:
    """Like `find_unit`, but an unknown unit, or one of another quantity, is an error."""
    found = find_unit(spelling)
    if found is None or quantity not in (None, found.quantity):
        remedy = f"Use one of: {', '.join(unit_names(quantity))}" if quantity else "Respell it"
        raise InputError(
            f"'{spelling}' is not a known unit{f' of {quantity}' if quantity else ''}. "
            f"{remedy}, or add it to your units.toml."
        )
    return found


def unit_names(quantity: str) -> list[str]:
    """One spelling for each distinct unit of a quantity."""
    names: dict[tuple[float, float], str] = {}
    for known in _spellings().values():
        if known.quantity == quantity:
            names.setdefault((known.factor, known.offset), known.name)
    return list(names.values())


def display_unit(quantity: str, system: UnitSystem = "metric") -> Unit:
    """The unit in which to show a quantity. The metric one is the library's own."""
    entry = _table().get(quantity)
    if entry is None:
        return Unit("", quantity, 1.0)
    return unit(entry.get(system, entry["library"]))
