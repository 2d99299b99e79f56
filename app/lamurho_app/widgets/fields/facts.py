"""Rows that are only read."""

from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLabel

from lamurho_app.widgets.fields.base import Emit, Field


class _Wrapped(QLabel):
    """Plain text that insists on the height it needs at the width it has.

    Left to QFormLayout, rows keep the heights it found for a much narrower form, and are then
    all squeezed alike, so that short notes take lines from a long one.
    """

    def __init__(self, tone: str) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setProperty("tone", tone)

    def hasHeightForWidth(self) -> bool:
        return False

    def sizeHint(self) -> QSize:
        return QSize(super().sizeHint().width(), self.heightForWidth(self.width()))

    def minimumSizeHint(self) -> QSize:
        return QSize(super().minimumSizeHint().width(), self.heightForWidth(self.width()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.updateGeometry()


@dataclass(frozen=True)
class Fact(Field):
    """Text to read, beside its label."""

    tone: str = ""

    def build(self, emit: Emit) -> QLabel:
        editor = _Wrapped(self.tone)
        editor.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        editor.setMinimumWidth(40)
        return editor

    def show(self, editor: QLabel) -> None:
        editor.setText(str(self.value))


@dataclass(frozen=True)
class _Paragraph(Fact):
    wide = True


def fact(name: str, text: Any, tone: str = "") -> Field:
    return Fact(name, name, text, tone)


def note(text: str, tone: str = "muted") -> Field:
    return _Paragraph("", "", text, tone)


def heading(text: str) -> Field:
    return note(text, "heading")
