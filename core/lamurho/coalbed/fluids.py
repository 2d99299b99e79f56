"""The density and viscosity of the seam's water and gas, at its one temperature."""

import functools
import math

import numpy as np

from lamurho.data import Array
from lamurho.rockphysics.fluids import Brine, Gas
from lamurho.rockphysics.fluids.components import COMPONENTS
from lamurho.units import ATMOSPHERE, KELVIN

STANDARD_CELSIUS = 15.556
#: Moles in a standard m³.
STANDARD_MOLES = ATMOSPHERE * 1e6 / (8.314462 * (STANDARD_CELSIUS + KELVIN))
_PAIR = COMPONENTS["CH4"], COMPONENTS["CO2"]
_CRITICAL_VOLUMES = np.array([98.6, 94.1])  # cc/mol
_PRESSURE_STEP, _SHARES = 0.25, 11
_DENSE_GAS = 0.1023, 0.023364, 0.058533, -0.040758, 0.0093324


class Water:
    """Brine by Batzle and Wang (1992): ``viscosity`` (cP) is their equation 32."""

    def __init__(self, celsius: float, salinity_ppm: float, pressure: float) -> None:
        brine, salt = Brine(salinity_ppm), salinity_ppm / 1e6
        here, above = brine.at(celsius, np.array([pressure, pressure + 1])).density
        self.compressibility = math.log(above / here)
        self._first = float(here / brine.at(STANDARD_CELSIUS, ATMOSPHERE).density)
        self._pressure = pressure
        decay = (0.42 * (salt**0.8 - 0.17) ** 2 + 0.045) * celsius**0.8
        self.viscosity = 0.1 + 0.333 * salt + (1.65 + 91.9 * salt**3) * math.exp(-decay)

    def expansion(self, pressure: Array) -> Array:
        """The m³ at the surface that one m³ in the seam becomes."""
        return self._first * np.exp(self.compressibility * (pressure - self._pressure))


class GasTable:
    """Mixtures of CH4 and CO2 up to ``highest`` MPa, tabulated from the equation of state."""

    def __init__(self, celsius: float, highest: float) -> None:
        count = math.ceil(highest / _PRESSURE_STEP) + 2
        pressure, co2 = np.meshgrid(
            np.maximum(np.arange(count) * _PRESSURE_STEP, 1e-3),
            np.linspace(0, 1, _SHARES),
            indexing="ij",
        )
        shares = np.stack([1 - co2, co2], axis=-1)
        density = Gas.of(CH4=1).at(celsius, pressure, co2).density
        moles = density / (shares @ [part.mass for part in _PAIR])
        # Over pressure, the expansion is nearly constant and so interpolates well.
        self._expansion = (moles * 1e6 / STANDARD_MOLES / pressure).ravel()
        self._viscosity = _viscosity(celsius + KELVIN, moles, shares).ravel()
        self._count = count

    def at(self, pressure: Array, co2: Array) -> tuple[Array, Array]:
        """The standard m³ in one m³ of the gas, and its viscosity (cP)."""
        down, across = np.minimum(pressure / _PRESSURE_STEP, self._count - 1), co2 * (_SHARES - 1)
        row = np.minimum(down.astype(np.intp), self._count - 2)
        column = np.minimum(across.astype(np.intp), _SHARES - 2)
        down, across, corner = down - row, across - column, row * _SHARES + column

        def read(table: Array) -> Array:
            low, high = table[corner], table[_SHARES:][corner]
            low += across * (table[1:][corner] - low)
            high += across * (table[_SHARES + 1 :][corner] - high)
            return low + down * (high - low)

        return read(self._expansion) * pressure, read(self._viscosity)


gas_table = functools.lru_cache(maxsize=8)(GasTable)


def _viscosity(kelvin: float, moles: Array, shares: Array) -> Array:
    """Lohrenz, Bray and Clark (1964), in cP, at ``moles`` per cc."""
    constants = np.array(
        [(part.temperature, part.pressure / ATMOSPHERE, part.mass) for part in _PAIR]
    )

    def scale(of: Array) -> Array:
        return of[..., 0] ** (1 / 6) / (of[..., 1] ** (2 / 3) * np.sqrt(of[..., 2]))

    reduced = kelvin / constants[:, 0]
    dilute = np.where(
        reduced <= 1.5, 34e-5 * reduced**0.94, 17.78e-5 * (4.58 * reduced - 1.67) ** 0.625
    ) / scale(constants)
    weights = shares * np.sqrt(constants[:, 2])
    dense = np.polynomial.polynomial.polyval(moles * (shares @ _CRITICAL_VOLUMES), _DENSE_GAS)
    return weights @ dilute / weights.sum(axis=-1) + (dense**4 - 1e-4) / scale(shares @ constants)
