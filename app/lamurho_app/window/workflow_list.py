"""The stages of a study, and where each stands."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from lamurho.workflows.stages import Stage, listed_stages
from lamurho_app.models.session import Session
from lamurho_app.widgets.theme import icon, theme, tip

_LOOKS = {
    "done": ("check-circle", "good"),
    "stale": ("alert", "warning"),
    "ready": ("arrow-right-circle", "accent"),
    "blocked": ("circle-outline", "muted"),
}


class WorkflowList(QListWidget):
    chosen = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setIconSize(QSize(18, 18))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.rows: dict[str, QListWidgetItem] = {}
        self.itemClicked.connect(self._clicked)
        self.itemActivated.connect(self._clicked)
        session.changed.connect(self._heard)
        self._heard("items")

    def _list(self, stages: list[Stage]) -> None:
        self.clear()
        self.rows = {stage.name: QListWidgetItem(self) for stage in stages}

    def _clicked(self, row: QListWidgetItem) -> None:
        self.chosen.emit(list(self.rows)[self.row(row)])

    def _heard(self, topic: str) -> None:
        stages = listed_stages(self._session.items) if topic == "items" else []
        if stages and [stage.name for stage in stages] != list(self.rows):
            self._list(stages)
        for stage in stages:
            row, (shape, tone) = self.rows[stage.name], _LOOKS[stage.state]
            # A second line only where there is something to say: the tree needs the height.
            lines = [f"{stage.name} – {stage.state}", *filter(None, [stage.note])]
            row.setText("\n".join(lines))
            row.setSizeHint(QSize(10, len(lines) * self.fontMetrics().height() + 5))
            row.setIcon(icon(shape, getattr(theme(), tone)))
            remedy = ["Workflow > Update stale results mends it."] * (stage.state == "stale")
            row.setToolTip(tip("\n".join([*lines, *remedy])))
        if stages:
            self.setFixedHeight(sum(row.sizeHint().height() for row in self.rows.values()) + 4)
        if topic == "selection":
            names, selection = list(self.rows), self._session.selection
            self.setCurrentRow(names.index(selection) if selection in names else -1)
