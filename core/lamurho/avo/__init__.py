"""Amplitude against angle."""

from lamurho.avo.interfaces import METHODS, critical_angles, reflection, shuey_terms
from lamurho.avo.reflectivity import effective_angle, fatti_weights, zoeppritz
from lamurho.avo.synthetics import angle_gather
from lamurho.avo.wedge import tuning_wedge

__all__ = [
    "METHODS",
    "angle_gather",
    "critical_angles",
    "effective_angle",
    "fatti_weights",
    "reflection",
    "shuey_terms",
    "tuning_wedge",
    "zoeppritz",
]
