"""The substances of which a gas may be made."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError


class Component(NamedTuple):
    """CoolProp's name, molar mass (g/mol), critical point (K and MPa) and acentric factor."""

    fluid: str
    mass: float
    temperature: float
    pressure: float
    acentric: float


COMPONENTS = {
    "CH4": Component("Methane", 16.0428, 190.564, 4.5992, 0.0114),
    "C2": Component("Ethane", 30.069, 305.322, 4.8722, 0.099),
    "C3": Component("Propane", 44.0956, 369.89, 4.2512, 0.1521),
    "CO2": Component("CO2", 44.0098, 304.128, 7.3773, 0.2239),
    "N2": Component("Nitrogen", 28.0135, 126.192, 3.3958, 0.0372),
    "H2S": Component("H2S", 34.0809, 373.1, 9.0, 0.1005),
}
#: Each component's gas gravity: its molar mass over that of air.
GRAVITIES = np.array([component.mass for component in COMPONENTS.values()]) / 28.9647
PURE_CO2 = np.array([float(name == "CO2") for name in COMPONENTS])
#: Only below this can CO2 condense.
CO2_CRITICAL_CELSIUS = 31.0
_ALIASES = {"C1": "CH4", "C2H6": "C2", "C3H8": "C3", "METHANE": "CH4", "ETHANE": "C2"}
_ALIASES |= {"PROPANE": "C3", "NITROGEN": "N2"}
# A laboratory's rounded analysis seldom adds up exactly.
_ROUNDING = 0.0101


def mole_fractions(composition: Iterable[tuple[str, float]]) -> Array:
    """A composition in the order of `COMPONENTS`, scaled to add up to exactly one."""
    found: dict[str, float] = {}
    for spelling, fraction in composition:
        name = _ALIASES.get(spelling.upper(), spelling.upper())
        if name not in COMPONENTS:
            raise InputError(
                f"'{spelling}' is not a known part of a gas. Choose from: {', '.join(COMPONENTS)}."
            )
        if name in found:
            raise InputError(f"The gas lists {name} twice. Give each part once.")
        if not 0 <= fraction <= 1:
            raise InputError(f"{name} is {fraction:g} of the gas. Give a mole fraction, 0 to 1.")
        found[name] = fraction
    total = sum(found.values())
    if abs(total - 1) > _ROUNDING:
        raise InputError(f"The gas's mole fractions add up to {total:g}. Make them add up to 1.")
    return np.array([found.get(name, 0.0) for name in COMPONENTS]) / total


def hydrocarbons(gravity: float) -> Array:
    """Methane, ethane and propane as 1 : r : r^2, as in a natural gas, with this gravity."""
    methane, ethane, propane = GRAVITIES[:3] - gravity
    if propane <= 0:
        raise InputError(
            f"No mixture of methane, ethane and propane has a gravity of {gravity:g}. Give a "
            f"gravity below {GRAVITIES[2]:.2f}, or the gas's composition."
        )
    ratio = (np.sqrt(ethane**2 - 4 * propane * min(methane, 0)) - ethane) / (2 * propane)
    shares = np.zeros(len(COMPONENTS))
    shares[:3] = 1, ratio, ratio**2
    return shares / shares.sum()
