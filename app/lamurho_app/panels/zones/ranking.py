"""The attributes and pairs that best separate two classes. A click crossplots one."""

from dataclasses import dataclass, field, replace
from typing import Any

from lamurho.data import Well, Zone
from lamurho.rockphysics.elastic import ATTRIBUTES
from lamurho.workflows.zones import Limits, Ranking, rank_attributes
from lamurho.workflows.zones.limits import Condition
from lamurho.workflows.zones.ranking import Class, Ranked
from lamurho_app.panels.base import Request
from lamurho_app.panels.inversion.base import percent
from lamurho_app.panels.table_panel import TablePanel
from lamurho_app.panels.zones.base import LIMITS, top_fields
from lamurho_app.widgets.fields import Check, Choice, Field, Text
from lamurho_app.widgets.table import Cell

_HEADINGS = [
    Cell("Attributes"),
    Cell("Score, %", tip="The mean of the next two. 50 is a coin's; a point or two means little."),
    Cell("A, %", tip="The share of class A that is called A"),
    Cell("B, %", tip="The share of class B that is called B"),
    Cell("Gap", tip="The distance between the classes' means, in standard deviations"),
]
_CLASS = "A zone's name, or a condition on the logs as logged, such as Sw < 0.5"


@dataclass(frozen=True)
class RankingSettings:
    first: Condition = field(default_factory=Condition)
    second: Condition = field(default_factory=Condition)
    size: int = 2
    density: bool = False
    limits: Limits = field(default_factory=Limits)


class RankingPanel(TablePanel):
    title = "Ranking"
    Settings = RankingSettings
    reloads_on = ("items", "units", "result_name")

    @property
    def _first(self) -> Condition:
        has_sw = any(well.chosen("sw") for well in self.session.items.informing_wells())
        usual = Condition("Sw < 0.5" if has_sw else "GR < 70")
        return self.settings.first if self.settings.first.text else usual

    def _class(self, condition: Condition) -> Class:
        return self.session.items.find(Zone, condition.text) or condition

    def request(self) -> Request | str:
        session, settings = self.session, self.settings
        if not any(well.curves for well in session.items.all(Well)):
            return "Import logs to rank the attributes that separate two classes in them."
        first = self._class(self._first)
        second = self._class(settings.second) if settings.second.text else None
        band = session.result.problem.prior.band_hz if session.result else None
        arguments = session.items, first, second, band, settings.limits
        return lambda progress: rank_attributes(*arguments, progress)

    @property
    def rows(self) -> list[Ranked]:
        rows = (row for row in self.picture.rows if len(row.names) == self.settings.size)
        return [row for row in rows if self.settings.density or not row.needs_density]

    def draw(self, picture: Ranking) -> None:
        cells: list[list[Cell | str]] = [
            [
                " and ".join(ATTRIBUTES[name].label for name in row.names),
                Cell(percent(row.score, 0), "text" if picture.held_out else "warning"),
                *(Cell(percent(share, 0), "muted") for share in (row.first, row.second)),
                f"{row.gap:.1f}",
            ]
            for row in self.rows
        ]
        self.table.put(_HEADINGS, cells)
        self.describe(f"A: {self._first.text}", f"B: {self.settings.second.text or 'the rest'}")
        self.remarks.setText(picture.method)

    def chosen(self, row: int) -> None:
        names = self.rows[row].names
        partner = next(name for name in ("zp", "zs") if name != names[0])
        self.session.set("axes", (names[0], names[-1] if len(names) > 1 else partner))
        self.session.asked.emit("show_axes")

    def tools(self) -> list[Field]:
        settings = self.settings
        return [
            Text("first", "Class A", self._first.text, tip=f"Class A. {_CLASS}"),
            Text("second", "Class B", settings.second.text, "the rest", tip=f"Class B. {_CLASS}"),
            Choice("size", "Rank", settings.size, {2: "Pairs", 1: "Singles"}),
        ]

    def fields(self) -> list[Field]:
        tip = "Few inversions resolve density, however well it separates the logs."
        return [
            *self.tools(),
            Check("density", "Attributes that need density", self.settings.density, tip=tip),
            *top_fields(self.session.items, self.settings.limits),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name in LIMITS:
            name, value = "limits", replace(self.settings.limits, **{name: value})
        elif name in ("first", "second"):
            value = Condition(value, self.session.units)
        super().edited(name, value)
