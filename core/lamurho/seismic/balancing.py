"""Filters that give every angle one zero-phase wavelet, so that amplitudes can be compared.

Spectra are rows, one for each angle, at the frequencies of a real transform of even length.
"""

import numpy as np
from scipy import fft, ndimage

from lamurho.data import Array
from lamurho.seismic.filters import edge_taper

_REACH_MS = 200.0
_SMOOTHING_HZ = 3.0
_MOST_DELAY_MS = 16.0
_LEAST_LIKENESS = 0.4


def shaping_filters(spectra: Array, dt_ms: float) -> tuple[Array, Array]:
    """Centred filters from each wavelet to a common one, and that one, whose peak is one.

    The common spectrum is a smooth minimum of them all, each scaled to its own peak: only the band
    that every angle holds is kept, so no filter raises noise where its wavelet is weak.
    """
    peaks = np.abs(spectra).max(axis=1, keepdims=True)
    shapes = np.maximum(np.abs(spectra) / peaks, 1e-6)
    common = np.mean(shapes**-4.0, axis=0) ** -0.25
    common *= common**2 / (common**2 + (0.03 * common.max()) ** 2)
    common /= fft.irfft(common)[0]
    filters = common * np.conj(spectra) / (shapes * peaks) ** 2
    return _in_time(filters, dt_ms), _in_time(common, dt_ms)


def _in_time(spectra: Array, dt_ms: float) -> Array:
    half = min(round(_REACH_MS / dt_ms), spectra.shape[-1] - 2)
    series = np.roll(fft.irfft(spectra), half, axis=-1)[..., : 2 * half + 1]
    return series * edge_taper(2 * half + 1, 0.4)


def apparent_spectra(traces: Array, dt_ms: float, size: int) -> Array:
    """Wavelets' spectra from traces (angle, trace, sample), if reflectivity were white.

    The first is zero-phase. Each other has the constant phase and delay that best match it to the
    angle before, where the two are alike enough to tell.
    """
    hz, count = fft.rfftfreq(size, dt_ms / 1000), traces.shape[-1]
    length = size * -(-2 * count // size)
    each = fft.rfft(np.nan_to_num(traces) * edge_taper(count, 0.2), length)

    def smooth(values: Array) -> Array:
        width = _SMOOTHING_HZ * length * dt_ms / 1000
        return ndimage.gaussian_filter1d(values, width, mode="mirror")[..., :: length // size]

    power = smooth(np.mean(np.abs(each) ** 2, axis=1))
    delays = np.arange(-_MOST_DELAY_MS, _MOST_DELAY_MS + 0.1, 0.25)
    ramps, turns = np.exp(2j * np.pi * np.outer(delays, hz) / 1000), [np.ones(hz.size, complex)]
    for index in range(1, len(traces)):
        match = ramps @ smooth(np.mean(each[index] * np.conj(each[index - 1]), axis=0))
        best = np.argmax(np.abs(match))
        alike = abs(match[best]) > _LEAST_LIKENESS * np.sqrt(
            power[index - 1 : index + 1].sum(1).prod()
        )
        turn = np.conj(ramps[best]) * np.exp(1j * np.angle(match[best]))
        turns.append(turns[-1] * turn if alike else turns[-1])
    return np.sqrt(power) * turns


def filtered(values: Array, filters: Array) -> Array:
    """Traces (angle, ..., sample) through each angle's filter. Muted samples stay NaN."""
    count, half = values.shape[-1], filters.shape[1] // 2
    rows = filters.astype(np.float32).reshape(len(filters), *[1] * (values.ndim - 2), -1)
    if not half:
        return values * rows
    size, muted = fft.next_fast_len(count + 2 * half, real=True), np.isnan(values)
    spectra = fft.rfft(np.where(muted, np.float32(0), values) if muted.any() else values, size)
    spectra *= fft.rfft(rows, size)
    result = fft.irfft(spectra, size, overwrite_x=True)[..., half : half + count]
    result[muted] = np.nan
    return result
