from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QSlider, QStyle, QTabBar

from desk import LEFT, pixels
from lamurho.data import Top, Well
from lamurho.rockphysics.minerals import MineralTable
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.rocks.reservoirs import minerals_of
from workflows.test_substitution import sand


def panel_of(desk, title):
    (panel,) = (panel for panel in desk.view.workspace.panels if panel.title == title)
    panel.parentWidget().raise_()
    desk.settle()
    return panel


def painted(panel, colour):
    """How many pixels of the plot, below its key, are near a colour."""
    plot = pixels(panel.canvas)[int(panel.plot.vb.sceneBoundingRect().top()) :]
    return (abs(plot - QColor(colour).getRgb()[:3]).max(axis=2) < 60).sum()


def slide(desk, name, *values):
    """Drags a slider by its handle, and yields at each value while it is held."""
    slider = desk.find(name).findChild(QSlider)
    handle = slider.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength, None, slider)

    def at(value):
        return QPoint(round(handle / 2 + value * (slider.width() - handle)), slider.height() // 2)

    QTest.mousePress(slider, LEFT, pos=at(slider.value() / 100))
    for value in values:
        QTest.mouseMove(slider, at(value))
        desk.settle()
        yield
    QTest.mouseRelease(slider, LEFT, pos=at(values[-1]))
    desk.settle()


@pytest.fixture
def sandy(desk):
    desk.project.put(replace(sand(), tops=(Top("Sand", 2030.0), Top("Shale", 2070.0))))
    desk.page("Substitution")
    return desk


def test_heimdal_goes_from_oil_to_brine_gas_and_co2(desk, shared):
    desk.drop(shared / "data/heimdal/qsiwell2.csv")
    desk.store()
    desk.page("Substitution")
    logs, crossplot = panel_of(desk, "Case logs"), panel_of(desk, "Case crossplot")
    reservoir, rock = desk.session.reservoir, logs.picture.rock
    assert reservoir.in_situ == "oil"
    assert reservoir.interval == pytest.approx((2153, 2183), abs=4)  # the top and the contact
    assert rock.change("Brine", "vp") > 0.03 and rock.change("Gas", "vp") < -0.01
    assert rock.change("CO2", "vp") < rock.change("Gas", "vp")  # as soft, and heavier
    assert rock.change("Gas", "rho") < rock.change("CO2", "rho") - 0.03
    assert "impossible" in logs.caption.warning
    for case in reservoir.cases:
        assert painted(logs, case.colour) > 60 and painted(crossplot, case.colour) > 40
    list(slide(desk, "co2", 0.5, 1.1))
    cases = logs.picture.rock.cases
    np.testing.assert_array_equal(cases["Gas"].vp, cases["CO2"].vp)


def test_a_slider_moves_logs_crossplot_and_synthetic_in_one_step(sandy):
    panels = [panel_of(sandy, t) for t in ("Case logs", "Case crossplot", "Synthetic gathers")]
    seen, frame = [pixels(panel.canvas) for panel in panels], panels[1].plot.viewRange()
    for _ in slide(sandy, "water", 0.7, 1.1):
        now = [pixels(panel.canvas) for panel in panels]
        assert all(
            (one != other).any(axis=2).sum() > 50 for one, other in zip(seen, now, strict=True)
        )
        assert not sandy.project.items.all(Reservoir) and panels[1].plot.viewRange() == frame
        seen = now
    cases = panels[0].picture.rock.cases
    np.testing.assert_allclose(cases["Gas"].vp, cases["Brine"].vp)
    assert "Gas: 100 % brine" in dict(panels[1].caption.keys)
    sandy.undo()
    assert not sandy.project.items.all(Reservoir)


def test_cases_are_added_named_hidden_stored_and_removed(sandy):
    logs = panel_of(sandy, "Case logs")
    sandy.choose("case", "Oil")
    sandy.click("add_case")
    sandy.type("name", "Brine")
    assert "called Brine already" in sandy.said[-1][0]
    sandy.type("name", "Residual")
    for value in (1.1, 0.7):  # all brine on the way does not turn its oil into gas
        list(slide(sandy, "water", value))
    case = sandy.session.reservoir.cases[-1]
    assert case.name == "Residual" and case.oil == pytest.approx(1 - case.water) and case.oil > 0.2
    assert painted(logs, case.colour) > 50
    sandy.click("store_case")
    assert sandy.session.items.get(Well, "A").curve("RHO_RESIDUAL")
    sandy.click("shown")
    assert painted(logs, case.colour) == 0
    sandy.click("remove_case")
    assert len(sandy.session.reservoir.cases) == 4


def test_the_interval_is_dragged_on_the_logs_or_taken_from_tops(sandy):
    logs = panel_of(sandy, "Case logs")
    sandy.drag(logs, (4, 2050), (4, 2053), (4, 2056))
    assert sandy.session.reservoir.interval == pytest.approx((2030, 2056), abs=0.3)
    sandy.click("pick_interval")
    sandy.drag(logs, (4, 2045), (4, 2035))
    assert sandy.session.reservoir.interval == pytest.approx((2035, 2045), abs=0.3)
    sandy.undo()
    sandy.choose("base", "Shale")
    assert logs.picture.reservoir.interval == (2030, 2070)


def test_a_mineral_is_edited_checked_and_reset(sandy):
    bounds, table = panel_of(sandy, "Bounds"), panel_of(sandy, "Minerals").table

    def type_bulk(text):
        table.setCurrentCell(0, 1)
        QTest.keyClick(table, Qt.Key.Key_F2)
        QTest.keyClicks(editor := QApplication.focusWidget(), text)
        QTest.keyClick(editor, Qt.Key.Key_Return)
        sandy.settle()

    before = pixels(bounds.canvas)
    type_bulk("39")
    assert bounds.picture[1].curves["Voigt"][0] == 39 and (pixels(bounds.canvas) != before).any()
    for text, words in (("soft", "not a number"), ("37000", "cannot be 37000 GPa")):
        type_bulk(text)
        assert words in sandy.said[-1][0] and table.texts()[1][:2] == ["quartz", "39"]
    sandy.click("remove_mineral")
    assert "uses quartz" in sandy.said[-1][0]
    sandy.click("add_mineral")
    assert list(minerals_of(sandy.session.items))[1] == "quartz 2"
    sandy.click("reset_minerals")
    assert not sandy.session.items.all(MineralTable) and table.texts()[1][1] == "36.6"


def test_a_constant_stands_in_for_a_curve_if_it_is_a_fraction(sandy):
    tabs = sandy.find("page", QTabBar)
    QTest.mouseClick(tabs, LEFT, pos=tabs.tabRect(1).center())
    sandy.settle()
    sandy.type("porosity", 20)
    assert "Porosity cannot be 20" in sandy.said[-1][0]
    sandy.type("porosity", 0.2)
    rock = panel_of(sandy, "Case logs").picture.rock
    np.testing.assert_array_equal(rock.porosity == 0.2, rock.inside)
