"""A page of Markdown, laid out for reading."""

import re
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontDatabase,
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser

from lamurho_app.widgets.theme import theme

_MARGIN = 18


def anchor_of(heading: str) -> str:
    """The name that links give a heading, by GitHub's rule."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


class MarkdownView(QTextBrowser):
    """Qt gives headings no anchors, tables no padding and pictures no limit: this does."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.path: Path | None = None
        self._pictures: list[tuple[QTextCursor, QImage]] = []
        self.setFrameShape(QTextBrowser.Shape.NoFrame)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() + 1)
        self.setFont(font)

    def load(self, path: Path) -> None:
        self.path, self._pictures = path, []
        self.setSearchPaths([str(path.parent)])
        self.setMarkdown(path.read_text(encoding="utf-8"))
        self.document().setDocumentMargin(_MARGIN)
        edit = QTextCursor(self.document())
        edit.beginEditBlock()  # one layout for all the changes
        for block in self._blocks():
            self._style_block(block)
            for cursor, style in [*_runs(block)]:
                self._style_run(cursor, style, path.parent)
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                _style_table(frame)
        edit.endEditBlock()
        self._fit_pictures()

    def show_heading(self, anchor: str) -> None:
        layout = self.document().documentLayout()
        layout.documentSize()  # finishes the layout, so that the scroll bar has its range
        for block in self._blocks():
            if block.blockFormat().headingLevel() and anchor_of(block.text()) == anchor:
                self.verticalScrollBar().setValue(round(layout.blockBoundingRect(block).top()) - 6)
                return

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def _style_block(self, block: QTextBlock) -> None:
        style = block.blockFormat()
        if style.headingLevel():
            style.setTopMargin(18 if style.headingLevel() > 1 else 0)
            style.setBottomMargin(6)
        elif style.hasProperty(QTextFormat.Property.BlockCodeLanguage):
            style.setBackground(QColor(theme().window))
            style.setNonBreakableLines(False)
            style.setTopMargin(0)
            style.setBottomMargin(0)
        QTextCursor(block).setBlockFormat(style)

    def _style_run(self, cursor: QTextCursor, style: QTextCharFormat, folder: Path) -> None:
        if style.isImageFormat():
            self._pictures.append((cursor, QImage(str(folder / style.toImageFormat().name()))))
            return
        if style.isAnchor():
            style.setForeground(QColor(theme().accent))
        if style.fontFixedPitch() or cursor.blockFormat().hasProperty(
            QTextFormat.Property.BlockCodeLanguage
        ):
            fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
            style.setFontFamilies([fixed.family()])
            style.setFontPointSize(self.font().pointSizeF() - 1)
        cursor.setCharFormat(style)

    def _fit_pictures(self) -> None:
        room, ratio = self.viewport().width() - 2 * _MARGIN - 2, self.devicePixelRatioF()
        for cursor, picture in self._pictures:
            if picture.isNull() or room <= 0:
                continue
            style, width = cursor.charFormat().toImageFormat(), min(room, picture.width())
            smooth = Qt.TransformationMode.SmoothTransformation
            scaled = picture.scaledToWidth(round(width * ratio), smooth)
            kind = QTextDocument.ResourceType.ImageResource
            self.document().addResource(kind, QUrl(style.name()), scaled)
            style.setWidth(width)
            style.setHeight(scaled.height() / ratio)
            cursor.setCharFormat(style)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_pictures()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and getattr(self, "path", None):
            self.reload()

    def reload(self) -> None:
        if self.path:
            place = self.verticalScrollBar().value()
            self.load(self.path)
            self.scroll_to(place)

    def scroll_to(self, place: int) -> None:
        self.document().documentLayout().documentSize()
        self.verticalScrollBar().setValue(place)


def _runs(block: QTextBlock) -> Iterator[tuple[QTextCursor, QTextCharFormat]]:
    """Each stretch of one style, selected."""
    for run in block.textFormats():
        cursor = QTextCursor(block)
        cursor.setPosition(block.position() + run.start)
        cursor.setPosition(cursor.position() + run.length, QTextCursor.MoveMode.KeepAnchor)
        yield cursor, QTextCharFormat(run.format)


def _style_table(table: QTextTable) -> None:
    style = table.format()
    style.setBorderCollapse(True)
    style.setBorder(1)
    style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    style.setBorderBrush(QColor(theme().border))
    style.setCellPadding(4)
    style.setCellSpacing(0)
    style.setTopMargin(6)
    style.setBottomMargin(8)
    table.setFormat(style)
    for column in range(table.columns()):
        cell = table.cellAt(0, column)
        heading = cell.format()
        heading.setBackground(QColor(theme().window))
        cell.setFormat(heading)
        cursor = cell.firstCursorPosition()
        if cursor.block() != cell.lastCursorPosition().block():
            cursor.deleteChar()  # after a block of code, Qt starts a table with an empty line
            cursor.setBlockFormat(QTextBlockFormat())
            cursor.setPosition(cell.lastPosition(), QTextCursor.MoveMode.KeepAnchor)
            bold = QTextCharFormat()
            bold.setFontWeight(QFont.Weight.Bold)
            cursor.mergeCharFormat(bold)
