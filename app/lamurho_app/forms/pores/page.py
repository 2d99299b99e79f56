"""What every tab of the Pore types sheet has: the well, and what to beware of."""

from dataclasses import replace
from typing import Any

from lamurho.data import Well
from lamurho.workflows.pores import Carbonate, PoreAnalysis
from lamurho_app.controllers.commands import Commands
from lamurho_app.forms.sheet import Sheet
from lamurho_app.logbook import explain
from lamurho_app.panels.pores.base import NO_WELL, analysed, carbonate_in, change_pore_view
from lamurho_app.panels.wells import choose_well
from lamurho_app.widgets.fields import Choice, Field, note


class PorePage(Sheet):
    def __init__(self, commands: Commands) -> None:
        super().__init__(commands)
        self._problem = ""
        self.found: PoreAnalysis | None = None
        self.follow("items")

    def rows(self, well: Well, carbonate: Carbonate) -> list[Field]:
        raise NotImplementedError

    def changed(self, well: Well, carbonate: Carbonate, name: str, value: Any) -> None:
        self.commands.put(
            replace(carbonate, **{name: value}), f"Change the carbonate of {well.name}"
        )

    def fields(self) -> list[Field]:
        items, found = self.session.items, self.found
        if (carbonate := carbonate_in(self.session)) is None:
            return [note(NO_WELL)]
        well = items.get(Well, carbonate.name)
        choice = Choice("well", "Well", well.name, {name: name for name in items.names(Well)})
        if well.md.size < 2:
            return [choice, note(NO_WELL)]
        warnings, assumptions = (found.warnings, found.assumptions) if found else ((), ())
        return [
            choice,
            *self.rows(well, carbonate),
            note(self._problem or "\n".join(warnings), "warning"),
            note(" ".join(assumptions)),
        ]

    def edited(self, name: str, value: Any) -> None:
        items = self.session.items
        if name == "well":
            choose_well(self.session, value)
            change_pore_view(self.session, well=value)
        elif carbonate := carbonate_in(self.session):
            with self.commands.reporting():
                self.changed(items.get(Well, carbonate.name), carbonate, name, value)

    def follow(self, topic: str) -> None:
        if topic in ("items", "well_name", "steps") and (carbonate := carbonate_in(self.session)):
            items = self.session.items
            self.loader.request(lambda _: analysed(items, carbonate), self._arrived, self._failed)

    def _arrived(self, found: PoreAnalysis | None, problem: str = "") -> None:
        self.found, self._problem = found, problem
        self.show_again()

    def _failed(self, error: Exception) -> None:
        self._arrived(None, explain(error))
