"""The moduli of a mixture (Mavko, Mukerji and Dvorkin, The Rock Physics Handbook, chapter 4).

Each function takes one volume fraction and one modulus for each phase, as numbers or as arrays
that broadcast together. Fractions add up to one. A fluid has a shear modulus of zero.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError

Phases = Sequence[Array | float] | Array
_ROUNDING = 1e-6


class Bounds(NamedTuple):
    bulk_upper: Array
    bulk_lower: Array
    shear_upper: Array
    shear_lower: Array


def _stacked(fractions: Phases, *moduli: Phases) -> list[Array]:
    """Arrays of one shape, with the phases along the first axis."""
    if any(len(values) != len(fractions) for values in moduli):
        raise InputError("A mixture needs one modulus for each fraction.")
    flat = np.broadcast_arrays(*(value for group in (fractions, *moduli) for value in group))
    parts = np.split(np.array(flat, float), 1 + len(moduli))
    if (parts[0] < -_ROUNDING).any() or (np.abs(parts[0].sum(axis=0) - 1) > _ROUNDING).any():
        raise InputError("The fractions of a mixture must be from 0 to 1, and add up to 1.")
    return [np.maximum(parts[0], 0), *parts[1:]]


def _harmonic(fractions: Array, moduli: Array) -> Array:
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return 1 / np.where(fractions == 0, 0, fractions / moduli).sum(axis=0)


def voigt(fractions: Phases, moduli: Phases) -> Array:
    """Σ f M: equal strain, and the upper bound. It also mixes densities."""
    shares, values = _stacked(fractions, moduli)
    return (shares * values).sum(axis=0)


def reuss(fractions: Phases, moduli: Phases) -> Array:
    """1 / Σ (f / M): equal stress, and the lower bound."""
    return _harmonic(*_stacked(fractions, moduli))


def hill(fractions: Phases, moduli: Phases) -> Array:
    """The mean of the Voigt and Reuss bounds (Hill 1952)."""
    return (voigt(fractions, moduli) + reuss(fractions, moduli)) / 2


def zeta(bulk: Any, shear: Any) -> Any:
    """ζ = μ (9K + 8μ) / 6 (K + 2μ), which is to a shear bound what 4μ/3 is to a bulk bound."""
    return shear * (9 * bulk + 8 * shear) / (6 * np.where(shear > 0, bulk + 2 * shear, 1))


def hashin_shtrikman(fractions: Phases, bulks: Phases, shears: Phases) -> Bounds:
    """The narrowest bounds of an isotropic mixture, in Berryman's (1995) form for many phases.

    K = ⟨1 / (K + 4z/3)⟩⁻¹ − 4z/3, with z the greatest or least shear modulus present, and
    μ = ⟨1 / (μ + ζ)⟩⁻¹ − ζ, with ζ = μ (9K + 8μ) / 6 (K + 2μ) of the greatest or least moduli.
    """
    shares, bulk, shear = _stacked(fractions, bulks, shears)
    found = []
    for extreme, absent in ((np.max, -np.inf), (np.min, np.inf)):
        k, mu = (extreme(np.where(shares == 0, absent, x), axis=0) for x in (bulk, shear))
        terms = (bulk, 4 / 3 * mu), (shear, zeta(k, mu))
        found.append([_harmonic(shares, x + z) - z for x, z in terms])
    (bulk_upper, shear_upper), (bulk_lower, shear_lower) = found
    return Bounds(bulk_upper, bulk_lower, shear_upper, shear_lower)
