"""What an inversion's result explains of its stacks, computed on read."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import fft

from lamurho.avo.reflectivity import reflectivity
from lamurho.data import Array, Axis, Survey, Volume, Wavelet
from lamurho.data.volume import ALL
from lamurho.inversion.engine import ONE_STACK
from lamurho.inversion.projection import rock_of
from lamurho.project import EeiInversion, Inversion
from lamurho.rockphysics.elastic import PROPERTIES
from lamurho.seismic.alignment import AlignedVolume
from lamurho.tie.wavelets import sampled_at

# A synthetic is blank where more of its wavelet's energy than this falls outside the result.
_MOST_UNSEEN = 0.01
# Zoeppritz makes some twenty copies of its input, so it takes this many samples at a time.
_BATCH_SAMPLES = 2**16


def synthetic(rocks: Array, wavelet: Wavelet, angle: float, dt_ms: float) -> Array:
    """(trace, sample) from ln Zp, ln Zs and ln ρ as (property, trace, sample), by Zoeppritz.

    Near the ends of the rocks it is NaN: the seismic there holds reflections from beyond them.
    """
    half, count = int(np.abs(wavelet.times).max() / dt_ms) + 1, rocks.shape[-1]
    # Reflections lie halfway between samples.
    pulse = sampled_at(wavelet, dt_ms * (np.arange(-half, half) + 0.5), dt_ms).astype(np.float32)
    size = fft.next_fast_len(count + 2 * half, real=True)

    def spread(series: Array, kernel: Array) -> Array:
        whole = fft.irfft(fft.rfft(series, size) * fft.rfft(kernel, size), size)
        return whole[:, half - 1 : half - 1 + count]

    traces, batch = np.empty(rocks.shape[1:], np.float32), max(_BATCH_SAMPLES // count, 1)
    for part in (slice(start, start + batch) for start in range(0, len(traces), batch)):
        with np.errstate(invalid="ignore"):
            series = reflectivity(rocks[:, part], angle)
        known = np.isfinite(series)
        seen = spread(known.astype(np.float32), pulse**2 / np.sum(pulse**2))
        made = spread(np.where(known, series, 0), pulse)
        traces[part] = np.where(seen > 1 - _MOST_UNSEEN, made, np.nan)
    return traces


def misfit(seismic: Array, residual: Array, axis: int | tuple[int, ...] = -1) -> Array:
    """Residual energy over seismic energy, where both are known. NaN where nothing is."""
    known = np.isfinite(residual)
    left, whole = (np.sum(x**2, axis, float, where=known) for x in (residual, seismic))
    return left / np.where(whole > 0, whole, np.nan)


def seismic_of(inversion: Inversion, stack: int) -> Volume:
    """One of the inversion's stacks on the grid of its result."""
    grid = inversion.volumes["zp"]
    return AlignedVolume(inversion.stacks[stack].volume, grid.survey, grid.time)


def explained(
    inversion: Inversion, stacks: Sequence[int], inlines: slice, xlines: slice
) -> tuple[Array, Array]:
    """Seismic and synthetic, each as (stack, inline, crossline, sample)."""
    problem, rocks = inversion.problem, _rocks(inversion, inlines, xlines)
    seismic = np.stack([seismic_of(inversion, n).read(inlines, xlines) for n in stacks])
    step = problem.window.step
    made = [synthetic(rocks, problem.wavelets[n], problem.angles[n], step) for n in stacks]
    return seismic, np.reshape(made, seismic.shape)


def _rocks(inversion: Inversion, inlines: slice, xlines: slice) -> Array:
    """ln Zp, ln Zs and ln ρ as (property, trace, sample)."""
    if isinstance(inversion, EeiInversion):
        eei = inversion.stored["zp"].read(inlines, xlines)
        return rock_of(np.log(eei).reshape(-1, eei.shape[-1]))
    names = PROPERTIES if "zs" in inversion.stored else ONE_STACK
    blocks = [inversion.stored[name].read(inlines, xlines) for name in names]
    return np.log(blocks).reshape(len(blocks), -1, inversion.problem.window.count)


@dataclass(frozen=True, eq=False)
class _OfResult:
    inversion: Inversion

    @property
    def survey(self) -> Survey:
        return self.inversion.volumes["zp"].survey

    @property
    def time(self) -> Axis:
        return self.inversion.volumes["zp"].time


@dataclass(frozen=True, eq=False)
class SyntheticVolume(_OfResult):
    """The stack of this number as the result predicts it, or the ``residual`` that this leaves."""

    stack: int
    residual: bool = False

    def read(self, inlines: slice = ALL, xlines: slice = ALL, samples: slice = ALL) -> Array:
        (seismic,), (made,) = explained(self.inversion, [self.stack], inlines, xlines)
        return (seismic - made if self.residual else made)[..., samples]


@dataclass(frozen=True, eq=False)
class MisfitVolume(_OfResult):
    """Each trace's `misfit` over the whole window, at all of its samples.

    It is the mean of the stacks' own, since their gains are arbitrary.
    """

    def read(self, inlines: slice = ALL, xlines: slice = ALL, samples: slice = ALL) -> Array:
        stacks = range(len(self.inversion.stacks))
        seismic, made = explained(self.inversion, stacks, inlines, xlines)
        shares = misfit(seismic, seismic - made).mean(axis=0).astype(np.float32)
        return shares[..., None].repeat(self.time.cut(samples).count, axis=-1)
