"""The seismic that a result predicts, and how much of the real one that leaves."""

import numpy as np
from scipy import fft

from lamurho.avo.reflectivity import reflectivity
from lamurho.data import Array, Wavelet
from lamurho.tie.wavelets import sampled_at

# A synthetic is blank where more of its wavelet's energy than this falls outside the result.
_MOST_UNSEEN = 0.01
# Zoeppritz makes some twenty copies of its input, so it takes this many samples at a time.
_BATCH_SAMPLES = 2**16


def synthetic(rocks: Array, wavelet: Wavelet, angle: float, dt_ms: float) -> Array:
    """(trace, sample) from ln Zp, ln Zs and ln ρ as (property, trace, sample), by Zoeppritz.

    Near the ends of the rocks it is NaN: the seismic there holds reflections from beyond them.
    """
    half, count = int(np.abs(wavelet.times).max() / dt_ms) + 1, rocks.shape[-1]
    # Reflections lie halfway between samples.
    pulse = sampled_at(wavelet, dt_ms * (np.arange(-half, half) + 0.5), dt_ms).astype(np.float32)
    size = fft.next_fast_len(count + 2 * half, real=True)

    def spread(series: Array, kernel: Array) -> Array:
        whole = fft.irfft(fft.rfft(series, size) * fft.rfft(kernel, size), size)
        return whole[:, half - 1 : half - 1 + count]

    traces, batch = np.empty(rocks.shape[1:], np.float32), max(_BATCH_SAMPLES // count, 1)
    for part in (slice(start, start + batch) for start in range(0, len(traces), batch)):
        with np.errstate(invalid="ignore"):
            series = reflectivity(rocks[:, part], angle)
        known = np.isfinite(series)
        seen = spread(known.astype(np.float32), pulse**2 / np.sum(pulse**2))
        made = spread(np.where(known, series, 0), pulse)
        traces[part] = np.where(seen > 1 - _MOST_UNSEEN, made, np.nan)
    return traces


def misfit(seismic: Array, residual: Array, axis: int | tuple[int, ...] = -1) -> Array:
    """Residual energy over seismic energy, where both are known. NaN where nothing is."""
    known = np.isfinite(residual)
    left, whole = (np.sum(x**2, axis, float, where=known) for x in (residual, seismic))
    return left / np.where(whole > 0, whole, np.nan)
