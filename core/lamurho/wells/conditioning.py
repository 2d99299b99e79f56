"""Mending logs. Every function returns new values and leaves its input alone."""

import numpy as np

from lamurho.data import Array
from lamurho.data.arrays import MAD_TO_SIGMA, bridged, runs

# A longer window is thinned to this many samples each side, which bounds time and memory.
_MOST_NEIGHBOURS = 50


def running_mean(depth: Array, values: Array, length: float) -> Array:
    """The mean of the valid samples within ``length`` / 2 of each depth; NaN stays NaN."""
    valid = np.isfinite(values)
    low, high = (
        np.searchsorted(depth, depth + side * length / 2 + 1e-9 * side) for side in (-1, 1)
    )
    sums, counts = (np.append(0, np.cumsum(x)) for x in (np.where(valid, values, 0), valid))
    return (sums[high] - sums[low]) / np.where(valid, counts[high] - counts[low], np.nan)


def sample_step(depth: Array) -> float:
    return float(np.median(np.diff(depth)))


def despiked(depth: Array, values: Array, length: float, threshold: float) -> Array:
    """A Hampel filter: samples over ``threshold`` deviations from the median of a running
    ``length`` become that median. Steps, and beds over half that length, are kept.
    """
    half = int(np.clip(round(length / 2 / sample_step(depth)), 1, depth.size))
    every = -(-half // _MOST_NEIGHBOURS)
    valid = np.flatnonzero(np.isfinite(values))
    offsets = half + every * np.arange(-(half // every), half // every + 1)
    windows = np.pad(values, half, constant_values=np.nan)[valid[:, None] + offsets]
    median = np.nanmedian(windows, axis=1)
    spread = MAD_TO_SIGMA * np.nanmedian(np.abs(windows - median[:, None]), axis=1)
    # A few samples can agree by chance, and then any wiggle beside them would be a spike.
    spiky = np.abs(values[valid] - median) > threshold * np.maximum(spread, np.median(spread))
    mended = values.copy()
    mended[valid[spiky]] = median[spiky]
    return mended


def gaps_filled(depth: Array, values: Array, longest: float) -> Array:
    """Straight lines across the gaps whose two edges are at most ``longest`` apart."""
    filled, lines = values.copy(), bridged(depth, values)
    for start, stop in runs(~np.isfinite(values)):
        if start and stop < depth.size and depth[stop] - depth[start - 1] <= longest:
            filled[start:stop] = lines[start:stop]
    return filled


def gaps_from_sonic(md: Array, vp: Array, log: Array) -> Array:
    """``log`` with its inner gaps filled by its own power law against the sonic.

    Shear tools fail in slow rock, so a straight bridge between the fast beds would be too fast.
    The log's departure from the law is carried in by inverse square distance: a short gap follows
    its own edges, and a long one a long stretch, so one bad reading at an edge cannot tilt it.
    """
    both = np.isfinite(vp * log)
    known = md[both]
    if known.size < 10:
        return log
    x, y = np.log(vp[both]), np.log(log[both])
    slope = np.mean((x - x.mean()) * (y - y.mean())) / (x.var() + 1e-6)
    law = y.mean() + slope * (np.log(vp) - x.mean())
    metre = np.rint(known - known[0]).astype(int)
    sums, counts = np.bincount(metre, y - law[both]), np.bincount(metre)
    kernel = 1 / (np.arange(1 - counts.size, counts.size) ** 2 + 1.0)
    misfit = np.convolve(sums, kernel, "valid") / np.convolve(counts, kernel, "valid")
    fill = np.exp(law + np.interp(md, known[0] + np.arange(misfit.size), misfit))
    return np.where(np.isfinite(log) | (md < known[0]) | (md > known[-1]), log, fill)
