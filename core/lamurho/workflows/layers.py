"""Everything that can be shown or exported as a volume."""

import contextlib
import functools
import itertools
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from lamurho.avo.attributes import CLASSES
from lamurho.data import Volume, Zone
from lamurho.errors import InputError, suggestion
from lamurho.interpretation import DerivedVolume, zone_volume
from lamurho.interpretation.facies import UNDEFINED, Facies
from lamurho.interpretation.predicted_volumes import (
    class_volume,
    probability_volume,
    property_volume,
)
from lamurho.interpretation.properties import Prediction
from lamurho.inversion.model import LowFrequencyModel, ModelVolume
from lamurho.project import EeiInversion, Inversion, Key, Snapshot, Stack
from lamurho.project.avo import Avo
from lamurho.rockphysics.elastic import ATTRIBUTES, PROPERTIES
from lamurho.seismic.alignment import AlignedVolume
from lamurho.workflows.avo import attributes as avo_attributes
from lamurho.workflows.caveats import MODEL_PREFIX, brine_equivalent
from lamurho.workflows.residuals import MisfitVolume, SyntheticVolume, seismic_of

WITH_UNCERTAINTY = ("lambda_rho", "mu_rho", "lambda_mu", "vp_vs", "zp", "zs", "rho")
EEI = "eei"
SOURCE_KINDS = ("inversion", "model", "eei", "stack", "avo")


@dataclass(frozen=True, eq=False)
class Layer:
    """A volume with its meaning. ``high_cut_hz`` is the filter that makes a log comparable."""

    name: str
    label: str
    quantity: str
    volume: Volume
    style: Literal["seismic", "property", "flag", "classes"] = "property"
    high_cut_hz: tuple[float, float] | None = None
    #: Whose colour range it takes. On a range of its own, any residual would look loud.
    scaled_like: Volume | None = None
    made_by: Prediction | None = None
    #: For the style "classes": the label and colour of 0, 1 and so on. They cannot be averaged.
    classes: tuple[tuple[str, str], ...] = ()
    #: For a probability: the index of its class.
    class_index: int | None = None
    #: For EEI reflectivity: its angle.
    chi_deg: float = 0.0

    @property
    def drawn_from(self) -> list[Key]:
        """The prediction or the zone that it shows, if any."""
        if self.style == "flag":
            return [Key("zone", self.name.removeprefix("zone_"))]
        return [Key.of(self.made_by)] if self.made_by else []

    @property
    def discrete(self) -> bool:
        """Whether its values name classes, so that none lies between two others."""
        return self.style in ("flag", "classes")


def elastic_layers(volumes: Mapping[str, Volume], band: tuple[float, float]) -> dict[str, Layer]:
    """Every elastic attribute that these volumes allow."""
    return {
        name: Layer(
            name,
            attribute.label,
            attribute.quantity,
            DerivedVolume(attribute.function, [volumes[need] for need in attribute.needs]),
            high_cut_hz=band,
        )
        for name, attribute in ATTRIBUTES.items()
        if volumes.keys() >= set(attribute.needs)
    }


def check_layers(inversion: Inversion, elastic: Mapping[str, Layer]) -> dict[str, Layer]:
    """What a result is judged by: its model, and each stack's synthetic and residual."""
    word = "Brine model" if brine_equivalent(inversion) else "Model"
    models, layers = layers_of(inversion.model), []
    for name in (name for name in (*PROPERTIES, "vp_vs") if name in elastic):
        own, result = models[name], elastic[name].volume
        label = f"{word} {own.label}"
        layers.append(replace(own, name=MODEL_PREFIX + name, label=label, scaled_like=result))
    for kind in ("synthetic", "residual"):
        for index, stack in enumerate(inversion.stacks):
            volume = SyntheticVolume(inversion, index, kind == "residual")
            names = f"{kind}_{stack.name}", f"{kind.capitalize()} {stack.name}"
            layers.append(Layer(*names, "", volume, "seismic", None, seismic_of(inversion, index)))
    layers.append(Layer("misfit", "Misfit", "", MisfitVolume(inversion)))
    return {layer.name: layer for layer in layers}


def _uncertainty_layers(inversion: Inversion) -> dict[str, Layer]:
    """The standard deviation of each attribute, in its own unit."""
    layers, volumes = {}, inversion.volumes
    for name in WITH_UNCERTAINTY:
        attribute = ATTRIBUTES[name]
        if volumes.keys() >= set(attribute.needs):
            rows = [PROPERTIES.index(need) for need in attribute.needs]
            parents = [volumes[need] for need in attribute.needs]
            parents += [
                inversion.covariance(*pair)
                for pair in itertools.combinations_with_replacement(rows, 2)
            ]
            volume = DerivedVolume(attribute.standard_deviation, parents)
            layers[f"sd_{name}"] = Layer(
                f"sd_{name}", f"{attribute.label} SD", attribute.quantity, volume
            )
    return layers


def _facies_layers(facies: Facies, volumes: Mapping[str, Volume], number: int) -> list[Layer]:
    """A result's second classification has facies_2, probability_NAME_2, and so on."""
    end, whose = (f"_{number}", f", {facies.name}") if number > 1 else ("", "")
    keys = (*((entry.label, entry.colour) for entry in facies.classes), (UNDEFINED, "#202020"))
    volume = class_volume(facies, volumes)
    layers = [Layer(f"facies{end}", facies.name, "", volume, "classes", classes=keys)]
    for index, entry in enumerate(facies.classes):
        names = f"probability_{entry.name}{end}", f"P({entry.label}){whose}"
        layers.append(
            Layer(*names, "", probability_volume(facies, index, volumes), class_index=index)
        )
    return layers


def _predicted_layers(inversion: Inversion, own: Mapping[str, Layer]) -> dict[str, Layer]:
    """Facies come first, since an equation may use them."""
    layers, band = dict(own), inversion.problem.prior.band_hz
    ordered = sorted(inversion.predictions, key=lambda item: not isinstance(item, Facies))
    for number, item in enumerate(ordered, 1):
        volumes = {name: layer.volume for name, layer in layers.items()}
        # A stale prediction may rest on a layer that is gone.
        with contextlib.suppress(KeyError, InputError):
            if isinstance(item, Facies):
                made = _facies_layers(item, volumes, number)
            else:
                volume = property_volume(item, volumes, {n: x.quantity for n, x in layers.items()})
                made = [Layer(item.layer, item.name, item.quantity, volume)]
            for layer in made:
                layers.setdefault(layer.name, replace(layer, made_by=item, high_cut_hz=band))
    return {name: layer for name, layer in layers.items() if layer.made_by}


@functools.lru_cache(maxsize=4)  # every panel asks at each step of a drag
def _inversion_layers(item: Inversion) -> dict[str, Layer]:
    elastic = elastic_layers(item.volumes, item.problem.prior.band_hz)
    own = elastic | _uncertainty_layers(item) | check_layers(item, elastic)
    return elastic | _predicted_layers(item, own) | own


@functools.lru_cache(maxsize=4)
def _eei_layers(item: EeiInversion) -> dict[str, Layer]:
    """The target comes first, under the name that its logs have."""
    scaling, band, eei = item.scaling, item.problem.prior.band_hz, item.stored["zp"]
    word, low = "Brine model" if brine_equivalent(item) else "Model", ModelVolume(item.model, 0)
    target, layers = DerivedVolume(scaling.target, [eei]), []
    for own, model in (
        (
            Layer(item.target, item.label, item.quantity, target),
            DerivedVolume(scaling.target, [low]),
        ),
        (Layer(EEI, f"EEI {item.projection.chi_deg:g}°", "impedance", eei), low),
    ):
        names = MODEL_PREFIX + own.name, f"{word} {own.label}", own.quantity
        layers.append(replace(own, high_cut_hz=band))
        layers.append(Layer(*names, model, "property", item.model.high_cut_hz, own.volume))
    deviation = DerivedVolume(scaling.deviation, [eei, item.covariance(0, 0)])
    layers.insert(1, Layer(f"sd_{item.target}", f"{item.label} SD", item.quantity, deviation))
    seismic = seismic_of(item, 0)
    layers.append(Layer("projected", "Projected seismic", "", seismic, "seismic"))
    for kind in ("synthetic", "residual"):
        volume = SyntheticVolume(item, 0, kind == "residual")
        layers.append(Layer(kind, kind.capitalize(), "", volume, "seismic", None, seismic))
    layers.append(Layer("misfit", "Misfit", "", MisfitVolume(item)))
    return {layer.name: layer for layer in layers}


def _avo_layers(avo: Avo) -> dict[str, Layer]:
    terms, labels = (avo.intercept, avo.gradient), avo_attributes.LABELS
    made = {name: DerivedVolume(f, terms) for name, f in avo_attributes.functions(avo).items()}
    volumes, layers = avo.volumes | made, {}
    for name in (name for name in labels if name in volumes):
        layer = Layer(name, labels[name], "", volumes[name], "seismic")
        if name == avo_attributes.CLASS:
            layer = replace(layer, style="classes", classes=CLASSES)
        layers[name] = replace(layer, style="property") if name == "fit_error" else layer
    return layers


def at_chi(item: Any, layer: Layer, chi_deg: float) -> Layer:
    """EEI reflectivity at an angle, which its label then gives. Any other layer is unchanged."""
    if not (isinstance(item, Avo) and layer.name == avo_attributes.EEI):
        return layer
    label = f"{avo_attributes.LABELS[layer.name]}, chi {chi_deg:g}°"
    return replace(layer, label=label, volume=item.projection(chi_deg), chi_deg=chi_deg)


def layers_of(item: Any) -> dict[str, Layer]:
    """The layers of a stack, a model or an inversion, by name."""
    if isinstance(item, Stack):
        return {"amplitude": Layer("amplitude", "Amplitude", "", item.volume, "seismic")}
    if isinstance(item, Avo):
        return _avo_layers(item)
    if isinstance(item, LowFrequencyModel):
        volumes = {name: ModelVolume(item, row) for row, name in enumerate(PROPERTIES)}
        return elastic_layers(volumes, item.high_cut_hz)
    if isinstance(item, EeiInversion):
        return dict(_eei_layers(item))
    if isinstance(item, Inversion):
        return dict(_inversion_layers(item))
    return {}


def difference_layer(first: Layer, second: Layer) -> Layer:
    """The second less the first, at the second's times."""
    one, two = first.volume, second.volume
    if (one.survey.inlines, one.survey.xlines) != (two.survey.inlines, two.survey.xlines):
        raise InputError("These runs cover different traces. Update the older one to compare them.")
    volume = DerivedVolume(np.subtract, [two, AlignedVolume(one, two.survey, two.time)])
    return Layer("difference", f"Difference in {first.label}", first.quantity, volume, "seismic")


def layer_named(layers: Mapping[str, Layer], name: str) -> Layer:
    if name not in layers:
        raise InputError(f"There is no volume '{name}'. {suggestion(name, layers)}")
    return layers[name]


def zone_layer(zone: Zone, layers: Mapping[str, Layer]) -> Layer:
    x, y = (layer_named(layers, name).volume for name in (zone.x, zone.y))
    return Layer(f"zone_{zone.name}", f"Zone {zone.name}", "", zone_volume(zone, x, y), "flag")


def exportable_layers(items: Snapshot, item: Any) -> dict[str, Layer]:
    """An item's layers, and those of the zones that apply to it."""
    layers = layers_of(item)
    zones = [zone for zone in items.all(Zone) if layers.keys() >= {zone.x, zone.y}]
    return layers | {f"zone_{zone.name}": zone_layer(zone, layers) for zone in zones}
