from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtWidgets import QCheckBox, QMessageBox

from lamurho.data import Horizon, Well
from lamurho.io import read_file
from lamurho.project import Gathers, Key
from lamurho.seismic.surfaces import gridded
from lamurho.workflows.job.reading import read_job
from lamurho.workflows.layers import exportable_layers
from lamurho_app.dialogs.exporting import can_export, export_item, export_job


@pytest.fixture
def out(tmp_path):
    (tmp_path / "out").mkdir()
    return tmp_path / "out"


def export(desk, kind, name, layer=None):
    export_item(desk.commands, Key(kind, name), desk.parent, layer)
    desk.settle()
    return desk.session.items[Key(kind, name)]


def test_ticked_layers_read_back_equal_and_replace_only_when_told(worked_desk, out):
    desk, name = worked_desk, worked_desk.session.result.name
    kept = out / f"{name}_lambda_rho.sgy"
    kept.write_text("mine")
    result = export(desk, "inversion", name, "lambda_rho")
    boxes = desk.find("outputs").findChildren(QCheckBox)
    desk.click(next(box for box in boxes if "Gas" in box.text()))
    desk.click("export")
    desk.save_to(out)
    desk.click(desk.parent.findChild(QMessageBox).button(QMessageBox.StandardButton.Cancel))
    assert list(out.iterdir()) == [kept] and kept.read_text() == "mine"
    desk.click("export")
    desk.save_to(out)
    desk.click("replace")
    assert desk.said[-1] == (f"Wrote 2 files in {out}.", "")
    for layer in ("lambda_rho", "zone_Gas"):
        stored = exportable_layers(desk.session.items, result)[layer].volume.read()
        assert np.array_equal(read_file(out / f"{name}_{layer}.sgy").seismic.read(), stored)


def test_a_stack_gets_its_suffix_and_keeps_its_angles(worked_desk, out):
    stack = export(worked_desk, "stack", "far")
    worked_desk.save_to(out / "copy")
    back = read_file(out / "copy.sgy").seismic
    assert back.angles == stack.angles and np.array_equal(back.read(), stack.volume.read())


def test_gathers_read_back_equal(desk, out, shared):
    desk.drop(shared / "data/volve/volve_15_9_19A_gather.sgy")
    gathers = export(desk, "gathers", desk.store().names(Gathers)[0])
    desk.save_to(out / "gathers")
    back = read_file(out / "gathers.sgy").seismic
    assert back.offsets == gathers.volume.offsets
    assert np.array_equal(back.read(), gathers.volume.read(), equal_nan=True)


def test_a_well_comes_back_whole_through_the_import(worked_desk, out):
    desk = worked_desk
    desk.project.put(replace(desk.project.items.get(Well, "Nose-4"), name="=15/9 A"))
    well = export(desk, "well", "=15/9 A")
    desk.click("export")
    desk.save_to(out)
    assert len(list(out.glob("=15_9 A*"))) == 5
    desk.project.undo()
    desk.drop(out)
    back = desk.store().get(Well, well.name)
    assert (back.x, back.y, back.kb_m, back.tops) == (well.x, well.y, well.kb_m, well.tops)
    assert back.tests == well.tests != ()
    assert np.allclose(back.log("vp"), well.log("vp"))
    assert np.array_equal(back.checkshots.twt, well.checkshots.twt)
    assert np.array_equal(back.deviation.inclination, well.deviation.inclination)


@pytest.mark.parametrize(
    ("file_type", "suffix"), [("Columns (*.txt)", ".txt"), ("IRAP classic grid (*.irap)", ".irap")]
)
def test_a_horizon_reads_back_equal(worked_desk, out, file_type, suffix):
    horizon, survey = export(worked_desk, "horizon", "Top Sand"), worked_desk.session.survey
    worked_desk.save_to(out / "top", file_type)
    back = read_file(out / f"top{suffix}").horizon
    assert isinstance(back, Horizon)
    assert np.allclose(gridded(back, survey), gridded(horizon, survey))


def test_a_tie_and_a_wavelet_read_back_equal(worked_desk, out):
    tie = export(worked_desk, "tie", "Crest-1")
    worked_desk.save_to(out / "tie")
    assert np.array_equal(read_file(out / "tie.csv").wells[0].checkshots.twt, tie.time_depth.twt)
    wavelet = export(worked_desk, "wavelet", "near")
    worked_desk.save_to(out / "near")
    assert np.array_equal(read_file(out / "near.txt").wavelet.amplitudes, wavelet.amplitudes)


def test_the_job_file_can_be_read(worked_desk, out):
    export_job(worked_desk.commands, worked_desk.parent)
    worked_desk.save_to(out / "again")
    assert len(read_job(out / "again.toml").stacks) == 3


def test_what_cannot_be_exported_says_why(desk):
    assert not can_export(Key("zone", "Gas"))
    export_job(desk.commands, desk.parent)
    desk.project.put(Well("Bare"))
    export(desk, "well", "Bare")
    assert [tone for _, tone in desk.said] == ["warning", "warning"]
