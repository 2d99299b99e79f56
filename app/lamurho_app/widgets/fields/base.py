"""What every row of a form has."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtWidgets import QBoxLayout, QWidget

from lamurho.units import Unit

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


def boxed(widgets: list[QWidget], vertical: bool = False) -> QWidget:
    box, direction = QWidget(), QBoxLayout.Direction
    layout = QBoxLayout(direction.TopToBottom if vertical else direction.LeftToRight, box)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(3)
    for widget in widgets:
        layout.addWidget(widget)
    return box
