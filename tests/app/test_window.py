import os
import subprocess
import sys
import threading
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from desk import LEFT, pixels
from lamurho.coalbed.edits import first_model, with_dates
from lamurho.coalbed.history import Rates, WellHistory
from lamurho.coalbed.matching import single_well, well_rates
from lamurho.project import Key, Project
from lamurho.tie.tie import Tie
from lamurho.workflows import Invert, invert
from lamurho.workflows.monitoring.matching import run_match
from lamurho_app.panels.map import MapPanel
from lamurho_app.panels.section import SectionPanel
from lamurho_app.window.layouts import LAYOUTS


def visible_panels(desk):
    for name in LAYOUTS:
        desk.view.open_workspace(name)
        desk.settle()
        yield from (
            panel for panel in desk.view.workspace.panels if not panel.visibleRegion().isEmpty()
        )


def add_a_seam(project):
    model = with_dates(first_model("Seam").coarsened(5), 2003.0, 2005.0, 1.0)
    rates = Rates(2003 + np.arange(9) / 4, np.ones(8), np.ones(8))
    history = WellHistory("P1", rates, np.full(8, 3.0), parameters=("permeability",))
    project.put(model)
    project.put(replace(history, rates=well_rates(single_well(model, history), history)))
    run_match(project, "Seam", "P1")


def test_an_empty_panel_says_how_to_fill_it(desk):
    for panel in visible_panels(desk):
        if panel.picture is None or not panel.title.startswith(
            ("Fluid", "With ")
        ):  # no well needed
            assert panel.hint.isVisible() and len(panel.hint.text()) > 20, panel.title


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_no_panel_of_a_worked_project_is_blank_and_the_window_fits_a_laptop(worked_desk, theme):
    add_a_seam(worked_desk.project)
    worked_desk.parent.carry_out(theme)
    for panel in visible_panels(worked_desk):
        assert panel.picture is not None, panel.hint.text()
        picture = pixels(panel.body)
        assert (np.median(picture[0]) < 100) == (theme == "dark")
        assert np.any(picture != picture[0, 0], axis=-1).mean() > 0.02, panel.title
        assert worked_desk.parent.size().toTuple() == (1366, 740)


def test_field_units_reach_the_axes_and_the_cursor(worked_desk):
    desk, section = worked_desk, worked_desk.view.panel(SectionPanel)
    desk.choose(section.bar.editor("layer"), "Zp")
    desk.on(section, "Move", 2009, 2050)
    metric = float(desk.session.cursor.text.split()[-3])
    desk.parent.carry_out("field")
    desk.on(section, "Move", 2020, 1900)
    desk.on(section, "Move", 2009, 2050)
    assert desk.session.cursor.text.endswith("ft/s g/cc")
    assert float(desk.session.cursor.text.split()[-3]) == pytest.approx(metric / 0.3048, rel=1e-3)
    assert desk.view.panel(MapPanel).plot.x_axis.labelText == "Easting (ft)"


def test_a_range_that_the_user_sets_holds_while_paging(worked_desk):
    section = worked_desk.view.panel(SectionPanel)
    section.edited("levels", (5.0, 25.0))
    worked_desk.press(Qt.Key.Key_PageUp)
    assert section.palette_in_use.levels == (5.0, 25.0)


def test_the_arrangement_comes_back_with_the_project(worked_desk, worked):
    desk = worked_desk
    desk.parent.carry_out("add_section")
    desk.settle()
    desk.choose(desk.view.workspace.panels[-1].bar.editor("layer"), "Mu-Rho")
    widths = [panel.width() for panel in desk.view.workspace.panels]
    desk.parent.close_project()
    desk.parent.open_path(worked)
    desk.settle()
    panels = desk.view.workspace.panels
    assert [p.picture.layer.name for p in panels if isinstance(p, SectionPanel)] == [
        "lambda_rho",
        "mu_rho",
    ]
    assert [panel.width() for panel in panels] == pytest.approx(widths, abs=12)


def test_a_moved_tie_shows_as_stale_until_the_inversion_is_run_again(worked_desk):
    desk = worked_desk
    desk.commands.put(replace(desk.session.items.get(Tie, "Crest-1"), shift_ms=11.0))
    desk.settle()
    assert "the tie of Crest-1 has changed" in desk.view.panel(SectionPanel).caption.warning
    assert "stale" in desk.view.workflow.rows["Model"].text()
    desk.stage("Invert")
    assert desk.view.panel(SectionPanel).caption.warning.startswith("Preview")
    desk.click("run")
    assert not desk.session.items.stale(Key("inversion", "Inversion"))
    assert desk.view.panel(SectionPanel).caption.warning == ""


def test_cancel_stops_a_step_and_leaves_the_project_as_it_was(worked_desk):
    desk, clicked, project = worked_desk, threading.Event(), worked_desk.project
    before = project.items
    desk.commands.runner.start(
        "Inverting", lambda p: clicked.wait(30) and invert(project, Invert("Other"), p)
    )
    assert desk.parent.status.cancel.isVisible()
    QTest.mouseClick(desk.parent.status.cancel, LEFT)
    clicked.set()
    desk.settle()
    assert project.items is before
    assert desk.said[-1][0].startswith("Cancelled")


def test_a_refused_step_says_why(worked_desk):
    desk = worked_desk
    desk.pick(Key("well", "West-3"))
    desk.type("x", 1000)
    desk.stage("Tie")
    before = desk.project.items
    desk.click("run")
    assert "West-3 is outside the survey" in desk.parent.banner.message.text()
    assert desk.project.items is before


def test_deleting_an_input_names_the_results_that_depend_on_it(worked_desk):
    desk, key = worked_desk, Key("horizon", "Top Sand")
    desk.pick(key)
    desk.press(Qt.Key.Key_Delete)
    box = desk.parent.findChild(QMessageBox)
    assert "the model" in box.text() and "the inversion" in box.text()
    assert key in desk.session.items
    desk.click(next(button for button in box.buttons() if button.text() == "Delete"))
    assert key not in desk.session.items


def test_a_second_window_is_read_only_and_says_why(worked_desk, new_desk, worked):
    second = new_desk(Project.open(worked))
    assert "open in another window" in second.parent.banner.message.text()
    assert "read-only" in second.parent.windowTitle()
    second.stage("Tie")
    assert not second.find("run").isEnabled()


@pytest.mark.parametrize(
    ("suffix", "mark"), [(".png", b"PNG"), (".svg", b"Two-way time"), (".pdf", b"%PDF")]
)
def test_a_panel_is_exported_with_its_axes(worked_desk, tmp_path, suffix, mark):
    desk, path = worked_desk, tmp_path / f"section{suffix}"
    desk.click(desk.find("properties", within=desk.view.panel(SectionPanel).header))
    desk.click("export_picture")
    desk.save_to(path)
    assert mark in path.read_bytes() and path.stat().st_size > 5000
    desk.click("copy_picture")
    assert QApplication.clipboard().image().width() >= desk.view.panel(SectionPanel).canvas.width()
    assert suffix != ".png" or not QImage(str(path)).isGrayscale()
    QApplication.clipboard().clear()


def test_the_demo_opens_labelled_and_the_process_ends_cleanly(tmp_path):
    script = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QLabel
from lamurho_app.cli import main
from lamurho_app.window.main_window import MainWindow

def watch(window):
    if window.view and all(panel.picture for panel in window.view.workspace.panels):
        print(sorted(panel.title for panel in window.view.workspace.panels))
        print([zone.name for zone in window.view.session.zones])
        print([label.text() for label in window.findChildren(QLabel) if label.isVisible()])
        window.close()
    else:
        QTimer.singleShot(50, lambda: watch(window))

show = MainWindow.show
MainWindow.show = lambda window: (show(window), watch(window))
sys.exit(main(["demo"]))
"""
    settings = os.environ | {"LAMURHO_HOME": str(tmp_path), "PYTHONIOENCODING": "utf-8"}
    done = subprocess.run(
        [sys.executable, "-c", script],
        capture_output=True,
        encoding="utf-8",
        env=settings,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    assert "['Crossplot', 'Map', 'Section', 'Well logs']\n['Gas']" in done.stdout
    assert "Synthetic data" in done.stdout
