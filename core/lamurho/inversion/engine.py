"""The inversion of any block of a survey."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from lamurho.data import Array, Axis, Survey
from lamurho.data.volume import ALL
from lamurho.inversion.formations import FormationFitter
from lamurho.inversion.lateral import read_smoothed, recall_smoothed
from lamurho.inversion.model import LowFrequencyModel
from lamurho.inversion.problem import Problem
from lamurho.inversion.restoring import PayRestorer
from lamurho.inversion.solver import Solver
from lamurho.rockphysics.elastic import PROPERTIES
from lamurho.seismic.gaps import muted
from lamurho.seismic.stacks import AngleStacks

PAY_DOUBT = "pay_doubt"
ONE_STACK = ("zp", "implied_zs", "implied_rho")
# Traces are solved this many samples at a time, which keeps the work in the processor's cache.
_CHUNK_SAMPLES = 2**16


class Engine:
    """Reads the stacks and the model for a block, and solves it. Any thread may call it."""

    def __init__(self, stacks: AngleStacks, model: LowFrequencyModel, problem: Problem) -> None:
        self.stacks, self.model, self.problem = stacks, model, problem
        self.solver = Solver(problem)
        self._restorer = (
            PayRestorer(model, self.solver) if problem.refinements and model.pays else None
        )
        refined = problem.refinements and model.formations
        self._formations = FormationFitter(model, self.solver) if refined else None
        self._recent: list[tuple[tuple[slice, slice], dict[str, Array]]] = []

    @property
    def properties(self) -> tuple[str, ...]:
        """One stack says nothing about shear or density that the wells' trends did not. They are
        then kept under other names, only to make its synthetic."""
        return PROPERTIES if len(self.problem.angles) > 1 else ONE_STACK

    @property
    def _solved(self) -> tuple[str, ...]:
        return (*self.properties, PAY_DOUBT) if self._restorer else self.properties

    @property
    def outputs(self) -> tuple[str, ...]:
        return self._solved

    def invert(self, inlines: slice, xlines: slice, read: Any = read_smoothed) -> dict[str, Array]:
        """Each output as (inline, crossline, sample), NaN where any stack is absent or muted."""
        problem, model = self.problem, self.model
        block = read(self.stacks, model, problem.continuity, (inlines, xlines), problem.samples)
        seismic = block.reshape(len(block), -1, problem.samples.count)
        absent = np.isnan(seismic.sum(axis=2)).any(axis=0)
        seismic[:, absent] = 0
        coarse, smoothing = model.coarse_values(inlines, xlines), model.smoothing(problem.cells)
        fitters = self._restorer, self._formations
        beliefs = [fitter.beliefs(inlines, xlines) if fitter else None for fitter in fitters]
        results = np.empty((len(self._solved), len(coarse), problem.window.count), np.float32)
        size = max(_CHUNK_SAMPLES // problem.cells.count, 64)
        for start in range(0, len(coarse), size):
            part = slice(start, start + size)
            low = (coarse[part].reshape(-1, coarse.shape[-1]) @ smoothing).reshape(
                -1, 3, problem.cells.count
            )
            pays, formations = (None if x is None else x[..., part] for x in beliefs)
            self._solve(seismic[:, part], low, pays, formations, results[:, part])
        results[:, absent] = np.nan
        # The solver reads a mute as a reflection that fades with angle, which is to say as rock.
        window = problem.samples.between(problem.window.first, problem.window.last)
        gaps = muted(seismic, problem.samples.step)[..., window].any(axis=0)
        np.copyto(results, np.nan, where=gaps)
        results = results.reshape(len(results), *block.shape[1:3], -1)
        results[:, model.outside(inlines, xlines, problem.window)] = np.nan
        return dict(zip(self._solved, results, strict=True))

    def _solve(
        self, seismic: Array, model: Array, pays: Any, formations: Any, results: Array
    ) -> None:
        solver, kept = self.solver, self.problem.kept
        if self._formations:
            model += self._formations.expected(formations)
        left = solver.unexplained(solver.modes(seismic), model)
        if self._restorer:
            results[-1] = self._restorer.restore(model, left, pays)[:, kept]
        linear = left
        for _ in range(self.problem.refinements):
            left = solver.refined(linear, solver.updated(model, left))
        if self._formations:
            self._formations.level(model, left, formations)
        rocks = solver.updated(model, left)
        for row in range(len(results) - bool(self._restorer)):
            np.exp(rocks[:, row, kept], out=results[row])

    def recall(self, inlines: slice, xlines: slice) -> dict[str, Array]:
        """Like `invert`, but the last few blocks are remembered: a view asks for each output."""
        for tile, result in list(self._recent):
            if tile == (inlines, xlines):
                return result
        result = self.invert(inlines, xlines, recall_smoothed)
        self._recent = [((inlines, xlines), result), *self._recent[:3]]
        return result


@dataclass(frozen=True, eq=False)
class LiveVolume:
    """One output of an inversion that has not been run: whatever is read is inverted then."""

    engine: Engine
    output: str

    @property
    def survey(self) -> Survey:
        return self.engine.stacks.survey

    @property
    def time(self) -> Axis:
        return self.engine.problem.window

    def read(self, inlines: slice = ALL, xlines: slice = ALL, samples: slice = ALL) -> Array:
        return self.engine.recall(inlines, xlines)[self.output][..., samples].copy()
