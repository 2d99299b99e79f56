"""The demo's earth: a plunging anticline in shale, with a channel sand that holds gas.

East of a seal the sand is a compartment of its own, whose gas is mostly CO2.
"""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from lamurho.data import Array
from lamurho.rockphysics.gassmann import saturated_modulus

CONTACT_MS, CO2_CONTACT_MS = 1968.0, 1980.0
SEAL_EAST_KM = 0.62
_AGES = np.arange(-420.0, 420.0, 0.5)
_SAND_AGE = 44.0
# Bulk modulus (GPa) and density (g/cc). The fluids are those of `reservoirs`, at the sand's depth.
_QUARTZ = 36.6, 2.65
BRINE, GAS, CO2_RICH = (2.7, 1.03), (0.05, 0.16), (0.092, 0.59)


@dataclass(frozen=True, eq=False)
class Rocks:
    vp: Array
    vs: Array
    rho: Array
    clay: Array
    porosity: Array
    water: Array
    #: Whether any gas here is the CO2-rich one.
    co2: Array


def contact(east: Array) -> Array:
    """The time of the gas-water contact."""
    return np.where(east > SEAL_EAST_KM, CO2_CONTACT_MS, CONTACT_MS)


def _step(x: Array) -> Array:
    """From zero to one across x = 0."""
    return 0.5 + 0.5 * np.tanh(x)


class Earth:
    """Rocks at map positions (``east`` and ``north``, km from the middle) and two-way times."""

    def __init__(self, seed: int = 7) -> None:
        white = np.random.default_rng(seed).standard_normal((4, _AGES.size))
        beds = ndimage.gaussian_filter1d(white, 3.5) + 1.4 * ndimage.gaussian_filter1d(
            white[::-1], 16
        )
        self._beds = beds / beds.std(axis=1, keepdims=True)

    def horizons(self, east: Array, north: Array) -> tuple[Array, Array]:
        """The top and the base of the sand."""
        along, across = 0.9 * east + 0.44 * north, 0.9 * north - 0.44 * east
        fold = 82 / (1 + ((along + 0.25) / 1.15) ** 2 + (across / 0.8) ** 2)
        nose = 30 * np.exp(-((along - 1.0) ** 2 + (across + 0.25) ** 2) / 0.16)
        top = 2018 - fold - nose + 4 * east
        return top, top + 36 + 14 * self._channel(east, north)

    def _channel(self, east: Array, north: Array) -> Array:
        return np.exp(-(((north - 0.35 * np.sin(2.3 * east + 0.6)) / 0.45) ** 2))

    def rocks(self, east: Array, north: Array, time: Array) -> Rocks:
        top, base = self.horizons(east, north)
        through = np.clip((time - top) / (base - top), 0, 1)
        age = _SAND_AGE * through + np.minimum(time - top, 0) + np.maximum(time - base, 0)
        silt, other_silt, sorting, compaction = (np.interp(age, _AGES, bed) for bed in self._beds)
        silt = (silt + 0.3 * east * other_silt) / np.hypot(1, 0.3 * east)
        reservoir = _step(age) * _step(_SAND_AGE - age)
        deeper_sand = _step((age - 118) / 1.5) * _step((146 - age) / 1.5)
        clean = np.maximum(reservoir, 0.9 * deeper_sand)
        sand = clean * (0.9 + 0.03 * silt) + (1 - clean) * np.clip(0.2 + 0.17 * silt, 0, 0.7)
        burial = (time - 2000) / 1000
        pores = (
            0.235 + 0.035 * reservoir * self._channel(east, north) + 0.01 * sorting - 0.07 * burial
        )
        water = 1 - 0.75 * reservoir * _step(contact(east) - time)
        co2 = np.broadcast_to(east > SEAL_EAST_KM, water.shape)
        gas = [np.where(east > SEAL_EAST_KM, *pair) for pair in zip(CO2_RICH, GAS, strict=True)]

        frame = (1 - pores / 0.42) ** 1.6
        fluid = 1 / (water / BRINE[0] + (1 - water) / gas[0])
        sand_shear = 31 * frame
        sand_p = (
            saturated_modulus(0.9 * _QUARTZ[0] * frame, _QUARTZ[0], fluid, pores)
            + 4 / 3 * sand_shear
        )
        sand_rho = _QUARTZ[1] * (1 - pores) + pores * (water * BRINE[1] + (1 - water) * gas[1])
        shale_vp = 3.0 + 0.8 * burial + 0.08 * compaction
        shale_vs = 0.862 * shale_vp - 1.172 + 0.015 * sorting  # the mudrock line
        shale_rho = 2.43 + 0.15 * burial + 0.015 * compaction

        rho = sand * sand_rho + (1 - sand) * shale_rho
        vp, vs = (
            1000 / np.sqrt(rho * (sand / modulus + (1 - sand) / (shale_rho * speed**2)))
            for modulus, speed in ((sand_p, shale_vp), (sand_shear, shale_vs))
        )
        return Rocks(vp, vs, rho, 1 - sand, sand * pores, water, co2)
