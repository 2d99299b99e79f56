"""What a picture of a model or an inversion must admit."""

from collections.abc import Collection
from typing import Any

from lamurho.interpretation.screening import Screening
from lamurho.inversion.model import LowFrequencyModel
from lamurho.project import EeiInversion, Inversion, Key, Snapshot
from lamurho.project.avo import Avo
from lamurho.rockphysics.elastic import ATTRIBUTES

MODEL_PREFIX = "model_"
PASSES_FOR = "passes for"


def brine_equivalent(item: Any) -> bool:
    """Whether a model, or an inversion's, has had the hydrocarbon taken out."""
    model = item.model if isinstance(item, Inversion) else item
    return isinstance(model, LowFrequencyModel) and bool(model.pays)


def layer_caveats(item: Any, layer: str) -> list[str]:
    """For an attribute that rests on density, that is whether the angles resolve it."""
    if isinstance(item, Avo):
        return [item.remarks[0].partition(":")[0].rstrip(".")] * (item.balance != "wells")
    if not isinstance(item, Inversion) or layer.startswith(MODEL_PREFIX):
        return ["The model is brine-equivalent"] * brine_equivalent(item)
    if isinstance(item, EeiInversion) and layer == item.target:
        return [remark.partition(":")[0] for remark in item.remarks if PASSES_FOR in remark]
    attribute = ATTRIBUTES.get(layer.removeprefix("sd_"))
    if attribute is None or "rho" not in attribute.needs:
        return []
    return [remark.partition(":")[0] for remark in item.remarks if "resolve density" in remark]


def screened(items: Snapshot, screening: Key) -> list[Key]:
    """The zones and the classes that a screening made, and judges."""
    made = items.inputs(screening) if screening.kind == "screening" else {}
    return [key for key in made if key.kind in ("zone", "facies") and key in items]


def verdicts(items: Snapshot, shown: Collection[Key], inversion: Any = None) -> list[str]:
    """What must stand beside these zones and predictions, when they are drawn on an inversion."""
    said, sources = [], {*shown, *(source for key in shown for source in items.inputs(key))}
    for screening in items.all(Screening):
        key = Key.of(screening)
        if not (kinds := {made.kind for made in screened(items, key) if made in sources}):
            continue
        if reason := items.stale(key):
            said.append(f"The CO2 verdict is out of date: {reason}")
        elif isinstance(inversion, Inversion) and screening.inversion not in ("", inversion.name):
            said.append(f"No CO2 verdict for {inversion.name}: it is for {screening.inversion}")
        else:
            rates = screening.zones if "zone" in kinds else screening.classes
            said.append(rates.verdict + ", with assumed errors" * (not screening.inversion))
    return said
