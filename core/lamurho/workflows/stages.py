"""Where the study stands: which stages are done, stale, ready or blocked."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from lamurho.coalbed.model import CoalModel
from lamurho.data import Well
from lamurho.project import Gathers, Inversion, Key, Snapshot
from lamurho.tie.tie import Tie
from lamurho.wells.location import placed
from lamurho.wells.upscaling import LOG_NAMES
from lamurho.workflows.monitoring.forecasting import forecast_of, only_monitoring
from lamurho.workflows.updating import keys_in_use

State = Literal["done", "stale", "ready", "blocked"]
UNSTACKED = "stack the gathers first"


@dataclass(frozen=True)
class Stage:
    name: str
    state: State
    note: str = ""


def obstacle(well: Well) -> str:
    """What a well lacks for a tie, or ""."""
    lacking = [name for kind, name in LOG_NAMES.items() if not well.chosen(kind)]
    if lacking:
        return f"{well.name} has no {' or '.join(lacking)} log"
    return "" if placed(well) else f"{well.name} has no position"


def stages(items: Snapshot) -> list[Stage]:
    """Import, Tie, Model, Invert and Interpret. A blocked one says what it lacks."""
    wells, stacks = [well for well in items.all(Well) if well.curves], items.angle_stacks()
    seismic = stacks or items.names(Gathers)
    lacks = [text for text, have in (("logs", wells), ("stacks", seismic)) if not have]
    lacking = f"needs {' and '.join(lacks)}" if lacks else ""
    found = [Stage("Import", "ready" if lacks else "done", lacking)]
    if not lacking and all(map(obstacle, wells)):
        lacking = obstacle(wells[0])

    def stage(name: str, kinds: Sequence[str], finished: bool, blocker: str) -> None:
        keys = keys_in_use(items, kinds)
        if reason := next(filter(None, map(items.stale, keys)), ""):
            found.append(Stage(name, "stale", reason))
        else:
            state: State = "done" if finished and keys else "blocked" if blocker else "ready"
            found.append(Stage(name, state, blocker if state == "blocked" else ""))

    informing = items.informing_wells()
    wavelets = bool(stacks) and all(Key("wavelet", stack.name) in items for stack in stacks)
    stage(
        "Tie",
        ("stack", "tie", "wavelet"),
        wavelets and any(Key("tie", w.name) in items for w in wells),
        lacking,
    )
    if seismic and not stacks:
        found[-1] = Stage("Tie", "blocked", UNSTACKED)
    stage(
        "Model",
        ("model",),
        True,
        ""
        if informing and stacks
        else "every tied well is blind"
        if items.names(Tie) and stacks
        else "needs a tied well",
    )
    modelled = found[-1].state in ("done", "stale")
    stage(
        "Invert",
        ("inversion", "eei"),
        bool(items.names(Inversion)),
        "needs a model" if not modelled else "" if wavelets else "needs wavelets",
    )
    if items.names(Inversion):
        stage("Interpret", ("zone", "screening", "facies", "property"), True, "")
    else:
        found.append(Stage("Interpret", "blocked", "needs an inversion"))
    return found


def listed_stages(items: Snapshot) -> list[Stage]:
    """A project with neither logs nor seismic, but a flow model or forecast, has its own."""
    if not only_monitoring(items):
        return stages(items)
    made = [forecast_of(items, model) for model in items.all(CoalModel)]
    reason = next(filter(None, (items.stale(Key.of(one)) for one in made if one)), "")
    state: State = "stale" if reason else "done" if made and all(made) else "ready"
    return [Stage("Flow model", state, reason), Stage("Time lapse", "ready")]
