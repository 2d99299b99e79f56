"""How well and how fast a history match recovers known values. Usage: history_match.py [TRIALS]"""

import sys
import time
from dataclasses import replace

import numpy as np

from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.history import Rates, WellHistory
from lamurho.coalbed.matching import match_history, single_well, well_rates
from lamurho.coalbed.parameters import with_parameters

RANGES = {"permeability": (5, 150), "porosity": (0.002, 0.02), "gas_saturation": (0.7, 0.98)}
MONTHS, NOISE = 60, 0.1


def main(trials):
    random, model, years = np.random.default_rng(0), fruitland(), 1999 + np.arange(MONTHS + 1) / 12
    blank = WellHistory("P1", Rates(years, *np.ones((2, MONTHS))), np.geomspace(5, 1, MONTHS))
    errors, covered, seconds = [], [], []
    for _ in range(trials):
        truth = {name: np.exp(random.uniform(*np.log(ends))) for name, ends in RANGES.items()}
        rates = well_rates(single_well(with_parameters(model, "P1", truth), blank), blank).both
        noisy = Rates(years, *rates * np.exp(random.normal(0, NOISE, rates.shape)))
        start = time.perf_counter()
        found = match_history(model, replace(blank, rates=noisy)).estimates
        seconds.append(time.perf_counter() - start)
        errors += [abs(one.value / truth[one.parameter] - 1) for one in found]
        covered += [one.low <= truth[one.parameter] <= one.high for one in found]
    print(f"Error: median {np.median(errors):.1%}, worst {max(errors):.1%}")
    print(f"{sum(covered)} of {len(covered)} true values lie in their 95 % range")
    print(f"Seconds a match: median {np.median(seconds):.1f}, worst {max(seconds):.1f}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 10)
