"""A job from its file to a folder of results."""

import contextlib
import json
import math
from pathlib import Path
from typing import Any

from lamurho.data import Well
from lamurho.files import safe_name
from lamurho.inversion.model import LowFrequencyModel
from lamurho.io import write_time_depth
from lamurho.io.segy.layout import TRACE_HEADER_BYTES
from lamurho.io.writers import write_lines
from lamurho.progress import Progress
from lamurho.project import Gathers, Inversion, Key, Project
from lamurho.project.room import require_room
from lamurho.project.unfinished import unfinished_bytes
from lamurho.rockphysics.elastic import PROPERTIES
from lamurho.tie.tie import Tie
from lamurho.workflows.cluster import chosen_scheduler, connected, on_cluster
from lamurho.workflows.exporting import export_layers, logged_time_depth, report
from lamurho.workflows.inputs import angle_stacks
from lamurho.workflows.job.avo import write_avo
from lamurho.workflows.job.building import invert_project, prepare_project
from lamurho.workflows.job.eei import write_targets
from lamurho.workflows.job.reading import read_job
from lamurho.workflows.job.resuming import job_mark, note_prepared, prepared_warnings
from lamurho.workflows.job.schema import DEFAULT_OUTPUTS, Job
from lamurho.workflows.layers import exportable_layers, layer_named
from lamurho.workflows.output import PROJECT_NAME, REPORT_NAME, make_folder, replacing


def run_job(
    path: Path | str,
    out: Path | str,
    progress: Progress | None = None,
    scheduler: str | None = None,
) -> dict[str, Any]:
    """Run a job file, write its results into the folder ``out``, and return the report.

    An interrupted run of the same job goes on where it stopped. With the address of a Dask
    ``scheduler``, the inversion runs on that cluster.
    """
    job, out, progress = read_job(path), Path(out), progress or Progress()
    if scheduler := scheduler or chosen_scheduler():
        with connected(scheduler, progress):  # said before the import, not after it
            pass
    make_folder(out)
    mark = job_mark(job)
    with on_cluster(scheduler), replacing(out / PROJECT_NAME, mark) as project:
        if (warnings := prepared_warnings(project, mark)) is None:
            warnings = prepare_project(project, job, progress.part(0, 0.25))
            note_prepared(project, mark, warnings)
        # What a killed export left is of no use, and takes room.
        for leftover in out.glob(".*.sgy.partial"):
            with contextlib.suppress(OSError):
                leftover.unlink()
        require_room(out, _least_bytes(project, job), "The job", "choose another output folder")
        invert_project(project, job, progress.part(0.25, 0.8))
        figures = report(project.items) | {"warnings": warnings}
        # The report is written last, so a folder that has one is not a mixture of two runs.
        with contextlib.suppress(OSError):
            (out / REPORT_NAME).unlink()
        _write_results(project, job, out, progress.part(0.8, 1))
    write_lines(out / REPORT_NAME, [json.dumps(figures, indent=2)])
    return figures


def _least_bytes(project: Project, job: Job) -> float:
    """The room that the job is sure to need still, for its volumes and its SEG-Y files."""
    items = project.items
    stacks, samples = angle_stacks(items), items.all(LowFrequencyModel)[-1].time.count
    cells, lone = math.prod(stacks.survey.shape), sum(s.weight > 0 for s in job.stack_tables) == 1
    # Absent traces are not written, and the size of a stack's file tells how many it has.
    sizes = [Path(stack.file).stat().st_size for stack in job.stack_tables]
    longest = max(stack.volume.time.count for stack in items.angle_stacks())
    fold = max((len(gathers.volume.offsets) for gathers in items.all(Gathers)), default=1)
    traces = min(cells, min(sizes) // (TRACE_HEADER_BYTES + 4 * longest) // fold)
    usual = DEFAULT_OUTPUTS[:1] if lone else DEFAULT_OUTPUTS
    files = len(job.zones) + len(usual if job.inversion.outputs is None else job.inversion.outputs)
    files += len(job.properties) + bool(job.porosity) + (len(job.eei.targets) if job.eei else 0)
    files += 1 + len(job.facies.classes) + len(job.facies.zones) if job.facies else 0
    files += len(job.avo.outputs) if job.avo else 0
    stored = 0 if items.names(Inversion) else 4 * cells * samples * len(PROPERTIES)
    stored = max(stored - unfinished_bytes(project.path), 0)
    return stored + files * traces * (TRACE_HEADER_BYTES + 4 * samples)


def _write_results(project: Project, job: Job, out: Path, progress: Progress) -> None:
    items = project.items
    result = items.all(Inversion)[-1]
    layers = exportable_layers(items, result)
    names = job.inversion.outputs
    names = tuple(name for name in DEFAULT_OUTPUTS if name in layers) if names is None else names
    wanted = [layer_named(layers, n) for n in (*names, *(f"zone_{z.name}" for z in job.zones))]
    wanted += [layer for layer in layers.values() if layer.made_by]
    files = {out / f"{safe_name(layer.name)}.sgy": layer for layer in wanted}
    share = 0.7 if job.eei else 1.0
    export_layers(items, Key.of(result), files, progress.part(0, share))
    write_targets(items, job, out, progress.part(share, 1))
    write_avo(items, job, out, progress.part(1, 1))
    for well in items.all(Well):
        curve = logged_time_depth(well, items.get(Tie, well.name))
        write_time_depth(out / f"{safe_name(well.name)}_time_depth.csv", curve)
