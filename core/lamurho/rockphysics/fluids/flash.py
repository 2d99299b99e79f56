"""Whether a gas stays in one phase, and its properties either way."""

import numpy as np

from lamurho.data import Array
from lamurho.rockphysics.fluids.components import Component
from lamurho.rockphysics.fluids.helmholtz import Phase, Substance

_ROUNDS = 200


def warmest_split(components: tuple[Component, ...], fractions: Array) -> Array:
    """A temperature (K) above which the mixture, or each row of mixtures, is surely one phase.

    The heavier components condense only below their mean critical temperature, and well below it
    when they are dilute. The bound is empirical: tests/benchmarks/fluid_roots.py checks it.
    """
    critical = np.array([component.temperature for component in components])
    as_heavy = critical[:, None] >= critical
    share = np.maximum(fractions @ as_heavy, 1e-30)
    mean = (fractions * critical) @ as_heavy / share
    return np.minimum(np.max(mean * (1 + 0.08 * np.log(share)), axis=-1) + 10, critical.max() + 1)


def flash(substance: Substance, kelvin: float, pascal: float, fractions: Array) -> Array:
    """Density (g/cc), bulk modulus (GPa), and the number of phases.

    Vapour and liquid together get Wood's average: a wave passes too fast for either to turn into
    the other.
    """
    whole = substance.phase(kelvin, pascal, fractions)
    parts = [(1.0, whole)]
    if fractions.max() < 1 - 1e-9 and kelvin < warmest_split(substance.components, fractions):
        fractions = np.maximum(fractions, 1e-14)
        ratios = _unstable(substance, kelvin, pascal, fractions, whole)
        if ratios is not None:
            parts = _split(substance, kelvin, pascal, fractions, ratios) or parts
    volume = sum(moles * phase.volume for moles, phase in parts)
    compliance = sum(moles * phase.volume / phase.modulus for moles, phase in parts)
    return np.array([whole.mass / volume / 1e3, volume / compliance / 1e9, len(parts)])


def _unstable(
    substance: Substance, kelvin: float, pascal: float, fractions: Array, whole: Phase
) -> Array | None:
    """Michelsen's (1982) tangent-plane test: ln(new phase / mixture), if one would form."""
    wilson = np.array(
        [
            np.log(c.pressure * 1e6 / pascal)
            + 5.373 * (1 + c.acentric) * (1 - c.temperature / kelvin)
            for c in substance.components
        ]
    )
    # Both trials are followed down: from a shallow dip the split would barely move.
    deepest, found = -1e-9, None
    for ratios in (-wilson, wilson):
        change, trial = np.zeros_like(ratios), None
        for turn in range(_ROUNDS):
            amounts = fractions * np.exp(ratios)
            trial = substance.phase(kelvin, pascal, amounts / amounts.sum(), trial)
            before, change = change, whole.fugacity - trial.fugacity - ratios
            distance = 1 - amounts @ (change + 1)
            if distance < deepest:
                deepest, found = distance, ratios + change
            ratios = ratios + change * _leap(turn, before, change)
            if not (
                change @ change > (1e-5 if distance < -1e-3 else 1e-10) and ratios @ ratios > 1e-4
            ):
                break
        if deepest < -0.01:
            break
    return found


def _split(
    substance: Substance, kelvin: float, pascal: float, fractions: Array, ratios: Array
) -> list[tuple[float, Phase]]:
    """The moles in each of two phases, by successive substitution until fugacities agree."""
    change, old, new = np.zeros_like(ratios), None, None
    for turn in range(_ROUNDS):
        excess = np.expm1(ratios)
        share = _rachford_rice(fractions, excess)
        rest = fractions / (1 + share * excess)
        formed = rest * (excess + 1)
        old = substance.phase(kelvin, pascal, rest / rest.sum(), old)
        new = substance.phase(kelvin, pascal, formed / formed.sum(), new)
        before, change = change, old.fugacity - new.fugacity - ratios
        if not change @ change > 1e-12:
            break
        ratios = ratios + change * _leap(turn, before, change)
    return [(1 - share, old), (share, new)] if old and new and 0 < share < 1 else []


def _leap(turn: int, before: Array, change: Array) -> float:
    """Every few turns, the sum of the geometric series that the changes are settling into."""
    if turn % 4 != 3 or not 0 < change @ change < before @ change:
        return 1.0
    leap = 1 / (1 - (change @ change) / (before @ change))
    return float(max(1.0, min(leap, 0.3 / abs(change).max())))


def _rachford_rice(fractions: Array, excess: Array) -> float:
    """The new phase's share of the moles, from sum(z (K - 1) / (1 + share (K - 1))) = 0."""
    pairs = list(zip(fractions.tolist(), excess.tolist(), strict=True))
    if fractions @ excess <= 0:
        return 0.0
    if fractions @ (excess / (1 + excess)) >= 0:
        return 1.0
    low, high = 0.0, 1.0
    for _ in range(36):
        share = (low + high) / 2
        short = sum(z * k / (1 + share * k) for z, k in pairs) > 0
        low, high = (share, high) if short else (low, share)
    return share
