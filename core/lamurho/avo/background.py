"""The trend of gradient on intercept, and the classes of what lies off it."""

from dataclasses import dataclass

import numpy as np

from lamurho.avo.attributes import BISQUARE
from lamurho.data import Array
from lamurho.data.arrays import MAD_TO_SIGMA
from lamurho.errors import InputError

#: The labels and colours of `Background.classes`' values 0, 1 and so on.
CLASSES = (
    ("Background", "#e4e4e4"),
    ("Class I", "#173a6b"),
    ("Class IIp", "#2ca089"),
    ("Class II", "#e3cc1a"),
    ("Class III", "#f2690d"),
    ("Class IV", "#e58fc2"),
    ("Base", "#7d7d7d"),
)


@dataclass(frozen=True)
class Background:
    """The trend B = ``slope`` A, and the gradient's standard deviation about it.

    Anomalies lie beyond ``threshold`` times that. ``near_zero`` bounds class II's intercept.
    """

    slope: float = -1.0
    scatter: float = 0.0
    threshold: float = 3.0
    near_zero: float = 0.02

    def fluid_factor(self, intercept: Array, gradient: Array) -> Array:
        """(B − slope A) / (1 + |slope|): zero on the trend, negative at the top of a gas sand.

        For a falling trend this is Rp − g Rs of Fatti and others (1994), with Rs = (A − B) / 2 and
        the g that cancels the background.
        """
        return (gradient - self.slope * intercept) / (1 + abs(self.slope))

    def classes(self, intercept: Array, gradient: Array) -> Array:
        """Indices into `CLASSES` (Rutherford and Williams 1989; Castagna and Swan 1997).

        Classes describe the top of a sand, which lies below the trend. Its base mirrors it, above.
        """
        away, limit = gradient - self.slope * intercept, self.threshold * self.scatter
        tests = [
            np.isnan(away),
            np.abs(away) <= limit,
            away > 0,
            intercept > self.near_zero,
            intercept > 0,
            intercept >= -self.near_zero,
            gradient < 0,
        ]
        return np.select(tests, [np.nan, 0, 6, 1, 2, 3, 4], 5)


def fit_background(intercept: Array, gradient: Array) -> tuple[float, float]:
    """The slope through the origin and the scatter about it, both deaf to anomalies."""
    live = np.isfinite(intercept + gradient) & (intercept != 0)
    if live.sum() < 10:
        raise InputError(
            "The window holds no samples with enough live angles for a gradient. Move the window, "
            "or loosen the mute."
        )
    a, b = intercept[live].astype(float), gradient[live].astype(float)
    weights = np.ones_like(a)
    for _ in range(10):
        slope = np.sum(weights * a * b) / np.sum(weights * a * a)
        size = np.abs(b - slope * a)
        scatter = max(MAD_TO_SIGMA * float(np.median(size)), 1e-12)
        weights = np.maximum(1 - (size / (BISQUARE * scatter)) ** 2, 0) ** 2
    return float(slope), scatter
