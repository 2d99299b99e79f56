"""The Workflow menu."""

from functools import partial
from typing import Any

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QMenu

from lamurho_app.window.actions.curves import CurveStep
from lamurho_app.window.actions.inverting import InvertActions
from lamurho_app.window.actions.making import add_action, add_actions
from lamurho_app.window.layouts import LAYOUTS, PAGES
from lamurho_app.window.project_view import ProjectView


def workflow_actions(view: ProjectView, menu: QMenu, curves: CurveStep) -> dict[str, QAction]:
    named, hint = _page_actions(view, menu), "Mend, derive or predict a well's logs"
    named["curves"] = add_action(menu, "Cur&ves", curves.open, hint, "Ctrl+K")
    named |= InvertActions(view, menu).named
    menu.addSeparator()
    running: dict[str, tuple[Any, ...]] = {
        "run": (
            "&Run the open step",
            partial(_run, view),
            "Press the main button in Properties",
            "F5",
        ),
        "update_stale": (
            "&Update stale results",
            view.commands.update_stale,
            "Make every out-of-date result again, with the parameters it had",
        ),
        "cancel": ("&Cancel", view.commands.runner.cancel, "Stop the step that is running"),
    }
    return named | add_actions(menu, running)


def _page_actions(view: ProjectView, workflow: QMenu) -> dict[str, QAction]:
    """By the name of the layout. The shortcut opens a workspace's first page."""
    named = {}
    for number, (workspace, pages) in enumerate(PAGES.items(), 1):
        menu = workflow.addMenu(workspace) if len(pages) > 1 else workflow
        for name in pages:
            text = (LAYOUTS[name].tab or name) if len(pages) > 1 else workspace
            opener = partial(view.open_workspace, name)
            shortcut = f"Ctrl+{number}" if name == pages[0] else ""
            named[name] = add_action(menu, text, opener, f"Open {text}", shortcut)
    return named


def _run(view: ProjectView) -> None:
    properties = view.properties
    if focused := QApplication.focusWidget():
        focused.clearFocus()  # a number that is being typed counts
    if any(field.name == "run" and field.enabled for field in properties.sheet.actions()):
        properties.sheet.edited("run", None)
