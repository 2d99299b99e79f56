"""Filters that balance angles, from their tied wavelets or from their own spectra."""

from collections.abc import Sequence

import numpy as np

from lamurho.avo.attributes import shuey_basis
from lamurho.data import Array, Wavelet
from lamurho.errors import InputError
from lamurho.seismic.balancing import apparent_spectra, filtered, shaping_filters
from lamurho.tie import wavelets

#: Without wells, the intercept's RMS is set to this, which is usual for band-limited reflectivity.
ASSUMED_RMS = 0.04


def by_wavelets(
    known: Sequence[Wavelet], at: Sequence[float], angles: Sequence[float], dt_ms: float
) -> tuple[Array, Array]:
    """Filters and their common wavelet. Between and beyond ``at``, wavelets change linearly."""
    spectra = np.array([wavelets.spectrum(wavelets.centred(w, dt_ms)) for w in known])
    if tuple(at) != tuple(angles):
        gains = np.abs(spectra).max(axis=1)
        shares = np.transpose([np.interp(angles, at, row) for row in np.eye(len(at))])
        lower = np.clip(np.searchsorted(at, angles) - 1, 0, len(at) - 2)
        slopes = np.diff(np.log(gains)) / np.maximum(np.diff(at), 1.0)
        wanted = gains[lower] * np.exp(slopes[lower] * (angles - np.asarray(at)[lower]))
        spectra = shares @ (spectra / gains[:, None])
        spectra *= (wanted / np.abs(spectra).max(axis=1))[:, None]
    return shaping_filters(spectra, dt_ms)


def by_statistics(
    traces: Array, angles: Sequence[float], dt_ms: float, slope: float | None
) -> tuple[Array, Array]:
    """Filters that match traces (angle, trace, sample), whose RMS then follows 1 + slope sin²θ.

    With ``slope`` None the angles keep their own spectra and share one gain.
    """
    silent = [a for a, rows in zip(angles, traces, strict=True) if not np.nan_to_num(rows).any()]
    if silent:
        raise InputError(
            f"There are no live samples at {silent[0]:.0f}° in the window. Narrow the range of "
            "angles, or move the window."
        )
    spectra = apparent_spectra(traces, dt_ms, wavelets.SPECTRUM_SIZE)
    filters, common = shaping_filters(spectra, dt_ms)
    if slope is None:
        return np.full((len(angles), 1), ASSUMED_RMS / np.sqrt(np.nanmean(traces**2))), common
    wanted = shuey_basis(angles, 2) @ [1, slope]
    if not (wanted > 0.1).all():
        raise InputError(
            f"A background of B = {slope:g} A leaves no amplitude at {max(angles):.0f}°, so the "
            "angles cannot be scaled to it. Give a gentler slope; −1 is usual."
        )
    # A muted angle is compared with the fullest one over its own samples: amplitude varies in time.
    squares = filtered(traces, filters).astype(float) ** 2
    fullest = squares[np.argmax(np.isfinite(squares).sum(axis=(1, 2)))]
    both = np.isfinite(squares + fullest)
    ratios = np.sum(squares, (1, 2), where=both) / np.sum(both * np.nan_to_num(fullest), (1, 2))
    gains = ASSUMED_RMS * wanted / np.sqrt(ratios * np.nanmean(fullest))
    return filters * gains[:, None], common
