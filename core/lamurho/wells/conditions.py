"""Pore pressure and temperature along a well."""

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Profile:
    """A quantity against depth: a ``gradient`` per km, ``points`` of (MD, value), or a log."""

    source: Literal["gradient", "points", "curve"] = "gradient"
    surface: float = 0.0
    gradient: float = 0.0
    points: tuple[tuple[float, float], ...] = ()
    curve: str = ""


@dataclass(frozen=True)
class Conditions:
    pressure: Profile = field(default_factory=lambda: Profile(surface=0.1, gradient=10.2))
    temperature: Profile = field(default_factory=lambda: Profile(surface=10.0, gradient=30.0))
