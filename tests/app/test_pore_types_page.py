import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QCheckBox, QLabel, QSlider, QTabBar

from desk import pixels
from lamurho.data import Curve, Well
from lamurho.rockphysics.templates import Template
from lamurho.units import display_unit
from lamurho.workflows.demo.carbonates import carbonate_wells
from lamurho.workflows.pores import Carbonate
from lamurho.workflows.pores.charts import shear_trend
from lamurho_app.panels.pores.base import FLAGGED, PORES
from lamurho_app.panels.pores.logs import PoreLogsPanel
from lamurho_app.panels.pores.porosity import PorosityPanel
from lamurho_app.panels.pores.shear import MatchPanel, equation


def painted(panel, colour):
    return (pixels(panel.canvas) == QColor(colour).getRgb()[:3]).all(axis=2).sum()


def tab(desk, index):
    desk.find("page", QTabBar).setCurrentIndex(index)
    desk.settle()


def sheet_text(desk):
    return " ".join(w.text() for w in desk.view.properties.findChildren(QLabel) if w.isVisible())


def keys(panel):
    return " ".join(text for text, _ in panel.caption.keys)


@pytest.fixture
def reef(desk):
    """A sand well comes first, and then the demo's carbonates."""
    md = np.arange(1000, 1040, 0.5)
    logs = {"vp": ("velocity", 3000), "rho": ("density", 2.3), "gr": ("gamma", 80)}
    curves = (Curve(k.upper(), md, np.full(md.size, v), "", q, k) for k, (q, v) in logs.items())
    for item in (Well("Sand", tuple(curves)), *(x for pair in carbonate_wells() for x in pair)):
        desk.project.put(item)
    desk.page("Pore types")
    return desk


def test_a_slider_redraws_the_pores_while_held_and_is_one_step_of_undo(reef):
    logs, curves = reef.view.panel(PoreLogsPanel), reef.view.panel(PorosityPanel)
    assert logs.caption.title == "Reef-5" and not logs.caption.verdict
    stiff, lines = painted(logs, PORES["stiff"][1]), pixels(curves.canvas)
    assert stiff > 1000 and painted(logs, PORES["crack"][1]) > 300
    slider = reef.find("reference").findChild(QSlider)
    slider.setSliderDown(True)
    for position in (24, 16):
        slider.setValue(position)
        reef.settle()
    # Softer interparticle pores need more stiff ones beside them to give the same Vp.
    assert painted(logs, PORES["stiff"][1]) > 1.5 * stiff
    assert (pixels(curves.canvas) != lines).any(axis=2).sum() > 500
    assert "Not blind" in keys(reef.view.panel(MatchPanel))
    assert not reef.session.items.all(Carbonate)
    slider.setSliderDown(False)
    reef.settle()
    assert reef.session.items.get(Carbonate, "Reef-5").aspects.reference == 0.08
    reef.undo()
    assert painted(logs, PORES["stiff"][1]) == stiff

    reef.choose(reef.find("method", within=curves.header), "Kuster-Toksöz")
    assert "far apart" in curves.caption.verdict
    reef.choose("well", "Sand")
    assert "for carbonates" in logs.caption.verdict


def test_a_calibration_is_called_a_fit_and_gives_another_well_its_shear(reef):
    logs, match = reef.view.panel(PoreLogsPanel), reef.view.panel(MatchPanel)
    reef.drag(logs, (3, 3230), (3, 3260), (3, 3300), modifier=Qt.KeyboardModifier.ShiftModifier)
    interval = reef.session.items.get(Carbonate, "Reef-5").interval
    assert interval == pytest.approx((3230, 3300), abs=1.5)
    assert "Blind" in keys(match)
    tab(reef, 2)
    assert [box.text() for box in reef.find("teachers").findChildren(QCheckBox)] == ["Reef-5"]
    reef.click("calibrate")
    assert "A fit, not blind" in keys(match)
    assert "left out" in sheet_text(reef) and "Calcite μ: 32.0 →" in sheet_text(reef)

    reef.choose("well", "Shoal-6")
    assert "No measured shear" in keys(match)
    reef.click("store")
    shear = reef.session.items.get(Well, "Shoal-6").chosen("vs")
    assert (shear.mnemonic, shear.fitted_to) == ("VS_PORE", ("Reef-5",))

    tab(reef, 0)
    reef.click("template")
    (template,) = reef.session.items.all(Template)
    assert (template.model, reef.view.tabs.current) == ("carbonate", "Templates")
    assert template.settings["reference"] == match.picture.carbonate.aspects.reference


def test_a_wrong_matrix_is_flagged_on_the_logs_and_warned_of_with_depths(reef):
    logs = reef.view.panel(PoreLogsPanel)
    before = painted(logs, FLAGGED)
    tab(reef, 1)
    reef.choose("curve quartz", "VDOL")
    assert "dolomite" not in logs.picture.found.fractions
    assert painted(logs, FLAGGED) > before + 100
    assert "faster than stiff pores allow at" in sheet_text(reef)


def test_fits_and_depths_are_written_in_the_users_units():
    vp = np.linspace(3000, 6000, 20)
    terms, error = shear_trend(vp, -5e-5 * vp**2 + vp - 1000, 2)
    assert error == pytest.approx(0, abs=1e-9)
    metric, field = (display_unit("velocity", system) for system in ("metric", "field"))
    assert equation(terms, metric) == "Vs = −0.05 Vp² + 1 Vp − 1"
    assert equation(terms, field) == "Vs = −0.01524 Vp² + 1 Vp − 3.281"
    assert shear_trend(vp, np.nan * vp, 1) is None
