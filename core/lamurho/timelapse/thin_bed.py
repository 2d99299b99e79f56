"""The trace of one bed between two half-spaces, for many cells at once. Times are in ms."""

from dataclasses import dataclass

import numpy as np

from lamurho.avo.reflectivity import Layer, zoeppritz
from lamurho.avo.wedge import period_ms
from lamurho.data import Array, Wavelet
from lamurho.errors import InputError

Rock = tuple[float, float, float]
# The share of its peak below which a wavelet, or its spectrum, counts as nothing.
_FAINT = 1e-5
_ECHOES = 6
_BLOCK = 1024


@dataclass(frozen=True, eq=False)
class ThinBed:
    """A plane wave that meets the bed's top at time zero, at ``angle`` degrees.

    R(ω) = (r₁ + r₂ z) / (1 + r₁ r₂ z), with z = exp(−iωτ) and τ = 2 h cos θ / Vp in the bed
    (Brekhovskikh 1960). The coefficients are Zoeppritz's. This is exact at normal incidence, with
    transmission and every internal multiple; at other angles it omits paths converted to S.
    The delay is a phase, so it is not rounded to a sample.
    """

    above: Rock
    below: Rock
    angle: float
    period: float
    #: The samples of the window in which traces are compared.
    window: Array
    #: Evenly spaced from zero (radians per ms), and what each adds to the wavelet.
    omega: Array
    pulse: Array

    @classmethod
    def of(
        cls, above: Rock, below: Rock, angle: float, wavelet: Wavelet, longest_ms: float
    ) -> "ThinBed":
        """The window reaches ¾ of a period beyond the top, and beyond the latest base."""
        amplitudes, period = wavelet.amplitudes, period_ms(wavelet)
        centre = np.average(wavelet.times, weights=amplitudes**2)
        length = longest_ms + 1.5 * period
        window = centre - 0.75 * period + np.linspace(0, length, int(8 * length / period) + 1)
        held = wavelet.times[np.abs(amplitudes) > _FAINT * np.abs(amplitudes).max()]
        repeat = np.ptp(held) + length + _ECHOES * longest_ms
        omega = 2 * np.pi * np.arange(int(repeat / wavelet.dt_ms / 2)) / repeat
        pulse = np.exp(-1j * np.outer(omega, wavelet.times)) @ amplitudes * wavelet.dt_ms / repeat
        pulse[1:] *= 2
        count = np.flatnonzero(np.abs(pulse) > _FAINT * np.abs(pulse).max())[-1] + 2
        return cls(above, below, angle, period, window, omega[:count], pulse[:count])

    def waves(self, times: Array) -> Array:
        """Complex (frequency, time): the real part of their sum is the wavelet."""
        return self.pulse[:, None] * np.exp(1j * np.outer(self.omega, times))

    def traces(self, bed: Layer, thickness: Array, times: Array | None = None) -> Array:
        """(cell, time), in the window unless other times are given."""
        slowness = np.sin(np.radians(self.angle)) / self.above[0]
        if slowness * max(self.below[0], bed[0].max()) >= 1:
            raise InputError(
                f"{self.angle:g}° is past the critical angle of the layer or of the rock below it. "
                "Choose a smaller angle."
            )
        inside = np.arcsin(slowness * bed[0])
        upper, lower = (tuple(map(np.float64, rock)) for rock in (self.above, self.below))
        top = zoeppritz(upper, bed, self.angle)  # type: ignore[arg-type]
        base = zoeppritz(bed, lower, np.degrees(inside))  # type: ignore[arg-type]
        turn = np.exp(-1j * self.omega[1] * 2000 * thickness * np.cos(inside) / bed[0])
        waves = self.waves(self.window if times is None else times)
        found = np.empty((turn.size, waves.shape[1]))
        for start in range(0, turn.size, _BLOCK):
            part = slice(start, start + _BLOCK)
            # r₂ z at each frequency, as a running product: far quicker than an exponential each.
            echo = np.repeat(turn[part, None], self.omega.size, axis=1)
            echo[:, 0] = base[part]
            np.cumprod(echo, axis=1, out=echo)
            found[part] = ((top[part, None] + echo) / (1 + top[part, None] * echo) @ waves).real
        return found
