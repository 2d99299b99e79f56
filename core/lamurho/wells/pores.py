"""Shale volume, saturation and porosity along a well: constants, curves or else estimates.

Each function gives values on the well's depths, and a few words on where they came from.
"""

import numpy as np

from lamurho.data import Array, Well
from lamurho.errors import InputError
from lamurho.rockphysics.petrophysics import shale_volume
from lamurho.wells.reservoir import Reservoir

#: Assumed above a contact in a well that has no saturation.
USUAL_WATER = 0.2
NAMES = {"porosity": "Porosity", "vsh": "Vshale", "sw": "Sw"}


def check_fraction(kind: str, value: float) -> None:
    if not 0 <= value <= 1:
        raise InputError(f"{NAMES[kind]} cannot be {value:g}. Give a fraction, from 0 to 1.")


def in_interval(well: Well, interval: tuple[float, float] | None) -> Array:
    """Flags on the well's depths. No interval is the whole well."""
    top, base = interval or (-np.inf, np.inf)
    return (well.md >= top) & (well.md <= base)


def _best(
    well: Well, reservoir: Reservoir, kind: str, constant: float | None, estimate: tuple[Array, str]
) -> tuple[Array, str]:
    """A constant speaks for the interval alone."""
    curve = well.chosen(kind)
    values, source = (well.log(kind).clip(0, 1), f"is {curve.mnemonic}") if curve else estimate
    if constant is None:
        return values, source
    check_fraction(kind, constant)
    return np.where(
        in_interval(well, reservoir.interval), constant, values
    ), f"is set to {constant:g}"


def shale_log(well: Well, reservoir: Reservoir) -> tuple[Array, str]:
    gamma, estimate = well.log("gr"), (np.zeros(well.md.shape), "is taken as 0, for want of a log")
    clean, shale = np.nanpercentile(gamma, [5, 95]) if np.isfinite(gamma).any() else (0, 0)
    if shale > clean:
        source = f"is estimated from gamma ray ({clean:.0f} to {shale:.0f} API)"
        estimate = shale_volume(gamma, clean, shale), source
    return _best(well, reservoir, "vsh", reservoir.shale, estimate)


def water_log(well: Well, reservoir: Reservoir) -> tuple[Array, str]:
    if reservoir.contact is None:
        estimate = np.ones(well.md.shape), "is taken as 1, for want of a log or a contact"
        return _best(well, reservoir, "sw", reservoir.water, estimate)
    inside = in_interval(well, reservoir.interval)
    estimate = np.where(inside, USUAL_WATER, 1.0), f"is taken as {USUAL_WATER:g}"
    water, source = _best(well, reservoir, "sw", reservoir.water, estimate)
    return np.where(inside & (well.md > reservoir.contact), 1, water), f"{source} above the contact"


def porosity_log(
    well: Well, reservoir: Reservoir, grain: Array | float, fluid: Array | float
) -> tuple[Array, str]:
    """Without a curve, φ = (ρ_grain − ρ) / (ρ_grain − ρ_fluid), with the fluid that is there."""
    estimate = ((grain - well.log("rho")) / (grain - fluid)).clip(0, 1), "is estimated from density"
    return _best(well, reservoir, "porosity", reservoir.porosity, estimate)
