from dataclasses import replace

import numpy as np
import pytest

from lamurho.coalbed import simulation
from lamurho.coalbed.edits import (
    first_model,
    standing,
    with_dates,
    with_new_well,
    with_values,
    with_well_renamed,
)
from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.model import CoalModel
from lamurho.data.forecast import Forecast, Production
from lamurho.errors import Cancelled, InputError
from lamurho.progress import Progress
from lamurho.project import Key, Project
from lamurho.units import display_unit
from lamurho.workflows import RunFlow, delete, rename, run_flow, stale_keys, update
from lamurho.workflows.monitoring.lapse import against, streams
from lamurho.workflows.monitoring.model_file import import_model, read_model
from lamurho.workflows.monitoring.rocks import rock_of


@pytest.fixture
def project(tmp_path):
    with Project.create(tmp_path / "seam.lamurho") as project:
        project.put(with_dates(first_model("Seam").coarsened(3), 1999.0, 2001.0, 1.0))
        yield project


def test_a_forecast_follows_renames_and_goes_stale_with_its_model(project):
    first = run_flow(project, RunFlow("Seam"))
    rename(project, Key("flow_model", "Seam"), "Lower seam")
    rename(project, Key("forecast", "Seam"), "Base case")
    assert stale_keys(project.items) == []
    project.put(with_values(project.items.get(CoalModel, "Lower seam"), {"seam.pressure": 9.0}))
    assert stale_keys(project.items) == [Key("forecast", "Base case")]
    update(project, stale_keys(project.items))
    (again,) = project.items.all(Forecast)
    assert (again.name, again.pressure[0, 0, 0]) == ("Base case", 9.0)
    project.put(replace(first, name="Lower seam"))
    assert run_flow(project, RunFlow("Lower seam")).name == "Base case"


def test_a_cancelled_run_stores_nothing_and_a_stopped_one_keeps_its_dates(project, monkeypatch):
    progress = Progress(lambda fraction, _: fraction > 0.3 and progress.cancel())
    with pytest.raises(Cancelled):
        run_flow(project, RunFlow("Seam"), progress)
    assert project.items.names(Forecast) == []
    reach = simulation._Run.reach
    monkeypatch.setattr(simulation._Run, "reach", lambda run, to: to < 2001 and reach(run, to))
    run_flow(project, RunFlow("Seam"))
    kept = project.items.get(Forecast, "Seam")
    assert kept.years.tolist() == [1999, 2000]
    assert "did not converge" in kept.stopped


def test_only_the_value_that_was_changed_stops_being_assumed_or_published():
    changes = {"relative_permeability.gas_end": 0.5, "seam.depth": 800.0, "wells.rate": 1.0}
    model = with_well_renamed(with_values(fruitland(), changes, "P1"), "P1", "First")
    assert {standing(model, path, "First") for path in changes} == {"edited"}
    assert not model.is_assumed("relative_permeability.gas_end")
    assert standing(model, "relative_permeability.water_end") == "assumed"
    assert standing(model, "wells.rate", "P2") == "assumed"
    assert standing(model, "seam.thickness") == "given"
    model = with_new_well(model, "injector", 5.0, 5.0)
    marks = [standing(model, f"wells.{name}", "I5") for name in ("rate", "start", "x")]
    assert marks == ["assumed", "edited", "edited"]


def test_the_last_map_is_at_the_end_however_far_apart_they_are():
    assert with_dates(fruitland(), 2000.0, 2005.0, 2.0).reports == (2000, 2002, 2004, 2005)
    for end, every in ((1990.0, 1.0), (2005.0, 0.0), (2005.0, 0.001)):
        with pytest.raises(InputError, match="Change its dates"):
            with_dates(fruitland(), 2000.0, end, every)


def test_injection_is_not_netted_against_production():
    co2 = np.array([[0, 365.25, 365.25], [0, -730.5, -2191.5]])
    production = Production(np.array([2000.0, 2001, 2003]), 0 * co2, 0 * co2, co2, 0 * co2)
    field = streams(production, None, rates=True)
    assert field.years.tolist() == [2000, 2001, 2001, 2003]
    assert (field.co2.tolist(), field.injected.tolist()) == ([1, 1, 0, 0], [2, 2, 2, 2])
    assert streams(production, 1, rates=False).injected.tolist() == [0, 730.5, 2191.5]


def test_a_percentage_of_nothing_is_missing():
    change = against(np.array([3.0, 1.0]), np.array([2.0, 0.0]), "percent")
    np.testing.assert_array_equal(change, [50, np.nan])


def test_field_units_of_gas_and_water():
    for quantity, one in (("gas_content", 32.037), ("gas_rate", 0.035315), ("water_rate", 6.2898)):
        assert display_unit(quantity, "field").from_library(1.0) == pytest.approx(one, rel=1e-4)


def test_an_imported_rock_outlives_a_rename_of_its_model_and_the_loss_of_a_run(project, tmp_path):
    text = "reports = [2000]\nwells = []\n[grid]\ncolumns = 2\nrows = 2\n[rock]\nvp = 2600"
    (path := tmp_path / "Upper.toml").write_text(text)
    import_model(project, path)
    rename(project, Key("flow_model", "Upper"), "Top")
    for _ in range(2):
        forecast = run_flow(project, RunFlow("Top"))
        assert rock_of(project.items, forecast).vp == 2600
        delete(project, [Key.of(forecast)])
    delete(project, [Key("flow_model", "Top")])
    assert list(project.items.entries) == [Key("flow_model", "Seam")]


def test_a_producer_without_dates_is_open_for_the_whole_run(tmp_path):
    text = "start = 1990\nreports = [2050]\n[[wells]]\nname = 'A'\nx = 9\ny = 9\n"
    (path := tmp_path / "long.toml").write_text(text)
    (well,) = read_model(path)[0].wells
    assert (well.start, well.end) == (1990, 2050)
    path.write_text(text + "end = 2010")
    assert read_model(path)[0].wells[0].end == 2010


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[seam]]\nco2 = 0.1", "seam must be one table"),
        ("reports = []", "'reports' is missing"),
        ("reports = 'soon'\n[[wells]]\nname = 'A'\nx = 9\ny = 9", "reports must be a list"),
    ],
)
def test_a_model_file_of_the_wrong_shape_is_refused(tmp_path, text, message):
    (path := tmp_path / "bad.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        read_model(path)
