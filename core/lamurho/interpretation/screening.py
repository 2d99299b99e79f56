"""Telling CO2 from hydrocarbon gas: zones for each, and how often a decision is wrong."""

from dataclasses import dataclass

import numpy as np

from lamurho.data import Array

#: The labels of samples. "Other" is all that is not the reservoir's porous rock.
OTHER, BRINE, GAS, CO2 = range(4)
#: The rates of error up to which two cases are separable, and partly so. A guess has 0.5.
SEPARABLE, PARTLY = 0.10, 0.25
# A zone reaches this many standard deviations, and takes in at most this share of other rock.
_REACH, _CORNERS, _MOST_OTHER = 3.0, 12, 0.005
_FEWEST = 20  # samples; a share of fewer is no better than a guess


@dataclass(frozen=True)
class Rates:
    """Shares of samples that one rule calls wrongly. A pair's is the mean of its two errors.

    ``gas_co2`` counts the samples of either gas that are found at all. Against brine, a gas is
    found if it is called either gas. ``other`` is the share of other rock that is called a gas.
    """

    gas_co2: float
    gas_brine: float
    co2_brine: float
    other: float

    @classmethod
    def of(cls, truth: Array, called: Array) -> "Rates":
        def share(flags: Array) -> float:
            return float(flags.mean()) if flags.size >= _FEWEST else 0.5

        found = (called == GAS) | (called == CO2)
        swapped = [share(called[found & (truth == own)] != own) for own in (GAS, CO2)]
        false = share(found[truth == BRINE])
        gas, co2 = ((share(~found[truth == own]) + false) / 2 for own in (GAS, CO2))
        return cls(sum(swapped) / 2, gas, co2, share(found[truth == OTHER]))

    @property
    def verdict(self) -> str:
        """A sentence for a caption. Gases that are not found are not told apart either."""
        if (missed := max(self.gas_brine, self.co2_brine)) > PARTLY:
            return (
                f"Gas or CO2 cannot be told from brine: {100 * missed:.0f} % wrong (a guess: 50 %)"
            )
        wrong = f"{100 * self.gas_co2:.0f} % wrong (a guess: 50 %)"
        return f"Gas and CO2 {in_words(self.gas_co2)}: {wrong}"

    @property
    def separable(self) -> bool:
        return self.gas_co2 <= SEPARABLE and max(self.gas_brine, self.co2_brine) <= PARTLY


def in_words(rate: float) -> str:
    if rate <= PARTLY:
        return "are separable" if rate <= SEPARABLE else "are only partly separable"
    return "cannot be told apart"


@dataclass(frozen=True)
class Screening:
    """The verdict on the zones and the classes that were made with it, which are its inputs.

    ``inversion`` is the one whose errors were simulated, or "" if they were assumed.
    """

    name: str
    inversion: str
    zones: Rates
    classes: Rates
    remarks: tuple[str, ...] = ()


def ellipse(centre: Array, covariance: Array, reach: float, corners: int = 60) -> Array:
    """(corner, 2), at ``reach`` standard deviations."""
    sizes, axes = np.linalg.eigh(covariance)
    turn = np.linspace(0, 2 * np.pi, corners, endpoint=False)
    circle = np.column_stack([np.cos(turn), np.sin(turn)])
    return centre + reach * (circle * np.sqrt(sizes.clip(0))) @ axes.T


def gas_polygons(points: Array, labels: Array) -> tuple[Array, Array]:
    """Convex zones for gas and for CO2 that do not overlap, from labelled points (2, sample).

    The ellipse around both gases is cut back from brine and from other rock, and then split, each
    time along Fisher's (1936) discriminant. A gas that is left no room has no corners.
    """
    both = points[:, labels >= GAS]
    outline = ellipse(both.mean(axis=1), np.cov(both), _REACH, _CORNERS)
    for label in (BRINE, OTHER):
        if (rival := points[:, labels == label]).shape[1] > 2:
            normal, limit = _discriminant(both, rival)
            if label == OTHER:  # there is far more of it than of any gas
                limit = min(limit, float(np.quantile(normal @ rival, _MOST_OTHER)))
            outline = _cut(outline, normal, limit)
    normal, limit = _discriminant(points[:, labels == GAS], points[:, labels == CO2])
    return _cut(outline, normal, limit), _cut(outline, -normal, -limit)


def _discriminant(first: Array, second: Array) -> tuple[Array, float]:
    """A direction from the first cloud to the second, and the point halfway along it."""
    one, two = first.mean(axis=1), second.mean(axis=1)
    normal = np.linalg.pinv(np.cov(first) + np.cov(second)) @ (two - one)
    return normal, float(normal @ (one + two) / 2)


def _cut(polygon: Array, normal: Array, limit: float) -> Array:
    """The part of a convex polygon where normal · point ≤ limit."""
    beyond, kept = polygon @ normal - limit, []
    for index in range(len(polygon)):
        before, here = beyond[index - 1], beyond[index]
        if before * here < 0:
            share = before / (before - here)
            kept.append((1 - share) * polygon[index - 1] + share * polygon[index])
        if here <= 0:
            kept.append(polygon[index])
    return np.reshape(kept, (-1, 2))
