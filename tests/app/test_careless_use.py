"""Seeded random use of every control in view. Any fault of the window's own fails the test."""

import contextlib
import os
import random
import threading
import traceback

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QDialog,
    QSlider,
    QTabBar,
)

from desk import LEFT, PLAIN
from lamurho.coalbed.edits import first_model, with_dates
from lamurho.errors import LamurhoError
from lamurho.project import Project
from lamurho_app.logbook import explain, log_path
from lamurho_app.widgets.canvas import Canvas
from lamurho_app.widgets.form import Form
from lamurho_app.window.layouts import LAYOUTS, PAGES
from lamurho_app.workers import Task

# A longer hunt: LAMURHO_CARELESS_SEEDS=20 pytest tests/app/test_careless_use.py
SEEDS = range(int(os.environ.get("LAMURHO_CARELESS_SEEDS", "1")))
ACTIONS_A_PAGE = 12
KEYS = [Qt.Key.Key_Escape, Qt.Key.Key_Return, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown]


def in_view(desk, kind):
    return [
        w
        for w in desk.parent.findChildren(kind)
        if w.isEnabled() and w.isVisible() and not w.visibleRegion().isEmpty()
    ]


def use_a_control(desk, chance):
    kinds = QAbstractButton, QAbstractSpinBox, QComboBox, QSlider, QTabBar
    forms = in_view(desk, Form)
    controls = [
        c for kind in kinds for c in in_view(desk, kind) if any(f.isAncestorOf(c) for f in forms)
    ]
    control = chance.choice([c for c in controls if c.objectName() not in ("close", "float")])
    if isinstance(control, QComboBox) and control.count():
        control.setCurrentIndex(row := chance.randrange(control.count()))
        control.activated.emit(row)
    elif isinstance(control, QAbstractSpinBox):
        control.stepBy(chance.choice([-1000, -7, -1, 1, 7, 1000]))
    else:
        QTest.mouseClick(
            control, LEFT, pos=QPoint(chance.randrange(control.width()), control.height() // 2)
        )


def use_a_plot(desk, chance):
    if canvases := in_view(desk, Canvas):
        surface = chance.choice(canvases).viewport()
        start, end = (
            QPoint(chance.randrange(surface.width()), chance.randrange(surface.height()))
            for _ in range(2)
        )
        button, end = (
            chance.choice([LEFT, LEFT, LEFT, Qt.MouseButton.RightButton]),
            chance.choice([start, end]),
        )
        held = chance.choice([PLAIN, PLAIN, Qt.KeyboardModifier.ShiftModifier])
        QTest.mouseMove(surface, start)
        QTest.mousePress(surface, button, held, start)
        QTest.mouseMove(surface, end)
        QTest.mouseRelease(surface, button, held, end)
        QTest.keyClick(surface.parent(), chance.choice(KEYS + [Qt.Key.Key_Shift] * 8))


def use_a_menu(desk, chance):
    actions = desk.parent.project_actions.named | {
        n: desk.parent.named[n] for n in ("field", "metric")
    }
    crowded = len(desk.view.workspace.panels) > 7
    names = [name for name in actions if not (crowded and name.startswith("add_"))]
    actions[chance.choice([*names, *["undo", "redo", "delete", "run"] * 3])].trigger()


def select_something(desk, chance):
    if desk.view.tree.rows and chance.random() < 0.4:
        desk.view.tree.setCurrentItem(chance.choice(list(desk.view.tree.rows.values())))
    elif chance.random() < 0.7 and desk.view.workspace.panels:
        panel = chance.choice(desk.view.workspace.panels)
        panel.parentWidget().raise_()
        desk.session.set("selection", panel)
    else:
        desk.view.open_stage(chance.choice([s for own in LAYOUTS.values() for s in own.stages]))


def act(desk, chance):
    gestures = [use_a_control] * 4 + [use_a_plot] * 3 + [use_a_menu, select_something] * 2
    chance.choice(gestures)(desk, chance)
    # Most of the time, the next gesture comes before the pictures do.
    desk.settle() if chance.random() < 0.3 else QApplication.processEvents()
    for dialog in desk.parent.findChildren(QDialog):
        agree = [b for b in dialog.findChildren(QAbstractButton) if b.text() == "Delete"]
        agree[0].click() if agree and dialog.isVisible() else dialog.reject()
    if popup := QApplication.activePopupWidget():
        popup.close()


@contextlib.contextmanager
def faultless(desk):
    """Closes the window. It also sees the faults of work whose result nobody waited for."""
    faults, post, threads = [], desk.workers.post, set(threading.enumerate())

    def watched(task, callback, *arguments):
        if callback is task.failed and not isinstance(arguments[0], LamurhoError):
            faults.append("".join(traceback.format_exception(arguments[0])))
        post(task, callback, *arguments)

    desk.workers.post = watched
    with desk.qtbot.capture_exceptions() as raised:
        yield
        desk.settle()
        desk.parent.close()
    faults += ["".join(traceback.format_exception(error)) for _, error, _ in raised]
    if log_path().exists():
        faults.append(log_path().read_text())
        log_path().unlink()
    faults += [f"Leaked {thread.name}" for thread in set(threading.enumerate()) - threads]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("fault", ["slot", "worker", "logged", "thread"])
def test_each_kind_of_fault_is_noticed(new_desk, fault):
    desk, release = new_desk(), threading.Event()
    stray = threading.Thread(target=release.wait, name="division")
    unheard = Task(lambda _: 1 / 0, print, print, abandoned=True)
    with pytest.raises(AssertionError, match="division"), faultless(desk):
        {
            "slot": lambda: QTimer.singleShot(0, lambda: 1 / 0),
            "worker": lambda: desk.workers.submit(unheard),
            "logged": lambda: explain(ZeroDivisionError("division")),
            "thread": stray.start,
        }[fault]()
    release.set()


@pytest.mark.parametrize("seed", SEEDS)
def test_careless_use_leaves_a_project_that_opens_whole(worked_desk, worked, seed):
    desk, chance = worked_desk, random.Random(seed)
    seam = with_dates(first_model("Seam").coarsened(5), 2003.0, 2005.0, 1.0)
    with faultless(desk):
        for page in chance.sample(list(LAYOUTS), len(LAYOUTS)):
            if page in PAGES["Monitor"] and not desk.session.flow_model:
                desk.settle()
                desk.project.put(seam)  # again, if it has been deleted or undone
                desk.settle()
                assert desk.session.flow_model
            desk.view.open_workspace(page)
            desk.settle()
            for _ in range(ACTIONS_A_PAGE):
                act(desk, chance)
        desk.settle()
        kept = list(desk.project.items.entries)
    with Project.open(worked, read_only=True) as reopened:
        assert [reopened.items[key].name for key in reopened.items.entries] == [
            key.name for key in kept
        ]
    QApplication.clipboard().clear()
