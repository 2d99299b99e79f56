"""The tool bar and settings of the Well logs panel, and what each of them does."""

import functools
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QMenu

from lamurho.data import Well
from lamurho.wells.tops import top_names
from lamurho.workflows.well_values import KINDS, Meaning, meanings
from lamurho_app.models.parts import SelectedTop
from lamurho_app.panels.log_templates import forget_template, save_template, saved_templates
from lamurho_app.panels.log_tracks import TEMPLATES
from lamurho_app.panels.track_editing import curve_groups
from lamurho_app.panels.wells import choose_well, well_field
from lamurho_app.widgets.fields import Button, Checks, Choice, Field, IconButton, Text, heading
from lamurho_app.widgets.theme import caption

if TYPE_CHECKING:
    from lamurho_app.panels.logs import LogsPanel

AXES = {"md": "MD", "tvdss": "TVDSS", "twt": "Time"}
TIPS = {
    "add_track": "Add a track for any curve, log or elastic attribute",
    "pick": "Click in a well to pick a top. Drag any top to move it. Esc ends picking.",
    "interval": "Drag an interval to light its points in the crossplot. Shift and drag does too.",
    "all_wells": "Show all wells side by side, or only the current one",
    "earlier": "Show the tracks to the left, which have no room",
    "later": "Show the tracks to the right, which have no room",
    "fresh": "Give each newly made curve a track",
    "take_back": "Take back the last change to this panel's tracks",
    "save_template": "Keep these tracks under a name, for every project",
    "forget_template": "Delete the saved template that is in use. The tracks stay.",
    "flatten": "Hang every well from one top",
}


class LogControls:
    def __init__(self, panel: "LogsPanel") -> None:
        self._panel, self._session, self._editor = panel, panel.session, panel.editor

    @property
    def _logged(self) -> list[str]:
        return [well.name for well in self._session.items.all(Well) if well.md.size > 1]

    @property
    def template(self) -> str | None:
        """The name of the template that the tracks are, if they are one."""
        known = reversed((TEMPLATES | saved_templates()).items())
        return next((name for name, tracks in known if tracks == self._editor.tracks), None)

    def _choices(self) -> list[Field]:
        return [
            well_field(self._session),
            Choice("axis", "Vertical axis", self._panel.settings.axis, AXES),
        ]

    def flattening(self) -> Choice:
        chosen = self._panel.settings.flatten
        names = {name: name for name in (*top_names(self._panel.wells), chosen) if name}
        options = {"": "Not flattened"} | names
        return Choice("flatten", "Flatten on", chosen, options, tip=TIPS["flatten"])

    def tools(self) -> list[Field]:
        panel, fresh, several = self._panel, self._editor.fresh, len(self._panel.wells) > 1

        def button(name: str, label: str, icon: str, state: Any = None, **more: Any) -> Field:
            return IconButton(name, label, state, icon, tip=TIPS[name], **more)

        tools = self._choices()
        if len(self._logged) > 1:
            tools.append(button("all_wells", "All wells", "view-column-outline", several))
        if several or panel.settings.flatten:
            tools.append(self.flattening())
        if panel.picture is None:
            return tools
        tools += [
            button("add_track", "Add a track", "table-column-plus-after"),
            button("pick", "Pick a top", "format-vertical-align-top", panel.top_tool.picking),
            button("interval", "Interval", "arrow-expand-vertical", panel.picker.active),
        ]
        if (shown := panel.arrangement.shown) != (wanted := panel.arrangement.wanted):
            tools += [
                button("earlier", "Earlier tracks", "chevron-left", enabled=shown[0] > wanted[0]),
                button("later", "Later tracks", "chevron-right", enabled=shown[-1] < wanted[-1]),
            ]
        if fresh:
            text = f"Show {fresh[0]}" if len(fresh) == 1 else f"Show {len(fresh)} new curves"
            tools.append(button("fresh", text, "plus", with_text=True))
        return tools

    def fields(self) -> list[Field]:
        saved, template = saved_templates(), self.template
        shown = tuple(well.name for well in self._panel.wells)
        current = self._session.well
        tops = {SelectedTop(current.name, t.name): t.name for t in current.tops} if current else {}
        known = KINDS | meanings(self._session.items.all(Well))
        tracks = {
            number: ", ".join(known.get(s.name, Meaning(s.name)).label for s in track.curves)
            for number, track in enumerate(self._editor.tracks)
        }

        def button(name: str, label: str, enabled: bool = True) -> Field:
            return Button(name, label, tip=TIPS[name], enabled=enabled)

        return [
            *self._choices(),
            heading("Tracks"),
            Choice("template", "Template", template, {n: n for n in TEMPLATES | saved}),
            Text("save_template", "Save as", "", "Template's name", tip=TIPS["save_template"]),
            Choice("track", "Edit", None, tracks, tip="A click on a heading does the same"),
            button("add_track", "Add a track…"),
            button("take_back", "Undo the last track change", bool(self._editor.history)),
            button("forget_template", "Delete this template", template in saved),
            heading("Tops"),
            Choice("top", "Edit", None, tops, tip="A click on a top's line does the same"),
            heading("Side by side"),
            self.flattening(),
            Checks("wells", "Wells", shown, {name: name for name in self._logged}),
        ]

    def actions(self) -> dict[str, Callable[[Any], None]]:
        """By the name of the field. Any other name is one of the settings."""
        panel, editor, session = self._panel, self._editor, self._session
        return {
            "well": lambda name: choose_well(session, name),
            "wells": self._show_wells,
            "all_wells": lambda on: panel.change(others=tuple(self._logged) if on else ()),
            "pick": lambda on: self._take_up(picking=on, interval=False),
            "interval": lambda on: self._take_up(picking=False, interval=on),
            "earlier": lambda _: panel.page(-1),
            "later": lambda _: panel.page(1),
            "track": editor.select,
            "top": lambda chosen: session.set("selection", chosen),
            "add_track": lambda _: self._offer_curves(),
            "fresh": lambda _: editor.show_fresh(panel.wells),
            "take_back": lambda _: editor.take_back(),
            "template": lambda name: editor.use((TEMPLATES | saved_templates()).get(name, ())),
            "save_template": self._save,
            "forget_template": lambda _: forget_template(self.template or ""),
        }

    def _show_wells(self, ticked: tuple[str, ...]) -> None:
        kept = [well.name for well in self._panel.wells if well.name in ticked]
        names, current = tuple(dict.fromkeys([*kept, *ticked])), self._session.well
        if names and current and current.name not in names:
            choose_well(self._session, names[0])
        self._panel.change(others=names if len(names) > 1 else ())

    def _take_up(self, picking: bool, interval: bool) -> None:
        self._panel.top_tool.picking, self._panel.picker.active = picking, interval
        self._panel.canvas.setFocus()
        self._panel.show_controls()

    def _save(self, name: str) -> None:
        with self._panel.commands.reporting():
            save_template(name, self._editor.tracks)
            self._session.say(f"The template {name} is kept for every project.")

    def _offer_curves(self) -> None:
        menu = QMenu(self._panel)
        menu.aboutToHide.connect(menu.deleteLater)
        self.fill_with_curves(menu)
        menu.popup(QCursor.pos())

    def fill_with_curves(self, menu: QMenu) -> None:
        groups = {"": {name: name for name in self._editor.fresh}} | curve_groups(self._panel.wells)
        for title, labels in groups.items():
            within = menu.addMenu(title) if title and labels else menu
            for name, label in labels.items():
                within.addAction(caption(label), functools.partial(self._editor.add, name))
