"""The rows of each operation's form. Each is named after its recipe's field."""

import contextlib
from dataclasses import dataclass
from typing import Any

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.rockphysics import ATTRIBUTES
from lamurho.units import display_unit, unit_names
from lamurho.workflows.curves.calculating import formula_names
from lamurho.workflows.curves.outcome import KIND_NAMES
from lamurho.workflows.curves.regression import PREDICTORS, teachers
from lamurho_app.forms.impedances import impedance_fields
from lamurho_app.models.session import Session
from lamurho_app.widgets.fields import (
    Check,
    Checks,
    Choice,
    Field,
    Number,
    WideText,
    heading,
    note,
)

#: Rows of the calculator that are named this and then a name in the formula.
UNIT_OF = "unit of "
_RESULTS = ("fraction", "velocity", "slowness", "density", "impedance", "modulus")
_RARER_RESULTS = ("modulus_density", "pressure", "resistivity", "gamma_ray", "length", "diameter")
_HELP = (
    "Names: any curve, vp, vs, rho, zp, zs, vp_vs, lambda_rho, gr, vsh, sw, md and the like. "
    "Use + - * / ^ < > == and or not, abs, sqrt, exp, ln, log10, min, max, clip, missing, and "
    "where(test, then, else)."
)


def kind_label(kind: str) -> str:
    return KIND_NAMES[kind][0].upper() + KIND_NAMES[kind][1:]


def units_of(quantity: str) -> list[str]:
    shown = (display_unit(quantity, system).name for system in ("metric", "field"))
    return [name for name in dict.fromkeys([*shown, *unit_names(quantity)]) if name]


@dataclass(frozen=True)
class Rows:
    """``settled`` is the recipe with the values that the data gave for its blanks."""

    session: Session
    well: Well
    recipe: Any
    settled: Any

    def number(
        self, name: str, label: str, low: float, high: float, step: float, decimals: int,
        quantity: str = "", tip: str = "",
    ) -> Field:  # fmt: skip
        """With an Auto box if the recipe can leave it blank."""
        value, unit = getattr(self.recipe, name), self.session.unit(quantity)
        auto = value is None if getattr(type(self.recipe), name) is None else None
        value = (getattr(self.settled, name) or low) if value is None else value
        return Number(name, label, value, low, high, step, decimals, unit, auto, tip=tip)

    def choice(self, name: str, label: str, options: dict[str, str], tip: str = "") -> Field:
        return Choice(name, label, getattr(self.recipe, name), options, tip=tip)

    @property
    def mnemonics(self) -> dict[str, str]:
        return {curve.mnemonic: curve.mnemonic for curve in self.well.curves}

    @property
    def curves(self) -> dict[str, str]:
        """Logs in use go by their kind, which means the same in every well."""
        chosen = {kind: curve for kind in KIND_NAMES if (curve := self.well.chosen(kind))}
        kinds = {kind: f"{kind_label(kind)}: {curve.mnemonic}" for kind, curve in chosen.items()}
        return kinds | self.mnemonics


def despike(rows: Rows) -> list[Field]:
    return [
        rows.choice("curve", "Curve", rows.curves),
        rows.number("window_m", "Window", 0.1, 100, 0.5, 1, "length", "Twice the thickest spike"),
        rows.number("threshold", "Threshold", 0.5, 50, 0.5, 1, tip="Deviations from the median"),
    ]


def fill_gaps(rows: Rows) -> list[Field]:
    return [
        rows.choice("curve", "Curve", rows.curves),
        rows.number("longest_m", "Longest gap", 0.1, 5000, 1, 1, "length"),
    ]


def washouts(rows: Rows) -> list[Field]:
    step, decimals = (5, 1) if rows.session.units == "metric" else (0.25, 2)
    return [
        rows.number("bit_mm", "Bit size", 50, 1000, step, decimals, "diameter"),
        rows.number("excess_mm", "Over gauge", 1, 500, step, decimals, "diameter"),
        rows.choice(
            "curve", "Cut from", {"": "Nothing"} | rows.curves, "Also copy a log without washouts"
        ),
    ]


def splice(rows: Rows) -> list[Field]:
    return [
        rows.choice("upper", "Above", rows.mnemonics),
        rows.choice("lower", "Below", rows.mnemonics),
        rows.number("depth_m", "Join at MD", 0, 20_000, 1, 1, "length"),
    ]


def upscale(rows: Rows) -> list[Field]:
    tip = "Auto is a tenth of the P wavelength at 40 Hz"
    return [rows.number("length_m", "Length", 0.5, 500, 1, 1, "length", tip)]


def _prediction(rows: Rows, kind: str, methods: dict[str, str], own: list[Field]) -> list[Field]:
    recipe = rows.recipe
    gaps = Check("only_gaps", "Only where not measured", recipe.only_gaps)
    if recipe.method == "regression":
        wells = {well.name: well.name for well in teachers(rows.session.items.all(Well), kind)}
        logs = {k: kind_label(k) for k in PREDICTORS if k != kind and rows.well.chosen(k)}
        used, tip = recipe.wells or rows.settled.wells, "Blind wells are never offered."
        own = [Checks("wells", "Fit to", used, wells, tip=tip)] if wells else []
        own += [Checks("predictors", "Vp and", recipe.predictors, logs)] if logs else []
    return [rows.choice("method", "Method", methods | {"regression": "Regression"}), gaps, *own]


def predict_shear(rows: Rows) -> list[Field]:
    methods = {"mudrock": "Mudrock line", "greenberg_castagna": "Greenberg-Castagna"}
    rocks = {name: name.capitalize() for name in ("sandstone", "limestone", "dolomite")}
    own = [] if rows.recipe.method == "mudrock" else [rows.choice("matrix", "Matrix", rocks)]
    return _prediction(rows, "vs", methods, own)


def predict_density(rows: Rows) -> list[Field]:
    tip = "Density in g/cc is factor × Vp^exponent, with Vp in m/s"
    own = [
        rows.number("factor", "Factor (for m/s)", 0.001, 5, 0.005, 4, tip=tip),
        rows.number("exponent", "Exponent", 0.001, 1, 0.002, 4, tip=tip),
    ]
    return _prediction(rows, "rho", {"gardner": "Gardner"}, own)


def elastic(rows: Rows) -> list[Field]:
    labels = {name: attribute.label for name, attribute in ATTRIBUTES.items() if name != "rho"}
    return [Checks("attributes", "Store", rows.recipe.attributes, labels)]


def impedance(rows: Rows) -> list[Field]:
    return impedance_fields(rows.session.items, rows.recipe)


def shale_volume(rows: Rows) -> list[Field]:
    laws = {
        "linear": "Linear",
        "larionov_tertiary": "Larionov, Tertiary",
        "larionov_older": "Larionov, older",
        "clavier": "Clavier",
        "stieber": "Stieber",
    }
    return [
        rows.choice("law", "Law", laws),
        rows.number(
            "clean", "Clean line", 0, 1000, 5, 0, "gamma_ray", "Auto is the 5th percentile"
        ),
        rows.number("shale", "Shale line", 0, 1000, 5, 0, "gamma_ray", "Auto is the 95th"),
    ]


def porosity(rows: Rows) -> list[Field]:
    methods = {
        "density": "Density",
        "neutron_density": "Neutron-density",
        "neutron_density_gas": "The same, in gas",
    }
    tip = "Sandstone 2.65, limestone 2.71, dolomite 2.87"
    return [
        rows.choice("method", "From", methods),
        rows.number("matrix_density", "Matrix", 1.1, 4, 0.01, 2, "density", tip),
        rows.number("fluid_density", "Fluid", 0.01, 2, 0.01, 2, "density"),
    ]


def saturation(rows: Rows) -> list[Field]:
    return [
        rows.number("rw", "Rw", 0.001, 100, 0.005, 4, "resistivity", "At formation temperature"),
        rows.number("a", "Tortuosity, a", 0.1, 5, 0.05, 2),
        rows.number("m", "Cementation, m", 1, 5, 0.05, 2),
        rows.number("n", "Saturation, n", 1, 8, 0.05, 2),
    ]


def calculator(rows: Rows) -> list[Field]:
    recipe, fields = rows.recipe, []
    with contextlib.suppress(InputError):  # the preview says what is wrong
        for written, (_, meaning) in formula_names(rows.well, recipe.formula).items():
            if written in recipe.units:
                options = {name: name for name in units_of(meaning.quantity)}
                fields.append(
                    Choice(UNIT_OF + written, f"{written} in", recipe.units[written], options)
                )
    units = {name: name for quantity in _RESULTS + _RARER_RESULTS for name in units_of(quantity)}
    kinds = {"": "Nothing"} | {kind: kind_label(kind) for kind in KIND_NAMES}
    tip = "Needed when the formula has coefficients, since they may carry any unit"
    return [
        heading("Formula"),
        WideText("formula", "Formula", recipe.formula, "vp * rho, then Enter", tip=_HELP),
        *fields,
        rows.choice("result_unit", "Result in", {"": "Automatic"} | units, tip),
        rows.choice("kind", "Stands for", kinds),
        note(_HELP),
    ]
