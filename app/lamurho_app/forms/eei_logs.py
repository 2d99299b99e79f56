"""The sheet of the EEI page of Rock physics."""

from dataclasses import replace
from typing import Any

from lamurho.data import Well
from lamurho.workflows.curves import ImpedanceCurve, MakeCurves
from lamurho.workflows.eei.scanning import TARGETS, ChiScan
from lamurho.workflows.prediction.properties import impedance_volume
from lamurho.workflows.well_values import meanings
from lamurho_app.forms.impedances import interval_fields
from lamurho_app.forms.sheet import Sheet
from lamurho_app.logbook import explain
from lamurho_app.models.chi_scans import scan_choice, scan_of
from lamurho_app.panels.eei.chi_plot import chi_slider
from lamurho_app.panels.wells import choose_well, well_field
from lamurho_app.widgets.fields import Button, Check, Choice, Field, heading, note

_DETAIL = "Raw logs also correlate through their trends with depth, which seismic does not hold."


class EeiLogsSheet(Sheet):
    title = "EEI logs"

    @property
    def _wells(self) -> list[Well]:
        return [well for well in self.session.items.all(Well) if well.curves]

    def fields(self) -> list[Field]:
        session, choice = self.session, scan_choice(self.session)
        if not (self._wells and session.well):
            return [note("Finds the angle at which EEI follows a log. Import wells first.")]
        known = meanings(self._wells)
        targets = {name: known[name].label for name in (*TARGETS, *known) if name in known}
        return [
            well_field(session, self._wells),
            Choice("target", "Target", choice.target, targets),
            chi_slider(session),
            Button("best", "Go to the best chi", tip="That of all the wells that are not blind"),
            heading("Correlate"),
            *interval_fields(session.items, choice),
            Check("detail", "Only the detail, 10 to 60 Hz", choice.detail, tip=_DETAIL),
            note(
                "Spikes, impossible samples and predicted shear are left out. Blind wells are "
                "drawn dashed, and do not count."
            ),
            note("For EI and EC, see Curves in Wells and Property in Interpret."),
        ]

    def actions(self) -> list[Field]:
        able = bool(self._wells) and not self.session.project.read_only
        volume = able and self.session.result is not None
        return [
            Button("logs", "Store EEI as curves", primary=True, enabled=able, tip="In every well"),
            Button("volume", "Add EEI to the inversion", enabled=volume,
                   tip="A volume from Zp, Zs and density, with the constants of the logs"),
        ]  # fmt: skip

    def edited(self, name: str, value: Any) -> None:
        session, items, choice = self.session, self.session.items, scan_choice(self.session)
        recipe = ImpedanceCurve("eei", session.chi, choice.from_top, choice.to_top)
        if name == "chi":
            session.set("chi", float(value[0]))
        elif name == "best":
            self.loader.request(lambda _: scan_of(items, choice), self._found, self._failed)
        elif name == "well":
            choose_well(session, value)
        elif name == "logs":
            self.commands.run("Making EEI logs", MakeCurves(recipe), done=self._stored)
        elif name == "volume":
            parameters = impedance_volume(recipe, session.result.name)
            self.commands.run("Making EEI", parameters, done=self._added)
        else:
            session.keep(replace(choice, **{name: value}))

    def _found(self, scan: ChiScan) -> None:
        self.session.set("chi", scan.best)

    def _failed(self, error: Exception) -> None:
        self.session.say(explain(error), "error")

    def _stored(self, made: Any) -> None:
        stored = [f"{o.curves[0].mnemonic} in {well}." for well, o in made.outcomes.items()]
        text = " ".join(["Stored"] * bool(stored) + stored + list(made.skipped.values()))
        self.session.say(text, "warning" if made.skipped else "")

    def _added(self, item: Any) -> None:
        self.session.say(f"{item.name} is now a layer of {item.inversion}, on sections and maps.")
