"""The menu actions of the Monitor workspace."""

import functools

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from lamurho.io import write_table
from lamurho_app.dialogs.exporting import TABLE_FILTERS, save_at_once
from lamurho_app.dialogs.flow_files import export_model
from lamurho_app.panels.monitor.seam_map import SeamMapPanel
from lamurho_app.window.actions.making import add_action
from lamurho_app.window.project_view import ProjectView


def _export_map(view: ProjectView) -> None:
    panel = view.panel(SeamMapPanel)
    if not (panel and panel.picture):
        view.session.say("Show a map in the Monitor workspace first.", "warning")
        return
    name = f"{panel.picture.name} {panel.picture.title}.csv"
    write = functools.partial(write_table, columns=panel.columns())
    save_at_once(view.commands, view, "Export map values", name, TABLE_FILTERS, write)


def monitor_actions(view: ProjectView, export: QMenu) -> dict[str, QAction]:
    why = "The cells of the Monitor map that was last used, as a table"
    action = add_action(export, "Monitor map &values…", lambda: _export_map(view), why)
    why = "The model in view and its rock, as a file for lamurho coalbed"
    model = add_action(export, "&Flow model…", lambda: export_model(view.commands, view), why)
    return {"export_flow_model": model, "export_seam_map": action}
