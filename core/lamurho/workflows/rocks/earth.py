"""What each fluid case of a well would look like on seismic: gathers, AVO curves and wedges."""

import functools
import itertools
from dataclasses import dataclass, replace

import numpy as np

from lamurho.avo.synthetics import angle_gather, blocked
from lamurho.avo.wedge import Wedge, period_ms, tuning_wedge
from lamurho.data import Array, Axis, TimeDepth, Wavelet, Well
from lamurho.data.arrays import bridged
from lamurho.errors import InputError
from lamurho.project import Snapshot
from lamurho.tie.calibration import Calibration, calibrate
from lamurho.tie.tie import Tie
from lamurho.wells.conditioning import gaps_from_sonic
from lamurho.wells.location import true_depth
from lamurho.wells.pore_fluids import interval_flags
from lamurho.wells.reservoir import Reservoir
from lamurho.wells.upscaling import possible_shear, predicted_samples
from lamurho.workflows.rocks.avo_model import AvoModel
from lamurho.workflows.rocks.cases import CaseLogs, substitute

# A twelfth of the period at 80 Hz: Backus' average holds, and little aliases into the seismic band.
_BLOCK_MS = 1.0
_MARGIN_MS = 60.0


@dataclass(frozen=True, eq=False)
class Column:
    """One case. ``logs`` has rows of Vp, Vs and density, bridged where they are not ``logged``.

    ``layers`` are their thin blocks, which meet at ``times``. The case's own velocities set those.
    """

    name: str
    colour: str
    logs: Array
    logged: Array
    time_depth: TimeDepth
    layers: Array
    times: Array


@dataclass(frozen=True, eq=False)
class Earth:
    """The cases along a well. ``depth`` is vertical, and ``interval`` in measured depth.

    ``filling`` has the well's Vp, Vs and density, with gaps in the last two filled from the first
    as a tie fills them. ``guessed`` marks those gaps, and predicted logs.
    """

    md: Array
    depth: Array
    logged: Array
    filling: Array
    guessed: Array
    interval: tuple[float, float]
    time_depth: TimeDepth
    tied: bool
    columns: dict[str, Column]

    def chosen(self, case: str) -> str:
        """The case of this name, or else the first."""
        return case if case in self.columns else next(iter(self.columns))

    def window(self) -> Axis:
        """The interval with a margin. It is the same whatever the cases are."""
        top, base = self.time_depth.time_at(np.array(self.interval))
        return Axis(np.floor(top - _MARGIN_MS), 1.0, int(1.1 * (base - top) + 2 * _MARGIN_MS))

    def gathers(self, angles: Array, wavelet: Wavelet, time: Axis) -> dict[str, Array]:
        """Each case's traces (angle, sample), NaN where the well has no logs."""
        return {n: _gather(c, tuple(angles), wavelet, time) for n, c in self.columns.items()}

    def first_critical(self, time: Axis) -> float:
        """The least angle at which any case passes a critical angle in a window, or else 90."""
        sines = (
            (c.layers[0, :-1] / c.layers[0, 1:])[(c.times >= time.first) & (c.times <= time.last)]
            for c in self.columns.values()
        )
        return float(np.degrees(np.arcsin(min(sine.min(initial=1) for sine in sines))))

    def doubt(self, top_md: float, base_md: float) -> str:
        """A warning if the logs between two depths are not all measured."""
        flags = self.guessed[(self.md >= top_md) & (self.md <= base_md)]
        share = round(100 * flags.sum() / max(flags.size, 1))
        return f"Logs {share} % filled or predicted" if share else ""

    def depth_of(self, interface: str | float) -> float:
        """The measured depth of "top", "base" or a depth."""
        if isinstance(interface, str):
            return self.interval[interface == "base"]
        return interface

    def layers_at(self, md: float, block_m: float) -> dict[str, tuple[Array, Array]]:
        """Each case's rock above and below a depth. No block crosses an end of the interval."""
        at, *ends = np.interp([md, *self.interval], self.md, self.depth)
        top = max([at - block_m, self.depth[0], *(end for end in ends if end < at - 0.01)])
        base = min([at + block_m, self.depth[-1], *(end for end in ends if end > at + 0.01)])
        for side, low, high in (("above", top, at), ("below", at, base)):
            if (
                high - low < 0.01
                or not self.logged[(self.depth >= low) & (self.depth <= high)].any()
            ):
                raise InputError(
                    f"There are no sonic, shear and density logs just {side} the interface. "
                    "Choose an interval or an interface with logs on both sides."
                )
        pairs = {n: blocked(self.depth, c.logs, [top, at, base]) for n, c in self.columns.items()}
        return {name: (pair[:, 0], pair[:, 1]) for name, pair in pairs.items()}

    def wedges(self, model: AvoModel, wavelet: Wavelet) -> dict[str, Wedge]:
        """The interval's average rock in each case, up to about a wavelength thick."""
        over = self.layers_at(self.interval[0], model.block_m)
        under = None if model.encased else self.layers_at(self.interval[1], model.block_m)
        ends = np.interp(self.interval, self.md, self.depth)
        beds = {n: blocked(self.depth, c.logs, ends)[:, 0] for n, c in self.columns.items()}
        thickest = 10 * np.ceil(max(bed[0] for bed in beds.values()) * period_ms(wavelet) / 15_000)
        wedges = {}
        for name, bed in beds.items():
            rocks = over[name][0], bed, under[name][1] if under else over[name][0]
            wedges[name] = _wedge(*map(tuple, rocks), model.wedge_angle, wavelet, thickest)
        return wedges


def earth_of(items: Snapshot, reservoir: Reservoir) -> Earth:
    """The reservoir's cases in time: by the well's tie, or else by its sonic and check-shots."""
    cases, well = substitute(items, reservoir).cases, items.get(Well, reservoir.name)
    bare = _bare(well, items.find(Tie, well.name), reservoir.interval)
    return replace(bare, columns={n: _column(bare, well, case) for n, case in cases.items()})


# A slider changes one case, and several panels ask: all that follows is kept for each case.
@functools.lru_cache(maxsize=8)
def _bare(well: Well, tie: Tie | None, ends: tuple[float, float] | None) -> Earth:
    rows = np.array([well.log("vp"), possible_shear(well), well.log("rho")])
    guessed = np.isnan(rows).any(axis=0) | predicted_samples(well)
    rows[1:] = [gaps_from_sonic(well.md, rows[0], row) for row in rows[1:]]
    logged = np.isfinite(rows).all(axis=0)
    inside = np.flatnonzero(interval_flags(well, ends) & logged)
    if inside.size < 2:
        raise InputError(
            f"Well {well.name} has no sonic, shear and density logs in the interval. "
            "Choose another interval, or predict the missing log."
        )
    start, stop = logged.argmax(), logged.size - logged[::-1].argmax()
    md = well.md[start:stop]
    top, base = np.interp(inside[[0, -1]] + (-0.5, 0.5), np.arange(start, stop), md).tolist()
    depth = np.maximum.accumulate(true_depth(well, md))
    curve = tie.time_depth if tie else _sonic_curve(well)
    logged, rows, guessed = (values[..., start:stop] for values in (logged, rows, guessed))
    return Earth(md, depth, logged, rows, guessed, (top, base), curve, tie is not None, {})


@functools.lru_cache(maxsize=32)
def _column(earth: Earth, well: Well, case: CaseLogs) -> Column:
    md, depth, curve = earth.md, earth.depth, earth.time_depth
    rows = np.array([case.vp, case.vs, case.rho])[:, np.searchsorted(well.md, md)]
    # Past a Vs of √3/2 Vp the bulk modulus would be negative.
    rows = np.where(
        np.isfinite(rows).all(axis=0) & (rows[1] < 0.866 * rows[0]), rows, earth.filling
    )
    sonic, *logs = (
        bridged(md, np.where(earth.logged, r, np.nan)) for r in (earth.filling[0], *rows)
    )
    delay = np.cumsum(2000 * (1 / logs[0] - 1 / sonic) * np.gradient(depth))
    own = TimeDepth(md, np.maximum.accumulate(curve.time_at(md) + delay))
    # Blocks end where the interval does, so that its top and base stay sharp.
    marks = itertools.pairwise(curve.time_at(np.array([md[0], *earth.interval, md[-1]])))
    steps = [np.linspace(a, b, int((b - a) / _BLOCK_MS) + 2) for a, b in marks]
    breaks = curve.depth_at(np.concatenate(steps))
    edges, first = np.unique(np.interp(breaks, md, depth).round(4), return_index=True)
    layers, times = blocked(depth, np.array(logs), edges), own.time_at(breaks[first][1:-1])
    return Column(case.name, case.colour, np.array(logs), earth.logged, own, layers, times)


@functools.lru_cache(maxsize=32)
def _gather(column: Column, angles: tuple[float, ...], wavelet: Wavelet, time: Axis) -> Array:
    reach = np.abs(wavelet.times).max()
    start, stop = np.searchsorted(column.times, [time.first - reach, time.last + reach])
    layers, times = column.layers[:, start : stop + 1], column.times[start:stop]
    known = np.interp(time.values, column.time_depth.twt, column.logged, left=0, right=0) > 0
    return np.where(known, angle_gather(layers, times, np.array(angles), wavelet, time), np.nan)


_wedge = functools.lru_cache(maxsize=32)(tuning_wedge)


@functools.lru_cache(maxsize=8)
def _sonic_curve(well: Well) -> TimeDepth:
    return calibrate(well, Calibration())[0]
