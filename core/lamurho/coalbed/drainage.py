"""One producer alone in the area that it drains, run over the dates of its history."""

import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from lamurho.coalbed.history import Rates, WellHistory
from lamurho.coalbed.model import DAYS_IN_YEAR, CoalGrid, CoalModel
from lamurho.coalbed.radial import NotConverged, Period, RadialWell
from lamurho.data import Array
from lamurho.errors import InputError
from lamurho.progress import Progress

SMALLEST_AREA = 2e4
_MOST_PERIODS = 120


def single_well(model: CoalModel, history: WellHistory) -> CoalModel:
    """The history's producer, or else the first, alone in a square of the area that it drains."""
    producers = [well for well in model.wells if well.kind == "producer"]
    if not producers:
        raise InputError(f"{model.name} has no producer. Add one on the Flow model page.")
    well = next((w for w in producers if w.name == (history.well or history.name)), producers[0])
    area = history.area or model.grid.width * model.grid.height / len(producers)
    if not area >= SMALLEST_AREA:
        raise InputError("The well drains less than 2 hectares. Give it a larger area.")
    side, (start, end) = math.sqrt(area), history.rates.years[[0, -1]].tolist()
    well = replace(well, x=side / 2, y=side / 2, start=start, end=end)
    grid = CoalGrid(side, side, 1, 1)
    return replace(
        model,
        name=well.name,
        grid=grid,
        start=start,
        reports=(end,),
        wells=(well,),
        assumed=(),
        edited=(),
    )


def schedule(single: CoalModel, history: WellHistory) -> tuple[Rates, list[Period]]:
    """The history in few enough periods, and the well's limits in each."""
    rates, well = history.rates, single.wells[0]
    days = np.diff(rates.years) * DAYS_IN_YEAR
    firsts = np.arange(0, days.size, math.ceil(days.size / _MOST_PERIODS))

    def mean(values: Array, weights: Array = days) -> Array:
        known = np.isfinite(values) * weights
        total = np.add.reduceat(known, firsts)
        return np.add.reduceat(np.nan_to_num(values) * known, firsts) / np.where(
            total, total, np.nan
        )

    flowing = ~(rates.both == 0).all(axis=0)
    fewer = Rates(
        np.append(rates.years[firsts], rates.years[-1]), mean(rates.gas), mean(rates.water)
    )
    if history.pressure is None:
        limits = [(p, gas, well.water_rate) for gas, p in map(well.limits, fewer.middles)]
    else:
        pressures = np.nan_to_num(mean(history.pressure, days * flowing), nan=single.seam.pressure)
        limits = [(pressure, math.inf, math.inf) for pressure in pressures]
    rows = zip(np.add.reduceat(days, firsts), limits, mean(1.0 * flowing), strict=True)
    return fewer, [Period(length, *limit, share) for length, limit, share in rows]


def run_models(
    models: Sequence[CoalModel], periods: list[Period], heard: Callable[[], None]
) -> Array:
    """Rates as (model, gas or water, period)."""
    well = RadialWell(models, heard)
    with np.errstate(all="ignore"):
        return np.array([well.produce(period) for period in periods]).transpose(2, 1, 0)


def well_rates(single: CoalModel, history: WellHistory, progress: Progress | None = None) -> Rates:
    """What a `single_well` yields over the history's dates, at its pressures if it has them."""
    observed, periods = schedule(single.checked(), history)
    heard = functools.partial((progress or Progress()).report, 0, "Running the well")
    try:
        return Rates(observed.years, *run_models([single], periods, heard)[0])
    except NotConverged:
        raise InputError(
            "The single well does not converge. Try Corey exponents of 2 or more, or a higher "
            "bottom-hole pressure."
        ) from None
