"""What the Curves step can do, and how each operation starts for a well."""

import contextlib
import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.workflows import curves
from lamurho.workflows.curves.calculating import formula_names
from lamurho.workflows.curves.mending import can_splice
from lamurho.workflows.curves.outcome import KIND_NAMES
from lamurho.workflows.curves.regression import teachers
from lamurho.workflows.well_values import kinds_behind
from lamurho_app.forms.curves import rows
from lamurho_app.forms.impedances import within_limits
from lamurho_app.models.session import Session
from lamurho_app.widgets.fields import Field


@dataclass(frozen=True)
class Operation:
    """``use`` says whether its curves usually take over from the logs in use."""

    label: str
    rows: Callable[[rows.Rows], list[Field]]
    use: bool = False


OPERATIONS: dict[type, Operation] = {
    curves.Despike: Operation("Despike", rows.despike, use=True),
    curves.FillGaps: Operation("Fill gaps", rows.fill_gaps, use=True),
    curves.FlagWashouts: Operation("Flag washouts", rows.washouts, use=True),
    curves.Splice: Operation("Splice", rows.splice, use=True),
    curves.Upscale: Operation("Backus upscaling", rows.upscale),
    curves.PredictShear: Operation("Predict shear", rows.predict_shear, use=True),
    curves.PredictDensity: Operation("Predict density", rows.predict_density, use=True),
    curves.ElasticCurves: Operation("Elastic attributes", rows.elastic),
    curves.ImpedanceCurve: Operation("Elastic impedance", rows.impedance),
    curves.ShaleVolume: Operation("Vshale", rows.shale_volume),
    curves.Porosity: Operation("Porosity", rows.porosity),
    curves.Saturation: Operation("Archie Sw", rows.saturation),
    curves.Calculate: Operation("Calculator", rows.calculator, use=True),
}
PREDICTIONS = {"vs": curves.PredictShear, "rho": curves.PredictDensity}


def predictable(well: Well) -> list[str]:
    """The kinds of log that a well lacks and that its sonic can give."""
    return [kind for kind in PREDICTIONS if well.chosen("vp") and not well.chosen(kind)]


def recipe_for(session: Session, well: Well, operation: type) -> Any:
    """What the user last set, less what this well does not allow, or else a sound start."""
    recipe = session.steps.get(operation) or _first(operation, well, session.items.all(Well))
    known = {"", *(c.mnemonic for c in well.curves), *filter(well.chosen, KIND_NAMES)}
    if getattr(recipe, "curve", "") not in known:
        first = next((kind for kind in KIND_NAMES if kind in known), well.curves[0].mnemonic)
        return replace(recipe, curve="" if operation is curves.FlagWashouts else first)
    if operation is curves.Splice and not {recipe.upper, recipe.lower} <= known:
        return _first_splice(well)
    if operation in PREDICTIONS.values():
        kind = "vs" if operation is curves.PredictShear else "rho"
        able = [other.name for other in teachers(session.items.all(Well), kind)]
        wells = tuple(name for name in recipe.wells if name in able)
        return replace(
            recipe, wells=wells, predictors=tuple(filter(well.chosen, recipe.predictors))
        )
    if operation is curves.ImpedanceCurve:
        return within_limits(recipe)
    if operation is curves.Calculate:
        return _with_units(session, well, recipe)
    return recipe


def _first(operation: type, well: Well, wells: Sequence[Well]) -> Any:
    if operation is curves.PredictShear and teachers(wells, "vs"):
        return curves.PredictShear("regression")
    if operation is curves.PredictShear and not (well.chosen("vsh") or well.chosen("gr")):
        return curves.PredictShear("mudrock")
    if operation is curves.PredictDensity and teachers(wells, "rho"):
        return curves.PredictDensity("regression")
    if operation is curves.ElasticCurves:
        usual = curves.ElasticCurves().attributes
        return operation(tuple(n for n in usual if all(map(well.chosen, kinds_behind(n)))))
    return _first_splice(well) if operation is curves.Splice else operation()


def _first_splice(well: Well) -> curves.Splice:
    """Two runs of one log, the shallower first."""
    logged = [curve for curve in well.curves if np.isfinite(curve.values).any()]
    logged.sort(key=lambda curve: curve.md[np.isfinite(curve.values)].mean())
    for upper, lower in itertools.combinations(logged, 2):
        if upper.kind and upper.kind == lower.kind and can_splice(upper, lower):
            return curves.Splice(upper.mnemonic, lower.mnemonic)
    return curves.Splice()


def _with_units(session: Session, well: Well, recipe: curves.Calculate) -> curves.Calculate:
    """A name is taken in the unit that the window shows, until the user says otherwise."""
    units = {}
    with contextlib.suppress(InputError):
        for written, (_, meaning) in formula_names(well, recipe.formula).items():
            if meaning.quantity:
                chosen = recipe.units.get(written)
                fits = chosen in rows.units_of(meaning.quantity)
                units[written] = chosen if chosen and fits else session.unit(meaning).name
    return replace(recipe, units=units)
