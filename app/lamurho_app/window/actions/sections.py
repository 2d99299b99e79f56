"""The menu actions of sections and maps."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu

from lamurho.data import Horizon
from lamurho.files import safe_name
from lamurho.io import write_map
from lamurho.progress import Progress
from lamurho_app.controllers.routes import can_route, route_through, wells_in_a_row
from lamurho_app.dialogs.choosing import choose_target
from lamurho_app.models.places import Route
from lamurho_app.panels.map import MapPanel
from lamurho_app.panels.map_route import RouteTool
from lamurho_app.panels.section import SectionPanel
from lamurho_app.window.actions.making import add_action, add_actions
from lamurho_app.window.panel_kinds import PANELS
from lamurho_app.window.project_view import ProjectView


def step_view(view: ProjectView, count: int) -> None:
    """Page the time slice if that is the panel in use, and else the section."""
    used = view.panel()
    if isinstance(used, MapPanel) and used.shows_time_slice:
        used.step_time(-count)  # Page Down goes down
    elif section := view.panel(SectionPanel):
        section.step_line(count)


class SectionActions(QObject):
    def __init__(self, view: ProjectView, panel_menu: QMenu, export_menu: QMenu) -> None:
        super().__init__(view)
        self._view, self._session = view, view.session
        menu = panel_menu.addMenu("Sec&tion")
        remove = functools.partial(view.session.set, "route", Route())
        actions: dict[str, tuple[str, Callable[[], Any], str]] = {
            "draw_line": ("&Draw an arbitrary line", self._draw, "Click corners on the map"),
            "line_through_wells": ("Line through the &wells", self._through, "Then untick some"),
            "show_line": ("&Show the arbitrary line", self._show, "In place of the line in view"),
            "remove_line": ("&Remove the arbitrary line", remove, "Go back to the inline"),
            "flatten": ("&Flatten or unflatten", self._flatten, "Hang the section from a horizon"),
            "wiggles": ("W&iggles on or off", self._wiggle, "A stack's traces over the colours"),
        }
        self.named = add_actions(menu, actions)
        self.named["export_map"] = add_action(
            export_menu, "&Map in view…", self._export, "Its values, as columns or an IRAP grid"
        )

    def _panel(self, kind: str) -> Any:
        """The one in Properties or in use, or else a new one."""
        chosen, workspace = self._session.selection, self._view.workspace
        if isinstance(chosen, PANELS[kind]) and chosen in workspace.panels:
            workspace.raise_panel(chosen)
            return chosen
        return self._view.bring_forward(kind)

    def _routable(self) -> bool:
        if not can_route(self._session):
            self._session.say("An arbitrary line needs a 3D survey.", "warning")
        return can_route(self._session)

    def _draw(self) -> None:
        if self._routable():
            tools = self._panel("map").extensions
            next(tool for tool in tools if isinstance(tool, RouteTool)).start()

    def _through(self) -> None:
        if not self._routable():
            return
        if not (names := wells_in_a_row(self._session)):
            self._session.say("No well lies inside the survey.", "warning")
            return
        self._session.set("route", Route())
        route_through(self._session, names)
        self._show()
        self._session.set("selection", self._panel("section"))

    def _show(self) -> None:
        if self._session.route.corners:
            self._panel("section").change(direction="arbitrary")
        else:
            self._session.say("There is no arbitrary line. Draw one, or run one through wells.")

    def _flatten(self) -> None:
        self._toggle("flatten", self._session.items.names(Horizon), "a horizon")

    def _wiggle(self) -> None:
        stacks = [key.name for key in self._session.sources if key.kind == "stack"]
        self._toggle("wiggles", stacks, "a stack")

    def _toggle(self, setting: str, names: list[str], needed: str) -> None:
        if not names:
            self._session.say(f"Import {needed} first.", "warning")
            return
        panel = self._panel("section")
        panel.change(**{setting: "" if getattr(panel.settings, setting) in names else names[0]})
        self._session.set("selection", panel)

    def _export(self) -> None:
        session, picture = self._session, self._panel("map").picture
        if picture is None:
            session.say("The map is empty, so there is nothing to export.", "warning")
            return

        mapped = picture.mode not in ("structure", "isochron")
        verdict = session.verdict((), picture.layer, picture.item) if mapped else ""

        def write(path: Path, progress: Progress) -> None:
            picture.fill(progress)
            irap = path.suffix.lower() == ".irap"
            grid, column = picture.grid, picture.column
            write_map(path, picture.survey, grid, column, "irap" if irap else "columns", verdict)

        def save(path: Path) -> None:
            self._view.commands.runner.start(
                "Exporting",
                functools.partial(write, path),
                lambda _: session.say(f"Wrote {path}, in metric units."),
            )

        filters = {"Columns (*.txt)": ".txt"}
        if picture.survey.transform:
            filters["IRAP classic grid (*.irap)"] = ".irap"
        choose_target(
            self._view, "Export the map", safe_name(picture.title) + ".txt", filters, save
        )
