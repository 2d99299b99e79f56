"""A project that is closed leaves nothing behind in the window."""

import threading

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QMenu

from lamurho_app.models import avo


def close_project(desk):
    desk.parent.close_project()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def test_closing_a_project_takes_its_submenus_away(new_desk, tmp_path):
    desk = new_desk()
    before = len(desk.parent.findChildren(QMenu))
    desk.parent.open_path(tmp_path / "study.lamurho", create=True)
    assert len(desk.parent.findChildren(QMenu)) > before
    close_project(desk)
    assert len(desk.parent.findChildren(QMenu)) == before


def test_a_preview_that_ends_after_its_project_closed_is_dropped(worked_desk, monkeypatch, qtbot):
    release = threading.Event()
    monkeypatch.setattr(avo, "make_avo", lambda *_: release.wait(30) and "Too late")
    assert worked_desk.session.avo == avo.BUSY
    close_project(worked_desk)
    with qtbot.captureExceptions() as raised:
        release.set()
        worked_desk.settle()
    assert not raised
