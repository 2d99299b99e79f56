"""The fluid cases of a reservoir, and the sliders of one of them."""

from dataclasses import dataclass, field, replace
from typing import Any

from lamurho.data import Well
from lamurho.wells.reservoir import FluidCase, Reservoir
from lamurho.workflows.naming import unused_name
from lamurho.workflows.rocks.cases import check_names, store_case
from lamurho_app.forms.rocks.reservoir_page import ReservoirPage
from lamurho_app.widgets.fields import (
    Button,
    Check,
    Choice,
    Colour,
    Field,
    Slider,
    Text,
    heading,
    note,
)
from lamurho_app.widgets.theme import theme

_NEW_COLOURS = ("#e08a00", "#0b9aa6", "#d6449a", "#8a6d3b", "#6b8e00")


@dataclass
class _Memory:
    chosen: str = "Gas"
    #: A case that is all brine has no oil from which to tell its share.
    oil_shares: dict[tuple[str, str], float] = field(default_factory=dict)


class CasesPage(ReservoirPage):
    @property
    def _memory(self) -> _Memory:
        return self.session.steps.setdefault(_Memory, _Memory())

    def _case(self, reservoir: Reservoir) -> FluidCase | None:
        named = (case for case in reservoir.cases if case.name == self._memory.chosen)
        return next(named, reservoir.cases[-1] if reservoir.cases else None)

    def _oil_share(self, reservoir: Reservoir, case: FluidCase) -> float:
        shares, key = self._memory.oil_shares, (reservoir.name, case.name)
        if case.water < 1:
            shares[key] = round(case.oil / (1 - case.water), 6)
        return shares.get(key, 0.0)

    def rows(self, well: Well, reservoir: Reservoir) -> list[Field]:
        add = Button("add_case", "Add a case", tip="It starts as a copy of this one")
        if (case := self._case(reservoir)) is None:
            return [add]
        share = self._oil_share(reservoir, case)
        return [
            heading("Substitute"),
            Choice("case", "Case", case.name, {c.name: c.name for c in reservoir.cases}),
            Slider("water", "Sw", case.water, tip="Water saturation"),
            Slider(
                "oil",
                "Oil share",
                share,
                tip="Of what is not water. The rest is gas.",
                enabled=case.water < 1,
            ),
            Slider(
                "co2",
                "CO2 in gas",
                case.co2,
                tip="The mole fraction of the gas",
                enabled=case.water < 1 and share < 1,
            ),
            note(self._effect(case), ""),
            Text("name", "Name", case.name),
            Colour("colour", "Colour", case.colour),
            Check("shown", "Show this case", case.shown),
            add,
            Button("remove_case", "Remove this case"),
        ]

    def _effect(self, case: FluidCase) -> str:
        if self.rock is None or case.name not in self.rock.cases:
            return " "
        logs = {"vp": "Vp", "vs": "Vs", "rho": "ρ"}
        changes = {text: round(100 * self.rock.change(case.name, n), 1) for n, text in logs.items()}
        return "   ".join(f"{text} {change + 0.0:+.1f} %" for text, change in changes.items())

    def actions(self) -> list[Field]:
        reservoir = self.session.reservoir
        if not (reservoir and (case := self._case(reservoir))):
            return []
        # Once a case is on show it is known, and storing it does not hold the window up.
        ready = self.rock is not None and case.name in self.rock.cases
        tip = "Add this case's Vp, Vs and density to the well, to export or to show elsewhere"
        return [Button("store_case", "Store case as curves", primary=True, enabled=ready, tip=tip)]

    def changed(self, well: Well, reservoir: Reservoir, name: str, value: Any) -> None:
        case, cases = self._case(reservoir), reservoir.cases
        if name == "case":
            self._memory.chosen = value
        elif name == "add_case":
            names, used = [c.name for c in cases], [c.colour for c in cases]
            colour = next((c for c in _NEW_COLOURS if c not in used), theme().nth(len(cases)))
            self._memory.chosen = title = unused_name("Mix", names, " ")
            new = replace(case or FluidCase("", ""), name=title, colour=colour, shown=True)
            self.commands.put(replace(reservoir, cases=(*cases, new)), f"Add case {title}")
        elif case and name == "remove_case":
            left = tuple(other for other in cases if other is not case)
            self.commands.put(replace(reservoir, cases=left), f"Remove case {case.name}")
        elif case and name == "store_case":
            made = store_case(self.session.project, reservoir, case)
            self.session.say(f"{well.name} now has the curves {', '.join(made)}.")
        elif case and name in ("water", "oil", "co2"):
            self._put(reservoir, case, self._slid(reservoir, case, name, value[0]), value[1])
        elif case and name in ("name", "colour", "shown"):
            self._put(reservoir, case, replace(case, **{name: value}), True)
        else:
            super().changed(well, reservoir, name, value)

    def _slid(self, reservoir: Reservoir, case: FluidCase, name: str, value: float) -> FluidCase:
        now = {"water": case.water, "oil": self._oil_share(reservoir, case), "co2": case.co2}
        water, share, co2 = (now | {name: round(value, 6)}).values()
        return replace(case, water=water, oil=round(share * (1 - water), 12), co2=co2, shown=True)

    def _put(self, reservoir: Reservoir, old: FluidCase, new: FluidCase, finished: bool) -> None:
        cases = tuple(new if case is old else case for case in reservoir.cases)
        check_names(cases)
        self._memory.chosen = new.name
        if finished:
            self.commands.put(replace(reservoir, cases=cases), f"Change case {new.name}")
        else:
            self.session.set("draft", replace(reservoir, cases=cases))
