"""A job's steps, run on a project."""

from collections import Counter
from dataclasses import replace
from pathlib import Path

from lamurho.data import TimeDepth, Wavelet, Well, Zone
from lamurho.errors import InputError, suggestion
from lamurho.files import safe_name
from lamurho.io import Role
from lamurho.progress import Progress
from lamurho.project import Key, Project
from lamurho.rockphysics import attribute
from lamurho.tie.automatic import Search
from lamurho.tie.calibration import Calibration
from lamurho.tie.tie import Tie
from lamurho.workflows.curves import MakeCurves, make_curves
from lamurho.workflows.curves.outcome import Recipe
from lamurho.workflows.extracting import ExtractWavelets, extract_wavelets
from lamurho.workflows.importing import ImportFile, ImportFiles, import_files
from lamurho.workflows.inputs import angle_stacks
from lamurho.workflows.inverting import Invert, invert
from lamurho.workflows.job.avo import fit_job
from lamurho.workflows.job.eei import invert_targets, require_invertible
from lamurho.workflows.job.gathers import stack_job
from lamurho.workflows.job.pores import predict_from_pores
from lamurho.workflows.job.predicting import predict, require_predictable
from lamurho.workflows.job.reservoirs import describe_reservoirs
from lamurho.workflows.job.schema import FileTable, Job, StackTable, WellTable
from lamurho.workflows.layers import WITH_UNCERTAINTY
from lamurho.workflows.modelling import BuildModel, build_low_frequency_model
from lamurho.workflows.tying import CalibrateWell, TieWells, calibrate_well, tie_wells

_LOG_KINDS = (
    "vp",
    "vs",
    "rho",
    "gr",
    "neutron",
    "resistivity",
    "porosity",
    "sw",
    "vsh",
    "caliper",
    "bit_size",
)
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
    wells = {_well_name(table): table for table in job.wells}
    _require_distinct("wells", [_well_name(table) for table in job.wells])
    _require_distinct("zones", [zone.name for zone in job.zones])
    stacks = dict(zip(_stack_names(job), job.stack_tables, strict=True))
    files = [
        _file(source, role, name)
        for name, table in wells.items()
        for role in _WELL_FILES
        if (source := getattr(table, role))
    ]
    files += [_file(table, "horizon", table.name) for table in job.horizons]
    files += [_file(job.velocities, "seismic", _VELOCITIES)] if job.velocities else []
    for name, stack in stacks.items():
        if not job.gathers:
            files.append(replace(_file(stack, "seismic", name), angles=stack.angles))
        files += [_file(stack.wavelet, "wavelet", name)] if stack.wavelet else []
    split = 0.05 if job.gathers else 0.75
    imported = import_files(project, ImportFiles(tuple(files)), progress.part(0, split))
    if gathers := [key.name for key in imported.keys if key.kind == "gathers"]:
        file = next(file.path for file in files if file.name == gathers[0])
        raise InputError(f"{file} holds gathers, not a stack. Name it under [gathers].")
    for name, table in wells.items():
        project.put(_described(project.items.get(Well, name), table))
    describe_reservoirs(project, job, wells)
    cautions = _predict(project, wells)
    _calibrate(project, wells)  # before the gathers, which may take their velocities from it
    if job.gathers:
        cautions += stack_job(project, job.gathers, settings.window_ms, progress.part(split, 0.75))
    window, clipped = angle_stacks(project.items).clipped(settings.window_ms)
    job, cautions = replace(job, inversion=replace(settings, window_ms=window)), cautions + clipped
    _tie(project, job, wells, stacks, progress.part(0.75, 0.9))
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
    settings, stacks = job.inversion, dict(zip(_stack_names(job), job.stack_tables, strict=True))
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


def _file(table: FileTable, role: Role, name: str | None) -> ImportFile:
    return ImportFile(table.file, role, table.options, name)


def _well_name(table: WellTable) -> str:
    if table.name:
        return table.name
    return _file(table.logs, "logs", None).read().wells[0].name or Path(table.logs.file).stem


def _stack_names(job: Job) -> list[str]:
    names = [stack.name or Path(stack.file).stem for stack in job.stack_tables]
    # Folders often tell the stacks apart while their files share one name.
    names = [
        f"{name} {s.angles[0]:g}-{s.angles[1]:g}" if names.count(name) > 1 else name
        for name, s in zip(names, job.stack_tables, strict=True)
    ]
    _require_distinct("stacks", names)
    return names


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


def _described(well: Well, table: WellTable) -> Well:
    """The job's word on a well overrides its files'."""
    place = {name: getattr(table, name) for name in ("x", "y", "inline", "xline")}
    given = [name for name, value in place.items() if value is not None]
    if given not in ([], ["x", "y"], ["inline", "xline"]):
        raise InputError(f"Well {well.name} needs either both x and y, or both inline and xline.")
    mnemonics = [curve.mnemonic for curve in well.curves]
    for kind, mnemonic in table.curves.items():
        if kind not in _LOG_KINDS:
            raise InputError(f"'{kind}' is not a kind of log. {suggestion(kind, _LOG_KINDS)}")
        if not (curve := well.curve(mnemonic)):
            raise InputError(
                f"{well.name} has no curve {mnemonic}. {suggestion(mnemonic, mnemonics)}"
            )
        if curve.kind != kind:
            raise InputError(
                f"{mnemonic} of {well.name} was not read as {kind}, so its unit is unchecked. "
                f'Write logs = {{ file = "...", columns = {{ {kind} = "{mnemonic}" }} }} instead.'
            )
    kb_m = well.kb_m if table.kb_m is None else table.kb_m
    well = replace(well, blind=table.blind, kb_m=kb_m, choices=well.choices | table.curves)
    return replace(well, **place) if given else well


def _predict(project: Project, wells: dict[str, WellTable]) -> list[str]:
    """After every well has been told if it is blind. Returns the warnings."""
    warnings = []
    for name, table in wells.items():
        recipes: list[Recipe | None] = [table.predict_rho, table.predict_vs]
        for recipe in filter(None, recipes):
            for outcome in make_curves(project, MakeCurves(recipe, (name,))).outcomes.values():
                made = outcome.curves[0].mnemonic
                warnings += [f"{made} of {name}: {warning}" for warning in outcome.warnings]
    # Last, since within its interval it takes over from any other prediction of shear.
    carbonates = {name: table.carbonate for name, table in wells.items() if table.carbonate}
    return warnings + predict_from_pores(project, carbonates)


def _calibrate(project: Project, wells: dict[str, WellTable]) -> None:
    for name, table in wells.items():
        hung = table.water_depth_m, table.replacement_velocity, table.anchor
        if table.time_depth:
            project.put(Tie(name, _time_depth(table.time_depth), offset=table.trace_offset))
        else:
            settings = Calibration(None, (), hung[0] or 0.0, *hung[1:]) if any(hung) else None
            calibrate_well(project, CalibrateWell(name, settings))


def _tie(
    project: Project,
    job: Job,
    wells: dict[str, WellTable],
    stacks: dict[str, StackTable],
    progress: Progress,
) -> None:
    """Wells with a ``time_depth`` and stacks with a ``wavelet`` are taken as they are."""
    given = [project.items.get(Wavelet, name) for name, stack in stacks.items() if stack.wavelet]
    if given and len(given) < len(stacks):
        raise InputError("Give a wavelet for every stack, or for none.")
    for name, table in wells.items():
        tie = project.items.get(Tie, name)
        project.put(replace(tie, window_ms=table.tie_window_ms or job.inversion.window_ms))
    if free := tuple(name for name, table in wells.items() if not table.time_depth):
        search = Search(job.tie.most_shift_ms, job.tie.stretch, job.tie.trace_radius)
        if not given and all(wells[name].blind for name in free) and len(free) < len(wells):
            extract_wavelets(project, ExtractWavelets(job.tie.wavelet))
        tie_wells(
            project, TieWells(free, None, search, None if given else job.tie.wavelet), progress
        )
    elif not given:
        extract_wavelets(project, ExtractWavelets(job.tie.wavelet), progress)


def _time_depth(table: FileTable) -> TimeDepth:
    reading = _file(table, "checkshots", None).read()
    levels = reading.wells[0].checkshots
    if reading.questions or levels is None or levels.reference != "md" or levels.depth.size < 2:
        raise InputError(
            f"{table.file} must have the columns md_m and twt_ms, and two rows or more."
        )
    return TimeDepth(levels.depth, levels.twt)
