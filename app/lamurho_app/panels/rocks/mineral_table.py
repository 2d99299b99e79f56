"""The project's minerals, edited in place."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QAbstractItemView, QWidget

from lamurho.errors import InputError
from lamurho.rockphysics.minerals import Mineral, MineralTable, handbook
from lamurho.workflows.naming import unused_name
from lamurho.workflows.rocks.reservoirs import set_minerals
from lamurho_app.panels.base import Panel, Request
from lamurho_app.widgets.fields import Field, IconButton
from lamurho_app.widgets.plots import titled
from lamurho_app.widgets.table import Cell, Table

_COLUMNS = (
    ("bulk", "Bulk", "modulus"),
    ("shear", "Shear", "modulus"),
    ("density", "Density", "density"),
)


class MineralsPanel(Panel):
    title = "Minerals"

    def build(self) -> QWidget:
        self.table, self._drawing = Table(), False
        triggers = QAbstractItemView.EditTrigger
        self.table.setEditTriggers(
            triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed
        )
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.table.cellChanged.connect(self._typed)
        return self.table

    def request(self) -> Request | str:
        items = self.session.items
        return lambda _: items.mineral_table()

    def draw(self, picture: MineralTable) -> None:
        units = [self.session.unit(quantity) for *_, quantity in _COLUMNS]
        usual, rows = {mineral.name: mineral for mineral in handbook().minerals}, []
        for mineral in picture.minerals:
            cells = [Cell(mineral.name, tip="Double-click a cell to change it")]
            for (field, *_), unit in zip(_COLUMNS, units, strict=True):
                value, was = (
                    getattr(m, field) / unit.factor
                    for m in (mineral, usual.get(mineral.name, mineral))
                )
                cells.append(
                    Cell(
                        f"{value:.5g}",
                        "text" if value == was else "accent",
                        f"It began as {was:.5g}" * (value != was),
                    )
                )
            rows.append(cells)
        headings = (titled(text, unit) for (_, text, _), unit in zip(_COLUMNS, units, strict=True))
        current = self.table.currentRow(), self.table.currentColumn()
        self._drawing = True
        self.table.put(["Mineral", *headings], rows)
        self.table.setCurrentCell(min(current[0], len(rows) - 1), current[1])
        self._drawing = False

    def _typed(self, row: int, column: int) -> None:
        if self._drawing or not (item := self.table.item(row, column)):
            return
        minerals, text = list(self.picture.minerals), item.text().strip()
        with self.commands.reporting():
            change: dict[str, Any] = {"name": text}
            if column:
                field, _, quantity = _COLUMNS[column - 1]
                try:
                    change = {field: float(text) * self.session.unit(quantity).factor}
                except ValueError:
                    raise InputError(f"'{text}' is not a number. Type one such as 2.65.") from None
            minerals[row] = replace(minerals[row], **change)
            self._store(minerals, f"Change {minerals[row].name}")

    def _store(self, minerals: list[Mineral], label: str) -> None:
        self.commands.apply(set_minerals, replace(self.picture, minerals=tuple(minerals)), label)

    def tools(self) -> list[Field]:
        edited = bool(self.session.items.names(MineralTable))
        return [
            IconButton("add_mineral", "Add a copy of the selected mineral", icon="plus"),
            IconButton("remove_mineral", "Remove the selected mineral", icon="minus"),
            IconButton(
                "reset_minerals",
                "Go back to the handbook's minerals",
                icon="restore",
                enabled=edited,
            ),
        ]

    def edited(self, name: str, value: Any) -> None:
        if not self.picture:
            return
        minerals, row = list(self.picture.minerals), self.table.currentRow()
        if name == "reset_minerals":
            self.commands.apply(set_minerals, None, "Reset the minerals")
        elif name == "add_mineral":
            model = (minerals or handbook().minerals)[max(row, 0)]
            copy = replace(model, name=unused_name(model.name, [m.name for m in minerals], " "))
            minerals.insert(max(row, 0) + 1, copy)
            self._store(minerals, f"Add {copy.name}")
        elif row < 0:
            self.session.say("First click the mineral that is to go.", "warning")
        else:
            label = f"Remove {minerals.pop(row).name}"
            self._store(minerals, label)
