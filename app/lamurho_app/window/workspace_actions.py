"""The menu actions that open workspaces and their pages."""

import functools

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from lamurho_app.window.layouts import LAYOUTS, PAGES
from lamurho_app.window.menus import add_action
from lamurho_app.window.project_view import ProjectView


def workspace_actions(view: ProjectView, workflow: QMenu) -> dict[str, QAction]:
    """By the name of the layout. The shortcut opens a workspace's first page."""
    named = {}
    for number, (workspace, pages) in enumerate(PAGES.items(), 1):
        menu = workflow.addMenu(workspace) if len(pages) > 1 else workflow
        for name in pages:
            text = (LAYOUTS[name].tab or name) if len(pages) > 1 else workspace
            opener = functools.partial(view.open_workspace, name)
            shortcut = f"Ctrl+{number}" if name == pages[0] else ""
            named[name] = add_action(menu, text, opener, f"Open {text}", shortcut)
    return named
