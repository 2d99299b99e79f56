"""Minerals. Moduli are in GPa and densities in g/cc."""

from dataclasses import dataclass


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
