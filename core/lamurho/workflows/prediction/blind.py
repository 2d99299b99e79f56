"""Predictions set against the wells that informed nothing."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from lamurho.data import Array, Well
from lamurho.interpretation.facies import UNDEFINED, Facies
from lamurho.interpretation.properties import Prediction, Property
from lamurho.project import Inversion, Key, Snapshot
from lamurho.tie.tie import Tie
from lamurho.wells.location import along_well
from lamurho.workflows.caveats import verdicts
from lamurho.workflows.checking import role_of
from lamurho.workflows.layers import layers_of
from lamurho.workflows.prediction.training import curve_in_time, sample_means
from lamurho.workflows.well_values import FACIES, predicted, well_values, with_classes


@dataclass(frozen=True, eq=False)
class Confusion:
    """Samples counted by logged class (rows) and predicted class (columns, then undefined)."""

    wells: tuple[str, ...]
    classes: tuple[str, ...]
    counts: Array

    @property
    def accuracy(self) -> float:
        return float(np.trace(self.counts) / max(self.counts.sum(), 1))

    @property
    def commonest(self) -> float:
        """The accuracy of calling every sample the commonest class."""
        return float(self.counts.sum(axis=1).max() / max(self.counts.sum(), 1))


@dataclass(frozen=True)
class BlindError:
    """Of the prediction less the log. ``spread``, the deviation of the log, is the RMS to beat."""

    well: str
    samples: int
    rms: float
    bias: float
    spread: float


def _blind_traces(items: Snapshot, item: Prediction) -> Iterator[tuple[Well, Array, Array]]:
    """Each blind well, the volume's times, and the prediction along its path."""
    if not (inversion := items.find(Inversion, item.inversion)):
        return
    layers = layers_of(inversion.including(item)).values()
    volume = next((layer.volume for layer in layers if layer.made_by is item), None)
    for well in items.all(Well):
        tie, taught = items.find(Tie, well.name), Key.of(well) in items.inputs(Key.of(item))
        if volume and tie and not taught and role_of(items, inversion, well) == "blind":
            twt = volume.time.values
            yield well, twt, along_well(volume, well, tie.time_depth.depth_at(twt).clip(0), twt)


def confusion_matrix(items: Snapshot, facies: Facies) -> Confusion:
    """At all blind wells together. A sample's logged class is the one that fills most of it."""
    count, wells = len(facies.classes), []
    counts = np.zeros((count, count + 1), int)
    for well, twt, found in _blind_traces(items, facies):
        band = items.get(Inversion, facies.inversion).problem.prior.band_hz
        log = with_classes(items, well, well_values(items, well, [], band), facies.classes, band)
        labels = log.values[FACIES]
        flags = (np.where(np.isnan(labels), np.nan, labels == index) for index in range(count))
        shares = np.array([sample_means(log.twt, flag, twt) for flag in flags])
        if (known := np.isfinite(shares[0] + found)).any():
            np.add.at(counts, (shares[:, known].argmax(axis=0), found[known].astype(int)), 1)
            wells.append(well.name)
    return Confusion(tuple(wells), tuple(entry.name for entry in facies.classes), counts)


def blind_errors(items: Snapshot, item: Property) -> list[BlindError]:
    """Against each blind well's measured log, averaged over each sample and not filtered."""
    errors = []
    for well, twt, found in _blind_traces(items, item) if item.curve else ():
        log = curve_in_time(items, well, item.curve, twt)
        when = items.get(Tie, well.name).time_depth.time_at(well.md)
        guessed = sample_means(when, 1.0 * predicted(well, item.curve), twt) > 0.5
        if (known := np.isfinite(log + found) & ~guessed).any():
            misfit = (found - log)[known]
            figures = np.sqrt(np.mean(misfit**2)), misfit.mean(), log[known].std()
            errors.append(BlindError(well.name, misfit.size, *map(float, figures)))
    return errors


def prediction_report(items: Snapshot) -> dict[str, Any]:
    """The figures of ``report.json``."""
    properties = [
        {
            "name": item.name,
            "curve": item.curve,
            "blind_wells": [vars(error) for error in blind_errors(items, item)],
            "warnings": list(item.remarks),
        }
        for item in items.all(Property)
    ]
    return {
        "facies": [_facies(items, item) for item in items.all(Facies)],
        "properties": properties,
    }


def _facies(items: Snapshot, facies: Facies) -> dict[str, Any]:
    confusion = confusion_matrix(items, facies)
    return {
        "name": facies.name,
        "classes": [*confusion.classes, UNDEFINED],
        "prior": facies.classifier.shares.round(4).tolist(),
        "blind_wells": list(confusion.wells),
        "confusion": confusion.counts.tolist() if confusion.wells else None,
        "accuracy": round(confusion.accuracy, 3) if confusion.wells else None,
        "warnings": [*facies.remarks, *verdicts(items, [Key.of(facies)])],
    }
