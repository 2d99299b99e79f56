"""Carbonate pore types (Xu and Payne 2009): velocities from a mix of pores, and the mix from Vp.

The dry frame comes from an inclusion model and is filled by Gassmann. Units are GPa, m/s and g/cc.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError
from lamurho.rockphysics import inclusions
from lamurho.rockphysics.elastic import speeds
from lamurho.rockphysics.gassmann import Value, saturated_modulus

_TOLERANCE = 1e-8  # of Vp
_MOST_ROUNDS = 60


@dataclass(frozen=True)
class Aspects:
    """The aspect ratios of moulds and vugs, of interparticle pores, and of cracks."""

    stiff: float = 0.8
    reference: float = 0.15
    crack: float = 0.02

    def __post_init__(self) -> None:
        if not 0 < self.crack <= self.reference <= self.stiff <= 1:
            raise InputError(
                "Aspect ratios must be above 0 and at most 1, and rise from cracks to "
                f"interparticle to stiff pores. These are {self.crack:g}, {self.reference:g} "
                f"and {self.stiff:g}."
            )


@dataclass(frozen=True, eq=False)
class Host:
    """The mineral's moduli, the whole rock's density, its porosity and its fluid's modulus."""

    bulk: Value
    shear: Value
    density: Value
    porosity: Value
    fluid_modulus: Value


@dataclass(frozen=True, eq=False)
class PoreMix:
    """``stiff``, ``reference`` and ``crack`` add up to the porosity, and give ``vp`` and ``vs``.

    The reference rock has interparticle pores only. A sample that is ``too_fast`` for stiff pores
    alone or ``too_slow`` for cracks alone holds that end member, whose Vp is not the measured one.
    """

    stiff: Array
    reference: Array
    crack: Array
    vp: Array
    vs: Array
    reference_vp: Array
    reference_vs: Array
    too_fast: Array
    too_slow: Array


def _filled(host: Host, dry: Array, shear: Array) -> tuple[Array, Array]:
    with np.errstate(divide="ignore", invalid="ignore"):  # without pores, or without a fluid
        bulk = saturated_modulus(
            dry, host.bulk, np.asarray(host.fluid_modulus, float), host.porosity
        )
    bulk = np.where((host.porosity < 1e-12) & np.isfinite(host.fluid_modulus), dry, bulk)
    vp, vs = speeds(bulk, shear, host.density)
    return vp, np.where(np.isnan(vp), np.nan, vs)[()]


def _frame(
    host: Host, aspects: Aspects, stiff: Value, crack: Value
) -> tuple[Value, Value, Value, list[float], list[Value]]:
    if np.any(host.density <= 0) or np.any(host.fluid_modulus < 0):
        raise InputError("A rock's density must be above 0, and its fluid's modulus not below 0.")
    shapes = [aspects.stiff, aspects.reference, aspects.crack]
    return host.bulk, host.shear, host.porosity, shapes, [stiff, 1 - stiff - crack, crack]


def velocities(
    host: Host, aspects: Aspects, stiff_share: Value, crack_share: Value, method: str = "dem"
) -> tuple[Array, Array]:
    """Vp and Vs, with these shares of the pores stiff and cracks, and the rest interparticle."""
    model = inclusions.method_named(method).dry
    return _filled(host, *model(*_frame(host, aspects, stiff_share, crack_share)))


def limit(
    host: Host, aspects: Aspects, stiff_share: Value, crack_share: Value, method: str = "dem"
) -> inclusions.Limit:
    """Where `velocities` with the same arguments is beyond its model's range, and why."""
    return inclusions.limit(method, *_frame(host, aspects, stiff_share, crack_share))


def invert_pore_types(host: Host, aspects: Aspects, vp: Value) -> PoreMix:
    """Trade interparticle pores for stiff ones or for cracks until the DEM gives the measured Vp.

    One velocity fixes one number, so no sample holds both. Without a Vp, only the reference rock
    is given.
    """
    *given, measured = np.broadcast_arrays(*vars(host).values(), vp)
    rows, target = np.array(given, float).reshape(len(given), -1), measured.ravel()
    whole = Host(*rows)
    reference = np.array(velocities(whole, aspects, 0.0, 0.0))
    found, shares = np.full_like(reference, np.nan), np.full_like(reference, np.nan)
    unmatched = np.zeros(reference.shape, bool)
    sides = (aspects.stiff, target >= reference[0], 1), (aspects.crack, target < reference[0], -1)
    for side, (aspect, chosen, sign) in enumerate(sides):
        at = np.flatnonzero(chosen)
        shares[1 - side, at] = 0
        shares[side, at], found[:, at] = _trade(
            rows[:, at], [aspects.reference, aspect], reference[:, at], target[at], sign
        )
        gap = sign * (target[at] - found[0, at])
        unmatched[side, at] = (shares[side, at] == 1) & (gap > _TOLERANCE * target[at])
    stiff, crack = shares * whole.porosity
    parts = stiff, whole.porosity - stiff - crack, crack, *found, *reference, *unmatched
    return PoreMix(*(part.reshape(measured.shape) for part in parts))


def _trade(
    rows: Array, aspects: list[float], reference: Array, target: Array, sign: int
) -> tuple[Array, Array]:
    """The share of the second family that gives the target Vp, or all of it, and the velocities."""
    whole = Host(*rows)
    floor = _filled(whole, np.zeros_like(target), np.zeros_like(target))[0] ** 2

    def rock(share: Array, at: Array) -> Array:
        host = Host(*rows[:, at])
        dry = inclusions.differential_medium(
            host.bulk, host.shear, host.porosity, aspects, [1 - share, share]
        )
        return np.array(_filled(host, *dry))

    def level(vp: Array, at: Array) -> Array:
        """The log of what the frame adds to a suspension's Vp²: nearly linear in the share."""
        return np.log(np.maximum(vp**2 - floor[at], 1e-9))

    every = np.arange(target.size)
    share = (np.abs(reference[0] - target) > _TOLERANCE * np.abs(target)).astype(float)
    found = rock(share, every)
    at = np.flatnonzero((share > 0) & (sign * (found[0] - target) > _TOLERANCE * target))
    at = at[target[at] > 0]
    wanted = level(target, every)

    def misfit(trial: Array, at: Array) -> tuple[Array, Array]:
        share[at], found[:, at] = trial, rock(trial, at)
        vp = found[0, at]
        return level(vp, at) - wanted[at], np.abs(vp - target[at]) > _TOLERANCE * target[at]

    _close_in(misfit, at, *(level(end[0, at], at) - wanted[at] for end in (reference, found)))
    return share, found


def _close_in(
    misfit: Callable[[Array, Array], tuple[Array, Array]], at: Array, kept: Array, last: Array
) -> None:
    """False position (Anderson and Björck 1973), from the misfits at 0 and at 1.

    ``misfit`` also says which samples are still open, and only those are tried again.
    """
    old, new = np.zeros(at.size), np.ones(at.size)
    for _ in range(_MOST_ROUNDS):
        if not at.size:
            return
        trial = new - last * (new - old) / (last - kept)
        value, still = misfit(trial, at)
        crossed, shrink = value * last < 0, 1 - value / last
        kept = np.where(crossed, last, kept * np.where(shrink > 0, shrink, 0.5))
        old = np.where(crossed, new, old)
        at, old, new, kept, last = (x[still] for x in (at, old, trial, kept, value))
