"""Headings, text, tables and pictures, flowed onto the pages of a PDF."""

import html
from collections.abc import Sequence

from PySide6.QtCore import QIODevice, QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QPageLayout, QPageSize, QPainter, QPdfWriter, QTextDocument
from PySide6.QtWidgets import QApplication, QWidget

from lamurho_app.widgets.saving import paint_widget
from lamurho_app.widgets.theme import theme
from lamurho_app.widgets.wording import restated

_GAP, _FOOT = 10, 26
# A table is cut into pieces of this many rows, each with the headings, so that pages break cleanly.
_ROWS_AT_ONCE = 24


class Pages:
    """A4 landscape. A heading waits for what follows it, so that it never ends a page."""

    def __init__(self, device: QIODevice, title: str) -> None:
        self._pdf, self._title = QPdfWriter(device), title
        self._pdf.setTitle(title)
        self._pdf.setCreator("Lamurho")
        # At the screen's resolution, type and lines come out as they do in the window.
        self._pdf.setResolution(round(QApplication.primaryScreen().logicalDotsPerInch()))
        paper, margins = QPageSize(QPageSize.PageSizeId.A4), QMarginsF(14, 12, 14, 8)
        layout = QPageLayout(
            paper, QPageLayout.Orientation.Landscape, margins, QPageLayout.Unit.Millimeter
        )
        self._pdf.setPageLayout(layout)
        self.width, self.height = self._pdf.width(), self._pdf.height() - _FOOT
        self._painter, self._top, self._number, self._heading = QPainter(self._pdf), 0.0, 1, ""

    def heading(self, text: str, level: int = 2) -> None:
        self._heading += f"<h{level}>{html.escape(text)}</h{level}>"

    def text(self, text: str, tone: str = "text") -> None:
        if text:
            words = html.escape(restated(text))
            self._write(f'<p style="color: {getattr(theme(), tone)}">{words}</p>')

    def table(self, rows: Sequence[Sequence[object]]) -> None:
        """The first row holds the headings."""

        def row(cells: Sequence[object], tag: str) -> str:
            return "".join(
                f'<{tag} align="left">{html.escape(str(cell))}</{tag}>' for cell in cells
            )

        style = f"border-collapse: collapse; border-color: {theme().border}; border-style: solid"
        head = f'<tr bgcolor="{theme().window}">{row(rows[0], "th")}</tr>'
        for start in range(1, len(rows), _ROWS_AT_ONCE):
            body = "".join(
                f"<tr>{row(cells, 'td')}</tr>" for cells in rows[start : start + _ROWS_AT_ONCE]
            )
            self._write(f'<table border="1" cellpadding="3" style="{style}">{head}{body}</table>')

    def pictures(self, widgets: Sequence[QWidget]) -> None:
        """Side by side, at their own sizes."""
        if widgets:
            self._write("", max(widget.height() for widget in widgets))
            left = 0
            for widget in widgets:
                paint_widget(
                    widget, self._painter, QRectF(left, self._top, widget.width(), widget.height())
                )
                left += widget.width()
            self._top += max(widget.height() for widget in widgets) + _GAP

    def close(self) -> None:
        self._foot()
        self._painter.end()

    def _write(self, markup: str, room_after: float = 0) -> None:
        markup, self._heading = self._heading + markup, ""
        document = QTextDocument()
        document.setDocumentMargin(0)
        document.setHtml(markup)
        document.setTextWidth(self.width)
        height = document.size().height() + _GAP if markup else 0
        if self._top and self._top + height + room_after > self.height:
            self._foot()
            self._pdf.newPage()
            self._top, self._number = 0, self._number + 1
        self._painter.save()
        self._painter.translate(0, self._top)
        document.drawContents(self._painter)
        self._painter.restore()
        self._top += height

    def _foot(self) -> None:
        box, align = QRectF(0, self.height, self.width, _FOOT), Qt.AlignmentFlag
        self._painter.setPen(QColor(theme().muted))
        self._painter.setFont(QApplication.font())
        self._painter.drawText(box, align.AlignLeft | align.AlignBottom, self._title)
        self._painter.drawText(box, align.AlignRight | align.AlignBottom, str(self._number))
