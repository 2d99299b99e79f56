"""Make the tiny project of the current format version: python tests/project/formats/make.py

Run it when the format version goes up, and keep the projects of earlier versions as they are.
"""

import shutil
import sqlite3
import tempfile
from contextlib import chdir, closing
from dataclasses import replace
from pathlib import Path

import numpy as np

from lamurho import workflows
from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.history import Rates, WellHistory
from lamurho.data import Fault, Well, Zone
from lamurho.io import ReadOptions
from lamurho.project import FORMAT_VERSION, Gathers, Project
from lamurho.rockphysics.fluids import Gas
from lamurho.rockphysics.minerals import Mineral, handbook
from lamurho.rockphysics.poretypes import Aspects
from lamurho.rockphysics.templates import Template
from lamurho.timelapse.rock import MonitorRock
from lamurho.wells.carbonate import Carbonate, MineralFit, PoreCalibration
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows import ImportFile
from lamurho.workflows.demo.field import GAS_POLYGON, write_field
from lamurho.workflows.monitoring.forecasting import RunFlow, run_flow

WELL = "Nose-4"  # the one with a deviation survey
ANGLES = {"near": (4.0, 16.0), "far": (28.0, 40.0)}


def fill(project: Project) -> None:
    """From the demo's files in the working folder, so that no path of this machine is stored."""
    crop = ReadOptions(time_ms=(1860, 2100))
    files = [ImportFile(f"{n}.sgy", options=crop, angles=angles) for n, angles in ANGLES.items()]
    files += [ImportFile("Top Sand.txt", "horizon"), ImportFile(f"{WELL}.las")]
    for role in ("checkshots", "deviation", "tops", "tests"):
        files.append(ImportFile(f"{WELL}_{role}.csv", role, name=WELL))
    workflows.import_files(project, workflows.ImportFiles(tuple(files)))
    well = project.items.get(Well, WELL)
    logs = (well.chosen(kind) for kind in ("vp", "vs", "rho", "vsh", "sw"))
    thin = tuple(replace(log, md=log.md[::4], values=log.values[::4]) for log in logs)
    stacks = [stack.volume for stack in project.items.angle_stacks()]
    with project.edit("Cut small") as edit:
        for key in project.items.entries:
            record = project.items.origin(key)
            (file,) = record.parameters["files"]
            parameters = {"files": [file | {"path": Path(file["path"]).name}]}
            item = replace(well, curves=thin) if key.kind == "well" else project.items[key]
            edit.put(item, replace(record, parameters=parameters))
        corner = slice(0, 2), slice(0, 2)
        volume = edit.new_volume(stacks[0].survey.cut(*corner), stacks[0].time, (10.0, 34.0))
        volume.write(*corner, np.stack([stack.read(*corner) for stack in stacks], axis=2))
        edit.put(Gathers("gathers", volume))
    sticks = (np.array([[inline, 2001, 1900], [inline, 2003, 2050.0]]) for inline in (1001, 1004))
    project.put(Fault("Fault", tuple(sticks)))
    describe(project)
    workflows.tie_wells(project, workflows.TieWells())
    workflows.build_low_frequency_model(project, workflows.BuildModel(window_ms=(1900, 2060)))
    workflows.invert(project, workflows.Invert())
    project.put(Zone("Gas", "lambda_rho", "mu_rho", tuple(map(tuple, GAS_POLYGON))))
    classes = {"sand": "vp_vs < 1.9"}
    workflows.classify_facies(project, workflows.ClassifyFacies(classes=classes))
    workflows.predict_property(project, workflows.PredictProperty("Rock density", curve="rho"))
    workflows.fit_avo(project, workflows.FitAvo())
    workflows.invert_eei(project, workflows.InvertEei())
    workflows.screen_co2(project, workflows.ScreenCo2(WELL, inversion="Inversion"))
    project.put(fruitland().coarsened(5))
    run_flow(project, RunFlow("Fruitland"))
    project.remember("synthetic", True)


def describe(project: Project) -> None:
    """The items that a user makes by hand, and no step."""
    interval = tuple(top.md for top in project.items.get(Well, WELL).tops if "Sand" in top.name)
    fit = PoreCalibration(Aspects(), (MineralFit(Mineral("calcite", 77, 30, 2.7)),), 0.02, (WELL,))
    for item in (
        handbook(),
        Reservoir(WELL, interval, gas=Gas.of(CH4=0.1, CO2=0.9)),
        Carbonate(WELL, interval).calibrated(fit),
        Template("Template").turned(friction=0.5),
        WellHistory("P1", Rates(2000 + np.arange(3.0), np.ones(2), np.ones(2))),
        MonitorRock("Fruitland", mineral=8.0),
    ):
        project.put(item)


def make(path: Path) -> None:
    shutil.rmtree(path, ignore_errors=True)
    with tempfile.TemporaryDirectory() as folder, Project.create(path) as project:
        write_field(Path(folder), (5, 7))
        with chdir(folder):
            fill(project)
    (path / "lock").unlink(missing_ok=True)
    with closing(sqlite3.connect(path / "catalogue.sqlite")) as database:
        database.execute("VACUUM")


if __name__ == "__main__":
    make(Path(__file__).absolute().with_name(f"format-{FORMAT_VERSION}.lamurho"))
