from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QSlider

from desk import pixels
from lamurho.project import Key
from lamurho.rockphysics.templates import Template


def panel(desk, title):
    return next(p for p in desk.view.workspace.panels if p.title == title and p.on_show)


def count(panel, colour):
    return (np.abs(pixels(panel.canvas) - QColor(colour).getRgb()[:3]).max(axis=2) < 12).sum()


def hold(desk, name, value):
    slider = desk.find(name).findChild(QSlider)
    slider.setSliderDown(True)
    slider.setValue(value)
    desk.settle()
    return slider


@pytest.fixture
def rocks(worked_desk):
    """Without the CO2 case, whose equation of state takes seconds to load."""
    reservoir = worked_desk.session.reservoir
    worked_desk.commands.put(replace(reservoir, cases=reservoir.cases[:3]))
    return worked_desk


def test_gathers_curves_and_wedge_follow_a_slider_a_click_and_the_wavelet(rocks):
    rocks.page("AVO model")
    gathers, curves, wedge = (
        panel(rocks, t) for t in ("Synthetic gathers", "AVO curves", "Tuning wedge")
    )
    assert all(count(each, "#1a9850") > 120 for each in (gathers, curves))
    before = [pixels(each.canvas) for each in (gathers, curves, wedge)]
    slider = hold(rocks, "water", 100)
    np.testing.assert_allclose(*(gathers.picture.gathers[name] for name in ("Gas", "Brine")))
    for each, old in zip((gathers, curves, wedge), before, strict=True):
        assert (pixels(each.canvas) != old).any(axis=2).sum() > 200
    slider.setSliderDown(False)

    earth = gathers.picture.earth
    rocks.on(gathers, "Click", 0.5, float(earth.time_depth.time_at(earth.interval[0] - 25)))
    assert curves.picture.md == pytest.approx(earth.interval[0] - 25, abs=2)
    rocks.choose("interface", "Base")
    rocks.choose("method", "Compare all")
    assert curves.picture.md == earth.interval[1] and len(curves.picture.curves) == 5

    tuning = wedge.picture.wedges["Oil"].tuning_m
    rocks.type("ricker_hz", 15)
    assert wedge.picture.wedges["Oil"].tuning_m == pytest.approx(2 * tuning, rel=0.01)
    rocks.choose("wavelet", "near")
    assert "Wavelet near, tied" in gathers.caption.title


def test_a_template_is_fitted_dragged_renamed_and_undone(rocks):
    rocks.page("Templates")
    crossplot, models = panel(rocks, "Crossplot"), panel(rocks, "Rock models")
    bare = count(crossplot, "#2f7ed8")
    rocks.click("fit")
    (template,) = rocks.session.items.all(Template)
    misfits = models.picture.misfits
    assert min(misfits, key=misfits.get) == template.model
    assert count(crossplot, "#2f7ed8") > bare + 200

    before = pixels(crossplot.canvas)
    slider = hold(rocks, "friction", 0 if template.settings["friction"] > 0.5 else 100)
    assert (pixels(crossplot.canvas) != before).any(axis=2).sum() > 500
    assert models.picture.misfits[template.model] > misfits[template.model]
    slider.setSliderDown(False)
    rocks.settle()
    assert rocks.session.items.all(Template) != [template]
    rocks.undo()
    assert rocks.session.items.all(Template) == [template]

    rocks.pick(Key.of(template))
    rocks.type("name", "Sand")
    assert crossplot.extensions[0].mesh.title.startswith("Sand:")
    crossplot.change(x="gr")
    rocks.settle()
    assert "needs elastic" in crossplot.extensions[0].mesh.title
