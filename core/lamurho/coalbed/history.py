"""What one well produced, and the match of a model to it."""

from dataclasses import dataclass

import numpy as np

from lamurho.coalbed.model import CoalModel
from lamurho.data import Array


@dataclass(frozen=True, eq=False)
class Rates:
    """Mean gas (standard m³/day) and water (m³/day) between successive decimal ``years``."""

    years: Array
    gas: Array
    water: Array

    @property
    def middles(self) -> Array:
        return (self.years[1:] + self.years[:-1]) / 2

    @property
    def both(self) -> Array:
        return np.stack([self.gas, self.water])


@dataclass(frozen=True)
class Estimate:
    """A parameter's value before and after, its 95 % range, and any ``doubt`` about it."""

    parameter: str
    before: float
    value: float
    low: float
    high: float
    doubt: str = ""


@dataclass(frozen=True, eq=False)
class Match:
    """``model`` is the matched single well. Misfits are the relative RMS of gas and of water."""

    model: CoalModel
    estimates: tuple[Estimate, ...]
    before: Rates
    after: Rates
    misfit_before: tuple[float, float]
    misfit: tuple[float, float]
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class WellHistory:
    """``rates`` are NaN where unknown, and both zero while the well was shut.

    ``pressure`` (MPa) is at the bottom of the hole in each period. ``well`` names the model's
    producer that stands for it, and ``area`` (m²) is what it drains, by default an equal share.
    """

    name: str
    rates: Rates
    pressure: Array | None = None
    remarks: tuple[str, ...] = ()
    well: str = ""
    area: float | None = None
    parameters: tuple[str, ...] = ("permeability", "porosity", "gas_saturation")
    match: Match | None = None
