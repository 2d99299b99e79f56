"""Tests of the demo's wells, which flow what its earth holds. The rates are made up."""

import numpy as np

from lamurho.data import Array, WellTest
from lamurho.workflows.demo.earth import Rocks

_STAND_OFF_M, _LONGEST_M = 3.0, 24.0


def demo_tests(md: Array, rocks: Rocks, top: float, base: float) -> list[WellTest]:
    """One in the sand's water leg and one in its gas leg, where there is room."""
    sand, gas = (md > top + 1) & (md < base - 1), rocks.water < 0.6
    tests: list[WellTest] = []
    for leg, rate, unit in ((sand & ~gas, 14, "m3/d"), (sand & gas, 31_000, "Sm3/d")):
        if not leg.any() or np.ptp(md[leg]) <= 2 * _STAND_OFF_M + 1:
            continue
        middle = round(float(np.median(md[leg])))
        half = round(min(float(np.ptp(md[leg])) - 2 * _STAND_OFF_M, _LONGEST_M) / 2)
        fluid = "gas + CO2" if rocks.co2[leg].any() else "gas"
        fluid, name = fluid if gas[leg].any() else "water", f"DST {len(tests) + 1}"
        tests.append(WellTest(middle - half, middle + half, fluid, rate * 2 * half, unit, name))
    return tests
