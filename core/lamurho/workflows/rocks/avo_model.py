"""What each fluid case of a well would look like on seismic: gathers, AVO curves and wedges."""

import functools
import itertools
from dataclasses import dataclass
from typing import Literal

import numpy as np

from lamurho.avo.synthetics import angle_gather, blocked
from lamurho.avo.wedge import Wedge, period_ms, tuning_wedge
from lamurho.data import Array, Axis, TimeDepth, Wavelet, Well
from lamurho.data.arrays import bridged
from lamurho.errors import InputError
from lamurho.project import Snapshot
from lamurho.seismic.filters import analytic
from lamurho.tie.calibration import Calibration, calibrate
from lamurho.tie.tie import Tie
from lamurho.tie.wavelets import ricker, scaled
from lamurho.wells.location import true_depth
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.rocks.cases import substitute

# A twelfth of the period at 80 Hz: Backus' average holds, and little aliases into the seismic band.
_BLOCK_MS = 1.0
_MARGIN_MS = 60.0
_ANGLE_COUNT = 21


@dataclass(frozen=True)
class AvoModel:
    """How the cases are modelled. Without a ``wavelet`` of the project, a Ricker is used.

    ``interface`` is an end of the interval or a measured depth, and ``block_m`` is the thickness
    averaged on each side of it. An ``encased`` wedge has the rock above it below it too.
    The ``featured`` case is the one shown where there is room for only one.
    """

    wavelet: str = ""
    ricker_hz: float = 30.0
    most_angle: float = 40.0
    interface: Literal["top", "base"] | float = "top"
    block_m: float = 10.0
    method: str = "zoeppritz"
    featured: str = ""
    wedge_angle: float = 0.0
    encased: bool = True

    @property
    def angles(self) -> Axis:
        return Axis(0.0, self.most_angle / (_ANGLE_COUNT - 1), _ANGLE_COUNT)

    def pulse(self, items: Snapshot) -> Wavelet:
        """Scaled to an envelope of one, so that amplitudes read as reflection coefficients."""
        return _pulse(items.find(Wavelet, self.wavelet), self.ricker_hz)

    def pulse_name(self, items: Snapshot) -> str:
        own = items.find(Wavelet, self.wavelet)
        return f"Wavelet {own.name}" if own else f"{self.ricker_hz:g} Hz Ricker"


@dataclass(frozen=True, eq=False)
class Column:
    """One case: rows of Vp, Vs and density without gaps, and the times that its velocities give."""

    name: str
    colour: str
    logs: Array
    time_depth: TimeDepth


@dataclass(frozen=True, eq=False)
class Earth:
    """The cases along a well. ``depth`` is vertical, and ``interval`` in measured depth."""

    md: Array
    depth: Array
    logged: Array
    interval: tuple[float, float]
    columns: dict[str, Column]
    time_depth: TimeDepth
    tied: bool

    def chosen(self, case: str) -> str:
        """The case of this name, or else the first."""
        return case if case in self.columns else next(iter(self.columns))

    def window(self) -> Axis:
        """The interval with a margin. It is the same whatever the cases are."""
        top, base = self.time_depth.time_at(np.array(self.interval))
        return Axis(np.floor(top - _MARGIN_MS), 1.0, int(1.1 * (base - top) + 2 * _MARGIN_MS))

    @functools.cached_property
    def blocks(self) -> dict[str, tuple[Array, Array]]:
        """Each case's thin layers, broken at the interval's ends, and the times between them."""
        marks = self.time_depth.time_at(np.array([self.md[0], *self.interval, self.md[-1]]))
        steps = (
            np.linspace(start, stop, int((stop - start) / _BLOCK_MS) + 2)
            for start, stop in itertools.pairwise(marks)
        )
        md = self.time_depth.depth_at(np.concatenate(list(steps)))
        edges, first = np.unique(np.interp(md, self.md, self.depth).round(4), return_index=True)
        return {
            name: (blocked(self.depth, c.logs, edges), c.time_depth.time_at(md[first][1:-1]))
            for name, c in self.columns.items()
        }

    def gathers(self, angles: Array, wavelet: Wavelet, time: Axis) -> dict[str, Array]:
        """Each case's traces (angle, sample), NaN at times for which the well has no logs."""
        gathers, reach = {}, np.abs(wavelet.times).max()
        for name, (layers, times) in self.blocks.items():
            start, stop = np.searchsorted(times, [time.first - reach, time.last + reach])
            traces = angle_gather(
                layers[:, start : stop + 1], times[start:stop], angles, wavelet, time
            )
            twt = self.columns[name].time_depth.twt
            known = np.interp(time.values, twt, self.logged, left=0, right=0) > 0
            gathers[name] = np.where(known, traces, np.nan)
        return gathers

    def first_critical(self, time: Axis) -> float:
        """The least angle at which any case passes a critical angle in a window, or else 90."""
        sines = (
            (layers[0, :-1] / layers[0, 1:])[(times >= time.first) & (times <= time.last)]
            for layers, times in self.blocks.values()
        )
        return float(np.degrees(np.arcsin(min(sine.min(initial=1) for sine in sines))))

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
        return {
            name: tuning_wedge(
                over[name][0],
                bed,
                under[name][1] if under else over[name][0],
                model.wedge_angle,
                wavelet,
                thickest,
            )
            for name, bed in beds.items()
        }


def earth_of(items: Snapshot, reservoir: Reservoir) -> Earth:
    """The reservoir's cases in time: by the well's tie, or else by its sonic and check-shots."""
    found, well = substitute(items, reservoir), items.get(Well, reservoir.name)
    rows = {name: np.array([case.vp, case.vs, case.rho]) for name, case in found.cases.items()}
    logged = np.all([np.isfinite(r).all(axis=0) & (r[1] < 0.866 * r[0]) for r in rows.values()], 0)
    inside = np.flatnonzero(found.inside & logged)
    if inside.size < 2:
        raise InputError(
            f"Well {well.name} has no sonic, shear and density logs in the interval. "
            "Choose another interval, or predict the missing log."
        )
    part = slice(logged.argmax(), logged.size - logged[::-1].argmax())
    md, last = found.md[part], found.md.size - 1
    top, base = (
        (found.md[max(n - 1, 0)] + found.md[min(n, last)]) / 2 for n in inside[[0, -1]] + (0, 1)
    )
    depth, tie = np.maximum.accumulate(true_depth(well, md)), items.find(Tie, well.name)
    curve = tie.time_depth if tie else _sonic_curve(well)
    sonic = np.interp(found.md, well.md, well.log("vp"))
    slowness = 1 / bridged(md, np.where(logged, sonic, np.nan)[part])
    columns = {}
    for name, case in found.cases.items():
        logs = np.array([bridged(md, row) for row in np.where(logged, rows[name], np.nan)[:, part]])
        delay = np.cumsum(2000 * (1 / logs[0] - slowness) * np.gradient(depth))
        twt = np.maximum.accumulate(curve.time_at(md) + delay)
        columns[name] = Column(name, case.colour, logs, TimeDepth(md, twt))
    interval = float(max(top, md[0])), float(min(base, md[-1]))
    return Earth(md, depth, logged[part], interval, columns, curve, tie is not None)


@functools.lru_cache(maxsize=8)
def _sonic_curve(well: Well) -> TimeDepth:
    return calibrate(well, Calibration())[0]


@functools.lru_cache(maxsize=8)
def _pulse(wavelet: Wavelet | None, ricker_hz: float) -> Wavelet:
    if wavelet is None:
        return ricker(ricker_hz, 2.0, 6000 / ricker_hz)
    if not np.any(wavelet.amplitudes):
        raise InputError(f"Wavelet {wavelet.name} is zero everywhere. Choose another.")
    return scaled(wavelet, 1 / np.abs(analytic(wavelet.amplitudes)).max())
