"""Velocities against two-way time, and the angles of incidence that they give to offsets."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import ndimage

from lamurho.data import Array, Axis
from lamurho.errors import InputError

Rays = Literal["walden", "straight"]
SLOWEST, FASTEST = 300.0, 9000.0
_STEP_MS = 4.0


@dataclass(frozen=True, eq=False)
class Velocities:
    """Interval and RMS velocity (m/s) and depth (m) at the times ``twt`` (ms), on the last axis."""

    twt: Array
    interval: Array
    rms: Array
    depth: Array

    @classmethod
    def of_layers(
        cls, bases: Array, layers: Array, time: Axis, smoothing_ms: float
    ) -> "Velocities":
        """From the velocities of layers that end at the times ``bases``; the last goes on down.

        Vrms² = Σ v² Δt / t and z = Σ v Δt / 2. The interval velocity is averaged over
        ``smoothing_ms``, or every thin bed would send a wavelet's lobes to different angles.
        """
        twt = np.maximum(time.values, 1e-3)
        tops = np.append(0.0, bases[:-1])

        def integral(values: Array, at: Array) -> Array:
            above = np.cumsum(values * (bases - tops), axis=-1) - values * (bases - tops)
            index = np.minimum(np.searchsorted(bases, at), bases.size - 1)
            return above[..., index] + values[..., index] * (at - tops[index])

        half = max(smoothing_ms, 1e-3) / 2
        low, high = np.maximum(twt - half, 0), twt + half
        interval = (integral(layers, high) - integral(layers, low)) / (high - low)
        return cls(
            twt, interval, np.sqrt(integral(layers**2, twt) / twt), integral(layers, twt) / 2000
        )

    def angles(self, offsets: Array, rays: Rays = "walden") -> Array:
        """Angles of incidence (degrees), as (..., offset, time). 90 stands for no reflection.

        Straight rays: tan θ = x / 2z. Walden (1991), for flat layers and hyperbolic moveout:
        sin θ = x Vint / (Vrms² tx), where tx² = t0² + x² / Vrms².
        """
        x = np.abs(offsets)[:, None]
        if rays == "straight":
            return np.degrees(np.arctan2(x, 2 * self.depth[..., None, :]))
        interval, rms = self.interval[..., None, :], self.rms[..., None, :]
        sine = x * interval / (rms**2 * np.hypot(self.twt / 1000, x / rms))
        return np.degrees(np.arcsin(np.minimum(sine, 1.0)))


def dix(twt: Array, rms: Array, source: str) -> Array:
    """The velocity of the layer above each time: v² = Δ(Vrms² t) / Δt (Dix 1955)."""
    squared = np.diff(rms**2 * twt, prepend=0.0) / np.diff(twt, prepend=0.0)
    if (wrong := (squared < SLOWEST**2) | (squared > FASTEST**2)).any():
        *trace, index = np.argwhere(wrong)[0]
        above, below = rms[(*trace, max(index - 1, 0))], rms[(*trace, index)]
        raise InputError(
            f"The RMS velocity of {source} goes from {above:.0f} m/s at "
            f"{twt[index - 1] if index else 0:g} ms to {below:.0f} m/s at {twt[index]:g} ms, which "
            "no rock between them could cause (Dix). Mend or smooth those picks, or say that "
            "these are interval velocities."
        )
    return np.sqrt(squared)


def layered(twt: Array, values: Array, kind: str, source: str) -> tuple[Array, Array]:
    """The bases and velocities of layers, from RMS picks or from points on an interval curve."""
    if (wrong := ~((values >= SLOWEST) & (values <= FASTEST))).any():
        raise InputError(
            f"A velocity of {source} is {values[wrong][0]:g} m/s, outside {SLOWEST:g}-{FASTEST:g}. "
            "Check that these are velocities, and their unit."
        )
    if (np.diff(twt) <= 0).any() or twt[-1] <= 0:
        raise InputError(f"The times of {source} must increase from zero. Give one function.")
    if kind == "rms":
        return twt[twt > 0], dix(twt[twt > 0], values[..., twt > 0], source)
    bases = np.arange(_STEP_MS, twt[-1] + 2.5 * _STEP_MS, _STEP_MS)
    place = np.interp(bases - _STEP_MS / 2, twt, np.arange(twt.size))
    before = place.astype(int)
    after = np.minimum(before + 1, twt.size - 1)
    return bases, values[..., before] + (values[..., after] - values[..., before]) * (
        place - before
    )


def critical_angles(vp: Array, step_ms: float, over_ms: float = 12.0) -> Array:
    """At each sample, asin(V above / V below) in degrees, or 90, for beds ``over_ms`` thick."""
    count = max(round(over_ms / step_ms), 1)
    mean = ndimage.convolve1d(vp, np.full(count, 1 / count), mode="nearest")
    apart = count + 1  # the sample between the beds may hold some of each
    ratio = np.append(mean[:-apart] / mean[apart:], np.ones(apart))[: vp.size]
    return np.degrees(np.arcsin(np.minimum(np.nan_to_num(ratio, nan=1.0), 1.0)))
