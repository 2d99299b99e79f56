"""How near a result and its model come to a log."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from lamurho.data import Array
from lamurho.data.arrays import rms

#: Standard deviations either side of the result that hold 90 % of a normal distribution.
BAND_WIDTH = 1.645
_FEWEST_SAMPLES = 10


@dataclass(frozen=True)
class Score:
    """Errors are the RMS difference of natural logs: 0.05 is about 5 %.

    ``inside_band`` is the share of log samples in the 90 % band. What cannot be told is NaN.
    """

    samples: int
    error: float
    model_error: float
    correlation: float
    model_correlation: float
    inside_band: float


@dataclass(frozen=True, eq=False)
class Comparison:
    """Natural logs of one property at one bandwidth, and the result's standard ``deviation``.

    ``scored`` marks the samples where the log was measured: a predicted one is no truth. With a
    ``level``, the curves are values over that level instead, for a property that can reach zero.
    """

    log: Array
    model: Array
    result: Array
    deviation: Array | None
    scored: Array
    level: float | None = None

    def values(self, curves: Any) -> Array:
        """Any of the curves in the property's own unit."""
        return np.exp(curves) if self.level is None else self.level * np.asarray(curves)

    @property
    def band(self) -> tuple[Array, Array] | None:
        """The low and high sides of the 90 % band."""
        if self.deviation is None:
            return None
        return self.result - BAND_WIDTH * self.deviation, self.result + BAND_WIDTH * self.deviation

    @property
    def score(self) -> Score | None:
        """None if too little of the log was measured."""
        log, model, result = (x[self.scored] for x in (self.log, self.model, self.result))
        if log.size < _FEWEST_SAMPLES:
            return None
        inside = np.nan
        if self.band:
            low, high = (side[self.scored] for side in self.band)
            inside = float(np.mean((low <= log) & (log <= high)))
        return Score(
            samples=log.size,
            error=float(rms(result - log)),
            model_error=float(rms(model - log)),
            correlation=_correlation(result, log),
            model_correlation=_correlation(model, log),
            inside_band=inside,
        )


def pooled(scores: Iterable[Score | None]) -> Score | None:
    """Of several wells, each weighted by its samples."""
    if not (known := [score for score in scores if score]):
        return None
    counts = [score.samples for score in known]

    def mean(name: str, power: int = 1) -> float:
        values = np.array([getattr(score, name) for score in known])
        return float(np.average(values**power, weights=counts) ** (1 / power))

    return Score(
        sum(counts),
        mean("error", 2),
        mean("model_error", 2),
        mean("correlation"),
        mean("model_correlation"),
        mean("inside_band"),
    )


def _correlation(first: Array, second: Array) -> float:
    flat = min(first.std(), second.std()) < 1e-7
    return np.nan if flat else float(np.corrcoef(first, second)[0, 1])
