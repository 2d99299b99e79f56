"""Time shifts: between a synthetic and the seismic, and between stacks."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import fft, ndimage

from lamurho.data import Array, Wavelet
from lamurho.data.arrays import hat_functions
from lamurho.seismic.filters import analytic, edge_taper
from lamurho.tie.noise import independent_samples, power
from lamurho.tie.site import Match
from lamurho.tie.wavelets import convolve

_LAG_STEP_MS = 0.25
_PIN_SPACING_MS = 60.0
# The velocity change expected between two pins, and the most that is allowed.
_USUAL_STRAIN, MOST_STRAIN = 0.025, 0.07
# Smaller delays between stacks are within what a change of phase or of AVO can mimic.
_SMALLEST_DELAY_MS = 1.5
_DELAY_BLOCKS = 8
# A wavelet's autocorrelation has died away by this lag. What is left is chance.
_MEMORY_MS = 100.0


def synthetics(match: Match, wavelets: Sequence[Wavelet]) -> Array:
    pairs = zip(match.reflectivity, wavelets, strict=True)
    return np.array([convolve(series, wavelet, match.time.step) for series, wavelet in pairs])


def freedom(match: Match) -> float:
    """A cautious count of one stack's independent samples: about half of `independent_count`.

    It weighs the fit against the many small choices, pins and nearby traces, that overfit easily.
    """
    return independent_samples(power([match.seismic[0, match.used]]), int(match.used.sum()))


def independent_count(match: Match) -> float:
    """How many independent samples a stack has in the tie window (Bartlett's n / Σρ²)."""
    memory = max(round(_MEMORY_MS / match.time.step), 2)
    around = match.seismic[:, ndimage.maximum_filter1d(match.used, 2 * memory + 1)]
    spectrum = power([around / (around.std(axis=1, keepdims=True) + 1e-300)])
    lagged = fft.irfft(spectrum)[:memory]
    squares = (lagged[1:] / (lagged[0] + 1e-300)) ** 2 * np.linspace(1, 0, lagged.size)[1:]
    return float(match.used.sum() / (1 + 2 * squares.sum()))


def _lagged(moving: Array, fixed: Array, dt_ms: float, lags: Array) -> Array:
    """Σ fixed(t) conj(moving(t − lag)) along the last axis, at fractional lags."""
    size = fft.next_fast_len(2 * fixed.shape[-1])
    return _at_lags(fft.fft(fixed, size) * fft.fft(moving, size).conj(), dt_ms, lags)


def _at_lags(cross: Array, dt_ms: float, lags: Array) -> Array:
    size = cross.shape[-1]
    fine = round(dt_ms / _LAG_STEP_MS) or 1
    spread = np.zeros((*cross.shape[:-1], size * fine), complex)
    spread[..., np.rint(fft.fftfreq(size) * size).astype(int)] = cross
    return fft.ifft(spread)[..., np.rint(lags / dt_ms * fine).astype(int)] * fine


@dataclass(frozen=True, eq=False)
class Scan:
    """Complex correlation (stack, lag) of the synthetic, moved down by each lag, with the seismic.

    The real part is the ordinary correlation. The modulus is the best that any phase rotation
    reaches, and the angle is that rotation.
    """

    lags: Array
    correlation: Array
    freedom: float

    @classmethod
    def of(cls, match: Match, wavelets: Sequence[Wavelet], reach_ms: float) -> "Scan":
        step = match.time.step
        reach_ms = min(reach_ms, step * (match.time.count - 1))
        lags = _LAG_STEP_MS * np.arange(-(reach := int(reach_ms / _LAG_STEP_MS)), reach + 1)
        synthetic = analytic(synthetics(match, wavelets)) * match.used
        seismic = analytic(match.seismic)
        energy = _lagged(match.used.astype(float), np.abs(seismic) ** 2, step, lags).real
        # The floor stops a lag that leaves little seismic to compare from looking good.
        energy = np.maximum(energy, 0.3 * energy.max(axis=1, keepdims=True))
        norm = np.sqrt(energy * np.sum(np.abs(synthetic) ** 2, axis=1, keepdims=True)) + 1e-300
        return cls(lags, _lagged(synthetic, seismic, step, lags) / norm, freedom(match))

    def fit(self, free_phase: bool) -> Array:
        """The mean correlation of the stacks at each lag."""
        return (np.abs(self.correlation) if free_phase else self.correlation.real).mean(axis=0)

    def best(self, free_phase: bool, expected_ms: float = 0.0, spread_ms: float = np.inf) -> float:
        """The likeliest lag, given a Gaussian belief about it."""
        fit = np.clip(self.fit(free_phase), -0.999, 0.999)
        evidence = -np.sign(fit) * self.freedom / 2 * np.log(1 - fit**2)
        return float(
            self.lags[np.argmax(evidence - ((self.lags - expected_ms) / spread_ms) ** 2 / 2)]
        )


def gentle_stretch(match: Match, wavelets: Sequence[Wavelet]) -> tuple[Array, Array]:
    """Times, and the moves (ms) there that fit the synthetic to the seismic.

    Gauss-Newton steps weigh the fit against the velocity change, so that a tie that needs no
    stretch gets none, and no interval's velocity changes by more than `MOST_STRAIN`.
    """
    time, used = match.time.values, match.used
    top, base = time[used][[0, -1]]
    knots = np.linspace(top, base, max(round((base - top) / _PIN_SPACING_MS), 1) + 1)
    basis, spacing = hat_functions(time, knots), knots[1] - knots[0]
    strain = np.diff(np.eye(knots.size), axis=0) / spacing
    # Resampled finely, the seismic can be read at any moved time by straight lines.
    fine = fft.irfft(fft.rfft(match.seismic), 8 * time.size) * 8
    fine_time = time[0] + match.time.step / 8 * np.arange(fine.shape[1])
    fine /= np.std(match.seismic[:, used], axis=1, keepdims=True) + 1e-300
    fine_slope = np.gradient(fine, fine_time, axis=1)
    synthetic = synthetics(match, wavelets)[:, used]
    synthetic /= np.linalg.norm(synthetic, axis=1, keepdims=True) + 1e-300
    moves, count = np.zeros(knots.size), freedom(match)
    for _ in range(12):
        moved = (time + basis @ moves)[used]
        seismic, slope = (
            np.array([np.interp(moved, fine_time, x) for x in y]) for y in (fine, fine_slope)
        )
        residual = seismic - synthetic * np.sum(seismic * synthetic, axis=1, keepdims=True)
        jacobian = (slope[..., None] * basis[used]).reshape(-1, knots.size)
        # The stacks share the logs' errors, so together they count as one trace.
        weight = count / max(np.sum(residual**2), 1e-4 * residual.size)
        stiffness = strain.T @ strain / _USUAL_STRAIN**2
        gradient = weight * jacobian.T @ residual.ravel() + stiffness @ moves
        moves -= np.linalg.lstsq(weight * jacobian.T @ jacobian + stiffness, gradient)[0]
        limited = (
            np.append(0, np.cumsum(np.clip(strain @ moves, -MOST_STRAIN, MOST_STRAIN))) * spacing
        )
        moves = limited + np.mean(moves - limited)
    return knots, moves


def stack_delays(traces: Array, dt_ms: float, reach_ms: float = 16.0) -> Array:
    """How late (ms) each stack is against the first, from traces (stack, trace, sample).

    Neighbouring stacks are compared by the envelope of their cross-correlation, which a
    difference in phase does not move. Over a few events AVO alone can mimic a delay, so its
    standard error is found too, by leaving out each part of the window in turn.
    """
    lags = np.arange(-reach_ms, reach_ms + _LAG_STEP_MS, _LAG_STEP_MS)
    count = traces.shape[-1]
    size = fft.next_fast_len(2 * count)
    signals = analytic(np.nan_to_num(traces))
    earlier, later = fft.fft(signals[:-1], size).conj(), signals[1:]
    blocks = np.arange(count) * _DELAY_BLOCKS // count == np.arange(_DELAY_BLOCKS)[:, None]
    # The ends are left out, so that every lag has samples to compare.
    margin = min(int(np.ceil(reach_ms / dt_ms)), count // 4)
    weights = blocks * np.pad(edge_taper(count - 2 * margin, 0.2), margin)
    cross = [np.sum(fft.fft(later * weight, size) * earlier, axis=1) for weight in weights]
    parts = _at_lags(np.array(cross), dt_ms, lags)
    # Each lag is scaled by the energy that it brings into the window, or strong events would pull.
    strength = np.sum(np.abs(signals) ** 2, axis=1)
    energy = _lagged(strength[:-1], weights[:, None], dt_ms, lags).real
    whole, partial = (
        np.abs(parts.sum(axis=0) - left_out * parts) ** 2
        / (np.abs(energy.sum(axis=0) - left_out * energy) + 1e-300)
        for left_out in (0, 1)
    )
    steps = lags[whole[0].argmax(axis=1)]
    alike = whole[0].max(axis=1) > 0.5**2 * strength[1:] @ weights.sum(axis=0)
    alike &= np.abs(steps) < reach_ms
    delays = np.cumsum(steps * alike)
    without = np.cumsum(lags[partial.argmax(axis=2)] * alike, axis=1)
    error = np.sqrt((_DELAY_BLOCKS - 1) * without.var(axis=0))
    # Below √2 standard errors, zero is expected to lie nearer the truth than the estimate does.
    sure = np.abs(delays) >= np.maximum(_SMALLEST_DELAY_MS, np.sqrt(2) * error)
    return np.append(0, np.where(sure, delays, 0.0))


def fitted_gains(matches: Sequence[Match], wavelets: Sequence[Wavelet]) -> Array:
    """What each stack's wavelet must be multiplied by to fit the wells best. One is right."""
    made = np.hstack([synthetics(match, wavelets)[:, match.used] for match in matches])
    seen = np.hstack([match.seismic[:, match.used] for match in matches])
    return np.sum(made * seen, axis=1) / (np.sum(made**2, axis=1) + 1e-300)
