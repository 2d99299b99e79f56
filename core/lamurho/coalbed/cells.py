"""What each cell holds, and how easily it flows. Components are water, CH4 and CO2, in order."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lamurho.coalbed.fluids import Water, gas_table
from lamurho.coalbed.model import CoalModel
from lamurho.data import Array

#: m³/day through 1 m² of 1 mD, for 1 cP and 1 MPa/m.
DARCY = 9.869233e-16 * 1e6 / 1e-3 * 86_400
# Rounding may take a saturation this far below zero before the cell counts as without gas.
_NO_GAS = -1e-6
_LEAST_PRESSURE, _LEAST_SORBED = 1e-3, 1e-9
_LONGEST_MOVE = 0.25


@dataclass(frozen=True, eq=False)
class State:
    """The cells' pressure, gas saturation and the CO2 fraction of the gas.

    The coal holds what it would against that gas at the pressure ``sorbed``. Where gas is ``free``
    this is the cell's pressure. Elsewhere it is lower, and takes the saturation's place as the
    second of the three unknowns.
    """

    pressure: Array
    gas: Array
    co2: Array
    sorbed: Array
    free: Array

    def nudged(self, unknown: int, by: float) -> "State":
        """With one unknown raised, to take a derivative."""
        values = [self.pressure, self.gas, self.co2]
        values[unknown] = values[unknown] + (by * self.free if unknown == 1 else by)
        sorbed = np.where(self.free, values[0], self.sorbed + by * (unknown == 1))
        return State(values[0], values[1], values[2], sorbed, self.free)

    def since(self, earlier: "State") -> Array:
        """The change in the unknowns."""
        second = np.where(self.free, self.gas - earlier.gas, self.sorbed - earlier.sorbed)
        return np.stack([self.pressure - earlier.pressure, second, self.co2 - earlier.co2])

    def moved(self, change: Array, highest: float) -> "State":
        """After a change in the unknowns, cut short where it is large or gas comes or goes."""
        pressure = np.clip(self.pressure + change[0], self.pressure / 2, highest)
        pressure = np.maximum(pressure, _LEAST_PRESSURE)
        second, third = np.clip(change[1:], -_LONGEST_MOVE, _LONGEST_MOVE)
        gas = np.minimum(self.gas + second * self.free, 1)
        # Without free gas, partial pressures are the more nearly linear unknowns.
        sorbed = np.maximum(self.sorbed + change[1], np.maximum(self.sorbed / 4, _LEAST_SORBED))
        co2 = np.clip(self.co2 + np.where(self.free, third, change[2] * self.sorbed / sorbed), 0, 1)
        appears, spent = ~self.free & (sorbed > pressure), gas < _NO_GAS
        # Coal that starts to release gas holds the pressure up.
        pressure = np.where(appears, np.clip(self.pressure, pressure, sorbed), pressure)
        free = appears | (self.free & ~(spent & (self.gas <= 0)))
        sorbed = np.where(self.free, np.minimum(self.sorbed, pressure), sorbed)
        return State(pressure, np.where(spent, 0, gas), co2, np.where(free, pressure, sorbed), free)


class Contents(NamedTuple):
    """As (component, cell): the surface m³ in each m³ of seam, and the surface m³/day that cross
    1 m² under 1 MPa/m. ``mobility`` is that flow for both phases, in m³ as they are in the seam."""

    amount: Array
    flow: Array
    mobility: Array


class Coal:
    """The model's rock and fluids."""

    def __init__(self, model: CoalModel) -> None:
        self.model, seam = model, model.seam
        injectors = [well for well in model.wells if well.kind == "injector"]
        limits = [well.pressure for well in injectors]
        limits += [change.pressure for well in injectors for change in well.changes]
        #: No cell's pressure can pass this.
        self.highest = float(np.ceil(max([seam.pressure, *limits]) / 5 + 0.1) * 5)
        self.water = Water(seam.temperature, seam.salinity_ppm, seam.pressure)
        self.gas = gas_table(seam.temperature, self.highest)

    def first_state(self) -> State:
        """Water-filled cleats, in coal that holds its share of the isotherm."""
        model, seam = self.model, self.model.seam
        ones = np.ones(model.grid.rows * model.grid.columns)
        affinity = (1 - seam.co2) / model.isotherms.ch4.pressure
        affinity += seam.co2 / model.isotherms.co2.pressure
        share = seam.gas_saturation
        sorbed = seam.pressure * share / (1 + (1 - share) * affinity * seam.pressure)
        sorbed = max(sorbed, _LEAST_SORBED)
        return State(seam.pressure * ones, 0 * ones, seam.co2 * ones, sorbed * ones, ones == share)

    def contents(self, state: State) -> Contents:
        model, seam = self.model, self.model.seam
        drawdown = seam.pressure - state.pressure
        pores = seam.porosity * np.exp(-seam.compressibility * drawdown)
        water = self.water.expansion(state.pressure)
        gas, viscosity = self.gas.at(state.pressure, state.co2)
        held = model.isotherms.content(state.sorbed, state.co2)
        free = pores * state.gas * gas
        amount = [
            pores * (1 - state.gas) * water,
            free * (1 - state.co2) + seam.density * held[0],
            free * state.co2 + seam.density * held[1],
        ]
        permeability = DARCY * model.permeability.at(drawdown)
        of_water, of_gas = model.relative_permeability.at(state.gas)
        of_water = of_water * permeability / self.water.viscosity
        of_gas = of_gas * permeability / viscosity
        flow = [of_water * water, of_gas * gas * (1 - state.co2), of_gas * gas * state.co2]
        return Contents(np.stack(amount), np.stack(flow), of_water + of_gas)
