"""A single-well model matched to its production by bounded least squares.

The residual is asinh(q_model / q0) - asinh(q / q0), for gas and for water, with q0 a tenth of the
median rate: the relative error of ordinary rates, which stays finite at zero. The ranges come from
the Jacobian at the best fit, widened to any trial farther out that fits as well. They take all
that was not matched as known.
"""

import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from lamurho.coalbed.history import Estimate, Match, Rates, WellHistory
from lamurho.coalbed.model import DAYS_IN_YEAR, CoalGrid, CoalModel
from lamurho.coalbed.parameters import PARAMETERS, with_values
from lamurho.coalbed.radial import NotConverged, Period, RadialWell
from lamurho.data import Array
from lamurho.errors import InputError, suggestion
from lamurho.progress import Progress

__all__ = ["match_history", "single_well", "well_rates"]

SMALLEST_AREA = 2e4
_MOST_PERIODS, _MOST_RUNS = 120, 40
# Of the span between a parameter's bounds.
_NUDGE, _MARGIN, _VAGUE = 1e-3, 0.02, 0.3
# 95 % of a normal scatter, and the multiples of it at which the fit is tried again.
_Z, _PROBES = 1.96, np.outer([-1, 1], [1.5, 2.5, 4, 8, 20]).ravel()
_ALIKE, _PATTERNED, _POOR = 0.95, 0.6, 0.1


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


def _schedule(single: CoalModel, history: WellHistory) -> tuple[Rates, list[Period]]:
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


def _run(models: Sequence[CoalModel], periods: list[Period], heard: Callable[[], None]) -> Array:
    """Rates as (model, gas or water, period)."""
    well = RadialWell(models, heard)
    with np.errstate(all="ignore"):
        return np.array([well.produce(period) for period in periods]).transpose(2, 1, 0)


def well_rates(single: CoalModel, history: WellHistory, progress: Progress | None = None) -> Rates:
    """What a `single_well` yields over the history's dates, at its pressures if it has them."""
    observed, periods = _schedule(single.checked(), history)
    heard = functools.partial((progress or Progress()).report, 0, "Running the well")
    try:
        return Rates(observed.years, *_run([single], periods, heard)[0])
    except NotConverged:
        raise InputError(
            "The single well does not converge. Try Corey exponents of 2 or more, or a higher "
            "bottom-hole pressure."
        ) from None


def match_history(
    model: CoalModel, history: WellHistory, progress: Progress | None = None
) -> Match:
    """Fit the history's ``parameters``, starting from the model's values."""
    from scipy.optimize import least_squares

    progress, names, single = (
        progress or Progress(),
        history.parameters,
        single_well(model, history),
    )
    for name in set(names) - set(PARAMETERS):
        raise InputError(f"'{name}' cannot be matched. {suggestion(name, PARAMETERS)}")
    chosen, (observed, periods) = [PARAMETERS[name] for name in names], _schedule(single, history)
    used = np.isfinite(observed.both) & [period.open > 0 for period in periods]
    if not 0 < 3 * len(names) <= used.sum():
        raise InputError(
            f"Choose at least one parameter, and at most one for every 3 of the {used.sum()} rates."
        )
    floors = np.array([[np.median(q[q > 0]) / 10 if (q > 0).any() else 1] for q in observed.both])
    series, runs = np.nonzero(used)[0], 0

    def residuals(rates: Array) -> Array:
        return (np.arcsinh(rates / floors) - np.arcsinh(observed.both / floors))[..., used]

    def at(position: Sequence[float]) -> CoalModel:
        values = {n: p.value(x) for n, p, x in zip(names, chosen, position, strict=True)}
        return with_values(single, single.name, values)

    @functools.cache
    def tried(*position: float) -> tuple[Array, Array]:
        nonlocal runs
        runs += 1
        heard = functools.partial(
            progress.report, 0.95 - 0.95 * 0.85**runs, f"Matching {history.name}"
        )
        nudges = np.where(np.array(position) > 0.5, -_NUDGE, _NUDGE)
        try:
            found = residuals(
                _run([*map(at, [position, *(position + np.diag(nudges))])], periods, heard)
            )
        except NotConverged:  # the search then takes a shorter step
            return np.full(series.size, 1e3), np.zeros((series.size, len(names)))
        return found[0], (found[1:] - found[0]).T / nudges

    before = well_rates(single, history, progress)
    start = np.clip([p.position(p.of(single)) for p in chosen], _MARGIN, 1 - _MARGIN)
    # From zero, the first step is no longer than the scale.
    fit = least_squares(
        lambda move: tried(*(start + move))[0],
        0 * start,
        lambda move: tried(*(start + move))[1],
        bounds=(-start, 1 - start),
        x_scale=0.15,
        ftol=1e-3,
        xtol=1e-4,
        max_nfev=_MOST_RUNS,
    )
    best = start + fit.x
    after = well_rates(at(best), history, progress.part(0.95, 0.95))
    variances, patterned = _variances(fit.fun, series, len(names))
    covariance = _covariance(fit.jac, variances)
    spread = np.sqrt(np.diag(covariance))
    alike = np.abs(covariance / np.outer(spread, spread)) - np.eye(len(names)) > _ALIKE
    # Where a limit binds, the misfit stops rising, and the slope alone would claim too much.
    ways = _Z * np.vstack([np.diag(spread), covariance / spread[:, None]])
    probes = (best + np.multiply.outer(_PROBES, ways).reshape(-1, len(names))).clip(0, 1)
    fitting, said = [best - _Z * spread, best + _Z * spread], []
    try:
        heard = functools.partial(progress.report, 0.97, "Testing the ranges")
        found = residuals(_run([*map(at, [best, *probes])], periods, heard))
        costs = (found**2 / variances).sum(axis=1)
        fitting += [*probes[costs[1:] < costs[0] + _Z**2]]
    except NotConverged:
        said.append("Values beyond the ranges could not be run, so these may be too narrow.")
    ranges = np.array([best, np.min(fitting, axis=0), np.max(fitting, axis=0)]).clip(0, 1)
    unset, labels = ranges[2] - ranges[1] > _VAGUE, np.array([p.label.lower() for p in chosen])
    estimates = []
    for index, (name, parameter) in enumerate(zip(names, chosen, strict=True)):
        doubts = {
            "not set by these data": unset[index],
            f"trades off with {', '.join(labels[alike[index]])}": alike[index].any(),
            "at its bound": abs(best[index] - 0.5) > 0.5 - 2 * _NUDGE,
        }
        doubt = next((text for text, holds in doubts.items() if holds), "")
        value, low, high = map(parameter.value, ranges[:, index].tolist())
        estimates.append(Estimate(name, parameter.of(single), value, low, high, doubt))
    if tangled := ", ".join(labels[alike.any(axis=1)]):
        said.append(f"The data can hardly tell apart {tangled}. Fix one from other evidence.")
    if unset.any():
        said.append(f"The data do not set {', '.join(labels[unset])}. Match fewer parameters.")
    if patterned:
        said.append(
            "The misfit is systematic, so the ranges are too hopeful. Match other parameters, or "
            "check the area and the well's limits."
        )
    if not fit.success:
        said.append("The search had not settled. Apply this match, and match again.")
    well = single.wells[0]
    if (
        history.pressure is None
        and (observed.both > [[1.25 * well.rate], [1.25 * well.water_rate]]).any()
    ):
        said.append(
            f"The history passes the rate limits of {well.name}. Raise them in the flow model."
        )
    misfits = (_misfit(residuals(rates.both), series) for rates in (before, after))
    return Match(
        at(best), tuple(estimates), before, after, next(misfits), next(misfits), tuple(said)
    )


def _misfit(residuals: Array, series: Array) -> tuple[float, float]:
    gas, water = np.bincount(series, residuals**2, 2) / np.bincount(series, minlength=2).clip(1)
    return math.sqrt(gas), math.sqrt(water)


def _variances(residuals: Array, series: Array, unknowns: int) -> tuple[Array, bool]:
    """Each residual's variance, and whether a large misfit has a pattern.

    Gas and water each have their own, times (1 + r) / (1 - r) if neighbours correlate by r.
    """
    count = residuals.size
    variances, patterned = np.zeros(count), False
    for part in (series == which for which in np.unique(series)):
        own = residuals[part]
        power = max(own @ own / own.size, 1e-6)
        serial = float(np.clip(own[1:] @ own[:-1] / own.size / power, 0, 0.95))
        variances[part] = power * count / (count - unknowns) * (1 + serial) / (1 - serial)
        patterned |= serial > _PATTERNED and power > _POOR**2
    return variances, patterned


def _covariance(jacobian: Array, variances: Array) -> Array:
    """Of an unweighted fit. The bounds act as a weak prior, which keeps a flat direction finite."""
    prior = variances.mean() * np.eye(jacobian.shape[1])
    inverse = np.linalg.inv(jacobian.T @ jacobian + prior)
    return inverse @ (jacobian.T * variances @ jacobian + variances.mean() * prior) @ inverse
