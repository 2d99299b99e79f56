"""The Substitution sheet: what was logged, and the cases that take its place."""

from typing import Any, ClassVar

from lamurho.data import Well
from lamurho.wells.pores import NAMES, check_fraction
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.rocks.reservoirs import minerals_of
from lamurho_app.forms.rocks.case_editing import CasesPage
from lamurho_app.forms.rocks.reservoir_page import ReservoirPage
from lamurho_app.forms.sheet import Sheet
from lamurho_app.forms.tabbed import TabbedSheet
from lamurho_app.widgets.fields import Check, Choice, Field, Number, OptionalNumber, heading

_CONSTANTS = {"porosity": "porosity", "shale": "vsh", "water": "sw"}
_ESTIMATES = {"porosity": "From density", "vsh": "From GR", "sw": "From contact"}
_LAWS = {"wood": "Wood (uniform)", "brie": "Brie", "voigt": "Voigt (stiffest)"}


class RockPage(ReservoirPage):
    def rows(self, well: Well, reservoir: Reservoir) -> list[Field]:
        minerals = {name: name for name in minerals_of(self.session.items)}
        constants = [
            OptionalNumber(
                field,
                NAMES[kind],
                getattr(reservoir, field),
                curve.mnemonic if (curve := well.chosen(kind)) else _ESTIMATES[kind],
                tip="Type a fraction for the whole interval. Leave it blank to use the logs.",
            )
            for field, kind in _CONSTANTS.items()
        ]
        fraction: dict[str, Any] = {"low": 0, "high": 1, "decimals": 2}
        return [
            heading("Grains"),
            Choice("matrix", "Matrix", reservoir.matrix, minerals),
            Choice(
                "clay",
                "Clay",
                reservoir.clay,
                minerals,
                tip="Its share of the grains is Vshale. Use dry clay with total porosity, and "
                "shale, which includes its bound water, with effective porosity.",
            ),
            heading("Pores"),
            *constants,
            Choice(
                "mixing", "Mixing", reservoir.mixing, _LAWS, tip="How the fluids share the pores"
            ),
            Number(
                "brie_exponent",
                "Brie exponent",
                reservoir.brie_exponent,
                1,
                40,
                0.5,
                1,
                enabled=reservoir.mixing == "brie",
            ),
            heading("Cut-offs"),
            Number("most_shale", "Vshale up to", reservoir.most_shale, step=0.05, **fraction),
            Number(
                "least_porosity", "Porosity over", reservoir.least_porosity, step=0.01, **fraction
            ),
            Check(
                "in_model",
                "Use in the inversion's model",
                reservoir.in_model,
                tip="The model takes this well's hydrocarbon out with these fluids and minerals, "
                "and not with usual ones. A change here then puts it out of date.",
            ),
        ]

    def changed(self, well: Well, reservoir: Reservoir, name: str, value: Any) -> None:
        if name in _CONSTANTS and value is not None:
            check_fraction(_CONSTANTS[name], value)
        super().changed(well, reservoir, name, value)


class SubstitutionSheet(TabbedSheet):
    title = "Substitution"
    pages: ClassVar[dict[str, type[Sheet]]] = {"Cases": CasesPage, "Rock": RockPage}
