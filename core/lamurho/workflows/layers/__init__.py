"""Everything that can be shown or exported as a volume."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from lamurho.avo.background import CLASSES
from lamurho.data import Zone
from lamurho.errors import InputError, suggestion
from lamurho.interpretation import DerivedVolume, zone_volume
from lamurho.inversion.model import LowFrequencyModel
from lamurho.project import EeiInversion, Inversion, Snapshot, Stack
from lamurho.project.avo import Avo
from lamurho.seismic.alignment import AlignedVolume
from lamurho.workflows.avo import attributes as avo_attributes
from lamurho.workflows.layers.inverted import eei_layers, inversion_layers, model_layers
from lamurho.workflows.layers.layer import Layer

SOURCE_KINDS = ("inversion", "model", "eei", "stack", "avo")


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
    """The layers of a stack, an AVO fit, a model or an inversion, by name."""
    if isinstance(item, Stack):
        return {"amplitude": Layer("amplitude", "Amplitude", "", item.volume, "seismic")}
    if isinstance(item, Avo):
        return _avo_layers(item)
    if isinstance(item, LowFrequencyModel):
        return model_layers(item)
    if isinstance(item, EeiInversion):
        return dict(eei_layers(item))
    if isinstance(item, Inversion):
        return dict(inversion_layers(item))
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
