"""A section and a map of a SEG-Y file that has not been imported."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from PySide6.QtGui import QTransform

from lamurho.data import Array, Axis, Survey, Well
from lamurho.io import SegyFile
from lamurho.io.notes import counted
from lamurho_app.dialogs.importing.sketch import Sketch
from lamurho_app.widgets.canvas import pg
from lamurho_app.widgets.images import (
    Picture,
    automatic_levels,
    colour_table,
    coloured,
    edges,
    painted,
)
from lamurho_app.widgets.map_items import outline
from lamurho_app.widgets.theme import theme

_MOST_TRACES = 500


@dataclass(frozen=True, eq=False)
class Sample:
    """A few traces, (across, time), with the line numbers of their ends, and a coarse outline."""

    title: str
    across_name: str
    across: Axis
    values: Array
    ends: tuple[Array, Array]
    outline: Survey
    present: Array


def sample_of(seismic: SegyFile, domain: str) -> Sample:
    """Reads the file, so it belongs on a worker."""
    survey, present = seismic.survey, seismic.present
    # The fullest line, and among equals the nearest to the middle.
    row = _middle(present.sum(axis=1))
    column = _middle(present[row].astype(int))
    rows, columns = (slice(None, None, 1 + count // _MOST_TRACES) for count in survey.shape)
    inline, xline = slice(row, row + 1), slice(column, column + 1)
    title, name = f"Inline {survey.inlines.values[row]:g}", "Crossline"
    if offsets := seismic.offsets:
        title = f"Gather at {title.lower()}, crossline {survey.xlines.values[column]:g}"
        steps = np.diff(offsets)
        name, across = "Trace in gather", Axis(1, 1, len(offsets))
        if steps.size and np.ptp(steps) == 0:
            name = "Angle (degrees)" if domain == "angle" else "Offset (m)"
            across = Axis(offsets[0], float(steps[0]), len(offsets))
    elif survey.xlines.count == 1 < survey.inlines.count:
        title, name = f"Crossline {survey.xlines.first:g}", "Inline"
        inline, across = rows, survey.inlines.cut(rows)
    else:
        xline, across = columns, survey.xlines.cut(columns)
    values = seismic.read(inline, xline).reshape(across.count, -1)
    ends = survey.inlines.values[inline][[0, -1]], survey.xlines.values[xline][[0, -1]]
    return Sample(
        title, name, across, values, ends, survey.cut(rows, columns), present[rows, columns]
    )


def _middle(counts: Array) -> int:
    best = np.flatnonzero(counts == counts.max())
    return int(best[best.size // 2])


def plot_section(sketch: Sketch, sample: Sample, time: Axis) -> None:
    title = f"{sample.title}: {counted(time.count, 'sample')} at {time.step:g} ms"
    plot = sketch.begin(title, sample.across_name, "Two-way time (ms)", down=True)
    # A wrong sample format gives numbers of any size, and must still be seen.
    values = np.clip(sample.values, -1e30, 1e30).astype(float)
    table, levels = colour_table("CET-D1A"), automatic_levels(values, centred=True)
    plot.draw(Picture(smooth=False)).put_on(coloured(values, table, levels), sample.across, time)
    sketch.bar.describe(table, levels, "Amplitude")
    sketch.fit(edges(sample.across), edges(time))


def plot_outline(sketch: Sketch, sample: Sample, seismic: SegyFile, wells: Iterable[Well]) -> None:
    survey, whole, colour = sample.outline, seismic.survey, theme().accent
    located = survey.located
    plot = sketch.begin(
        "", *(("X (m)", "Y (m)") if located else ("Crossline", "Inline")), equal=located
    )
    lines = (f"{axis.first:g}–{axis.last:g}" for axis in (whole.inlines, whole.xlines))
    title = "{}, inlines {}, crosslines {}".format(counted(seismic.trace_count, "trace"), *lines)
    sketch.caption.say(title, warning="" if located else "No coordinates")
    if not located:
        survey = Survey(survey.inlines, survey.xlines, (0, 0, 1, 0, 1, 0))
    x, y = outline(survey)
    if survey.track is None:
        picture = plot.draw(Picture(smooth=False))
        picture.put(painted([(sample.present, colour)], survey.shape, 0.3))
        down = np.array([x[3] - x[0], y[3] - y[0]]) / survey.inlines.count
        along = np.array([x[1] - x[0], y[1] - y[0]]) / survey.xlines.count
        picture.setTransform(QTransform(down[0], down[1], along[0], along[1], x[0], y[0]))
        plot.line(*survey.coordinates(*sample.ends), theme().text, dashed=True)
    plot.line(x, y, colour, 1.5)
    for well in wells:
        if well.inline is not None and well.xline is not None:
            east, north = map(float, survey.coordinates(well.inline, well.xline))
        elif located and well.x is not None and well.y is not None:
            east, north = well.x, well.y
        else:
            continue
        plot.draw(pg.ScatterPlotItem([east], [north], size=7, pen=None, brush=theme().text), 20)
        plot.text(well.name, east, north, (-0.1, 1.1))
    margin = 0.08 * max(np.ptp(x), np.ptp(y)) or 1.0
    sketch.fit((x.min() - margin, x.max() + margin), (y.min() - margin, y.max() + margin))
