"""Intercept and gradient, fitted to amplitudes. Angles are of incidence, in degrees."""

from collections.abc import Sequence

import numpy as np

from lamurho.data import Array
from lamurho.data.arrays import MAD_TO_SIGMA
from lamurho.errors import InputError

# The least spread of sin²θ for two and three terms: that of 0-13° and of 0-27°.
_LEAST_SPREAD = {2: 0.05, 3: 0.2}
_WIDEST = 60.0
#: Tukey's weight is zero from this many standard deviations.
BISQUARE = 4.685
_PASSES = 4
_CHUNK = 1 << 14


def shuey_basis(angles: Sequence[float] | Array, terms: int) -> Array:
    """Rows of 1, sin²θ and tan²θ − sin²θ: R = A + B sin²θ + C (tan²θ − sin²θ) (Shuey 1985)."""
    radians = np.radians(np.asarray(angles, float))
    sine, tangent = np.sin(radians) ** 2, np.tan(radians) ** 2
    return np.column_stack([np.ones_like(sine), sine, tangent - sine][:terms])


def require_fit(angles: Sequence[float], terms: int, robust: bool = False) -> None:
    """Refuse angles that cannot give these terms."""
    if terms not in _LEAST_SPREAD:
        raise InputError(f"An AVO fit has 2 or 3 terms, not {terms}.")
    count = len(set(angles))
    if count < 2:
        only = f"only one angle, {angles[0]:.0f}°" if count else "no angle in the range"
        raise InputError(
            f"A gradient needs at least two angles, but there is {only}. Import a stack of other "
            "angles, or widen the range."
        )
    if max(angles) > _WIDEST:
        raise InputError(
            f"The angles reach {max(angles):.0f}°, where reflections are past critical and no "
            f"AVO fit holds. Limit the range to {_WIDEST:g}° or less; 35° is usual."
        )
    if count < terms:
        raise InputError("Three terms need three angles, but there are two. Fit two terms.")
    if np.ptp(shuey_basis(angles, 2)[:, 1]) < _LEAST_SPREAD[terms]:
        raise InputError(
            f"Angles of {min(angles):.0f}-{max(angles):.0f}° are too narrow a range for {terms} "
            f"terms: the fit would be noise. Add wider angles{', or fit two' * (terms == 3)}."
        )
    if robust and count < terms + 2:
        raise InputError(
            f"A robust fit needs more angles than terms: {terms + 2} to tell which is wrong, and "
            f"there are {count}. Use least squares, or fit from gathers."
        )


def fit_terms(values: Array, angles: Sequence[float], terms: int, robust: bool = False) -> Array:
    """Rows of A, B (and C), then the standard error, of amplitudes whose first axis is angle.

    NaN amplitudes are muted and ignored. Where too narrow a range is left, the terms are NaN; so
    is the error, √(Σ residual² / (angles − terms)), where no angle is to spare. The robust fit
    reweights towards the least absolute residual, and then by Tukey's bisquare.
    """
    basis, flat = shuey_basis(angles, terms), values.reshape(len(values), -1)
    muted = np.isnan(flat)
    found = np.empty((terms + 1, flat.shape[1]), flat.dtype)
    if robust:
        awkward = np.arange(flat.shape[1])
    else:
        found[:terms] = np.linalg.pinv(basis).astype(flat.dtype) @ flat
        left = np.linalg.svd(basis)[0][:, terms:].T.astype(flat.dtype) @ flat
        found[terms] = np.sqrt(np.mean(left**2, axis=0)) if left.size else np.nan
        awkward = np.flatnonzero(muted.any(axis=0) & ~muted.all(axis=0))
    for start in range(0, awkward.size, _CHUNK):
        part = awkward[start : start + _CHUNK]
        found[:, part] = _fit_live(flat[:, part].astype(float), basis, robust)
    return found.reshape(terms + 1, *values.shape[1:])


def _fit_live(values: Array, basis: Array, robust: bool) -> Array:
    live, terms = np.isfinite(values), basis.shape[1]
    values, count, sine = np.where(live, values, 0), live.sum(axis=0), basis[:, 1:2]
    spread = np.where(live, sine, 0).max(axis=0) - np.where(live, sine, 1).min(axis=0)
    fitted = _weighted(values, basis, live.astype(float))
    for turn in range(2 * _PASSES if robust else 0):
        size = np.abs(values - basis @ fitted)
        if turn in (0, _PASSES):
            # The fit spends its terms on the smallest residuals, so the median skips them.
            middle = np.minimum((count + terms) // 2, len(values) - 1)[None]
            ranked = np.sort(np.where(live, size, np.inf), axis=0)
            scale = MAD_TO_SIGMA * np.take_along_axis(ranked, middle, 0)[0]
            scale = np.where(count > terms + 1, np.maximum(scale, 1e-12), np.inf)
        size /= scale
        if turn < _PASSES:
            weights = 0.05 / np.maximum(size, 0.05)
        else:
            weights = np.maximum(1 - (size / BISQUARE) ** 2, 1e-3) ** 2
        fitted = _weighted(values, basis, weights * live)
    squares = np.sum((live * (values - basis @ fitted)) ** 2, axis=0)
    error = np.sqrt(squares / np.where(count > terms, count - terms, np.nan))
    return np.where((count >= terms) & (spread >= _LEAST_SPREAD[terms]), [*fitted, error], np.nan)


def _weighted(values: Array, basis: Array, weights: Array) -> Array:
    """Gauss-Jordan on every sample's normal equations at once."""
    terms = basis.shape[1]
    normal = np.tensordot(basis[:, :, None] * basis[:, None], weights, (0, 0))
    rows = np.concatenate([normal, (basis.T @ (weights * values))[:, None]], axis=1)
    for index in range(terms):
        pivot = rows[index] / np.where(rows[index, index] > 1e-14, rows[index, index], np.inf)
        rows -= rows[:, index, None] * pivot
        rows[index] = pivot
    return rows[:, -1]


def noise_slope(angles: Sequence[float], terms: int) -> float:
    """The trend of gradient on intercept that equal, unrelated noise at each angle makes alone."""
    basis = shuey_basis(angles, terms)
    covariance = np.linalg.inv(basis.T @ basis)
    return float(covariance[0, 1] / covariance[0, 0])


def project(intercept: Array, gradient: Array, chi_deg: float) -> Array:
    """EEI reflectivity, A cos χ + B sin χ (Whitcombe and others 2002)."""
    chi = np.radians(chi_deg)
    return intercept * float(np.cos(chi)) + gradient * float(np.sin(chi))
