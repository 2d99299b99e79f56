"""Time shifts between the traces of gathers (..., offset, sample): measured, and taken out.

Traces are compared by the size of their correlation, whatever its sign. An event whose polarity
reverses with angle is then in line already, and is not moved by half a cycle.
"""

import math

import numpy as np

from lamurho.data import Array

#: Moveout worth a word: a quarter of a cycle at 30 Hz.
NOTABLE_MS = 8.0
_LEAST_CORRELATION = 0.7
_TAPS, _FRACTIONS = np.arange(-3, 5), 64
_DISTANCES = np.linspace(0, 1, _FRACTIONS + 1) - _TAPS[:, None]
_LANCZOS = np.sinc(_DISTANCES) * np.sinc(_DISTANCES / 4)
_LANCZOS = (_LANCZOS / _LANCZOS.sum(axis=0)).astype(np.float32)
_SURVEY_WINDOW_MS, _SURVEY_SHIFT_MS, _ALIKE_MS = 200.0, 24.0, 4.0


def delays(traces: Array, pilots: Array, hop: int, most: float) -> tuple[Array, Array, Array]:
    """How many samples traces lag their pilots, where that is sure, and the pilots' energy.

    Hann window n is two ``hop`` long and centred on sample n hop.
    A best match beyond ``most`` samples is not sure.
    """
    count, reach = traces.shape[-1], math.ceil(most) + 1
    hops, lead = -(-count // hop), [(0, 0)] * (traces.ndim - 1)
    padded = np.pad(np.nan_to_num(traces), [*lead, (reach, reach + hops * hop - count)])
    pilots = np.pad(np.nan_to_num(pilots), [*lead, (0, hops * hop - count)])

    rise = np.sin(np.pi / 2 * np.arange(hop) / hop) ** 2
    tapers = np.column_stack([rise, 1 - rise]).astype(np.float32)

    def windowed(first: Array, second: Array) -> Array:
        product = first * second
        halves = (product.reshape(-1, hop) @ tapers).reshape(*product.shape[:-1], hops, 2)
        sums = np.zeros((*product.shape[:-1], hops + 1))
        sums[..., 1:] = halves[..., 0]
        sums[..., :-1] += halves[..., 1]
        return sums

    energy, scores = windowed(pilots, pilots), []
    for start in range(2 * reach + 1):
        moved = padded[..., start : start + hops * hop]
        scores.append(windowed(moved, pilots) / np.sqrt(windowed(moved, moved) * energy + 1e-200))
    score = np.stack(scores)
    # Each turning point is refined by a parabola first: a true peak may fall between samples.
    before, at, after = score[:-2], score[1:-1], score[2:]
    turning = (at * (at - before) >= 0) & (at * (at - after) > 0)
    fraction = (before - after) / np.where(turning, 2 * (before - 2 * at + after), np.inf)
    height = np.where(turning, np.abs(at - (before - after) * fraction / 4), 0)
    best = height.argmax(axis=0)[None]
    lag = best[0] + 1 - reach + np.take_along_axis(fraction, best, 0)[0]
    peak = height.max(axis=0)
    sure = (peak >= _LEAST_CORRELATION) & (peak >= np.abs(score[[0, -1]]).max(axis=0))
    return lag, sure & (np.abs(lag) <= most), energy


def trimmed(block: Array, nearness: Array, dt_ms: float, window_ms: float, most_ms: float) -> Array:
    """Gathers with each trace moved, window by window, onto the stack of the nearest third.

    ``nearness`` is each trace's offset or angle. A window without a sure match is not moved.
    """
    live, count = np.isfinite(block), block.shape[-1]
    order = np.argsort(np.abs(nearness), kind="stable")
    values, present = np.where(live, block, np.float32(0)), np.take(live.any(axis=-1), order, -1)
    near = np.empty(present.shape, np.float32)
    near[..., order] = present.cumsum(-1) <= np.ceil(present.sum(-1, keepdims=True) / 3)
    pilot = np.einsum("...ot,...o->...t", values, near)[..., None, :]
    hop = max(round(window_ms / dt_ms / 2), 2)
    lag, sure, energy = delays(values, pilot, hop, most_ms / dt_ms)
    # A window that holds only the tail of an event must not move the event.
    energy = (energy / (energy.max(axis=-1, keepdims=True) + 1e-200) + 1e-12).astype(np.float32)
    lag, sure = lag.astype(np.float32) * sure * energy, sure * energy
    window, past = np.divmod(np.arange(count), hop)
    share = (past / hop).astype(np.float32)

    def between(at_windows: Array) -> Array:
        return at_windows[..., window] * (1 - share) + at_windows[..., window + 1] * share

    # A sure window holds its shift over its middle half, and fades towards an unsure one.
    shift = between(lag) / np.maximum(between(sure), between(energy) / 2)
    whole, margin = np.floor(shift), math.ceil(most_ms / dt_ms) + 5
    fraction = np.rint((shift - whole) * _FRACTIONS).astype(np.intp)
    padded = np.pad(values, [*[(0, 0)] * (block.ndim - 1), (margin, margin)])
    starts = np.arange(0, padded.size, padded.shape[-1]).reshape(*block.shape[:-1], 1)
    index = starts + np.arange(count) + whole.astype(np.intp) + margin + _TAPS[0]
    moved, flat = np.zeros(block.shape, np.float32), padded.ravel()
    for tap, weights in enumerate(_LANCZOS):
        moved += flat[tap:].take(index) * weights.take(fraction)
    return np.where(live, moved, np.float32(np.nan))


def residual_moveout(gathers: Array, nearness: Array, dt_ms: float) -> tuple[float, float]:
    """How much later (ms) events are on the farthest trace than the nearest, and its error.

    It is the sum of the median delays between neighbouring traces, which stay alike even where
    the moveout is many cycles. Without enough sure windows it is NaN.
    """
    side = nearness >= 0 if (nearness >= 0).sum() >= (nearness <= 0).sum() else nearness <= 0
    gathers = gathers[..., np.flatnonzero(side)[np.argsort(np.abs(nearness[side]))], :]
    if gathers.shape[-2] < 2:
        return math.nan, math.nan
    far, near = gathers[..., 1:, :], gathers[..., :-1, :]
    hop = max(round(_SURVEY_WINDOW_MS / dt_ms / 2), 2)
    lag, sure, _ = delays(far, near, hop, _SURVEY_SHIFT_MS / dt_ms)
    # Noise matches by chance now and then, but not alike on three pairs in a row.
    if far.shape[-2] >= 3:
        alike = (
            sure[..., 1:, :]
            & sure[..., :-1, :]
            & (np.abs(np.diff(lag, axis=-2)) * dt_ms < _ALIKE_MS)
        )
        runs = alike[..., 1:, :] & alike[..., :-1, :]
        sure = np.zeros_like(sure)
        for start in range(3):
            sure[..., start : start + runs.shape[-2], :] |= runs
    steps, variance = [], 0.0
    for pair in range(far.shape[-2]):
        if (found := lag[..., pair, :][sure[..., pair, :]]).size >= 3:
            steps.append(middle := np.median(found))
            # The variance of a median, from the median absolute deviation.
            variance += (1.86 * np.median(np.abs(found - middle))) ** 2 / found.size
    total, pairs = (
        float(sum(steps)) * dt_ms,
        np.isfinite(far * near).any(-1).reshape(-1, far.shape[-2]),
    )
    # A few pairs can show that gathers are bent, but not that they are flat.
    if 2 * len(steps) <= pairs.any(axis=0).sum() and abs(total) <= NOTABLE_MS:
        return math.nan, math.nan
    return total, math.sqrt(variance) * dt_ms
