"""Small things that a first-time user meets at once."""

import itertools
import subprocess
import sys
import threading
from unittest.mock import Mock

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPicture
from PySide6.QtWidgets import QFileDialog, QLabel, QMessageBox

from lamurho.project import Key
from lamurho_app.dialogs.choosing import choose_target
from lamurho_app.models.preferences import prefer
from lamurho_app.panels.section import SectionPanel
from lamurho_app.report.studio import Studio
from lamurho_app.widgets.canvas import Canvas
from lamurho_app.widgets.plots import Plot
from lamurho_app.window.panel_kinds import PANELS


def test_the_start_page_needs_no_heavy_library():
    code = (
        "import sys; from lamurho_app.window.application import MainWindow, QApplication; "
        "a = QApplication([]); w = MainWindow(); w.grab(); "
        "print({'numpy', 'scipy', 'pyqtgraph', 'qtawesome'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_tick_labels_keep_apart_and_line_numbers_are_whole(desk):
    canvas = Canvas()
    desk.qtbot.addWidget(canvas)
    plot = Plot(canvas)

    def labels(width, low, high):
        canvas.setFixedSize(width, 200)
        plot.frame((low, high), (0, 1))
        canvas.grab()
        painter = QPainter(picture := QPicture())
        found = plot.x_axis.generateDrawSpecs(painter)[2]
        painter.end()
        del picture
        return found

    boxes = [box for box, *_ in labels(170, 100_000, 600_000)]
    assert boxes
    assert all(left.right() < right.left() for left, right in itertools.pairwise(boxes))
    plot.x_axis.whole = True
    assert [text for *_, text in labels(900, 6.5, 7.5)] == ["7"]


def test_a_walk_through_the_worked_project(worked_desk):
    desk, named = worked_desk, worked_desk.parent.project_actions.named
    menus = {named[f"add_{kind}"].parent() for kind in PANELS}
    assert max(len(menu.actions()) for menu in menus) <= 25

    desk.page("Invert")
    titled = {
        panel.title
        for panel in desk.view.workspace.panels
        for label in panel.header.findChildren(QLabel)
        if label.text() == panel.title and not label.isHidden()
    }
    assert titled == {"Section"}  # the others have tabs

    named["tool_pick"].trigger()
    desk.settle()
    assert desk.session.picking.tool == "pick"
    desk.stage("Tie")
    assert not desk.session.picking.tool

    desk.pick(Key("zone", "Gas"))
    named["delete"].trigger()
    desk.settle()
    label = desk.project.undo_label
    desk.undo()
    assert desk.parent.status.readout.text() == f"Undone: {label}"


def test_panels_keep_their_shares_on_a_smaller_screen(worked_desk, worked):
    desk, shares = worked_desk, []
    for size in ((1900, 1040), (1366, 740)):
        desk.parent.close_project()
        desk.parent.resize(*size)
        desk.parent.open_path(worked)
        desk.settle()
        desk.page("Invert")
        shares.append(desk.view.workspace.docks[0].height() / desk.view.workspace.height())
    assert abs(shares[1] - shares[0]) < 0.03


def test_the_report_zooms_sections_no_further_out_than_their_data(worked_desk):
    desk, seen = worked_desk, []
    pages = Mock(width=900, height=600)
    pages.pictures = lambda bodies: seen.append(bodies[0].parent().plot.viewRange()[1])
    times = desk.session.result.volumes["zp"].time
    stack = SectionPanel.Settings(source=("stack", "near"))
    for zoom, settings in ((None, stack), (("inline", None, (0, 1), (0, 9000)), None)):
        desk.session.zoom = zoom
        Studio(desk.commands, pages).pictures([(SectionPanel, settings)])
        assert seen.pop() == pytest.approx([times.first, times.last], abs=times.step)


def test_results_are_not_offered_a_place_among_imported_files(desk, tmp_path):
    prefer("last_folder", str(tmp_path))
    choose_target(desk.parent, "Save", "a", {"Text (*.txt)": ".txt"}, print)
    dialog = desk.find("file_dialog", QFileDialog)
    assert dialog.directory().absolutePath() != tmp_path.as_posix()
    dialog.reject()


def test_quit_asks_before_it_stops_a_run(desk, monkeypatch):
    release, asked = threading.Event(), []
    monkeypatch.setattr(QMessageBox, "question", lambda *words: asked.append(release.set()))
    desk.parent.runner.start("Waiting", lambda _: release.wait(5))
    desk.press(Qt.Key.Key_Q, Qt.KeyboardModifier.ControlModifier)
    assert asked
    assert desk.view
