"""Everything on one section, as loaded on a worker."""

import contextlib
import functools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lamurho.data import Array, Axis, Horizon, Volume
from lamurho.data.arrays import bridged
from lamurho.errors import InputError
from lamurho.interpretation.flattening import flattened
from lamurho.interpretation.lines import AnyLine, read_along
from lamurho.project import Snapshot, Stack
from lamurho.workflows.avo.attributes import AXES, EEI
from lamurho.workflows.layers import Layer, layers_of
from lamurho.workflows.modelling import horizon_grid
from lamurho.workflows.well_sections import WellOnLine, wells_on_line
from lamurho_app.models.places import Cursor


@dataclass(frozen=True, eq=False)
class Level:
    """The horizon that a section hangs from: its times on the line, and its range everywhere."""

    name: str
    twt: Array
    reach: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Term:
    """The intercept or the gradient, on the line and in its wells."""

    values: Array
    wells: list[WellOnLine]


@dataclass(frozen=True, eq=False)
class SectionPicture:
    """``attributes``, from which zones are coloured, lie on the grid of ``zone_volume``.

    ``scale`` holds the values that set the automatic colour range.
    """

    item: Any
    layer: Layer
    line: AnyLine
    values: Array
    asked: Sequence[str]
    attributes: dict[str, Array]
    zone_volume: Volume | None
    horizons: list[tuple[str, Array]]
    wells: list[WellOnLine]
    scale: Array
    level: Level | None = None
    wiggles: Stack | None = None
    traces: Array | None = None
    warning: str = ""
    #: Of EEI reflectivity, so that it can be turned to another angle at once.
    terms: tuple[Term, ...] = ()

    @property
    def along(self) -> Axis:
        return self.line.along(self.layer.volume.survey)

    def datum(self, along: Array | float) -> Array:
        """What is taken from a time to give its height in the view: zero, unless flattened.

        It crosses the horizon's gaps, where the section is blank, so that tools always have one.
        """
        if self.level is None:
            return np.zeros(np.shape(along))
        places = self.along.values
        return np.asarray(np.interp(along, places, bridged(places, self.level.twt)))

    def _picked(self, along: Array | float) -> Array:
        axis, twt = self.along, self.level.twt if self.level else np.zeros(self.along.count)
        index = np.rint(np.nan_to_num(axis.position(along))).astype(int)
        return np.asarray(np.isfinite(twt.take(index, mode="clip")) & axis.holds(along))

    def height(self, along: Array | float, twt: Array | float) -> Array:
        """Where times lie in the view. NaN where a flattened section has nothing to hang from."""
        return np.where(self._picked(along) | (self.level is None), twt - self.datum(along), np.nan)

    def time_at(self, along: float, height: float) -> float:
        """The time of the nearest trace at a height in the view, or NaN where it is blank."""
        return height - float(self.height(self.along.values[self.along.nearest(along)], 0.0))

    def place_of(self, cursor: Cursor | None) -> tuple[float | None, float | None]:
        """Where the shared cursor lies in the view, as far as it is known."""
        if cursor is None:
            return None, None
        if cursor.inline is None or cursor.xline is None:
            return None, None if self.level else cursor.twt
        along, away = self.line.project(self.layer.volume.survey, cursor.inline, cursor.xline)
        # Away from the line the horizon has another time, so the height would mislead.
        if cursor.twt is None or (self.level and away > 1):
            return float(along), None
        return float(along), cursor.twt - self.time_at(float(along), 0.0)

    def hung(self, values: Array, volume: Volume, nearest: bool) -> tuple[Array, Axis, Axis]:
        """A volume's values on the line as the view shows them, with their two axes."""
        along = self.line.along(volume.survey)
        if self.level is None:
            return values, along, volume.time
        values, heights = flattened(values, volume.time, -self.height(along.values, 0.0), nearest)
        return values, along, heights

    @functools.cached_property
    def image(self) -> tuple[Array, Axis, Axis]:
        return self.hung(self.values, self.layer.volume, self.layer.discrete)

    @functools.cached_property
    def wiggle_image(self) -> tuple[Array, Axis, Axis] | None:
        if self.wiggles is None or self.traces is None:
            return None
        return self.hung(self.traces, self.wiggles.volume, False)


def load_section(
    items: Snapshot, item: Any, layer: Layer, line: AnyLine, zoned: Any, asked: Sequence[str],
    flatten: str = "", wiggles: str = "",
) -> SectionPicture:  # fmt: skip
    """``zoned`` is the item whose ``asked`` attributes say where zones are."""
    survey, layers = layer.volume.survey, layers_of(zoned)
    zoning = {name: layers[name].volume for name in asked if name in layers}
    volumes = [layer.volume, layer.scaled_like or layer.volume, *zoning.values()]
    values, scale, *others = read_along(line, volumes)
    attributes = dict(zip(zoning, others, strict=True))
    horizons = []
    for horizon in items.all(Horizon):
        with contextlib.suppress(InputError):  # it lies outside this volume
            horizons.append((horizon.name, line.profile(horizon_grid(horizon, survey), survey)))
    volume = next(iter(zoning.values()), None)
    wells = wells_on_line(items, item, layer, line)
    level, warning, twt = None, "", dict(horizons).get(flatten)
    if twt is not None and np.isfinite(twt).any():
        grid = horizon_grid(items.get(Horizon, flatten), survey)
        level = Level(flatten, twt, (float(np.nanmin(grid)), float(np.nanmax(grid))))
        warning = "" if np.isfinite(twt).all() else f"Blank where {flatten} is not picked"
    elif items.find(Horizon, flatten):
        warning = f"Not flattened: {flatten} is not picked on this line"
    stack = items.find(Stack, wiggles)
    traces = line.read(stack.volume) if stack else None
    terms = tuple(
        Term(line.read(layers[name].volume), wells_on_line(items, item, layers[name], line))
        for name in (AXES if layer.name == EEI else ())
    )
    picture = SectionPicture(
        item, layer, line, values, asked, attributes, volume, horizons, wells, scale,
        level, stack, traces, warning, terms,
    )  # fmt: skip
    _ = picture.image, picture.wiggle_image  # made here, and not on the GUI thread
    return picture
