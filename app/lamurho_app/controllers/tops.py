"""Picking, dragging, renaming and deleting tops."""

from collections.abc import Callable, Sequence
from typing import Protocol

from PySide6.QtCore import Qt

from lamurho.data import Well
from lamurho.project import Project
from lamurho.wells.tops import find_top, top_names, with_top, with_top_renamed, without_top
from lamurho.workflows.naming import unused_name
from lamurho.workflows.well_scales import WellScale
from lamurho_app.controllers.commands import Commands
from lamurho_app.models.parts import SelectedTop
from lamurho_app.models.session import Session
from lamurho_app.widgets.canvas import Canvas, Pointer, Tool
from lamurho_app.widgets.name_menu import NameMenu

_GRAB_PIXELS = 4


def drafted(session: Session, name: str) -> Well | None:
    """A well as it is to be drawn: with any top that is on the move."""
    draft = session.draft
    held = isinstance(draft, Well) and draft.name == name
    return draft if held else session.items.find(Well, name)


def place_top(commands: Commands, well: Well, name: str, md: float) -> None:
    with commands.reporting():
        verb = "Move" if find_top(well, name) else "Pick"
        commands.put(with_top(well, name, md), f"{verb} {name}")
        commands.session.set("selection", SelectedTop(well.name, name))


def delete_top(commands: Commands, well: Well, name: str) -> None:
    commands.put(without_top(well, name), f"Delete {name}")


def rename_top(project: Project, wells: Sequence[Well], old: str, new: str) -> None:
    with project.edit(f"Rename {old}") as edit:
        for well in wells:
            edit.put(with_top_renamed(well, old, new))


class Lane(Protocol):
    """A well's place in a plot."""

    @property
    def name(self) -> str: ...
    @property
    def scale(self) -> WellScale: ...


class TopTool(Tool):
    """Drags the top under the pointer. While ``picking``, a press elsewhere makes a new one."""

    def __init__(
        self,
        commands: Commands,
        canvas: Canvas,
        lane_at: Callable[[float], Lane],
        changed: Callable[[], None],
    ) -> None:
        self._commands, self._session = commands, commands.session
        self._canvas, self._lane_at, self._changed = canvas, lane_at, changed
        self.picking = False
        #: The well, the top's name, and how far below the pointer its line lies.
        self._held: tuple[Lane, str, float] | None = None
        self._md = 0.0

    def _under(self, pointer: Pointer) -> tuple[Lane, str, float] | None:
        lane = self._lane_at(pointer.x)
        well = self._session.items.find(Well, lane.name)
        tops = well.tops if well else ()
        held = [(lane, top.name, float(lane.scale.height_at(top.md)) - pointer.y) for top in tops]
        near = [each for each in held if abs(each[2]) <= _GRAB_PIXELS * pointer.pixel[1]]
        # Of tops that coincide, the selected one, or it could never be pulled out from under.
        chosen = (e for e in near if SelectedTop(lane.name, e[1]) == self._session.selection)
        return next(chosen, None) or min(near, key=lambda each: abs(each[2]), default=None)

    def press(self, pointer: Pointer) -> bool:
        if pointer.button != Qt.MouseButton.LeftButton:
            return False
        self._held = self._under(pointer)
        if self._held:
            self._session.set("selection", SelectedTop(self._held[0].name, self._held[1]))
        elif self.picking:
            names = top_names(self._session.items.all(Well))
            self._held = self._lane_at(pointer.x), unused_name("New top", names, " "), 0.0
            self.drag(pointer)
        return self._held is not None

    def drag(self, pointer: Pointer) -> None:
        if self._held and (well := self._session.items.find(Well, self._held[0].name)):
            lane, name, offset = self._held
            self._md = max(round(lane.scale.md_at(pointer.y + offset), 2), 0.0)
            self._session.set("draft", with_top(well, name, self._md))

    def release(self, pointer: Pointer, dragged: bool) -> None:
        if dragged:
            self.drag(pointer)
        held, self._held = self._held, None
        if not (held and (well := self._session.items.find(Well, held[0].name))):
            return
        if not find_top(well, held[1]):
            self._ask_name(well, held[1], pointer)
        elif dragged:
            place_top(self._commands, well, held[1], self._md)

    def _ask_name(self, well: Well, unnamed: str, pointer: Pointer) -> None:
        def answered(name: str | None) -> None:
            if name is not None and (now := self._session.items.find(Well, well.name)):
                place_top(self._commands, now, name or unnamed, self._md)
            self._session.set("draft", None)

        lacking = [n for n in top_names(self._session.items.all(Well)) if not find_top(well, n)]
        pixel = self._canvas.pixel_of(pointer.view, pointer.x, pointer.y)
        menu = NameMenu(self._canvas, "Name of the top", lacking, answered)
        menu.ask(self._canvas.mapToGlobal(pixel))

    def double_click(self, pointer: Pointer) -> bool:
        return self.picking or self._under(pointer) is not None

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        if self._under(pointer):
            return Qt.CursorShape.SizeVerCursor
        return Qt.CursorShape.CrossCursor if self.picking else None

    def key(self, key: int) -> bool:
        if key != Qt.Key.Key_Escape or not (self._held or self.picking):
            return False
        if self._held:
            self._held = None
            self._session.set("draft", None)
        else:
            self.picking = False
            self._changed()
        return True
