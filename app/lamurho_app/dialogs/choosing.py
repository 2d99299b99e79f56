"""File dialogs that do not block the event loop, and that start where their like last ended."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QToolButton, QWidget

from lamurho_app.models.preferences import prefer, preference
from lamurho_app.widgets.theme import icon

#: Preferences. Results are not offered a place among the files that were imported.
_IMPORTED, _SAVED = "last_folder", "last_saved_folder"
_BUTTONS = {
    "backButton": "arrow-left",
    "forwardButton": "arrow-right",
    "toParentButton": "arrow-up",
    "newFolderButton": "folder-plus-outline",
    "listModeButton": "view-list-outline",
    "detailModeButton": "table",
}


def choose_files(parent: QWidget | None, title: str, done: Callable[[list[Path]], None]) -> None:
    dialog = _dialog(parent, title, QFileDialog.FileMode.ExistingFiles)
    _open(dialog, done)


def choose_folder(parent: QWidget | None, title: str, done: Callable[[Path], None]) -> None:
    dialog = _dialog(parent, title, QFileDialog.FileMode.Directory)
    dialog.setOption(QFileDialog.Option.ShowDirsOnly)
    _open(dialog, lambda paths: done(paths[0]))


def choose_target(
    parent: QWidget | None,
    title: str,
    suggested_name: str,
    filters: dict[str, str],
    done: Callable[[Path], None],
) -> None:
    """``filters`` map a filter's text to its suffix, which is added when the user types none."""
    suffixes = {text: "." + suffix.lstrip(".") for text, suffix in filters.items()}
    first = next(iter(suffixes.values()), "")
    dialog = _dialog(parent, title, QFileDialog.FileMode.AnyFile)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(suffixes))
    # The dialog adds the suffix itself, so that it asks before replacing the right file.
    dialog.setDefaultSuffix(first)
    dialog.filterSelected.connect(lambda text: dialog.setDefaultSuffix(suffixes.get(text, "")))
    # Qt would take the end of a name such as "Sand 2.5" for a suffix.
    has_suffix = suggested_name.lower().endswith(tuple(suffixes.values()))
    dialog.selectFile(suggested_name if has_suffix else suggested_name + first)
    _open(dialog, lambda paths: done(paths[0]))


def _memory(mode: QFileDialog.FileMode) -> str:
    return _IMPORTED if mode == QFileDialog.FileMode.ExistingFiles else _SAVED


def _dialog(parent: QWidget | None, title: str, mode: QFileDialog.FileMode) -> QFileDialog:
    folder = Path(preference(_memory(mode), str(Path.home())))
    dialog = QFileDialog(parent, title, str(folder if folder.is_dir() else Path.home()))
    dialog.setObjectName("file_dialog")
    dialog.setFileMode(mode)
    for name, shape in _BUTTONS.items():  # Qt's own are black in any theme
        if button := dialog.findChild(QToolButton, name):
            button.setIcon(icon(shape))
    return dialog


def _open(dialog: QFileDialog, done: Callable[[list[Path]], None]) -> None:
    def accepted() -> None:
        paths = [Path(name) for name in dialog.selectedFiles()]
        if paths:
            prefer(_memory(dialog.fileMode()), str(paths[0].parent))
            done(paths)

    dialog.accepted.connect(accepted)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
