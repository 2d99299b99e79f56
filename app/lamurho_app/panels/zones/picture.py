"""Everything on one crossplot, as loaded on a worker."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from lamurho.data import Array, Survey, Well
from lamurho.interpretation.separation import Regression, regression
from lamurho.workflows.layers import layers_of
from lamurho.workflows.well_values import Meaning, WellValues, meanings
from lamurho.workflows.zones.crossplot import Selection
from lamurho.workflows.zones.limits import Condition, Limits
from lamurho_app.models.lasso import Lasso
from lamurho_app.models.samples import thinned, thinning_of
from lamurho_app.models.session import Session
from lamurho_app.panels.base import Request
from lamurho_app.widgets.plots import span

_BINS = 170
Extent = tuple[tuple[float, float], tuple[float, float]]


@dataclass(frozen=True)
class CrossplotSettings:
    """An empty ``colour`` gives each well its own."""

    x: str = "lambda_rho"
    y: str = "mu_rho"
    colour: str = "gr"
    hidden_wells: tuple[str, ...] = ()
    volume: bool = True
    limits: Limits = field(default_factory=Limits)
    condition: Condition = field(default_factory=Condition)
    histograms: bool = False
    fit: str = ""
    template: str = ""
    wells_chosen: bool = False

    def hidden(self, session: Session) -> tuple[str, ...]:
        """Until the user chooses, the field's wells are shown, apart from any others.

        Under a template it is the others that are shown, while one of them is in view.
        """
        if self.wells_chosen:
            return self.hidden_wells
        field, well = [well.name for well in session.items.field_wells()], session.well
        others = [name for name in session.items.names(Well) if name not in field]
        away = self.template and well and well.name in others
        return (*self.hidden_wells, *(field if away else others))


@dataclass(frozen=True, eq=False)
class CrossplotPicture:
    """``counts`` bins the volume's samples; ``shades`` is their mean value or commonest class.

    ``fits`` are named for what they were fitted to. ``limits`` has the words for those that hold
    for everything and those that hold only for wells. ``unlogged`` names come from the volume.
    """

    axes: tuple[str, str]
    colour: str
    meanings: dict[str, Meaning]
    wells: list[WellValues]
    extent: Extent
    result: Any
    counts: Array | None
    shades: Array | None
    fits: dict[str, Regression]
    limits: tuple[list[str], list[str]]
    unlogged: list[str]
    lassoed: tuple[str, Array, Array] | None = None

    def pooled(self, name: str) -> Array:
        return np.concatenate([np.empty(0), *(log.values[name] for log in self.wells)])


def crossplot_request(session: Session, settings: CrossplotSettings) -> Request:
    settings = replace(settings, hidden_wells=settings.hidden(session))
    limits = replace(settings.limits, area=session.area or ())
    selection = Selection(session.items, layers_of(session.result), limits, settings.condition)
    arguments = selection, settings, session.result, session.band, session.survey, session.lasso
    return lambda _: _load(*arguments)


def _load(
    selection: Selection,
    settings: CrossplotSettings,
    result: Any,
    band: tuple[float, float] | None,
    survey: Survey | None,
    lasso: Lasso | None,
) -> CrossplotPicture | str:
    known, wells = selection.known, [well for well in selection.items.all(Well) if well.curves]
    x = settings.x if settings.x in known else "lambda_rho"
    y = settings.y if settings.y in known else "mu_rho"
    colour = settings.colour if settings.colour in known else ""
    names = list(filter(None, (x, y, colour)))
    shown = (well for well in wells if well.name not in settings.hidden_wells)
    logs = [log for w in shown if (log := selection.of_well(w, names, band, survey)).md.size]
    cloud: dict[str, Array] = {}
    if result and settings.volume:
        cloud = selection.of_volume(names, thinning_of(result).tile, lambda n: thinned(result, n))
    cloud = cloud if cloud and cloud[x].size else {}
    words = selection.words()
    if not (clouds := [log.values for log in logs] + [cloud] * bool(cloud)):
        pair = f"both {known[x].label} and {known[y].label}"
        if limits := ", ".join(words[0] + words[1]):
            return f"No sample has {pair} within the limits ({limits}). Widen them in the settings."
        return (
            f"No well has {pair}. Import logs with sonic, shear and density, or choose other axes."
        )
    lassoed = None
    if lasso and selection.layers.keys() >= {x, y}:
        one, other = (lasso.read(selection.layers[name].volume) for name in (x, y))
        lassoed = lasso.line.title, one, other
    ranges = np.array([[span(values[name], 0.2, 0.09) for name in (x, y)] for values in clouds])
    low, high = ranges[..., 0].min(axis=0), ranges[..., 1].max(axis=0)
    high += (high - low) * (0.05, 0.12) * settings.histograms  # room for their bars
    across, up = zip(low.tolist(), high.tolist(), strict=True)
    classes = known[colour].classes if colour else ()
    third = cloud.get(colour)
    if third is not None and selection.layers[colour].classes != classes:
        third = None  # the wells' classes are not this volume's
    counts, shades = (
        _binned(cloud[x], cloud[y], third, (across, up), len(classes)) if cloud else (None, None)
    )
    fits = _fits(settings.fit, logs, cloud, x, y)
    unlogged = [
        name for name in dict.fromkeys(names) if name not in meanings(wells, selection.items)
    ]
    return CrossplotPicture(
        (x, y),
        colour,
        known,
        logs,
        (across, up),
        result,
        counts,
        shades,
        fits,
        words,
        unlogged,
        lassoed,
    )


def _binned(
    x: Array, y: Array, third: Array | None, extent: Extent, classes: int
) -> tuple[Array, Array | None]:
    pairs = zip((x, y), extent, strict=True)
    column, row = ((v - low) * (_BINS / (high - low)) for v, (low, high) in pairs)
    seen = (column >= 0) & (column < _BINS) & (row >= 0) & (row < _BINS)
    bins = column[seen].astype(int) * _BINS + row[seen].astype(int)
    counts = np.bincount(bins, minlength=_BINS**2).reshape(_BINS, _BINS)
    if third is None:
        return counts, None
    if classes:
        votes = np.array([np.bincount(bins, third[seen] == n, _BINS**2) for n in range(classes)])
        return counts, np.where(votes.any(axis=0), votes.argmax(axis=0), np.nan).reshape(_BINS, -1)
    sums = np.bincount(bins, third[seen], _BINS**2).reshape(_BINS, _BINS)
    return counts, sums / np.where(counts, counts, np.nan)


def _fits(
    kind: str, logs: list[WellValues], cloud: dict[str, Array], x: str, y: str
) -> dict[str, Regression]:
    """Predicted samples are left out: a fit to them would only find the law that made them."""
    groups = {g.well.name: np.array([g.values[x], g.values[y]])[:, ~g.predicted] for g in logs}
    if kind == "wells":
        groups = {"Wells": np.hstack([np.empty((2, 0)), *groups.values()])}
    elif kind != "each":
        groups = {"Volume": np.array([cloud[x], cloud[y]])} if kind and cloud else {}
    return {name: fit for name, pair in groups.items() if (fit := regression(*pair))}
