from dataclasses import replace

import numpy as np

from lamurho.project import Inversion, Project
from lamurho.rockphysics.fluids import Gas
from lamurho.rockphysics.minerals import Mineral, MineralTable, handbook
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows import run_job, stale_keys, update, write_job


def impedance(project):
    return project.items.all(Inversion)[0].volumes["zp"].read()


def test_a_job_repeats_an_inversion_that_rests_on_a_reservoir(worked, tmp_path):
    gas = Gas(composition=(("CH4", 0.5), ("CO2", 0.5)), method="batzle_wang")
    table = replace(handbook(), minerals=(*handbook().minerals, Mineral("grit", 45, 30, 2.7)))
    with Project.open(worked) as project:
        usual = impedance(project)
        project.put(table)
        project.put(Reservoir("Crest-1", (2320, 2400), gas=gas, matrix="grit", mixing="brie"))
        update(project, stale_keys(project.items))
        described = impedance(project)
        write_job(project.items, "Inversion", tmp_path / "job.toml")
    run_job(tmp_path / "job.toml", tmp_path / "out")
    with Project.open(tmp_path / "out" / "project.lamurho") as again:
        assert again.items.all(MineralTable) == [table]
        assert np.abs(usual / described - 1).max() > 0.01
        np.testing.assert_allclose(impedance(again), described, rtol=1e-3)
