"""What was understood of the selected file: plots, headers and rows."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontDatabase
from PySide6.QtWidgets import (
    QBoxLayout,
    QPlainTextEdit,
    QTableWidget,
    QTableWidgetItem,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from lamurho.io import SegyFile, TablePreview
from lamurho.workflows.candidates import Candidate
from lamurho.workflows.well_files import same_well
from lamurho_app.dialogs.importing.batch import Batch
from lamurho_app.dialogs.importing.seismic_plots import (
    Sample,
    plot_outline,
    plot_section,
    sample_of,
)
from lamurho_app.dialogs.importing.sketch import Sketch
from lamurho_app.dialogs.importing.table_form import label_of, unit_key
from lamurho_app.dialogs.importing.table_plots import plot_table
from lamurho_app.logbook import explain
from lamurho_app.widgets.theme import theme
from lamurho_app.workers import Latest

_MOST_COLUMNS = 200


class Preview(QTabWidget):
    def __init__(self, batch: Batch) -> None:
        super().__init__()
        self.setObjectName("preview")
        self.setDocumentMode(True)
        self._batch, self.loader = batch, Latest(batch.session.workers)
        self._shown: Any = None
        self.one, self.other = Sketch("first_plot"), Sketch("second_plot")
        self.rows, self.headers = _table("rows_table"), _table("trace_headers")
        self.text = QPlainTextEdit(readOnly=True)
        self.text.setObjectName("text_header")
        font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        font.setPointSizeF(8)
        self.text.setFont(font)
        self.text.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self._plots, page = QBoxLayout(QBoxLayout.Direction.LeftToRight), QWidget()
        self._plots.setSpacing(4)
        self._plots.addWidget(self.one, 3)
        self._plots.addWidget(self.other, 2)
        self._page = QVBoxLayout(page)
        self._page.setContentsMargins(0, 0, 0, 0)
        self._page.addLayout(self._plots)
        self._page.addWidget(self.rows, 2)
        self.addTab(page, "Section and map")
        self.addTab(self.text, "Text header")
        self.addTab(self.headers, "Trace headers")

    def show_file(self, candidate: Candidate) -> None:
        look, plan = candidate.look, self._batch.plan
        placing = plan.placings.get(candidate)
        names = placing.wells if placing else ()
        well = plan.wells[names[0]] if names else None
        domain = (placing or candidate).file.domain
        # Drawing again would undo the user's zoom, and read the section again.
        known = well and (well.name, well.kb_m, well.deviation, well.chosen("vp"))
        if self._shown == (shown := (look, domain, known, self._batch.session.units)):
            return
        self._shown = shown
        self.loader.abandon()
        self.one.hide()
        self.other.hide()
        self.rows.setVisible(look.table is not None)
        self.tabBar().setVisible(look.seismic is not None)
        direction = QBoxLayout.Direction
        self._plots.setDirection(direction.TopToBottom if look.seismic else direction.LeftToRight)
        self._plots.setStretch(1, 2 if look.seismic else 3)
        self._page.setStretch(0, 3)
        if look.seismic:
            self._show_seismic(look.seismic, domain, readable=look.reading is not None)
            return
        self.setCurrentIndex(0)
        if look.table:
            self._show_rows(candidate, look.table)
        if reading := look.reading:
            parts = {part.name: part for part in reading.wells}
            own = well and same_well(well.name, list(parts))
            part = parts[own] if own else next(iter(reading.wells), None)
            plot_table(self.one, self.other, self._batch.session, reading, part, well)
        if self.one.isHidden():
            self._page.setStretch(0, 0)

    def _show_rows(self, candidate: Candidate, table: TablePreview) -> None:
        meanings = {column: meaning for meaning, column in table.columns.items()}
        titles = []
        for name in table.names:
            meaning = meanings.get(name, "")
            unit = table.units.get(unit_key(candidate.role, meaning, name), "")
            titles.append(
                f"{name}\n{', '.join(filter(None, [label_of(meaning, candidate.role), unit]))}"
            )
        _fill(self.rows, titles, table.rows, [name in meanings for name in table.names])

    def _show_seismic(self, seismic: SegyFile, domain: str, readable: bool) -> None:
        def arrived(found: tuple[dict[str, Any], Sample | None]) -> None:
            headers, sample = found
            options = seismic.options
            used = options.inline_byte, options.xline_byte, options.x_byte, options.y_byte
            marks = tuple(f"({byte})" for byte in (*used, options.offset_byte))
            titles = [title.replace(" (", "\n(") for title in headers]
            rows = list(zip(*(map(str, values) for values in headers.values()), strict=True))
            _fill(self.headers, titles, rows, [not readable or t.endswith(marks) for t in titles])
            if sample:
                plot_section(self.one, sample, seismic.time)
            if sample and (seismic.survey.located or seismic.survey.shape != (1, 1)):
                plot_outline(self.other, sample, seismic, self._batch.plan.wells.values())

        def failed(error: Exception) -> None:
            self.one.begin("", "", "")
            self.one.caption.say("", warning=explain(error))

        self.text.setPlainText(seismic.text_header)
        _fill(self.headers, [], [], [])
        if not readable and self.currentIndex() == 0:
            self.setCurrentWidget(self.headers)
        self.loader.request(
            lambda _: (seismic.header_table(), sample_of(seismic, domain) if readable else None),
            arrived,
            failed,
        )


def _table(name: str) -> QTableWidget:
    table = QTableWidget()
    table.setObjectName(name)
    table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
    table.setTabKeyNavigation(False)
    table.verticalHeader().hide()
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 4)
    return table


def _fill(
    table: QTableWidget, titles: Sequence[str], rows: Sequence[Sequence[str]], used: Sequence[bool]
) -> None:
    """Columns that are not ``used`` are greyed."""
    table.clear()
    table.setColumnCount(min(len(titles), _MOST_COLUMNS))
    table.setRowCount(len(rows))
    table.setHorizontalHeaderLabels(list(titles[:_MOST_COLUMNS]))
    for row, cells in enumerate(rows):
        for column, text in enumerate(cells[:_MOST_COLUMNS]):
            cell = QTableWidgetItem(text[:80])
            cell.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            cell.setForeground(QColor(theme().text if used[column] else theme().muted))
            table.setItem(row, column, cell)
    table.resizeColumnsToContents()
