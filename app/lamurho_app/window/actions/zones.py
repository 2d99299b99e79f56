"""What menus and buttons ask of crossplots and zones."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from lamurho.data import Zone
from lamurho.workflows.zones import export_zones, import_zones
from lamurho_app.dialogs.choosing import choose_files
from lamurho_app.dialogs.exporting import save_at_once
from lamurho_app.window.actions.making import add_action, add_actions
from lamurho_app.window.project_view import ProjectView


class ZoneActions(QObject):
    def __init__(self, view: ProjectView, menus: dict[str, QMenu]) -> None:
        super().__init__(view)
        self._view, self._session = view, view.session
        zones = {
            "zone_statistics": (
                "Zone &statistics",
                lambda: self._front("zone_statistics", "section").measure(),
                "Thickness, area, volume and bodies",
            ),
            "zone_blind_test": (
                "&Blind test",
                lambda: self._front("zone_blind_test", "section"),
                "Each zone's prediction beside each well's logs",
            ),
            "well_tests": (
                "&Tested intervals",
                lambda: self._front("well_tests", "section"),
                "Whether each agrees with the predicted gas",
            ),
            "ranking": (
                "&Rank attributes",
                lambda: self._front("ranking", "map"),
                "The attributes that best separate two classes in the wells",
            ),
            "lasso": (
                "&Lasso on the section",
                lambda: self._front("section").field_edited("lasso", None),
                "Light a section's samples in the crossplot",
            ),
            "draw_area": (
                "Draw an &area on the map",
                lambda: self._front("map").field_edited("area", None),
                "Limit crossplots and zone statistics to it",
            ),
            "import_zones": (
                "&Import zones…",
                lambda: choose_files(view, "Import zones", self._import),
                "Add the zones that another project exported",
            ),
        }
        menu = menus["panel"].addMenu("Crossplots and &zones")
        self.named = add_actions(menu, zones)
        self.named["export_zones"] = add_action(
            menus["export"],
            "&Zones…",
            self._export,
            "Write every zone to a file for another project",
        )
        self.named["show_axes"] = QAction(self)
        self.named["show_axes"].triggered.connect(self._show_axes)

    def _front(self, kind: str, covered: str = "") -> Any:
        """A panel of this kind, in front. Tables belong to the Interpret workspace."""
        return self._view.bring_forward(kind, "Interpret", covered)

    def _show_axes(self) -> None:
        axes = self._session.axes
        self._front("crossplot").edited("preset", axes)

    def _export(self) -> None:
        def write(path: Path) -> None:
            export_zones(self._session.items.all(Zone), path)

        if self._session.zones:
            filters = {"Zones (*.json)": ".json"}
            save_at_once(self._view.commands, self._view, "Export zones", "zones", filters, write)
        else:
            self._session.say("There are no zones yet. Draw one on the crossplot.", "warning")

    def _import(self, paths: list[Path]) -> None:
        with self._view.commands.reporting():
            names = [z.name for path in paths for z in import_zones(self._session.project, path)]
            text = f"Imported {', '.join(names)}." if names else "Those zones are here already."
            self._session.say(text)
