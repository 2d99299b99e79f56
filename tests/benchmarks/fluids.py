"""Time the fluids along a well, under a slider and over a map."""

import time

import numpy as np

from lamurho.data import Well
from lamurho.rockphysics.fluids import Brine, Gas, Oil
from lamurho.wells.conditions import Conditions


def timed(name, work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    print(f"{name:<58}{1000 * (time.perf_counter() - start):8.1f} ms")


if __name__ == "__main__":
    timed("Loading CoolProp", Gas.of(CO2=1).at, 60, 20)
    random, md = np.random.default_rng(0), np.linspace(0, 4000, 20_000)
    t, p = Conditions().along(Well(""), md)
    sour = Gas.of(CH4=0.6, C2=0.08, C3=0.04, CO2=0.2, N2=0.03, H2S=0.05)
    fluids = {"brine": Brine(), "oil": Oil(), "Batzle-Wang gas": Gas(), "six components": sour}
    fluids |= {f"gas with {share:.0%} CO2": Gas().with_co2(share) for share in (0.28, 0.9, 1)}
    for name, fluid in fluids.items():
        timed(f"20,000 samples to 4 km, {name}", fluid.at, t, p)
    noisy = t + random.normal(0, 0.3, md.size)
    timed("The same, 28% CO2, from a noisy temperature log", Gas().with_co2(0.28).at, noisy, p)
    cold = Conditions(water_depth=300).along(Well(""), md)
    timed("The same, 90% CO2, in two phases below the sea bed", Gas().with_co2(0.9).at, *cold)
    for top in (800, 2000):
        inside = (md > top) & (md < top + 400)
        for share in (0.1, 0.5, 0.95):
            gas = Gas().with_co2(share)
            timed(f"400 m from {top} m, {share:.0%} CO2", gas.at, t[inside], p[inside])
    cells = random.uniform(1, 12, 30_000), random.random(30_000)
    timed("30,000 cells, 1 to 12 MPa, each with its own CO2", Gas.of(CH4=1).at, 41.66, *cells)
