"""Wells as they appear on sections and maps."""

import contextlib
from dataclasses import dataclass

import numpy as np

from lamurho.data import Array, Survey, Wavelet, Well, WellTest
from lamurho.errors import InputError
from lamurho.interpretation.facies import Facies
from lamurho.interpretation.lines import AnyLine
from lamurho.project import EeiInversion, Snapshot, Stack
from lamurho.project.avo import Avo
from lamurho.rockphysics.elastic import PROPERTIES
from lamurho.tie.shifts import synthetics
from lamurho.tie.tie import Tie
from lamurho.wells.location import line_path, map_path
from lamurho.workflows import inputs
from lamurho.workflows.avo.at_wells import well_avo
from lamurho.workflows.avo.attributes import attribute
from lamurho.workflows.caveats import MODEL_PREFIX
from lamurho.workflows.layers import Layer
from lamurho.workflows.layers.inverted import EEI
from lamurho.workflows.well_values import FACIES, well_values, with_classes

# A well further than this many lines away is in other rock, and is left off the section.
_NEAR_LINES = 2.5


@dataclass(frozen=True, eq=False)
class WellOnLine:
    """The path at each of a layer's times. ``values`` is NaN where it is unlogged or far away."""

    well: Well
    along: Array
    values: Array
    predicted: Array
    tops: list[tuple[str, float, float]]  # name, along, time
    tied: bool
    near: Array
    #: Each with the position and the time of its top and of its base.
    tests: tuple[tuple[WellTest, Array, Array], ...] = ()


def wells_on_line(items: Snapshot, item: object, layer: Layer, line: AnyLine) -> list[WellOnLine]:
    """The wells near a line, with their own logs at the layer's bandwidth, or their synthetics."""
    found: list[WellOnLine] = []
    for well in items.all(Well):
        # One that cannot be placed is reported where it matters, by the tie.
        with contextlib.suppress(InputError):
            found += filter(None, [_on_line(items, item, layer, line, well)])
    return found


def _on_line(
    items: Snapshot, item: object, layer: Layer, line: AnyLine, well: Well
) -> WellOnLine | None:
    survey, time, tie = layer.volume.survey, layer.volume.time.values, items.find(Tie, well.name)
    curve = tie.time_depth if tie else None
    md = np.clip(curve.depth_at(time), 0, curve.md[-1]) if curve else np.zeros(time.size)
    along, away = line.project(survey, *line_path(well, survey, md))
    near = (away <= _NEAR_LINES) & line.along(survey).holds(along)
    if not near.any():
        return None
    values, predicted, tops = np.full(time.size, np.nan), np.zeros(time.size, bool), []
    tests = []
    if curve and tie:
        with contextlib.suppress(InputError):
            when, log, guessed = _log(items, item, layer, well, tie)
            values = np.where(near, np.interp(time, when, log, np.nan, np.nan), np.nan)
            if layer.classes:  # between two classes lies no third
                nearest = np.rint(np.interp(time, when, np.arange(when.size))).astype(int)
                values = np.where(np.isnan(values), np.nan, log[nearest])
            predicted = (np.interp(time, when, guessed) > 0.5) & np.isfinite(values)
        times = ((top.name, float(curve.time_at(top.md))) for top in well.tops)
        tops = [
            (name, float(np.interp(t, time, along)), t)
            for name, t in times
            if time[0] <= t <= time[-1] and near[layer.volume.time.nearest(t)]
        ]
        for test in well.tests:
            ends = np.clip(curve.time_at(np.array([test.top_md, test.base_md])), time[0], time[-1])
            if time[0] < ends.mean() < time[-1] and near[layer.volume.time.nearest(ends.mean())]:
                tests.append((test, np.interp(ends, time, along), ends))
        along = np.where(time <= curve.twt[-1], along, np.nan)
    return WellOnLine(well, along, values, predicted, tops, tie is not None, near, tuple(tests))


def _log(
    items: Snapshot, item: object, layer: Layer, well: Well, tie: Tie
) -> tuple[Array, Array, Array]:
    if isinstance(item, Stack):
        match = inputs.site_of(items, well, inputs.aligned([item] if item.angles else [])).match(
            tie
        )
        trace = synthetics(match, [items.get(Wavelet, item.name)])[0]
        return match.time.values, np.where(match.logged, trace, np.nan), np.zeros(trace.size)
    if isinstance(item, Avo):
        modelled = well_avo(item, well, tie)
        values = attribute(item, layer.name, modelled.terms, layer.chi_deg)
        return layer.volume.time.values, values, modelled.predicted
    if isinstance(made := layer.made_by, Facies):
        log = well_values(items, well, [], layer.high_cut_hz)
        labels = with_classes(items, well, log, made.classes, layer.high_cut_hz).values[FACIES]
        flags = np.where(np.isnan(labels), np.nan, labels == layer.class_index)
        return log.twt, labels if layer.classes else flags, log.predicted
    if made and made.impedance:  # a preview is not among the items yet
        items = items.including(made)
    name = made.curve if made and not made.impedance else layer.name.removeprefix(MODEL_PREFIX)
    if isinstance(item, EeiInversion) and name == EEI:
        log = well_values(items, well, PROPERTIES, layer.high_cut_hz)
        return log.twt, item.projection.impedance(log.values), log.predicted
    log = well_values(items, well, [name], layer.high_cut_hz)
    return log.twt, log.values[name], log.predicted


def well_paths(items: Snapshot, survey: Survey) -> list[tuple[Well, Array, Array]]:
    """Each well that can be placed, with its x and y from head to bottom."""
    paths = []
    for well in items.all(Well):
        bottom = max([*well.md[-1:], *(well.deviation.md[-1:] if well.deviation else [0.0])])
        with contextlib.suppress(InputError):
            paths.append((well, *map_path(well, survey, np.linspace(0, bottom, 60))))
    return paths


def well_lines(items: Snapshot, well: Well, survey: Survey, twt: float) -> tuple[float, float]:
    """The inline and crossline at which a well passes a time, or its logs' middle if not tied."""
    tie = items.find(Tie, well.name)
    md = float(np.median(well.md)) if well.md.size else 0.0
    if tie:
        md = float(np.clip(tie.time_depth.depth_at(twt), 0, tie.calibrated.md[-1]))
    inline, xline = line_path(well, survey, np.array([md]))
    return float(inline[0]), float(xline[0])
