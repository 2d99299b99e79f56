import errno
import shutil
import sqlite3
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.history import Rates, WellHistory
from lamurho.data import Axis, Curve, Fault, Horizon, Survey, Top, Wavelet, Well, Zone
from lamurho.data.forecast import Forecast
from lamurho.errors import InputError, ProjectError
from lamurho.project import Gathers, Inversion, Key, Project, Stack
from lamurho.project.catalogue import Catalogue
from lamurho.project.items import KINDS
from lamurho.rockphysics.minerals import Mineral, MineralTable
from lamurho.rockphysics.poretypes import Aspects
from lamurho.rockphysics.templates import Template
from lamurho.timelapse.rock import MonitorRock
from lamurho.wells.carbonate import Carbonate, MineralFit, PoreCalibration
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows import (
    BuildModel,
    ClassifyFacies,
    FitAvo,
    Invert,
    PredictProperty,
    ScreenCo2,
    TieWells,
    build_low_frequency_model,
    classify_facies,
    delete,
    fit_avo,
    invert,
    predict_property,
    screen_co2,
    tie_wells,
)
from lamurho.workflows.eei.inverting import InvertEei, invert_eei
from project.states import assert_same, state, volume_names

ZONE = Zone("Oil", "zp", "zs", ((0, 0), (1, 0), (1, 1)))
LINE = Survey(Axis(1, 1, 1), Axis(5, 1, 3), track=np.arange(6.0).reshape(3, 2))


def ones(edit, offsets=()):
    volume = edit.new_volume(LINE, Axis(0, 4, 9), offsets)
    volume.write(*volume.columns[0], np.ones(volume.shape))
    return volume


def test_every_kind_of_item_reads_back_as_it_was_made(worked):
    md = np.arange(3.0)
    curve = Curve("DTS", md, np.array([1, np.nan, 3], "f4"), kind="vs", predicted=md > 0)
    with Project.open(worked) as project:
        predictions = [
            classify_facies(project, ClassifyFacies("Rocks", "Inversion", {"sand": "VSH < 0.5"})),
            predict_property(project, PredictProperty(inversion="Inversion")),
            fit_avo(project, FitAvo()),
            screen_co2(project, ScreenCo2("Crest-1", inversion="Inversion", facies="")),
        ]
        made = [
            *tie_wells(project, TieWells(("Crest-1",), (1850, 2150), wavelet=None)),
            build_low_frequency_model(project, BuildModel("Other", (1900, 2000))),
            invert(project, Invert("Other", weights={"far": 2})),
            invert_eei(project, InvertEei()),
        ]
        with project.edit("Add") as edit:
            made += [
                Well("Å'1\"; --", (curve,), inline=3, xline=4, tops=(Top("a", 1),), blind=True),
                Stack("line", ones(edit), (0, 10)),
                Gathers("line", ones(edit, (100.0, 200.0)), "offset"),
                Horizon("h", np.ones((2, 2)), np.array([1.0, 2.0]), "map"),
                Wavelet("w", np.array([0, 1.0, 0]), 4, -4, 2),
                Fault("f", (np.array([[1.0, 2, 3], [1, 2, 9]]),)),
                ZONE,
                fruitland(),
                WellHistory("h", Rates(np.arange(3.0), np.ones(2), np.ones(2))),
                MonitorRock("f", mineral=8.0),
                Forecast(
                    "f",
                    *[Axis(0.0, 1.0, 2)] * 2,
                    np.ones(1),
                    *np.ones((3, 1, 2, 2)),
                    *np.ones((2, 2, 2)),
                    900.0,
                    40.0,
                    0.0,
                ),
                Template("t", shale=0.1).turned(friction=0.5),
                Reservoir("Crest-1", (2000.0, 2050.5), in_situ="oil", porosity=0.2, contact=2030.0),
                Carbonate("Crest-1", (2000.0, 2050.5), (("clay", "VSH"),)).calibrated(
                    PoreCalibration(Aspects(), (MineralFit(Mineral("a", 7, 3, 2)),), 0.02, ("B",))
                ),
                MineralTable((Mineral("quartz", 37.0, 44.0, 2.65),)),
            ]
            for item in made[4:]:
                edit.put(item)
    made += predictions
    assert {type(item) for item in made} == set(KINDS)
    with Project.open(worked) as project:
        for item in made:
            assert_same(item, project.items[Key.of(item)])
            project.put(project.items[Key.of(item)])
        assert not project.undo_label, "storing an item as it was read is no edit"


def test_undo_and_redo_step_through_whole_edits_on_disk(worked):
    with Project.open(worked) as project:
        states = [state(worked)]
        project.put(ZONE, "Draw")
        states.append(state(worked))
        delete(project, [Key("stack", "far"), Key("well", "Crest-1")])
        states.append(state(worked))
        assert states[0] != states[1] != states[2]
        for expected in (states[1], states[0], states[0]):
            project.undo()
            assert state(worked) == expected
        assert (project.undo_label, project.redo_label) == ("", "Draw")
        assert np.isfinite(project.items.get(Stack, "far").volume.read()).all()
        for expected in (states[1], states[2], states[2]):
            project.redo()
            assert state(worked) == expected


def test_a_new_edit_ends_redo_and_leaves_an_earlier_snapshot_alone(worked):
    with Project.open(worked) as project:
        project.put(ZONE)
        held = project.items
        project.undo()
        project.put(replace(ZONE, name="Water"))
        assert not project.redo_label
        assert held.names(Zone) == ["Gas", "Oil"]
        assert project.items.names(Zone) == ["Gas", "Water"]


def test_closing_frees_the_volumes_that_no_item_uses(worked):
    before = volume_names(worked)
    with Project.open(worked) as project:
        delete(project, [Key("stack", "far")])
    assert volume_names(worked) == before, "the inversion still holds that stack"
    with Project.open(worked) as project:
        delete(project, [Key("inversion", "Inversion")])
        assert volume_names(worked) == before, "undo may want them"
        kept = sorted(stack.volume.folder.name for stack in project.items.all(Stack))
    assert volume_names(worked) == kept


def test_an_edit_that_fails_stores_nothing(worked):
    before = state(worked), volume_names(worked)
    with Project.open(worked) as project:
        with pytest.raises(InputError, match="cannot be empty"), project.edit("Add") as edit:
            edit.put(Stack("line", ones(edit)))
            edit.put(replace(ZONE, name=" "))
        assert (state(worked), volume_names(worked)) == before


@pytest.mark.parametrize("fault", ["listener", "interrupt"])
def test_a_fault_just_after_an_edit_is_stored_costs_no_volume(tmp_path, monkeypatch, fault):
    write = Catalogue.write

    def fail(*arguments):
        if fault == "interrupt":
            write(*arguments)
        raise KeyboardInterrupt

    with Project.create(tmp_path / "p.lamurho") as project:
        project.listeners.append(fail)
        if fault == "interrupt":
            monkeypatch.setattr(Catalogue, "write", fail)
        with pytest.raises(KeyboardInterrupt), project.edit("Add") as edit:
            edit.put(Stack("line", ones(edit)))
    with Project.open(project.path) as project:
        assert (project.items.get(Stack, "line").volume.read() == 1).all()


def test_a_setting_changed_in_place_is_stored_and_is_no_edit(worked):
    layout = {"panels": ["map"]}
    with Project.open(worked) as project:
        project.remember("layout", layout)
        layout["panels"].append("logs")
        project.remember("layout", layout)
        assert not project.undo_label
    with Project.open(worked) as project:
        assert project.settings["layout"] == {"panels": ["map", "logs"]}


def test_a_second_opener_reads_only_and_says_why(worked):
    with Project.open(worked) as first:
        with first.edit("Add") as edit:
            edit.put(Stack("line", ones(edit)))
            with Project.open(worked) as second:
                assert "open in another window or job (process" in second.read_only
                assert second.items.get(Well, "Crest-1").curves
                with pytest.raises(ProjectError, match="read-only because it is open in another"):
                    second.put(ZONE)
        assert first.items.get(Stack, "line").volume.read().all(), "the reader tidied it away"
        assert Project.open(worked).read_only
    with Project.open(worked) as third:
        assert not third.read_only
    with pytest.raises(ProjectError, match="closed"):
        third.put(ZONE)


@pytest.mark.parametrize("zipped", [False, True])
def test_a_moved_or_zipped_project_opens(worked, tmp_path, zipped):
    with Project.open(worked) as project:
        zp = project.items.get(Inversion, "Inversion").volumes["zp"].read()
        archive = shutil.make_archive(tmp_path / "sent", "zip", worked) if zipped else None
    place = tmp_path / "Поле #2 100%.lamurho"
    if archive:
        shutil.unpack_archive(archive, place)
        shutil.rmtree(worked)
    else:
        worked.rename(place)
    with Project.open(place) as project:
        assert (project.name, project.read_only) == ("Поле #2 100%", "")
        assert_array_equal(project.items.get(Inversion, "Inversion").volumes["zp"].read(), zp)


def test_only_a_project_opens_and_none_is_created_over_other_files(worked):
    with pytest.raises(ProjectError, match="not a Lamurho project"):
        Project.open(worked.parent)
    with pytest.raises(ProjectError, match="exists already"):
        Project.create(worked)


def stop_catalogues_growing(monkeypatch):
    """SQLite itself then answers "database or disk is full"."""
    connect = sqlite3.connect

    def limited(*arguments, **keywords):
        database = connect(*arguments, **keywords)
        database.execute("PRAGMA max_page_count = 1")
        return database

    monkeypatch.setattr(sqlite3, "connect", limited)


def test_a_disk_that_fills_during_an_inversion_loses_nothing(worked, monkeypatch):
    write, room = Path.write_bytes, iter(range(5))

    def filling(path, content):
        if next(room, None) is None:
            write(path, bytes(content)[:100])
            raise OSError(errno.ENOSPC, "No space left on device")
        return write(path, content)

    before = state(worked), volume_names(worked)
    with Project.open(worked) as project:
        with monkeypatch.context() as disk, pytest.raises(ProjectError, match="Free some space"):
            disk.setattr(Path, "write_bytes", filling)
            invert(project, Invert())
        assert (state(worked), volume_names(worked)) == before
        invert(project, Invert())
        assert project.undo_label == "Run Inversion"


def test_a_disk_that_fills_in_the_catalogue_loses_nothing(worked, monkeypatch):
    before = state(worked), volume_names(worked)
    stop_catalogues_growing(monkeypatch)
    with Project.open(worked) as project:
        with pytest.raises(ProjectError, match="disk is full"), project.edit("Add") as edit:
            edit.remove(Key("zone", "Gas"))
            edit.put(Stack("line", ones(edit)))
            edit.put(Wavelet("long", np.arange(1e6), 1, 0))
        assert project.items.names(Zone) == ["Gas"] and not project.undo_label
        assert (state(worked), volume_names(worked)) == before


def test_a_project_that_found_no_room_can_be_created_later(tmp_path, monkeypatch):
    with monkeypatch.context() as disk, pytest.raises(ProjectError, match="disk is full"):
        stop_catalogues_growing(disk)
        Project.create(tmp_path / "p.lamurho")
    with Project.create(tmp_path / "p.lamurho") as project:
        assert not project.read_only
