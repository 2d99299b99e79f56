"""How coal holds gas."""

from dataclasses import dataclass

import numpy as np

from lamurho.data import Array


@dataclass(frozen=True)
class Langmuir:
    """One gas's isotherm: the most that coal holds (standard m³/t of coal as it lies), and the
    pressure at which it holds half of that (MPa)."""

    volume: float
    pressure: float

    def content(self, pressure: Array | float) -> Array:
        """V = V_L p / (p_L + p), in standard m³/t, for the pure gas."""
        return self.volume * np.asarray(pressure, dtype=float) / (self.pressure + pressure)


@dataclass(frozen=True)
class Isotherms:
    """The isotherms of methane and CO2."""

    ch4: Langmuir
    co2: Langmuir

    def content(self, pressure: Array | float, co2: Array | float) -> tuple[Array, Array]:
        """The CH4 and CO2 (standard m³/t) held against free gas with a mole fraction of ``co2``.

        The extended Langmuir isotherm: V_i = V_Li b_i / (1 + sum of b), with b_i = y_i p / p_Li.
        """
        first = np.asarray(pressure * (1 - co2) / self.ch4.pressure)
        second = np.asarray(pressure * co2 / self.co2.pressure)
        vacant = 1 / (1 + first + second)
        return self.ch4.volume * first * vacant, self.co2.volume * second * vacant
