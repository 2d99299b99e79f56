"""Carbonate pore types and shear prediction in wells. See ``docs/pore-types.md``.

``analyse(items, carbonate_of(items, well))`` gives all that there is to draw.
"""

from lamurho.wells.carbonate import ARCHIE, Carbonate, PoreCalibration
from lamurho.workflows.pores.analysis import PoreAnalysis, analyse, compare_fluids
from lamurho.workflows.pores.calibrating import calibrate, can_teach
from lamurho.workflows.pores.rock import carbonate_of
from lamurho.workflows.pores.storing import (
    CalibratePores,
    StorePoreCurves,
    calibrate_pores,
    pore_curves,
    store_pore_curves,
)

__all__ = [
    "ARCHIE",
    "CalibratePores",
    "Carbonate",
    "PoreAnalysis",
    "PoreCalibration",
    "StorePoreCurves",
    "analyse",
    "calibrate",
    "calibrate_pores",
    "can_teach",
    "carbonate_of",
    "compare_fluids",
    "pore_curves",
    "store_pore_curves",
]
