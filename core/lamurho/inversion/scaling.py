"""From EEI to a target's own units, by a regression at the wells."""

from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array
from lamurho.data.arrays import rms
from lamurho.data.volume import ALL

# A third coefficient must cut the misfit by this factor to be believed.
_CLEARLY_BETTER = 0.9
# This far below the least that a well logged, a curve is a guess, and must not change the sign.
_KNEE = 0.25
_EXPONENTS = (1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0)


@dataclass(frozen=True)
class Scaling:
    """With x = EEI / ``centre``: target = exp(a + b ln x) if ``power``, and else a + b xⁿ.

    ``scatter`` is the RMS residual, of ln target for a power law. ``correlation`` is that of EEI
    with the target, with its sign. A ``fraction`` is held between zero and one. Below a ``knee``
    above zero, the curve bends towards zero and never reaches it. n is the ``exponent``.
    """

    power: bool
    a: float
    b: float
    centre: float
    scatter: float
    correlation: float
    fraction: bool = False
    knee: float = 0.0
    exponent: float = 1.0

    def target(self, eei: Array) -> Array:
        x = (eei / self.centre) ** self.exponent
        values = np.exp(self.a + self.b * np.log(x)) if self.power else self.a + self.b * x
        if knee := self.knee:
            values = np.maximum(values, knee * np.exp(np.minimum(values / knee - 1, 0)))
        return np.clip(values, 0, 1) if self.fraction else values

    def deviation(self, eei: Array, variance: Array) -> Array:
        """Of the target, to first order, from the ``variance`` of ln EEI and the scatter."""
        if self.power:
            return self.target(eei) * np.sqrt(self.b**2 * variance + self.scatter**2)
        slope = self.b * self.exponent * (eei / self.centre) ** self.exponent
        return np.sqrt(slope**2 * variance + self.scatter**2)


def fit_scaling(
    eei: Array, target: Array, fraction: bool = False, measured: Array | slice = ALL
) -> Scaling:
    """Least squares, with the scatter taken from the ``measured`` samples.

    Lambda-Rho is convex in EEI, so a straight line would put false gas in soft shale.
    """
    centre, correlation = float(eei.mean()), float(np.corrcoef(eei, target)[0, 1])

    def fitted(x: Array, y: Array, power: bool = False, exponent: float = 1.0) -> Scaling:
        b, a = np.polyfit(x, y, 1).tolist()
        scatter = float(rms((y - a - b * x)[measured]))
        return Scaling(power, a, b, centre, scatter, correlation, fraction, exponent=exponent)

    def misfit(scaling: Scaling) -> float:
        return float(rms(scaling.target(eei) - target))

    def simplest(plain: Scaling, other: Scaling) -> Scaling:
        return other if misfit(other) < _CLEARLY_BETTER * misfit(plain) else plain

    curves = [fitted((eei / centre) ** n, target, exponent=n) for n in _EXPONENTS]
    curve = simplest(curves[0], min(curves, key=misfit))
    if fraction or target.min() <= 0:
        return curve
    law = fitted(np.log(eei / centre), np.log(target), power=True)
    return simplest(law, replace(curve, knee=_KNEE * float(target.min())))
