"""From EEI to a target's own units, by a regression at the wells."""

from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array

# A power law keeps a positive target positive, so a line must beat it by this factor.
_CLEARLY_BETTER = 0.9
# This far below the least that a well logged, a line is a guess, and must not change the sign.
_KNEE = 0.25


@dataclass(frozen=True)
class Scaling:
    """With x = EEI / ``centre``: target = exp(a + b ln x) if ``power``, and else a + b x.

    ``scatter`` is the RMS residual, of ln target for a power law. ``correlation`` is that of EEI
    with the target, with its sign. A ``fraction`` is held between zero and one. Below a ``knee``
    above zero, the line bends into an exponential that nears zero.
    """

    power: bool
    a: float
    b: float
    centre: float
    scatter: float
    correlation: float
    fraction: bool = False
    knee: float = 0.0

    def target(self, eei: Array) -> Array:
        x = eei / self.centre
        values = np.exp(self.a + self.b * np.log(x)) if self.power else self.a + self.b * x
        if knee := self.knee:
            values = np.maximum(values, knee * np.exp(np.minimum(values / knee - 1, 0)))
        return np.clip(values, 0, 1) if self.fraction else values

    def deviation(self, eei: Array, variance: Array) -> Array:
        """Of the target, to first order, from the ``variance`` of ln EEI and the scatter."""
        if self.power:
            return self.target(eei) * np.sqrt(self.b**2 * variance + self.scatter**2)
        return np.sqrt((self.b * eei / self.centre) ** 2 * variance + self.scatter**2)


def fit_scaling(eei: Array, target: Array, fraction: bool = False) -> Scaling:
    """Least squares. A target that reaches zero, as Lambda-Rho can in gas sand, gets the line."""
    centre, correlation = float(eei.mean()), float(np.corrcoef(eei, target)[0, 1])

    def fitted(power: bool, x: Array, y: Array) -> Scaling:
        b, a = np.polyfit(x, y, 1).tolist()
        return Scaling(power, a, b, centre, float(np.std(y - b * x)), correlation, fraction)

    line = fitted(False, eei / centre, target)
    if fraction or target.min() <= 0:
        return line
    law = fitted(True, np.log(eei / centre), np.log(target))
    left = np.sqrt(np.mean((law.target(eei) - target) ** 2))
    better = line.scatter < _CLEARLY_BETTER * left
    return replace(line, knee=_KNEE * float(target.min())) if better else law
