"""What a map shows, and loading it a tile at a time."""

import contextlib
import threading
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from lamurho.data import Array, Horizon, Survey, Well, Zone
from lamurho.errors import InputError
from lamurho.interpretation import maps
from lamurho.progress import Progress
from lamurho.project import Snapshot
from lamurho.workflows.layers import Layer, layers_of, zone_layer
from lamurho.workflows.modelling import horizon_grid
from lamurho.workflows.well_sections import well_paths
from lamurho_app.models.samples import grid_of, thinned
from lamurho_app.panels.map_settings import STATISTICS, MapSettings, Mode
from lamurho_app.widgets.map_items import Contours, contours

_FIRST_GLANCE_SECONDS = 0.15


@dataclass(eq=False)
class MapPicture:
    """``grid`` fills from ``pending``. Zones count between ``limits``, or on the slice."""

    survey: Survey
    mode: Mode
    title: str
    layer: Layer
    item: Any
    grid: Array
    wells: list[tuple[Well, Array, Array]]
    pending: Iterator[tuple[maps.Tile, Array]] = field(default_factory=lambda: iter(()))
    result: Any = None
    asked: Sequence[str] = ()
    attributes: dict[str, Array] = field(default_factory=dict)
    limits: tuple[maps.Surface, maps.Surface] | None = None
    on_slice: bool = False
    #: The heading of its values in an exported file.
    column: str = ""
    contours: Contours | None = None
    warning: str = ""
    timed: bool = False  # whether it follows the time slice
    _filling: threading.Lock = field(default_factory=threading.Lock)

    def fill(self, progress: Progress, seconds: float = np.inf) -> bool:
        """Whether the map is whole."""
        deadline = time.monotonic() + seconds
        with self._filling:  # an export, or a worker that is being cancelled, may be at it too
            for tile, values in self.pending:
                self.grid[tile] = values
                progress.report(0, "")
                if time.monotonic() > deadline:
                    return False
        return True


def _surface(items: Snapshot, name: str, twt: float, offset: float, survey: Survey) -> maps.Surface:
    return (horizon_grid(items.get(Horizon, name), survey) if name else twt) + offset


def _level(name: str, twt: float, offset: float) -> str:
    if not name:
        return f"{twt + offset:g} ms"
    return f"{name} {offset:+g} ms" if offset else name


def _named(
    mode: Mode, settings: MapSettings, item: Any, layer: Layer, above: str, below: str
) -> tuple[str, str]:
    """A map's title, and the heading of its values in a file."""
    if mode == "structure":
        return above, "twt_ms"
    if mode == "isochron":
        return f"{above} to {below}", "thickness_ms"
    if mode == "thickness":
        return f"{item.name}: {layer.label}, thickness from {above} to {below}", "thickness_ms"
    statistic = "commonest" if layer.discrete else STATISTICS[settings.statistic]
    title = {
        "slice": f"{layer.label} at {above}",
        "stratal": f"{layer.label}, {settings.share:.0%} from {above} to {below}",
        "window": f"{statistic if statistic == 'RMS' else statistic.lower()} {layer.label}, "
        f"{above} to {below}",
    }[mode]
    if layer.name == "misfit":  # one value for a whole trace
        title = "residual energy over the seismic's"
    return f"{item.name}: {title}", layer.name


def mappable_zones(items: Snapshot, result: Any) -> list[str]:
    known = layers_of(result).keys()
    return [zone.name for zone in items.all(Zone) if known >= {zone.x, zone.y}]


def load_map(
    items: Snapshot, settings: MapSettings, item: Any, layer: Layer, twt: float,
    result: Any, asked: Sequence[str], progress: Progress,
) -> MapPicture:  # fmt: skip
    zones = mappable_zones(items, result)
    mode, top, base = settings.resolved(items.names(Horizon), zones)
    if mode == "thickness":
        zone = items.get(Zone, settings.zone if settings.zone in zones else zones[0])
        item, layer = result, zone_layer(zone, layers_of(result))
    volume, unbounded = layer.volume, mode == "thickness" and not (settings.bounded and top)
    survey, shifted = volume.survey, mode in ("slice", "window", "thickness")
    levels = [
        (top, twt, settings.top_offset * shifted),
        (base, twt, settings.base_offset * shifted),
    ]
    if unbounded:
        levels = [("", volume.time.first, 0.0), ("", volume.time.last, 0.0)]
    levels = levels[:1] * 2 if mode in ("structure", "slice") else levels

    def surfaces(on: Survey) -> tuple[maps.Surface, maps.Surface]:
        first, second = _surface(items, *levels[0], on), _surface(items, *levels[1], on)
        return (
            (maps.stratal(first, second, settings.share),) * 2
            if mode == "stratal"
            else (first, second)
        )

    upper, lower = surfaces(survey)
    title, column = _named(mode, settings, item, layer, *(_level(*level) for level in levels))
    grid = np.full(survey.shape, np.nan, np.float32)
    picture = MapPicture(survey, mode, title, layer, item, grid, well_paths(items, survey))
    picture.column, picture.timed = column, not (unbounded or all(name for name, *_ in levels))
    if mode in ("structure", "isochron"):
        grid[:] = upper if mode == "structure" else np.subtract(lower, upper)
        picture.contours = contours(grid, survey) if settings.contours else None
    elif mode in ("slice", "stratal"):
        picture.pending = maps.sliced(volume, upper, layer.discrete)
    else:
        statistic = "commonest" if layer.discrete else settings.statistic
        statistic = "thickness" if mode == "thickness" else statistic
        picture.pending = maps.between(volume, upper, lower, statistic)
        if share := maps.cut_short(volume.time, upper, lower):
            picture.warning = (
                f"The volume ends inside the window at {max(share, 0.01):.0%} of traces"
            )
    picture.fill(progress, _FIRST_GLANCE_SECONDS)
    if result and asked:
        picture.result, picture.asked, picture.attributes = result, asked, thinned(result, asked)
        picture.on_slice = settings.mode == "slice" or mode == "stratal"
        with contextlib.suppress(InputError):
            if picture.on_slice or mode in ("isochron", "window", "thickness"):
                picture.limits = surfaces(grid_of(result).survey)
    return picture
