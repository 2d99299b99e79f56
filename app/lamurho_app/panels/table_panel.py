"""A panel that is a table of figures."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from lamurho_app.panels.base import Panel
from lamurho_app.widgets.table import Table
from lamurho_app.widgets.theme import label


class TablePanel(Panel):
    """A heading, a table and remarks."""

    def build(self) -> QWidget:
        self.table = Table(self.chosen)
        self.heading, self.remarks = label(wrap=True), label(tone="muted", wrap=True)
        column = QVBoxLayout(body := QWidget())
        column.setContentsMargins(4, 0, 2, 2)
        column.setSpacing(3)
        for widget in (self.heading, self.table, self.remarks):
            column.addWidget(widget, int(widget is self.table))
        return body

    def chosen(self, row: int) -> None:
        """A row was clicked."""

    def describe(self, *sentences: str) -> None:
        self.heading.setText(". ".join(filter(None, sentences)))
