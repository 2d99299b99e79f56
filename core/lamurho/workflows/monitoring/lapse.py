"""The maps of a forecast at all its dates, their changes, and its wells' production."""

import functools
import threading
from dataclasses import dataclass
from typing import Literal

import numpy as np

from lamurho.coalbed.model import DAYS_IN_YEAR
from lamurho.data import Array
from lamurho.data.forecast import Forecast, Production
from lamurho.timelapse.chain import ELASTIC, MonitorRock, elastic_label, elastic_state

Mode = Literal["value", "change", "percent"]
#: The label and the quantity of each layer.
FLOW_LAYERS = {
    "pressure": ("Pressure", "pressure"),
    "gas": ("Gas saturation", "fraction"),
    "water": ("Water saturation", "fraction"),
    "co2": ("CO2 fraction", ""),
}
LAYERS = FLOW_LAYERS | {name: ELASTIC[name] for name in ("vp", "vs", "rho", "ai", "ei", "ec")}
_one_at_a_time = threading.Lock()  # or each panel would work out the same maps


def layer_label(layer: str, rock: MonitorRock) -> str:
    return FLOW_LAYERS[layer][0] if layer in FLOW_LAYERS else elastic_label(layer, rock)


@functools.lru_cache(maxsize=1)
def _elastic(forecast: Forecast, rock: MonitorRock) -> dict[str, Array]:
    names = [name for name in LAYERS if name in ELASTIC]
    cubes = {name: np.empty(forecast.pressure.shape, np.float32) for name in names}
    for date in range(len(forecast.years)):
        state = elastic_state(forecast, rock, date)
        for name, cube in cubes.items():
            cube[date] = state[name]
    return cubes


def layer_values(forecast: Forecast, rock: MonitorRock, layer: str) -> Array:
    """As (date, y, x). The first elastic layer of a forecast can take seconds."""
    if layer in FLOW_LAYERS:
        return 1 - forecast.gas if layer == "water" else getattr(forecast, layer)
    with _one_at_a_time:
        return _elastic(forecast, rock)[layer]


def against(values: Array, base: Array, mode: Mode) -> Array:
    """The values, or their change from the base. A percentage of nothing is missing."""
    if mode == "value":
        return values
    return values - base if mode == "change" else 100 * (values / np.where(base, base, np.nan) - 1)


@functools.lru_cache(maxsize=6)
def layer_range(
    forecast: Forecast,
    rock: MonitorRock,
    layer: str,
    mode: Mode = "value",
    base: int = 0,
    dates: range | None = None,
) -> tuple[float, float]:
    """Over these dates or all, centred on zero for a change. Not clipped: plumes are small."""
    values = layer_values(forecast, rock, layer)
    spanned = values[dates.start : dates.stop] if dates else values
    ends = np.stack([np.fmin.reduce(spanned), np.fmax.reduce(spanned)])
    ends = against(ends, values[base], mode)
    known = ends[np.isfinite(ends)]
    low, high = (float(known.min()), float(known.max())) if known.size else (0.0, 1.0)
    if mode != "value":
        reach = max(-low, high) or 1.0
        return -reach, reach
    if high > low:
        return low, high
    # One value everywhere: a fraction gets its whole range, and anything else lies in the middle.
    whole = layer in ("gas", "water", "co2") or not low
    return (0.0, 1.0) if whole else (low - abs(low) * 0.01, low + abs(low) * 0.01)


@dataclass(frozen=True, eq=False)
class Streams:
    """Positive totals (m³), or mean rates (m³/day) drawn as steps, at ``years``."""

    years: Array
    water: Array
    ch4: Array
    co2: Array
    injected: Array


def streams(production: Production, well: int | None, rates: bool) -> Streams:
    """Of one well, or of the field. What is injected is never netted against what is produced."""
    rows = slice(None) if well is None else slice(well, well + 1)
    water, ch4, co2 = (
        np.diff(totals[rows], prepend=0.0)
        for totals in (production.water, production.ch4, production.co2)
    )
    steps = [part.clip(min=0).sum(axis=0) for part in (water, ch4, co2, -co2)]
    if not rates:
        return Streams(production.years, *(part.cumsum() for part in steps))
    days = np.diff(production.years) * DAYS_IN_YEAR
    return Streams(production.years.repeat(2)[1:-1], *((s[1:] / days).repeat(2) for s in steps))
