"""Predictions as volumes that are computed on read."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from lamurho.data import Array, Axis, Survey, Volume
from lamurho.data.volume import ALL
from lamurho.expressions import Values, evaluate, parse
from lamurho.interpretation import DerivedVolume, zone_volume
from lamurho.interpretation.facies import Facies
from lamurho.interpretation.properties import Property


@dataclass(frozen=True, eq=False)
class _Times:
    """The time of each sample, as one trace that broadcasts over a block."""

    survey: Survey
    time: Axis

    def read(self, inlines: slice = ALL, xlines: slice = ALL, samples: slice = ALL) -> Array:
        return self.time.values[None, None, samples].astype(np.float32)


def _of_logs(function: Callable[..., Array], parents: Sequence[Volume]) -> DerivedVolume:
    times = _Times(parents[0].survey, parents[0].time)
    return DerivedVolume(
        lambda *blocks: function([np.log(block) for block in blocks[:-1]], blocks[-1]),
        [*parents, times],
    )


def class_volume(facies: Facies, volumes: Mapping[str, Volume]) -> Volume:
    return _of_logs(facies.classifier.most_likely, [volumes[name] for name in facies.properties])


def probability_volume(facies: Facies, index: int, volumes: Mapping[str, Volume]) -> Volume:
    return _of_logs(
        lambda logs, twt: facies.classifier.probabilities(logs, twt)[index],
        [volumes[name] for name in facies.properties],
    )


def property_volume(
    item: Property, volumes: Mapping[str, Volume], quantities: Mapping[str, str]
) -> Volume:
    """An equation is left as typed, so that a wrong unit shows. A fitted fraction is clipped."""
    if item.impedance:
        return DerivedVolume(item.impedance.of, [volumes[name] for name in item.properties])
    if not item.regression:
        expression = parse(item.equation)
        names = list(dict.fromkeys(expression.meant(volumes).values()))

        def calculated(*blocks: Array) -> Array:
            known = {n: Values(b, quantities[n]) for n, b in zip(names, blocks, strict=True)}
            return evaluate(expression, known, item.units, item.result_unit).array

        return DerivedVolume(calculated, [volumes[name] for name in names])
    volume = _of_logs(item.regression.predict, [volumes[name] for name in item.properties])
    if item.quantity == "fraction":
        volume = DerivedVolume(lambda values: np.clip(values, 0, 1), [volume])
    if zone := item.zone:
        flags = zone_volume(zone, volumes[zone.x], volumes[zone.y])
        return DerivedVolume(lambda values, on: np.where(on == 1, values, np.nan), [volume, flags])
    return volume
