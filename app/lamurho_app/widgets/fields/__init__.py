"""The rows of a form. Each describes an editor; two that differ only in value share one."""

from lamurho_app.widgets.fields.base import NO_UNIT, Emit, Field, fixed_unit
from lamurho_app.widgets.fields.buttons import Button, IconButton
from lamurho_app.widgets.fields.choices import (
    Check,
    Checks,
    Choice,
    Colour,
    Tabs,
    WideChecks,
    swatch,
)
from lamurho_app.widgets.fields.facts import Fact, fact, heading, note
from lamurho_app.widgets.fields.numbers import Number, Slider
from lamurho_app.widgets.fields.typed import OptionalNumber, Text, WideText

__all__ = [
    "NO_UNIT",
    "Button",
    "Check",
    "Checks",
    "Choice",
    "Colour",
    "Emit",
    "Fact",
    "Field",
    "IconButton",
    "Number",
    "OptionalNumber",
    "Slider",
    "Tabs",
    "Text",
    "WideChecks",
    "WideText",
    "fact",
    "fixed_unit",
    "heading",
    "note",
    "swatch",
]
