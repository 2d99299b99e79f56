"""One fully implicit step of the three balances, by Newton's method.

For each component and cell, V (amount - amount before) / dt + flux out + wells = 0. The flux
across a face is its area over its length, times the upstream cell's flow, times the fall in
pressure. What leaves one cell enters the next, so the scheme conserves each component.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from lamurho.coalbed.cells import Coal, State
from lamurho.coalbed.linear import Jacobian, LinearSolver
from lamurho.coalbed.model import DAYS_IN_YEAR
from lamurho.coalbed.wells import Wells
from lamurho.data import Array

MOST_ITERATIONS = 16
_NUDGE = 1e-7
# What a cell may be out by in one step: of its pores for water, and of its gas for each gas.
_CELL_ERROR = np.array([1e-3, 1e-4, 1e-4])[:, None]
# What the seam may be out by, of each component: over the whole run, and besides in any one step.
_RUN_ERROR, _STEP_ERROR = 1e-5, 1e-9


class Step(NamedTuple):
    """The state at a step's end, with the wells' rates and pressures there."""

    state: State
    rates: Array
    pressures: Array
    iterations: int


class Stepper:
    """Takes one model's steps. ``heard`` is called many times a second."""

    def __init__(self, coal: Coal, heard: Callable[[], None]) -> None:
        model, grid = coal.model, coal.model.grid
        self._coal, self._heard, self._solver = coal, heard, LinearSolver(heard)
        self.volume = grid.x.step * grid.y.step * model.seam.thickness
        cells = np.arange(grid.rows * grid.columns).reshape(grid.rows, grid.columns)
        self._one = np.append(cells[:, :-1], cells[:-1])
        self._other = np.append(cells[:, 1:], cells[1:])
        self._shape = self.volume / np.repeat(
            [grid.x.step**2, grid.y.step**2], [cells[:, 1:].size, cells[1:].size]
        )
        self._run_days = (model.reports[-1] - model.start) * DAYS_IN_YEAR

    def take(self, before: State, guess: State, wells: Wells, days: float) -> Step | None:
        """The step, or None if it does not converge."""
        try:
            with np.errstate(divide="raise", over="raise", invalid="raise"):
                return self._converge(self._coal.contents(before).amount, guess, wells, days)
        except (FloatingPointError, RuntimeError):  # The second is SuperLU's singular matrix.
            return None

    def _converge(self, before: Array, state: State, wells: Wells, days: float) -> Step | None:
        coal, count = self._coal, before.shape[1]
        porosity, span = coal.model.seam.porosity, days / self.volume
        gas = before[1:].sum(axis=0).mean() + 100 * porosity
        scale = 1 / (np.array([porosity, gas, gas])[:, None] * _CELL_ERROR)
        allowed = _RUN_ERROR * days / self._run_days + _STEP_ERROR
        for iteration in range(MOST_ITERATIONS + 1):
            self._heard()
            here = coal.contents(state)
            rates = wells.rates(state, here)
            fall = state.pressure[self._one] - state.pressure[self._other]
            up = np.where(fall >= 0, self._one, self._other)
            down = self._one + self._other - up
            drive = span * self._shape * np.abs(fall)
            flow = here.flow.take(up, axis=1)
            residual = here.amount - before + span * _summed(rates, wells.cells, count)
            residual += _summed(flow * drive, up, count) - _summed(flow * drive, down, count)
            in_place = np.maximum(here.amount, before).sum(axis=1) + 1e-6 * porosity * count
            if (
                iteration
                and np.abs(residual * scale).max() < 1
                and (np.abs(residual.sum(axis=1)) < allowed * in_place).all()
            ):
                return Step(state, rates, wells.pressures(state, here), iteration)
            if iteration == MOST_ITERATIONS:
                break
            storage, by_flow, by_wells = np.empty((3, 3, 3, count))
            for unknown in range(3):
                there = coal.contents(nudged := state.nudged(unknown, _NUDGE))
                storage[:, unknown] = there.amount - here.amount
                by_flow[:, unknown] = there.flow - here.flow
                change = wells.rates(nudged, there) - rates
                by_wells[:, unknown] = _summed(span * change, wells.cells, count)
            for derivative in (storage, by_flow, by_wells):
                derivative *= scale[:, None] / _NUDGE
            conductance = flow * scale * (span * self._shape)
            upstream = by_flow.take(up, axis=2) * drive
            upstream[:, 0] += conductance
            diagonal = storage + by_wells + by_flow * np.bincount(up, drive, count)
            diagonal[:, 0] += _summed(conductance, up, count) + _summed(conductance, down, count)
            order = np.argsort(-state.pressure, kind="stable")
            jacobian = Jacobian(storage, diagonal, up, down, upstream, conductance, order)
            state = state.moved(self._solver.solve(jacobian, residual * scale), coal.highest)
        return None


def _summed(values: Array, cells: Array, count: int) -> Array:
    """Each component's values, added up in their cells."""
    return np.stack([np.bincount(cells, row, count) for row in values])
