"""A job's steps, run on a project."""

from collections import Counter
from dataclasses import replace
from pathlib import Path

from lamurho.data import Well, Zone
from lamurho.errors import InputError
from lamurho.files import safe_name
from lamurho.io import Role
from lamurho.progress import Progress
from lamurho.project import Key, Project
from lamurho.rockphysics import attribute
from lamurho.workflows.importing import ImportFiles, import_files
from lamurho.workflows.inputs import angle_stacks
from lamurho.workflows.inverting import Invert, invert
from lamurho.workflows.job.avo import fit_job
from lamurho.workflows.job.eei import invert_targets, require_invertible
from lamurho.workflows.job.file_tables import StackTable
from lamurho.workflows.job.gathers import stack_job
from lamurho.workflows.job.predicting import predict, require_predictable
from lamurho.workflows.job.reservoirs import describe_reservoirs
from lamurho.workflows.job.schema import Job
from lamurho.workflows.job.wells import (
    described,
    file_to_import,
    hang_in_time,
    predict_logs,
    tie_job,
    well_name,
)
from lamurho.workflows.layers.inverted import WITH_UNCERTAINTY
from lamurho.workflows.modelling import BuildModel, build_low_frequency_model

_VELOCITIES = "Seismic velocities"
_WELL_FILES: tuple[Role, ...] = ("logs", "checkshots", "deviation", "tops", "tests")


def build_project(project: Project, job: Job, progress: Progress | None = None) -> list[str]:
    """Import, tie, model and invert. Returns the warnings of the import."""
    progress = progress or Progress()
    warnings = prepare_project(project, job, progress.part(0, 0.33))
    invert_project(project, job, progress.part(0.33, 1))
    return warnings


def prepare_project(project: Project, job: Job, progress: Progress) -> list[str]:
    """All that comes before the inversion. Returns the warnings of the import."""
    settings = job.inversion
    _require_possible_outputs(job)
    wells = {well_name(table): table for table in job.wells}
    _require_distinct("wells", [well_name(table) for table in job.wells])
    _require_distinct("zones", [zone.name for zone in job.zones])
    stacks = _named_stacks(job)
    files = [
        file_to_import(source, role, name)
        for name, table in wells.items()
        for role in _WELL_FILES
        if (source := getattr(table, role))
    ]
    files += [file_to_import(table, "horizon", table.name) for table in job.horizons]
    files += [file_to_import(job.velocities, "seismic", _VELOCITIES)] if job.velocities else []
    for name, stack in stacks.items():
        if not job.gathers:
            files.append(replace(file_to_import(stack, "seismic", name), angles=stack.angles))
        files += [file_to_import(stack.wavelet, "wavelet", name)] if stack.wavelet else []
    split = 0.05 if job.gathers else 0.75
    imported = import_files(project, ImportFiles(tuple(files)), progress.part(0, split))
    if gathers := [key.name for key in imported.keys if key.kind == "gathers"]:
        file = next(file.path for file in files if file.name == gathers[0])
        raise InputError(f"{file} holds gathers, not a stack. Name it under [gathers].")
    for name, table in wells.items():
        project.put(described(project.items.get(Well, name), table))
    describe_reservoirs(project, job, wells)
    cautions = predict_logs(project, wells)
    hang_in_time(project, wells)  # before the gathers, which may take their velocities from it
    if job.gathers:
        cautions += stack_job(project, job.gathers, settings.window_ms, progress.part(split, 0.75))
    window, clipped = angle_stacks(project.items).clipped(settings.window_ms)
    job, cautions = replace(job, inversion=replace(settings, window_ms=window)), cautions + clipped
    tie_job(project, job, wells, stacks, progress.part(0.75, 0.9))
    model = BuildModel(
        window_ms=window,
        high_cut_hz=settings.model_high_cut_hz,
        layering=settings.layering,
        interpolation=settings.interpolation,
        range_m=settings.range_m,
        horizons=settings.model_horizons,
        hydrocarbon=settings.hydrocarbon,
        window_top=settings.window_top,
        window_base=settings.window_base,
        velocities=_VELOCITIES if job.velocities else None,
        velocity_kind=job.velocities.kind if job.velocities else "interval",
    )
    build_low_frequency_model(project, model, progress.part(0.9, 1))
    cautions += fit_job(project, job, progress.part(1, 1))
    require_predictable(project.items, job)
    require_invertible(project.items, job)
    return [*imported.warnings, *cautions]


def invert_project(project: Project, job: Job, progress: Progress) -> None:
    """Invert a prepared project, unless an interrupted run got that far, and interpret it."""
    settings, stacks = job.inversion, _named_stacks(job)
    weights = {name: stack.weight for name, stack in stacks.items() if stack.weight != 1}
    inversion = Invert(
        quality=settings.quality,
        weights=weights,
        k=settings.k,
        m=settings.m,
        continuity=settings.continuity,
    )
    share = 1 / (1 + len(job.eei.targets)) if job.eei else 1.0
    if Key("inversion", inversion.name) not in project.items:
        invert(project, inversion, progress.part(0, share))
    invert_targets(project, job, progress.part(share, 1))
    for zone in job.zones:
        project.put(Zone(zone.name, zone.x, zone.y, zone.polygon, zone.colour))
    predict(project, job)


def _named_stacks(job: Job) -> dict[str, StackTable]:
    names = [stack.name or Path(stack.file).stem for stack in job.stack_tables]
    # Folders often tell the stacks apart while their files share one name.
    names = [
        f"{name} {s.angles[0]:g}-{s.angles[1]:g}" if names.count(name) > 1 else name
        for name, s in zip(names, job.stack_tables, strict=True)
    ]
    _require_distinct("stacks", names)
    return dict(zip(names, job.stack_tables, strict=True))


def _require_distinct(table: str, names: list[str]) -> None:
    counts = Counter(safe_name(name).casefold() for name in names)
    if clashing := [name for name in names if counts[safe_name(name).casefold()] > 1]:
        raise InputError(
            f"The [[{table}]] '{clashing[0]}' and '{clashing[-1]}' would share one file name. "
            "Give each its own name."
        )


def _require_possible_outputs(job: Job) -> None:
    """Said before the work, not after it."""
    lone = sum(stack.weight > 0 for stack in job.stack_tables) == 1
    outputs = job.inversion.outputs or ()
    outputs = tuple(
        name.removeprefix("sd_") if name[3:] in WITH_UNCERTAINTY else name for name in outputs
    )
    for name in (*outputs, *(n for z in job.zones for n in (z.x, z.y))):
        if attribute(name).needs != ("zp",) and lone:
            raise InputError(
                f"One stack gives zp alone, not {name}. Add a stack at other angles, or take "
                f"{name} out of the outputs and zones."
            )
