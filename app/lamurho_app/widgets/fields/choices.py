"""Rows that choose among options."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPaintEvent, QPixmap, QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QColorDialog,
    QComboBox,
    QPushButton,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QTabBar,
)

from lamurho_app.widgets.fields.base import Emit, Field, boxed
from lamurho_app.widgets.theme import caption


class _ComboBox(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling a form must not change what the pointer passes over

    def paintEvent(self, event: QPaintEvent) -> None:
        """Text that does not fit ends in an ellipsis, and not in half a letter."""
        painter, option, box = QStylePainter(self), QStyleOptionComboBox(), QStyle.ComplexControl
        self.initStyleOption(option)
        painter.drawComplexControl(box.CC_ComboBox, option)
        part = QStyle.SubControl.SC_ComboBoxEditField
        room = self.style().subControlRect(box.CC_ComboBox, option, part, self).width()
        text = self.fontMetrics().elidedText(self.currentText(), Qt.TextElideMode.ElideRight, room)
        option.currentText = text
        painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)


@dataclass(frozen=True)
class Choice(Field):
    """``options`` maps each value to its text."""

    options: Mapping[Any, str] = field(default_factory=dict)

    def build(self, emit: Emit) -> QComboBox:
        editor, values = _ComboBox(), list(self.options)
        editor.addItems(list(self.options.values()))
        editor.setMaxVisibleItems(24)
        editor.setMinimumWidth(56)
        editor.view().setMinimumWidth(editor.view().sizeHintForColumn(0) + 28)
        editor.activated.connect(lambda index: emit(values[index]))
        return editor

    def show(self, editor: QComboBox) -> None:
        values = list(self.options)
        editor.setCurrentIndex(values.index(self.value) if self.value in values else -1)


@dataclass(frozen=True)
class Tabs(Choice):
    wide = True

    def build(self, emit: Emit) -> Any:
        editor, values = QTabBar(usesScrollButtons=False), list(self.options)
        for text in self.options.values():
            editor.addTab(caption(text))
        editor.currentChanged.connect(lambda index: emit(values[index]))
        return editor


@dataclass(frozen=True)
class Check(Field):
    wide = True

    def build(self, emit: Emit) -> QCheckBox:
        editor = QCheckBox(caption(self.label))
        editor.clicked.connect(lambda checked: emit(checked))
        return editor

    def show(self, editor: QCheckBox) -> None:
        editor.setChecked(bool(self.value))


@dataclass(frozen=True)
class Checks(Choice):
    """Any number of the options. Emits a tuple."""

    def build(self, emit: Emit) -> Any:
        boxes = {value: QCheckBox(caption(text)) for value, text in self.options.items()}
        for box in boxes.values():
            box.setMinimumWidth(40)
            box.clicked.connect(lambda: emit(tuple(key for key in boxes if boxes[key].isChecked())))
        return boxed(list(boxes.values()), vertical=True)

    def show(self, editor: Any) -> None:
        for value, box in zip(self.options, editor.findChildren(QCheckBox), strict=True):
            box.setChecked(value in self.value)


class WideChecks(Checks):
    wide = True


@dataclass(frozen=True)
class Colour(Field):
    def build(self, emit: Emit) -> QPushButton:
        editor = QPushButton()

        def choose() -> None:
            dialog = QColorDialog(QColor(editor.text()), editor.window())
            dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            dialog.colorSelected.connect(lambda colour: emit(colour.name()))
            dialog.open()

        editor.clicked.connect(choose)
        return editor

    def show(self, editor: QPushButton) -> None:
        editor.setIcon(swatch(self.value))
        editor.setText(self.value)


def swatch(colour: str) -> QIcon:
    pixmap = QPixmap(12, 12)
    pixmap.fill(QColor(colour))
    return QIcon(pixmap)
