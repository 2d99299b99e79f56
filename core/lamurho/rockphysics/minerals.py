"""Minerals. Moduli are in GPa and densities in g/cc."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass

from lamurho.errors import InputError, suggestion
from lamurho.files import extendable_table

# Wide enough for any rock-forming mineral, and narrow enough to catch Pa, MPa or kg/m3.
_LIMITS = {"bulk": (1, 600, "GPa"), "shear": (0.1, 600, "GPa"), "density": (0.8, 10, "g/cc")}


@dataclass(frozen=True)
class Mineral:
    name: str
    bulk: float
    shear: float
    density: float


@dataclass(frozen=True)
class MineralTable:
    """A project's minerals. It has one table at most, and the handbook's until that is edited."""

    minerals: tuple[Mineral, ...]
    name: str = "Minerals"

    def checked(self) -> "MineralTable":
        """The same table, or an error that names the first value that no mineral can have."""
        names = [mineral.name for mineral in self.minerals]
        for mineral in self.minerals:
            if not mineral.name.strip():
                raise InputError("A mineral needs a name. Give one.")
            if names.count(mineral.name) > 1:
                raise InputError(f"There is a mineral called {mineral.name}. Give another name.")
            for field, (least, most, unit) in _LIMITS.items():
                if not least <= (value := getattr(mineral, field)) <= most:
                    what = field if field == "density" else f"{field} modulus"
                    raise InputError(
                        f"The {what} of {mineral.name} cannot be {value:g} {unit}. "
                        f"Give a value from {least:g} to {most:g} {unit}."
                    )
        return self


@functools.cache
def handbook() -> MineralTable:
    """The shipped minerals, with those of the user's own ``minerals.toml``."""
    rows = extendable_table("minerals.toml")
    try:
        return MineralTable(tuple(Mineral(name, **row) for name, row in rows.items())).checked()
    except TypeError as error:
        raise InputError(
            "Each mineral in the user folder's minerals.toml needs three numbers: bulk, shear and "
            "density. Mend or remove the file."
        ) from error


def mineral_named(minerals: Mapping[str, Mineral], name: str) -> Mineral:
    if name not in minerals:
        raise InputError(f"The mineral table has no '{name}'. {suggestion(name, minerals)}")
    return minerals[name]
