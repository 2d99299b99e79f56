"""Rows that are typed into."""

from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QLocale
from PySide6.QtGui import QDoubleValidator
from PySide6.QtWidgets import QLineEdit

from lamurho.units import Unit
from lamurho_app.widgets.fields.base import NO_UNIT, Emit, Field


@dataclass(frozen=True)
class Text(Field):
    placeholder: str = ""

    def build(self, emit: Emit) -> QLineEdit:
        editor = QLineEdit()
        editor.setPlaceholderText(self.placeholder)

        def finished() -> None:
            if editor.isModified():
                editor.setModified(False)
                emit(editor.text().strip())

        editor.editingFinished.connect(finished)
        return editor

    def text(self) -> str:
        return self.value or ""

    def show(self, editor: QLineEdit) -> None:
        if not editor.isModified():
            editor.setText(self.text())
            editor.setCursorPosition(0)


@dataclass(frozen=True)
class WideText(Text):
    wide = True


class _BlankOrNumber(QDoubleValidator):
    def validate(self, text: str, position: int) -> Any:
        return super().validate(text, position) if text else self.State.Acceptable


@dataclass(frozen=True)
class OptionalNumber(Text):
    """A typed number, or None when left blank."""

    unit: Unit = NO_UNIT

    def build(self, emit: Emit) -> QLineEdit:
        convert = self.unit.to_library
        editor = super().build(lambda text: emit(convert(float(text)) if text else None))
        validator, locale = _BlankOrNumber(-1e12, 1e12, 8, editor), QLocale.c()
        locale.setNumberOptions(QLocale.NumberOption.RejectGroupSeparator)
        validator.setLocale(locale)
        editor.setValidator(validator)
        return editor

    def text(self) -> str:
        return "" if self.value is None else f"{round(self.unit.from_library(self.value), 4):.12g}"
