"""What a simulator's files hold, and the questions that they leave open."""

import functools
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLayout, QVBoxLayout, QWidget

from lamurho.data.forecast import Forecast
from lamurho.io.flow.options import FlowContents, FlowOptions
from lamurho.io.flow.reading import FlowFiles, open_flow
from lamurho.project import Key
from lamurho.workflows.monitoring.importing import import_forecast
from lamurho_app.controllers.commands import Commands
from lamurho_app.logbook import explain
from lamurho_app.widgets.fields import (
    NO_UNIT,
    Choice,
    Field,
    Number,
    OptionalNumber,
    Text,
    fact,
    fixed_unit,
    heading,
    note,
)
from lamurho_app.widgets.form import Form
from lamurho_app.widgets.wording import dated
from lamurho_app.workers import Latest

_WIDTH = 460
_LABELS = {
    "co2": "Gas",
    "rock": "Rock",
    "temperature": "Temperature",
    "salinity_ppm": "Salinity",
    "porosity": "Porosity",
    "thickness": "Thickness",
    "depth": "Depth",
    "pressure_unit": "Pressures are in",
    "length_unit": "Lengths are in",
}
_CHOICES = {
    "rock": {"coal": "Coal", "sandstone": "Sandstone"},
    "pressure_unit": {name: name for name in ("MPa", "bar", "kPa", "psia")},
    "length_unit": {"m": "metres", "ft": "feet"},
}


class FlowImportDialog(QDialog):
    """Nothing that the files leave open has a default, and Import waits for all of it."""

    def __init__(self, commands: Commands, paths: Sequence[Path], parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import flow results")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._commands, self._loader = commands, Latest(commands.session.workers)
        self._files: FlowFiles | None = None
        self._options, self._name, self._problem, self._doing = FlowOptions(), "", "", "Reading…"
        self._form, buttons = Form(self._edited), QDialogButtonBox()
        self._form.setFixedWidth(_WIDTH)
        self._button = buttons.addButton("Import", QDialogButtonBox.ButtonRole.ActionRole)
        self._button.setObjectName("import_flow")
        self._button.setProperty("primary", True)
        self._button.clicked.connect(self._import)
        for button in (self._button, buttons.addButton(QDialogButtonBox.StandardButton.Cancel)):
            button.setAutoDefault(False)  # Enter ends a number, and no more
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        layout.addWidget(self._form)
        layout.addWidget(buttons)
        self._loader.request(functools.partial(open_flow, paths), self._opened, self._failed)
        self._show()

    def done(self, result: int) -> None:
        self._loader.abandon()
        super().done(result)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """It grows once the files are read, and must not grow off the screen."""
        if parent := self.parentWidget():
            self.move(parent.geometry().center() - self.rect().center())

    def _opened(self, files: FlowFiles) -> None:
        found, self._files, self._doing = files.contents, files, ""
        self._options = FlowOptions(found.temperature, co2=found.co2, layers=(1, found.layers))
        self._name = found.name
        self._show()

    def _failed(self, error: Exception) -> None:
        self._problem, self._doing = explain(error), ""
        self._show()

    def _edited(self, name: str, value: Any) -> None:
        if name == "name":
            self._name = value
        else:
            value = tuple(map(int, value)) if name == "layers" else value
            self._options = replace(self._options, **{name: value})
        self._problem = ""
        self._show()

    def _show(self) -> None:
        found = self._files and self._files.contents
        lacking = self._options.unanswered(found) if found else []
        words = ", ".join(_LABELS[name].split()[0].lower() for name in lacking)
        status = self._doing or (f"Still to give: {words}." if lacking else "Ready to import.")
        # The rows stay the same while the user types, or the form would lose the focus.
        last = note(self._problem, "error") if self._problem else note(status)
        self._form.show_fields([*(self._fields(found) if found else ()), last])
        self._button.setEnabled(bool(found) and not self._doing)

    def _fields(self, found: FlowContents) -> list[Field]:
        years, options = found.years, self._options
        fields = [
            Text("name", "Name", self._name),
            heading("Found"),
            fact("Files", found.format),
            fact("Grid", found.grid),
            fact("Dates", f"{len(years)}, {dated(years[0])} to {dated(years[-1])}"),
            *(note(warning, "warning") for warning in found.warnings),
            heading("What the files do not say"),
        ]
        if found.layers > 1 and options.layers:
            averaged = "Several layers are averaged by pore volume, which hides a thin plume."
            fields.append(Number("layers", "Layers", options.layers, 1, found.layers))
            fields.append(note(averaged if len({*options.layers}) > 1 else "One layer, as it is."))
        length = self._commands.session.unit("length")
        units = {"thickness": length, "depth": length, "salinity_ppm": fixed_unit("ppm")}
        units["temperature"] = self._commands.session.unit("temperature")
        choices = _CHOICES | {"co2": found.co2_sources}
        for name in ("co2", "rock", "temperature", "salinity_ppm", *found.lacks):
            details = name, _LABELS[name], getattr(options, name)
            hint = "A fraction" if name == "porosity" else ""
            fields.append(
                Choice(*details, choices[name])
                if name in choices
                else OptionalNumber(*details, hint, units.get(name, NO_UNIT))
            )
        return fields

    def _import(self) -> None:
        self._button.setFocus()  # a number that is being typed counts
        if self._files is None or self._options.unanswered(self._files.contents):
            return
        project = self._commands.session.project
        work = functools.partial(import_forecast, project, self._files, self._options, self._name)
        self._problem, self._doing = "", "Importing…"
        self._loader.request(work, self._imported, self._failed, self._progressed)
        self._show()

    def _progressed(self, fraction: float, message: str) -> None:
        self._doing = f"{message}: {fraction * 100:.0f} %"
        self._show()

    def _imported(self, forecast: Forecast) -> None:
        session = self._commands.session
        self.accept()
        session.refresh()
        session.set("monitored", Key.of(forecast))
        session.stage_asked.emit("Time lapse")
        session.say(f"Imported {forecast.name}. Check its rock on the Detectability page.")
