"""The Property page of Interpret: porosity, any other curve, and the calculator."""

import contextlib
from dataclasses import replace
from typing import Any

from lamurho.data import Zone
from lamurho.errors import InputError
from lamurho.expressions import parse
from lamurho.interpretation.facies import Facies
from lamurho.interpretation.properties import Property
from lamurho.project import Snapshot
from lamurho.rockphysics.elastic import ATTRIBUTES
from lamurho.units import display_unit, unit_names
from lamurho.workflows.curves import ImpedanceCurve
from lamurho.workflows.layers import layers_of
from lamurho.workflows.prediction.properties import (
    PredictProperty,
    impedance_volume,
    resolved,
    train_property,
)
from lamurho.workflows.well_values import meanings
from lamurho_app.forms.impedances import impedance_fields, within_limits
from lamurho_app.forms.predicting import METHODS, PredictionPage
from lamurho_app.widgets.fields import Choice, Field, Text, WideText, note

_UNIT = "unit "


class PropertyPage(PredictionPage):
    title, Parameters, kind, verb = "Property", PredictProperty, "property", "Make the volume"

    def _curves(self) -> dict[str, str]:
        known = meanings(self.session.items.informing_wells())
        return {name: meaning.label for name, meaning in known.items() if name not in ATTRIBUTES}

    def _facies(self) -> list[str]:
        return [item.name for item in self.session.result.predictions if isinstance(item, Facies)]

    def usable(self, parameters: PredictProperty) -> PredictProperty:
        items, result = self.session.items, self.session.result
        if result is None:
            return parameters
        if parameters.impedance:
            return resolved(items, replace(parameters, inversion=result.name))
        zones, curves, method = items.names(Zone), self._curves(), parameters.method
        if parameters.curve not in curves and (parameters.curve or method != "equation"):
            parameters = _for_curve(parameters, curves, next(iter(curves), ""))
        parameters = replace(
            parameters,
            inversion=result.name,
            method="auto" if method == "facies" and not self._facies() else method,
            facies=parameters.facies if parameters.facies in self._facies() else None,
            zone=parameters.zone if parameters.zone in zones else None,
        )
        if method == "zone" and not parameters.zone:
            parameters = replace(parameters, zone=next(iter(zones), None))
        return resolved(items, parameters)

    def train(self, items: Snapshot, parameters: PredictProperty) -> Property:
        return train_property(items, parameters)

    def _named(self, equation: str) -> dict[str, str]:
        """The quantity of each layer that an equation names."""
        layers = layers_of(self.session.result)
        with contextlib.suppress(InputError):
            return {name: layers[name].quantity for name in parse(equation).meant(layers).values()}
        return {}

    def _equation(self, parameters: PredictProperty) -> list[Field]:
        tip = f"Any of: {', '.join(layers_of(self.session.result))}"
        example = "0.6303 - 5.66e-5 * Zp"
        fields: list[Field] = [WideText("equation", "", parameters.equation, example, tip=tip)]
        for name, quantity in self._named(parameters.equation).items():
            if quantity:
                own = display_unit(quantity).name
                units = {unit: unit for unit in (own, *unit_names(quantity))}
                fields.append(
                    Choice(_UNIT + name, f"{name} in", parameters.units.get(name, own), units)
                )
        tip = "The unit of what the equation gives, where that cannot be worked out"
        return [*fields, Text("result_unit", "Gives", parameters.result_unit, "unit", tip=tip)]

    def fields(self) -> list[Field]:
        if self.stage.state == "blocked":
            return [note("Gives porosity, or any other curve, as a volume, from an inversion.")]
        parameters, zones = self.parameters, self.session.items.names(Zone)
        lacking = {"facies": not self._facies(), "zone": not zones}
        methods = {name: text for name, text in METHODS.items() if not lacking.get(name)}
        if parameters.impedance:
            return [
                Choice("method", "Method", parameters.method, methods),
                *impedance_fields(self.session.items, parameters.impedance),
                note(self.blind.fields()[-1].value),
            ]
        typed, own = parameters.method == "equation", []
        if typed:
            own = self._equation(parameters)
        elif parameters.method in lacking:
            names = zones if parameters.method == "zone" else self._facies()
            value = getattr(parameters, parameters.method)
            own = [
                Choice(parameters.method, parameters.method.title(), value, {n: n for n in names})
            ]
        curves = ({"": "None"} if typed else {}) | self._curves()
        return [
            Text("name", "Name", parameters.name, tip="Another name makes another volume."),
            Choice("curve", "Curve", parameters.curve, curves, tip="The log to fit, or to test on"),
            Choice("method", "Method", parameters.method, methods),
            *own,
            *self.blind.fields(),
        ]

    def edited(self, name: str, value: Any) -> None:
        parameters = self.parameters
        if name == "method" and value == "impedance":
            self.change(**vars(impedance_volume(parameters.impedance or ImpedanceCurve())))
        elif name == "method" and parameters.impedance:
            self.change(**vars(PredictProperty(method=value)))
        elif parameters.impedance and hasattr(parameters.impedance, name):
            recipe = within_limits(replace(parameters.impedance, **{name: value}))
            self.change(**vars(impedance_volume(recipe)))
        elif name.startswith(_UNIT):
            self.change(units=parameters.units | {name.removeprefix(_UNIT): value})
        elif name == "equation":
            # A new name is taken in the unit that the user sees everywhere else.
            named = self._named(value).items()
            units = {n: parameters.units.get(n) or self.session.unit(q).name for n, q in named if q}
            self.change(equation=value, units=units)
        elif name == "curve":
            self.change(**vars(_for_curve(parameters, self._curves(), value)))
        elif name == "name":
            self.change(name=value or parameters.name, layer="")
        else:
            super().edited(name, value)


def _for_curve(parameters: PredictProperty, labels: dict[str, str], curve: str) -> PredictProperty:
    """A volume of Vshale must not go on being called Porosity."""
    if parameters.name not in (*labels.values(), PredictProperty.name, "Calculated"):
        return replace(parameters, curve=curve)
    return replace(parameters, curve=curve, name=labels.get(curve, "Calculated"), layer="")
