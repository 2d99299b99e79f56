"""The steps of the CO2 screening, and the sheet of one that has been made."""

from dataclasses import replace
from typing import Any

from lamurho.data import Well
from lamurho.interpretation.screening import Screening
from lamurho.project import Key
from lamurho.rockphysics.fluids import Gas
from lamurho.workflows.layers import layers_of
from lamurho.workflows.rocks.judging import USUAL_ERRORS, Judgement, ScreenCo2, hydrocarbon_of
from lamurho.workflows.steps import parameters_of
from lamurho_app.controllers.commands import Commands
from lamurho_app.forms.items import ItemSheet
from lamurho_app.forms.rocks.reservoir_page import edited_interval
from lamurho_app.forms.sheet import Sheet
from lamurho_app.logbook import explain
from lamurho_app.models.screening import NO_WELL, judgement_request, screening_parameters
from lamurho_app.panels.scales import PERCENT
from lamurho_app.panels.wells import choose_well, well_field
from lamurho_app.widgets.fields import (
    Button,
    Check,
    Choice,
    Field,
    Number,
    OptionalNumber,
    heading,
    note,
)
from lamurho_app.widgets.figures import Figures

_RATES = {
    "gas_co2": "Gas against CO2",
    "gas_brine": "Gas against brine",
    "co2_brine": "CO2 against brine",
    "other": "Other rock as gas",
}
_HOW = (
    "The share of samples called wrongly in pseudo-wells that taught nothing. Zones use Lambda-Rho "
    "and Mu-Rho; classes use Zp, Zs and any density. Errors are shared across a compartment, so in "
    "any one the rate may be far higher or lower."
)


def verdict_fields(screening: Screening, zones: bool = True) -> list[Field]:
    """In words for the zones, or else for the classes, and in figures for both."""
    rates, both = (
        screening.zones if zones else screening.classes,
        (screening.zones, screening.classes),
    )
    words = rates.verdict + ", with assumed errors" * (not screening.inversion) + "."
    if not rates.separable:
        words += " A whole compartment may get the wrong gas."
    rows: list[tuple[str, ...]] = [("Wrong", "Zones", "Classes")]
    rows += [(x, *(f"{100 * getattr(r, name):.0f} %" for r in both)) for name, x in _RATES.items()]
    return [note(words, "" if rates.separable else "warning"), Figures("rates", "", rows, tip=_HOW)]


def _percent(name: str, label: str, value: Any, low: float, high: float, tip: str) -> Number:
    return Number(name, label, value, low, high, 1, 0, PERCENT, tip=tip)


class ScreeningSheet(Sheet):
    title = "CO2 screening"

    def __init__(self, commands: Commands) -> None:
        super().__init__(commands)
        self._found: Judgement | str = ""
        self.follow("items")

    def follow(self, topic: str) -> None:
        if topic in ("items", "steps", "well_name", "result_name"):
            work = judgement_request(self.session)
            self._found = work if isinstance(work, str) else ""  # no old verdict beside new values
            if not isinstance(work, str):
                self.loader.request(work, self._judged, lambda error: self._judged(explain(error)))

    def _judged(self, found: Judgement | str) -> None:
        self._found = found
        self.show_again()

    def fields(self) -> list[Field]:
        session, chosen = self.session, screening_parameters(self.session)
        well, reservoir = session.well, session.reservoir
        if well is None or reservoir is None or not well.md.size:
            return [note(NO_WELL)]
        wells = [other for other in session.items.all(Well) if other.curves]
        interval = reservoir.interval or (float(well.md[0]), float(well.md[-1]))
        gas = dict((chosen.gas or hydrocarbon_of(reservoir)).with_co2(0).composition)
        heavier = gas.get("C2", 0.0), gas.get("C3", 0.0)
        gas_tip = "Ethane and propane; the rest is methane. At first it is the well's own gas."
        spread = "Standard deviations from place to place, beyond the well's own beds."
        spreads = chosen.porosity_spread, chosen.water_spread
        return [
            heading("1. Reservoir"),
            well_field(session, wells),
            Number("interval", "Interval", interval, 0, 2e4, 1, 1, session.unit("length"),
                   tip="Measured depths. All pages of Rock physics share them."),
            heading("2. Fluids"),
            _percent("gas", "C2, C3", heavier, 0, 0.3, gas_tip),
            _percent("co2", "CO2", chosen.co2, 0.01, 1, "Moles of CO2 in the CO2-rich gas."),
            _percent("water", "Sw", chosen.water, 0, 0.95, "The water left with either gas."),
            heading("3. Uncertainty"),
            _percent("spreads", "± φ, Sw", spreads, 0, 0.5, spread),
            *self._errors(chosen),
        ]  # fmt: skip

    def _errors(self, chosen: ScreenCo2) -> list[Field]:
        result, errors = self.session.result, chosen.errors or USUAL_ERRORS
        assumed = bool(chosen.errors or not result)
        sources = ({False: f"Of {result.name}"} if result else {}) | {True: "Assumed"}
        tip = "An inversion's are found by inverting the seismic of pseudo-wells."
        fields: list[Field] = [Choice("assumed", "Errors", assumed, sources, tip=tip)]
        if assumed:
            tip, density = "Standard deviations inside the reservoir.", (*errors, None)[2]
            fields += [
                _percent("impedances", "Zp, Zs", errors[:2], 0.01, 0.5, tip),
                OptionalNumber("density", "Density", density, "Not resolved", PERCENT, tip=tip),
            ]
        return [
            *fields,
            heading("4. Make"),
            Check("zones", "Zones", bool(chosen.zones), tip="Polygons in Lambda-Rho and Mu-Rho"),
            Check("facies", "Facies classes", bool(chosen.facies), enabled=bool(result),
                  tip="With the probability of each. They need an inversion."),
        ]  # fmt: skip

    def actions(self) -> list[Field]:
        items, chosen, found = self.session.items, screening_parameters(self.session), self._found
        if isinstance(found, str):
            said = [note(found, "error") if found else note("Simulating pseudo-wells…")]
        else:
            said = verdict_fields(found.screening, bool(chosen.zones or not chosen.facies))
        key = Key("screening", chosen.name)
        made = parameters_of(items, key)
        if reason := items.stale(key):
            said.append(note(f"What was made is out of date: {reason}.", "warning"))
        elif made and replace(made, inversion=chosen.inversion) != chosen:
            said.append(note("Sections and maps show an earlier screening."))
        free = self.commands.can_run
        ready = free and bool(chosen.well and (chosen.zones or chosen.facies))
        text = "Run screening"
        return [*said, Button("run", text, primary=True, enabled=ready, tip="Run this step (F5)")]

    def edited(self, name: str, value: Any) -> None:
        session, chosen = self.session, screening_parameters(self.session)
        errors, usual = chosen.errors or USUAL_ERRORS, ScreenCo2()
        changes: dict[str, Any] = {}
        match name:
            case "run":
                self.commands.run("Screening for CO2", chosen, "screening", self._made)
            case "well":
                choose_well(session, value)
            case "interval" if session.well and session.reservoir:
                reservoir = session.reservoir
                with self.commands.reporting():
                    ends = edited_interval(session.well, reservoir.interval, name, value)
                    self.commands.put(replace(reservoir, interval=ends), "Move the interval")
            case "gas":
                changes = {"gas": Gas.of(CH4=1 - sum(value), C2=value[0], C3=value[1])}
            case "spreads":
                changes = {"porosity_spread": value[0], "water_spread": value[1]}
            case "assumed":
                changes = {"errors": errors if value else ()}
            case "impedances":
                changes = {"errors": (*value, *errors[2:])}
            case "density":
                changes = {"errors": errors[:2] if value is None else (*errors[:2], value)}
            case "zones" | "facies":
                names = getattr(usual, name)
                changes = {name: names if value else names[:0]}
            case _:
                changes = {name: value}
        if changes:
            session.keep(replace(chosen, **changes))

    def _made(self, screening: Screening) -> None:
        """What was stored takes over, so that the form follows an undo or a new name."""
        session = self.session
        session.refresh()
        session.forget(ScreenCo2)
        session.feature("" if screening_parameters(session).zones else self._classes_layer())

    def _classes_layer(self) -> str:
        made = Key("facies", screening_parameters(self.session).facies)
        layers = layers_of(self.session.result).values()
        return next((layer.name for layer in layers if made in layer.drawn_from), "")


class ScreeningItemSheet(ItemSheet):
    def details(self) -> list[Field]:
        zones = bool(parameters_of(self.session.items, self.key).zones)
        return [*verdict_fields(self.item, zones), note(" ".join((_HOW, *self.item.remarks)))]
