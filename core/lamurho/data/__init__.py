"""Plain, immutable values in the library's units."""

from lamurho.data.arrays import Array
from lamurho.data.fault import Fault
from lamurho.data.horizon import Horizon
from lamurho.data.survey import Axis, Survey
from lamurho.data.volume import ArrayVolume, Volume
from lamurho.data.wavelet import Wavelet
from lamurho.data.well import Checkshots, Curve, Deviation, TimeDepth, Top, Well
from lamurho.data.well_test import WellTest
from lamurho.data.zone import Zone

__all__ = [
    "Array",
    "ArrayVolume",
    "Axis",
    "Checkshots",
    "Curve",
    "Deviation",
    "Fault",
    "Horizon",
    "Survey",
    "TimeDepth",
    "Top",
    "Volume",
    "Wavelet",
    "Well",
    "WellTest",
    "Zone",
]
