"""The trace of one bed between two half-spaces, for many cells at once. Times are in ms."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from lamurho.avo.reflectivity import Layer
from lamurho.avo.wedge import period_ms
from lamurho.data import Array, Wavelet
from lamurho.errors import InputError

Rock = tuple[float, float, float]
# The share of its peak below which a wavelet, or its spectrum, counts as nothing.
_FAINT = 1e-5
_ECHOES = 5
_BLOCK = 1024


@dataclass(frozen=True, eq=False)
class ThinBed:
    """A plane wave that meets the bed's top at time zero, at ``angle`` degrees.

    The PP response is the exact elastic one (Kennett 1983), with transmission, and every multiple
    and conversion inside the bed. Delays are phases, so they are not rounded to a sample.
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
        cls, above: Rock, below: Rock, angle: float, wavelet: Wavelet, twt: tuple[float, float]
    ) -> "ThinBed":
        """``twt`` are the longest two-way times of P and of S through the bed.

        The window reaches ¾ of a period beyond the top, and beyond the latest base.
        """
        amplitudes, period = wavelet.amplitudes, period_ms(wavelet)
        centre = np.average(wavelet.times, weights=amplitudes**2)
        length = twt[0] + 1.5 * period
        window = centre - 0.75 * period + np.linspace(0, length, int(8 * length / period) + 1)
        held = wavelet.times[np.abs(amplitudes) > _FAINT * np.abs(amplitudes).max()]
        repeat = np.ptp(held) + length + _ECHOES * twt[1]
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
        vertical, vectors = _plane_waves(bed, slowness)
        upper, lower = (
            np.tensordot(np.linalg.inv(_plane_waves(rock, slowness)[1]), vectors, 1)
            for rock in (self.above, self.below)
        )
        # Nothing comes up from below, which gives the base's matrix of reflection coefficients.
        base = -_product(_adjugate(lower[2:, 2:]), lower[2:, :2]) / _determinant(lower[2:, 2:])
        # No S comes down from above, so by Cramer's rule R is a ratio of two determinants.
        terms = np.array([_terms(upper[[row, 1]], base) for row in (2, 0)]).transpose(2, 0, 1)
        p, s = np.exp(-1j * self.omega[1] * 1000 * thickness * vertical)
        turns = np.column_stack([p**0, p * p, p * s, s * s, (p * s) ** 2])
        waves = self.waves(self.window if times is None else times)
        found = np.empty((len(turns), waves.shape[1]))
        for start in range(0, len(turns), _BLOCK):
            part = slice(start, start + _BLOCK)
            # Each frequency's delays are the last one's turned once more: far quicker than exp.
            delayed, turn = terms[part].T.astype(complex, order="C"), turns[part].T[:, None].copy()
            spectra = np.empty((self.omega.size, delayed.shape[-1]), complex)
            for spectrum in spectra:
                numerator, denominator = delayed.sum(axis=0)
                spectrum[:] = numerator / denominator
                delayed *= turn
            found[part] = (spectra.T @ waves).real
        return found


def _plane_waves(rock: Any, p: float) -> tuple[Array, Array]:
    """The vertical slownesses of P and S, and the waves with horizontal slowness ``p``.

    Rows are the displacements and tractions along x and z. Columns are P and S going down, then up.
    """
    vp, vs, rho = rock
    qp, qs = (np.sqrt(1 / speed**2 - p**2) for speed in (vp, vs))
    along, shear = p + 0 * qp, 2 * rho * vs**2 * p
    normal = rho - shear * p
    columns = [
        wave
        for way in (1, -1)
        for wave in (
            (along, way * qp, way * shear * qp, normal),
            (way * qs, -along, normal, -way * shear * qs),
        )
    ]
    return np.array([qp, qs]), np.array(columns).swapaxes(0, 1)


def _determinant(m: Array) -> Array:
    return m[0, 0] * m[1, 1] - m[0, 1] * m[1, 0]


def _adjugate(m: Array) -> Array:
    return np.array([[m[1, 1], -m[0, 1]], [-m[1, 0], m[0, 0]]])


def _product(first: Array, second: Array) -> Array:
    return np.einsum("ij...,jk...->ik...", first, second)


def _terms(rows: Array, base: Array) -> Array:
    """det(D + U E base E) as the factors of 1, p², p s, s² and p² s², where E = diag(p, s)."""
    down, up = rows[:, :2], rows[:, 2:]
    mixed = _product(_adjugate(down), up).swapaxes(0, 1) * base
    both = _determinant(up) * _determinant(base)
    return np.array([_determinant(down), mixed[0, 0], mixed[0, 1] + mixed[1, 0], mixed[1, 1], both])
