"""What both pages of the Substitution sheet have: the well, its interval, and what to beware of."""

from dataclasses import replace
from typing import Any

from lamurho.data import Well
from lamurho.units import Unit
from lamurho.wells.first_guess import first_guess
from lamurho.wells.pore_fluids import interval_flags
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.rocks.cases import Substitution, substitute
from lamurho_app.controllers.commands import Commands
from lamurho_app.forms.sheet import Sheet
from lamurho_app.logbook import explain
from lamurho_app.panels.rocks.substituted import NO_WELL
from lamurho_app.panels.wells import choose_well, well_field
from lamurho_app.widgets.fields import Choice, Field, Number, OptionalNumber, note


class ReservoirPage(Sheet):
    """Its rows stay the same while a slider is held, since new rows would take the slider away."""

    def __init__(self, commands: Commands) -> None:
        super().__init__(commands)
        self.rock: Substitution | None = None
        self._problem = ""
        self.follow("items")

    def rows(self, well: Well, reservoir: Reservoir) -> list[Field]:
        raise NotImplementedError

    def changed(self, well: Well, reservoir: Reservoir, name: str, value: Any) -> None:
        self.commands.put(
            replace(reservoir, **{name: value}), f"Change the reservoir of {well.name}"
        )

    def fields(self) -> list[Field]:
        well, reservoir = self.session.well, self.session.reservoir
        if not (well and reservoir):
            return [note(NO_WELL)]
        rows: list[Field] = [well_field(self.session)]
        if well.md.size < 2:
            return [*rows, note(NO_WELL)]
        length = self.session.unit("length")
        rows += [
            *interval_fields(well, reservoir.interval, length),
            replace(note(_lead(well, reservoir), "warning"), name="lead"),
            Choice(
                "in_situ",
                "In situ",
                reservoir.in_situ,
                {"oil": "Oil", "gas": "Gas"},
                tip="What shared the pores with brine. The Fluids page describes it.",
            ),
            OptionalNumber(
                "contact",
                "Contact",
                reservoir.contact,
                "None",
                length,
                tip="The measured depth below which the logs saw only brine",
            ),
        ]
        guessed, words = first_guess(well)
        guess = (
            words
            if (guessed.interval, guessed.in_situ) == (reservoir.interval, reservoir.in_situ)
            else ""
        )
        sources, warnings = (self.rock.sources, self.rock.warnings) if self.rock else ((), ())
        return [
            *rows,
            *self.rows(well, reservoir),
            note(self._problem or "\n".join(warnings), "warning"),
            note(" ".join([guess, *sources]).strip()),
        ]

    def edited(self, name: str, value: Any) -> None:
        well, reservoir = self.session.well, self.session.reservoir
        if name == "well":
            choose_well(self.session, value)
        elif well and reservoir:
            with self.commands.reporting():
                if name in ("interval", "top", "base"):
                    name, value = "interval", edited_interval(well, reservoir.interval, name, value)
                self.changed(well, reservoir, name, value)

    def follow(self, topic: str) -> None:
        if topic in ("items", "well_name", "draft") and (reservoir := self.session.reservoir):
            items = self.session.items
            self.loader.request(lambda _: substitute(items, reservoir), self._loaded, self._loaded)

    def _loaded(self, outcome: Substitution | Exception) -> None:
        self.rock = None if isinstance(outcome, Exception) else outcome
        self._problem = explain(outcome) if isinstance(outcome, Exception) else ""
        self.show_again()


def _lead(well: Well, reservoir: Reservoir) -> str:
    """Without a saturation log the pay cannot be found, so the user is asked for it."""
    if well.chosen("sw") or reservoir.water is not None or reservoir.contact is not None:
        return ""
    if reservoir.interval == first_guess(well)[0].interval:
        return "With no Sw log, this interval is only a guess. Type the reservoir's top and base."
    return "Taken as all brine. If it holds pay, give its fluid and contact in Substitution."


def interval_fields(well: Well, interval: tuple[float, float] | None, length: Unit) -> list[Field]:
    ends = interval or _whole(well)
    rows: list[Field] = [
        Number("interval", "Interval", ends, 0, 2e4, 1, 1, length, tip="Measured depths")
    ]
    if tops := {top.md: top.name for top in well.tops if well.md[0] <= top.md <= well.md[-1]}:
        options = {None: "As typed"} | tops
        top, base = (end if end in tops else None for end in ends)
        rows += [Choice("top", "From", top, options), Choice("base", "To", base, options)]
    return rows


def edited_interval(
    well: Well, interval: tuple[float, float] | None, name: str, value: Any
) -> tuple[float, float]:
    """After an edit of one of `interval_fields`. One that misses the logs is refused."""
    top, base = old = interval or _whole(well)
    if value is None:
        return old
    new = _moved(old, {"top": (value, base), "base": (top, value)}.get(name, value))
    interval_flags(well, new)
    return new


def _whole(well: Well) -> tuple[float, float]:
    return float(well.md[0]), float(well.md[-1])


def _moved(old: tuple[float, float], new: tuple[float, float]) -> tuple[float, float]:
    """A top that is typed below the base takes the base along, and the other way about."""
    top, base = new
    if top < base:
        return new
    thickness = old[1] - old[0]
    if abs(top - old[0]) > abs(base - old[1]):
        return top, top + thickness
    return base - thickness, base
