"""Grids and contours in map coordinates."""

import math
from dataclasses import dataclass
from typing import Any

import contourpy
import numpy as np
from PySide6.QtGui import QTransform

from lamurho.data import Array, Survey
from lamurho_app.widgets.canvas import pg
from lamurho_app.widgets.images import Picture, edges
from lamurho_app.widgets.plots import round_step

_CONTOUR_NODES = 250
_LABELLED_LINES = 30
_TRACK_POINTS = 1500


class SurveyImage(pg.ItemGroup):
    """Colours (inline, crossline, RGBA) laid on a survey: an image in 3D, dots along a 2D line."""

    def __init__(self, dot_pixels: float = 9) -> None:
        super().__init__()
        self.image, self.dots = Picture(), pg.ScatterPlotItem(pen=None, size=dot_pixels)
        self.addItem(self.image)
        self.addItem(self.dots)

    def put(self, rgba: Array, survey: Survey) -> None:
        line = survey.track is not None or (1 in survey.shape and survey.shape != (1, 1))
        self.image.setVisible(not line)
        self.dots.setVisible(line)
        if line:
            every = slice(None, None, rgba[..., 0].size // _TRACK_POINTS + 1)
            x, y = (values.ravel()[every] for values in node_coordinates(survey))
            self.dots.setData(
                x=x, y=y, brush=[pg.mkBrush(*c) for c in rgba.reshape(-1, 4)[every].tolist()]
            )
            return
        # Rows of the image are inlines, so that it needs no copy.
        self.image.put(rgba.swapaxes(0, 1))
        matrix, corner = (
            survey.affine(),
            survey.coordinates(edges(survey.inlines)[0], edges(survey.xlines)[0]),
        )
        along, across = matrix[:, 2] * survey.xlines.step, matrix[:, 1] * survey.inlines.step
        self.image.setTransform(QTransform(*along, *across, *map(float, corner)))


def node_coordinates(survey: Survey) -> tuple[Array, Array]:
    return survey.coordinates(survey.inlines.values[:, None], survey.xlines.values)


def outline(survey: Survey) -> tuple[Array, Array]:
    if survey.track is not None:
        return survey.track[:, 0], survey.track[:, 1]
    inlines, xlines = np.array(edges(survey.inlines)), np.array(edges(survey.xlines))
    return survey.coordinates(inlines[[0, 0, 1, 1, 0]], xlines[[0, 1, 1, 0, 0]])


@dataclass(frozen=True, eq=False)
class Contours:
    """``x`` and ``y`` are parted by NaN. ``marks`` are places for labels, the best first."""

    x: Array
    y: Array
    interval: float
    marks: list[tuple[str, float, float]]


def contours(grid: Array, survey: Survey) -> Contours | None:
    """About a dozen contours, a round interval apart."""
    tile: Any = tuple(slice(None, None, size // _CONTOUR_NODES + 1) for size in grid.shape)
    values, valid = grid[tile], grid[tile][np.isfinite(grid[tile])]
    if min(values.shape) < 2 or valid.size < 4 or not np.ptp(valid) > 0:
        return None
    interval = math.prod(round_step(np.ptp(valid) / 14))
    tracer: Any = contourpy.contour_generator(
        *node_coordinates(survey.cut(*tile)), np.ma.masked_invalid(values)
    )
    levels = interval * np.arange(np.ceil(valid.min() / interval), valid.max() / interval)
    gap = np.full((1, 2), np.nan)
    lines = [(level, line) for level in levels for line in tracer.lines(level)]
    x, y = np.vstack([gap, *(part for _, line in lines for part in (line, gap))]).T
    longest = sorted(lines, key=lambda pair: -len(pair[1]))[:_LABELLED_LINES]
    marks = [
        (f"{level + 0.0:g}", float(east), float(north))
        for share in (0.5, 0.25, 0.75, 0.1, 0.9)
        for level, line in longest
        for east, north in [line[int(share * len(line))]]
    ]
    return Contours(x, y, interval, marks)
