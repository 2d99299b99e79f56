"""Evaluate a costly, piecewise smooth function at many points from its values at a few."""

import functools
import itertools
from collections.abc import Callable

import numpy as np

from lamurho.data import Array

_FINE, _COARSE = 6, 4
_CANDIDATES = 240


def through_knots(
    function: Callable[[Array], Array],
    points: Array,
    tolerance: float,
    trusted: Callable[[Array], bool],
) -> Array:
    """``function`` of each row of ``points``, to within about ``tolerance``.

    Knots are chosen among the points, so a line of them needs 7 and a plane 28. A polynomial of
    degree 6 through the knots is kept if one of degree 4 agrees with it at every point, and the
    group is ``trusted`` not to hide a feature between knots. Otherwise the group is halved. Groups
    that straddle a jump are halved until each point is evaluated, so the jump stays sharp.
    """
    exact = functools.cache(lambda row: function(points[row]))
    found = np.empty((len(points), exact(0).size))
    groups = [np.arange(len(points))]
    whole = np.maximum(np.ptp(points, axis=0), 1e-300)
    while groups:
        rows = groups.pop()
        group = points[rows]
        low, span = group.min(axis=0), np.ptp(group, axis=0)
        if not span.any():
            found[rows] = exact(rows[0])
            continue
        if rows.size <= _FINE + 1:
            found[rows] = [exact(row) for row in rows]
            continue
        if trusted(group):
            scaled = 2 * (group - low)[:, span > 0] / span[span > 0] - 1
            knots = _knots(scaled) if rows.size > 2 * _FINE else np.arange(rows.size)
            if 1.5 * knots.size > rows.size:
                found[rows] = [exact(row) for row in rows]
                continue
            fitted = _fit(scaled, knots, np.array([exact(row) for row in rows[knots]]), tolerance)
            if fitted is not None:
                found[rows] = fitted
                continue
        axis = np.argmax(span / whole)
        lower = group[:, axis] - low[axis] < span[axis] / 2
        groups += [rows[lower], rows[~lower]]
    return found


@functools.cache
def _powers(dimensions: int) -> Array:
    every = itertools.product(range(_FINE + 1), repeat=dimensions)
    return np.array([powers for powers in every if sum(powers) <= _FINE])


def _basis(scaled: Array) -> Array:
    terms = np.polynomial.chebyshev.chebvander(scaled.T, _FINE).transpose(0, 2, 1)
    columns = (term[powers] for term, powers in zip(terms, _powers(len(terms)).T, strict=True))
    return functools.reduce(np.multiply, columns).T


def _knots(scaled: Array) -> Array:
    """Rows that pin the polynomial down best: each is the least predictable from those before."""
    directions = np.array(list(itertools.product((-1, 0, 1), repeat=scaled.shape[1])))
    outermost = np.argmax(directions @ scaled.T, axis=1)
    spread = np.linspace(0, len(scaled) - 1, min(_CANDIDATES, len(scaled))).astype(int)
    candidates = np.union1d(outermost, spread)
    left, chosen = _basis(scaled[candidates]), []
    for _ in range(left.shape[1]):
        lengths = np.einsum("ij,ij->i", left, left)
        best = np.argmax(lengths)
        if lengths[best] < 1e-10:
            break
        chosen.append(best)
        left = left - np.outer(left @ left[best] / lengths[best], left[best])
    return candidates[chosen]


def _fit(scaled: Array, knots: Array, values: Array, tolerance: float) -> Array | None:
    at_knots = _basis(scaled[knots])
    low = _powers(scaled.shape[1]).sum(axis=1) <= _COARSE
    if not np.isfinite(values).all():
        return None
    mean = values.mean(axis=0)
    coarse, _, rank, _ = np.linalg.lstsq(at_knots[:, low], values - mean, rcond=1e-9)
    misfit = values - mean - at_knots[:, low] @ coarse
    # With no knots to spare the coarse fit is exact, and proves nothing.
    if rank >= knots.size or abs(misfit).max() > tolerance:
        return None
    basis = _basis(scaled)
    correction = basis @ np.linalg.lstsq(at_knots, misfit, rcond=1e-9)[0]
    if abs(correction).max() > tolerance:
        return None
    return mean + basis[:, low] @ coarse + correction
