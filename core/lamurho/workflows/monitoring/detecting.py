"""What a repeated survey would show of a forecast: at one date, at one cell, and in words."""

import functools
import threading
from dataclasses import dataclass

import numpy as np

from lamurho.data import Array, Wavelet
from lamurho.data.checks import require
from lamurho.data.forecast import Forecast
from lamurho.errors import InputError
from lamurho.project import Snapshot
from lamurho.tie.wavelets import ricker
from lamurho.timelapse.detection import Contrast, Detection, Monitoring, detect, monitoring
from lamurho.timelapse.rock import MonitorRock

_ricker = functools.lru_cache(maxsize=4)(ricker)
_monitoring = functools.lru_cache(maxsize=2)(monitoring)
_detect = functools.lru_cache(maxsize=2)(detect)
# Several panels ask at once, and all but the first should find the answer waiting.
_ONE_AT_A_TIME = threading.Lock()
# The shares of the plume that count as all of it, and as none.
_MOST, _HARDLY = 0.9, 0.05


def surveys_of(items: Snapshot, forecast: Forecast, rock: MonitorRock) -> Monitoring:
    require("peak frequency", rock.frequency, 5, 200, "Hz")
    if not rock.wavelet:
        pulse = _ricker(rock.frequency, 0.5, 8000 / rock.frequency)
    elif (stored := items.find(Wavelet, rock.wavelet)) is None:
        raise InputError(f"There is no wavelet called {rock.wavelet} any more. Choose another.")
    else:
        pulse = stored
    return _monitoring(forecast, rock, pulse)


def detection_of(
    items: Snapshot, forecast: Forecast, rock: MonitorRock, base: int, date: int
) -> Detection:
    """``base`` and ``date`` count the forecast's dates."""
    with _ONE_AT_A_TIME:
        return _detect(surveys_of(items, forecast, rock), base, date)


def percent(fraction: float) -> str:
    value = 100 * fraction
    return f"{value:.0f} %" if value >= 9.95 else f"{round(value, 4):.2g} %"


@dataclass(frozen=True)
class Verdict:
    """``told`` is the share of the plume in which CO2 is told from methane, or None without one."""

    change: str
    headline: str
    reason: str
    told: float | None

    def __str__(self) -> str:
        return f"{self.change} {self.headline}. {self.reason}".strip()


def _needs(found: Detection, contrast: Contrast, cells: Array, aim: str) -> str:
    level = found.monitoring.noise.tolerated(contrast.difference[cells])
    if not level:
        return f"No survey could {aim}."
    return f"To {aim}, noise must be under {percent(level)}."


def verdict_on(found: Detection) -> Verdict:
    change, co2, plume, rock = found.change, found.co2, found.plume, found.monitoring.chain.rock
    noise, changed = percent(rock.noise), change.nrms > 1e-9
    said = "Nothing changes between these dates."
    if changed.any():
        where = f"in {percent(change.seen.mean())} of the layer"
        if not change.seen.any():
            where = (
                f"nowhere for sure: one trace's chance is {percent(change.chance.max())} at best"
            )
        said = f"The whole change has an NRMS of up to {percent(change.nrms.max())}. "
        said += f"It is seen {where}."
        # Where there is gas, since pressure alone changes every cell a little.
        if (cells := changed & found.gassy).any() and change.seen[cells].mean() < 0.5:
            said += " " + _needs(found, change, cells, "see it in half of the gas")
    if not plume.any():
        return Verdict(said, "There is no CO2 front at this date", "", None)
    told = float(co2.seen[plume].mean())
    headline = f"CO2 can be told from methane in only {percent(told)} of its area"
    if told >= _MOST or told < _HARDLY:
        headline = f"CO2 {'can' if told >= _MOST else 'cannot'} be told from methane"
    if abs((floor := float(np.median(co2.floor[plume]))) / rock.noise - 1) > 0.2:
        noise += (
            f" ({percent(floor)} on these {'bright' if floor < rock.noise else 'faint'} traces)"
        )
    reason = (
        f"Where the gas is mostly CO2, the original gas in its place would change the trace by an "
        f"NRMS of {percent(float(np.median(co2.nrms[plume])))} (median), against noise of {noise}. "
        + _needs(found, co2, plume, "tell them apart in half of that area")
    )
    if told >= _HARDLY:
        reason += " That is if pressure and saturation are known: either can mimic it."
    if rock.frame == "coal" and rock.isotherms is None:
        reason += " The mass of adsorbed gas is left out."
    if not (found.gassy & ~plume).any():
        reason += (
            " All the free gas is mostly CO2, so the change itself marks the front: it is seen in "
            f"{percent(change.seen[plume].mean())} of the CO2's area."
        )
    return Verdict(said, headline, reason, told)


def cell_at(found: Detection, place: tuple[float, float] | None) -> tuple[int, float, float]:
    """The active cell nearest to a place, with its x and y. By default, where CO2 shows most."""
    chain = found.monitoring.chain
    rows, columns = np.nonzero(chain.active)
    x, y = chain.forecast.x.values[columns], chain.forecast.y.values[rows]
    if place:
        cell = np.hypot(x - place[0], y - place[1]).argmin()
    else:
        cell = (found.co2.nrms * found.plume if found.plume.any() else found.change.nrms).argmax()
    return int(cell), float(x[cell]), float(y[cell])


@dataclass(frozen=True, eq=False)
class CellTraces:
    """``original`` is the monitor with the original gas. ``noise`` is one draw for each survey."""

    times: Array
    base: Array
    monitor: Array
    original: Array
    noise: Array


def traces_at(surveys: Monitoring, cell: int, base: int, date: int) -> CellTraces:
    one, window = surveys.only(cell), surveys.bed.window
    times = np.linspace(window[0], window[-1], max(241, 4 * window.size))
    before, after, original = (
        one.echo(when, without, times).traces[0]
        for when, without in ((base, False), (date, False), (date, True))
    )
    level = surveys.chain.rock.noise
    # A cell's survey keeps its noise, so that only what the user changes moves.
    draws = [
        surveys.noise.draw(level, 1, times, np.random.default_rng([cell, when, survey]))[0]
        for survey, when in enumerate((base, date))
    ]
    return CellTraces(times, before, after, original, np.array(draws))


@functools.lru_cache(maxsize=2)
def history_at(surveys: Monitoring, cell: int, base: int) -> tuple[Contrast, Contrast]:
    """A cell's change and its CO2's part, with dates in the place of cells."""
    one, dates = surveys.only(cell), range(surveys.chain.forecast.years.size)
    found = [detect(one, base, date, surveys.noise) for date in dates]
    change, co2 = (
        Contrast(*map(np.concatenate, zip(*(vars(c).values() for c in series), strict=True)))
        for series in ([each.change for each in found], [each.co2 for each in found])
    )
    return change, co2
