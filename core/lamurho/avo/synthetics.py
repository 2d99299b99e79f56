"""Convolutional synthetics: primaries, flattened, with no stretch, spreading or loss."""

import functools
from collections.abc import Sequence

import numpy as np
from scipy import fft

from lamurho.avo.interfaces import reflection
from lamurho.data import Array, Axis, Wavelet

# A spike is shared between two samples this far apart, which costs 0.1 % at 50 Hz.
_FINE_MS = 0.25


def blocked(depth: Array, logs: Array, edges: Array | Sequence[float]) -> Array:
    """Rows of Vp, Vs and density between rising ``edges``, by Backus' (1962) average.

    The P-wave and shear moduli are averaged harmonically and density arithmetically. The logs
    have no gaps, each sample reaches halfway to its neighbours, and the edges lie within that.
    """
    vp, vs, rho = logs
    limits = np.concatenate([depth[:1], (depth[1:] + depth[:-1]) / 2, depth[-1:]])
    sums = (
        np.interp(edges, limits, np.append(0, np.cumsum(values * np.diff(limits))))
        for values in (1 / (rho * vp**2), 1 / (rho * np.maximum(vs, 1.0) ** 2), rho)
    )
    p_wave, shear, density = (np.diff(total) / np.diff(edges) for total in sums)
    return np.array([1 / np.sqrt(p_wave * density), 1 / np.sqrt(shear * density), density])


def traces_of(times: Array, coefficients: Array, wavelet: Wavelet, time: Axis) -> Array:
    """Traces (trace, sample) of reflections (trace, interface) at any ``times`` (ms).

    A complex coefficient turns the wavelet's phase, as it does past a critical angle.
    """
    times, coefficients = np.broadcast_arrays(times, coefficients)
    reach = int(np.abs(wavelet.times).max() / time.step) + 1
    size, fine = fft.next_fast_len(time.count + 4 * reach), int(np.ceil(time.step / _FINE_MS))
    place = (time.position(times) + reach) * fine
    row, column = np.nonzero((place >= 0) & (place < (time.count + 2 * reach) * fine))
    index, share = np.divmod(place[row, column], 1)
    # The coefficients are for exp(−iωt), and the transform's positive frequencies for exp(+iωt).
    values = np.conj(coefficients[row, column])
    spikes = np.zeros((len(times), size * fine), complex)
    np.add.at(spikes, (row, index.astype(int)), values * (1 - share))
    np.add.at(spikes, (row, index.astype(int) + 1), values * share)
    spectra = fft.fft(spikes)[:, : size // 2 + 1] * _spectrum(wavelet, size, time.step)
    return fft.irfft(spectra, size)[:, reach : reach + time.count]


@functools.lru_cache(maxsize=8)
def _spectrum(wavelet: Wavelet, size: int, step: float) -> Array:
    cycles = fft.rfftfreq(size, step)
    held = cycles[cycles < 0.5 / wavelet.dt_ms]
    values = np.exp(-2j * np.pi * np.outer(held, wavelet.times)) @ wavelet.amplitudes
    return np.pad(values, (0, cycles.size - held.size)) * wavelet.dt_ms / step


def angle_gather(layers: Array, times: Array, angles: Array, wavelet: Wavelet, time: Axis) -> Array:
    """Traces (angle, sample) of rows of Vp, Vs and density, whose interfaces are at ``times``.

    The coefficients are exact, and each trace meets every interface at its own angle.
    """
    coefficients = reflection(layers[:, :-1], layers[:, 1:], np.asarray(angles)[:, None])
    return traces_of(times, coefficients, wavelet, time)
