"""The fluids of one layer, tabulated once so that a map of them takes milliseconds."""

import functools
from dataclasses import dataclass

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError
from lamurho.rockphysics.fluids import Brine, FluidProperties, Gas
from lamurho.rockphysics.fluids.components import CO2_CRITICAL_CELSIUS

#: The relative error of density and modulus, midway between knots, at which halving stops.
TOLERANCE = 2e-3
# Below its critical temperature CO2 condenses: a step that is slow to find, and no halving smooths.
_HALVINGS, _COLD_HALVINGS = 6, 2


@dataclass(frozen=True, eq=False)
class FluidTable:
    """Logarithms of density and modulus, at knots of ln pressure and, for the gas, of CO2.

    ``error`` is the largest relative error that was found midway between the knots.
    """

    ln_pressure: Array
    co2: Array
    brines: Array
    gases: Array
    error: float

    def at(self, pressure: Array, co2: Array) -> tuple[FluidProperties, FluidProperties]:
        """Brine and gas."""
        (row, up), (column, across) = (
            _place(self.ln_pressure, np.log(pressure)),
            _place(self.co2, co2),
        )
        corner, width = row * self.co2.size + column, self.co2.size

        def between(values: Array, first: Array, share: Array) -> Array:
            low = values.take(first)
            return low + share * (values.take(first + 1) - low)

        brine = (np.exp(between(values, row, up)) for values in self.brines)
        edges = ([between(v, corner + step, across) for step in (0, width)] for v in self.gases)
        density, modulus = (np.exp(low + up * (high - low)) for low, high in edges)
        return FluidProperties(next(brine), next(brine)), FluidProperties(density, modulus)


def _place(knots: Array, values: Array) -> tuple[Array, Array]:
    position = np.interp(values, knots, np.arange(knots.size, dtype=float))
    index = np.minimum(position.astype(int), knots.size - 2)
    return index, position - index


def _logarithms(fluid: FluidProperties) -> Array:
    return np.log([fluid.density, fluid.modulus])


def _gas(gas: Gas, temperature: float, ln_p: Array, co2: Array) -> Array:
    """NaN at the odd knot where the equation of state fails, by a mixture's critical point."""
    try:
        return _logarithms(gas.at(temperature, np.exp(ln_p), co2))
    except InputError:
        if not (gas.by_state and temperature < CO2_CRITICAL_CELSIUS):
            raise
    if ln_p.size == 1:
        return np.full((2, 1), np.nan)
    halves = zip(np.array_split(ln_p, 2), np.array_split(co2, 2), strict=True)
    return np.hstack([_gas(gas, temperature, *half) for half in halves])


def _halved(knots: Array, where: Array) -> Array:
    return np.sort(np.concatenate([knots, ((knots[1:] + knots[:-1]) / 2)[where]]))


@functools.lru_cache(maxsize=16)
def fluid_table(
    brine: Brine, gas: Gas, temperature: float, low: float, high: float, most_co2: float
) -> FluidTable:
    """From ``low`` to ``high`` pressure (MPa). Intervals are halved where they err too much."""
    pressures = np.linspace(np.log(low), np.log(max(high, 1.01 * low)), 17)
    shares = np.linspace(0, max(most_co2, 0.01), 5)
    brine.at(temperature, np.exp(pressures))  # refuses conditions that make no sense
    known: dict[tuple[float, float], Array] = {}
    cold = temperature < CO2_CRITICAL_CELSIUS and most_co2 > 0
    for remaining in range(_COLD_HALVINGS if cold else _HALVINGS, -1, -1):
        rows, columns = (_halved(k, np.ones(k.size - 1, bool)) for k in (pressures, shares))
        points = [(row, column) for row in rows.tolist() for column in columns.tolist()]
        ln_p, co2 = np.array(new := [point for point in points if point not in known]).T
        known.update(zip(new, _gas(gas, temperature, ln_p, co2).T, strict=True))
        exact = np.array([known[point] for point in points]).T.reshape(2, rows.size, -1)
        for part, column in np.argwhere(failed := np.isnan(exact).any(axis=1)):
            good = np.isfinite(line := exact[part, :, column])
            line[:] = np.interp(rows, rows[good], line[good])
        knots = exact[:, ::2, ::2]
        along = np.abs((knots[:, 1:] + knots[:, :-1]) / 2 - exact[:, 1::2, ::2]).max(axis=(0, 2))
        across = np.abs((knots[..., 1:] + knots[..., :-1]) / 2 - exact[:, ::2, 1::2]).max((0, 1))
        worst = float(max(along.max(), across.max()))
        if worst <= TOLERANCE or not remaining:
            break
        pressures = _halved(pressures, along > TOLERANCE)
        shares = _halved(shares, across > TOLERANCE)
    error = np.inf if failed.any() else worst
    # The midpoints are kept too, so the table is finer than the one whose error was measured.
    return FluidTable(rows, columns, _logarithms(brine.at(temperature, np.exp(rows))), exact, error)
