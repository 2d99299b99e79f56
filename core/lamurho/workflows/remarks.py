"""What an inversion must say about itself."""

import functools
from collections.abc import Sequence

import numpy as np

from lamurho.data import Axis
from lamurho.data.volume import few_traces
from lamurho.inversion.engine import Engine
from lamurho.inversion.uncertainty import Uncertainty
from lamurho.project import Snapshot
from lamurho.seismic.gaps import muted
from lamurho.seismic.stacks import AngleStacks
from lamurho.tie.shifts import fitted_gains
from lamurho.tie.site import TieSite
from lamurho.tie.tie import Tie
from lamurho.workflows import inputs

# Below this share, a picture of density is mostly Zp and Zs in other colours.
_DENSITY_RESOLVED = 0.5
_SCALE_ERROR = 1.3
_PREDICTED_SHARE = 0.2
_UNLOGGED_SHARE = 1 / 3


def remarks(items: Snapshot, engine: Engine, uncertainty: Uncertainty) -> tuple[str, ...]:
    problem, found = engine.problem, []
    if len(problem.angles) == 1:
        found.append("One stack gives Zp alone.")
        if problem.angles[0] > 15:
            found.append(
                f"At {problem.angles[0]:.0f}° it also holds shear, which is taken to follow the "
                "wells' trend."
            )
    elif uncertainty.density_resolved < _DENSITY_RESOLVED:
        found.append(
            "These angles cannot resolve density: they explain "
            f"{max(uncertainty.density_resolved, 0):.0%} of its own variation. The rest follows Zp "
            "and Zs, by the wells' trends."
        )
    sites = [inputs.site_of(items, well, engine.stacks) for well in inputs.informing_wells(items)]
    ties = [items.get(Tie, site.well.name) for site in sites]
    gains = fitted_gains(
        [site.match(tie) for site, tie in zip(sites, ties, strict=True)], problem.wavelets
    )
    for name, gain in zip(engine.stacks.names, gains, strict=True):
        if not 1 / _SCALE_ERROR < gain < _SCALE_ERROR:
            found.append(
                f"The wavelet of {name} fits the wells only when multiplied by {gain:.2g}, so "
                "contrasts are the wrong size. Extract it again."
            )
    return (*found, *shared_remarks(engine, sites, ties))


def shared_remarks(
    engine: Engine, sites: Sequence[TieSite], ties: Sequence[Tie], result: str = "Lambda-Rho"
) -> tuple[str, ...]:
    """Those that hold whether the stacks are inverted together or projected first."""
    problem, model, found = engine.problem, engine.model, []
    if model.pays and not problem.refinements:
        found.append(
            f"Fast quality does not put the {model.hydrocarbon} back into the model, so pay is "
            "understated, by more than the uncertainty shows."
        )
    for site, tie in zip(sites, ties, strict=True):
        used = problem.window.holds(tie.time_depth.time_at(site.log.md)) & np.isfinite(
            site.log.values[0]
        )
        if used.any() and (share := 1 - site.log.measured[used].mean()) > _PREDICTED_SHARE:
            found.append(
                f"In {site.well.name}, shear or density is predicted over {share:.0%} of the "
                f"window. There the level of {result} is an assumption, which the uncertainty "
                "leaves out."
            )
    return (*found, *_mutes(engine.stacks, problem.samples, problem.window), *_unlogged(engine))


@functools.lru_cache(maxsize=4)  # it reads all over the survey, and every preview asks
def _mutes(stacks: AngleStacks, samples: Axis, window: Axis) -> list[str]:
    """Judged from a few traces across the survey."""
    inlines, xlines = few_traces(stacks.survey.shape)
    gaps = muted(stacks.read(inlines, xlines, samples), samples.step)
    shares = gaps[..., window.holds(samples.values)].mean(axis=(1, 2, 3))
    return [
        f"{name} is muted over about {max(share, 0.01):.0%} of the window, and the results are "
        "blank there. To fill them, give it a weight of zero."
        for name, share in zip(stacks.names, shares, strict=True)
        if share
    ]


def _unlogged(engine: Engine) -> list[str]:
    model = engine.model
    share = 1 - model.coverage[:, model.time.holds(model.age.values)].any(axis=0).mean()
    if not share > _UNLOGGED_SHARE:
        return []
    return [
        f"No informing well has logs over {share:.0%} of the window. There the level of the "
        "results is a guess, which the uncertainty leaves out."
    ]
