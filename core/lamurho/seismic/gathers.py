"""Sums over gathers. Blocks are (inline, crossline, offset, sample), NaN where there is nothing."""

from collections.abc import Sequence

import numpy as np

from lamurho.data import Array

Range = tuple[float, float]


def without_mutes(block: Array) -> Array:
    """The block, in which the zeros that begin or end a trace have been made NaN."""
    if not block[..., [0, -1]].all():
        zero = block == 0
        block[np.logical_and.accumulate(zero, axis=-1)] = np.nan
        block[np.logical_and.accumulate(zero[..., ::-1], axis=-1)[..., ::-1]] = np.nan
    return block


def super_gathers(block: Array, reach: tuple[int, int], inner: tuple[slice, slice]) -> Array:
    """The ``inner`` gathers, each the mean of the live samples within ``reach`` bins of it.

    A bin without any trace stays empty, so the survey's outline does not grow.
    """
    live = np.isfinite(block)
    sums = [np.where(live, block, np.float32(0)), live.astype(np.float32)]
    for axis, (bins, part) in enumerate(zip(reach, inner, strict=True)):
        for which, values in enumerate(sums):
            values = values.swapaxes(0, axis)
            total = values[part].copy()
            for move in (*range(-bins, 0), *range(1, bins + 1)):
                low, high = max(part.start + move, 0), min(part.stop + move, len(values))
                if high > low:
                    total[low - move - part.start : high - move - part.start] += values[low:high]
            sums[which] = total.swapaxes(0, axis)
    present = live[inner].any(axis=(-1, -2), keepdims=True)
    return _ratio(sums[0], sums[1], present & (sums[1] > 0))


def cell_edges(offsets: Array) -> Array:
    """Each trace stands for the offsets from halfway to one neighbour to halfway to the other."""
    middles = (offsets[1:] + offsets[:-1]) / 2
    edges = np.concatenate(
        [[2 * offsets[0] - middles[0]], middles, [2 * offsets[-1] - middles[-1]]]
    )
    return np.maximum(edges, 0) if offsets[0] >= 0 else edges


def cells(offsets: Array) -> tuple[Array, Array]:
    """The least and greatest size of offset that each trace stands for.

    Each side of a split spread is taken alone, so no trace stands for the gap between them.
    """
    behind = int((offsets < 0).sum())
    sides = np.split(offsets, [behind]) if 1 < behind < offsets.size - 1 else [offsets]
    least, most = [], []
    for side in sides:
        edges = np.minimum(cell_edges(side), 0) if side[-1] < 0 else cell_edges(side)
        first, second = np.abs(edges[:-1]), np.abs(edges[1:])
        least.append(np.where(edges[:-1] * edges[1:] < 0, 0, np.minimum(first, second)))
        most.append(np.maximum(first, second))
    return np.concatenate(least), np.concatenate(most)


def side_weights(offsets: Array) -> Array:
    """Offsets on one side only count for twice those on both, so as not to be outvoted."""
    (least, most), sizes = cells(offsets), np.abs(offsets)[:, None]
    opposite = (offsets[:, None] < 0) != (offsets < 0)
    weights = np.where((opposite & (sizes >= least) & (sizes < most)).any(axis=1), 0.5, 1.0)
    return weights / np.median(weights)


def overlap(low: Array, high: Array, limits: Range) -> Array:
    """The degrees of a range that traces cover, each from ``low`` to ``high``."""
    return np.maximum(np.minimum(high, limits[1]) - np.maximum(low, limits[0]), 0)


def weighted_means(block: Array, weights: Sequence[Array], least: Sequence[float]) -> Array:
    """For each set of weights (..., offset, sample), the mean of the live samples.

    It is NaN where their weights add up to less than ``least``.
    """
    live = np.isfinite(block)
    whole = bool(live.all())
    values = block if whole else np.where(live, block, np.float32(0))
    means = np.empty((*block.shape[:2], len(weights), block.shape[-1]), np.float32)
    for index, (weight, enough) in enumerate(zip(weights, least, strict=True)):
        used = np.flatnonzero(weight.any(axis=-1).reshape(-1, weight.shape[-2]).any(axis=0))
        part = (..., slice(used[0], used[-1] + 1) if used.size else slice(0), slice(None))
        weight = weight[part].astype(np.float32)
        total = np.einsum("...ot,...ot->...t", values[part], weight)
        fold = weight.sum(-2) if whole else np.einsum("...ot,...ot->...t", live[part], weight)
        means[:, :, index] = _ratio(total, fold, fold >= max(enough, 1e-6))
    return means


def _ratio(total: Array, fold: Array, where: Array) -> Array:
    return np.divide(total, fold, out=np.full(total.shape, np.nan, np.float32), where=where)
