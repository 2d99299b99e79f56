"""The layers of a model, an inversion and an EEI inversion."""

import contextlib
import functools
import itertools
from collections.abc import Mapping
from dataclasses import replace

from lamurho.data import Volume
from lamurho.errors import InputError
from lamurho.interpretation import DerivedVolume
from lamurho.interpretation.facies import UNDEFINED, Facies
from lamurho.interpretation.predicted_volumes import (
    class_volume,
    probability_volume,
    property_volume,
)
from lamurho.inversion.model import LowFrequencyModel, ModelVolume
from lamurho.project import EeiInversion, Inversion
from lamurho.rockphysics.elastic import ATTRIBUTES, PROPERTIES
from lamurho.workflows.caveats import MODEL_PREFIX, brine_equivalent
from lamurho.workflows.layers.layer import Layer
from lamurho.workflows.residuals import MisfitVolume, SyntheticVolume, seismic_of

WITH_UNCERTAINTY = ("lambda_rho", "mu_rho", "lambda_mu", "vp_vs", "zp", "zs", "rho")
EEI = "eei"


def _elastic_layers(volumes: Mapping[str, Volume], band: tuple[float, float]) -> dict[str, Layer]:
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


def model_layers(model: LowFrequencyModel) -> dict[str, Layer]:
    volumes = {name: ModelVolume(model, row) for row, name in enumerate(PROPERTIES)}
    return _elastic_layers(volumes, model.high_cut_hz)


def _model_word(inversion: Inversion) -> str:
    return "Brine model" if brine_equivalent(inversion) else "Model"


def _check_layers(inversion: Inversion, elastic: Mapping[str, Layer]) -> dict[str, Layer]:
    """What a result is judged by: its model, and each stack's synthetic and residual."""
    word, models, layers = _model_word(inversion), model_layers(inversion.model), []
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
def inversion_layers(item: Inversion) -> dict[str, Layer]:
    elastic = _elastic_layers(item.volumes, item.problem.prior.band_hz)
    own = elastic | _uncertainty_layers(item) | _check_layers(item, elastic)
    return elastic | _predicted_layers(item, own) | own


@functools.lru_cache(maxsize=4)
def eei_layers(item: EeiInversion) -> dict[str, Layer]:
    """The target comes first, under the name that its logs have."""
    scaling, band, eei = item.scaling, item.problem.prior.band_hz, item.stored["zp"]
    word, low = _model_word(item), ModelVolume(item.model, 0)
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
