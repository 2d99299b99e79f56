"""The Gaussian posterior mean (Buland and Omre 2003), factored once for all traces.

A long window is solved in overlapping segments, which keeps the cost in step with its length.
"""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from lamurho.avo.reflectivity import fatti_weights, reflectivities
from lamurho.data import Array
from lamurho.data.arrays import hat_functions
from lamurho.inversion.problem import Problem
from lamurho.inversion.segments import Segment, factored
from lamurho.inversion.uncertainty import Uncertainty
from lamurho.seismic.filters import high_cut
from lamurho.tie.noise import covariance

_SEGMENT_MS = 800.0


class Solver:
    """Inverts any number of traces with a few float32 matrix products.

    Rocks are ln Zp, ln Zs and ln ρ as (trace, property, cell). Seismic is passed about as a list
    with (trace, mode) for each segment.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem, cells = problem, problem.cells
        count = max(round(problem.samples.count * cells.step / _SEGMENT_MS), 1)
        joints = np.linspace(0, cells.count, count + 1)
        joints[[0, -1]] = -np.inf, np.inf
        self.segments = [factored(problem, *ends) for ends in itertools.pairwise(joints)]
        self._joints, between = joints[1:-1], (problem.vs_vp[1:] + problem.vs_vp[:-1]) / 2
        self._weights = [
            fatti_weights(angle, between).astype(np.float32) for angle in problem.angles
        ]

    def modes(self, seismic: Array) -> list[Array]:
        """Of seismic (stack, trace, sample)."""
        return [(seismic[..., s.samples] @ s.modes).sum(axis=0) for s in self.segments]

    def unexplained(self, data: Sequence[Array], rocks: Array) -> list[Array]:
        """d − G m."""
        pairs = zip(self.segments, data, strict=True)
        return [d - rocks[..., s.cells].reshape(len(rocks), -1) @ s.forward for s, d in pairs]

    def updated(self, rocks: Array, unexplained: Sequence[Array]) -> Array:
        result = rocks.copy()
        for segment, residual in zip(self.segments, unexplained, strict=True):
            update = (residual @ segment.gain).reshape(len(rocks), 3, -1)
            result[..., segment.cells] += update * segment.share if self._joints.size else update
        return result

    def solve(self, seismic: Array, model: Array) -> Array:
        return self.updated(model, self.unexplained(self.modes(seismic), model))

    def add(self, rocks: Array, unexplained: Sequence[Array], effect: Array, shape: Array) -> None:
        """Add ``effect`` (trace, property) times ``shape`` (trace, cell) to the rocks, in place,
        and take its seismic from what is unexplained."""
        change = effect[..., None] * shape[:, None]
        rocks += change
        for residual, left in zip(unexplained, self.unexplained(unexplained, change), strict=True):
            residual[:] = left

    def nearest(self, cells: Array) -> Iterator[tuple[int, Array]]:
        """Each segment's number, with the traces whose given cell it answers for."""
        numbers = np.searchsorted(self._joints, cells)
        return ((int(number), np.flatnonzero(numbers == number)) for number in np.unique(numbers))

    def refined(self, data: Sequence[Array], rocks: Array) -> list[Array]:
        """The data less what exact Zoeppritz, with each trace's own Vs/Vp, adds to G m.

        Solving with them is a Newton step that takes G for the Jacobian.
        """
        steps, exact = np.diff(rocks), reflectivities(rocks.transpose(1, 0, 2), self.problem.angles)
        pairs = zip(exact, self._weights, strict=True)
        extras = np.array([whole - np.einsum("tpc,pc->tc", steps, own) for whole, own in pairs])
        return [
            d - (extras[..., s.cells.start : s.cells.stop - 1] @ s.wavelets).sum(axis=0)
            for s, d in zip(self.segments, data, strict=True)
        ]

    def uncertainty(self) -> Uncertainty:
        """The error of this solver's answer, for rocks and noise as the problem describes them."""
        problem, cells = self.problem, self.problem.cells
        totals, weight = np.zeros((4, 3, 3, cells.count)), np.zeros(cells.count)
        for segment in self.segments:
            totals[..., segment.cells] += _errors(problem, segment) * segment.share
            weight[segment.cells] += segment.share
        fixed, lateral, before, low = (totals / weight)[..., problem.kept]
        # Density less all that Zp and Zs foretell of it.
        own = np.linalg.inv(problem.prior.covariance())[2]
        left, whole = (own @ part.mean(axis=-1) @ own for part in (fixed, before))
        moved = (before - fixed + problem.missed * (low - lateral)).mean(axis=-1).diagonal()
        return Uncertainty(
            fixed, lateral, problem.sill, tuple(moved.tolist()), float(1 - left / whole)
        )


def _errors(problem: Problem, segment: Segment) -> Array:
    """Covariances (property, property, cell) at the result's bandwidth: of the error with a perfect
    model, of what a missed share of one adds, and the same two without any seismic."""
    count, step, prior = segment.share.size, problem.cells.step, problem.prior
    index, few = (
        np.arange(count),
        np.unique(np.linspace(0, count - 1, count // 20).round().astype(int)),
    )
    watch = np.kron(np.eye(3), high_cut(np.eye(count), step, *prior.band_hz).T[few])
    gain = watch @ segment.gain.T
    unresolved = watch - gain @ segment.forward.T

    def paired(left: Array, right: Array) -> Array:
        return np.einsum("pcn,qcn->pqc", *(x.reshape(3, few.size, -1) for x in (left, right)))

    def of_rocks(rows: Array, spectrum: Array) -> Array:
        layered = rows.reshape(len(rows), 3, count) @ covariance(spectrum, index)
        return paired(prior.covariance() @ layered, rows)

    detail, everything = (
        prior.spectrum(step, problem.high_cut_hz, missed) for missed in (0.0, 1.0)
    )
    fixed = of_rocks(unresolved, detail) + paired(gain * segment.noise, gain)
    low = everything - detail
    parts = np.array(
        [fixed, of_rocks(unresolved, low), of_rocks(watch, detail), of_rocks(watch, low)]
    )
    return parts @ hat_functions(index, few).T
