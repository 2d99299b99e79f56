"""Rows that set a number with a spin box or a slider."""

from dataclasses import dataclass, field

from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QLabel, QSizePolicy, QSlider, QWidget

from lamurho.units import Unit
from lamurho_app.widgets.fields.base import NO_UNIT, Emit, Field, boxed
from lamurho_app.widgets.theme import label


class _SpinBox(QDoubleSpinBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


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
        spins = [_SpinBox() for _ in self._values]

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
        return boxed(widgets)

    def show(self, editor: QWidget) -> None:
        for spin, value in zip(editor.findChildren(_SpinBox), self._values, strict=True):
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
        return boxed([slider, reading])

    def show(self, editor: QWidget) -> None:
        (slider,) = editor.findChildren(QSlider)
        if not slider.isSliderDown():
            slider.setValue(round(self.value / self.step))
            editor.findChildren(QLabel)[0].setText(self._reading(slider))

    def _reading(self, slider: QSlider) -> str:
        number = self.unit.from_library(slider.value() * self.step)
        return f"{number:.0f}" if abs(number) >= 100 else f"{number:g}"
