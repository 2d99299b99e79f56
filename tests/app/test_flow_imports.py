import json
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtGui import QColor

from desk import pixels
from eclipse_cases import write_case
from lamurho.coalbed import simulation
from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.history import Rates, WellHistory
from lamurho.coalbed.matching import single_well, well_rates
from lamurho.coalbed.parameters import with_parameters
from lamurho.data.forecast import Forecast
from lamurho.io import write_table
from lamurho.project import Key, Project
from lamurho.timelapse.rock import MonitorRock
from lamurho.workflows.monitoring.model_file import read_model, write_model
from lamurho_app.cli import main
from lamurho_app.panels.monitor.history import EstimatesPanel, HistoryPanel
from lamurho_app.widgets.theme import theme

SMALL = """reports = [2000, 2001.5]
[seam]
co2 = 0.1
[rock]
vp = 2500
[[wells]]
name = "A"
x = 2800
y = 2800
"""


def run(tmp_path, text):
    (path := tmp_path / "small.toml").write_text(text)
    return main(["coalbed", str(path), "--cells", "3", "--out", str(tmp_path / "out")])


def test_the_command_writes_a_report_maps_and_a_project(tmp_path):
    assert run(tmp_path, SMALL) == 0
    report = json.loads((out := tmp_path / "out").joinpath("report.json").read_text())
    assert [repr(date["year"]) for date in report["dates"]] == ["2000", "2001.5"]
    assert max(report["mass_balance_error"].values()) < 1e-4
    last = report["dates"][-1]
    assert last["co2_fraction"][1] == pytest.approx(0.1, abs=0.01)
    maps = np.genfromtxt(out / last["map"], delimiter=",", names=True)
    assert 2300 < maps["vp_ms"].min() == pytest.approx(last["vp_ms"][0], abs=0.01)
    model, rock = read_model(out / "model_as_run.toml")
    assert (model.grid.rows, model.seam.porosity, rock.vp) == (3, fruitland().seam.porosity, 2500)
    assert model.is_assumed("wells.rate") and not model.is_assumed("seam.co2")
    with Project.open(out / "project.lamurho") as project:
        assert project.items[Key("flow_model", "small")] == model
        assert not project.items.stale(Key("forecast", "small"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[seam]\nporosty = 0.1", "'porosity'"),
        ("[seam]\nporosity = 3", "cleat porosity is 3"),
        ("[[wells]]\nname = 'A'", "'x' is missing"),
        ("[rock]\nmineral = 7.04", "mineral"),
    ],
)
def test_a_bad_model_file_is_refused(tmp_path, capsys, text, message):
    assert run(tmp_path, text) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out" / "report.json").exists()


def test_a_run_that_stops_keeps_its_dates(tmp_path, capsys, monkeypatch):
    reach = simulation._Run.reach
    monkeypatch.setattr(
        simulation._Run, "reach", lambda run, date: date < 2001 and reach(run, date)
    )
    assert run(tmp_path, SMALL) == 2
    report = json.loads((tmp_path / "out" / "report.json").read_text())
    assert [date["year"] for date in report["dates"]] == [2000]
    assert report["stopped"] in capsys.readouterr().err


def test_dropped_eclipse_files_become_a_forecast_once_the_questions_are_answered(desk, tmp_path):
    assert desk.drop(write_case(tmp_path)) is None
    desk.choose("rock", "Sandstone")
    desk.type("temperature", 55)
    desk.type("salinity_ppm", 30000)
    desk.click("import_flow")
    assert not desk.project.items.all(Forecast)
    desk.choose("co2", "All the gas is methane")
    desk.click("import_flow")
    forecast = desk.session.forecast
    assert (forecast.name, forecast.temperature, forecast.co2.max()) == ("CASE", 55, 0)
    assert desk.project.items.get(MonitorRock, "CASE").frame == "soft_sand"
    assert desk.view.tabs.current == "Time lapse"


def test_a_history_is_matched_applied_and_undone(desk, tmp_path):
    model = replace(fruitland().coarsened(1), reports=(1999.01,), wells=fruitland().wells[:1])
    write_model(tmp_path / "model.toml", model, MonitorRock())
    years = 1999 + np.arange(9) / 4
    history = WellHistory("A", Rates(years, np.ones(8), np.ones(8)), np.full(8, 3.0))
    made = well_rates(
        single_well(with_parameters(model, "P1", {"permeability": 30}), history), history
    )
    columns = {"date": years[:-1], "gas (m3/d)": made.gas, "water (m3/d)": made.water}
    write_table(tmp_path / "A.csv", columns | {"BHP (MPa)": history.pressure})
    desk.drop(tmp_path / "model.toml")
    desk.drop(tmp_path / "A.csv")
    panel, accent = desk.view.panel(HistoryPanel), QColor(theme().accent).getRgb()[:3]
    assert (pixels(panel.canvas) == accent).all(axis=2).sum() < 20
    desk.click("run")
    assert (pixels(panel.canvas) == accent).all(axis=2).sum() > 500
    assert desk.view.panel(EstimatesPanel).table.texts()[1][:2] == ["Permeability (mD)", "80.0"]
    desk.click("apply")
    assert desk.session.flow_model.permeability.initial == pytest.approx(30, rel=0.03)
    assert panel.picture.match is not None
    desk.undo()
    assert desk.session.flow_model == model
    desk.commands.put(with_parameters(model, "P1", {"skin": 2}))
    desk.settle()
    assert panel.picture.match is None and not desk.find("apply").isEnabled()
