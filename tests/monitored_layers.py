"""Small forecasts made by hand, with CO2 in the two western columns at the last date."""

import numpy as np

from lamurho.data import Axis
from lamurho.data.forecast import Forecast


def layer(name, pressures, porosity, thickness, temperature, salinity_ppm, gas=0.4):
    shape = (3, 4, 6)
    pressure = np.array(pressures, float)[:, None, None] * np.ones(shape)
    saturation, co2 = np.full(shape, gas), np.zeros(shape)
    saturation[0], co2[2, :, :2] = 0, 1
    for values in (pressure, saturation, co2):
        values[:, 3, 5] = np.nan
    return Forecast(
        *(name, Axis(50.0, 100.0, 6), Axis(50.0, 100.0, 4), np.array([2000.0, 2005.0, 2010.0])),
        *(pressure, saturation, co2, np.full(shape[1:], porosity), np.full(shape[1:], thickness)),
        *(900.0, temperature, salinity_ppm),
    )


def coal():
    return layer("Seam", (11.14, 1.0, 6.0), 0.0035, 15.24, 41.66, 8000.0)


def sand():
    return layer("Store", (20.0, 20.0, 20.0), 0.3, 25.0, 60.0, 50_000.0, gas=0.6)
