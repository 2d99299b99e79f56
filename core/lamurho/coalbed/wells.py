"""Peaceman's wells. Each is open in one cell, so its rates follow from that cell's state."""

import numpy as np

from lamurho.coalbed.cells import Coal, Contents, State
from lamurho.coalbed.checks import resistance
from lamurho.data import Array

_TINY = 1e-30


class Wells:
    """The model's wells, under the limits that hold at one date."""

    def __init__(self, coal: Coal, year: float) -> None:
        model, wells, grid = coal.model, coal.model.wells, coal.model.grid
        self._gas = coal.gas
        self.cells = np.array(
            [grid.y.nearest(well.y) * grid.columns + grid.x.nearest(well.x) for well in wells], int
        )
        self.limits = [well.limits(year) for well in wells]
        self._rate, self._pressure = np.reshape(self.limits, (-1, 2)).T
        self._water_rate = np.array([well.water_rate for well in wells])
        self._injects = np.array([well.kind == "injector" for well in wells], bool)
        resistances = np.array([resistance(model, well) for well in wells])
        self._index = 2 * np.pi * model.seam.thickness / resistances

    def rates(self, state: State, contents: Contents) -> tuple[Array, Array]:
        """What leaves the seam as (component, well) in m³/day, and the bottom-hole pressures.

        q = 2 pi h k (kr / mu B) (p - p_well) / (ln(r_o / r_w) + skin), at the largest difference
        that breaks no limit. An injector meets the mobility of both phases. No well flows
        backwards, and one that does not flow stands at its cell's pressure.
        """
        pressure = state.pressure[self.cells]
        expansion, _ = self._gas.at(pressure, np.ones_like(pressure))
        injected = np.outer([0, 0, 1], contents.mobility[self.cells] * expansion)
        ease = self._index * np.where(self._injects, injected, contents.flow[:, self.cells])
        sign = np.where(self._injects, -1, 1)
        difference = np.minimum.reduce(
            [
                np.maximum(sign * (pressure - self._pressure), 0),
                self._rate / (ease[1] + ease[2] + _TINY),
                self._water_rate / (ease[0] + _TINY),
            ]
        )
        return sign * difference * ease, pressure - sign * difference
