"""A single-well model matched to its production by bounded least squares.

The residual is asinh(q_model / q0) - asinh(q / q0), for gas and for water, with q0 a tenth of the
median rate: the relative error of ordinary rates, which stays finite at zero. The ranges come from
the Jacobian at the best fit, widened to any trial farther out that fits as well. They take all
that was not matched as known.
"""

import functools
import math
from collections.abc import Sequence

import numpy as np

from lamurho.coalbed.drainage import run_models, schedule, single_well, well_rates
from lamurho.coalbed.history import Estimate, Match, WellHistory
from lamurho.coalbed.model import CoalModel
from lamurho.coalbed.parameters import PARAMETERS, with_parameters
from lamurho.coalbed.radial import NotConverged
from lamurho.data import Array
from lamurho.errors import InputError, suggestion
from lamurho.progress import Progress

_MOST_RUNS = 40
# Of the span between a parameter's bounds.
_NUDGE, _MARGIN, _VAGUE = 1e-3, 0.02, 0.3
# 95 % of a normal scatter, and the multiples of it at which the fit is tried again.
_SCORE_95, _PROBES = 1.96, np.outer([-1, 1], [1.5, 2.5, 4, 8, 20]).ravel()
_ALIKE, _PATTERNED, _POOR = 0.95, 0.6, 0.1


def match_history(
    model: CoalModel, history: WellHistory, progress: Progress | None = None
) -> Match:
    """Fit the history's ``parameters``, starting from the model's values."""
    from scipy.optimize import least_squares

    progress = progress or Progress()
    names, single = history.parameters, single_well(model, history)
    for name in set(names) - set(PARAMETERS):
        raise InputError(f"'{name}' cannot be matched. {suggestion(name, PARAMETERS)}")
    chosen, (observed, periods) = [PARAMETERS[name] for name in names], schedule(single, history)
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
        return with_parameters(single, single.name, values)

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
                run_models([*map(at, [position, *(position + np.diag(nudges))])], periods, heard)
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
    ways = _SCORE_95 * np.vstack([np.diag(spread), covariance / spread[:, None]])
    probes = (best + np.multiply.outer(_PROBES, ways).reshape(-1, len(names))).clip(0, 1)
    fitting, said = [best - _SCORE_95 * spread, best + _SCORE_95 * spread], []
    try:
        heard = functools.partial(progress.report, 0.97, "Testing the ranges")
        found = residuals(run_models([*map(at, [best, *probes])], periods, heard))
        costs = (found**2 / variances).sum(axis=1)
        fitting += [*probes[costs[1:] < costs[0] + _SCORE_95**2]]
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
