"""The first thing that a user sees."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QIcon, QShowEvent
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from lamurho_app.models.preferences import preference
from lamurho_app.widgets.theme import label, tip
from lamurho_resources import resource

_CENTRE = Qt.AlignmentFlag.AlignCenter


class StartPage(QWidget):
    asked = Signal(str)  # the name of a menu action
    chosen = Signal(str)  # the path of a recent project

    def __init__(self) -> None:
        super().__init__()
        logo, name = label(), label("Lamurho")
        logo.setPixmap(QIcon(str(resource("icons/lamurho.svg"))).pixmap(72))
        name.setStyleSheet("font-size: 26pt; font-weight: 600")
        buttons = QHBoxLayout()
        for action, text in (
            ("demo", "Open the demo"),
            ("coalbed", "Coalbed CO2 example"),
            ("new", "New project…"),
            ("open", "Open project…"),
        ):
            button = QPushButton(text)
            button.setObjectName(action)
            button.setMinimumHeight(36)
            button.setProperty("primary", action == "demo")
            button.clicked.connect(lambda _=False, action=action: self.asked.emit(action))
            buttons.addWidget(button, 1)
        drop = QFrame()
        drop.setObjectName("dropZone")
        drop.setMinimumHeight(96)
        QVBoxLayout(drop).addWidget(
            label("or drop SEG-Y, LAS and other files here to start a project", "muted"), 0, _CENTRE
        )
        self._recent_title, self.recent = (
            label("Recent projects", "heading"),
            QListWidget(),
        )
        self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.recent.itemClicked.connect(
            lambda row: self.chosen.emit(row.data(Qt.ItemDataRole.UserRole))
        )

        page = QWidget(minimumWidth=620, maximumWidth=620)
        column = QVBoxLayout(page)
        column.setSpacing(12)
        for widget in (
            logo,
            name,
            label("Well ties, simultaneous inversion and Lambda-Mu-Rho", "muted"),
        ):
            column.addWidget(widget, 0, _CENTRE)
        column.addSpacing(10)
        column.addLayout(buttons)
        for part in (drop, self._recent_title, self.recent):
            column.addWidget(part)
        QVBoxLayout(self).addWidget(page, 0, _CENTRE)

    def showEvent(self, event: QShowEvent) -> None:
        self.recent.clear()
        for path in (Path(str(text)) for text in preference("recent", [])):
            row = QListWidgetItem(f"{path.stem}   –   {path.parent}", self.recent)
            row.setData(Qt.ItemDataRole.UserRole, str(path))
            row.setToolTip(tip(str(path)))
        self.recent.setFixedHeight(self.recent.sizeHintForRow(0) * self.recent.count() + 6)
        for part in (self._recent_title, self.recent):
            part.setVisible(self.recent.count() > 0)
