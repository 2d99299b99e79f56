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


def _given(well: Well, kind: str, constant: float | None) -> tuple[Array, str] | None:
    if constant is not None:
        check_fraction(kind, constant)
        return np.full(well.md.shape, constant), f"is {constant:g} throughout"
    if curve := well.chosen(kind):
        return well.log(kind).clip(0, 1), f"is {curve.mnemonic}"
    return None


def shale_log(well: Well, reservoir: Reservoir) -> tuple[Array, str]:
    if found := _given(well, "vsh", reservoir.shale):
        return found
    gamma = well.log("gr")
    if np.isfinite(gamma).any():
        clean, shale = np.nanpercentile(gamma, [5, 95])
        if shale > clean:
            source = f"is estimated from gamma ray ({clean:.0f} to {shale:.0f} API)"
            return shale_volume(gamma, clean, shale), source
    return np.zeros(well.md.shape), "is taken as 0, for want of a log"


def water_log(well: Well, reservoir: Reservoir) -> tuple[Array, str]:
    if found := _given(well, "sw", reservoir.water):
        water, source = found
    elif reservoir.contact is None:
        return np.ones(well.md.shape), "is taken as 1, for want of a log or a contact"
    else:
        water, source = np.full(well.md.shape, USUAL_WATER), f"is taken as {USUAL_WATER:g}"
    if reservoir.contact is None:
        return water, source
    source = source.removesuffix(" throughout") + " above the contact"
    return np.where(well.md > reservoir.contact, 1.0, water), source


def porosity_log(
    well: Well, reservoir: Reservoir, grain: Array | float, fluid: Array | float
) -> tuple[Array, str]:
    """Without a curve, φ = (ρ_grain − ρ) / (ρ_grain − ρ_fluid), with the fluid that is there."""
    estimate = (grain - well.log("rho")) / (grain - fluid)
    found = _given(well, "porosity", reservoir.porosity)
    return found or (estimate.clip(0, 1), "is estimated from density")
