"""The low-frequency model."""

import weakref
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from lamurho.data import Array, Axis, Fault, Horizon, Survey
from lamurho.errors import InputError
from lamurho.inversion.building import ModelFrame, TiedWell, build_model
from lamurho.inversion.guide import VelocityKind, read_guide
from lamurho.inversion.layering import Layering
from lamurho.inversion.model import LowFrequencyModel, coarse_axis
from lamurho.inversion.weights import Interpolation
from lamurho.progress import Progress
from lamurho.project import Key, Project, Snapshot, Stack
from lamurho.project.snapshot import FAULTS, RESERVOIRS
from lamurho.seismic.stacks import AngleStacks
from lamurho.seismic.surfaces import filled_to_faults, gridded
from lamurho.tie.tie import Tie
from lamurho.wells.upscaling import ElasticLog
from lamurho.workflows import inputs
from lamurho.workflows.rocks.reservoirs import minerals_of
from lamurho.workflows.steps import origin, require_fresh, step

_LONGEST_DEFAULT_MS = 2000.0
_grids: weakref.WeakKeyDictionary[Horizon, dict[tuple, Array]] = weakref.WeakKeyDictionary()


@dataclass(frozen=True)
class BuildModel:
    """Carry the informing wells' logs along ``horizons`` (None: all; empty: flat in time).

    The model passes below the first of ``high_cut_hz`` and is zero above the second. The default
    window is where the wells have logs. ``range_m`` is for kriging. ``window_top`` and
    ``window_base``, each a horizon and an offset in ms, make that end follow the horizon.

    Where wells have saturation logs, ``hydrocarbon`` is replaced by brine, and the inversion puts
    it back. A well's stored `Reservoir` gives the fluids and minerals within its interval.
    ``velocities`` names a stack that holds seismic velocities (m/s), to guide the model.
    """

    name: str = "Model"
    window_ms: tuple[float, float] | None = None
    high_cut_hz: tuple[float, float] = (5.0, 10.0)
    horizons: tuple[str, ...] | None = None
    layering: Layering = "proportional"
    interpolation: Interpolation = "inverse_distance"
    range_m: float | None = None
    hydrocarbon: Literal["auto", "gas", "oil", "as_logged"] = "auto"
    window_top: tuple[str, float] | None = None
    window_base: tuple[str, float] | None = None
    velocities: str | None = None
    velocity_kind: VelocityKind = "interval"


def horizon_grid(
    horizon: Horizon, survey: Survey, fill: bool = False, faults: Sequence[Fault] = ()
) -> Array:
    """The horizon on a survey, kept for as long as the horizon lives. Do not change the array.

    Holes are not filled across ``faults``.
    """
    known = _grids.setdefault(horizon, {})
    key = survey.inlines, survey.xlines, survey.transform, fill, *faults
    if key not in known:
        known[key] = (
            filled_to_faults(horizon_grid(horizon, survey), survey, faults)
            if fill
            else gridded(horizon, survey)
        )
    return known[key]


def tied_wells(items: Snapshot) -> list[TiedWell]:
    return [
        TiedWell(
            well,
            items.get(Tie, well.name).time_depth,
            ElasticLog.of(well),
            items.informing_reservoir(well),
            minerals_of(items),
        )
        for well in inputs.informing_wells(items)
    ]


def default_window(items: Snapshot) -> tuple[float, float]:
    """Round times around the logs of the informing wells, inside the seismic."""
    time = inputs.angle_stacks(items).time
    ends = np.array([tied.time_depth.time_at(tied.log.md[[0, -1]]) for tied in tied_wells(items)])
    base = min(50 * np.ceil(ends.max() / 50 + 0.5), time.last)
    top = max(50 * np.floor(ends.min() / 50 - 0.5), time.first, base - _LONGEST_DEFAULT_MS)
    return float(top), float(base)


def _horizons(items: Snapshot, parameters: BuildModel) -> list[Horizon]:
    names = items.names(Horizon) if parameters.horizons is None else parameters.horizons
    return [items.get(Horizon, name) for name in names]


def _window(
    items: Snapshot, parameters: BuildModel, stacks: AngleStacks
) -> tuple[Axis, Array | None]:
    """The times that hold the window and, if it follows horizons, its ends at each trace."""
    times, ends = (
        parameters.window_ms or default_window(items),
        (parameters.window_top, parameters.window_base),
    )
    if not any(ends):
        return stacks.window(times), None
    limits = np.empty((2, *stacks.survey.shape), np.float32)
    for limit, end, time in zip(limits, ends, times, strict=True):
        limit[:] = (
            horizon_grid(items.get(Horizon, end[0]), stacks.survey, True, items.all(Fault)) + end[1]
            if end
            else time
        )
    if not (limits[0] < limits[1]).any():
        raise InputError(
            "The window's top is nowhere above its base. Check its horizons and offsets."
        )
    step = stacks.time.step
    top, base = (
        max(limits[0].min() - step, stacks.time.first),
        min(limits[1].max() + step, stacks.time.last),
    )
    return stacks.window((float(top), float(base))), limits


def make_model(items: Snapshot, parameters: BuildModel) -> LowFrequencyModel:
    """The model that the step would store."""
    stacks, guide = inputs.angle_stacks(items), None
    window, limits = _window(items, parameters, stacks)
    if parameters.velocities:
        volume, coarse = (
            items.get(Stack, parameters.velocities).volume,
            coarse_axis(window, max(parameters.high_cut_hz[1], 1e-3)),
        )
        guide = read_guide(
            parameters.velocities, volume, parameters.velocity_kind, stacks.survey, coarse
        )
    frame = ModelFrame(
        stacks.survey,
        window,
        [
            horizon_grid(horizon, stacks.survey, True, items.all(Fault))
            for horizon in _horizons(items, parameters)
        ],
        parameters.high_cut_hz,
        parameters.layering,
        parameters.interpolation,
        parameters.range_m,
        parameters.hydrocarbon,
        guide,
    )
    return replace(build_model(parameters.name, frame, tied_wells(items)), limits=limits)


@step
def build_low_frequency_model(
    project: Project, parameters: BuildModel, progress: Progress | None = None
) -> LowFrequencyModel:
    progress, items = progress or Progress(), project.items
    progress.report(0.0, "Building the model")
    keys = [
        *inputs.well_keys(inputs.informing_wells(items)),
        *inputs.stack_keys(inputs.angle_stacks(items)),
        *map(Key.of, _horizons(items, parameters)),
        *(Key("horizon", end[0]) for end in (parameters.window_top, parameters.window_base) if end),
        *([Key("stack", parameters.velocities)] if parameters.velocities else []),
    ]
    if parameters.hydrocarbon != "as_logged":
        keys.append(RESERVOIRS)
    if any(key.kind == "horizon" for key in keys):
        keys += [*map(Key.of, items.all(Fault)), FAULTS]
    require_fresh(items, keys)
    model = make_model(items, parameters)
    progress.report(1.0, "Building the model")
    with project.edit(f"Build {model.name}") as edit:
        edit.put(model, origin(items, parameters, keys))
    return model
