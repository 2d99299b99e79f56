"""The manual, in a window beside the work."""

import re
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QDesktopServices, QKeySequence, QShortcut, QTextCursor
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout, QWidget

from lamurho_app.widgets.markdown import MarkdownView
from lamurho_app.widgets.theme import label
from lamurho_resources import resource

CONTENTS = "index.md"


def manual_folder() -> Path:
    """An installed copy ships docs/ as a resource; a checkout has the folder itself."""
    shipped = resource("manual")
    return shipped if shipped.is_dir() else Path(__file__).parents[3] / "docs"


class Manual(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.page, self.note = MarkdownView(), label(tone="muted")
        self._left: list[tuple[Path, int]] = []  # the pages behind, and how far down each was
        self.back, contents = QPushButton("Back"), QPushButton("Contents")
        self.words = QLineEdit(placeholderText="Find, then Enter", clearButtonEnabled=True)
        self.words.setFixedWidth(220)
        bar = QHBoxLayout()
        bar.setContentsMargins(6, 6, 6, 0)
        for name, part in (("back", self.back), ("contents", contents), ("find", self.words)):
            part.setObjectName(f"manual_{name}")
            bar.addWidget(part)
        bar.addWidget(self.note, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(bar)
        column.addWidget(self.page)

        self.back.clicked.connect(self._go_back)
        contents.clicked.connect(lambda: self.turn_to(CONTENTS))
        self.words.returnPressed.connect(self._find)
        self.page.anchorClicked.connect(self._follow)
        keys = QKeySequence.StandardKey
        QShortcut(keys.Back, self, self._go_back)
        QShortcut(keys.Find, self, lambda: self.words.setFocus(Qt.FocusReason.ShortcutFocusReason))
        QShortcut(keys.Cancel, self, self.close)
        self.resize((self.screen().availableSize() * 0.9).boundedTo(QSize(900, 900)))

    def open_at(self, link: str) -> None:
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self.raise_()
        self.activateWindow()
        self.turn_to(link)
        self.page.setFocus()

    def turn_to(self, link: str) -> None:
        """Show ``page.md``, ``page.md#heading`` or ``#heading``."""
        name, _, anchor = link.partition("#")
        shown = self.page.path
        path = manual_folder() / name if name else shown
        if path is None or path.suffix != ".md" or not path.is_file():
            self.note.setText(f"{name} is not in this copy of the manual.")
            return
        if shown and (path != shown or anchor):
            self._left.append((shown, self.page.verticalScrollBar().value()))
        self._show(path)
        self.page.show_heading(anchor)

    def _show(self, path: Path) -> None:
        if path != self.page.path:
            self.page.load(path)
        self.setWindowTitle(f"{self.page.document().begin().text()} – Lamurho manual")
        self.back.setEnabled(bool(self._left))
        self.note.clear()

    def _follow(self, url: QUrl) -> None:
        if url.scheme() in ("http", "https"):
            QDesktopServices.openUrl(url)
        else:
            self.turn_to(url.toString())

    def _go_back(self) -> None:
        if self._left:
            path, place = self._left.pop()
            self._show(path)
            self.page.scroll_to(place)

    def _find(self) -> None:
        """Select the next match on this page, or else on the next page that has one."""
        words = self.words.text().strip()
        self.note.clear()
        if not words or not self.page.path or self.page.find(words):
            return
        pages = sorted(manual_folder().glob("*.md"))
        after = pages.index(self.page.path) + 1
        for path in pages[after:] + pages[:after]:
            if words.lower() in _as_read(path).lower():
                self.turn_to(path.name)
                self.page.moveCursor(QTextCursor.MoveOperation.Start)
                if self.page.find(words):
                    return
        self.note.setText("The manual does not have those words.")


def _as_read(path: Path) -> str:
    """A page's words, without its marks, link targets and line breaks."""
    return " ".join(re.sub(r"\]\(.*?\)|[\[*`]", "", path.read_text(encoding="utf-8")).split())
