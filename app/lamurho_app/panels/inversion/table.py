"""Every well's scores, with the tests set apart from the wells that informed the inversion."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from lamurho.interpretation.scores import Score, pooled
from lamurho.project import Inversion
from lamurho.workflows.caveats import brine_equivalent
from lamurho.workflows.checking import Unchecked, WellCheck, check_wells, checked_properties
from lamurho_app.panels.base import Request
from lamurho_app.panels.inversion import base
from lamurho_app.panels.table_panel import TablePanel
from lamurho_app.panels.wells import choose_well
from lamurho_app.widgets.fields import Button, Choice, Field
from lamurho_app.widgets.table import Cell

LEAVE_ONE_OUT = Button(
    "leave_one_out",
    "Leave one out",
    tip="Test each informing well against wavelets, a model and an inversion made without it",
)
_HEADINGS = [
    Cell("Well"),
    Cell("Test"),
    Cell(
        "Error, %\n(model alone)",
        tip="The RMS difference from the log, and that of the model alone",
    ),
    Cell(
        "Correlation\n(model alone)",
        tip="The correlation with the log, and that of the model alone",
    ),
    Cell("In band\n%", tip="The share of log samples in the 90 % band. About 90 is honest."),
]
_ONLY_TESTS = "Only blind and left-out wells are tests: the others helped to make the result."


@dataclass(frozen=True)
class ScoreSettings:
    attribute: str = "zp"


def _figures(score: Score | None, test: bool) -> list[Cell]:
    if score is None:
        return [Cell("No log", "muted", "Predicted and filled-in samples are not scored.")]
    tone = "text" if test else "muted"
    worse = test and score.error >= score.model_error
    return [
        Cell(
            f"{base.percent(score.error)} ({base.percent(score.model_error)})",
            "error" if worse else tone,
            "No better than the model alone. " * worse + f"From {score.samples} samples.",
        ),
        Cell(
            f"{base.correlation(score.correlation)} ({base.correlation(score.model_correlation)})",
            tone,
        ),
        Cell(base.percent(score.inside_band, 0), tone),
    ]


def _row(check: WellCheck | Unchecked, name: str) -> list[Cell]:
    if isinstance(check, Unchecked):
        return [Cell(check.well, "muted"), Cell("cannot", "warning", check.reason)]
    role = Cell("no", "muted", _ONLY_TESTS)
    if check.is_test:
        role = Cell(check.role, "warning" if check.warnings else "good", " ".join(check.warnings))
    well = Cell(check.well, "text" if check.is_test else "muted")
    return [well, role, *_figures(check.properties[name].score, check.is_test)]


class ScoresPanel(base.CheckPanel, TablePanel):
    title = "All wells"
    Settings = ScoreSettings
    #: The well of each row.
    _wells: list[str]

    def request(self) -> Request | str:
        items, left_out = self.session.items, self.left_out()
        if (inversion := self.in_view()) is None:
            return self.absent
        return lambda progress: (inversion, [*left_out, *check_wells(items, inversion, progress)])

    @property
    def _names(self) -> dict[str, str]:
        return {name: each.label for name, each in checked_properties(self.picture[0]).items()}

    @property
    def _name(self) -> str:
        chosen = self.settings.attribute
        return chosen if chosen in self._names else next(iter(self._names))

    def draw(self, picture: tuple[Inversion, Sequence[WellCheck | Unchecked]]) -> None:
        (inversion, checks), name = picture, self._name
        tests = [check for check in checks if isinstance(check, WellCheck) and check.is_test]
        ordered = [*tests, *(check for check in checks if check not in tests)]
        rows, self._wells = [_row(c, name) for c in ordered], [check.well for check in ordered]
        if len(tests) > 1:
            together = _figures(pooled(check.properties[name].score for check in tests), True)
            rows.insert(0, [Cell("All tests"), Cell(f"{len(tests)} wells", "good"), *together])
            self._wells.insert(0, "")
        self.table.put(_HEADINGS, rows)
        band = f"{self._names[name]} to {inversion.problem.prior.top_hz:.0f} Hz"
        self.describe(f"{inversion.name}: {band}", self.session.caveat(inversion, name))
        remarks = [_ONLY_TESTS if tests else f"Nothing here is a test. {_ONLY_TESTS}"]
        if brine_equivalent(inversion):
            remarks.append("The model is brine-equivalent, so its own error includes the pay.")
        remarks += dict.fromkeys(warning for check in tests for warning in check.warnings)
        failed = (check for check in checks if isinstance(check, Unchecked))
        remarks += [check.reason for check in failed][:1]  # the others are in their tooltips
        self.remarks.setText(" ".join(remarks))

    def chosen(self, row: int) -> None:
        choose_well(self.session, self._wells[row])

    def tools(self) -> list[Field]:
        if not self.picture:
            return []
        return [Choice("attribute", "Property", self._name, self._names), LEAVE_ONE_OUT]

    def fields(self) -> list[Field]:
        return self.tools()

    def edited(self, name: str, value: Any) -> None:
        if name == LEAVE_ONE_OUT.name:
            self.session.asked.emit(name)
        else:
            super().edited(name, value)
