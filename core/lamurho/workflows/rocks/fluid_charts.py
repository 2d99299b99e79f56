"""A reservoir's fluids side by side: at one place, and against depth, pressure or temperature."""

from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array, Well
from lamurho.errors import InputError
from lamurho.rockphysics.fluids import Brine, FluidProperties, Gas, Oil, batzle_wang
from lamurho.wells.reservoir import Reservoir

#: Stands in for a well in a project that has none.
NO_WELL = Well("The calculator")
_USUAL_DEPTHS = 500.0, 4000.0
_SAMPLES = 400


@dataclass(frozen=True)
class Probe:
    """Where values are read: at ``md``, by default mid-reservoir, or at ``typed`` (T, P)."""

    md: float | None = None
    typed: tuple[float, float] | None = None

    def depth(self, well: Well, reservoir: Reservoir) -> float:
        ends = depth_range(well)
        usual = round(float(np.mean(reservoir.interval or ends)))
        return self.md if self.md is not None and ends[0] <= self.md <= ends[1] else usual

    def conditions(self, well: Well, reservoir: Reservoir) -> tuple[float, float]:
        if self.typed:
            return self.typed
        temperature, pressure = reservoir.conditions.along(well, self.depth(well, reservoir))
        return float(temperature), float(pressure)


@dataclass(frozen=True, eq=False)
class Series:
    """One fluid by one method. Values are NaN where it has none, and its warnings say why.

    ``used`` is false for a method that is only shown for comparison, and ``holds`` where an oil
    is below its bubble point.
    """

    name: str
    by_state: bool
    found: FluidProperties
    used: bool = True
    holds: Array | bool = True

    @property
    def is_gas(self) -> bool:
        return self.name in ("Gas", "CO2")


@dataclass(frozen=True, eq=False)
class Chart:
    """Fluids along ``axis``, on which the probe is at ``mark``. ``doubts`` are the conditions'."""

    axis: Array
    mark: float
    temperature: Array
    pressure: Array
    series: tuple[Series, ...]
    doubts: tuple[str, ...] = ()

    @property
    def warnings(self) -> tuple[str, ...]:
        said = (text for series in self.series if series.used for text in series.found.warnings)
        return tuple(dict.fromkeys((*said, *self.doubts)))


def depth_range(well: Well) -> tuple[float, float]:
    ends = [float(end) for curve in well.curves if curve.md.size for end in curve.md[[0, -1]]]
    return (min(ends), max(ends)) if len(set(ends)) > 1 else _USUAL_DEPTHS


def chart(well: Well, reservoir: Reservoir, probe: Probe, against: str = "") -> Chart:
    """``against`` is "depth", "pressure" or "temperature", or nothing for the probe alone."""
    md, conditions = probe.depth(well, reservoir), reservoir.conditions
    if against == "depth":
        axis = np.linspace(*depth_range(well), _SAMPLES)
        t, p = conditions.along(well, axis)
        mark = np.nan if probe.typed else md
        return Chart(axis, mark, t, p, _series(reservoir, t, p), conditions.warnings(well, axis))
    temperature, pressure = probe.conditions(well, reservoir)
    axis, mark, t, p = np.array([md]), md, np.array([temperature]), np.array([pressure])
    if against == "pressure":
        axis, mark = np.linspace(min(1, pressure), max(50, pressure + 10), _SAMPLES), pressure
        t, p = t.repeat(_SAMPLES), axis
    elif against == "temperature":
        ends = min(10, temperature), max(150, temperature)
        axis, mark = np.linspace(*ends, _SAMPLES), temperature
        t, p = axis, p.repeat(_SAMPLES)
    doubts = () if probe.typed or against else conditions.warnings(well, md)
    return Chart(axis, mark, t, p, _series(reservoir, t, p), doubts)


def _series(reservoir: Reservoir, t: Array, p: Array) -> tuple[Series, ...]:
    def values(fluid: Brine | Oil | Gas) -> FluidProperties:
        try:
            return fluid.at(t, p)
        except InputError as error:
            blank = np.full(t.shape, np.nan)
            if isinstance(fluid, Gas) and fluid.method == "batzle_wang":
                # It fails only near the critical point, and the rest of its curve is of interest.
                return FluidProperties(*batzle_wang.gas(t, p, fluid.gravity), (str(error),))
            return FluidProperties(blank, blank, (str(error),))

    oil, own = reservoir.oil, reservoir.gas
    dissolved = p >= batzle_wang.bubble_point(t, oil.api, oil.gor, oil.gas_gravity)
    series = [
        Series("Brine", False, values(reservoir.brine)),
        Series("Oil", False, values(oil), holds=dissolved),
    ]
    for name, gas in (("Gas", own), ("CO2", replace(Gas.of(CO2=1), method=own.method))):
        for by_state in (True, False):
            found = values(replace(gas, method="equation_of_state" if by_state else "batzle_wang"))
            series.append(Series(name, by_state, found, gas.by_state == by_state))
    return tuple(series)
