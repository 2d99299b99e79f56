"""The relations of Batzle and Wang (1992), Geophysics 57, 1396-1408, by their equation numbers.

Each takes temperature ``t`` (degrees C) and pressure ``p`` (MPa), and returns density (g/cc) and
bulk modulus (GPa). Where a fit gives a value that no fluid can have, both are NaN.
"""

import numpy as np
from numpy.polynomial.polynomial import polyval2d

from lamurho.data import Array
from lamurho.units import GPA, KELVIN

_GAS_CONSTANT = 8.31441
# Table 1: the velocity of water, by powers of temperature (rows) and pressure (columns).
_WATER = np.array(
    [
        [1402.85, 1.524, 3.437e-3, -1.197e-5],
        [4.871, -0.0111, 1.739e-4, -1.628e-6],
        [-0.04783, 2.747e-4, -2.135e-6, 1.237e-8],
        [1.487e-4, -6.503e-7, -1.455e-8, 1.327e-10],
        [-2.197e-7, 7.987e-10, 5.230e-11, -4.614e-13],
    ]
)


def brine(t: Array, p: Array, salinity_ppm: float) -> tuple[Array, Array]:
    """A solution of sodium chloride (27 to 29). Velocity was fitted up to 100 C and 100 MPa."""
    s = salinity_ppm / 1e6
    heated = -80 * t - 3.3 * t**2 + 0.00175 * t**3
    squeezed = p * (489 - 2 * t + 0.016 * t**2 - 1.3e-5 * t**3 - 0.333 * p - 0.002 * t * p)
    salted = 300 * p - 2400 * p * s + t * (80 + 3 * t - 3300 * s - 13 * p + 47 * p * s)
    density = 1 + 1e-6 * (heated + squeezed) + s * (0.668 + 0.44 * s + 1e-6 * salted)
    linear = 1170 - 9.6 * t + 0.055 * t**2 - 8.5e-5 * t**3 + p * (2.6 - 0.0029 * t - 0.0476 * p)
    salt = s * linear + s**1.5 * (780 - 10 * p + 0.16 * p**2) - 820 * s**2
    return _from_velocity(density, polyval2d(t, p, _WATER) + salt)


def dead_oil(t: Array, p: Array, api: float) -> tuple[Array, Array]:
    """Oil without dissolved gas (18 to 20)."""
    standard = _standard_density(api)
    squeezed = standard + (0.00277 * p - 1.71e-7 * p**3) * (standard - 1.15) ** 2 + 3.49e-4 * p
    density = squeezed / (0.972 + 3.81e-4 * np.maximum(t + 17.78, 0) ** 1.175)
    return _from_velocity(density, _oil_velocity(t, p, standard))


def live_oil(t: Array, p: Array, api: float, gor: float, gravity: float) -> tuple[Array, Array]:
    """Oil that holds ``gor`` litres of gas to the litre (22 to 24, and 20 for velocity)."""
    standard = _standard_density(api)
    swelling = np.maximum(2.4 * gor * np.sqrt(gravity / standard) + t + 17.8, 0)
    volume = 0.972 + 0.00038 * swelling**1.175
    density = (standard + 0.0012 * gravity * gor) / volume
    return _from_velocity(density, _oil_velocity(t, p, standard / volume / (1 + 0.001 * gor)))


def bubble_point(t: Array, api: float, gor: float, gravity: float) -> Array:
    """The pressure (MPa) below which the oil cannot hold its gas (21a, solved for pressure)."""
    held = (gor / (0.02123 * gravity)) ** (1 / 1.205)
    return held * np.exp(0.00377 * t - 4.072 / _standard_density(api))


def pseudo_reduced(t: Array, p: Array, gravity: Array | float) -> tuple[Array, Array]:
    """Temperature and pressure over those of a natural gas's pseudocritical point (9)."""
    return (t + KELVIN) / (94.72 + 170.75 * gravity), p / (4.892 - 0.4048 * gravity)


def gas(t: Array, p: Array, gravity: Array | float) -> tuple[Array, Array]:
    """Hydrocarbon gas (10 and 11). Not for use near the pseudocritical point, nor for CO2."""
    tr, pr = pseudo_reduced(t, p, gravity)
    slope = 0.03 + 0.00527 * (3.5 - tr) ** 3
    decay = (0.45 + 8 * (0.56 - 1 / tr) ** 2) / tr
    e = 0.109 * (3.85 - tr) ** 2 * np.exp(-decay * pr**1.2)
    z = slope * pr + 0.642 * tr - 0.007 * tr**4 - 0.52 + e
    z_slope = slope - 1.2 * decay * pr**0.2 * e
    gamma = 0.85 + 5.6 / (pr + 2) + 27.1 / (pr + 3.5) ** 2 - 8.7 * np.exp(-0.65 * (pr + 1))
    density = 28.8 * gravity * p / (z * _GAS_CONSTANT * (t + KELVIN))
    return _possible(density, gamma * p / (1 - pr / z * z_slope) / 1000)


def _standard_density(api: float) -> float:
    return 141.5 / (api + 131.5)


def _oil_velocity(t: Array, p: Array, density: Array | float) -> Array:
    cross = 0.0115 * (4.12 * np.sqrt(np.maximum(1.08 / density - 1, 0)) - 1) * t * p
    return 2096 * np.sqrt(density / (2.6 - density)) - 3.7 * t + 4.64 * p + cross


def _from_velocity(density: Array, velocity: Array) -> tuple[Array, Array]:
    return _possible(density, density * velocity * abs(velocity) / GPA)


def _possible(density: Array, modulus: Array) -> tuple[Array, Array]:
    sound = (density > 0) & (modulus > 0)
    return np.where(sound, density, np.nan), np.where(sound, modulus, np.nan)
