"""What is drawn over a section's colours: horizons, wells, wiggles and the line's bends."""

from collections.abc import Collection

import numpy as np

from lamurho.data import Array, Axis
from lamurho.interpretation.arbitrary import ArbitraryLine
from lamurho_app.panels.layer_panel import Palette
from lamurho_app.panels.section_picture import SectionPicture
from lamurho_app.widgets.fluid_bars import FluidBars
from lamurho_app.widgets.images import coloured
from lamurho_app.widgets.labels import PathNames
from lamurho_app.widgets.log_items import ColouredPath
from lamurho_app.widgets.markers import EdgeLabel, TopMarks
from lamurho_app.widgets.plots import Plot, pen

_INK = "#111111"


def _with_dashes(along: Axis, heights: Array) -> tuple[Array, Array]:
    """A curve that breaks at gaps, and a dash for each lone pick, which no curve would show."""
    picked = np.pad(np.isfinite(heights), 1)
    lone = picked[1:-1] & ~picked[:-2] & ~picked[2:]
    dashes = along.values[lone, None] + along.step * np.array([np.nan, -0.4, 0.4])
    return np.append(along.values, dashes), np.append(heights, heights[lone].repeat(3))


def draw_horizons(plot: Plot, picture: SectionPicture) -> None:
    along = picture.along
    for name, twt in picture.horizons:
        heights = picture.height(along.values, twt)
        if np.isfinite(heights).any():
            curve = _with_dashes(along, heights)
            plot.line(*curve, "#ffffffb0", 2.6)
            plot.line(*curve, _INK, 1.1, z=6)
            if name:
                plot.draw(EdgeLabel(name, along.values, heights), 30)


def draw_wells(
    plot: Plot, picture: SectionPicture, palette: Palette, named: Collection[str]
) -> None:
    """Tops that are ``named`` already, as horizons, get only their tick."""
    time, names, marks, bars = picture.layer.volume.time.values, [], [], []
    for placed in picture.wells:
        along, heights = placed.along, picture.height(placed.along, time)
        plot.line(np.where(placed.near, along, np.nan), heights, _INK, 1.2, not placed.tied, z=7)
        if not placed.near.all():  # there it is only a shadow of the well, which is in other rock
            plot.line(along, heights, _INK + "70", 1, dashed=True, z=7)
        colours = coloured(placed.values + 0 * heights, palette.table, palette.levels)
        step = picture.layer.volume.time.step
        plot.draw(ColouredPath(along, heights, colours, _INK, placed.predicted, step), 8)
        note = " (blind)" if placed.well.blind else "" if placed.tied else " (not tied)"
        names.append((placed.well.name + note, along, heights))
        tops = [(name, x, float(picture.height(x, twt))) for name, x, twt in placed.tops]
        marks += [("" if name in named else name, x, y) for name, x, y in tops if np.isfinite(y)]
        for test, x, twt in placed.tests:
            if np.isfinite(y := picture.height(x, twt)).all():
                bars.append((test, (x[0], y[0]), (x[1], y[1])))
    plot.draw(FluidBars(bars, 8), 28)
    plot.draw(TopMarks(marks), 29)
    plot.draw(PathNames(names), 31)


def draw_bends(plot: Plot, picture: SectionPicture) -> None:
    """A change of dip at a bend of the line is no structure."""
    if isinstance(picture.line, ArbitraryLine):
        for distance in picture.line.bends[1:-1]:
            plot.strokes(4).add(float(distance), pen("#e6308a90", dashed=True))
