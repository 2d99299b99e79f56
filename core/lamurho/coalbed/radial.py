"""One producer in a closed circle of coal, for several models at once.

The cells are rings that hold and pass fluids as the forecast's cells do, and steps are fully
implicit. Between rings q = 2 pi h flow dp / ln(r2 / r1), and into the well the logarithm is
ln(r1 / r_w) + skin. All the models take the same steps, so that their differences are smooth.
"""

import dataclasses
import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from lamurho.coalbed.cells import Coal, State
from lamurho.coalbed.model import CoalGrid, CoalModel
from lamurho.data import Array

_RINGS, _FIRST_RING_M = 9, 20.0
_NUDGE, _TOLERANCE, _MOST_ITERATIONS, _SHORTEST_DAYS = 1e-7, 1e-5, 14, 1e-4
_FIRST_DAYS, _LONGEST_DAYS = 2.0, 62.0
# A ring's balance involves only its neighbours, so one trial can nudge every third ring.
_RING = np.arange(_RINGS)
_NUDGES = np.zeros((3, 10, 1, _RINGS))
for _unknown, _third in np.ndindex(3, 3):
    _NUDGES[_unknown, 1 + 3 * _unknown + _third, 0, _third::3] = _NUDGE
_TRIAL = (1 + 3 * np.arange(3)[:, None] + _RING % 3).ravel()
_NEAR = np.tile(np.abs(_RING[:, None] - _RING) <= 1, (3, 3))


class Period(NamedTuple):
    """The well's limits for some days, for a share ``open`` of which it flows."""

    days: float
    pressure: float
    gas: float = math.inf
    water: float = math.inf
    open: float = 1.0


class NotConverged(Exception):
    """Even very short steps failed."""


def _side_by_side(parts: Sequence[Any]) -> Any:
    """Dataclasses as one, with a column of values wherever they differ."""
    if all(part == parts[0] for part in parts):
        return parts[0]
    if isinstance(parts[0], int | float):
        return np.array(parts, float)[:, None]
    names = vars(parts[0])
    return type(parts[0])(**{n: _side_by_side([getattr(p, n) for p in parts]) for n in names})


class RadialWell:
    """Each model has one well, and a grid of the area that it drains."""

    def __init__(self, models: Sequence[CoalModel], heard: Callable[[], None]) -> None:
        grid, height, self._heard = models[0].grid, models[0].seam.thickness, heard
        edges = np.geomspace(_FIRST_RING_M, math.sqrt(grid.width * grid.height / np.pi), _RINGS)
        areas = np.diff(edges**2, prepend=0)
        # The mean of ln r over each ring, where steady flow has the ring's mean pressure.
        logs = np.diff(edges**2 * (np.log(edges) - 0.5), prepend=0) / areas
        self._volume, self._faces = np.pi * areas * height, 2 * np.pi * height / np.diff(logs)
        resistance = [logs[0] - math.log(m.wells[0].radius) + m.wells[0].skin for m in models]
        self._index = 2 * np.pi * height / np.maximum(resistance, 0.1)
        bare = [dataclasses.replace(m, wells=(), grid=CoalGrid(1, 1, _RINGS, 1)) for m in models]
        self._coal = Coal(_side_by_side(bare))
        firsts = [vars(Coal(model).first_state()).values() for model in bare]
        self._state = State(*map(np.stack, zip(*firsts, strict=True)))
        self._amount = self._coal.contents(self._state).amount
        gas = self._amount[1:].sum(axis=0) + 1
        self._scale = 1 / np.stack([self._amount[0], gas / 10, gas / 10])
        self._trend, self._days = np.zeros_like(self._amount), _FIRST_DAYS

    def produce(self, period: Period) -> Array:
        """The mean rates of gas and of water (2, model) over the next period."""
        left, made = period.days, np.zeros((3, len(self._index)))
        while left > 0:
            days = left / math.ceil(left / self._days - 1e-6)
            if (rates := self._step(period, days)) is None:
                self._days, self._trend = days / 3, 0 * self._trend
                if days < _SHORTEST_DAYS:
                    raise NotConverged
            else:
                left, made = left - days, made + rates * days
                self._days = min(1.6 * self._days, _LONGEST_DAYS)
        return np.stack([made[1] + made[2], made[0]]) / period.days

    def _step(self, period: Period, days: float) -> Array | None:
        highest = self._coal.highest
        state = self._state.moved(self._trend * days, highest)
        for iteration in range(_MOST_ITERATIONS):
            self._heard()
            amount, errors, rates = self._balance(state, period, days)
            if not np.isfinite(errors).all():
                return None
            if iteration and np.abs(errors[:, 0]).max() < _TOLERANCE:
                self._trend = state.since(self._state) / days
                self._state, self._amount = state, amount[:, 0]
                return rates[:, 0]
            rows = errors.transpose(2, 0, 3, 1).reshape(len(self._index), 3 * _RINGS, -1)
            jacobian = (rows[..., _TRIAL] - rows[..., :1]) * _NEAR / _NUDGE
            try:
                change = np.linalg.solve(jacobian, -rows[..., :1])
            except np.linalg.LinAlgError:
                return None
            state = state.moved(change.reshape(-1, 3, _RINGS).swapaxes(0, 1), highest)
        return None

    def _balance(self, state: State, period: Period, days: float) -> tuple[Array, Array, Array]:
        """Amounts, errors and rates as (component, trial, model, ring). Trial 0 is the state."""
        pressure, free = state.pressure + _NUDGES[0], state.free
        sorbed = np.where(free, pressure, state.sorbed + _NUDGES[1])
        trials = State(
            pressure, state.gas + _NUDGES[1] * free, state.co2 + _NUDGES[2], sorbed, free
        )
        amount, flow, _ = self._coal.contents(trials)
        rise = np.diff(pressure)
        inward = self._faces * rise * np.where(rise[0] > 0, flow[..., 1:], flow[..., :-1])
        ease = self._index * flow[..., 0] + 1e-30
        drawdown = np.minimum(
            np.maximum(pressure[..., 0] - period.pressure, 0),
            np.minimum(period.gas / (ease[1] + ease[2]), period.water / ease[0]),
        )
        rates = period.open * drawdown * ease
        out = np.concatenate([rates[..., None], inward], axis=-1)
        out[..., :-1] -= inward
        errors = amount - self._amount[:, None] + days * out / self._volume
        return amount, errors * self._scale[:, None], rates
