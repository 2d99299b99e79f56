"""Panels that are loaded and drawn out of sight."""

import time
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication, QLabel, QWidget

from lamurho.project import Stack
from lamurho_app.controllers.commands import Commands
from lamurho_app.panels.base import Panel
from lamurho_app.panels.section import SectionPanel
from lamurho_app.report.pages import Pages
from lamurho_app.widgets.table import Table

Sitter = tuple[type[Panel], Any]  # a kind of panel, and its settings or None


class Studio:
    def __init__(self, commands: Commands, pages: Pages) -> None:
        self.commands, self.session, self.pages = commands, commands.session, pages

    def pictures(self, sitters: Sequence[Sitter], height: float = 0.92) -> None:
        """Panels side by side, on this share of a page's height. An empty one says why."""
        size = self.pages.width // len(sitters), round(height * self.pages.height)
        stage, panels = self._pose(sitters, size)
        for panel in panels:
            self.pages.text(panel.hint.text() if panel.picture is None else "", "warning")
        self.pages.pictures([panel.body for panel in panels if panel.picture is not None])
        self._clear(stage, panels)

    def table(self, kind: type[Panel], settings: Any = None, press: str = "") -> None:
        """A panel's table and labels, as text. ``press`` names a button that fills it."""
        stage, (panel,) = self._pose([(kind, settings)], (self.pages.width, self.pages.height))
        if press:
            panel.edited(press, None)
            self._settle()
        if panel.picture is None:
            self.pages.text(panel.hint.text(), "warning")
        else:
            for part in (panel.body, *panel.body.children()):
                if isinstance(part, Table):
                    self.pages.table(part.texts())
                elif isinstance(part, QLabel) and part.property("tone"):
                    self.pages.text(part.text(), part.property("tone"))
                elif isinstance(part, QLabel):
                    self.pages.heading(part.text(), 4)
        self._clear(stage, [panel])

    def _pose(
        self, sitters: Sequence[Sitter], size: tuple[int, int]
    ) -> tuple[QWidget, list[Panel]]:
        stage, panels = QWidget(), [kind(self.commands, settings) for kind, settings in sitters]
        stage.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        stage.resize(*size)
        for panel in panels:
            panel.setParent(stage)
            panel.setFixedSize(*size)
        stage.show()
        self._settle()
        for panel in panels:
            if isinstance(panel, SectionPanel) and panel.picture is not None:
                self._zoom(panel)
        for _ in range(2):  # axes find their widths by being painted
            stage.grab()
            QApplication.processEvents()
        return stage, panels

    def _zoom(self, panel: SectionPanel) -> None:
        """As the user left the sections, or else to the times that were inverted."""
        result, picture = self.session.result, panel.picture
        if self.session.zoom:
            first, last = panel.plot.viewRange()[1]
            panel.react("zoom")
            # The zoom may be a stack's, which is far longer than an inversion.
            top, base = panel.plot.viewRange()[1]
            top, base = max(top, first), min(base, last)
            panel.plot.setYRange(*((top, base) if top < base else (first, last)), padding=0)
        elif result and isinstance(picture.item, Stack) and not picture.level:
            time = result.volumes["zp"].time
            panel.plot.setYRange(time.first, time.last, padding=0)

    def _settle(self) -> None:
        for _ in range(4):  # a picture may ask for another, such as a map for its exact zones
            QApplication.processEvents()
            while not self.session.workers.idle:
                time.sleep(0.005)
                QApplication.processEvents()

    def _clear(self, stage: QWidget, panels: Sequence[Panel]) -> None:
        for panel in panels:
            panel.retire()
        stage.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
