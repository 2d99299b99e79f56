"""The table [eei], to a project and back."""

from pathlib import Path
from typing import Any

from lamurho.errors import InputError
from lamurho.files import safe_name
from lamurho.progress import Progress
from lamurho.project import EeiInversion, Inversion, Key, Project, Snapshot
from lamurho.workflows.eei.inverting import (
    InvertEei,
    invert_eei,
    make_plan,
    stacks_used,
    usual_name,
)
from lamurho.workflows.eei.scanning import target_named
from lamurho.workflows.exporting import export_layers
from lamurho.workflows.job.schema import Job
from lamurho.workflows.layers import layers_of
from lamurho.workflows.steps import parameters_of, require_fresh


def eei_steps(items: Snapshot, job: Job) -> list[InvertEei]:
    if (table := job.eei) is None:
        return []
    steps, quality = [], table.quality or job.inversion.quality
    used = [stack.angles for stack in job.stack_tables if stack.weight]
    trusted = (min(map(min, used)), max(map(max, used))) if used else None
    angles = table.angles or (trusted if len(used) < len(job.stack_tables) else None)
    for given in table.targets:
        target, chi = target_named(items.informing_wells(), given), table.chi_deg.get(given)
        steps.append(
            InvertEei(usual_name(target), target, chi, None, quality, table.continuity, angles)
        )
    return steps


def require_invertible(items: Snapshot, job: Job) -> None:
    """A target that cannot be had is reported before any inversion, not after the first."""
    for parameters in eei_steps(items, job):
        make_plan(items, parameters)


def invert_targets(project: Project, job: Job, progress: Progress) -> None:
    """Those that an interrupted run has not finished."""
    steps = eei_steps(project.items, job)
    for index, parameters in enumerate(steps):
        if Key("eei", parameters.name) not in project.items:
            part = progress.part(index / len(steps), (index + 1) / len(steps))
            invert_eei(project, parameters, part)


def write_targets(items: Snapshot, job: Job, out: Path, progress: Progress) -> None:
    results = items.all(EeiInversion)
    for index, result in enumerate(results):
        layers = layers_of(result)
        names = [result.target, *[f"sd_{result.target}"] * bool(job.eei and job.eei.uncertainty)]
        files = {out / f"eei_{safe_name(name)}.sgy": layers[name] for name in names}
        part = progress.part(index / len(results), (index + 1) / len(results))
        export_layers(items, Key.of(result), files, part)


def eei_table(items: Snapshot, result: Inversion) -> dict[str, Any]:
    """The EEI inversions that share this one's model: the latest for each target."""
    own = {
        e.target: Key.of(e) for e in items.all(EeiInversion) if e.model.name == result.model.name
    }
    require_fresh(items, own.values())
    steps: list[InvertEei] = [parameters_of(items, key) for key in own.values()]
    if len({(step.quality, step.continuity, step.angles) for step in steps}) > 1:
        raise InputError(
            f"A job file has one quality, continuity and range of angles for EEI, and those of "
            f"{', '.join(step.name for step in steps)} differ. Run them alike."
        )
    if not steps:
        return {}
    written = {stack.name for stack in result.stacks}
    if left := {stack.name for stack in stacks_used(items, steps[0])} - written:
        raise InputError(
            f"{steps[0].name} uses {', '.join(sorted(left))}, which {result.name} leaves out, and "
            "so would the job. Narrow its angles, and run it again."
        )
    chi = {step.target: step.chi_deg for step in steps}
    settings = {key: getattr(steps[0], key) for key in ("quality", "continuity", "angles")}
    return {"eei": {"targets": list(own), "chi_deg": chi, **settings}}
