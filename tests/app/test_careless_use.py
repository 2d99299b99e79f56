"""Seeded random use of every control in view. Any fault of the window's own fails the test."""

import os
import random

import pytest
from PySide6.QtCore import QPoint, Qt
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
from lamurho.project import Project
from lamurho_app.widgets.canvas import Canvas
from lamurho_app.widgets.form import Form
from lamurho_app.window.layouts import LAYOUTS

# A longer hunt: LAMURHO_CARELESS_SEEDS=20 pytest tests/app/test_careless_use.py
SEEDS = range(int(os.environ.get("LAMURHO_CARELESS_SEEDS", "1")))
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
    elif chance.random() < 0.5 and desk.view.workspace.panels:
        panel = chance.choice(desk.view.workspace.panels)
        panel.parentWidget().raise_()
        desk.session.set("selection", panel)
    else:
        desk.view.open_stage(chance.choice([s for own in LAYOUTS.values() for s in own.stages]))


@pytest.mark.parametrize("seed", SEEDS)
def test_careless_use_leaves_a_project_that_opens_whole(worked_desk, worked, seed):
    desk, chance = worked_desk, random.Random(seed)
    for _ in range(200):
        chance.choice([use_a_control] * 4 + [use_a_plot] * 3 + [use_a_menu, select_something] * 2)(
            desk, chance
        )
        # Half the time, the next gesture comes before the pictures do.
        desk.settle() if chance.random() < 0.5 else QApplication.processEvents()
        for dialog in desk.parent.findChildren(QDialog):
            agree = [b for b in dialog.findChildren(QAbstractButton) if b.text() == "Delete"]
            agree[0].click() if agree and dialog.isVisible() else dialog.reject()
        if popup := QApplication.activePopupWidget():
            popup.close()
    desk.settle()
    with Project.open(worked, read_only=True) as reopened:
        assert [reopened.items[key].name for key in reopened.items.entries] == [
            key.name for key in desk.project.items.entries
        ]
    QApplication.clipboard().clear()
