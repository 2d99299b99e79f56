"""Leave-one-out: each informing well in turn is made blind, and the study is done again."""

from dataclasses import replace

from lamurho.data import Wavelet, Well
from lamurho.errors import InputError
from lamurho.inversion.model import LowFrequencyModel
from lamurho.progress import Progress
from lamurho.project import Key, Snapshot
from lamurho.workflows.checking import Unchecked, WellCheck, check_well
from lamurho.workflows.extracting import ExtractWavelets, make_wavelets
from lamurho.workflows.modelling import make_model
from lamurho.workflows.routes import Inverting, route_of
from lamurho.workflows.steps import parameters_of, require_fresh


def leave_one_out(
    items: Snapshot, parameters: Inverting, progress: Progress | None = None
) -> list[WellCheck | Unchecked]:
    """Each informing well against an inversion of its own traces that knew nothing of its logs.

    Ties are kept, and so are wavelets that were not extracted from wells. Nothing is stored.
    """
    progress, wells = progress or Progress(), items.informing_wells()
    if len(wells) < 2:
        raise InputError("Leaving one well out needs at least two that are tied and not blind.")
    keys = route_of(parameters).input_keys(items, parameters)
    require_fresh(items, keys)
    checks: list[WellCheck | Unchecked] = []
    for index, well in enumerate(wells):
        part = progress.part(index / len(wells), (index + 1) / len(wells))
        try:
            checks.append(_left_out(items, parameters, keys, well, part))
        except InputError as error:
            checks.append(Unchecked(well.name, f"{well.name} cannot be left out. {error}"))
    return checks


def _left_out(
    items: Snapshot, parameters: Inverting, keys: list[Key], well: Well, progress: Progress
) -> WellCheck:
    message, blind = f"Leaving out {well.name}", replace(well, blind=True)
    progress.report(0.0, message)
    trial = items.including(blind)
    trial = trial.including(*_wavelets(trial, well))
    progress.report(0.3, message)
    model: LowFrequencyModel = next(items[key] for key in keys if key.kind == "model")
    building = parameters_of(items, Key.of(model))
    # An automatic window would shrink to the other wells' logs.
    window = building.window_ms or (model.time.first, model.time.last)
    trial = trial.including(make_model(trial, replace(building, window_ms=window)))
    progress.report(0.5, message)
    result = route_of(parameters).preview(trial, replace(parameters, model=model.name))
    check = check_well(trial, result, blind)
    kept = [key.name for key in keys if key.kind == "wavelet" and not _extraction(items, key)]
    warnings = [
        f"The wavelets of {', '.join(kept)} were imported or turned, and are kept. If they were "
        "fitted to this well, its test is flattered."
    ] * bool(kept)
    return replace(check, role="left out", warnings=(*check.warnings, *warnings))


def _extraction(items: Snapshot, wavelet: Key) -> ExtractWavelets | None:
    made = parameters_of(items, wavelet)
    return made if isinstance(made, ExtractWavelets) else None


def _wavelets(trial: Snapshot, well: Well) -> list[Wavelet]:
    """Those that the well had a part in, made again: from all others if it was their one source."""
    stacks: dict[ExtractWavelets, list[str]] = {}
    for key in (Key("wavelet", stack.name) for stack in trial.angle_stacks()):
        if (made := _extraction(trial, key)) and Key.of(well) in trial.inputs(key):
            others = tuple(w.name for w in trial.informing_wells() if w.name in made.wells)
            stacks.setdefault(replace(made, wells=others, stacks=()), []).append(key.name)
    return [
        wavelet
        for made, names in stacks.items()
        for wavelet in make_wavelets(trial, replace(made, stacks=tuple(names)))
    ]
