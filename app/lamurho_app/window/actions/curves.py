"""Opening the Curves step, whose panel covers the logs for as long as it lasts."""

from PySide6.QtCore import QObject, Qt, Slot

from lamurho_app.models.curves import CURVES
from lamurho_app.panels.curves import CurvesPanel
from lamurho_app.window.project_view import ProjectView


class CurveStep(QObject):
    def __init__(self, view: ProjectView) -> None:
        super().__init__(view)
        self._view, self._workspace = view, view.workspaces["Wells"]
        view.session.changed.connect(self._heard, Qt.ConnectionType.QueuedConnection)

    def open(self) -> None:
        self._view.open_stage(CURVES)
        self._view.bring_forward("curves", covered="logs")

    def close(self) -> None:
        """Uncover the logs. A panel that the user has moved elsewhere stays."""
        for dock in list(self._workspace.docks):
            if dock.kind == "curves" and self._workspace.tabifiedDockWidgets(dock):
                self._workspace.remove(dock)

    @Slot(str)
    def _heard(self, topic: str) -> None:
        selection = self._view.session.selection
        if topic == "selection" and selection != CURVES and not isinstance(selection, CurvesPanel):
            self.close()
