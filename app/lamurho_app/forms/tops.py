"""The sheet of a top."""

from typing import Any

import numpy as np

from lamurho.data import Top, Well
from lamurho.tie.tie import Tie
from lamurho.wells.location import true_depth
from lamurho.wells.tops import find_top, top_names
from lamurho.workflows.well_scales import well_scale
from lamurho_app.controllers.commands import Commands
from lamurho_app.controllers.tops import delete_top, drafted, place_top, rename_top
from lamurho_app.forms.sheet import Sheet
from lamurho_app.models.parts import SelectedTop
from lamurho_app.panels.scales import MILLISECONDS
from lamurho_app.widgets.fields import (
    Button,
    Choice,
    Field,
    Number,
    Text,
    fact,
    heading,
    note,
)

_DEEPEST_M = 20_000.0


class TopSheet(Sheet):
    title = "Top"

    def __init__(self, commands: Commands, chosen: SelectedTop) -> None:
        super().__init__(commands)
        self._chosen = chosen

    def _found(self) -> tuple[Well, Top] | None:
        well = drafted(self.session, self._chosen.well)
        return (well, top) if well and (top := find_top(well, self._chosen.name)) else None

    def _sharing(self) -> list[Well]:
        return [well for well in self.session.items.all(Well) if find_top(well, self._chosen.name)]

    def fields(self) -> list[Field]:
        if not (found := self._found()):
            return [note(f"{self._chosen.well} has no top {self._chosen.name} now.")]
        (well, top), items, length = found, self.session.items, self.session.unit("length")
        tie, depth = items.find(Tie, well.name), float(true_depth(well, np.array([top.md]))[0])
        lacking = {name: name for name in top_names(items.all(Well)) if not find_top(well, name)}
        # In the stored order, or a top that is dragged past another would rebuild the sheet.
        names = top_names([items.get(Well, well.name)])
        fields = [
            fact("Well", well.name),
            Choice("top", "Top", top.name, {name: name for name in names},
                   tip="Go to another of this well's tops"),
            Text("name", "Name", top.name),
            Choice("same_as", "Same as", None, lacking, enabled=bool(lacking),
                   tip="Take a name that other wells use"),
            Number("md", "MD", top.md, 0, _DEEPEST_M, 0.5, 2, length),
            Number("tvdss", "TVDSS" if well.kb_m is not None else "TVD, no KB", depth,
                   -_DEEPEST_M, _DEEPEST_M, 0.5, 2, length),
            Number("twt", "Time", float(tie.time_depth.time_at(top.md)),
                   -_DEEPEST_M, _DEEPEST_M, 0.5, 1, MILLISECONDS, tip="Two-way, by the tie")
            if tie else fact("Time", "none until tied"),
        ]  # fmt: skip
        if (count := len(self._sharing())) > 1:
            fields += [heading(f"In all {count} wells"), Text("every_name", "Name", top.name)]
        return fields

    def actions(self) -> list[Field]:
        buttons: list[Field] = [
            Button("flatten", "Flatten on this top", tip="Hang every well on show from it"),
            Button("delete", "Delete top", tip="From this well only"),
        ]
        return buttons if self._found() else []

    def edited(self, name: str, value: Any) -> None:
        if not (found := self._found()):
            return
        well, top = found
        if name in ("name", "same_as", "every_name") and value != top.name:
            wells = self._sharing() if name == "every_name" else [well]
            with self.commands.reporting():
                rename_top(self.session.project, wells, top.name, value)
                self.session.set("selection", SelectedTop(well.name, value))
        elif name == "top":
            self.session.set("selection", SelectedTop(well.name, value))
        elif name == "md":
            place_top(self.commands, well, top.name, value)
        elif name in ("tvdss", "twt"):
            scale = well_scale(self.session.items, well, "twt" if name == "twt" else "tvdss")
            place_top(self.commands, well, top.name, scale.md_at(value))
        elif name == "flatten":
            self.session.asked.emit("flatten_on_top")
        elif name == "delete":
            delete_top(self.commands, well, top.name)
