"""The simultaneous and the EEI route to one target: side by side, and scored at the wells."""

from typing import Any

from lamurho.errors import InputError
from lamurho.interpretation.scores import Score, pooled
from lamurho.project import EeiInversion, Inversion
from lamurho.workflows.eei.comparing import RouteScores, common_band, require_shared, route_scores
from lamurho_app.models.session import Session
from lamurho_app.panels.base import NoSettings, Request
from lamurho_app.panels.eei.inverted import NO_EEI, eei_in_view
from lamurho_app.panels.inversion import base
from lamurho_app.panels.inversion.compare import ComparePanel
from lamurho_app.panels.inversion.table import ScoresPanel
from lamurho_app.widgets.fields import Field
from lamurho_app.widgets.table import Cell

_HEADINGS = [
    Cell("Well"),
    Cell("Error, %\nA | B", tip="The RMS difference from the log, over the log's own RMS"),
    Cell("Correlation\nA | B"),
    Cell("In band, %\nA | B", tip="The share of log samples in the 90 % band"),
]


def both_routes(session: Session) -> tuple[Inversion, EeiInversion] | str:
    if (eei := eei_in_view(session)) is None:
        return NO_EEI
    if session.result is None:
        return "Run the simultaneous inversion as well, to set the two routes side by side."
    try:
        require_shared(eei, session.result)
    except InputError as error:
        return str(error)
    return session.result, eei


class RoutesPanel(ComparePanel):
    title = "Two routes"

    def _runs(self) -> dict[str, Inversion]:
        runs = both_routes(self.session)
        return {} if isinstance(runs, str) else dict(zip("AB", runs, strict=True))

    def _shared_layers(self) -> tuple[str, dict[str, str]]:
        target, labels = self._runs()["B"].target, super()._shared_layers()[1]  # type: ignore[attr-defined]
        labels = {name: labels[name] for name in (target, f"sd_{target}") if name in labels}
        return self.settings.layer if self.settings.layer in labels else target, labels

    def request(self) -> Request | str:
        runs = both_routes(self.session)
        return runs if isinstance(runs, str) else super().request()

    def source_fields(self) -> list[Field]:
        return [field for field in super().source_fields() if field.name == "layer"]


def _row(name: str, test: bool, pair: list[Score | None]) -> list[Cell]:
    tone, scores = "text" if test else "muted", [score for score in pair if score]
    if len(scores) < 2:
        return [Cell(name, tone), Cell("No log", "muted")]
    figures = (
        [base.percent(score.error) for score in scores],
        [base.correlation(score.correlation) for score in scores],
        [base.percent(score.inside_band, 0) for score in scores],
    )
    return [Cell(name, tone), *(Cell(" | ".join(both), tone) for both in figures)]


class RouteScoresPanel(ScoresPanel):
    title = "Routes' scores"
    Settings = NoSettings  # type: ignore[assignment]

    def request(self) -> Request | str:
        items, runs = self.session.items, both_routes(self.session)
        if isinstance(runs, str):
            return runs
        return lambda _: (*runs, route_scores(items, runs[1], runs[0]))

    def draw(self, picture: Any) -> None:
        other, eei = picture[:2]
        scores: list[RouteScores] = picture[2]
        rows = [
            _row(s.well + " (blind)" * s.is_test, s.is_test, [s.simultaneous, s.eei])
            for s in scores
        ]
        self._wells, tests = [s.well for s in scores], [s for s in scores if s.is_test]
        if len(tests) > 1:
            together = [pooled(s.simultaneous for s in tests), pooled(s.eei for s in tests)]
            rows.insert(0, _row("All blind", True, together))
            self._wells.insert(0, "")
        self.table.put(_HEADINGS, rows)
        top = common_band(eei, other)[1]
        self.heading.setText(f"{eei.label} to {top:.0f} Hz. A: {other.name}. B: {eei.name}")
        said = [self.session.caveat(run) for run in (other, eei)]
        said = [f"{side}: {text}." for side, text in zip("AB", said, strict=True) if text]
        said.append("Only blind wells are tests." if tests else "No well is blind to both.")
        self.remarks.setText(" ".join(said))

    def tools(self) -> list[Field]:
        return []
