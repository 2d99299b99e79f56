"""The attributes of an AVO fit, as functions of its terms."""

import functools
from collections.abc import Callable, Mapping

import numpy as np

from lamurho.avo.attributes import project
from lamurho.data import Array
from lamurho.project.avo import Avo

EEI, CLASS = "eei_reflectivity", "avo_class"
AXES = "intercept", "gradient"
LABELS = {
    "intercept": "Intercept",
    "gradient": "Gradient",
    "curvature": "Curvature",
    "avo_product": "Intercept × gradient",
    "fluid_factor": "Fluid factor",
    CLASS: "AVO class",
    EEI: "EEI reflectivity",
    "fit_error": "Fit error",
}


def functions(avo: Avo, chi_deg: float = 0.0) -> dict[str, Callable[[Array, Array], Array]]:
    """Those attributes that are made from intercept and gradient."""
    return {
        "avo_product": np.multiply,
        "fluid_factor": avo.background.fluid_factor,
        CLASS: avo.background.classes,
        EEI: functools.partial(project, chi_deg=chi_deg),
    }


def attribute(avo: Avo, name: str, terms: Mapping[str, Array], chi_deg: float = 0.0) -> Array:
    if name in terms:
        return terms[name]
    return functions(avo, chi_deg)[name](*(terms[axis] for axis in AXES))
