"""The rock of a forecast: the stored one, or else a first guess."""

import numpy as np

from lamurho.data.forecast import Forecast
from lamurho.project import Snapshot
from lamurho.timelapse.rock import MonitorRock

# Cleats take up a few per cent of a coal at most.
_MOST_CLEATS = 0.08


def rock_of(items: Snapshot, forecast: Forecast) -> MonitorRock:
    """The guess is the Fruitland coal, or a soft sand if the layer is too porous to be a coal."""
    if stored := items.find(MonitorRock, forecast.name):
        return stored
    pores = forecast.porosity[forecast.porosity > 0]
    sand = pores.size and np.median(pores) > _MOST_CLEATS
    return MonitorRock(forecast.name, "soft_sand" if sand else "coal")
