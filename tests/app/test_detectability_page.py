import numpy as np
import pytest
from PySide6.QtWidgets import QLabel

from desk import pixels
from lamurho.timelapse.rock import MonitorRock
from lamurho_app.panels.monitor.detection_maps import ChangeSeenPanel, Co2SeenPanel
from lamurho_app.panels.monitor.detection_traces import CellTracesPanel, DetectionHistoryPanel
from lamurho_app.panels.monitor.mineral import MineralModulusPanel
from lamurho_app.widgets.images import colour_table
from monitored_layers import coal, sand


def opened(desk, forecast):
    desk.project.put(forecast)
    desk.settle()
    desk.page("Detectability")
    desk.session.set("base_date", 2000.0)
    desk.session.set("date", 2010.0)
    desk.settle()
    return {type(panel): panel for panel in desk.view.workspace.panels}


def sure(panel, x, y):
    """Whether a place has the colour of the top of the scale."""
    at = panel.canvas.pixel_of(panel.plot.vb, x, y)
    colour = pixels(panel.canvas.viewport())[at.y(), at.x()]
    return np.abs(colour - colour_table("cividis")[-1, :3]).max() < 12


def words(desk):
    return " ".join(label.text() for label in desk.view.properties.findChildren(QLabel))


def test_a_quiet_survey_sees_dewatering_but_not_the_co2_in_coal(desk):
    panels = opened(desk, coal())
    assert not sure(panels[ChangeSeenPanel], 120, 170)
    desk.type("noise", 3)
    assert sure(panels[ChangeSeenPanel], 120, 170)
    assert not sure(panels[Co2SeenPanel], 120, 170)
    assert "CO2 cannot be told from methane" in words(desk)
    desk.on(panels[ChangeSeenPanel], "Click", 440, 160)
    assert panels[CellTracesPanel].caption.title.startswith("At 450, 150 m")
    desk.on(panels[DetectionHistoryPanel], "Click", 2004.6, 0.05)
    assert "no CO2 front" in panels[Co2SeenPanel].caption.title

    desk.view.properties.sheet.edited("page", "Rock")
    desk.view.properties.refresh()
    desk.type("mineral", 7.04)
    assert "below the brine-filled rock's 7.363" in desk.said[-1][0]
    desk.click("weigh")
    rock = desk.project.items.get(MonitorRock, "Seam")
    assert (rock.mineral, rock.isotherms[0]) == (None, pytest.approx(14.73, abs=0.01))
    desk.undo()
    assert desk.project.items.get(MonitorRock, "Seam").isotherms is None
    panels[MineralModulusPanel].parentWidget().raise_()
    desk.settle()
    assert panels[MineralModulusPanel].caption.title.startswith("7.414 GPa")


def test_a_quiet_survey_tells_dense_co2_in_a_sand(desk):
    panels = opened(desk, sand())
    desk.type("noise", 2)
    assert [sure(panels[Co2SeenPanel], x, 170) for x in (120, 420)] == [True, False]
    assert "CO2 can be told from methane" in words(desk)
