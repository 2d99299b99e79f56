"""The fluids in a reservoir's pores, each at its own depth's temperature and pressure."""

import functools
from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array, Well
from lamurho.errors import InputError
from lamurho.rockphysics.fluids import Brine, FluidProperties, Gas, Oil, mix
from lamurho.wells.conditions import Conditions
from lamurho.wells.pores import in_interval
from lamurho.wells.reservoir import FluidCase, Reservoir

_ROUNDING = 1e-9
_NOTABLE_SHARE = 0.25


def interval_flags(well: Well, interval: tuple[float, float] | None) -> Array:
    """`in_interval`, which must hold some depth."""
    if not (inside := in_interval(well, interval)).any():
        top, base = interval or (-np.inf, np.inf)
        raise InputError(
            f"{well.name} has no logs from {top:g} to {base:g} m. Move the interval to where it "
            "has, with its top above its base."
        )
    return inside


@functools.lru_cache(maxsize=32)
def _along(
    well: Well,
    interval: tuple[float, float] | None,
    conditions: Conditions,
    fluid: Brine | Oil | Gas,
) -> FluidProperties:
    md = well.md[interval_flags(well, interval)]
    found = fluid.at(*conditions.along(well, md))
    density, modulus = (np.interp(well.md, md, x) for x in (found.density, found.modulus))
    return FluidProperties(density, modulus, found.warnings)


@dataclass(frozen=True)
class PoreFluids:
    """Values are on the well's depths. Beyond the interval each phase is as at its nearer end."""

    well: Well
    reservoir: Reservoir

    def in_situ(self, water: Array) -> FluidProperties:
        """Brine and the reservoir's hydrocarbon. NaN where the saturation is."""
        known, reservoir = np.isfinite(water), self.reservoir
        water = np.where(known, water, 1.0)
        other = reservoir.oil if reservoir.in_situ == "oil" else reservoir.gas
        found = self._mixed([(reservoir.brine, water), (other, 1 - water)])
        density, modulus = (np.where(known, x, np.nan) for x in (found.density, found.modulus))
        return FluidProperties(density, modulus, found.warnings)

    def of_case(self, case: FluidCase) -> FluidProperties:
        reservoir, gas = self.reservoir, 1 - case.water - case.oil
        if not all(-_ROUNDING <= x <= 1 + _ROUNDING for x in (case.water, case.oil, gas, case.co2)):
            raise InputError(
                f"In case {case.name} the saturations and the CO2 fraction must each be from 0 "
                "to 1, and water and oil together at most 1. Change them."
            )
        kind = reservoir.gas.with_co2(case.co2) if case.co2 else reservoir.gas
        found = self._mixed([(reservoir.brine, case.water), (reservoir.oil, case.oil), (kind, gas)])
        if gas > _ROUNDING and kind.by_state and not reservoir.gas.by_state and case.co2 < 1:
            return replace(found, warnings=(*found.warnings, *self._change_of_method(kind)))
        return found

    def _change_of_method(self, with_co2: Gas) -> list[str]:
        """CO2 needs the equation of state, and the step from Batzle-Wang may pass for CO2."""
        well, reservoir = self.well, self.reservoir
        inside = interval_flags(well, reservoir.interval)
        before, clean, after = (
            np.median(_along(well, reservoir.interval, reservoir.conditions, gas).density[inside])
            for gas in (reservoir.gas, reservoir.gas.with_co2(0), with_co2)
        )
        if abs(clean - before) <= _NOTABLE_SHARE * abs(after - clean):
            return []
        return [
            f"With CO2 the gas goes from Batzle-Wang to the equation of state, which alone changes "
            f"its density by {100 * (clean / before - 1):+.0f} %. To compare like with like, "
            "choose the equation of state on the Fluids page."
        ]

    def _mixed(self, phases: list[tuple[Brine | Oil | Gas, Array | float]]) -> FluidProperties:
        # A phase that is absent must neither warn nor load the equation of state.
        present = [(fluid, share) for fluid, share in phases if np.any(share > _ROUNDING)]
        well, reservoir = self.well, self.reservoir
        fluids = [_along(well, reservoir.interval, reservoir.conditions, f) for f, _ in present]
        if len(fluids) == 1:
            return fluids[0]
        shares = [share for _, share in present]
        # Brie's law is for gas in liquid, and mixes the liquids by Wood's.
        liquids = reservoir.mixing == "brie" and not isinstance(present[-1][0], Gas)
        return mix(fluids, shares, "wood" if liquids else reservoir.mixing, reservoir.brie_exponent)
