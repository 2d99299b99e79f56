"""The Fruitland forecast's time and figures, on each grid given as CELLS or CELLS:LONGEST_STEP.

OPENBLAS_NUM_THREADS=1 python tests/benchmarks/coalbed.py [35 175 35:23 ...]
"""

import sys
import time
from dataclasses import replace

import numpy as np

from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.simulation import simulate
from lamurho.progress import Progress


def measure(model):
    heard, began = [time.perf_counter()], time.process_time()
    found = simulate(model, Progress(lambda *_: heard.append(time.perf_counter())))
    made, dates = found.production, found.years.tolist()
    print(
        f"{model.grid.columns} cells a side, {made.years.size - 1} steps of up to "
        f"{model.longest_step:g} days: {heard[-1] - heard[0]:.1f} s "
        f"({time.process_time() - began:.1f} s of CPU), Cancel within {np.diff(heard).max():.2f} s"
    )
    if found.stopped:
        sys.exit(found.stopped)
    print("  balance:", ", ".join(f"{name} {error:.0e}" for name, error in found.balance.items()))
    print(f"  made: water {made.water[:, -1].sum():.4g} m³, CH4 {made.ch4[:, -1].sum():.4g} m³")
    injectors = [well for well in found.wells if well.kind == "injector"]
    for year in (2002, 2005, 2011, 2031):
        pressure, gas, co2 = (
            of[dates.index(year)] for of in (found.pressure, found.gas, found.co2)
        )
        least = min(co2[found.y.nearest(well.y), found.x.nearest(well.x)] for well in injectors)
        area = (co2 >= 0.85).sum() * found.x.step * found.y.step / len(injectors)
        print(
            f"  {year}: median {np.median(pressure):.3f} MPa, gas {np.median(gas):.3f}, "
            f"CO2 {np.median(co2):.3f}; at injectors {least:.3f}, "
            f"85 % out to {np.sqrt(area / np.pi):.0f} m"
        )


if __name__ == "__main__":
    for case in sys.argv[1:] or ["35", "175"]:
        cells, _, step = case.partition(":")
        model = fruitland().coarsened(int(cells))
        measure(replace(model, longest_step=float(step or model.longest_step)))
