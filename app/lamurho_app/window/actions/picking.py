"""The Picking menu."""

import sys
from functools import partial
from typing import Any

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from lamurho.data.horizon import Made
from lamurho.project import Key
from lamurho_app.controllers.picking import Picker
from lamurho_app.models.picking import PickingTool
from lamurho_app.panels.picking.section import SectionPicking
from lamurho_app.window.actions.making import add_actions
from lamurho_app.window.project_view import ProjectView

# On macOS Qt's Ctrl is Command, and Command+H hides the application. Meta is Control.
_PICK_KEY = "Meta+H" if sys.platform == "darwin" else "Ctrl+H"


def picking_actions(view: ProjectView, parent: QMenu) -> dict[str, QAction]:
    picker, menu, use = Picker(view.commands), parent.addMenu("Pic&king"), partial(_use, view)
    actions: dict[str, tuple[Any, ...]] = {
        "tool_pick": ("Pick a &horizon", partial(use, "pick"), "By hand, on a section", _PICK_KEY),
        "tool_track": ("&Seed and track", partial(use, "track"), "Track an event from a click"),
        "tool_erase": ("&Erase", partial(use, "erase"), "Along a section, or an area of the map"),
        "tool_fault": ("Pick &fault sticks", partial(use, "fault"), "Faults stop tracking"),
        "track": ("&Track", picker.track, "Grow the horizon from all its picks"),
        "interpolate": ("&Interpolate", picker.interpolate, "Fill between the horizon's picks"),
    }
    for way in (Made.TRACKED, Made.INTERPOLATED):
        word = way.name.lower()
        actions[f"clear_{word}"] = f"Clear {word}", partial(picker.clear, way), "Hand picks stay"
    return add_actions(menu, actions)


def _use(view: ProjectView, tool: PickingTool) -> None:
    """On the horizon or fault that is selected in the tree, if one is."""
    picker, selected = Picker(view.commands), view.session.selection
    if isinstance(selected, Key) and selected.kind == "horizon":
        picker.choose_horizon(selected.name)
    elif isinstance(selected, Key) and selected.kind == "fault":
        picker.change(fault=selected.name)
    panel = view.bring_forward("section", "Interpret")
    panel.canvas.setFocus()
    for extension in panel.extensions:
        if isinstance(extension, SectionPicking):
            extension.show_stack()
    picker.use(tool)
