"""The Edit menu."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from lamurho.project import Project
from lamurho.workflows.editing import delete, left_stale
from lamurho_app.models.parts import Part
from lamurho_app.models.places import Cursor
from lamurho_app.panels.avo.crossplot import AvoCrossplotPanel
from lamurho_app.panels.crossplot import CrossplotPanel
from lamurho_app.window.actions.making import add_actions
from lamurho_app.window.actions.picking import picking_actions
from lamurho_app.window.project_view import ProjectView

_KEY = QKeySequence.StandardKey


def edit_actions(view: ProjectView, menu: QMenu) -> dict[str, QAction]:
    history = {
        "undo": ("&Undo", partial(_undo, view), "Take back the last edit", _KEY.Undo),
        "redo": ("&Redo", partial(_redo, view), "Do again what was undone", _KEY.Redo),
    }
    edits: dict[str, tuple[Any, ...]] = {
        "draw_zone": (
            "Draw a &zone",
            partial(_draw_zone, view),
            "Draw a polygon on the crossplot",
            "Ctrl+D",
        ),
        "delete": ("&Delete", partial(_delete, view), "Delete the selected item", _KEY.Delete),
        "pin": ("&Pin events", partial(_pin, view), "Stretch and squeeze the tie by hand"),
    }
    named = add_actions(menu, history)
    menu.addSeparator()
    return named | add_actions(menu, edits) | picking_actions(view, menu)


def _undo(view: ProjectView) -> None:
    _travel(view, Project.undo, "Undone", view.session.project.undo_label)


def _redo(view: ProjectView) -> None:
    _travel(view, Project.redo, "Redone", view.session.project.redo_label)


def _travel(view: ProjectView, step: Callable[[Project], Any], word: str, label: str) -> None:
    """The edit may be out of sight in another workspace, so the status bar names it."""
    with view.commands.reporting():
        step(view.session.project)
        view.session.set("cursor", Cursor(f"{word}: {label}"))


def _draw_zone(view: ProjectView) -> None:
    if panel := view.panel((CrossplotPanel, AvoCrossplotPanel)):
        view.workspace.raise_panel(panel)
    (panel or view.bring_forward("crossplot", "Interpret")).edited("draw", True)


def _pin(view: ProjectView) -> None:
    view.open_workspace("Tie")
    view.bring_forward("tie").edited("pin", True)


def _delete(view: ProjectView) -> None:
    if isinstance(view.session.selection, Part):
        view.properties.refresh()
        view.properties.sheet.edited("delete", None)
        return
    if not (key := view.session.selected_key):
        return
    if not (others := left_stale(view.session.items, [key])):
        view.commands.apply(delete, [key])
        return
    box = QMessageBox(
        QMessageBox.Icon.Warning, "Delete", "", QMessageBox.StandardButton.Cancel, view
    )
    box.setTextFormat(Qt.TextFormat.PlainText)
    names = "".join(f"\n  •  {other}" for other in others)
    box.setText(f"These results were made from {key}, and will be out of date:\n{names}")
    box.addButton("Delete", QMessageBox.ButtonRole.AcceptRole).clicked.connect(
        lambda: view.commands.apply(delete, [key])
    )
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
