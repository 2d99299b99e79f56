"""A panel's title bar."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from lamurho_app.widgets.theme import label


class Header(QWidget):
    """A name, a tool bar and corner buttons: on one line where they fit, and else on two."""

    def __init__(self, title: str, bar: QWidget, corner: QWidget) -> None:
        super().__init__()
        self._name, self._bar, self._corner = label(title, "muted"), bar, corner
        self._grid, self._one_line = QGridLayout(self), True
        bar.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._grid.setContentsMargins(4, 1, 1, 2)
        self._grid.setHorizontalSpacing(8)
        self._grid.setVerticalSpacing(0)
        self._grid.setColumnStretch(1, 1)
        for column, widget in enumerate((self._name, bar, corner)):
            self._grid.addWidget(widget, 0, column)

    def show_name(self, shown: bool) -> None:
        self._name.setVisible(shown)
        self.fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit()

    def fit(self) -> None:
        parts = [self._bar, self._corner] + [self._name] * (not self._name.isHidden())
        needed = sum(part.sizeHint().width() for part in parts)
        one_line = needed + 24 <= self.width() or self._bar.sizeHint().width() < 8
        if one_line != self._one_line:
            self._one_line = one_line
            self._grid.removeWidget(self._bar)
            self._grid.addWidget(self._bar, *((0, 1, 1, 1) if one_line else (1, 0, 1, 3)))
