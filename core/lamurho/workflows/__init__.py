"""One step for each thing that a user runs: ``step(project, parameters, progress)``."""

from lamurho.workflows.avo.fitting import FitAvo, fit_avo
from lamurho.workflows.checking import check_wells
from lamurho.workflows.cluster import on_cluster
from lamurho.workflows.demo import make_demo
from lamurho.workflows.editing import delete, rename
from lamurho.workflows.eei.inverting import InvertEei, invert_eei
from lamurho.workflows.eei.scanning import ChiScan, scan_chi
from lamurho.workflows.estimating import Estimate, estimate_inversion
from lamurho.workflows.exporting import export_layer, export_layers, report
from lamurho.workflows.extracting import ExtractWavelets, extract_wavelets
from lamurho.workflows.gathers.conditioning import angle_gathers
from lamurho.workflows.gathers.parameters import Conditioning, StackGathers
from lamurho.workflows.gathers.stacking import stack_gathers
from lamurho.workflows.importing import Imported, ImportFile, ImportFiles, import_files
from lamurho.workflows.inverting import Invert, invert
from lamurho.workflows.job.running import run_job
from lamurho.workflows.job.writing import write_job
from lamurho.workflows.layers import Layer, exportable_layers
from lamurho.workflows.leaving_out import leave_one_out
from lamurho.workflows.modelling import BuildModel, build_low_frequency_model
from lamurho.workflows.monitoring.forecasting import RunFlow, run_flow
from lamurho.workflows.monitoring.running import run_coalbed
from lamurho.workflows.prediction.blind import blind_errors, confusion_matrix
from lamurho.workflows.prediction.classifying import ClassifyFacies, classify_facies
from lamurho.workflows.prediction.properties import PredictProperty, predict_property
from lamurho.workflows.rocks.cases import store_case, substitute
from lamurho.workflows.rocks.reservoirs import reservoir_of
from lamurho.workflows.rocks.screening import ScreenCo2, screen_co2
from lamurho.workflows.tying import CalibrateWell, TieWells, calibrate_well, tie_quality, tie_wells
from lamurho.workflows.updating import stale_keys, update

__all__ = [
    "BuildModel",
    "CalibrateWell",
    "ChiScan",
    "ClassifyFacies",
    "Conditioning",
    "Estimate",
    "ExtractWavelets",
    "FitAvo",
    "ImportFile",
    "ImportFiles",
    "Imported",
    "Invert",
    "InvertEei",
    "Layer",
    "PredictProperty",
    "RunFlow",
    "ScreenCo2",
    "StackGathers",
    "TieWells",
    "angle_gathers",
    "blind_errors",
    "build_low_frequency_model",
    "calibrate_well",
    "check_wells",
    "classify_facies",
    "confusion_matrix",
    "delete",
    "estimate_inversion",
    "export_layer",
    "export_layers",
    "exportable_layers",
    "extract_wavelets",
    "fit_avo",
    "import_files",
    "invert",
    "invert_eei",
    "leave_one_out",
    "make_demo",
    "on_cluster",
    "predict_property",
    "rename",
    "report",
    "reservoir_of",
    "run_coalbed",
    "run_flow",
    "run_job",
    "scan_chi",
    "screen_co2",
    "stack_gathers",
    "stale_keys",
    "store_case",
    "substitute",
    "tie_quality",
    "tie_wells",
    "update",
    "write_job",
]
