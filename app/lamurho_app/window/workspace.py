"""An arrangement of panels that dock, float and come back with the project."""

import contextlib
from typing import Any

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QShowEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget

from lamurho.project.encoding import from_plain, plain
from lamurho.workflows.naming import unused_name
from lamurho_app.controllers.commands import Commands
from lamurho_app.panels.base import Panel
from lamurho_app.window.layouts import Layout
from lamurho_app.window.panel_kinds import PANELS

_AREA = Qt.DockWidgetArea.LeftDockWidgetArea
_ACROSS, _DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical


class _Dock(QDockWidget):
    def __init__(self, workspace: "Workspace", kind: str, panel: Panel) -> None:
        super().__init__(panel.title, workspace)
        self.kind, self.panel, self._workspace = kind, panel, workspace
        self.setWidget(panel)
        self.setTitleBarWidget(panel.header)
        self.visibilityChanged.connect(panel.catch_up)
        for moved in (self.visibilityChanged, self.topLevelChanged, self.dockLocationChanged):
            moved.connect(workspace.rearranged)

    def closeEvent(self, event: QCloseEvent) -> None:
        self._workspace.remove(self)


class Workspace(QMainWindow):
    """Its panels are made when it is first shown."""

    def __init__(self, commands: Commands, layout: Layout, stored: Any = None) -> None:
        super().__init__()
        self.setWindowFlags(Qt.WindowType.Widget)
        self.setDockNestingEnabled(True)
        self.setAnimated(False)
        self.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self._commands, self.start, self._stored = commands, layout, stored
        self.docks: list[_Dock] = []
        self.built = False
        self._naming = QTimer(self, singleShot=True, interval=0)
        self._naming.timeout.connect(self._name_panels)

    def rearranged(self) -> None:
        self._naming.start()

    def _name_panels(self) -> None:
        """A tab names its panel already."""
        for dock in self.docks:
            dock.panel.header.show_name(dock.isFloating() or not self.tabifiedDockWidgets(dock))

    @property
    def panels(self) -> list[Panel]:
        return [dock.panel for dock in self.docks]

    def showEvent(self, event: QShowEvent) -> None:
        if not self.built:
            self.built = True
            if not self._restore():
                self.reset()

    def _make(self, kind: str, settings: Any, name: str = "") -> _Dock:
        dock = _Dock(self, kind, PANELS[kind](self._commands, settings))
        dock.setObjectName(name or unused_name(kind, [d.objectName() for d in self.docks]))
        self.docks.append(dock)
        return dock

    def add(self, kind: str) -> Panel:
        """A new panel, beside one of its kind if there is one."""
        docked = [
            dock
            for dock in self.docks
            if not dock.isFloating() and not self.tabifiedDockWidgets(dock)
        ]
        twin = next((dock for dock in reversed(docked) if dock.kind == kind), None)
        neighbour = twin or max(docked, key=lambda dock: dock.width() * dock.height(), default=None)
        dock = self._make(kind, twin.panel.settings if twin else None)
        if neighbour:
            half = neighbour.width() // 2
            self.splitDockWidget(neighbour, dock, _ACROSS)
            dock.show()
            self.resizeDocks([neighbour, dock], [half, half], _ACROSS)
        else:
            self.addDockWidget(_AREA, dock)
        return dock.panel

    def cover(self, kind: str, covered: str) -> Panel:
        """A new panel, tabbed with one of another kind if there is one."""
        under = next((d for d in self.docks if d.kind == covered and not d.isFloating()), None)
        if under is None:
            return self.add(kind)
        self.tabifyDockWidget(under, dock := self._make(kind, None))
        dock.show()
        return dock.panel

    def raise_panel(self, panel: Panel) -> None:
        dock = next(dock for dock in self.docks if dock.panel is panel)
        dock.raise_()
        QTimer.singleShot(0, dock, dock.raise_)  # tabs that were just made ignore the first

    def remove(self, dock: _Dock) -> None:
        if dock in self.docks:
            self.docks.remove(dock)
            dock.panel.retire()
            self.removeDockWidget(dock)
            dock.setObjectName("")
            dock.deleteLater()
            self.rearranged()

    def reset(self) -> None:
        self.retire()
        for place in self.start.places:
            dock = self._make(place.kind, PANELS[place.kind].Settings(**place.settings))
            if place.behind is not None:
                self.tabifyDockWidget(self.docks[place.behind], dock)
            elif place.beside is not None:
                self.splitDockWidget(self.docks[place.beside], dock, _ACROSS)
            elif place.below is not None:
                self.splitDockWidget(self.docks[place.below], dock, _DOWN)
            else:
                self.addDockWidget(_AREA, dock)
            dock.show()
        QTimer.singleShot(0, self, self._share_space)

    def _share_space(self) -> None:
        front = [
            (d, p) for d, p in zip(self.docks, self.start.places, strict=False) if p.behind is None
        ]
        docks = [dock for dock, _ in front]
        for dock in docks:
            dock.raise_()
        self._divide({dock.objectName(): (place.width, place.height) for dock, place in front})

    def _divide(self, shares: dict[str, tuple[float, float]]) -> None:
        """By shares of the width and height: Qt restores pixels, which suit only one screen."""
        docks = [dock for dock in self.docks if dock.objectName() in shares]
        for axis, (way, whole) in enumerate(((_ACROSS, self.width()), (_DOWN, self.height()))):
            sizes = [round(shares[dock.objectName()][axis] * whole) for dock in docks]
            self.resizeDocks(docks, sizes, way)

    def state(self) -> Any:
        if not self.built:
            return self._stored
        panels = [[dock.objectName(), dock.kind, plain(dock.panel.settings)] for dock in self.docks]
        shares = {
            dock.objectName(): [dock.width() / self.width(), dock.height() / self.height()]
            for dock in self.docks
            if not dock.isFloating() and dock.geometry().right() >= 0  # nor behind another
        }
        docks = self.saveState().toBase64().toStdString()
        return {"panels": panels, "docks": docks, "shares": shares}

    def _restore(self) -> bool:
        """An arrangement that cannot be understood gives way to the usual one."""
        with contextlib.suppress(KeyError, TypeError, ValueError):
            for name, kind, settings in self._stored["panels"]:
                self.addDockWidget(
                    _AREA, self._make(kind, from_plain(settings, PANELS[kind].Settings), name)
                )
            state = QByteArray.fromBase64(self._stored["docks"].encode())
            for dock in self.docks:
                dock.show()
            stored = dict(self._stored.get("shares", {}))
            shares = {name: (float(across), float(down)) for name, (across, down) in stored.items()}
            if self.docks and self.restoreState(state):
                QTimer.singleShot(0, self, lambda: self._divide(shares))
                return True
        return False

    def retire(self) -> None:
        for dock in list(self.docks):
            self.remove(dock)
