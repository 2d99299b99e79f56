"""An open project: tree and workflow on the left, workspaces in the middle, properties right."""

import contextlib
from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import (
    QApplication,
    QDockWidget,
    QHBoxLayout,
    QSplitter,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from lamurho.errors import LamurhoError
from lamurho.project.encoding import from_plain, plain
from lamurho.workflows.demo import SYNTHETIC
from lamurho.workflows.monitoring.example import EXAMPLE
from lamurho.workflows.monitoring.forecasting import only_monitoring
from lamurho.workflows.stages import UNSTACKED, stages
from lamurho_app.controllers.commands import Commands
from lamurho_app.controllers.navigation import keep_in_view
from lamurho_app.models.choices import choices_of, restore_choices
from lamurho_app.models.places import Position, Route
from lamurho_app.panels.base import Panel
from lamurho_app.widgets.theme import label, tip
from lamurho_app.window.layouts import LAYOUTS
from lamurho_app.window.panel_kinds import PANELS
from lamurho_app.window.properties import Properties
from lamurho_app.window.tree import ProjectTree
from lamurho_app.window.workflow_list import WorkflowList
from lamurho_app.window.workspace import Workspace
from lamurho_app.window.workspace_tabs import WorkspaceTabs

_SIDES = [180, 900, 248]


class ProjectView(QSplitter):
    def __init__(self, commands: Commands) -> None:
        super().__init__()
        self.commands, self.session = commands, commands.session
        session, stored = self.session, self.session.project.settings.get("window", {})
        restore_choices(session, stored)
        self.tree, self.workflow, self.properties = (
            ProjectTree(session),
            WorkflowList(session),
            Properties(commands),
        )
        self.workspaces = {
            name: Workspace(commands, layout, stored.get("workspaces", {}).get(name))
            for name, layout in LAYOUTS.items()
        }
        self.tabs, self._pages = WorkspaceTabs(), QStackedWidget()
        for workspace in self.workspaces.values():
            self._pages.addWidget(workspace)
        # Or the widest page, even out of sight, would stretch the window past the screen.
        self._pages.setMinimumSize(480, 320)
        self._lay_out()
        self._last_panel: Panel | None = None

        with contextlib.suppress(KeyError, TypeError):
            session.position = Position(*stored["position"])
            session.well_name, session.result_name = stored["well"], stored["result"]
            self.setSizes(stored["sides"])
        with contextlib.suppress(KeyError, TypeError, ValueError):
            session.route = from_plain(stored["route"], Route)
        keep_in_view(session)
        session.changed.connect(self._heard)
        session.stage_asked.connect(self.open_stage)
        self.workflow.chosen.connect(self.take_up)
        self.tabs.chosen.connect(self.open_workspace)
        QApplication.instance().focusChanged.connect(self._focus_moved)  # type: ignore[union-attr]
        if stored.get("workspace") in LAYOUTS:
            self.open_workspace(stored["workspace"])
        elif only_monitoring(session.items):
            self.open_stage("Flow model" if session.flow_model else "Time lapse")
        else:
            self.take_up(
                next((s.name for s in stages(session.items) if s.state != "done"), "Interpret")
            )

    def _lay_out(self) -> None:
        project, bar = self.session.project, QHBoxLayout()
        bar.addWidget(self.tabs.workspaces, 1)
        for shown, text, why in (
            (
                project.settings.get(SYNTHETIC),
                "Synthetic data",
                "Lamurho made this field up. It is no real place.",
            ),
            (
                project.settings.get(EXAMPLE),
                "Example",
                "A published case. Values that were not published are assumed, and marked so.",
            ),
            (project.read_only, "Read-only", f"Because {project.read_only}."),
        ):
            if shown:
                bar.addWidget(badge := label(text, "badge"))
                badge.setToolTip(tip(why))
        for parts in (
            (label("Project", "heading"), self.tree, label("Workflow", "heading"), self.workflow),
            (bar, self.tabs.pages, self._pages),
        ):
            self.addWidget(side := QWidget())
            column = QVBoxLayout(side)
            column.setContentsMargins(4 * (self.count() == 1), 0, 0, 0)
            column.setSpacing(3)
            for part in parts:
                column.addLayout(part) if isinstance(part, QHBoxLayout) else column.addWidget(part)
        self.addWidget(self.properties)
        self.setStretchFactor(1, 1)
        self.setCollapsible(1, False)
        self.setSizes(_SIDES)

    def _heard(self, topic: str) -> None:
        if topic in ("items", "result_name"):
            keep_in_view(self.session)

    @property
    def workspace(self) -> Workspace:
        return self.workspaces[self.tabs.current]

    def open_stage(self, stage: str) -> None:
        name = next(name for name, layout in LAYOUTS.items() if stage in layout.stages)
        if self.session.picking.tool:  # or a click on the next page's section would pick
            self.session.set("picking", replace(self.session.picking, tool=""))
        self.tabs.show_page(name)
        self._pages.setCurrentWidget(self.workspaces[name])
        self.session.set("selection", stage)

    def take_up(self, stage: str) -> None:
        """A stage of the workflow. A tie that waits for stacks leads to where they are made."""
        waiting = any(s.name == stage and s.note == UNSTACKED for s in stages(self.session.items))
        self.open_stage("Gathers" if waiting else stage)

    def open_workspace(self, name: str) -> None:
        """At the first of its stages that is still to do."""
        names = LAYOUTS[name].stages
        own = [stage for stage in stages(self.session.items) if stage.name in names]
        due = next((stage for stage in own if stage.state != "done"), own[-1] if own else None)
        self.open_stage(due.name if due else names[0])

    def _focus_moved(self, _: Any, widget: QWidget | None) -> None:
        while widget is not None and not isinstance(widget, QDockWidget):
            widget = widget.parentWidget()
        if widget and isinstance(panel := widget.widget(), Panel):
            self._last_panel = panel

    def panel(self, kind: Any = Panel) -> Any:
        """The workspace's panel of a kind that was last used, or else its first, or None."""
        panels = [panel for panel in self.workspace.panels if isinstance(panel, kind)]
        return self._last_panel if self._last_panel in panels else next(iter(panels), None)

    def bring_forward(self, kind: str, home: str = "", covered: str = "") -> Any:
        """A panel of a kind, in front: this page's, or else that of the page ``home``.

        Failing those it is a new one, tabbed with the ``covered`` kind if the page has that.
        """
        if home and home != self.tabs.current and not self.panel(PANELS[kind]):
            self.open_workspace(home)
        panel = self.panel(PANELS[kind]) or self.workspace.cover(kind, covered)
        self.workspace.raise_panel(panel)
        return panel

    def remember(self) -> None:
        session = self.session
        state = {
            "workspace": self.tabs.current,
            "workspaces": {name: workspace.state() for name, workspace in self.workspaces.items()},
            "position": [session.position.inline, session.position.xline, session.position.twt],
            "route": plain(session.route),
            "well": session.well_name,
            "result": session.result_name,
            "sides": self.sizes(),
            **choices_of(session),
        }
        # A layout that cannot be stored must not keep the window from closing.
        with contextlib.suppress(LamurhoError):
            session.project.remember("window", state)

    def retire(self) -> None:
        self.remember()
        QApplication.instance().focusChanged.disconnect(self._focus_moved)  # type: ignore[union-attr]
        self.properties.retire()
        for workspace in self.workspaces.values():
            workspace.retire()
