"""The menu bar, and the actions that need no open project."""

from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from lamurho import __version__
from lamurho_app.dialogs.choosing import choose_files, choose_folder
from lamurho_app.logbook import log_path
from lamurho_app.window.actions.making import add_action, add_actions

if TYPE_CHECKING:
    from lamurho_app.window.main_window import MainWindow

#: The preferences in the View menu. The first of each is its default.
CHOICES = {
    "theme": {"light": "&Light theme", "dark": "&Dark theme"},
    "units": {"metric": "&Metric units", "field": "&Field units"},
}
_MONITOR_FILES = {
    "forecast": ("Flow results", "Eclipse or OPM grid and restart files, or plain grids"),
    "history": ("Production history", "One well's gas and water by date"),
    "flow_model": ("Flow model", "A model file, as lamurho coalbed reads"),
}
_KEY = QKeySequence.StandardKey
_SAVED = "Every edit is saved already"


def standing_menus(window: "MainWindow") -> tuple[dict[str, QMenu], dict[str, QAction]]:
    """The menus and the actions, by name."""
    names = ("file", "edit", "view", "workflow", "panel", "help")
    menus = {name: window.menuBar().addMenu(f"&{name.capitalize()}") for name in names}
    file = menus["file"]
    named = _opening_actions(window, file)
    file.addSeparator()
    named |= _import_actions(window, file)
    menus["export"] = file.addMenu("&Export")
    file.addSeparator()
    add_action(file, "&Quit", window.ask_quit, _SAVED, "Ctrl+Q")
    named |= _view_actions(window, menus["view"])
    hint = "About the page that is open"
    named["manual"] = add_action(menus["help"], "&Manual", window.show_manual, hint, "F1")
    about = partial(window.banner.say, f"Lamurho {__version__}. Its log of faults is {log_path()}.")
    add_action(menus["help"], "&About Lamurho", about, "Version and log file")
    return menus, named


def _opening_actions(window: "MainWindow", menu: QMenu) -> dict[str, QAction]:
    ask_open = partial(choose_folder, window, "Open a .lamurho folder", window.open_path)
    coalbed = "CO2 injected into the Fruitland coal, and what seismic would see"
    actions: dict[str, tuple[Any, ...]] = {
        "new": ("&New project…", window.ask_new, "Start an empty project", _KEY.New),
        "open": ("&Open project…", ask_open, "Open a project's folder", _KEY.Open),
        "demo": ("Open the &demo", window.open_demo, "A worked synthetic field"),
        "coalbed": ("Open the coal&bed example", window.open_coalbed, coalbed),
        "close": ("&Close project", window.ask_close, _SAVED, _KEY.Close),
    }
    return add_actions(menu, actions)


def _import_actions(window: "MainWindow", menu: QMenu) -> dict[str, QAction]:
    ask = partial(choose_files, window, "Import files", window.import_paths)
    hint = "Seismic, logs, well tables, horizons and wavelets"
    named = {"import": add_action(menu, "&Import files…", ask, hint, "Ctrl+I")}
    monitoring = menu.addMenu("Import for &monitoring")
    for kind, (text, hint) in _MONITOR_FILES.items():
        taken = partial(window.import_paths, kind=kind)
        ask = partial(choose_files, window, f"Import {text.lower()}", taken)
        named[f"import_{kind}"] = add_action(monitoring, f"{text}…", ask, hint)
    return named


def _view_actions(window: "MainWindow", menu: QMenu) -> dict[str, QAction]:
    named = {}
    for name, options in CHOICES.items():
        group = QActionGroup(window)
        for value, text in options.items():
            choose = partial(window.choose, name, value)
            named[value] = action = add_action(menu, text, choose, "Applies everywhere at once")
            group.addAction(action).setCheckable(True)
            action.setChecked(window.choices[name] == value)
        menu.addSeparator()
    return named
