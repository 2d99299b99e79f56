"""Porosity, or any other volume, from an inversion's layers."""

import re
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from lamurho.avo.impedance import impedance_label, impedance_name
from lamurho.data import Zone
from lamurho.errors import InputError, suggestion
from lamurho.expressions import Values, evaluate, parse
from lamurho.interpretation.facies import Facies
from lamurho.interpretation.properties import Property, Regression
from lamurho.progress import Progress
from lamurho.project import Inversion, Key, Project, Snapshot
from lamurho.rockphysics.elastic import PROPERTIES
from lamurho.workflows.curves.impedances import ImpedanceCurve
from lamurho.workflows.layers import Layer, layer_named, layers_of
from lamurho.workflows.prediction import training
from lamurho.workflows.steps import origin, require_fresh, step
from lamurho.workflows.well_values import meanings

Method = Literal["auto", "facies", "zone", "single", "equation", "impedance"]


@dataclass(frozen=True)
class PredictProperty:
    """Fit ``curve`` (a mnemonic or a kind of log), or work out ``equation`` and test it on that.

    "auto" is the equation if there is one, else the zone, else a regression for each class of
    ``facies`` (None: the inversion's latest), else a single one. ``units`` and ``result_unit`` are
    as in `lamurho.expressions.evaluate`. ``layer`` defaults to the name in lower case.
    """

    name: str = "Porosity"
    inversion: str | None = None
    curve: str = "porosity"
    method: Method = "auto"
    facies: str | None = None
    zone: str | None = None
    equation: str = ""
    units: dict[str, str] = field(default_factory=dict)
    result_unit: str = ""
    layer: str = ""
    #: For the method "impedance", which "auto" then means: EI, EC or EEI at an angle.
    impedance: ImpedanceCurve | None = None


def impedance_volume(recipe: ImpedanceCurve, inversion: str | None = None) -> PredictProperty:
    """The step for a volume of what the recipe makes as a log, named after its kind and angle."""
    name, layer = (how(recipe.form, recipe.angle) for how in (impedance_label, impedance_name))
    return PredictProperty(name, inversion, "", "impedance", layer=layer, impedance=recipe)


def resolved(items: Snapshot, parameters: PredictProperty) -> PredictProperty:
    """The parameters with nothing left to choose, as a result records them."""
    inversion, method = training.chosen_inversion(items, parameters.inversion), parameters.method
    known = [x.name for x in inversion.predictions if isinstance(x, Facies) and not x.simulated]
    facies = parameters.facies or next(reversed(known), None)
    if method == "auto":
        fitted: Method = "zone" if parameters.zone else "facies" if facies else "single"
        method = "equation" if parameters.equation else fitted
        method = "impedance" if parameters.impedance else method
    return replace(
        parameters,
        inversion=inversion.name,
        method=method,
        facies=facies if method == "facies" else None,
        zone=parameters.zone if method == "zone" else None,
        layer=parameters.layer or re.sub(r"\W+", "_", parameters.name.strip().lower()),
    )


def usable_layers(inversion: Inversion, name: str) -> dict[str, Layer]:
    """What the property of this name may be made from: not itself, nor any made after it."""
    kept, reached = [], False
    for item in inversion.predictions:
        reached |= isinstance(item, Property) and item.name == name
        if isinstance(item, Facies) or not reached:
            kept.append(item)
    return layers_of(inversion.predicting(*kept))


def train_property(items: Snapshot, parameters: PredictProperty) -> Property:
    """The step's result without storing it."""
    parameters = resolved(items, parameters)
    inversion, curve = training.chosen_inversion(items, parameters.inversion), parameters.curve
    taken = layers_of(inversion).get(parameters.layer)
    if taken and not (isinstance(taken.made_by, Property) and taken.label == parameters.name):
        raise InputError(f"{inversion.name} has a volume {taken.name} already. Use another name.")
    if parameters.method == "impedance":
        return _impedance(items, inversion, parameters)
    known = meanings(items.informing_wells())
    if curve not in known and (curve or parameters.method != "equation"):
        raise InputError(f"No informing well has a curve '{curve}'. {suggestion(curve, known)}")
    quantity = known[curve].quantity if curve else ""
    item = Property(parameters.name, inversion.name, parameters.layer, curve, quantity)
    make = _calculated if parameters.method == "equation" else _fitted
    return make(items, inversion, parameters, item)


def _impedance(items: Snapshot, inversion: Inversion, parameters: PredictProperty) -> Property:
    if not inversion.volumes.keys() >= set(PROPERTIES):
        raise InputError(f"{inversion.name} lacks Zs or density. Invert two or more angle stacks.")
    made = (parameters.impedance or ImpedanceCurve()).settled(items.field_wells())
    made.of(*np.ones((3, 1)))  # an impossible angle is refused now, not on read
    names = parameters.name, inversion.name, parameters.layer, ""
    remarks = (f"{made.label}: {made.constants}.",)
    return Property(*names, made.quantity, PROPERTIES, remarks=remarks, impedance=made)


def _calculated(
    items: Snapshot, inversion: Inversion, parameters: PredictProperty, item: Property
) -> Property:
    expression, layers = parse(parameters.equation), usable_layers(inversion, item.name)
    used = [layers[name] for name in expression.meant(layers).values()]
    if not used:
        raise InputError("The equation names no volume. Use one, as in 0.63 - 5.7e-5 * Zp.")
    trial = {layer.name: Values(np.ones(1), layer.quantity) for layer in used}
    quantity = evaluate(expression, trial, parameters.units, parameters.result_unit).quantity
    if quantity and item.quantity and quantity != item.quantity:
        raise InputError(
            f"The equation gives {quantity}, and {item.curve} is {item.quantity}. Mend it, or "
            "compare it with another curve or with none."
        )
    return replace(
        item,
        quantity=quantity or item.quantity,
        equation=parameters.equation,
        units=parameters.units,
        result_unit=parameters.result_unit,
    )


def _fitted(
    items: Snapshot, inversion: Inversion, parameters: PredictProperty, item: Property
) -> Property:
    facies = items.get(Facies, parameters.facies) if parameters.facies else None
    zone = items.get(Zone, parameters.zone) if parameters.zone else None
    if parameters.method == "facies" and not (facies and facies.inversion == inversion.name):
        raise InputError(f"{inversion.name} has no such facies. Classify them first.")
    if facies and facies.simulated:
        raise InputError(f"No logs are in the classes of {facies.name}. Choose other facies.")
    if parameters.method == "zone" and not zone:
        raise InputError("No zone is chosen. Draw one on the crossplot, and choose it.")
    for name in (zone.x, zone.y) if zone else ():
        layer_named(usable_layers(inversion, item.name), name)
    classes = facies.classes if facies else ()
    samples = training.training_samples(items, inversion, classes, item.curve, zone)
    places = [f" in {entry.label}" for entry in classes] or [f" in {zone.name}" if zone else ""]
    remarks = training.cautions(samples, [item.curve + place for place in places])
    regression = Regression.fit(
        samples.logs,
        samples.twt,
        samples.curve,
        samples.labels,
        training.inversion_error(inversion),
        facies.classifier if facies else None,
    )
    properties = facies.properties if facies else training.properties_of(inversion)
    return replace(item, properties=properties, regression=regression, zone=zone, remarks=remarks)


@step
def predict_property(
    project: Project, parameters: PredictProperty, progress: Progress | None = None
) -> Property:
    items = project.items
    parameters, item = resolved(items, parameters), train_property(items, parameters)
    named = {"inversion": item.inversion, "facies": parameters.facies, "zone": parameters.zone}
    keys = [Key(kind, name) for kind, name in named.items() if name]
    if item.impedance:
        keys += training.source_keys(items, [])
    elif item.regression:
        keys += training.source_keys(items, [item.curve])
    else:
        layers = usable_layers(items.get(Inversion, item.inversion), item.name)
        used = (layers[name].made_by for name in parse(item.equation).meant(layers).values())
        keys += [Key.of(source) for source in used if source]
    require_fresh(items, keys)
    with project.edit(f"Predict {item.name}") as edit:
        edit.put(item, origin(items, parameters, keys))
    return item
