"""Intercept and gradient, fitted as they are read."""

import functools
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
from scipy import ndimage

from lamurho.avo.attributes import fit_terms
from lamurho.data import Array, Axis, Survey
from lamurho.data.volume import ALL
from lamurho.seismic.balancing import filtered
from lamurho.seismic.stacks import AngleStacks

# Coarsely stored amplitudes are often zero, but not for so many samples on end.
_MUTE_SAMPLES = 9
_MOST_SAMPLES = 8_000_000


class Prestack(Protocol):
    """Angle gathers: `read` gives (inline, crossline, angle, sample), NaN where muted."""

    @property
    def survey(self) -> Survey: ...

    @property
    def time(self) -> Axis: ...

    @property
    def angles(self) -> Any: ...

    def read(self, inlines: slice = ALL, xlines: slice = ALL, samples: slice = ALL) -> Array: ...


@dataclass(frozen=True, eq=False)
class AngleFit:
    """The ``chosen`` angles of a source, each through its row of ``filters``, and their fit."""

    source: AngleStacks | Prestack
    chosen: tuple[int, ...]
    filters: Array
    terms: int = 2
    robust: bool = False

    @property
    def angles(self) -> list[float]:
        return [float(self.source.angles[index]) for index in self.chosen]

    def amplitudes(self, inlines: slice, xlines: slice, samples: slice = ALL) -> Array:
        """Balanced, as (angle, inline, crossline, sample)."""
        time, half = self.source.time, self.filters.shape[1] // 2 + _MUTE_SAMPLES
        wanted = np.arange(time.count)[samples]
        start = max(wanted.min(initial=time.count - 1) - half, 0)
        wide = slice(start, wanted.max(initial=start) + half + 1)
        if isinstance(self.source, AngleStacks):
            block = _without_mutes(self.source.read(inlines, xlines, time.cut(wide)))
        else:
            block = np.moveaxis(self.source.read(inlines, xlines, wide), 2, 0)
        block = block if len(block) == len(self.chosen) else block[list(self.chosen)]
        block = filtered(block, self.filters)
        return block if samples == ALL else block[..., wanted - start]

    def read(self, inlines: slice, xlines: slice, samples: slice = ALL) -> Array:
        """Rows of the terms and the error. Layers of one block share it: do not change it."""
        counts = (*self.source.survey.shape, self.source.time.count)
        parts = zip(counts, (inlines, xlines, samples), strict=True)
        wanted = [range(count)[part] for count, part in parts]
        ways = [slice(None, None, 1 if indices.step > 0 else -1) for indices in wanted]
        return _fitted(self, *(r[way] for r, way in zip(wanted, ways, strict=True)))[:, *ways]


def _slice(indices: range) -> slice:
    return slice(indices.start, indices.stop, indices.step)


@functools.lru_cache(maxsize=3)
def _fitted(fit: AngleFit, inlines: range, xlines: range, samples: range) -> Array:
    found = np.empty((fit.terms + 1, len(inlines), len(xlines), len(samples)), np.float32)
    times = ALL if samples == range(fit.source.time.count) else _slice(samples)
    line = len(fit.source.angles) * len(xlines) * (len(samples) + fit.filters.shape[1])
    step = max(_MOST_SAMPLES // max(line, 1), 1)
    for start in range(0, len(inlines) if found.size else 0, step):
        values = fit.amplitudes(_slice(inlines[start : start + step]), _slice(xlines), times)
        found[:, start : start + step] = fit_terms(values, fit.angles, fit.terms, fit.robust)
    return found


def _without_mutes(block: Array) -> Array:
    """Stacks mark a mute with zeros. Where all of them are silent, that is the amplitude."""
    zero = block == 0
    if (zero[..., 1:] & zero[..., :-1]).any():
        zero = ndimage.minimum_filter1d(zero, _MUTE_SAMPLES)
        zero = ndimage.maximum_filter1d(zero, _MUTE_SAMPLES)
        block[zero & ~zero.all(axis=0)] = np.nan
    return block


@dataclass(frozen=True, eq=False)
class TermVolume:
    """One ``row`` of a fit."""

    fit: AngleFit
    row: int

    @property
    def survey(self) -> Survey:
        return self.fit.source.survey

    @property
    def time(self) -> Axis:
        return self.fit.source.time

    def read(self, inlines: slice = ALL, xlines: slice = ALL, samples: slice = ALL) -> Array:
        return self.fit.read(inlines, xlines, samples)[self.row].copy()
