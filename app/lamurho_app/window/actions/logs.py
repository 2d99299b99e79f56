"""The menu of the Well logs panel."""

import functools
from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtGui import QAction, QCursor
from PySide6.QtWidgets import QMenu

from lamurho_app.models.parts import SelectedTop
from lamurho_app.panels.log_controls import AXES, TIPS
from lamurho_app.panels.log_templates import saved_templates
from lamurho_app.panels.log_tracks import TEMPLATES
from lamurho_app.panels.logs import LogsPanel
from lamurho_app.widgets.name_menu import NameMenu
from lamurho_app.widgets.theme import caption, tip
from lamurho_app.window.actions.making import add_action
from lamurho_app.window.project_view import ProjectView


class LogActions:
    """Each acts on the panel last used. In a workspace without one, it opens Wells."""

    def __init__(self, view: ProjectView, parent: QMenu) -> None:
        self._view, self._menu = view, parent.addMenu("&Well logs")
        self.named: dict[str, QAction] = {}
        self._press("add_track", "&Add a track…")
        self._press("fresh", "Show &new curves")
        self._add("edit_track", "&Edit a track", self._edit, "Show a track in Properties")
        for side, step in (("left", -1), ("right", 1)):
            move, hint = functools.partial(self._move, step), "Dragging its heading does the same"
            self._add(f"track_{side}", f"Move the track &{side}", move, hint)
        self._press("take_back", "&Undo the last track change")
        self._press("earlier", "Earlier tracks", "Ctrl+[")
        self._press("later", "Later tracks", "Ctrl+]")
        self._menu.addSeparator()
        self._choose("template", "Te&mplate", "Use these tracks", self._templates)
        self._add("save_template", "&Save as a template…", self._save, TIPS["save_template"])
        self._press("forget_template", "&Delete this template")
        self._menu.addSeparator()
        self._choose("axis", "&Vertical axis", "Plot the logs against this", lambda _: AXES)
        self._add("all_wells", "All &wells or one", self._toggle_wells, TIPS["all_wells"])
        self._choose("flatten", "&Flatten on", TIPS["flatten"], self._tops)
        self._add("flatten_on_top", "Flatten on the selected top", self._flatten, TIPS["flatten"])
        self._menu.addSeparator()
        self._press("pick", "Pick a &top", "Ctrl+Shift+T")
        self._press("interval", "Drag an &interval")

    def _add(
        self, name: str, text: str, call: Callable[[LogsPanel], Any], hint: str, *keys: str
    ) -> None:
        self.named[name] = add_action(self._menu, text, lambda: call(self._panel()), hint, *keys)

    def _press(self, name: str, text: str, *keys: str) -> None:
        self._add(name, text, lambda panel: panel.edited(name, True), TIPS[name], *keys)

    def _choose(
        self, name: str, text: str, hint: str, options: Callable[[Any], Mapping[Any, str]]
    ) -> None:
        menu = self._menu.addMenu(text)
        menu.menuAction().setToolTip(tip(hint))

        def choose(value: Any) -> None:
            self._panel().edited(name, value)

        def fill() -> None:
            menu.clear()
            panel = self._view.panel(LogsPanel)
            chosen = panel and getattr(panel.settings, name, panel.controls.template)
            for value, label in options(panel).items():
                action = add_action(menu, caption(label), functools.partial(choose, value), hint)
                action.setCheckable(True)
                action.setChecked(value == chosen)

        menu.aboutToShow.connect(fill)

    def _panel(self) -> Any:
        view = self._view
        if not view.panel(LogsPanel):
            selection = view.session.selection
            view.open_workspace("Wells")
            if isinstance(selection, SelectedTop):
                view.session.set("selection", selection)
        return view.bring_forward("logs")

    def _templates(self, _: LogsPanel | None) -> Mapping[Any, str]:
        return {name: name for name in TEMPLATES | saved_templates()}

    def _tops(self, panel: LogsPanel | None) -> Mapping[Any, str]:
        return panel.controls.flattening().options if panel else {"": "Not flattened"}

    def _edit(self, panel: LogsPanel) -> None:
        """The first, then the next each time."""
        if count := len(panel.editor.tracks):
            selected = panel.editor.selected
            panel.editor.select(0 if selected is None else (selected + 1) % count)

    def _move(self, step: int, panel: LogsPanel) -> None:
        if (selected := panel.editor.selected) is None:
            panel.session.say("Click a track's heading first.", "warning")
        else:
            # Past the next that has something to show, or nothing would seem to happen.
            wanted = panel.arrangement.wanted[::step] if panel.picture else []
            beyond = (number for number in wanted if (number - selected) * step > 0)
            panel.editor.move(selected, next(beyond, selected))

    def _toggle_wells(self, panel: LogsPanel) -> None:
        panel.edited("all_wells", len(panel.wells) < 2)

    def _flatten(self, panel: LogsPanel) -> None:
        if isinstance(chosen := panel.session.selection, SelectedTop):
            panel.edited("flatten", chosen.name)
        else:
            panel.session.say("Click a top first.", "warning")

    def _save(self, panel: LogsPanel) -> None:
        def answered(name: str | None) -> None:
            if name is not None:
                panel.edited("save_template", name)
                panel.show_controls()

        NameMenu(panel, "Name of the template", list(saved_templates()), answered).ask(
            QCursor.pos()
        )
