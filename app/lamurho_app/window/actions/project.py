"""The menu actions that need an open project."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu

from lamurho.workflows.updating import stale_keys
from lamurho_app.dialogs.exporting import can_export
from lamurho_app.models.parts import Part
from lamurho_app.widgets.theme import caption
from lamurho_app.window.actions.adding import adding_actions
from lamurho_app.window.actions.curves import CurveStep
from lamurho_app.window.actions.editing import edit_actions
from lamurho_app.window.actions.exporting import export_actions
from lamurho_app.window.actions.logs import LogActions
from lamurho_app.window.actions.making import PROJECT_MENUS
from lamurho_app.window.actions.monitoring import monitor_actions
from lamurho_app.window.actions.panels import panel_actions
from lamurho_app.window.actions.sections import SectionActions
from lamurho_app.window.actions.workflow import workflow_actions
from lamurho_app.window.actions.zones import ZoneActions
from lamurho_app.window.project_view import ProjectView


class ProjectActions(QObject):
    """Fills the window's menus for as long as a view lives."""

    def __init__(self, view: ProjectView, menus: dict[str, QMenu]) -> None:
        super().__init__(view)
        self.commands, self.session = view.commands, view.session
        self._menus, self._curves = menus, CurveStep(view)
        export, edit, workflow, panel = (menus[name] for name in PROJECT_MENUS)
        self.named = export_actions(view, export) | edit_actions(view, edit)
        self.named |= workflow_actions(view, workflow, self._curves)
        self.named |= adding_actions(view, panel)
        self.named |= LogActions(view, panel).named
        self.named |= SectionActions(view, panel, export).named
        self.named |= ZoneActions(view, menus).named
        self.named |= monitor_actions(view, export)
        self.named |= panel_actions(view, panel)
        view.tree.addActions([self.named["export"], self.named["delete"]])
        self.session.changed.connect(self._refresh)
        self.commands.runner.settled.connect(self._refresh)
        workflow.aboutToShow.connect(self._refresh)
        self._refresh()

    def retire(self) -> None:
        self._curves.close()
        self.session.changed.disconnect(self._refresh)
        self.commands.runner.settled.disconnect(self._refresh)
        self._menus["workflow"].aboutToShow.disconnect(self._refresh)
        for name in PROJECT_MENUS:
            self._menus[name].clear()
            # Clearing leaves the submenus, whose actions would keep the whole project alive.
            for submenu in self._menus[name].findChildren(QMenu):
                submenu.deleteLater()

    def _refresh(self, topic: str = "items") -> None:
        if topic not in ("items", "selection"):
            return
        project, key = self.session.project, self.session.selected_key
        for name, text in (("undo", project.undo_label), ("redo", project.redo_label)):
            self.named[name].setText(f"&{name.capitalize()} {caption(text[:1].lower() + text[1:])}")
            self.named[name].setEnabled(bool(text))
        part = isinstance(self.session.selection, Part)
        self.named["delete"].setEnabled(part or (key is not None and not project.read_only))
        self.named["export"].setEnabled(key is not None and can_export(key))
        self.named["export_job"].setEnabled(self.session.result is not None)
        self.named["update_stale"].setEnabled(bool(stale_keys(self.session.items)))
        self.named["cancel"].setEnabled(self.commands.runner.busy)
