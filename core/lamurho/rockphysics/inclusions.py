"""The dry frame of a mineral with families of empty spheroidal pores.

Each model takes the mineral's moduli (GPa), the porosity, an aspect ratio for each family, and each
family's share of the pores. All but the aspect ratios may differ at every sample. NaN gives NaN.
Source: Mavko, Mukerji and Dvorkin, The Rock Physics Handbook, chapter 4.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import wraps

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError, suggestion
from lamurho.rockphysics.gassmann import Value
from lamurho.rockphysics.mixing import Phases, zeta
from lamurho.rockphysics.spheroids import EmptyPores

Frame = tuple[Array, Array]
Model = Callable[[Value, Value, Value, Sequence[float], Phases], Frame]
_Rows = Callable[[Array, Array, Array, Sequence[float], Array], Frame]
_ROUNDING = 1e-6
# The ends of the steps, in units of the time in which R settles. They lengthen as it does.
_KNOTS = np.cumsum([0, *np.minimum(0.35 + 0.1 * np.arange(22), 1.5)])


def _sample_by_sample(model: _Rows) -> Model:
    """Check and broadcast the arguments, and give the model rows of the complete samples."""

    @wraps(model, assigned=("__module__", "__name__", "__qualname__", "__doc__"))
    def checked(
        bulk: Value, shear: Value, porosity: Value, aspects: Sequence[float], shares: Phases
    ) -> Frame:
        if len(aspects) != len(shares):
            raise InputError("Give one share of the pores for each aspect ratio.")
        given = np.array(np.broadcast_arrays(bulk, shear, porosity, *shares), float)
        known = np.isfinite(given).all(axis=0).ravel()
        rows = given.reshape(len(given), -1).compress(known, axis=1)
        if (rows[:2] <= 0).any():
            raise InputError("A mineral's bulk and shear moduli must be above 0.")
        if ((rows[2] < 0) | (rows[2] >= 1)).any():
            raise InputError("Porosity must be a fraction from 0 to below 1, not a percentage.")
        if (rows[3:] < -_ROUNDING).any() or (np.abs(rows[3:].sum(axis=0) - 1) > _ROUNDING).any():
            raise InputError("The shares of the pore types must be from 0 to 1, and add up to 1.")
        found = np.full((2, known.size), np.nan)
        found[:, known] = model(rows[0], rows[1], rows[2], aspects, np.maximum(rows[3:], 0))
        return found[0].reshape(given.shape[1:]), found[1].reshape(given.shape[1:])

    del checked.__wrapped__  # so that help() shows the arguments that a caller gives
    return checked


@_sample_by_sample
def differential_medium(
    bulk: Array, shear: Array, porosity: Array, aspects: Sequence[float], shares: Array
) -> Frame:
    """Berryman's (1992) DEM: (1 − y) dK/dy = −K Σ s P and (1 − y) dμ/dy = −μ Σ s Q, up to y = φ.

    The families go in together, so their order does not matter. With R = μ / (K + 4μ/3) and
    t = −ln(1 − y) this is dR/dt = (1 − 4R/3) R (P − Q) and d ln μ/dt = −Q, both nearly linear in R.
    R settles at a rate that the shapes set. Each sample's Runge-Kutta steps are sized by that rate,
    and once R has settled the rest is exact, so no crack is too thin.
    """
    pores = EmptyPores(aspects)

    def slopes(ratio: Array, shares: Array) -> Frame:
        rp, q = pores(ratio, shares)
        return (1 - 4 / 3 * ratio) * (rp - ratio * q), q

    alone = np.eye(len(aspects))
    low, high = (slopes(np.array([ratio]), alone)[0] for ratio in (0.2, 0.5))
    rate = ((low - high)[:, None] / 0.3 * shares).sum(axis=0)
    span = -np.log1p(-porosity) * rate
    ratio, loss = shear / (bulk + 4 / 3 * shear), np.zeros_like(shear)
    for start, length in zip(_KNOTS, np.diff(_KNOTS), strict=False):
        going = np.flatnonzero(span > start)
        if not going.size:
            break
        r, s = ratio[going], shares.take(going, axis=1)
        step = np.minimum(span[going] - start, length) / rate[going]
        r1, q1 = slopes(r, s)
        r2, q2 = slopes(r + step / 2 * r1, s)
        r3, q3 = slopes(r + step / 2 * r2, s)
        r4, q4 = slopes(r + step * r3, s)
        ratio[going] = r + step / 6 * (r1 + 2 * (r2 + r3) + r4)
        loss[going] += step / 6 * (q1 + 2 * (q2 + q3) + q4)
    else:
        loss += pores(ratio, shares)[1] * np.maximum(span - _KNOTS[-1], 0) / rate
    dry = shear * np.exp(-loss)
    return np.where(porosity > 0, dry * (1 / ratio - 4 / 3), bulk), dry


@_sample_by_sample
def kuster_toksoz(
    bulk: Array, shear: Array, porosity: Array, aspects: Sequence[float], shares: Array
) -> Frame:
    """Kuster and Toksöz (1974), for pores too far apart to feel each other.

    (K₀ − K)(K₀ + 4μ₀/3) / (K + 4μ₀/3) = φ K₀ Σ s P, and likewise μ with ζ for 4μ₀/3 and Q for P.
    Where a modulus would be negative, both are NaN: `limit` says so.
    """
    ratio = shear / (bulk + 4 / 3 * shear)
    rp, q = EmptyPores(aspects)(ratio, shares)
    found = []
    for modulus, z, strain in ((bulk, 4 / 3 * shear, rp / ratio), (shear, zeta(bulk, shear), q)):
        lost = porosity * modulus * strain / (modulus + z)
        found.append((modulus - lost * z) / (1 + lost))
    dry = np.where(np.minimum(*found) > 0, found, np.nan)
    return dry[0], dry[1]


@_sample_by_sample
def self_consistent(
    bulk: Array, shear: Array, porosity: Array, aspects: Sequence[float], shares: Array
) -> Frame:
    """Berryman (1980): Σ x (Kᵢ − K) Pᵢ = Σ x (μᵢ − μ) Qᵢ = 0, over the pores and round grains.

    For a trial R = μ / (K + 4μ/3) each equation is linear in μ, and bisection finds the R at which
    they agree. Both moduli are 0 beyond the porosity at which the grains part.
    """
    pores, ratio = EmptyPores(aspects), np.full_like(bulk, 0.375)
    for halving in range(2, 44):
        rp, q = pores(ratio, shares)
        stiffness = 1 / ratio - 4 / 3  # K / μ
        solid, void = 1 - porosity, porosity * stiffness * rp
        by_bulk = bulk * (solid - void) / (stiffness * solid + 4 / 3 * void)
        term = zeta(stiffness, 1.0)
        solid, void = solid * (1 + term), porosity * q
        by_shear = np.maximum(shear * (solid - void) / (solid + term * void), 0)
        ratio = ratio + np.where(by_bulk > by_shear, -0.75, 0.75) / 2**halving
    return stiffness * by_shear, by_shear


@dataclass(frozen=True)
class Method:
    label: str
    dry: Model
    #: What is wrong where `limit` flags a sample.
    beyond: str


METHODS: Mapping[str, Method] = {
    "dem": Method(
        "Differential medium",
        differential_medium,
        "The differential medium keeps under 1 % of the mineral's shear modulus: "
        "that is loose sediment, not a solid with pores.",
    ),
    "kuster_toksoz": Method(
        "Kuster-Toksöz",
        kuster_toksoz,
        "Kuster-Toksöz needs pores that are far apart: porosity over aspect ratio below 1. "
        "It gives nothing where a modulus would be negative.",
    ),
    "self_consistent": Method(
        "Self-consistent",
        self_consistent,
        "The self-consistent frame falls apart: it keeps under 1 % of the mineral's shear modulus.",
    ),
}


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"'{name}' is not an inclusion model. {suggestion(name, METHODS)}")
    return METHODS[name]


@dataclass(frozen=True, eq=False)
class Limit:
    """The samples that are ``beyond`` a model's range, and why. No samples, no ``words``."""

    beyond: Array
    words: str


def limit(
    method: str,
    bulk: Value,
    shear: Value,
    porosity: Value,
    aspects: Sequence[float],
    shares: Phases,
) -> Limit:
    """Where one of `METHODS` should not be trusted. A sample with a gap is not flagged."""
    chosen = method_named(method)
    dry = chosen.dry(bulk, shear, porosity, aspects, shares)[1]
    crowding = porosity * sum(s / min(a, 1) for s, a in zip(shares, aspects, strict=True))
    if method == "kuster_toksoz":
        beyond = np.isfinite(bulk + shear + crowding) & (np.isnan(dry) | (crowding > 1))
    else:
        beyond = dry < 0.01 * shear
    return Limit(beyond, chosen.beyond if beyond.any() else "")
