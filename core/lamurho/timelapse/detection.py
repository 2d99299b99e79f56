"""Whether a repeated survey would see a change, and whether it would see that it is CO2."""

import functools
from dataclasses import dataclass

import numpy as np

from lamurho.avo.impedance import STEEPEST_DEG
from lamurho.data import Array, Wavelet
from lamurho.data.arrays import rms
from lamurho.data.checks import require
from lamurho.data.forecast import Forecast
from lamurho.errors import InputError
from lamurho.timelapse.chain import MOSTLY_CO2, Chain, chain_of
from lamurho.timelapse.frames import moduli_of
from lamurho.timelapse.noise import SURE, Noise, nrms
from lamurho.timelapse.rock import MonitorRock
from lamurho.timelapse.thin_bed import ThinBed

# Less is a simulator's rounding.
_SOME_GAS = 1e-3


@dataclass(frozen=True, eq=False)
class Echo:
    """Some cells' traces, and the vertical two-way time (ms) through the layer."""

    traces: Array
    twt: Array


@dataclass(frozen=True, eq=False)
class Contrast:
    """Between two states of some cells, free of noise. The ``shift`` (ms) is of all below."""

    difference: Array
    nrms: Array
    #: The NRMS that noise alone would give here, which is less where the layer is brighter.
    floor: Array
    shift: Array
    chance: Array

    @property
    def seen(self) -> Array:
        return self.chance >= SURE


@dataclass(frozen=True, eq=False)
class Monitoring:
    """Surveys of a forecast. Cells are counted among the chain's active ones."""

    chain: Chain
    bed: ThinBed
    thickness: Array

    @functools.cached_property
    def first(self) -> Echo:
        return self.echo(0)

    @functools.cached_property
    def noise(self) -> Noise:
        """Scaled to the whole layer's reflection at the first date."""
        signal = float(rms(self.first.traces.ravel()))
        if not signal > 1e-9:
            raise InputError("The layer gives no reflection. Check its thickness and its rock.")
        return Noise(self.bed, signal)

    def echo(self, date: int, without_co2: bool = False, times: Array | None = None) -> Echo:
        state = self.chain.state(date, without_co2)
        traces = self.bed.traces((state["vp"], state["vs"], state["rho"]), self.thickness, times)
        return Echo(traces, 2000 * self.thickness / state["vp"])

    def contrast(self, before: Echo, after: Echo, noise: Noise) -> Contrast:
        difference, level = after.traces - before.traces, self.chain.rock.noise
        return Contrast(
            difference,
            nrms(before.traces, after.traces),
            noise.floor(level, before.traces, after.traces),
            after.twt - before.twt,
            noise.chance(level, difference),
        )

    def only(self, cell: int) -> "Monitoring":
        return Monitoring(self.chain.only(cell), self.bed, self.thickness[cell : cell + 1])


def monitoring(forecast: Forecast, rock: MonitorRock, wavelet: Wavelet) -> Monitoring:
    moduli_of("the rock above", *rock.above)
    moduli_of("the rock below", *rock.below)
    require("angle", rock.angle, 0, STEEPEST_DEG, "degrees")
    require("noise's NRMS", 100 * rock.noise, 0.001, 140, "%")
    chain = chain_of(forecast, rock)
    thickness = forecast.thickness[chain.active].astype(float)
    require("layer's thickness", thickness, 0, 2000, "m")
    first = chain.state(0)
    p_time, s_time = (float(np.max(2000 * thickness / first[name])) for name in ("vp", "vs"))
    bed = ThinBed.of(rock.above, rock.below, rock.angle, wavelet, (p_time, s_time))
    return Monitoring(chain, bed, thickness)


@dataclass(frozen=True, eq=False)
class Detection:
    """``change`` is from the base date to the monitor date.

    ``co2`` is from the monitor date with the original gas to the monitor date as it is, at the
    same pressure and saturation. ``gassy`` cells have free gas: in the ``plume``, mostly CO2.
    """

    monitoring: Monitoring
    change: Contrast
    co2: Contrast
    gassy: Array
    plume: Array


def detect(surveys: Monitoring, base: int, date: int, noise: Noise | None = None) -> Detection:
    """``noise`` is the whole layer's, for surveys of a part of it."""
    noise = noise or surveys.noise
    before, after = surveys.echo(base) if base else surveys.first, surveys.echo(date)
    _, gas, co2 = surveys.chain.flow(date)
    return Detection(
        surveys,
        surveys.contrast(before, after, noise),
        surveys.contrast(surveys.echo(date, without_co2=True), after, noise),
        gas > _SOME_GAS,
        (gas > _SOME_GAS) & (co2 >= MOSTLY_CO2),
    )
