"""Amplitude against angle."""

from lamurho.avo.impedance import (
    Reference,
    eei_weights,
    elastic_coefficient,
    elastic_impedance,
    extended_elastic_impedance,
)
from lamurho.avo.interfaces import METHODS, critical_angles, reflection, shuey_terms
from lamurho.avo.reflectivity import effective_angle, fatti_weights, zoeppritz
from lamurho.avo.synthetics import angle_gather
from lamurho.avo.wedge import tuning_wedge

__all__ = [
    "METHODS",
    "Reference",
    "angle_gather",
    "critical_angles",
    "eei_weights",
    "effective_angle",
    "elastic_coefficient",
    "elastic_impedance",
    "extended_elastic_impedance",
    "fatti_weights",
    "reflection",
    "shuey_terms",
    "tuning_wedge",
    "zoeppritz",
]
