"""Where a well lies on a survey."""

import numpy as np

from lamurho.data import Array, Survey, Volume, Well
from lamurho.errors import InputError
from lamurho.wells.path import minimum_curvature

# How far from a 2D line a well may lie and still be tied to it.
_NEAR_A_LINE_M = 1000.0


def placed(well: Well) -> bool:
    return None not in (well.x, well.y) or None not in (well.inline, well.xline)


def true_depth(well: Well, md: Array) -> Array:
    """Depth below the seismic datum (m). A well without a KB elevation starts at the datum."""
    return minimum_curvature(well.deviation, md).tvd - (well.kb_m or 0.0)


def map_path(well: Well, survey: Survey, md: Array) -> tuple[Array, Array]:
    """The path's x and y, in the frame of ``survey.coordinates``."""
    path = minimum_curvature(well.deviation, md)
    if well.inline is not None and well.xline is not None:
        x, y = survey.coordinates(well.inline, well.xline)
        # Without coordinates north is unknown, so the path cannot be laid over the traces.
        return x + path.east * survey.located, y + path.north * survey.located
    if well.x is None or well.y is None:
        raise InputError(
            f"Well {well.name} has no position. Give its x and y, or its inline and crossline."
        )
    if not survey.located:
        raise InputError(
            f"Well {well.name} is placed by x and y, but the seismic has no coordinates. Give the "
            "well's inline and crossline, or import the seismic with its coordinate bytes."
        )
    return well.x + path.east, well.y + path.north


def line_path(well: Well, survey: Survey, md: Array) -> tuple[Array, Array]:
    """The path's fractional inline and crossline numbers."""
    return survey.lines(*map_path(well, survey, md))


def inside_survey(well: Well, survey: Survey, md: Array) -> Array:
    """Which depths lie over the survey. None at all is an error."""
    x, y = map_path(well, survey, md)
    inline, xline = survey.lines(x, y)
    nearest_x, nearest_y = survey.coordinates(inline, xline)
    inside = survey.inlines.holds(inline) & survey.xlines.holds(xline)
    inside &= np.hypot(x - nearest_x, y - nearest_y) < _NEAR_A_LINE_M
    if survey.track is not None and well.inline is not None and well.xline is not None:
        inside &= survey.inlines.holds(well.inline) & survey.xlines.holds(well.xline)
    if not inside.any():
        middle = md.size // 2
        where = f"at inline {inline[middle]:.0f}, crossline {xline[middle]:.0f}"
        if survey.track is not None:
            where = f"over {_NEAR_A_LINE_M:.0f} m from the line"
        raise InputError(
            f"Well {well.name} is outside the survey: its logs lie {where}, and the stacks cover "
            f"inlines {survey.inlines.first:g}-{survey.inlines.last:g} and crosslines "
            f"{survey.xlines.first:g}-{survey.xlines.last:g}. Check the well's position and its "
            "coordinate system."
        )
    return inside


def along_well(volume: Volume, well: Well, md: Array, twt: Array) -> Array:
    """The volume's nearest sample to each point of a well's path. NaN outside it."""
    survey, time, values = volume.survey, volume.time, np.full(md.shape, np.nan)
    within = inside_survey(well, survey, md) & time.holds(twt)
    axes = survey.inlines, survey.xlines, time
    if within.any():
        places = zip(axes, (*line_path(well, survey, md), twt), strict=True)
        indices = [
            np.rint(axis.position(at[within])).clip(0, axis.count - 1).astype(int)
            for axis, at in places
        ]
        block = volume.read(*(slice(index.min(), index.max() + 1) for index in indices))
        values[within] = block[tuple(index - index.min() for index in indices)]
    return values
