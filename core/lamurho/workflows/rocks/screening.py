"""Zones and classes for hydrocarbon gas and CO2, stored with the verdict on them."""

from dataclasses import replace

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.interpretation.facies import Facies, FaciesClass
from lamurho.interpretation.screening import Screening
from lamurho.progress import Progress
from lamurho.project import Inversion, Key, Project, Snapshot
from lamurho.rockphysics.elastic import PROPERTIES
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.caveats import screened
from lamurho.workflows.prediction.training import chosen_inversion
from lamurho.workflows.rocks.judging import CLASSES, Judgement, ScreenCo2, judge
from lamurho.workflows.rocks.reservoirs import reservoir_of
from lamurho.workflows.steps import origin, require_fresh, step


@step
def screen_co2(
    project: Project, parameters: ScreenCo2, progress: Progress | None = None
) -> Screening:
    """What an earlier screening of the same name made is replaced, or removed."""
    items, key = project.items, Key("screening", parameters.name)
    if not (parameters.zones or parameters.facies):
        raise InputError("There is nothing to make. Choose zones, classes or both.")
    (progress or Progress()).report(0.0, "Simulating pseudo-wells")
    keys = [Key(kind, parameters.well) for kind in ("well", "reservoir")]
    keys.append(Key.of(items.mineral_table()))
    if parameters.facies or (items.names(Inversion) and not parameters.errors):
        parameters = replace(
            parameters, inversion=chosen_inversion(items, parameters.inversion).name
        )
        keys += [Key("inversion", parameters.inversion or ""), Key("tie", parameters.well)]
    require_fresh(items, keys)
    found = judge(items, parameters)
    zones = found.zones if parameters.zones else ()
    if empty := [zone.name for zone in zones if len(zone.polygon) < 3]:
        raise InputError(f"{empty[0]} looks like other rock, and has no zone. Make only classes.")
    classes = [_facies(items, parameters, found)] if parameters.facies else []
    made, earlier = [Key.of(item) for item in (*zones, *classes)], screened(items, key)
    if taken := [other for other in made if other in items and other not in earlier]:
        raise InputError(f"There is a {taken[0]} already. Rename or delete it.")
    with project.edit(f"Make {parameters.name}") as edit:
        for other in (other for other in earlier if other not in made):
            edit.remove(other)
        # A guessed reservoir is stored, or it could change without anything going out of date.
        plain = [*zones, reservoir_of(items, items.get(Well, parameters.well))]
        for item in plain:
            edit.put(item)
        after = items.including(*plain, *classes)
        for facies in classes:
            edit.put(facies, origin(after, parameters, keys))
        # A zone that is reshaped afterwards is no longer the one that was judged.
        checks = _checking(items) if found.screening.inversion else []
        inputs = list(dict.fromkeys([*keys, *made, *checks]))
        edit.put(found.screening, origin(after, parameters, inputs))
    return found.screening


def _checking(items: Snapshot) -> list[Key]:
    """Blind wells check the simulated errors too, and the inversion does not answer for them."""
    ties = (Key("tie", name) for name in items.names(Reservoir))
    return [key for key in ties if key in items]


def _facies(items: Snapshot, parameters: ScreenCo2, found: Judgement) -> Facies:
    inversion = chosen_inversion(items, parameters.inversion)
    properties = PROPERTIES[: len(found.imaged.seen)]
    if not inversion.stored.keys() >= set(properties):
        raise InputError(f"{inversion.name} has one stack, and so no Zs. Invert more stacks.")
    classes = tuple(
        FaciesClass(name.replace(" ", "_"), colour, simulated=True) for name, colour in CLASSES
    )
    return Facies(parameters.facies, inversion.name, properties, classes, found.classifier)
