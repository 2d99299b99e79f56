"""The array type of the library, and the small operations on arrays that all layers use."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
#: A normal scatter's standard deviation, over its median absolute deviation.
MAD_TO_SIGMA = 1.4826


def resample(x: Array, known_x: Array, known: Array) -> Array:
    """Linear interpolation that gives NaN outside ``known_x`` and inside gaps."""
    if x is known_x:
        return known
    return np.interp(x, known_x, known, left=np.nan, right=np.nan)


def bridged(x: Array, values: Array) -> Array:
    """``values`` with gaps crossed by straight lines and the ends held level."""
    valid = np.isfinite(values)
    return np.interp(x, x[valid], values[valid])


def extrapolated(x: Array | float, known_x: Array, known: Array) -> Array:
    """Linear interpolation that carries the first and last slopes outward."""
    first, last = ((known[b] - known[a]) / (known_x[b] - known_x[a]) for a, b in ((0, 1), (-2, -1)))
    beyond = first * np.minimum(x - known_x[0], 0) + last * np.maximum(x - known_x[-1], 0)
    return np.asarray(np.interp(x, known_x, known) + beyond)


def hat_functions(x: Array, knots: Array) -> Array:
    """B such that ``B @ heights`` is the polyline through the knots, level beyond the ends."""
    return np.column_stack([np.interp(x, knots, unit) for unit in np.eye(knots.size)])


def rms(values: Array) -> Array:
    """The root mean square along the last axis."""
    return np.sqrt(np.einsum("...t,...t", values, values) / values.shape[-1])


def runs(flags: Array) -> list[tuple[int, int]]:
    """Start and stop (exclusive) of every stretch of true flags."""
    edges = np.flatnonzero(np.diff(np.concatenate([[False], flags, [False]])))
    return list(zip(edges[::2].tolist(), edges[1::2].tolist(), strict=True))
