"""Changes to a flow model, which keep track of whose each value is.

A path is like "seam.co2", or "wells.rate" together with the name of a well.
"""

import functools
import itertools
import math
from dataclasses import fields, replace
from typing import Any, Literal

from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.model import CoalGrid, CoalModel, CoalWell
from lamurho.errors import InputError

Standing = Literal["given", "assumed", "edited"]
_MOST_REPORTS = 400


def _own(path: str, well: str) -> str:
    return path.replace("wells.", f"wells.{well}.", 1)


def well_named(model: CoalModel, name: str) -> CoalWell | None:
    return next((well for well in model.wells if well.name == name), None)


def value_at(model: CoalModel, path: str, well: str = "") -> Any:
    if path.startswith("wells."):
        return getattr(well_named(model, well), path.removeprefix("wells."))
    return functools.reduce(getattr, path.split("."), model)


def standing(model: CoalModel, path: str, well: str = "") -> Standing:
    if _own(path, well) in model.edited:
        return "edited"
    return "assumed" if model.is_assumed(path) else "given"


def _replaced(value: Any, names: list[str], new: Any) -> Any:
    if not names:
        return new
    return replace(value, **{names[0]: _replaced(getattr(value, names[0]), names[1:], new)})


def replaced_at(model: CoalModel, path: str, value: Any, well: str = "") -> CoalModel:
    """With one other value, and the marks of whose it is left as they were."""
    names = path.split(".")
    if not path.startswith("wells."):
        return _replaced(model, names, value)
    wells = (_replaced(w, names[1:], value) if w.name == well else w for w in model.wells)
    return replace(model, wells=tuple(wells))


def _without(model: CoalModel, mark: str, path: str) -> list[str]:
    """What is left of a mark, which may cover a whole group, once a path is taken from it."""
    if not path.startswith(f"{mark}."):
        return [] if mark == path else [mark]
    parts = (f"{mark}.{part.name}" for part in fields(value_at(model, mark)))
    return [left for part in parts for left in _without(model, part, path)]


def with_values(model: CoalModel, values: dict[str, Any], well: str = "") -> CoalModel:
    """The values become the user's own. The result has not been checked."""
    for path, value in values.items():
        if value == value_at(model, path, well):
            continue
        model = replaced_at(model, path, value, well)
        if not path.startswith("wells."):
            assumed = (left for mark in model.assumed for left in _without(model, mark, path))
            model = replace(model, assumed=tuple(assumed))
        model = replace(model, edited=tuple(dict.fromkeys((*model.edited, _own(path, well)))))
    return model


def with_dates(model: CoalModel, start: float, end: float, every: float) -> CoalModel:
    """Maps at the start, at the end, and ``every`` so many years between."""
    count = math.ceil((end - start) / every - 1e-6) if every > 0 else 0
    if not 0 < count <= _MOST_REPORTS:
        raise InputError(
            f"The run must end after it starts, and give at most {_MOST_REPORTS} maps. "
            "Change its dates, or the time between maps."
        )
    reports = (*(round(start + every * index, 6) for index in range(count)), end)
    return with_values(model, {"start": start, "reports": reports})


def with_new_well(
    model: CoalModel, kind: Literal["producer", "injector"], x: float, y: float
) -> CoalModel:
    """It comes last, and works like the last of its kind or else within the seam's pressure."""
    names = (f"{kind[0].upper()}{number}" for number in itertools.count(1))
    name = next(name for name in names if not well_named(model, name))
    like = next((well for well in reversed(model.wells) if well.kind == kind), None)
    if like is None:
        pressure = round(model.seam.pressure * (0.1 if kind == "producer" else 1.25), 1)
        like = CoalWell("", x, y, kind, model.start, model.reports[-1], 40_000.0, pressure)
    # What it borrows stays assumed if it was, and is nobody's published value if it was not.
    paths = (f"wells.{part.name}" for part in fields(CoalWell))
    own = [
        _own(p, name)
        for p in paths
        if p in ("wells.x", "wells.y") or standing(model, p, like.name) != "assumed"
    ]
    wells = (*model.wells, replace(like, name=name, x=x, y=y))
    return replace(model, wells=wells, edited=tuple(dict.fromkeys((*model.edited, *own))))


def without_well(model: CoalModel, name: str) -> CoalModel:
    edited = tuple(path for path in model.edited if path.rpartition(".")[0] != f"wells.{name}")
    return replace(model, wells=tuple(w for w in model.wells if w.name != name), edited=edited)


def with_well_renamed(model: CoalModel, old: str, new: str) -> CoalModel:
    moves = {_own(f"wells.{p.name}", old): _own(f"wells.{p.name}", new) for p in fields(CoalWell)}
    wells = tuple(replace(well, name=new) if well.name == old else well for well in model.wells)
    return replace(model, wells=wells, edited=tuple(moves.get(p, p) for p in model.edited))


def first_model(name: str) -> CoalModel:
    """A five-spot in a coal like the Fruitland, every value of which is marked as assumed."""
    case, side = fruitland(), 2000.0
    producer, injector = case.wells[0], case.wells[-1]
    corners = itertools.product((side / 5, side * 4 / 5), repeat=2)
    wells = [replace(producer, name=f"P{n}", x=x, y=y) for n, (x, y) in enumerate(corners, 1)]
    return replace(
        case,
        name=name,
        grid=CoalGrid(side, side, 61, 61),
        wells=(*wells, replace(injector, name="I1", x=side / 2, y=side / 2)),
        assumed=("grid", "seam", "isotherms", "permeability", "relative_permeability", "wells"),
    )
