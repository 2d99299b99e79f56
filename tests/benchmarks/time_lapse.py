"""The speed and the error of the chain from flow to seismic, and the figures of its manual.

python tests/benchmarks/time_lapse.py
"""

import time
from dataclasses import astuple, replace

import numpy as np

from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.simulation import simulate
from lamurho.data import Axis
from lamurho.progress import Progress
from lamurho.timelapse.chain import MonitorRock, chain_of, elastic_state, gas_of
from lamurho.workflows.monitoring.detecting import detection_of, verdict_on


def timed(label, work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    print(f"{label}: {1000 * (time.perf_counter() - start):.0f} ms")


def main():
    model, rock = fruitland(), MonitorRock()
    coarse = simulate(model.coarsened(35), Progress())
    names = "pressure", "gas", "co2", "porosity", "thickness"
    maps = {name: getattr(coarse, name).repeat(5, -1).repeat(5, -2) for name in names}
    full = replace(coarse, x=Axis(0, 1, 175), y=Axis(0, 1, 175), **maps)
    timed("First map of 175 x 175 cells", elastic_state, full, rock, 5)
    timed("Next date", elastic_state, full, rock, 6)
    timed("First detection", detection_of, None, full, rock, 0, 5)
    timed("Next date", detection_of, None, full, rock, 0, 6)

    table, random = chain_of(full, rock).fluids, np.random.default_rng(0)
    pressure = np.exp(random.uniform(*table.ln_pressure[[0, -1]], 2000))
    co2 = random.uniform(0, table.co2[-1], 2000)
    found, exact = table.at(pressure, co2)[1], gas_of(rock).at(full.temperature, pressure, co2)
    errors = np.array([found.density / exact.density, found.modulus / exact.modulus]) - 1
    print(f"Largest error of the table: {np.abs(errors).max():.3%}")

    weighed = replace(rock, isotherms=astuple(model.isotherms.ch4) + astuple(model.isotherms.co2))
    date = int(np.abs(coarse.years - 2011).argmin())
    for each in (rock, weighed):
        slowest = min(elastic_state(coarse, each, n)["vp"].min() for n in range(coarse.years.size))
        real, original = (elastic_state(coarse, each, date, without) for without in (False, True))
        own = {name: float(np.abs(real[name] - original[name]).max()) for name in ("vp", "rho")}
        seen = detection_of(None, coarse, each, 0, date)
        print(f"\nSlowest Vp {slowest:.0f}. In 2011 CO2 alone changes {own}.")
        print(f"Shift {seen.change.shift.max():.2f} ms. {verdict_on(seen)}")


if __name__ == "__main__":
    main()
