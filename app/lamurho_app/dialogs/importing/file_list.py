"""The list of files, each with its kind, its name or well, and its status."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from lamurho.io import Role
from lamurho.io.notes import counted
from lamurho.workflows.candidates import Candidate
from lamurho.workflows.sorting import lacking
from lamurho_app.dialogs.importing.batch import Batch
from lamurho_app.widgets.theme import theme, tip

KINDS: dict[Role, str] = {
    "seismic": "Seismic",
    "logs": "Logs",
    "checkshots": "Check-shots",
    "deviation": "Deviation",
    "tops": "Tops",
    "tests": "Tests",
    "headers": "Well heads",
    "horizon": "Horizon",
    "wavelet": "Wavelet",
}
_WELL_ROLES = ("logs", "checkshots", "deviation", "tops", "tests", "headers")


class FileList(QTreeWidget):
    def __init__(self, batch: Batch) -> None:
        super().__init__()
        self.setObjectName("files")
        self.setHeaderLabels(["File", "Kind", "Name or well", "Status"])
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column, text in enumerate(["Check-shots", "Name or well 1", "No position, KB"], 1):
            self.setColumnWidth(column, self.fontMetrics().horizontalAdvance(text) + 12)
        self._batch = batch
        self.order: list[Candidate] = []
        self._rows: list[QTreeWidgetItem] = []
        self.itemChanged.connect(self._ticked)

    @property
    def current(self) -> Candidate | None:
        row = self.currentIndex().row()
        return self.order[row] if row >= 0 else None

    def select(self, candidate: Candidate) -> None:
        self.setCurrentItem(self._rows[self.order.index(candidate)])

    def sort_files(self) -> None:
        """Seismic, each well with its files, horizons and wavelets, and then the rest."""
        current = self.current
        self.order = sorted(self._batch.candidates, key=self._rank)
        with QSignalBlocker(self):
            self._rows += [QTreeWidgetItem(self) for _ in self.order[len(self._rows) :]]
            if self.order:
                self.select(current or self.order[0])

    def refresh(self) -> None:
        with QSignalBlocker(self):
            for item, candidate in zip(self._rows, self.order, strict=True):
                self._fill(item, candidate)

    def _rank(self, candidate: Candidate) -> tuple[int, bool, str, int]:
        role, placing = candidate.role, self._batch.plan.placings.get(candidate)
        if role is None:
            return 3, not candidate.ticked, "", 0
        group = 0 if role == "seismic" else 1 if role in _WELL_ROLES else 2
        well = (placing.file.name or "") if placing and group == 1 else ""
        return group, not well, well.casefold(), list(KINDS).index(role)

    def _fill(self, item: QTreeWidgetItem, candidate: Candidate) -> None:
        placing, role = self._batch.plan.placings.get(candidate), candidate.role
        kind, name = KINDS[role] if role else "", ""
        if placing:
            wells, seismic = placing.wells, placing.reading.seismic
            name = counted(len(wells), "well") if len(wells) > 1 else "".join(wells)
            name = name or placing.file.name or ""
            kind = ("Gathers" if seismic.offsets else "Stack") if seismic else kind
        status, tone = self._status(candidate)
        going = bool(placing or candidate.waiting or self._batch.needs(candidate))
        item.setCheckState(0, Qt.CheckState.Checked if going else Qt.CheckState.Unchecked)
        for column, text in enumerate([candidate.path.name, kind, name, status]):
            item.setText(column, text)
            item.setToolTip(column, tip(text if column else str(candidate.path)))
            colour = tone if column == 3 else "text" if going else "muted"
            item.setForeground(column, QColor(getattr(theme(), colour)))

    def _status(self, candidate: Candidate) -> tuple[str, str]:
        batch = self._batch
        if candidate.waiting:
            fraction = batch.fractions.get(candidate)
            return f"Reading {fraction * 100:.0f} %" if fraction else "Reading…", "muted"
        if needs := batch.needs(candidate):
            return next(iter(needs)), "accent"
        placing = batch.plan.placings.get(candidate)
        if placing is None:
            failed = candidate.ticked and candidate.look.error
            return ("Cannot read", "error") if failed else ("Left out", "muted")
        if len(placing.wells) == 1 and placing.reading.role in ("logs", "headers"):
            missing = lacking(batch.plan.wells[placing.wells[0]])
            if missing:
                return f"No {', '.join(missing)}", "warning"
        if notes := len(placing.warnings) + len(placing.reading.warnings):
            return f"Ready, {counted(notes, 'note')}", "warning"
        angles = placing.file.angles
        return f"Ready, {angles[0]:g}–{angles[1]:g}°" if angles else "Ready", "good"

    def _ticked(self, item: QTreeWidgetItem) -> None:
        candidate = self.order[self.indexOfTopLevelItem(item)]
        self._batch.tick(candidate, item.checkState(0) == Qt.CheckState.Checked)
