import numpy as np
from PySide6.QtGui import QColor

from desk import pixels
from lamurho.data import Well
from lamurho.project import Key
from lamurho.workflows.layers import layers_of
from lamurho_app.panels.eei.correlation import BestChiPanel, ChiCorrelationPanel
from lamurho_app.panels.eei.spectrum import SpectrumPanel
from lamurho_app.panels.logs import LogsPanel
from lamurho_app.panels.section import SectionPanel
from lamurho_app.panels.tested_intervals import WellTestsPanel
from lamurho_app.widgets.fluid_bars import FLUID_COLOURS


def test_chi_is_dragged_and_found_and_its_eei_is_stored(worked_desk):
    desk = worked_desk
    desk.page("EEI logs")
    kinds = SpectrumPanel, SectionPanel, ChiCorrelationPanel, BestChiPanel
    spectrum, section, curves, table = map(desk.view.panel, kinds)
    before = [pixels(panel.canvas) for panel in (spectrum, section)]
    desk.drag(curves, (0, 0), (30, 0), (60, 0))
    assert abs(desk.session.chi - 60) <= 1
    for old, panel in zip(before, (spectrum, section), strict=True):
        assert not np.array_equal(old, pixels(panel.canvas))
    desk.choose("target", "Mu-Rho")
    desk.click("best")
    assert -70 < desk.session.chi < -25
    assert ["Mu-Rho", f"{desk.session.chi:+.0f}"] in [row[:2] for row in table.table.texts()]
    desk.click("logs")
    desk.click("volume")
    name = f"eei_m{-desk.session.chi:g}"
    assert desk.session.well.curve(name.upper())
    assert name in layers_of(desk.session.result)


def test_tests_are_imported_drawn_judged_and_removed(worked_desk, tmp_path):
    desk = worked_desk
    well = desk.session.items.get(Well, "Crest-1")
    top = well.tops[0].md - 100
    (file := tmp_path / "more.csv").write_text(
        f"Well,Top (m),Base (m),Fluid\nCrest-1,{top},{top + 40},condensate\n"
    )
    desk.drop(file)
    desk.store()
    desk.page("Interpret")
    desk.pick(Key.of(well))

    def drawn():
        colour = QColor(FLUID_COLOURS["condensate"]).getRgb()[:3]
        panels = map(desk.view.panel, (LogsPanel, SectionPanel))
        return [(pixels(panel.canvas) == colour).all(axis=2).sum() > 20 for panel in panels]

    assert drawn() == [True, True]
    desk.click("test_remove")
    assert drawn() == [False, False]
    desk.undo()
    desk.session.asked.emit("well_tests")
    desk.settle()
    rows = desk.view.panel(WellTestsPanel).table.texts()
    assert ["Crest-1", "no", "condensate", "0%", "missed"] in [row[:5] for row in rows]
