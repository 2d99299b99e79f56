"""Where the study stands, and making stale results again."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from lamurho.coalbed.model import CoalModel
from lamurho.data import Well
from lamurho.progress import Progress
from lamurho.project import Gathers, Inversion, Key, Project, Snapshot
from lamurho.tie.tie import Tie
from lamurho.wells.location import placed
from lamurho.wells.upscaling import LOG_NAMES
from lamurho.workflows.caveats import screened
from lamurho.workflows.gathers.parameters import together
from lamurho.workflows.monitoring.forecasting import forecast_of, only_monitoring
from lamurho.workflows.rocks.judging import ScreenCo2
from lamurho.workflows.steps import parameters_of, run_step
from lamurho.workflows.tying import CalibrateWell

State = Literal["done", "stale", "ready", "blocked"]
_ORDER = (
    "stack",
    "tie",
    "wavelet",
    "model",
    "inversion",
    "eei",
    "screening",
    "facies",
    "property",
    "avo",
    "forecast",
)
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
        keys = _in_use(items, kinds)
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


def stale_keys(items: Snapshot, before: str | None = None) -> list[Key]:
    """Stale results in the order in which to update them, of the kinds that precede ``before``."""
    kinds = _ORDER[: _ORDER.index(before)] if before else _ORDER
    keys = [key for key in _in_use(items, kinds) if items.stale(key)]
    # What cannot be made again must hold up nothing else. It comes last, to say what it lacks.
    lost = [key for key in keys if _lost_its_well(items, key)]
    return [key for key in keys if key not in lost] + ([] if before else lost)


def _lost_its_well(items: Snapshot, key: Key) -> bool:
    """Whether it is a CO2 screening, or the classes of one, whose well was deleted."""
    made_by = parameters_of(items, key) if key.kind in ("screening", "facies") else None
    return isinstance(made_by, ScreenCo2) and Key("well", made_by.well) not in items


def _in_use(items: Snapshot, kinds: Sequence[str]) -> list[Key]:
    """The wavelet of a stack that has lost its angles is used by nothing, and cannot be remade."""
    stacks = {stack.name for stack in items.angle_stacks()}
    keys = (key for kind in kinds for key in items.entries if key.kind == kind)
    return [key for key in keys if key.kind != "wavelet" or key.name in stacks]


def update(project: Project, keys: Sequence[Key], progress: Progress | None = None) -> None:
    """Make results again with the parameters they had. A tie keeps its shift and pins."""
    progress, costs = (
        progress or Progress(),
        [20 if key.kind in ("stack", "inversion", "eei", "forecast") else 1 for key in keys],
    )
    stacks = [key for key in keys if key.kind == "stack"]
    # Stacks of the same gathers are made in one pass through them.
    one_pass = together([parameters_of(project.items, key) for key in stacks])
    for index, key in enumerate(keys):
        if one_pass and key in stacks[1:]:
            continue
        if key.kind == "facies" and any(key in screened(project.items, k) for k in keys[:index]):
            continue  # its screening has just made it
        parameters = (
            CalibrateWell(key.name) if key.kind == "tie" else parameters_of(project.items, key)
        )
        parameters = one_pass if one_pass and key in stacks else parameters
        span = (sum(costs[:end]) / sum(costs) for end in (index, index + 1))
        run_step(project, parameters, progress.part(*span))
