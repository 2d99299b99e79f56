"""A well and the seismic around it, held in memory so that a tie can be tried quickly."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from lamurho.avo.reflectivity import reflectivity
from lamurho.data import Array, Axis, TimeDepth, Well
from lamurho.errors import InputError
from lamurho.seismic.alignment import padded
from lamurho.seismic.gaps import muted
from lamurho.seismic.stacks import AngleStacks
from lamurho.tie.tie import Tie
from lamurho.wells.location import inside_survey, line_path
from lamurho.wells.upscaling import ElasticLog

SEARCH_TRACES = 4
_MARGIN_MS = 400.0
# Near the ends of the logs a synthetic lacks the reflections beyond them.
_END_MS = 10.0
_SHORTEST_MS = 60.0


@dataclass(frozen=True, eq=False)
class Match:
    """What a tie sets side by side. Rows are stacks; ``used`` marks the samples that count."""

    time: Axis
    logs: Array  # ln Zp, ln Zs, ln ρ
    logged: Array
    reflectivity: Array
    seismic: Array  # zero where there is none
    used: Array


class TieSite:
    """The traces within a few bins of a well's logged interval."""

    def __init__(self, well: Well, stacks: AngleStacks, time_depth: TimeDepth) -> None:
        self.well, self.stacks, self.log = well, stacks, ElasticLog.of(well)
        self._last: tuple[Tie, Match] | None = None
        survey, md = stacks.survey, self.log.md
        self._inside = inside_survey(well, survey, md)
        inline, xline = line_path(well, survey, md)
        path = np.array([survey.inlines.position(inline), survey.xlines.position(xline)])
        path = np.clip(np.rint(path), 0, np.array(survey.shape)[:, None] - 1).astype(int)
        self.corner = np.maximum(path.min(axis=1) - SEARCH_TRACES, 0)
        self._path = path - self.corner[:, None]
        far_corner = np.minimum(path.max(axis=1) + SEARCH_TRACES + 1, survey.shape)
        self.tile = slice(self.corner[0], far_corner[0]), slice(self.corner[1], far_corner[1])

        top, base = time_depth.time_at(md[[0, -1]])
        wide = padded(stacks.time, _MARGIN_MS)
        self.time = wide.cut(wide.between(top - _MARGIN_MS, base + _MARGIN_MS))
        if self.time.count * self.time.step < _SHORTEST_MS:
            raise self._no_overlap(time_depth, None)
        self.cube = stacks.read(*self.tile, self.time)
        self.cube[muted(np.nan_to_num(self.cube), self.time.step)] = np.nan

    def path(self, tie: Tie) -> tuple[Array, Array, Array]:
        """For each time, the indices in `cube` of the trace on the path, and whether it exists."""
        md = tie.time_depth.depth_at(self.time.values)
        nearest = np.minimum(np.searchsorted(self.log.md, md), self.log.md.size - 1)
        wanted = self._path[:, nearest] + np.array(tie.offset)[:, None]
        rows, columns = held = np.clip(wanted, 0, np.array(self.cube.shape[1:3])[:, None] - 1)
        return rows, columns, self._inside[nearest] & (held == wanted).all(axis=0)

    def traces(self, tie: Tie, cube: Array | None = None) -> Array:
        """One composite trace for each stack along the path, NaN where there is no seismic."""
        rows, columns, exists = self.path(tie)
        cube = self.cube if cube is None else cube
        return np.where(exists, cube[:, rows, columns, np.arange(self.time.count)], np.nan)

    def match(self, tie: Tie) -> Match:
        if (last := self._last) is None or last[0] is not tie:
            self._last = last = tie, self._matched(tie)
        return last[1]

    def _matched(self, tie: Tie) -> Match:
        time, time_depth = self.time, tie.time_depth
        logs, logged = self.log.in_time(time_depth, time)
        # Logs half a sample either side put each reflection on a sample.
        edges = Axis(time.first - time.step / 2, time.step, time.count + 1)
        at_edges = self.log.in_time(time_depth, edges)[0]
        coefficients = np.array([reflectivity(at_edges, angle) for angle in self.stacks.angles])
        traces = self.traces(tie).astype(float)
        end = np.ones(2 * round(_END_MS / time.step) + 1, bool)
        used = ndimage.binary_erosion(ndimage.binary_closing(logged, end), end)
        used &= np.isfinite(traces).all(axis=0)
        if tie.window_ms:
            used &= (time.values >= tie.window_ms[0]) & (time.values <= tie.window_ms[1])
        if used.sum() * time.step < _SHORTEST_MS:
            raise self._no_overlap(time_depth, tie.window_ms)
        return Match(time, logs, logged, coefficients, np.nan_to_num(traces), used)

    def _no_overlap(self, time_depth: TimeDepth, window: tuple[float, float] | None) -> InputError:
        top, base = time_depth.time_at(self.log.md[[0, -1]])
        low, high = window or (self.stacks.time.first, self.stacks.time.last)
        return InputError(
            f"Well {self.well.name} cannot be tied: its sonic, shear and density logs cover "
            f"{top:.0f}-{base:.0f} ms, which leaves under {_SHORTEST_MS:.0f} ms of live traces "
            f"within {low:g}-{high:g} ms. Check the window, the well's position, and the "
            "check-shots' units (one-way or two-way)."
        )
