"""Peaceman's wells. Each is open in one cell, so its rates follow from that cell's state.

q = 2 pi h k (kr / mu B) dm / (ln(r_o / r_w) + skin), where dm is the difference in pseudo-pressure
between the cell and the well. An injector meets the mobility of both phases.
"""

import numpy as np

from lamurho.coalbed.cells import Coal, Contents, State
from lamurho.coalbed.checks import resistance
from lamurho.data import Array

_TINY = 1e-30
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)
# Shares of the way from the cell's pressure to the well's: the two ends, then Gauss's points.
_WAY = np.array([0, 1, *(_NODES + 1) / 2])[:, None]


class Wells:
    """The model's wells, under the limits that hold at one date."""

    def __init__(self, coal: Coal, year: float) -> None:
        model, wells, grid = coal.model, coal.model.wells, coal.model.grid
        self._gas, self._model = coal.gas, model
        self.cells = np.array(
            [grid.y.nearest(well.y) * grid.columns + grid.x.nearest(well.x) for well in wells], int
        )
        self.limits = [well.limits(year) for well in wells]
        self._rate, self._pressure = np.reshape(self.limits, (-1, 2)).T
        self._water_rate = np.array([well.water_rate for well in wells])
        self._injects = np.array([well.kind == "injector" for well in wells], bool)
        self._sign = np.where(self._injects, -1, 1)
        resistances = np.array([resistance(model, well) for well in wells])
        self._index = 2 * np.pi * model.seam.thickness / resistances

    def rates(self, state: State, contents: Contents) -> Array:
        """What leaves the seam, as (component, well) in m³/day. No well flows backwards."""
        ease, drive, _ = self._drive(state, contents)
        return self._sign * drive * ease

    def pressures(self, state: State, contents: Contents) -> Array:
        """At the bottom of each hole. A well that does not flow stands at its cell's pressure."""
        _, drive, widest = self._drive(state, contents)
        difference = np.minimum(drive, widest)
        for _ in range(20):
            pseudo, slope = self._pseudo_pressure(state, difference)
            if np.allclose(pseudo, drive, rtol=1e-7, atol=1e-9):
                break
            difference = np.clip(difference + (drive - pseudo) / slope, difference / 2, widest)
        return state.pressure[self.cells] - self._sign * difference

    def _drive(self, state: State, contents: Contents) -> tuple[Array, Array, Array]:
        """The rates for 1 MPa of pseudo-pressure, the most of it that breaks no limit, and the
        difference between the cell's pressure and the well's limit."""
        pressure = state.pressure[self.cells]
        expansion, _ = self._gas.at(pressure, np.ones_like(pressure))
        injected = np.outer([0, 0, 1], contents.mobility[self.cells] * expansion)
        ease = self._index * np.where(self._injects, injected, contents.flow[:, self.cells])
        widest = np.maximum(self._sign * (pressure - self._pressure), 0)
        by_rate = np.minimum(
            self._rate / (ease[1] + ease[2] + _TINY), self._water_rate / (ease[0] + _TINY)
        )
        return ease, np.minimum(self._pseudo_pressure(state, widest)[0], by_rate), widest

    def _pseudo_pressure(self, state: State, difference: Array) -> tuple[Array, Array]:
        """The integral of flow, over the cell's own, along a ``difference``; and its slope.

        Without it a well's rate would depend on its cell's size. In steady flow the ratio of gas
        to water is the same all the way to the well. To first order, on Corey's curves, both flows
        then vary as k (1 / mu B of the gas)^e, with e = n_w S / (n_w S + n_g (1 - S)) at a mobile
        gas saturation S. For an injector e is 1.
        """
        curves, fall = self._model.relative_permeability, self._sign * difference * _WAY
        co2 = np.where(self._injects, 1, state.co2[self.cells])
        expansion, viscosity = self._gas.at(state.pressure[self.cells] - fall, co2)
        mobile = curves.mobile(state.gas[self.cells])
        gas, water = curves.water_exponent * mobile, curves.gas_exponent * (1 - mobile)
        power = np.where(self._injects, 1, gas / (gas + water))
        flow = self._model.permeability.at(fall) * (expansion / viscosity) ** power
        return difference * (_WEIGHTS @ flow[2:]) / (2 * flow[0]), flow[1] / flow[0]
