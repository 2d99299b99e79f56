import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSlider

from desk import pixels
from lamurho.avo.background import CLASSES
from lamurho.data import Zone
from lamurho.project import Key
from lamurho_app.panels.avo.amplitudes import AmplitudePanel
from lamurho_app.panels.avo.crossplot import AvoCrossplotPanel
from lamurho_app.panels.map import MapPanel
from lamurho_app.panels.section import SectionPanel
from lamurho_app.widgets.images import channels


def _count(panel, colour, within=60):
    return int((np.abs(pixels(panel.canvas) - channels(colour)[:3]).sum(-1) < within).sum())


def test_an_interpreter_previews_draws_a_zone_turns_chi_and_fits(worked_desk):
    desk = worked_desk
    desk.page("AVO")
    section, crossplot, amplitudes, on_map = map(
        desk.view.panel, (SectionPanel, AvoCrossplotPanel, AmplitudePanel, MapPanel)
    )
    assert "Preview" in section.caption.warning
    assert any("Noise alone" in text for text, _ in crossplot.caption.keys)

    top = desk.session.position
    desk.on(section, "Move", top.xline, 2100)
    assert "2100 ms" in amplitudes.caption.title
    assert any("Crest-1 modelled" in text for text, _ in amplitudes.caption.keys)

    on_map.parentWidget().raise_()
    desk.press(Qt.Key.Key_D, Qt.KeyboardModifier.ControlModifier)
    for corner in ((-0.1, -0.08), (-0.02, -0.08), (-0.02, -0.28)):
        desk.on(crossplot, "Click", *corner)
    desk.on(crossplot, "Move", -0.1, -0.28)
    colour = desk.session.draft.colour
    assert section.overlay.isVisible()
    assert _count(on_map, colour, 120) > 1000
    desk.on(crossplot, "Click", -0.1, -0.28)
    desk.press(Qt.Key.Key_Return)
    assert desk.project.items.all(Zone)[-1].x == "intercept"

    desk.choose(desk.find("layer", within=section.bar), "EEI reflectivity")
    before, avo = pixels(section.canvas), desk.session.avo
    desk.find("chi", within=section.bar).findChild(QSlider).setValue(90)
    assert not section.loading
    np.testing.assert_allclose(section.picture.values, section.line.read(avo.gradient), atol=1e-6)
    assert np.abs(pixels(section.canvas) - before).mean() > 5
    desk.choose(desk.find("layer", within=section.bar), "AVO class")
    assert _count(section, dict(CLASSES)["Class III"]) > 400

    desk.page("Interpret")
    desk.page("AVO")
    desk.click("robust")
    assert "more angles than terms" in section.hint.text()
    assert not desk.find("run").isEnabled()
    desk.click("robust")
    desk.choose("balance", "Statistical")
    assert "Balanced statistically" in section.caption.warning
    desk.click("run")
    assert section.picture.item is desk.project.items[Key("avo", "AVO")]
    assert "Preview" not in section.caption.warning
    desk.pick(Key("avo", "AVO"))
    desk.type("name", "Mine")
    assert section.caption.title.startswith("Mine")
    assert [text for text, tone in desk.said if tone == "error"] == []


def test_an_empty_project_says_what_avo_needs(desk):
    desk.page("AVO")
    assert all("angle stacks" in p.hint.text() for p in desk.view.workspace.panels if p.on_show)
