"""How a well's fluid cases are modelled: the wavelet, the angles and the interface."""

import functools
from dataclasses import dataclass
from typing import Literal

import numpy as np

from lamurho.data import Axis, Wavelet
from lamurho.errors import InputError
from lamurho.project import Snapshot
from lamurho.seismic.filters import analytic
from lamurho.tie.wavelets import ricker, scaled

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


@functools.lru_cache(maxsize=8)
def _pulse(wavelet: Wavelet | None, ricker_hz: float) -> Wavelet:
    if wavelet is None:
        return ricker(ricker_hz, 2.0, 6000 / ricker_hz)
    if not np.any(wavelet.amplitudes):
        raise InputError(f"Wavelet {wavelet.name} is zero everywhere. Choose another.")
    return scaled(wavelet, 1 / np.abs(analytic(wavelet.amplitudes)).max())
