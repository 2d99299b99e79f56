"""A job's [[wells]]: described, given predicted logs, hung in time and tied."""

from dataclasses import replace
from pathlib import Path

from lamurho.data import TimeDepth, Wavelet, Well
from lamurho.errors import InputError, suggestion
from lamurho.io import Role
from lamurho.progress import Progress
from lamurho.project import Project
from lamurho.tie.automatic import Search
from lamurho.tie.calibration import Calibration
from lamurho.tie.tie import Tie
from lamurho.workflows.curves import MakeCurves, make_curves
from lamurho.workflows.curves.outcome import Recipe
from lamurho.workflows.extracting import ExtractWavelets, extract_wavelets
from lamurho.workflows.importing import ImportFile
from lamurho.workflows.job.file_tables import FileTable, StackTable
from lamurho.workflows.job.pores import predict_from_pores
from lamurho.workflows.job.schema import Job, WellTable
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


def file_to_import(table: FileTable, role: Role, name: str | None) -> ImportFile:
    return ImportFile(table.file, role, table.options, name)


def well_name(table: WellTable) -> str:
    if table.name:
        return table.name
    return (
        file_to_import(table.logs, "logs", None).read().wells[0].name or Path(table.logs.file).stem
    )


def described(well: Well, table: WellTable) -> Well:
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


def predict_logs(project: Project, wells: dict[str, WellTable]) -> list[str]:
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


def hang_in_time(project: Project, wells: dict[str, WellTable]) -> None:
    for name, table in wells.items():
        hung = table.water_depth_m, table.replacement_velocity, table.anchor
        if table.time_depth:
            project.put(Tie(name, _time_depth(table.time_depth), offset=table.trace_offset))
        else:
            settings = Calibration(None, (), hung[0] or 0.0, *hung[1:]) if any(hung) else None
            calibrate_well(project, CalibrateWell(name, settings))


def tie_job(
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
    reading = file_to_import(table, "checkshots", None).read()
    levels = reading.wells[0].checkshots
    if reading.questions or levels is None or levels.reference != "md" or levels.depth.size < 2:
        raise InputError(
            f"{table.file} must have the columns md_m and twt_ms, and two rows or more."
        )
    return TimeDepth(levels.depth, levels.twt)
