"""The actions of the Panel menu that suit every panel."""

from functools import partial
from typing import Any

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QMenu

from lamurho_app.dialogs.exporting import save_at_once
from lamurho_app.widgets.saving import PICTURE_FILTERS, picture_of, save_picture
from lamurho_app.window.actions.making import add_actions
from lamurho_app.window.actions.sections import step_view
from lamurho_app.window.project_view import ProjectView


def panel_actions(view: ProjectView, menu: QMenu) -> dict[str, QAction]:
    viewing: dict[str, tuple[Any, ...]] = {
        "next_line": (
            "&Next line",
            partial(step_view, view, 1),
            "Step the section forward, or the time slice up",
            "PgUp",
        ),
        "previous_line": (
            "&Previous line",
            partial(step_view, view, -1),
            "Step the section back, or the time slice down",
            "PgDown",
        ),
        "show_all": (
            "Show &everything",
            partial(_show_all, view),
            "Undo the zoom. A double click does the same.",
            "Ctrl+0",
        ),
        "settings": (
            "&Settings",
            lambda: view.session.set("selection", view.panel()),
            "Show the panel's settings in Properties",
        ),
    }
    pictures: dict[str, tuple[Any, ...]] = {
        "copy_picture": (
            "&Copy picture",
            partial(_copy_picture, view),
            "Copy the panel to the clipboard",
            "Ctrl+Shift+C",
        ),
        "export_picture": (
            "E&xport picture…",
            partial(_export_picture, view),
            "Save the panel as PNG, SVG or PDF",
        ),
    }
    named: dict[str, QAction] = {}
    for actions in (viewing, pictures):
        menu.addSeparator()
        named |= add_actions(menu, actions)
    return named


def _show_all(view: ProjectView) -> None:
    if panel := view.panel():
        panel.show_all()


def _drawn_panel(view: ProjectView) -> Any:
    selection = view.session.selection
    panel = selection if selection in view.workspace.panels else view.panel()
    if panel is None or panel.picture is None:
        view.session.say(
            "That panel is empty. Click a panel that shows something first.", "warning"
        )
        return None
    return panel


def _copy_picture(view: ProjectView) -> None:
    if panel := _drawn_panel(view):
        QApplication.clipboard().setImage(picture_of(panel.body))
        view.session.say(f"The picture of the {panel.title.lower()} is on the clipboard.")


def _export_picture(view: ProjectView) -> None:
    if panel := _drawn_panel(view):
        name, write = f"{panel.title}.png", partial(save_picture, panel.body)
        save_at_once(view.commands, view, "Export picture", name, PICTURE_FILTERS, write)
