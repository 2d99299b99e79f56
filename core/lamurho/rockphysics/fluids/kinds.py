"""What a fluid is, apart from the conditions that it is in."""

from dataclasses import dataclass
from typing import Literal

GasMethod = Literal["auto", "batzle_wang", "equation_of_state"]


@dataclass(frozen=True)
class Brine:
    salinity_ppm: float = 50_000.0


@dataclass(frozen=True)
class Oil:
    """``gor`` is litres of gas in a litre of oil, and zero for dead oil."""

    api: float = 32.0
    gor: float = 64.0
    gas_gravity: float = 0.6


@dataclass(frozen=True)
class Gas:
    """A gas of some ``gravity``, or of a ``composition`` in mole fractions, which comes first."""

    gravity: float = 0.6
    composition: tuple[tuple[str, float], ...] = ()
    method: GasMethod = "auto"
