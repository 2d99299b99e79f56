"""New curves for wells: ``make_curves(project, MakeCurves(recipe))``. See ``docs/curves.md``."""

from lamurho.workflows.curves.calculating import Calculate
from lamurho.workflows.curves.elastic import ElasticCurves, Upscale
from lamurho.workflows.curves.impedances import ImpedanceCurve
from lamurho.workflows.curves.making import MakeCurves, delete_curves, make_curves, preview_curves
from lamurho.workflows.curves.mending import Despike, FillGaps, FlagWashouts, Splice
from lamurho.workflows.curves.petrophysical import Porosity, Saturation, ShaleVolume
from lamurho.workflows.curves.predicting import PredictDensity, PredictShear

__all__ = [
    "Calculate",
    "Despike",
    "ElasticCurves",
    "FillGaps",
    "FlagWashouts",
    "ImpedanceCurve",
    "MakeCurves",
    "Porosity",
    "PredictDensity",
    "PredictShear",
    "Saturation",
    "ShaleVolume",
    "Splice",
    "Upscale",
    "delete_curves",
    "make_curves",
    "preview_curves",
]
