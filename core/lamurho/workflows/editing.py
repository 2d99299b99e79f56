"""Deleting and renaming, with what goes along."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.interpretation.properties import Prediction
from lamurho.interpretation.screening import Screening
from lamurho.inversion.model import LowFrequencyModel
from lamurho.project import Inversion, Key, Project, Snapshot
from lamurho.project.items import OF_A_WELL
from lamurho.wells.carbonate import Carbonate
from lamurho.workflows.caveats import screened

# The wavelet in use has its stack's name.
_COMPANIONS = {"well": OF_A_WELL, "stack": ("wavelet",)}
# A model file brings its rock before any run, and the next run needs it again.
_ROCK_OWNERS = "forecast", "flow_model"


def _rock_owners(items: Snapshot, name: str) -> list[Key]:
    return [key for kind in _ROCK_OWNERS if (key := Key(kind, name)) in items]


def with_companions(items: Snapshot, keys: Sequence[Key]) -> list[Key]:
    others = [Key(kind, key.name) for key in keys for kind in _COMPANIONS.get(key.kind, ())]
    others += [
        Key("monitor_rock", key.name)
        for key in keys
        if key.kind in _ROCK_OWNERS and set(_rock_owners(items, key.name)) <= set(keys)
    ]
    # Zones and classes for CO2 never stand without their verdict.
    others += [made for key in keys for made in screened(items, key)]
    return [key for key in dict.fromkeys([*keys, *others]) if key in items]


def _namesakes(items: Snapshot, key: Key) -> list[Key]:
    rock = Key("monitor_rock", key.name)
    if rock in items and _rock_owners(items, key.name)[:1] == [key]:
        return [key, rock]
    return [key] if key.kind == "screening" else with_companions(items, [key])


def left_stale(items: Snapshot, keys: Sequence[Key]) -> list[Key]:
    """The results that stay, out of date, if these items are deleted."""
    going = with_companions(items, keys)
    reached = dict.fromkeys(other for key in going for other in items.dependents(key))
    return [key for key in reached if key not in going]


def delete(project: Project, keys: Sequence[Key]) -> None:
    with project.edit(f"Delete {keys[0] if len(keys) == 1 else f'{len(keys)} items'}") as edit:
        for key in with_companions(project.items, keys):
            edit.remove(key)


def rename(project: Project, key: Key, name: str) -> None:
    """Results that were made from the item follow it, and stay as fresh as they were.

    A wavelet is the exception: its name says which stack uses it, so renaming sets it aside.
    """
    items, name = project.items, name.strip()
    item = items[key]
    if name == key.name:
        return
    if key.kind in OF_A_WELL:
        raise InputError(f"A {key.kind} has the name of its well. Rename the well.")
    moves = {old: Key(old.kind, name) for old in _namesakes(items, key)}
    if taken := [new for new in moves.values() if new in items]:
        raise InputError(f"There is a {taken[0].kind} called {name} already. Choose another name.")
    with project.edit(f"Rename {key}") as edit:
        if key.kind == "wavelet":
            edit.move(key, replace(item, name=name), None)
            return
        changed = {old: _following(items[old], key, name) for old in items.dependents(key)}
        changed |= {old: replace(items[old], name=name) for old in moves}
        for well in items.all(Well) if key.kind == "well" else ():
            if any(key.name in curve.fitted_to for curve in well.curves):
                changed[Key.of(well)] = _refitted(changed.get(Key.of(well), well), key.name, name)
        for carbonate in items.all(Carbonate) if key.kind == "well" else ():
            if (fit := carbonate.calibration) and key.name in fit.wells:
                fit = replace(fit, wells=tuple(name if w == key.name else w for w in fit.wells))
                place = Key.of(carbonate)
                changed[place] = replace(changed.get(place, carbonate), calibration=fit)
        # The fingerprint of the wells' curves follows their order.
        formerly = {new: old for old, new in moves.items()}
        after = items.including(*changed.values(), without=moves, formerly=formerly)
        for old in items.entries:
            if record := items.origin(old):
                marks = tuple(
                    (*new, after.fingerprint(new) if items.fingerprint(source) == then else then)
                    for source, then in items.inputs(old).items()
                    for new in [moves.get(source, source)]
                )
                parameters = _respelled(record.parameters, key, name, own=old == key)
                record = replace(record, inputs=marks, parameters=parameters)
            if old in moves:
                edit.move(old, changed[old], record)
            elif old in changed or record != items.origin(old):
                edit.put(changed.get(old) or items[old], record)


def _refitted(well: Well, old: str, new: str) -> Well:
    curves = (
        replace(curve, fitted_to=tuple(new if name == old else name for name in curve.fitted_to))
        for curve in well.curves
    )
    return replace(well, curves=tuple(curves))


def _following(item: Any, key: Key, name: str) -> Any:
    """A result with the new name wherever it holds, or lists, the renamed item."""
    if isinstance(item, Inversion):
        stacks = tuple(_following(stack, key, name) for stack in item.stacks)
        return replace(item, model=_following(item.model, key, name), stacks=stacks)
    if isinstance(item, Prediction | Screening) and key == Key("inversion", item.inversion):
        return replace(item, inversion=name)
    if isinstance(item, LowFrequencyModel) and key.kind == "well":
        return replace(item, wells=tuple(name if well == key.name else well for well in item.wells))
    return replace(item, name=name) if Key.of(item) == key else item


def _respelled(parameters: dict, key: Key, name: str, own: bool) -> dict:
    """Steps name their inputs under the input's kind, its plural, or ``weights``."""
    fields = {key.kind, f"{key.kind}s", *["weights"] * (key.kind == "stack"), *["name"] * own}
    fields |= {"stack": {"velocities"}, "horizon": {"window_top", "window_base"}}.get(
        key.kind, set()
    )
    changed = dict(parameters)
    for field in fields & parameters.keys():
        value = parameters[field]
        if isinstance(value, dict):
            changed[field] = {name if k == key.name else k: v for k, v in value.items()}
        elif isinstance(value, list):
            changed[field] = [name if word == key.name else word for word in value]
        elif value == key.name:
            changed[field] = name
    return changed
