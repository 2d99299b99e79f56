"""A well's values by name, as logged or at the bandwidth of a volume."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array, Axis, Curve, Well
from lamurho.data.arrays import resample
from lamurho.errors import InputError
from lamurho.expressions import Values, evaluate, parse
from lamurho.interpretation import inside
from lamurho.interpretation.facies import Facies, FaciesClass
from lamurho.interpretation.properties import Property
from lamurho.project import Snapshot
from lamurho.rockphysics.elastic import ATTRIBUTES, PROPERTIES, Attribute
from lamurho.seismic.filters import high_cut
from lamurho.tie.tie import Tie
from lamurho.wells.upscaling import ElasticLog, elastic_properties, in_time, predicted_samples

FACIES = "facies"
_STEP_MS = 1.0
_RATIOS = ("vp_vs", "poisson", "lambda_mu")
_LOGS_BEHIND = {"zp": ("vp", "rho"), "zs": ("vs", "rho"), "rho": ("rho",)}


@dataclass(frozen=True)
class Meaning:
    """``unit`` is given only for a curve whose quantity is unknown."""

    label: str
    quantity: str = ""
    unit: str = ""
    #: The label and colour of the values 0, 1 and so on, if they stand for classes.
    classes: tuple[tuple[str, str], ...] = ()


KINDS = {
    "gr": Meaning("Gamma ray", "gamma_ray"),
    "resistivity": Meaning("Resistivity", "resistivity"),
    "neutron": Meaning("Neutron", "fraction"),
    "porosity": Meaning("Porosity", "fraction"),
    "sw": Meaning("Sw", "fraction"),
    "vsh": Meaning("Vshale", "fraction"),
    "caliper": Meaning("Caliper", "diameter"),
    "bit_size": Meaning("Bit size", "diameter"),
}


def _logged_facies(items: Snapshot) -> list[Facies]:
    return [facies for facies in items.all(Facies) if not facies.simulated]


def _impedances(items: Snapshot | None) -> dict[str, Attribute]:
    """The elastic impedance volumes, whose constants then serve at the wells too."""
    made = items.all(Property) if items else []
    return {p.layer: Attribute(p.name, p.quantity, p.impedance.of) for p in made if p.impedance}


def meanings(wells: Sequence[Well], items: Snapshot | None = None) -> dict[str, Meaning]:
    """Every name that `logged` takes: elastic attributes, kinds of log, then curves' mnemonics.

    With ``items`` also "facies" and elastic impedances, which `well_values` takes.
    """
    attributes = {**ATTRIBUTES, **_impedances(items)}
    found = {name: Meaning(a.label, a.quantity) for name, a in attributes.items()}
    found |= {
        kind: meaning for kind, meaning in KINDS.items() if any(w.chosen(kind) for w in wells)
    }
    for facies in _logged_facies(items)[:1] if items else ():
        keys = tuple((entry.label, entry.colour) for entry in facies.classes)
        found[FACIES] = Meaning(facies.name, classes=keys)
    for curve in (curve for well in wells for curve in well.curves):
        unit = "" if curve.quantity else curve.unit
        found.setdefault(curve.mnemonic, Meaning(curve.mnemonic, curve.quantity, unit))
    return found


def _curve(well: Well, name: str) -> Curve | None:
    return well.chosen(name) if name in KINDS else well.curve(name)


def logged(well: Well, name: str) -> Array:
    """Values on the well's depths, NaN where it has none."""
    if name in ("vp", "vs"):
        return well.log(name)  # known even where density is not
    if name in ATTRIBUTES:
        properties = elastic_properties(well)
        if name in _RATIOS:
            properties = {"zp": well.log("vp"), "zs": well.log("vs")}
        with np.errstate(divide="ignore", invalid="ignore"):
            return ATTRIBUTES[name].of(properties)
    curve = _curve(well, name)
    return resample(well.md, curve.md, curve.values) if curve else np.full(well.md.shape, np.nan)


def kinds_behind(name: str) -> list[str]:
    """The kinds of log that an elastic attribute is made from."""
    if name in ("vp", "vs"):
        return [name]
    if name in _RATIOS:
        return ["vp", "vs"]
    return list(dict.fromkeys(k for need in ATTRIBUTES[name].needs for k in _LOGS_BEHIND[need]))


def predicted(well: Well, name: str) -> Array:
    """Which of the well's depths have a value that rests on a prediction."""
    if name in ATTRIBUTES:
        return predicted_samples(well, kinds_behind(name))
    curve = _curve(well, name)
    if curve is None or curve.predicted is None:
        return np.zeros(well.md.shape, bool)
    return np.interp(well.md, curve.md, curve.predicted, left=0, right=0) > 0


@dataclass(frozen=True, eq=False)
class WellValues:
    """Values at some depths. ``twt`` is NaN without a tie; ``filtered`` says if a band applies."""

    well: Well
    md: Array
    twt: Array
    values: dict[str, Array]
    predicted: Array
    filtered: bool


def well_values(
    items: Snapshot, well: Well, names: Iterable[str], band: tuple[float, float] | None = None
) -> WellValues:
    """With a high cut in Hz, a tied well's logs are filtered in time as an inversion would be."""
    tie, names = items.find(Tie, well.name), list(dict.fromkeys(names))
    if FACIES in names and (known := _logged_facies(items)):
        others = well_values(items, well, [name for name in names if name != FACIES], band)
        return with_classes(items, well, others, known[0].classes, band)
    if made := {name: a for name, a in _impedances(items).items() if name in names}:
        found = well_values(items, well, [*(n for n in names if n not in made), *PROPERTIES], band)
        every = found.values | {name: one.of(found.values) for name, one in made.items()}
        return replace(found, values={name: every[name] for name in names})
    guessed = np.any([np.zeros(well.md.shape, bool), *(predicted(well, n) for n in names)], axis=0)
    twt = tie.time_depth.time_at(well.md) if tie else np.full(well.md.shape, np.nan)
    if not (band and tie and well.md.size > 1):
        return WellValues(well, well.md, twt, {n: logged(well, n) for n in names}, guessed, False)
    time = Axis(np.ceil(twt[0]), _STEP_MS, max(int((twt[-1] - twt[0]) / _STEP_MS), 2))
    md, curve = tie.time_depth.depth_at(time.values), tie.time_depth

    def smooth(depths: Array, logs: Array) -> Array:
        known = np.flatnonzero(np.isfinite(logs).all(axis=0))
        if known.size < 2:
            return np.full((len(logs), time.count), np.nan)
        part = slice(known[0], known[-1] + 1)
        rows, flags = in_time(depths[part], logs[:, part], curve, time)
        return np.where(flags, high_cut(rows, time.step, *band), np.nan)

    guessed = np.interp(md, well.md, guessed) > 0.5
    try:
        log = ElasticLog.of(well)
        properties = np.exp(smooth(log.md, log.values))
        if any("zs" in ATTRIBUTES[name].needs for name in names if name in ATTRIBUTES):
            guessed |= np.interp(md, log.md, log.measured) < 0.5
    except InputError:
        properties = np.full((3, time.count), np.nan)
    values = {}
    for name in names:
        if name in ATTRIBUTES:
            values[name] = ATTRIBUTES[name].of(dict(zip(PROPERTIES, properties, strict=True)))
        elif name == "resistivity":  # it spans decades, and filtering would take it below zero
            values[name] = np.exp(
                smooth(well.md, np.log(np.maximum(logged(well, name), 1e-3))[None])[0]
            )
        else:
            values[name] = smooth(well.md, logged(well, name)[None])[0]
    return WellValues(well, md, time.values, values, guessed, True)


def condition_log(well: Well, condition: str) -> Array:
    """One, zero or NaN at each of the well's depths, by a cut-off such as ``VSH < 0.5``."""
    expression, known = parse(condition), KINDS | meanings([well])
    try:
        names = expression.meant(known).values()
    except InputError:  # this well lacks a curve that others have
        return np.full(well.md.shape, np.nan)
    logs = {name: Values(logged(well, name), known[name].quantity) for name in names}
    return np.broadcast_to(evaluate(expression, logs).array, well.md.shape)


def with_classes(
    items: Snapshot,
    well: Well,
    found: WellValues,
    classes: Sequence[FaciesClass],
    band: tuple[float, float] | None,
) -> WellValues:
    """Adds "facies": the index of the first class that fits. Cut-offs meet the unfiltered logs."""
    labels = np.full(found.md.shape, np.nan)
    for index, entry in reversed(list(enumerate(classes if well.md.size else ()))):
        flags = np.full(found.md.shape, np.nan if entry.simulated else 1.0)
        if zone := entry.zone:
            logs = well_values(items, well, [zone.x, zone.y], band).values
            x, y = logs[zone.x], logs[zone.y]
            flags = np.where(np.isnan(x + y), np.nan, inside(zone.polygon, x, y))
        elif entry.condition:
            met = condition_log(well, entry.condition)
            flags = np.rint(np.interp(found.md, well.md, met, np.nan, np.nan))
        labels = np.where(flags == 0, labels, flags * index)
    return replace(found, values=found.values | {FACIES: labels})
