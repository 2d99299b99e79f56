"""Making stale results again."""

from collections.abc import Sequence

from lamurho.progress import Progress
from lamurho.project import Key, Project, Snapshot
from lamurho.workflows.caveats import screened
from lamurho.workflows.gathers.parameters import together
from lamurho.workflows.rocks.judging import ScreenCo2
from lamurho.workflows.steps import parameters_of, run_step
from lamurho.workflows.tying import CalibrateWell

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


def stale_keys(items: Snapshot, before: str | None = None) -> list[Key]:
    """Stale results in the order in which to update them, of the kinds that precede ``before``."""
    kinds = _ORDER[: _ORDER.index(before)] if before else _ORDER
    keys = [key for key in keys_in_use(items, kinds) if items.stale(key)]
    # What cannot be made again must hold up nothing else. It comes last, to say what it lacks.
    lost = [key for key in keys if _lost_its_well(items, key)]
    return [key for key in keys if key not in lost] + ([] if before else lost)


def _lost_its_well(items: Snapshot, key: Key) -> bool:
    """Whether it is a CO2 screening, or the classes of one, whose well was deleted."""
    made_by = parameters_of(items, key) if key.kind in ("screening", "facies") else None
    return isinstance(made_by, ScreenCo2) and Key("well", made_by.well) not in items


def keys_in_use(items: Snapshot, kinds: Sequence[str]) -> list[Key]:
    """The wavelet of a stack that has lost its angles is used by nothing, and cannot be remade."""
    stacks = {stack.name for stack in items.angle_stacks()}
    keys = (key for kind in kinds for key in items.entries if key.kind == kind)
    return [key for key in keys if key.kind != "wavelet" or key.name in stacks]


def update(project: Project, keys: Sequence[Key], progress: Progress | None = None) -> None:
    """Make results again with the parameters they had. A tie keeps its shift and pins."""
    progress = progress or Progress()
    costs = [20 if key.kind in ("stack", "inversion", "eei", "forecast") else 1 for key in keys]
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
