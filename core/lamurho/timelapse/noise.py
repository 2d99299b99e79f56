"""The noise of a repeated survey, and the chance that a difference stands out from it."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from lamurho.data import Array
from lamurho.data.arrays import rms
from lamurho.timelapse.thin_bed import ThinBed

#: How often noise alone is taken for a change, and the chance from which a change counts as seen.
FALSE_ALARMS, SURE = 0.05, 0.9


def nrms(first: Array, second: Array) -> Array:
    """2 RMS(a − b) / (RMS a + RMS b) along the last axis (Kragh and Christie 2002), from 0 to 2."""
    return 2 * rms(first - second) / np.maximum(rms(first) + rms(second), 1e-30)


@dataclass(frozen=True, eq=False)
class Noise:
    """Gaussian, with the wavelet's spectrum, and independent in the two surveys.

    A ``level`` is the NRMS that it gives to an unchanged trace whose RMS is ``signal``: each
    survey has σ² = signal² level² / (2 − level²). It is as loud where the layer is faint.
    """

    bed: ThinBed
    signal: float

    def sigma(self, level: float) -> float:
        return self.signal * level / float(np.sqrt(2 - level**2))

    def floor(self, level: float, first: Array, second: Array) -> Array:
        """The NRMS that the noise alone gives to traces as loud as these."""
        sigma = self.sigma(level)
        return np.sqrt(2) * sigma / np.hypot((rms(first) + rms(second)) / 2, sigma)

    def _waves(self, times: Array) -> Array:
        return self.bed.waves(times) / np.linalg.norm(self.bed.pulse)

    def draw(self, level: float, count: int, times: Array, random: np.random.Generator) -> Array:
        """Traces (count, time) of one survey's noise."""
        real, imaginary = random.standard_normal((2, count, self.bed.omega.size))
        return self.sigma(level) * ((real + 1j * imaginary) @ self._waves(times)).real

    def _covariance(self) -> Array:
        """Of the difference of two surveys in the window, for σ = 1."""
        waves = self._waves(self.bed.window)
        return 2 * (waves.conj().T @ waves).real

    def chance(self, level: float, differences: Array) -> Array:
        """That a noisy difference has more energy than noise alone has in 95 % of traces.

        The energy is a quadratic form, whose cumulants are 2ᵏ⁻¹ (k − 1)! (tr Cᵏ + k dᵀCᵏ⁻¹d).
        It is taken as the shifted gamma variable with the same first three (Pearson 1959).
        """
        powers, modes = np.linalg.eigh(self._covariance())
        parts = (differences @ modes / self.sigma(level)) ** 2

        def gamma(parts: Array) -> tuple[Array, Array, Array]:
            mean, variance, third = (
                factor * ((powers**k).sum() + k * (parts @ powers ** (k - 1)))
                for k, factor in ((1, 1), (2, 2), (3, 8))
            )
            scale = third / (2 * variance)
            return variance / scale**2, scale, mean - variance / scale

        shape, scale, start = gamma(0 * powers)
        alarm = start + scale * special.gammainccinv(shape, FALSE_ALARMS)
        shape, scale, start = gamma(parts)
        return special.gammaincc(shape, np.maximum(alarm - start, 0) / scale)

    def tolerated(self, differences: Array) -> float:
        """The highest level at which half of these differences are seen. Zero if at none."""
        sample, low, high = differences[:: len(differences) // 200 + 1], 1e-6, 1.4
        for _ in range(14):
            middle = float(np.sqrt(low * high))
            seen = np.median(self.chance(middle, sample)) >= SURE
            low, high = (middle, high) if seen else (low, middle)
        return low if low > 1e-6 else 0.0

    def shift_error(self, level: float) -> float:
        """The standard deviation (ms) of the shift of one deeper event as loud as the layer's.

        Cross-correlation finds n·s′ / s′·s′, where s′ is the event's slope and n the noise.
        """
        times = self.bed.window
        waves = self.bed.waves(times - np.ptp(times) / 2 + 0.75 * self.bed.period)
        slope = (1j * self.bed.omega @ waves).real * self.signal / rms(waves.sum(axis=0).real)
        spread = np.sqrt(slope @ self._covariance() @ slope) / (slope @ slope)
        return float(self.sigma(level) * spread)
