"""The checks of an inversion that a menu or a button asks for, and the panels they bring up."""

from PySide6.QtCore import QObject, Qt, QTimer, Slot
from PySide6.QtWidgets import QMenu

from lamurho.workflows.leaving_out import leave_one_out
from lamurho_app.controllers.trends import set_slopes
from lamurho_app.models.left_out import LeftOut
from lamurho_app.panels.inversion.table import LEAVE_ONE_OUT
from lamurho_app.window.actions.making import add_actions
from lamurho_app.window.project_view import ProjectView

# The panels that a stage brings to the front of their tabs.
_FRONT = {"Model": ("section", "logs", "map"), "Invert": ("well_check", "trends")}
_EEI = "EEI inversion"


class InvertActions(QObject):
    def __init__(self, view: ProjectView, menu: QMenu) -> None:
        super().__init__(view)
        self._view, self._session = view, view.session
        self._workspace, self._stage = view.workspaces["Invert"], ""
        actions = {
            "leave_one_out": ("&Leave one out", self._leave_one_out, LEAVE_ONE_OUT.tip),
            "compare_runs": ("Com&pare runs", self._compare, "Two inversions side by side"),
            "compare_routes": ("Compare &routes", self._routes, "Simultaneous beside EEI"),
            "fitted_slopes": ("&Fitted slopes", self._refit, "Drop the slopes set by hand"),
        }
        self.named = add_actions(menu, actions)
        view.session.changed.connect(self._heard, Qt.ConnectionType.QueuedConnection)
        self._heard("selection")

    @Slot(str)
    def _heard(self, topic: str) -> None:
        stage = self._session.selection
        if topic == "selection" and stage in tuple(_FRONT) and stage != self._stage:
            self._stage = stage
            # A workspace that was just made raises its usual panels first.
            QTimer.singleShot(0, self, self._raise_usual)

    def _raise_usual(self) -> None:
        for dock in self._workspace.docks:
            if dock.kind in _FRONT[self._stage] and not dock.isFloating():
                dock.raise_()

    def _open(self) -> None:
        self._stage = "Invert"
        self._view.open_stage("Invert")
        self._view.properties.refresh()

    def _show(self, kind: str, covered: str, page: str = "Invert") -> None:
        workspace = self._view.workspaces[page]
        own = (dock.panel for dock in workspace.docks if dock.kind == kind)
        workspace.raise_panel(next(own, None) or workspace.cover(kind, covered))

    def _compare(self) -> None:
        self._open()
        self._show("compare", "section")

    def _open_eei(self, *kinds: str) -> None:
        self._view.open_stage(_EEI)
        self._view.properties.refresh()
        for kind in kinds:
            self._show(kind, "eei_section" if kind == "routes" else "eei_scores", _EEI)

    def _routes(self) -> None:
        self._open_eei("routes", "route_scores")

    def _refit(self) -> None:
        self._open()
        set_slopes(self._session, k=None, m=None)

    def _leave_one_out(self) -> None:
        if self._view.tabs.current == _EEI:
            self._open_eei("eei_scores")
        else:
            self._open()
            self._show("scores", "trends")
        items, parameters = self._session.items, self._session.inverting
        if parameters is None:
            return
        self._view.commands.runner.start(
            "Leaving one out",
            lambda progress: LeftOut(items, parameters, leave_one_out(items, parameters, progress)),
            lambda test: self._session.set("left_out", test),
        )
