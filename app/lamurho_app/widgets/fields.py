"""The rows of a form. Each describes an editor; two that differ only in value share one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import QLocale, QSize, Qt
from PySide6.QtGui import (
    QColor,
    QDoubleValidator,
    QIcon,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import (
    QBoxLayout,
    QCheckBox,
    QColorDialog,
    QComboBox,
    QDoubleSpinBox,
    QLabel,
    QLineEdit,
    QPushButton,
    QSizePolicy,
    QSlider,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QTabBar,
    QToolButton,
    QWidget,
)

from lamurho.units import Unit
from lamurho_app.widgets.theme import caption, icon, label

Emit = Callable[[Any], None]
NO_UNIT = Unit("", "", 1.0)


def fixed_unit(name: str) -> Unit:
    """A unit that is the same in every system, such as Hz."""
    return Unit(name, "", 1.0)


@dataclass(frozen=True)
class Field:
    """``value`` is in library units. A ``wide`` field has no label beside it."""

    name: str
    label: str = ""
    value: Any = field(default=None, compare=False)
    tip: str = field(default="", compare=False, kw_only=True)
    enabled: bool = field(default=True, compare=False, kw_only=True)
    wide = False

    def build(self, emit: Emit) -> Any:
        raise NotImplementedError

    def show(self, editor: Any) -> None:
        """Put the value in an editor that this field, or an equal one, built."""


def _box(widgets: list[QWidget], vertical: bool = False) -> QWidget:
    box, direction = QWidget(), QBoxLayout.Direction
    layout = QBoxLayout(direction.TopToBottom if vertical else direction.LeftToRight, box)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(3)
    for widget in widgets:
        layout.addWidget(widget)
    return box


class _Combo(QComboBox):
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


class _Spin(QDoubleSpinBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


@dataclass(frozen=True)
class Choice(Field):
    """``options`` maps each value to its text."""

    options: Mapping[Any, str] = field(default_factory=dict)

    def build(self, emit: Emit) -> QComboBox:
        editor, values = _Combo(), list(self.options)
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
class Number(Field):
    """One number, or a tuple of them. With ``auto`` not None, a box lets the user emit None.

    ``low`` and ``high`` are in library units; ``step`` and ``decimals`` in the shown unit.
    """

    low: float = -1e9
    high: float = 1e9
    step: float = 1.0
    decimals: int = 0
    unit: Unit = NO_UNIT
    auto: bool | None = field(default=None, compare=False)

    @property
    def _values(self) -> list[float]:
        return list(self.value) if isinstance(self.value, tuple | list) else [self.value]

    def build(self, emit: Emit) -> QWidget:
        spins = [_Spin() for _ in self._values]

        def changed(automatic: bool = False) -> None:
            values = tuple(self.unit.to_library(spin.value()) for spin in spins)
            emit(None if automatic else values if len(spins) > 1 else values[0])

        for spin in spins:
            spin.setLocale(QLocale.c())
            spin.setDecimals(self.decimals)
            spin.setRange(self.unit.from_library(self.low), self.unit.from_library(self.high))
            spin.setSingleStep(self.step)
            spin.setKeyboardTracking(False)
            spin.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            spin.setMinimumWidth(44)
            spin.valueChanged.connect(lambda _: changed())
        widgets: list[QWidget] = [*spins]
        if self.auto is not None:
            widgets.append(box := QCheckBox("Auto"))
            box.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
            box.clicked.connect(changed)
        return _box(widgets)

    def show(self, editor: QWidget) -> None:
        for spin, value in zip(editor.findChildren(_Spin), self._values, strict=True):
            if not (spin.hasFocus() and spin.lineEdit().isModified()):
                spin.setValue(self.unit.from_library(value))
        for box in editor.findChildren(QCheckBox):
            box.setChecked(bool(self.auto))


@dataclass(frozen=True)
class Slider(Field):
    """Emits (value, finished): many times during a drag, and once more when it ends."""

    low: float = 0.0
    high: float = 1.0
    step: float = 0.01
    unit: Unit = NO_UNIT

    def build(self, emit: Emit) -> QWidget:
        slider, reading = QSlider(Qt.Orientation.Horizontal), label()
        slider.setRange(round(self.low / self.step), round(self.high / self.step))
        reading.setMinimumWidth(34)
        slider.setMinimumWidth(90)
        slider.setPageStep(max((slider.maximum() - slider.minimum()) // 24, 1))

        def moved() -> None:
            reading.setText(self._reading(slider))
            emit((slider.value() * self.step, not slider.isSliderDown()))

        slider.valueChanged.connect(moved)
        slider.sliderReleased.connect(moved)
        return _box([slider, reading])

    def show(self, editor: QWidget) -> None:
        (slider,) = editor.findChildren(QSlider)
        if not slider.isSliderDown():
            slider.setValue(round(self.value / self.step))
            editor.findChildren(QLabel)[0].setText(self._reading(slider))

    def _reading(self, slider: QSlider) -> str:
        number = self.unit.from_library(slider.value() * self.step)
        return f"{number:.0f}" if abs(number) >= 100 else f"{number:g}"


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
            box.clicked.connect(lambda: emit(tuple(v for v, b in boxes.items() if b.isChecked())))
        return _box(list(boxes.values()), vertical=True)

    def show(self, editor: Any) -> None:
        for value, box in zip(self.options, editor.findChildren(QCheckBox), strict=True):
            box.setChecked(value in self.value)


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
