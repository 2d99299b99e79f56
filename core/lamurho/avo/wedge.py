"""A tuning wedge (Widess 1973; Kallweit and Wood 1982)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import fft

from lamurho.avo.interfaces import reflection
from lamurho.avo.synthetics import traces_of
from lamurho.data import Array, Axis, Wavelet

_TRACES = 61
_STEP_MS = 0.5
# A rise of less than this over the thick bed's amplitude is not worth calling tuning.
_LEAST_GAIN = 1.01


@dataclass(frozen=True, eq=False)
class Wedge:
    """A trace for each ``thickness`` (m), with the top at time zero.

    ``amplitude`` is that of the top's event. ``apparent`` is the thickness (m) that its time to the
    base's event gives, NaN where either cannot be picked. ``tuning_m`` is where the top's event is
    loudest, and None if the two events never reinforce each other.
    """

    thickness: Axis
    time: Axis
    traces: Array
    velocity: float
    amplitude: Array
    apparent: Array
    tuning_m: float | None
    #: Whether top or base is past its critical angle, where two separate events are a poor model.
    past_critical: bool

    def twt(self, thickness: Any) -> Any:
        """The two-way time (ms) through a thickness of the bed."""
        return 2000 * thickness / self.velocity


def period_ms(wavelet: Wavelet) -> float:
    """Of the wavelet's strongest frequency."""
    size = 8 * wavelet.amplitudes.size
    peak = np.abs(fft.rfft(wavelet.amplitudes, size))[1:].argmax() + 1
    return float(size * wavelet.dt_ms / peak)


def tuning_wedge(
    above: Any, bed: Any, below: Any, angle: float, wavelet: Wavelet, thickest_m: float
) -> Wedge:
    """A bed that thins to nothing between two half-spaces. Each is Vp, Vs and density.

    Top and base are both met at ``angle`` (degrees). With equal and opposite coefficients, a Ricker
    wavelet of peak frequency f tunes at a two-way time of √6 / 2πf.
    """
    pair = np.array([reflection(above, bed, angle), reflection(bed, below, angle)])
    thickness, period = Axis(0.0, thickest_m / (_TRACES - 1), _TRACES), period_ms(wavelet)
    delays = 2000 * thickness.values / bed[0]
    margin = np.ceil(1.2 * period)
    time = Axis(-margin, _STEP_MS, int((delays[-1] + 2 * margin) / _STEP_MS))
    traces = traces_of(np.column_stack([0 * delays, delays]), pair, wavelet, time)
    alone = traces_of(np.zeros(1), pair[:, None], wavelet, time)
    amplitude, top = _picked(traces, alone[0], 0 * delays, time, period)
    _, base = _picked(traces, alone[1], delays, time, period)
    loudest, tuning = int(np.abs(amplitude).argmax()), None
    if 0 < loudest < _TRACES - 1 and abs(amplitude[loudest]) > _LEAST_GAIN * np.abs(alone[0]).max():
        tuning = thickness.step * float(loudest + _vertex(*amplitude[loudest - 1 : loudest + 2]))
    apparent = np.where((delays > 0) & (base > top), (base - top) * bed[0] / 2000, np.nan)
    return Wedge(
        thickness, time, traces, float(bed[0]), amplitude, apparent, tuning, bool(pair.imag.any())
    )


def _picked(
    traces: Array, alone: Array, times: Array, time: Axis, period: float
) -> tuple[Array, Array]:
    """The value and time of an event's main lobe, less the lag that this lobe has when alone."""
    lobe = int(np.abs(alone[1:-1]).argmax()) + 1
    lag = time.first + time.step * (lobe + _vertex(*alone[lobe - 1 : lobe + 2]))
    near = np.abs(time.values - lag - times[:, None]) < 0.3 * period
    signed, rows = traces * np.sign(alone[lobe]), np.arange(len(traces))
    best = np.where(near, signed, -np.inf)[:, 1:-1].argmax(axis=1) + 1
    before, at, after = (signed[rows, best + step] for step in (-1, 0, 1))
    when = time.first + time.step * (best + _vertex(before, at, after)) - lag
    return traces[rows, best], np.where((at > 0) & (at >= before) & (at >= after), when, np.nan)


def _vertex(before: Array, at: Array, after: Array) -> Array:
    """Where the parabola through three samples turns, from the middle one."""
    bend = before - 2 * at + after
    return (before - after) / (2 * np.where(bend == 0, np.inf, bend))
