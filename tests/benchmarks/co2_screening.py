"""The CO2 screening's predicted rates of error, beside what its zones and classes do to the demo.

python tests/benchmarks/co2_screening.py
"""

import tempfile
import time

import numpy as np

from lamurho.data import Zone
from lamurho.interpretation.screening import BRINE, CO2, GAS, OTHER, Rates
from lamurho.project import Inversion, Project
from lamurho.workflows import exportable_layers, make_demo
from lamurho.workflows.demo.earth import Earth
from lamurho.workflows.demo.field import kilometres
from lamurho.workflows.rocks.screening import ScreenCo2, screen_co2


def actual_rates(items):
    """Of the zones and of the classes, at every sample, against the earth that was made up."""
    layers = exportable_layers(items, items.all(Inversion)[-1])
    (classes,) = (x.volume for x in layers.values() if x.classes and x.made_by.simulated)
    rocks = Earth().rocks(*kilometres(classes.survey), classes.time.values)
    sand = np.where(rocks.water < 0.625, np.where(rocks.co2, CO2, GAS), BRINE)
    truth = np.where(rocks.clay <= 0.5, sand, OTHER)
    gas, co2 = (layers[f"zone_{items.get(Zone, n).name}"].volume.read() for n in ScreenCo2.zones)
    return Rates.of(truth, GAS * gas + CO2 * co2), Rates.of(truth, classes.read())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Project.open(make_demo(folder)) as project:
        for well in ("Crest-1", "Flank-2", "West-3", "Nose-4"):
            start = time.perf_counter()
            found = screen_co2(project, ScreenCo2(well))
            print(f"{well}, {time.perf_counter() - start:.1f} s.", *found.remarks)
            zones, classes = actual_rates(project.items)
            for name, rates in (
                ("zones, predicted", found.zones),
                ("zones, actual", zones),
                ("classes, predicted", found.classes),
                ("classes, actual", classes),
            ):
                print(f"  {name:20}", *(f"{k} {v:6.1%} " for k, v in vars(rates).items()))
