"""Rows that are pressed."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QToolButton

from lamurho_app.widgets.fields.base import Emit, Field
from lamurho_app.widgets.theme import caption, icon


@dataclass(frozen=True)
class Button(Field):
    primary: bool = False
    wide = True

    def build(self, emit: Emit) -> QPushButton:
        editor = QPushButton(caption(self.label))
        editor.setProperty("primary", self.primary)
        editor.setAutoDefault(False)
        editor.clicked.connect(lambda: emit(None))
        return editor


@dataclass(frozen=True)
class IconButton(Field):
    """For tool bars. It stays pressed if its value is True or False, and not if it is None."""

    icon: str = ""
    with_text: bool = False
    wide = True

    def build(self, emit: Emit) -> QToolButton:
        editor = QToolButton()
        editor.setIcon(icon(self.icon))
        editor.setText(caption(self.label))
        if self.with_text:
            editor.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        editor.setCheckable(self.value is not None)
        editor.clicked.connect(lambda checked: emit(checked))
        return editor

    def show(self, editor: QToolButton) -> None:
        editor.setChecked(bool(self.value))
