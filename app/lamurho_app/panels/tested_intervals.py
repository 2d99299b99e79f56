"""Each tested interval beside the predicted gas."""

from dataclasses import dataclass

import numpy as np

from lamurho.data import Well
from lamurho.project import Inversion
from lamurho.workflows.tested_intervals import (
    GasPrediction,
    JudgedTest,
    gas_predictions,
    judge_tests,
    thinnest_ms,
)
from lamurho_app.panels.base import Request
from lamurho_app.panels.table_panel import TablePanel
from lamurho_app.panels.wells import choose_well
from lamurho_app.widgets.fields import Choice, Field, Number
from lamurho_app.widgets.plots import titled
from lamurho_app.widgets.table import Cell

_RULE = (
    "Gas must be predicted over half of a gas test (a fifth, if it also made water), and over "
    "less than a fifth of a wet or dry one. CO2 and condensate count as gas."
)
_TONES = {"agrees": "good", "partly": "warning", "cannot tell": "muted"}


@dataclass(frozen=True)
class GasSettings:
    """``gas`` is a key of `gas_predictions`; ``cutoff`` is for a probability."""

    gas: str = ""
    cutoff: float = 0.5


class WellTestsPanel(TablePanel):
    title = "Tested intervals"
    Settings = GasSettings
    reloads_on = ("items", "units", "result_name")

    def _choices(self) -> tuple[dict[str, GasPrediction], str]:
        result = self.session.result
        known = gas_predictions(self.session.items, result) if result else {}
        named = next((name for name, gas in known.items() if "gas" in gas.label.lower()), "")
        return known, self.settings.gas if self.settings.gas in known else named

    def request(self) -> Request | str:
        items, result, (known, chosen) = self.session.items, self.session.result, self._choices()
        if not any(well.tests for well in items.all(Well)):
            return "Import a table of tests (top, base, fluid, rate), or add one in a well's sheet."
        if known and not chosen:
            return "No zone or class is called gas. Choose in the tool bar which stands for it."
        if not chosen:
            return "Run an inversion, then draw a gas zone or classify facies, to judge the tests."
        gas = known[chosen]
        self.session.steps[GasSettings] = self.settings  # for the report to judge by
        if gas.layer.class_index is not None:
            cutoff = self.settings.cutoff
            gas = GasPrediction(f"{gas.label} of {cutoff:g} or more", gas.layer, cutoff=cutoff)
        return lambda _: (result, gas, judge_tests(items, result, gas))

    def draw(self, picture: tuple[Inversion, GasPrediction, list[JudgedTest]]) -> None:
        (result, gas, rows), session = picture, self.session
        headings: list[Cell | str] = [
            *("Well", "Blind", "Fluid"),
            Cell("Predicted", tip="How much of the interval is predicted as gas"),
            Cell("Verdict", tip=_RULE),
            *(titled("MD", session.unit("length")), "Rate", "Test"),
        ]
        self.table.put(headings, [self._cells(row) for row in rows])
        self.describe(
            f"{result.name}: gas is {gas.label}",
            session.caveat(result, gas.layer.name),
            session.verdict([], gas.layer, result),
        )
        blind = [r.verdict for r in rows if r.role == "blind" and not r.reason]
        score = f"At blind wells {blind.count('agrees')} of {len(blind)} agree."
        self.remarks.setText(
            f"{score if blind else 'No blind well is judged.'} The others helped to make the "
            f"prediction. Tests under {thinnest_ms(result):.1f} ms thick are not judged."
        )

    def _cells(self, row: JudgedTest) -> list[Cell | str]:
        test, length = row.test, self.session.unit("length")
        top, base = (round(length.from_library(md), 1) for md in (test.top_md, test.base_md))
        seen = np.isfinite(row.share)
        return [
            *(row.well, "yes" if row.role == "blind" else "no", test.fluid),
            Cell(f"{row.share:.0%}", tip=f"Of {row.thickness_ms:.1f} ms") if seen else "–",
            Cell(
                ": ".join(filter(None, [row.verdict, row.reason])), _TONES.get(row.verdict, "error")
            ),
            *(f"{top:g}–{base:g}", test.rate_text, test.name),
        ]

    def chosen(self, row: int) -> None:
        choose_well(self.session, self.picture[2][row].well)

    def tools(self) -> list[Field]:
        known, chosen = self._choices()
        labels, tip = {name: gas.label for name, gas in known.items()}, "What stands for gas"
        fields: list[Field] = [Choice("gas", "Gas", chosen, labels, tip=tip)] if known else []
        if chosen and known[chosen].layer.class_index is not None:
            fields.append(Number("cutoff", "At least", self.settings.cutoff, 0.05, 0.95, 0.05, 2))
        return fields

    def fields(self) -> list[Field]:
        return self.tools()
