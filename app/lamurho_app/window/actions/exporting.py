"""The Export menu."""

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from lamurho.files import safe_name
from lamurho.io import write_table
from lamurho.workflows.exporting import point_columns
from lamurho_app.dialogs.choosing import choose_target
from lamurho_app.dialogs.exporting import TABLE_FILTERS, export_item, export_job, save_at_once
from lamurho_app.panels.crossplot import CrossplotPanel
from lamurho_app.report.writing import Brief, write_report
from lamurho_app.window.actions.making import add_actions
from lamurho_app.window.project_view import ProjectView


def export_actions(view: ProjectView, menu: QMenu) -> dict[str, QAction]:
    actions: dict[str, tuple[Any, ...]] = {
        "export": (
            "&Selected item…",
            partial(_export, view),
            "Write the selected volume, well, horizon or wavelet to files",
            "Ctrl+E",
        ),
        "export_job": (
            "Project as a &job file…",
            partial(export_job, view.commands, view),
            "A job that repeats the inversion without a window",
        ),
        "export_points": (
            "Crossplot &points…",
            partial(_export_points, view),
            "The crossplot's well samples, as a table",
        ),
        "report": (
            "PDF &report…",
            partial(_report, view),
            "Data, ties, parameters, tests and the Interpret workspace's pictures",
            "Ctrl+P",
        ),
    }
    return add_actions(menu, actions)


def _export(view: ProjectView) -> None:
    if key := view.session.selected_key:
        export_item(view.commands, key, view)


def _export_points(view: ProjectView) -> None:
    panel = view.panel(CrossplotPanel)
    if not (panel and panel.picture and panel.picture.wells):
        view.session.say("Show a crossplot with well points first.", "warning")
        return
    picture = panel.picture
    names = {name: picture.meanings[name] for name in (*picture.axes, picture.colour) if name}
    write = partial(write_table, columns=point_columns(picture.wells, names))
    save_at_once(
        view.commands, view, "Export crossplot points", "Crossplot.csv", TABLE_FILTERS, write
    )


def _report(view: ProjectView) -> None:
    arranged = [(type(panel), panel.settings) for panel in view.workspaces["Interpret"].panels]

    def write(path: Path) -> None:
        work = partial(write_report, Brief.of(view.session, arranged), path)
        view.commands.runner.start(
            "Writing the report", work, lambda _: view.session.say(f"Saved {path}.")
        )

    name = safe_name(f"{view.session.project.name} report.pdf")
    choose_target(view, "PDF report", name, {"PDF (*.pdf)": ".pdf"}, write)
