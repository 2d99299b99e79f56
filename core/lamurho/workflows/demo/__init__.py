"""A small synthetic field, put through the real workflow."""

import tempfile
from pathlib import Path

from lamurho.data import Well
from lamurho.progress import Progress
from lamurho.workflows.demo.carbonates import carbonate_wells
from lamurho.workflows.demo.field import write_field
from lamurho.workflows.demo.gathers import add_swath
from lamurho.workflows.demo.reservoirs import demo_reservoir
from lamurho.workflows.job.building import build_project
from lamurho.workflows.job.reading import read_job
from lamurho.workflows.output import fresh_path, replacing
from lamurho.workflows.prediction.classifying import ClassifyFacies, classify_facies
from lamurho.workflows.prediction.properties import PredictProperty, predict_property

SYNTHETIC = "synthetic"  # the setting that labels a project's data as made up
_CLASSES = {
    "shale": "VSH >= 0.5",
    "brine_sand": "VSH < 0.5 and SW >= 0.6",
    "gas_sand": "VSH < 0.5 and SW < 0.6",
}


def make_demo(folder: Path | str, progress: Progress | None = None) -> Path:
    """Make the demo project afresh in a folder, beside any copy that a user has edited."""
    progress = progress or Progress()
    path = fresh_path(folder, "Demo field")
    progress.report(0.0, "Making a synthetic field")
    with tempfile.TemporaryDirectory() as files, replacing(path) as project:
        build_project(project, read_job(write_field(Path(files))), progress.part(0.4, 1))
        classify_facies(project, ClassifyFacies(classes=_CLASSES))
        predict_property(project, PredictProperty())
        with project.edit("Describe the reservoirs") as edit:
            for well in project.items.all(Well):
                edit.put(demo_reservoir(well))
        add_swath(project)
        with project.edit("Add the carbonate wells") as edit:
            for well, reservoir in carbonate_wells():
                edit.put(well)
                edit.put(reservoir)
        project.remember(SYNTHETIC, True)
    return path
