"""The menu actions that need an open project."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox

from lamurho.files import safe_name
from lamurho.io import write_table
from lamurho.project import Key, Project
from lamurho.workflows.editing import delete, left_stale
from lamurho.workflows.exporting import point_columns
from lamurho.workflows.updating import stale_keys
from lamurho_app.dialogs.choosing import choose_target
from lamurho_app.dialogs.exporting import can_export, export_item, export_job
from lamurho_app.models.parts import Part
from lamurho_app.models.session import Cursor
from lamurho_app.panels.avo.crossplot import AvoCrossplotPanel
from lamurho_app.panels.crossplot import CrossplotPanel
from lamurho_app.panels.tie.traces import TiePanel
from lamurho_app.report.writing import Brief, write_report
from lamurho_app.widgets.saving import PICTURE_FILTERS, picture_of, save_picture
from lamurho_app.widgets.theme import caption
from lamurho_app.window.curve_step import CurveStep
from lamurho_app.window.invert_actions import InvertActions
from lamurho_app.window.log_actions import LogActions
from lamurho_app.window.menus import add_action
from lamurho_app.window.monitor_actions import monitor_actions
from lamurho_app.window.panel_menu import adding_actions
from lamurho_app.window.picking_actions import picking_actions
from lamurho_app.window.project_view import ProjectView
from lamurho_app.window.view_actions import ViewActions, step_view
from lamurho_app.window.workspace_actions import workspace_actions
from lamurho_app.window.zone_actions import ZoneActions

_KEY = QKeySequence.StandardKey


class ProjectActions(QObject):
    """Fills the window's menus for as long as a view lives."""

    def __init__(self, view: ProjectView, menus: dict[str, QMenu]) -> None:
        super().__init__(view)
        self.view, self.commands, self.session = view, view.commands, view.session
        self.named: dict[str, QAction] = {}
        self._menus = menus
        export, edit, workflow, panel = (
            menus[name] for name in ("export", "edit", "workflow", "panel")
        )
        add = self._add

        add(
            export,
            "export",
            "&Selected item…",
            self._export,
            "Write the selected volume, well, horizon or wavelet to files",
            "Ctrl+E",
        )
        add(
            export,
            "export_job",
            "Project as a &job file…",
            lambda: export_job(self.commands, view),
            "A job that repeats the inversion without a window",
        )
        add(
            export,
            "export_points",
            "Crossplot &points…",
            self._export_points,
            "The crossplot's well samples, as a table",
        )
        add(
            export,
            "report",
            "PDF &report…",
            self._report,
            "Data, ties, parameters, tests and the Interpret workspace's pictures",
            "Ctrl+P",
        )
        add(edit, "undo", "&Undo", self._undo, "Take back the last edit", _KEY.Undo)
        add(
            edit,
            "redo",
            "&Redo",
            self._redo,
            "Do again what was undone",
            _KEY.Redo,
        )
        edit.addSeparator()
        add(
            edit,
            "draw_zone",
            "Draw a &zone",
            self._draw_zone,
            "Draw a polygon on the crossplot",
            "Ctrl+D",
        )
        add(edit, "delete", "&Delete", self._delete, "Delete the selected item", _KEY.Delete)
        add(edit, "pin", "&Pin events", self._pin, "Stretch and squeeze the tie by hand")
        self.named |= picking_actions(view, edit)
        self.named |= workspace_actions(view, workflow)
        text = "Mend, derive or predict a well's logs"
        self._curves = CurveStep(view)
        add(workflow, "curves", "Cur&ves", self._curves.open, text, "Ctrl+K")
        self.named |= InvertActions(view, workflow).named
        workflow.addSeparator()
        add(
            workflow,
            "run",
            "&Run the open step",
            self._run,
            "Press the main button in Properties",
            "F5",
        )
        add(
            workflow,
            "update_stale",
            "&Update stale results",
            self.commands.update_stale,
            "Make every out-of-date result again, with the parameters it had",
        )
        add(
            workflow,
            "cancel",
            "&Cancel",
            self.commands.runner.cancel,
            "Stop the step that is running",
        )

        self.named |= adding_actions(view, panel)
        add(
            panel,
            "reset",
            "&Reset the workspace",
            lambda: view.workspace.reset(),
            "Put back the usual panels",
        )
        self.named |= LogActions(view, panel).named
        self.named |= ViewActions(view, panel, export).named
        self.named |= ZoneActions(view, menus).named
        self.named |= monitor_actions(view, export)
        panel.addSeparator()
        add(
            panel,
            "next_line",
            "&Next line",
            lambda: step_view(view, 1),
            "Step the section forward, or the time slice up",
            "PgUp",
        )
        add(
            panel,
            "previous_line",
            "&Previous line",
            lambda: step_view(view, -1),
            "Step the section back, or the time slice down",
            "PgDown",
        )
        add(
            panel,
            "show_all",
            "Show &everything",
            lambda: self._on(object, "show_all"),
            "Undo the zoom. A double click does the same.",
            "Ctrl+0",
        )
        add(
            panel,
            "settings",
            "&Settings",
            lambda: self.session.set("selection", view.panel()),
            "Show the panel's settings in Properties",
        )
        panel.addSeparator()
        add(
            panel,
            "copy_picture",
            "&Copy picture",
            self._copy_picture,
            "Copy the panel to the clipboard",
            "Ctrl+Shift+C",
        )
        add(
            panel,
            "export_picture",
            "E&xport picture…",
            self._export_picture,
            "Save the panel as PNG, SVG or PDF",
        )

        view.tree.addActions([self.named["export"], self.named["delete"]])
        self.session.changed.connect(self._refresh)
        self.commands.runner.settled.connect(self._refresh)
        workflow.aboutToShow.connect(self._refresh)
        self._refresh()

    def _add(self, menu: QMenu, name: str, *details: Any) -> None:
        self.named[name] = add_action(menu, *details)

    def retire(self) -> None:
        self._curves.close()
        self.session.changed.disconnect(self._refresh)
        self.commands.runner.settled.disconnect(self._refresh)
        self._menus["workflow"].aboutToShow.disconnect(self._refresh)
        for name in ("export", "edit", "workflow", "panel"):
            self._menus[name].clear()
            # Clearing leaves the submenus, whose actions would keep the whole project alive.
            for submenu in self._menus[name].findChildren(QMenu):
                submenu.deleteLater()

    @property
    def _key(self) -> Key | None:
        selection = self.session.selection
        return selection if isinstance(selection, Key) and selection in self.session.items else None

    def _refresh(self, topic: str = "items") -> None:
        if topic not in ("items", "selection"):
            return
        project, key = self.session.project, self._key
        for name, text in (("undo", project.undo_label), ("redo", project.redo_label)):
            self.named[name].setText(f"&{name.capitalize()} {caption(text[:1].lower() + text[1:])}")
            self.named[name].setEnabled(bool(text))
        part = isinstance(self.session.selection, Part)
        self.named["delete"].setEnabled(part or (key is not None and not project.read_only))
        self.named["export"].setEnabled(key is not None and can_export(key))
        self.named["export_job"].setEnabled(self.session.result is not None)
        self.named["update_stale"].setEnabled(bool(stale_keys(self.session.items)))
        self.named["cancel"].setEnabled(self.commands.runner.busy)

    def _on(self, kind: type, method: str, *arguments: Any) -> None:
        if panel := self.view.panel(kind):
            getattr(panel, method)(*arguments)

    def _undo(self) -> None:
        self._travel(Project.undo, "Undone", self.session.project.undo_label)

    def _redo(self) -> None:
        self._travel(Project.redo, "Redone", self.session.project.redo_label)

    def _travel(self, step: Callable[[Project], Any], word: str, label: str) -> None:
        """The edit may be out of sight in another workspace, so the status bar names it."""
        with self.commands.reporting():
            step(self.session.project)
            self.session.set("cursor", Cursor(f"{word}: {label}"))

    def _run(self) -> None:
        properties = self.view.properties
        if focused := QApplication.focusWidget():
            focused.clearFocus()  # a number that is being typed counts
        if any(field.name == "run" and field.enabled for field in properties.sheet.actions()):
            properties.sheet.edited("run", None)

    def _draw_zone(self) -> None:
        crossplots = CrossplotPanel, AvoCrossplotPanel
        if not self.view.panel(crossplots):
            self.view.open_workspace("Interpret")
        panel: Any = self.view.panel(crossplots) or self.view.workspace.add("crossplot")
        panel.parentWidget().raise_()
        panel.edited("draw", True)

    def _pin(self) -> None:
        self.view.open_workspace("Tie")
        (self.view.panel(TiePanel) or self.view.workspace.add("tie")).edited("pin", True)

    def _export_points(self) -> None:
        panel = self.view.panel(CrossplotPanel)
        if not (panel and panel.picture and panel.picture.wells):
            self.session.say("Show a crossplot with well points first.", "warning")
            return
        picture = panel.picture
        names = {name: picture.meanings[name] for name in (*picture.axes, picture.colour) if name}

        def save(path: Path) -> None:
            with self.commands.reporting():
                write_table(path, point_columns(picture.wells, names))
                self.session.say(f"Saved {path}.")

        choose_target(
            self.view, "Export crossplot points", "Crossplot.csv", {"Table (*.csv)": ".csv"}, save
        )

    def _report(self) -> None:
        arranged = [(type(p), p.settings) for p in self.view.workspaces["Interpret"].panels]

        def write(path: Path) -> None:
            work = functools.partial(write_report, Brief.of(self.session, arranged), path)
            self.commands.runner.start(
                "Writing the report", work, lambda _: self.session.say(f"Saved {path}.")
            )

        name = safe_name(f"{self.session.project.name} report.pdf")
        choose_target(self.view, "PDF report", name, {"PDF (*.pdf)": ".pdf"}, write)

    def _export(self) -> None:
        if key := self._key:
            export_item(self.commands, key, self.view)

    def _delete(self) -> None:
        if isinstance(self.session.selection, Part):
            self.view.properties.refresh()
            self.view.properties.sheet.edited("delete", None)
            return
        if not (key := self._key):
            return
        if not (others := left_stale(self.session.items, [key])):
            self.commands.apply(delete, [key])
            return
        box = QMessageBox(
            QMessageBox.Icon.Warning, "Delete", "", QMessageBox.StandardButton.Cancel, self.view
        )
        box.setTextFormat(Qt.TextFormat.PlainText)
        names = "".join(f"\n  •  {other}" for other in others)
        box.setText(f"These results were made from {key}, and will be out of date:\n{names}")
        box.addButton("Delete", QMessageBox.ButtonRole.AcceptRole).clicked.connect(
            lambda: self.commands.apply(delete, [key])
        )
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()

    def _drawn_panel(self) -> Any:
        selection = self.session.selection
        panel = selection if selection in self.view.workspace.panels else self.view.panel()
        if panel is None or panel.picture is None:
            self.session.say(
                "That panel is empty. Click a panel that shows something first.", "warning"
            )
            return None
        return panel

    def _copy_picture(self) -> None:
        if panel := self._drawn_panel():
            QApplication.clipboard().setImage(picture_of(panel.body))
            self.session.say(f"The picture of the {panel.title.lower()} is on the clipboard.")

    def _export_picture(self) -> None:
        def save(path: Path) -> None:
            with self.commands.reporting():
                save_picture(panel.body, path)
                self.session.say(f"Saved {path}.")

        if panel := self._drawn_panel():
            choose_target(
                self.view, "Export picture", safe_name(f"{panel.title}.png"), PICTURE_FILTERS, save
            )
