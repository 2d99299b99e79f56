"""The two routes to one target, set against the same logs."""

import contextlib
from dataclasses import dataclass, replace

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.interpretation.scores import Score
from lamurho.project import EeiInversion, Inversion, Snapshot
from lamurho.workflows.checking import WellPath, role_of
from lamurho.workflows.layers import layers_of


@dataclass(frozen=True)
class RouteScores:
    """A well is a test only if neither route has seen it."""

    well: str
    is_test: bool
    eei: Score | None
    simultaneous: Score | None


def require_shared(eei: EeiInversion, other: Inversion) -> None:
    if eei.target not in layers_of(other):
        raise InputError(
            f"{other.name} does not give {eei.label}, so there is one route only. Choose an "
            "elastic target, such as Lambda-Rho."
        )


def common_band(eei: EeiInversion, other: Inversion) -> tuple[float, float]:
    """The narrower of the two, or the route with less bandwidth would have the easier test."""
    return min(run.problem.prior.band_hz for run in (eei, other))


def route_scores(items: Snapshot, eei: EeiInversion, other: Inversion) -> list[RouteScores]:
    """At every well that both can be checked at, tests first, and over the same samples."""
    require_shared(eei, other)
    found, band, runs = [], common_band(eei, other), (eei, other)
    if eei.problem.window != other.problem.window:
        raise InputError("These runs have different windows. Run both on one model to score them.")
    for well in items.all(Well):
        with contextlib.suppress(InputError):
            pair = [WellPath(items, run, well).compared(eei.target, band) for run in runs]
            both = pair[0].scored & pair[1].scored
            blind = all(role_of(items, run, well) == "blind" for run in runs)
            scores = (replace(each, scored=both).score for each in pair)
            found.append(RouteScores(well.name, blind, *scores))
    return sorted(found, key=lambda row: not row.is_test)
