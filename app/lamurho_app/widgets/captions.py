"""A plot's title and legend, drawn with it so that exports carry them."""

import html
import re
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter
from PySide6.QtWidgets import QSizePolicy

from lamurho_app.widgets.canvas import Canvas, pg
from lamurho_app.widgets.plots import small_font
from lamurho_app.widgets.theme import theme
from lamurho_app.widgets.wording import restated

_SWATCH, _GAP = 13, 10


class Caption(pg.GraphicsWidget):
    """The title, any warning, and a swatch for each key, on up to ``most_lines``."""

    most_lines = 3

    def __init__(
        self, canvas: Canvas, row: int = 0, column: int = 0, columns: int = 1, lines: int = 1
    ) -> None:
        """Room is kept for ``lines``, so that a warning does not move the plot during a drag."""
        super().__init__()
        self._least = lines
        self.title = self.warning = self.verdict = ""
        self.keys: Sequence[tuple[str, str]] = ()
        self.asides: Sequence[tuple[str, str]] = ()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._line = QFontMetricsF(small_font()).height() + 2
        self.setFixedHeight(self._line)
        canvas.addItem(self, row, column, 1, columns)

    def say(
        self, title: str, keys: Sequence[tuple[str, str]] = (), warning: str = "", verdict: str = ""
    ) -> None:
        """``keys`` are pairs of text and colour. One without a colour is a remark.

        A ``verdict`` gets extra lines, so that nothing else can crowd it out.
        """
        title, warning = restated(title), restated(warning)
        keys = [(restated(text), colour) for text, colour in keys]
        before = self.title, list(self.keys), self.warning, self.verdict
        if (title, list(keys), warning, verdict) != before:
            self.title, self.keys, self.warning, self.verdict = title, keys, warning, verdict
            self._fit()
            self.update()

    def add_if_room(self, keys: Sequence[tuple[str, str]]) -> None:
        """Lesser keys, which take no line of their own. The tooltip always has them."""
        self.asides = keys
        rows = (f'<font color="{colour}">■</font> {html.escape(text)}' for text, colour in keys)
        self.setToolTip("<br>".join(rows))
        self.update()

    def resizeEvent(self, event: Any) -> None:
        self._fit()

    def _fit(self) -> None:
        bottom = max((box.bottom() for *_, box in self._placed()), default=0)
        most = (self.most_lines + 2 * bool(self.verdict)) * self._line
        self.setFixedHeight(min(max(bottom, self._least * self._line), most))

    def _placed(self) -> list[tuple[str, str, bool, QRectF]]:
        parts = [(self.title, theme().text, False)]
        clauses = [self.verdict]
        if (
            QFontMetricsF(small_font(True)).horizontalAdvance(self.verdict) + 6
            > self.size().width()
        ):
            clauses = re.split(r"(?<=[:,.]) (?![^(]*\))", self.verdict)  # wrapped, not cut short
        parts += [(text, theme().warning, False) for text in (*clauses, self.warning)]
        parts += [(text, colour or theme().text, bool(colour)) for text, colour in self.keys]
        placed, x, y, room = [], 4.0, 0.0, self.size().width()
        for text, colour, is_key in (part for part in parts if part[0]):
            width = (
                QFontMetricsF(small_font(not is_key)).horizontalAdvance(text) + 2 + _SWATCH * is_key
            )
            if x > 4 and x + width > room:
                x, y = 4.0, y + self._line
            placed.append((text, colour, is_key, QRectF(x, y, min(width, room - x), self._line)))
            x += width + _GAP
        metrics, asides = QFontMetricsF(small_font()), []
        for text, colour in self.asides:
            width = metrics.horizontalAdvance(text) + 2 + _SWATCH
            asides.append((text, colour, True, QRectF(x, y, width, self._line)))
            x += width + _GAP
        return placed + asides * (x - _GAP <= room)

    def paint(self, painter: QPainter, *_: Any) -> None:
        for text, colour, is_key, box in self._placed():
            if box.bottom() > self.size().height() + 1:
                break
            if is_key:
                painter.fillRect(QRectF(box.left(), box.center().y() - 4.5, 9, 9), QColor(colour))
                box.adjust(_SWATCH, 0, 0, 0)
            write(painter, box, text, theme().text if is_key else colour, bold=not is_key)


def write(
    painter: QPainter,
    box: QRectF,
    text: str,
    colour: str,
    align: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft,
    bold: bool = False,
) -> None:
    """One line of plain text, shortened to fit its box."""
    painter.setFont(font := small_font(bold))
    painter.setPen(QColor(colour))
    fitted = QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideRight, box.width())
    painter.drawText(box, align | Qt.AlignmentFlag.AlignVCenter, fitted)
