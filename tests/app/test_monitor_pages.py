import csv
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel, QSlider

from desk import pixels
from lamurho.coalbed.edits import first_model, well_named, with_dates
from lamurho.coalbed.model import CoalGrid, CoalModel
from lamurho.data.forecast import Forecast
from lamurho.project import Key, Project
from lamurho.timelapse.chain import MonitorRock, elastic_state
from lamurho.workflows.monitoring import forecasting
from lamurho.workflows.monitoring.lapse import layer_range
from lamurho_app.panels.monitor.cell_history import CellHistoryPanel
from lamurho_app.panels.monitor.impedances import ImpedancePanel
from lamurho_app.panels.monitor.lapse_map import LapseMapPanel
from lamurho_app.panels.monitor.production import ProductionPanel
from lamurho_app.panels.monitor.well_map import WellMapPanel
from lamurho_app.panels.rocks.avo_base import change_model, model_of
from lamurho_app.widgets.images import colour_table

PSI = 0.006894757


@pytest.fixture
def seam_desk(new_desk, tmp_path, monkeypatch):
    monkeypatch.setattr(forecasting, "PREVIEW_CELLS", 5)
    model = with_dates(first_model("Seam"), 2003.0, 2005.0, 1.0)
    project = Project.create(tmp_path / "seam.lamurho")
    grid = CoalGrid(2000.0, 2000.0, 9, 9)
    project.put(replace(model, grid=grid, assumed=("seam.co2", "wells.rate"), edited=()))
    return new_desk(project)


def colour_at(panel, x, y):
    pixel = panel.canvas.pixel_of(panel.plot.vb, x, y)
    return pixels(panel.canvas.viewport())[pixel.y(), pixel.x()].tolist()


def labels(desk):
    return {
        label.text() for label in desk.view.properties.findChildren(QLabel) if label.isVisible()
    }


def test_wells_are_placed_dragged_and_deleted_in_one_undo_step_each(seam_desk):
    desk, session = seam_desk, seam_desk.session
    panel, first = desk.view.panel(WellMapPanel), session.flow_model
    assert list(desk.view.workflow.rows) == ["Flow model", "Time lapse"]
    assert panel.caption.warning == "Preview, 5 × 5 cells"
    desk.click(desk.find("injector", within=panel.header))
    desk.on(panel, "Click", 1500, 1000)
    desk.press(Qt.Key.Key_Escape)
    placed = session.flow_model
    desk.drag(panel, (1500, 1000), (1200, 1300), (1000, 1700))
    well = well_named(session.flow_model, "I2")
    assert (well.kind, well.x, well.y) == pytest.approx(("injector", 1000, 1700), abs=15)
    assert colour_at(panel, well.x, well.y) == [255, 77, 61]
    assert session.forecast.co2[-1, 4, 2] > 0.5 > session.forecast.co2[-1, 0, 2]
    assert desk.view.panel(ProductionPanel).caption.title == "I2"
    desk.press(Qt.Key.Key_Delete)
    assert session.flow_model.wells == first.wells
    desk.undo()
    assert well_named(session.flow_model, "I2") == well
    desk.undo()
    assert session.flow_model == placed
    desk.undo()
    assert session.flow_model == first


def test_values_are_marked_converted_and_checked_and_a_run_goes_stale(seam_desk):
    desk, session = seam_desk, seam_desk.session
    desk.click("run")
    assert session.forecast is session.items.get(Forecast, "Seam")
    assert session.forecast.x.count == 9
    assert desk.view.panel(WellMapPanel).caption.warning == ""
    desk.parent.choose("units", "field")
    desk.find("page").setCurrentIndex(1)
    desk.settle()
    assert {"CO2 fraction *", "Pressure (psi)", "Volume (scf/ton)"} <= labels(desk)
    desk.type("seam.co2", 3)
    assert "from 0 to 1" in desk.said[-1][0]
    assert not session.items.stale(Key("forecast", "Seam"))
    desk.type("seam.co2", 0.1)
    desk.type("seam.pressure", 1500)
    assert {"CO2 fraction †", "Pressure † (psi)"} <= labels(desk)
    assert session.items.stale(Key("forecast", "Seam"))
    assert session.forecast.pressure[0] == pytest.approx(np.full((5, 5), 1500 * PSI))


def test_the_slider_moves_linked_maps_whose_values_can_be_exported(seam_desk, tmp_path):
    desk, session = seam_desk, seam_desk.session
    session.project.put(forecast := replace(session.forecast, name="Imported", production=None))
    desk.page("Time lapse")
    assert session.forecast is forecast
    pressure, co2, change = (p for p in desk.view.workspace.panels if type(p) is LapseMapPanel)
    viridis, levels = colour_table("viridis")[:, :3].tolist(), co2.picture.levels
    assert colour_at(co2, 1120, 1120) == viridis[-1]
    assert (change.picture.values < 0).all()
    state = elastic_state(forecast, MonitorRock(), 2)
    dot = colour_at(desk.view.panel(ImpedancePanel), state["ec"][2, 2], state["ei"][2, 2])
    assert viridis.index(dot) / 256 == pytest.approx(forecast.co2[2, 2, 2], abs=0.01)
    desk.on(pressure, "Click", 1000, 1000)
    history = desk.view.panel(CellHistoryPanel)
    assert history.picture.co2 == pytest.approx(forecast.co2[:, 2, 2])
    assert history.picture.values[0] == pytest.approx(2450, abs=0.5)
    desk.on(pressure, "Move", 600, 1400)
    assert co2.crosshair.at == pytest.approx((600, 1400), abs=20)

    QTest.keyClick(desk.find("date", QSlider), Qt.Key.Key_Home)
    desk.settle()
    assert (co2.caption.title, co2.picture.levels) == ("Jan 2003", levels)
    assert colour_at(co2, 1120, 1120) in viridis[:30]
    assert not change.picture.values.any()
    desk.click(desk.find("play", within=history.header))
    desk.qtbot.waitUntil(lambda: pressure.caption.title == "Jan 2005")

    desk.parent.choose("units", "field")
    desk.on(pressure, "Click", 200, 1000)
    desk.click("export_seam_map")
    desk.save_to(path := tmp_path / "map.csv")
    names, *rows = csv.reader(path.read_text().splitlines())
    assert names == ["East (ft)", "North (ft)", "Pressure (psi)"]
    expected = 600 / 0.3048, 200 / 0.3048, forecast.pressure[-1, 0, 1] / PSI
    assert [float(cell) for cell in rows[1]] == pytest.approx(expected, rel=1e-5)

    pressure.plot.vb.scaleBy((0.5, 0.5))
    pressure.plot.vb.sigRangeChangedManually.emit([True, True])
    assert np.allclose(change.plot.viewRange(), pressure.plot.viewRange(), atol=30)


def test_the_start_page_opens_the_coalbed_example_with_a_forecast(new_desk, monkeypatch):
    monkeypatch.setattr(forecasting, "PREVIEW_CELLS", 6)
    desk = new_desk()
    desk.click("coalbed")
    session = desk.session
    assert desk.view.tabs.current == "Flow model"
    assert len(session.items.get(CoalModel, "Fruitland").wells) == 28
    assert session.forecast.years[list(session.dates_in(session.forecast))].tolist() == [2003, 2011]
    assert desk.view.panel(WellMapPanel).caption.warning == "Coarse run, 6 × 6 cells"
    assert "Example" in [label.text() for label in desk.view.findChildren(QLabel)]


def test_pure_co2_everywhere_is_at_the_top_of_a_scale_of_fractions(seam_desk):
    forecast = seam_desk.session.forecast
    pure = replace(forecast, co2=np.ones_like(forecast.co2))
    assert layer_range(pure, MonitorRock(), "co2") == (0, 1)


def test_the_rock_is_set_beside_its_maps_and_the_dates_and_cell_come_back(seam_desk, new_desk):
    desk, session = seam_desk, seam_desk.session
    desk.page("Time lapse")
    desk.find("page").setCurrentIndex(1)
    desk.settle()
    desk.type("vp", 2600)
    assert session.items.get(MonitorRock, "Seam").vp == 2600
    session.set("date", 2004.0)
    session.set("cell", (500.0, 700.0))
    change_model(session, ricker_hz=45.0, interface=2100.0)
    path = desk.project.path
    desk.parent.close()
    again = new_desk(Project.open(path)).session
    assert (again.date, again.cell) == (2004.0, (500.0, 700.0))
    assert model_of(again) == model_of(session)
