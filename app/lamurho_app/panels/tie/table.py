"""Every well against every stack."""

from PySide6.QtWidgets import QWidget

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.project import Key, Snapshot
from lamurho.tie.quality import FLAGGED_VELOCITY_CHANGE
from lamurho.tie.tie import Tie
from lamurho.workflows.stages import obstacle
from lamurho.workflows.tying import tie_quality
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.wells import choose_well
from lamurho_app.widgets.table import Cell, Table

_TONES = {"good": "good", "weak": "warning", "no tie": "error"}
Rows = list[list[Cell | str]]


def _row(items: Snapshot, well: Well, blanks: int) -> list[Cell | str]:
    name, tie = well.name + " (blind)" * well.blind, items.find(Tie, well.name)
    try:
        if tie is None:
            raise InputError(obstacle(well) or "Not tied")
        quality = tie_quality(items, well)
    except InputError as error:
        return [name, *[""] * blanks, Cell(str(error), "muted", str(error))]
    stale = items.stale(Key.of(tie))
    remarks = " ".join([*([f"Out of date: {stale}."] if stale else []), *quality.warnings])
    change = quality.velocity_change
    return [
        name,
        f"{tie.shift_ms:+.1f}",
        *(
            f"{fit:.2f} ({pep:.2f})"
            for fit, pep in zip(quality.correlation, quality.pep, strict=True)
        ),
        Cell(
            f"{quality.cross_validated:.2f} {quality.verdict}",
            _TONES[quality.verdict],
            f"Noise could reach {quality.chance:.2f} here.",
        ),
        Cell(f"{100 * change:.0f}", "error" if change > FLAGGED_VELOCITY_CHANGE else "text"),
        Cell(remarks, "warning", remarks),
    ]


class TieTablePanel(Panel):
    title = "All ties"

    def build(self) -> QWidget:
        self.table = Table(self._chosen)
        return self.table

    def request(self) -> Request | str:
        items = self.session.items
        if not items.names(Tie):
            return "Tie the wells to compare every well with every stack."
        stacks, wells = items.angle_stacks(), [well for well in items.all(Well) if well.curves]

        def load(progress: Progress) -> tuple[list[str], list[str], Rows]:
            rows = [_row(items, well, len(stacks) + 3) for well in progress.over(wells, "")]
            return [stack.name for stack in stacks], [well.name for well in wells], rows

        return load

    def draw(self, picture: tuple[list[str], list[str], Rows]) -> None:
        fits = (
            Cell(f"{name}\nr (PEP)", tip="Correlation, and the share of energy predicted")
            for name in picture[0]
        )
        scored = Cell(
            "Cross-\nvalidated", tip="The correlation on seismic that the tie was not fitted to"
        )
        change = Cell(
            "Vp change\n(%)",
            tip="The most that the tie changes the sonic's velocity over any 100 m",
        )
        self.table.put(["Well", "Shift\n(ms)", *fits, scored, change, "Remarks"], picture[2])

    def _chosen(self, row: int) -> None:
        if self.picture:
            choose_well(self.session, self.picture[1][row])
