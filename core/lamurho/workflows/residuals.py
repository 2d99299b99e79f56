"""What an inversion's result explains of its stacks, computed on read."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lamurho.data import Array, Axis, Survey, Volume
from lamurho.data.volume import ALL
from lamurho.inversion.engine import ONE_STACK
from lamurho.inversion.projection import rock_of
from lamurho.inversion.residuals import misfit, synthetic
from lamurho.project import EeiInversion, Inversion
from lamurho.rockphysics.elastic import PROPERTIES
from lamurho.seismic.alignment import AlignedVolume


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
