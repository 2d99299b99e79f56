"""What a fluid is, and its properties at a temperature (degrees C) and a pressure (MPa)."""

from dataclasses import dataclass, replace
from typing import Literal, get_args

import numpy as np

from lamurho.data import Array
from lamurho.data.checks import require
from lamurho.errors import InputError, suggestion
from lamurho.rockphysics.fluids import batzle_wang, equation_of_state
from lamurho.rockphysics.fluids.components import (
    CO2_CRITICAL_CELSIUS,
    COMPONENTS,
    GRAVITIES,
    PURE_CO2,
    hydrocarbons,
    mole_fractions,
)
from lamurho.rockphysics.fluids.limits import Where
from lamurho.rockphysics.fluids.properties import FluidProperties

GasMethod = Literal["auto", "batzle_wang", "equation_of_state"]
LIGHTEST_GAS, HEAVIEST_GAS = 0.55, 1.8
_CHECK = "Check the temperature and the pressure."


@dataclass(frozen=True)
class Brine:
    """Water with sodium chloride, in parts per million by weight."""

    salinity_ppm: float = 50_000.0

    def at(self, temperature: Array | float, pressure: Array | float) -> FluidProperties:
        """By Batzle and Wang's relations."""
        require("salinity", self.salinity_ppm, 0, 400_000, "ppm")
        where = Where(temperature, pressure)
        t, p = where.t, where.p
        where.warn(
            (t < 0) | (t > 150) | (p > 100),
            "Brine is extrapolated {at}: Batzle-Wang is for 0 to 150 °C and up to 100 MPa.",
        )
        where.warn(
            0 < self.salinity_ppm < 40,
            f"A salinity of {self.salinity_ppm:g} ppm is fresh water: 3.5 % is 35000 ppm.",
        )
        # The solubility of halite (Potter and others 1977), and Antoine's equation for water.
        where.warn(
            self.salinity_ppm > 262_180 + 72 * t + 1.06 * t**2,
            "Brine cannot dissolve this much salt {at}.",
        )
        where.warn(
            p < 1.333e-4 * 10 ** (8.14019 - 1810.94 / (244.485 + t)),
            "Water boils {at}: the values are for a liquid.",
        )
        found = batzle_wang.brine(t, p, self.salinity_ppm)
        return where.result("Batzle-Wang's brine", *found, _CHECK)


@dataclass(frozen=True)
class Oil:
    """``gor`` is litres of gas in a litre of oil, and zero for dead oil."""

    api: float = 32.0
    gor: float = 64.0
    gas_gravity: float = 0.6

    def at(self, temperature: Array | float, pressure: Array | float) -> FluidProperties:
        """By Batzle and Wang's relations, with all the gas in solution."""
        require("oil's gravity", self.api, 0, 100, "API")
        require("gas-oil ratio", self.gor, 0, 1000, "L/L")
        where = Where(temperature, pressure)
        t, p = where.t, where.p
        where.warn(
            (t < 0) | (t > 150) | (p > 70),
            "Oil is extrapolated {at}: Batzle-Wang is for 0 to 150 °C and up to 70 MPa.",
        )
        where.warn(
            (self.api < 15) & (t < 60),
            "Oil this heavy is nearly solid {at}, and stiffer than Batzle-Wang says.",
        )
        where.warn(
            self.api > 70 or self.gor > 350,
            "Batzle-Wang was not fitted to oil this volatile (above 70 API or 350 L/L).",
        )
        where.warn(
            0 < self.api < 1.1,
            f"Oil of {self.api:g} API is tar. If that is its density, API is 141.5 / it − 131.5.",
        )
        if not self.gor:
            return where.result("Batzle-Wang's oil", *batzle_wang.dead_oil(t, p, self.api), _CHECK)
        require("gas gravity", self.gas_gravity, LIGHTEST_GAS, HEAVIEST_GAS)
        makeup = self.api, self.gor, self.gas_gravity
        where.warn(
            p < batzle_wang.bubble_point(t, *makeup),
            "Oil is below its bubble point {at}: free gas would make it far softer than given. "
            "Lower the gas-oil ratio.",
        )
        return where.result("Batzle-Wang's oil", *batzle_wang.live_oil(t, p, *makeup), _CHECK)


@dataclass(frozen=True)
class Gas:
    """A gas of some ``gravity``, or of a ``composition`` in mole fractions, which comes first.

    The ``auto`` method is the equation of state for a composition, and Batzle-Wang for a gravity.
    """

    gravity: float = 0.6
    composition: tuple[tuple[str, float], ...] = ()
    method: GasMethod = "auto"

    @classmethod
    def of(cls, **fractions: float) -> "Gas":
        """A gas from mole fractions of CH4, C2, C3, CO2, N2 and H2S, which add up to one."""
        return cls()._made_of(mole_fractions(fractions.items()))

    @property
    def by_state(self) -> bool:
        """Whether `at` uses the equation of state."""
        return self.method == "equation_of_state" or (
            self.method == "auto" and bool(self.composition)
        )

    def with_co2(self, fraction: float) -> "Gas":
        """This gas with a mole fraction of it replaced by CO2.

        A gravity becomes the methane, ethane and propane that have that gravity. It does so at a
        fraction of zero too, so that the method is the same at every fraction.
        """
        require("CO2 fraction", fraction, 0, 1)
        return self._made_of(self._fractions() * (1 - fraction) + PURE_CO2 * fraction)

    def at(
        self,
        temperature: Array | float,
        pressure: Array | float,
        co2: Array | float | None = None,
    ) -> FluidProperties:
        """The properties. ``co2`` acts as `with_co2` does, and may differ from sample to sample."""
        if self.method not in (methods := get_args(GasMethod)):
            raise InputError(f"'{self.method}' is not a method. {suggestion(self.method, methods)}")
        where = Where(temperature, pressure, 0.0 if co2 is None else co2)
        gas = self if co2 is None else self.with_co2(0)
        if not gas.by_state:
            return gas._batzle_wang(where)
        fractions = self._fractions()
        density, modulus, split = equation_of_state.gas(where.t, where.p, fractions, where.co2)
        where.warn(
            split, "The gas is in two phases {at}: the values are for vapour and liquid together."
        )
        co2_share = fractions @ PURE_CO2 * (1 - where.co2) + where.co2
        where.warn(
            (co2_share > 0.9)
            & (abs(where.t - CO2_CRITICAL_CELSIUS) < 5)
            & (abs(where.p - 7.5) < 1),
            "CO2 is near its critical point {at}: a small error in either changes it greatly.",
        )
        where.warn(
            (where.t > 350)
            | ((where.p > 70) & (co2_share < 1) & ((fractions[0] < 1) | (co2_share > 0))),
            "The gas is extrapolated {at}: the equation of state holds up to 350 °C, and for "
            "mixtures up to 70 MPa.",
        )
        return where.result("The equation of state", density, modulus, _CHECK)

    def _batzle_wang(self, where: Where) -> FluidProperties:
        gravity: Array | float = self.gravity
        if not self.composition:
            require("gas gravity", gravity, LIGHTEST_GAS, HEAVIEST_GAS)
        else:
            fractions, own = self._fractions(), 1 - where.co2
            gravity = fractions @ GRAVITIES * own + PURE_CO2 @ GRAVITIES * where.co2
            where.warn(
                fractions[:3].sum() * own < 0.95,
                "Batzle-Wang was fitted to hydrocarbons, and is wrong for CO2, N2 and H2S. Use "
                "the equation of state.",
            )
        reduced, _ = batzle_wang.pseudo_reduced(where.t, where.p, gravity)
        where.warn(
            reduced < 1.1,
            "Gas this heavy is liquid or nearly critical {at}, where Batzle-Wang does not hold. "
            "Use the equation of state.",
        )
        where.warn(
            (where.t > 350) | (where.p > 100),
            "Gas is extrapolated {at}: Batzle-Wang is for up to 350 °C and 100 MPa.",
        )
        found = batzle_wang.gas(where.t, where.p, gravity)
        return where.result("Batzle-Wang's gas", *found, "Use the equation of state.")

    def _fractions(self) -> Array:
        if self.composition:
            return mole_fractions(self.composition)
        require("gas gravity", self.gravity, LIGHTEST_GAS, HEAVIEST_GAS)
        return hydrocarbons(self.gravity)

    def _made_of(self, fractions: Array) -> "Gas":
        parts = zip(COMPONENTS, np.minimum(fractions, 1).tolist(), strict=True)
        composition = tuple((name, share) for name, share in parts if share > 0)
        return replace(self, gravity=float(fractions @ GRAVITIES), composition=composition)
