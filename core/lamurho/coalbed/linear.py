"""Newton's linear system, solved by GMRES with a two-stage (CPR) preconditioner.

The first stage solves for pressure, with a factorisation that is kept until it serves badly.
Everything flows down the pressure gradient, so the second stage, a block Gauss-Seidel sweep from
the highest pressure to the lowest, carries saturation and composition any distance in one pass.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, gmres, splu

from lamurho.data import Array

_TOLERANCE, _MOST_ITERATIONS = 3e-3, 40
# A factorisation costs about as much as this many iterations.
_FACTORISATION = 15


class Jacobian(NamedTuple):
    """Blocks are (equation, unknown, cell or face). Each face flows from ``up`` to ``down``."""

    #: Of what a cell holds, and of its whole equation, by its own unknowns.
    storage: Array
    diagonal: Array
    up: Array
    down: Array
    #: Of a face's flux by the upstream unknowns, and less its change with downstream pressure.
    upstream: Array
    conductance: Array
    #: The cells from the highest pressure to the lowest.
    order: Array


class LinearSolver:
    """Solves one run's systems in turn. ``heard`` is called at every iteration."""

    def __init__(self, heard: Callable[[], None]) -> None:
        self._heard = heard
        self._pressure: Any = None
        self._fewest = self._wasted = 0

    def solve(self, jacobian: Jacobian, residual: Array) -> Array:
        """The change in the unknowns, as (unknown, cell), that removes most of the residual."""
        count, up, down = residual.shape[1], jacobian.up, jacobian.down
        cells = np.arange(count)
        # The sum of a cell's equations in which only pressure changes what the cell holds.
        weights = np.cross(jacobian.storage[:, 1], jacobian.storage[:, 2], axis=0)
        weights /= np.abs(weights).max(axis=0)
        weights *= np.where(weights[0] < 0, -1, 1)
        by_pressure = [-jacobian.conductance, -jacobian.upstream[:, 0], jacobian.diagonal[:, 0]]
        rows, columns = np.concatenate([up, down, cells]), np.concatenate([down, up, cells])
        entries = np.concatenate(by_pressure, axis=1)
        first = _columns(entries, rows, columns, count)
        upper = _columns(by_pressure[0], up, down, count)
        sweep = _sweep(jacobian)
        change, iterations = np.zeros_like(residual), 0

        def apply(vector: Array) -> Array:
            """The matrix times the preconditioned vector, which is left in ``change``."""
            nonlocal change, iterations
            self._heard()
            iterations += 1
            pressure = self._pressure.solve((weights * vector.reshape(3, -1)).sum(axis=0))
            change = sweep(vector - first @ pressure)
            product = vector + upper @ change[0]
            change[0] += pressure
            return product

        operator = LinearOperator((3 * count, 3 * count), apply, dtype=float)
        while True:
            if fresh := self._pressure is None:
                summed = (entries * weights[:, rows]).sum(axis=0)
                matrix = sparse.csc_array((summed, (rows, columns)), (count, count))
                self._pressure = _factors(matrix, "MMD_AT_PLUS_A")
            iterations = 0
            # GMRES ends by applying the operator to its answer.
            _, failed = gmres(
                operator, -residual.ravel(), rtol=_TOLERANCE, restart=_MOST_ITERATIONS, maxiter=1
            )
            if fresh:
                self._fewest, self._wasted = iterations, 0
            self._fewest = min(self._fewest, iterations)
            self._wasted += iterations - self._fewest
            if failed or self._wasted > _FACTORISATION:
                self._pressure = None
            if fresh or not failed:
                return change


def _columns(entries: Array, rows: Array, columns: Array, count: int) -> sparse.coo_array:
    """The matrix from cells' pressures to all three equations."""
    places = (rows + count * np.arange(3)[:, None]).ravel(), np.tile(columns, 3)
    return sparse.coo_array((entries.ravel(), places), (3 * count, count))


def _factors(matrix: sparse.csc_array, ordering: str) -> Any:
    options = {"SymmetricMode": True, "Equil": False}
    return splu(matrix, ordering, diag_pivot_thresh=0, relax=1, panel_size=1, options=options)


def _sweep(jacobian: Jacobian) -> Callable[[Array], Array]:
    """Solves with the diagonal and upstream blocks alone: triangular in order of pressure."""
    block, order, count = jacobian.diagonal, jacobian.order, len(jacobian.order)
    inverse = np.stack([np.cross(block[:, i - 2], block[:, i - 1], axis=0) for i in range(3)])
    inverse /= (inverse[0] * block[:, 0]).sum(axis=0)
    rank = np.empty_like(order)
    rank[order] = cells = np.arange(count)
    scaled = -np.einsum("ijf,jkf->kif", jacobian.upstream, inverse.take(jacobian.up, axis=2))
    blocks = np.concatenate([np.broadcast_to(np.eye(3), (count, 3, 3)), scaled.transpose(2, 0, 1)])
    places = np.append(cells, rank[jacobian.up]), np.append(cells, rank[jacobian.down])
    layout = sparse.csr_array((np.arange(len(blocks)), places), (count, count))
    transposed = sparse.bsr_array(
        (blocks.take(layout.data, axis=0), layout.indices, layout.indptr), (3 * count, 3 * count)
    ).tocsr()
    transposed.eliminate_zeros()
    factors = _factors(transposed.T, "NATURAL")
    gather = (order[:, None] + count * np.arange(3)).ravel()
    scatter = 3 * rank + np.arange(3)[:, None]
    return lambda vector: np.einsum("ijn,jn->in", inverse, factors.solve(vector[gather])[scatter])
