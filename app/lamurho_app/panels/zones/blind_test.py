"""Each zone's prediction beside each well's logs."""

from lamurho.data import Zone
from lamurho.workflows.well_values import KINDS
from lamurho.workflows.zones import ZoneAtWell, blind_test
from lamurho.workflows.zones.blind_test import QUOTED_LOGS
from lamurho_app.panels.base import Request
from lamurho_app.panels.table_panel import TablePanel
from lamurho_app.panels.wells import choose_well
from lamurho_app.panels.zones.base import NO_RESULT
from lamurho_app.widgets.plots import shown, titled
from lamurho_app.widgets.table import Cell

_HEADINGS = [
    Cell("Zone"),
    Cell("Well"),
    Cell("Test"),
    Cell("Verdict", tip="It agrees if the overlap is at least half of each of the two."),
    Cell("Seismic\n(ms)", tip="Time in the zone by the inversion, where the well has logs"),
    Cell("Logs\n(ms)", tip="Time in the zone by the logs, at the inversion's bandwidth"),
    Cell("Both\n(ms)", tip="Their overlap"),
]
_TONES = {"agrees": "good", "absent": "good", "partly": "warning", "cannot tell": "muted"}


class BlindTestPanel(TablePanel):
    title = "Blind test"
    reloads_on = ("items", "units", "result_name")

    def request(self) -> Request | str:
        items, result = self.session.items, self.session.result
        if not (result and (zones := items.all(Zone))):
            return NO_RESULT
        return lambda progress: (result, blind_test(items, result, zones, progress))

    def draw(self, picture: tuple[object, list[ZoneAtWell]]) -> None:
        (result, rows), session = picture, self.session
        kinds = [kind for kind in QUOTED_LOGS if any(kind in row.logs for row in rows)]
        names = (titled(KINDS[kind].label, session.unit(KINDS[kind])) for kind in kinds)
        tip = "The log's median where the seismic predicts the zone"
        logs = (Cell(name.replace(" (", "\n("), tip=tip) for name in names)
        self.table.put([*_HEADINGS, *logs], [self._cells(row, kinds) for row in rows])
        name = getattr(result, "name", "")
        self.describe(
            f"{name}: zones at the wells",
            session.caveat(result, *session.zone_attributes),
            session.verdict(session.zones),
        )
        remarks = ["Nothing here is a test."] * all(row.role != "blind" for row in rows)
        remarks.append("Only a blind well is a test, and only if the zone was drawn without it.")
        remarks += dict.fromkeys(warning for row in rows for warning in row.warnings)
        remarks += ["* More is predicted where there are no logs."] * any(
            r.untested_ms for r in rows
        )
        self.remarks.setText(" ".join(remarks))

    def _cells(self, row: ZoneAtWell, kinds: list[str]) -> list[Cell]:
        blind = row.role == "blind"
        tone = "text" if blind else "muted"
        verdict = "both absent" if row.verdict == "absent" else row.verdict
        cells = [
            *(Cell(text, tone) for text in (row.zone, row.well, "blind" if blind else "no")),
            Cell(
                verdict,
                _TONES.get(row.verdict, "error") if blind else tone,
                row.reason or f"Compared over {row.compared_ms:g} ms of measured logs.",
            ),
        ]
        if row.reason:
            return cells
        more = f"{row.untested_ms:g} ms more where there are no logs" if row.untested_ms else ""
        cells.append(Cell(f"{row.predicted_ms:g}{' *' * bool(more)}", tone, more))
        cells += [Cell(f"{value:g}", tone) for value in (row.logged_ms, row.both_ms)]
        for kind in kinds:
            factor = self.session.unit(KINDS[kind]).factor
            cells.append(
                Cell(shown(row.logs[kind] / factor, digits=2) if kind in row.logs else "–", tone)
            )
        return cells

    def chosen(self, row: int) -> None:
        choose_well(self.session, self.picture[1][row].well)
