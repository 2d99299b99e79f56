"""Making menu actions."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from lamurho_app.widgets.theme import tip

#: The menus that are filled for as long as a project is open.
PROJECT_MENUS = ("export", "edit", "workflow", "panel")


def add_action(menu: QMenu, text: str, call: Callable[[], Any], hint: str, *keys: Any) -> QAction:
    action = menu.addAction(text)
    action.setShortcuts(
        [
            s
            for key in keys
            for s in (
                [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
            )
        ]
    )
    action.setToolTip(tip(hint))
    action.triggered.connect(lambda: call())
    menu.setToolTipsVisible(True)
    return action


def add_actions(menu: QMenu, table: Mapping[str, tuple[Any, ...]]) -> dict[str, QAction]:
    """``table`` gives each action's name the other arguments of `add_action`."""
    return {name: add_action(menu, *details) for name, details in table.items()}
