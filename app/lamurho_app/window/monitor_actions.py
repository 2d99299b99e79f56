"""The menu actions of the Monitor workspace."""

from pathlib import Path

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from lamurho.files import safe_name
from lamurho.io import write_table
from lamurho_app.dialogs.choosing import choose_target
from lamurho_app.dialogs.flow_files import export_model
from lamurho_app.panels.monitor.seam_map import SeamMapPanel
from lamurho_app.window.menus import add_action
from lamurho_app.window.project_view import ProjectView


def _export_map(view: ProjectView) -> None:
    panel = view.panel(SeamMapPanel)
    if not (panel and panel.picture):
        view.session.say("Show a map in the Monitor workspace first.", "warning")
        return
    columns = panel.columns()

    def save(path: Path) -> None:
        with view.commands.reporting():
            write_table(path, columns)
            view.session.say(f"Saved {path}.")

    name = safe_name(f"{panel.picture.name} {panel.picture.title}.csv")
    choose_target(view, "Export map values", name, {"Table (*.csv)": ".csv"}, save)


def monitor_actions(view: ProjectView, export: QMenu) -> dict[str, QAction]:
    why = "The cells of the Monitor map that was last used, as a table"
    action = add_action(export, "Monitor map &values…", lambda: _export_map(view), why)
    why = "The model in view and its rock, as a file for lamurho coalbed"
    model = add_action(export, "&Flow model…", lambda: export_model(view.commands, view), why)
    return {"export_flow_model": model, "export_seam_map": action}
