import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from lamurho.data import Well, Zone
from lamurho.errors import ProjectError
from lamurho.project import FORMAT_VERSION, Gathers, Inversion, Key, Project, catalogue, migrations
from lamurho.project.encoding import encode
from lamurho.project.items import CLASSES
from lamurho.workflows import exportable_layers, rename, report, stale_keys, update
from lamurho.workflows.layers import SOURCE_KINDS
from lamurho.workflows.steps import parameters_of

BY_HAND = {"zone", "gathers", "fault", "minerals", "reservoir", "carbonate", "template"}
BY_HAND |= {"flow_model", "history", "monitor_rock"}


def sample(version, folder):
    kept = Path(__file__).parent / "formats" / f"format-{version}.lamurho"
    return shutil.copytree(kept, folder / kept.name)


def sql(file, statement):
    with closing(sqlite3.connect(file)) as database, database:
        return database.execute(statement).fetchall()


@pytest.fixture
def current(tmp_path):
    return sample(FORMAT_VERSION, tmp_path)


@pytest.fixture
def next_format(monkeypatch):
    """Installs a migration, as a later Lamurho would have it."""

    def install(migration):
        monkeypatch.setattr(catalogue, "FORMAT_VERSION", FORMAT_VERSION + 1)
        monkeypatch.setitem(migrations.MIGRATIONS, FORMAT_VERSION, migration)

    return install


def drop_gathers(database):
    database.execute("DELETE FROM items WHERE kind = 'gathers'")


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_project_of_every_format_opens_whole(version, tmp_path):
    with Project.open(sample(version, tmp_path)) as project:
        items = project.items
        assert project.settings["synthetic"] is True
        for key in items.entries:
            assert Key.of(items[key]) == key
            assert not items.stale(key)
            assert parameters_of(items, key) is not None or key.kind in BY_HAND
            if key.kind in SOURCE_KINDS:
                for layer in exportable_layers(items, items[key]).values():
                    known = np.isfinite(layer.volume.read())  # a synthetic's ends are blank
                    assert known.any(-1).all() if layer.style == "seismic" else known.all()
        near = items.angle_stacks()[0].volume
        assert (items.get(Gathers, "gathers").volume.read()[:, :, 0] == near.read()[:2, :2]).all()
        assert 5000 < items.get(Inversion, "Inversion").volumes["zp"].read().mean() < 9000
        assert items.get(Well, "Nose-4").deviation.inclination[-1] == 24
        assert report(items)["wells"][0]["name"] == "Nose-4"


def test_the_current_sample_holds_every_kind_as_it_is_written_today(current):
    advice = "Raise FORMAT_VERSION, add a migration, and run tests/project/formats/make.py."
    with Project.open(current) as project:
        assert {key.kind for key in project.items.entries} == set(CLASSES), advice
        for key, entry in project.items.entries.items():
            assert encode(project.items[key]).text == entry.body, advice


def test_a_newer_format_is_refused_by_name_and_left_alone(current):
    file = current / "catalogue.sqlite"
    sql(file, "PRAGMA user_version = 99")
    before = file.read_bytes()
    with pytest.raises(ProjectError, match=f"format 99.*up to format {FORMAT_VERSION}"):
        Project.open(current)
    assert file.read_bytes() == before


def test_an_older_format_is_backed_up_and_then_migrated(current, next_format, monkeypatch):
    file = current / "catalogue.sqlite"
    before = file.read_bytes()
    next_format(drop_gathers)
    with Project.open(current) as project:
        assert not project.items.names(Gathers)
    assert sql(file, "PRAGMA user_version") == [(FORMAT_VERSION + 1,)]
    backup = current / f"catalogue.format-{FORMAT_VERSION}.sqlite"
    assert backup.read_bytes() == before

    monkeypatch.undo()
    backup.replace(file)
    with Project.open(current) as project:
        assert np.isfinite(project.items.get(Gathers, "gathers").volume.read()).all()


def test_a_migration_that_fails_changes_nothing(current, next_format, monkeypatch):
    def faulty(database):
        drop_gathers(database)
        database.execute("SELECT * FROM nowhere")

    next_format(faulty)
    with pytest.raises(ProjectError, match="Nothing was changed"):
        Project.open(current)
    monkeypatch.undo()
    with Project.open(current) as project:
        assert project.items.names(Gathers) and not project.read_only


def test_a_reader_does_not_migrate(current, next_format):
    next_format(drop_gathers)
    with pytest.raises(ProjectError, match="older format"):
        Project.open(current, read_only=True)


def test_a_damaged_item_is_named_and_the_others_still_open(current):
    sql(current / "catalogue.sqlite", "UPDATE items SET body = '{}' WHERE kind = 'zone'")
    with Project.open(current) as project:
        with pytest.raises(ProjectError, match=r"zone Gas.*damaged"):
            project.items.all(Zone)
        assert project.items.get(Well, "Nose-4").curves


@pytest.mark.parametrize("content", [b"", b"not a database" * 100])
def test_a_damaged_catalogue_gets_a_message_and_costs_no_volume(current, content):
    volumes = sorted((current / "volumes").iterdir())
    (current / "catalogue.sqlite").write_bytes(content)
    with pytest.raises(ProjectError, match="from a copy"):
        Project.open(current)
    assert sorted((current / "volumes").iterdir()) == volumes


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_project_of_every_format_can_be_worked_on(version, tmp_path):
    with Project.open(sample(version, tmp_path)) as project:
        rename(project, Key("well", "Nose-4"), "Peak")
        rename(project, Key("inversion", "Inversion"), "First")
        assert stale_keys(project.items) == []
        project.put(replace(project.items.get(Well, "Peak"), kb_m=30.5))
        assert Key("inversion", "First") in stale_keys(project.items)
        update(project, stale_keys(project.items))
        assert stale_keys(project.items) == []
