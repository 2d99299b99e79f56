"""A form, or a tool bar, made from a list of fields."""

import functools
from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QVBoxLayout, QWidget

from lamurho_app.widgets.fields import NO_UNIT, Field, Number, Slider
from lamurho_app.widgets.theme import label, tip


class Form(QWidget):
    """Call `show_fields` whenever anything changes: editors are rebuilt only if the rows differ."""

    def __init__(self, edited: Callable[[str, Any], None], bar: bool = False) -> None:
        super().__init__()
        self._edited = edited
        self._bar, self._showing = bar, False
        self._fields: list[Field] = []
        self._editors: list[Any] = []
        self._page = QWidget(self)
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.addWidget(self._page)

    def editor(self, name: str) -> Any:
        return self._editors[[field.name for field in self._fields].index(name)]

    def show_fields(self, fields: Sequence[Field]) -> None:
        self._showing = True
        try:
            if list(fields) != self._fields:
                self._rebuild(fields)
            self._fields = list(fields)
            for field, editor in zip(fields, self._editors, strict=True):
                field.show(editor)
                editor.setEnabled(field.enabled)
                editor.setToolTip(tip(field.tip or (field.label if self._bar else "")))
        finally:
            self._showing = False

    def _emit(self, page: QWidget, name: str, value: Any) -> None:
        # An editor that is being replaced may still lose focus and report.
        if not self._showing and page is self._page:
            self._edited(name, value)

    def _rebuild(self, fields: Sequence[Field]) -> None:
        old, self._page = self._page, QWidget(self)
        self._layout.replaceWidget(old, self._page)
        old.hide()
        old.deleteLater()
        layout = QHBoxLayout(self._page) if self._bar else QFormLayout(self._page)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3 if self._bar else 5)
        self._editors = [f.build(functools.partial(self._emit, self._page, f.name)) for f in fields]
        for field, editor in zip(fields, self._editors, strict=True):
            editor.setObjectName(field.name)
            editor.setAccessibleName(field.label)
            if isinstance(layout, QHBoxLayout):
                if isinstance(field, Slider):
                    layout.addSpacing(6)
                    layout.addWidget(label(_name(field), "muted"))
                layout.addWidget(editor)
                if isinstance(field, Number) and field.unit.name:
                    layout.addWidget(label(field.unit.name, "muted"))
            elif field.wide:
                layout.addRow(editor)
            else:
                _add_labelled(layout, field, editor)
        if isinstance(layout, QHBoxLayout):
            layout.addStretch(1)
        self._page.show()


def _name(field: Field) -> str:
    unit = getattr(field, "unit", NO_UNIT).name
    return f"{field.label} ({unit})" if unit else field.label


def _add_labelled(layout: QFormLayout, field: Field, editor: QWidget) -> None:
    name = label(_name(field), "muted")
    name.setToolTip(tip(field.tip))
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    layout.setLabelAlignment(Qt.AlignmentFlag.AlignLeft)
    several = isinstance(field.value, tuple | list) and not hasattr(field, "options")
    crowded = several and (len(field.value) > 2 or getattr(field, "auto", None) is not None)
    if crowded or name.sizeHint().width() > 118:
        layout.addRow(name)
        layout.addRow(editor)
    else:
        layout.addRow(name, editor)
