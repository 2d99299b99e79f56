"""Bayesian classification of inverted impedances."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from lamurho.data import Array, Zone

UNDEFINED = "undefined"
# The share of a class's own samples that would be called undefined.
_TAIL = 0.001
# Wells cross only a few beds of a class, so its tails are heavier than a Gaussian's.
_FREEDOM = 15
# A thin class may be narrow by chance. The usual spread of a class counts as this much of its logs.
_USUAL_MS = 40


@dataclass(frozen=True)
class FaciesClass:
    """The well samples inside ``zone``, or that meet ``condition``. With neither, all the rest.

    A ``simulated`` class was learnt from substituted logs, and no well's samples are put in it.
    """

    name: str
    colour: str
    condition: str = ""
    zone: Zone | None = None
    simulated: bool = False

    @property
    def label(self) -> str:
        return self.name.replace("_", " ")


@dataclass(frozen=True, eq=False)
class Burial:
    """How the ln of each property grows with time. Beyond the logged ``span_ms`` it is held."""

    slopes: Array
    span_ms: tuple[float, float]

    @classmethod
    def fit(cls, logs: Array, twt: Array, labels: Array) -> "Burial":
        """Within classes, so that a reservoir at one end of the logs is not taken for a trend."""
        apart = twt.astype(float)
        for label in np.unique(labels):
            apart[labels == label] -= twt[labels == label].mean()
        return cls(logs @ apart / max(apart @ apart, 1.0), (float(twt.min()), float(twt.max())))

    def removed(self, logs: Sequence[Array] | Array, twt: Array) -> list[Array]:
        below = np.clip(twt, *self.span_ms) - sum(self.span_ms) / 2
        return [log - slope * below for log, slope in zip(logs, self.slopes.tolist(), strict=True)]


@dataclass(frozen=True, eq=False)
class Classifier:
    """For each class its prior probability, and a Student's t in the ln of the properties."""

    burial: Burial
    shares: Array
    means: Array
    covariances: Array

    @classmethod
    def fit(cls, logs: Array, twt: Array, labels: Array, error: Array) -> "Classifier":
        """``logs`` is (property, sample) at 1 ms. The covariance ``error`` widens every class."""
        burial = Burial.fit(logs, twt, labels)
        level = np.array(burial.removed(logs, twt))
        clouds = [level[:, labels == label] for label in np.unique(labels)]
        counts = np.array([cloud.shape[1] for cloud in clouds])[:, None, None]
        scatters = counts * [np.atleast_2d(np.cov(cloud, bias=True)) for cloud in clouds]
        usual = scatters.sum(axis=0) / labels.size
        covariances = (scatters + _USUAL_MS * usual) / (counts + _USUAL_MS) + error
        means = np.array([cloud.mean(axis=1) for cloud in clouds])
        return cls(burial, counts.ravel() / labels.size, means, covariances)

    def probabilities(self, logs: Sequence[Array], twt: Array) -> Array:
        """(class, ...), summing to one."""
        return self._posterior(self._distances(logs, twt))

    def most_likely(self, logs: Sequence[Array], twt: Array) -> Array:
        """The index of a class, or one past the last for a sample that is far from all."""
        distances = self._distances(logs, twt)
        nearest, chances = distances.min(axis=0), self._posterior(distances)
        far = nearest > len(logs) * special.fdtri(len(logs), _FREEDOM, 1 - _TAIL)
        return np.where(np.isnan(nearest), np.nan, np.where(far, len(chances), chances.argmax(0)))

    def _distances(self, logs: Sequence[Array], twt: Array) -> Array:
        """Squared Mahalanobis distances from each class."""
        level = self.burial.removed(logs, twt)
        distances = np.zeros((self.shares.size, *level[0].shape), np.float32)
        whitening = np.linalg.inv(np.linalg.cholesky(self.covariances))
        for total, mean, rows in zip(distances, self.means, whitening.tolist(), strict=True):
            apart = [log - centre for log, centre in zip(level, mean.tolist(), strict=True)]
            for index, row in enumerate(rows):
                total += sum(row[n] * apart[n] for n in range(index + 1)) ** 2
        return distances

    def _posterior(self, distances: Array) -> Array:
        heights = np.log(self.shares) - np.linalg.slogdet(self.covariances)[1] / 2
        scores = -(_FREEDOM + self.means.shape[1]) / 2 * np.log1p(distances / _FREEDOM)
        scores += heights.reshape(-1, *[1] * (distances.ndim - 1))
        chances = np.exp(scores - scores.max(axis=0))
        return chances / chances.sum(axis=0)


@dataclass(frozen=True, eq=False)
class Facies:
    """Classes, and how to tell them apart in the ``properties`` of the inversion so named."""

    name: str
    inversion: str
    properties: tuple[str, ...]
    classes: tuple[FaciesClass, ...]
    classifier: Classifier
    remarks: tuple[str, ...] = ()

    @property
    def simulated(self) -> bool:
        return any(entry.simulated for entry in self.classes)
