"""Adding a panel, from a menu grouped by workspace, and putting back the usual ones."""

import functools

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from lamurho_app.window.actions.making import add_action
from lamurho_app.window.layouts import LAYOUTS, PAGES
from lamurho_app.window.panel_kinds import PANELS
from lamurho_app.window.project_view import ProjectView

_EVERYWHERE = ("logs", "crossplot", "section", "map")
#: Panels that no page starts with. Any that is not named here goes with Interpret.
_ON_DEMAND = {"curves": "Wells", "compare": "Invert"}


def _workspace_of(kind: str) -> str:
    homes = (
        workspace
        for workspace, pages in PAGES.items()
        if any(place.kind == kind for page in pages for place in LAYOUTS[page].places)
    )
    return next(homes, _ON_DEMAND.get(kind, "Interpret"))


def adding_actions(view: ProjectView, parent: QMenu) -> dict[str, QAction]:
    top, named = parent.addMenu("&Add"), {}

    def add(kind: str) -> None:
        view.workspace.add(kind)

    def offer(menu: QMenu, kind: str) -> None:
        hint = "Add this panel to the workspace"
        adder = functools.partial(add, kind)
        named[f"add_{kind}"] = add_action(menu, PANELS[kind].title, adder, hint)

    for kind in _EVERYWHERE:
        offer(top, kind)
    top.addSeparator()
    homes = {kind: _workspace_of(kind) for kind in PANELS if kind not in _EVERYWHERE}
    for workspace in (workspace for workspace in PAGES if workspace in homes.values()):
        menu = top.addMenu(workspace)
        for kind in (kind for kind, home in homes.items() if home == workspace):
            offer(menu, kind)
    hint = "Put back the usual panels"
    named["reset"] = add_action(
        parent, "&Reset the workspace", lambda: view.workspace.reset(), hint
    )
    return named
