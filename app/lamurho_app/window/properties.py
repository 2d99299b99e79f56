"""The Properties pane: the sheet of whatever is selected."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from lamurho.project import Key
from lamurho_app.controllers.commands import Commands
from lamurho_app.models.parts import SelectedTop
from lamurho_app.widgets.fields import Fact, Field
from lamurho_app.widgets.form import Form
from lamurho_app.widgets.theme import label
from lamurho_app.widgets.wording import restated
from lamurho_app.window.sheets import sheet_for

_QUIET = ("cursor", "draft", "zoom", "interval", "seam_view")


def _in_units(fields: list[Field]) -> list[Field]:
    return [
        replace(f, value=restated(f.value)) if isinstance(f, Fact) and type(f.value) is str else f
        for f in fields
    ]


class Properties(QWidget):
    def __init__(self, commands: Commands) -> None:
        super().__init__()
        self._commands, self._session = commands, commands.session
        self.sheet = sheet_for(commands, None)
        self._shown: Any = None
        self.heading = label(tone="title")
        self.form, self.buttons = Form(self._edited), Form(self._edited)
        page = QWidget()
        # One long label must not push the whole sheet past the pane's edge.
        page.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        column = QVBoxLayout(page)
        column.setContentsMargins(0, 0, 2, 0)
        column.addWidget(self.form)
        column.addStretch(1)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroll.setWidget(page)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 2, 6, 6)
        layout.addWidget(self.heading)
        layout.addWidget(scroll, 1)
        layout.addWidget(self.buttons)
        # Wrapped notes ask for any height until they know their width, and stretch the window.
        self.setMinimumSize(236, 240)
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self.refresh)
        self._session.changed.connect(self._heard)
        commands.runner.settled.connect(self._timer.start)
        commands.runner.progressed.connect(self._progressed)
        self._timer.start()  # after a change of theme the selection is not new

    def _progressed(self, fraction: float, _: str) -> None:
        if not fraction:
            self._timer.start()

    def _heard(self, topic: str) -> None:
        if topic not in _QUIET or (topic == "draft" and isinstance(self._shown, SelectedTop)):
            self._timer.start()
            if self._selected == self._shown:
                self.sheet.follow(topic)

    @property
    def _selected(self) -> Any:
        selection = self._session.selection
        return (
            None
            if isinstance(selection, Key) and selection not in self._session.items
            else selection
        )

    def _edited(self, name: str, value: Any) -> None:
        if not isinstance(self._shown, Key) or self._shown in self._session.items:
            self.sheet.edited(name, value)
        self._timer.start()

    def refresh(self) -> None:
        selection = self._selected
        if selection != self._shown:
            self.sheet.leave()
            self.sheet = sheet_for(self._commands, selection)
            self._shown = selection
            self.form.show_fields([])  # half-typed text must not pass to the next item
        self.heading.setText(self.sheet.title)
        self.form.show_fields(_in_units(self.sheet.fields()))
        self.buttons.show_fields(_in_units(self.sheet.actions()))

    def retire(self) -> None:
        self._session.changed.disconnect(self._heard)
        self._timer.stop()
        self.sheet.leave()
