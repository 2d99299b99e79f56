"""What simulator files hold, and what they leave to be said."""

from dataclasses import dataclass, field
from typing import Literal

from lamurho.errors import InputError

UNIFORM_GAS = {"all_co2": "All the gas is CO2", "all_methane": "All the gas is methane"}
_RANGES = {
    "temperature": (0, 350, " °C"),
    "salinity_ppm": (0, 350_000, " ppm"),
    "porosity": (1e-6, 1, ""),
    "thickness": (0.01, 5000, " m"),
    "depth": (0, 15_000, " m"),
}


@dataclass(frozen=True)
class FlowContents:
    """``co2_sources`` describes each way to know the gas; ``co2`` is the one named CO2, if any.

    ``lacks`` names the fields of `FlowOptions` that the files cannot fill.
    """

    name: str
    format: str
    grid: str
    years: tuple[float, ...]
    layers: int = 1
    co2_sources: dict[str, str] = field(default_factory=dict)
    co2: str | None = None
    temperature: float | None = None
    lacks: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class FlowOptions:
    """``layers`` count from 1 and include both ends. ``co2`` is a key of the ``co2_sources``.

    Porosity, thickness (m), depth (m) and the units count only where the files lack them.
    """

    temperature: float | None = None
    salinity_ppm: float | None = None
    co2: str | None = None
    layers: tuple[int, int] | None = None
    rock: Literal["coal", "sandstone"] | None = None
    porosity: float | None = None
    thickness: float | None = None
    depth: float | None = None
    pressure_unit: str | None = None
    length_unit: str | None = None

    def unanswered(self, contents: FlowContents) -> list[str]:
        known = {"co2": contents.co2, "temperature": contents.temperature}
        asked = ("co2", "rock", "temperature", "salinity_ppm", *contents.lacks)
        return [name for name in asked if getattr(self, name) is None and known.get(name) is None]

    def check(self, contents: FlowContents) -> None:
        if open_ := self.unanswered(contents):
            raise InputError(f"The files do not say everything. Give {', '.join(open_)}.")
        if self.co2 not in (None, *contents.co2_sources):
            raise InputError(f"co2 must be one of {', '.join(contents.co2_sources)}.")
        first, last = self.layers or (1, contents.layers)
        if not 1 <= first <= last <= contents.layers:
            raise InputError(f"Layers must run from low to high, within 1 to {contents.layers}.")
        for name, (low, high, unit) in _RANGES.items():
            if (value := getattr(self, name)) is not None and not low <= value <= high:
                word = name.removesuffix("_ppm")
                raise InputError(f"The {word} must lie from {low:g} to {high:,}{unit}.")
