"""The table [avo], to a project and back."""

from dataclasses import fields
from pathlib import Path
from typing import Any

from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.project import Avo, Gathers, Key, Project, Snapshot
from lamurho.workflows.avo.fitting import FitAvo, fit_avo
from lamurho.workflows.exporting import export_layers
from lamurho.workflows.job.schema import AvoTable, Job
from lamurho.workflows.layers import at_chi, layer_named, layers_of
from lamurho.workflows.steps import parameters_of

_SHARED = [f.name for f in fields(FitAvo) if f.name in {own.name for own in fields(AvoTable)}]


def fit_job(project: Project, job: Job, progress: Progress) -> list[str]:
    """Before the inversion, so that a mistake is reported early. Returns the warnings."""
    if (table := job.avo) is None:
        return []
    if table.from_gathers and not job.gathers:
        raise InputError("[avo] has from_gathers, but the job has no [gathers]. Remove the key.")
    gathers = project.items.names(Gathers)[0] if table.from_gathers else None
    chosen = {name: getattr(table, name) for name in _SHARED}
    avo = fit_avo(project, FitAvo(gathers=gathers, **chosen), progress)
    for name in table.outputs:
        layer_named(layers_of(avo), name)
    # That the wells balanced it, which is the first remark then, is no warning.
    doubts = avo.remarks[1:] if avo.balance == "wells" else avo.remarks
    return [f"AVO: {remark}" for remark in doubts]


def write_avo(items: Snapshot, job: Job, out: Path, progress: Progress) -> None:
    if table := job.avo:
        avo = items.all(Avo)[-1]
        layers = (at_chi(avo, layers_of(avo)[name], table.chi_deg) for name in table.outputs)
        export_layers(items, Key.of(avo), {out / f"{x.name}.sgy": x for x in layers}, progress)


def avo_table(items: Snapshot, has_gathers: bool) -> dict[str, Any]:
    """The latest fit that a job with these data can repeat, if any."""
    made = (parameters_of(items, Key("avo", name)) for name in reversed(items.names(Avo)))
    if (step := next((p for p in made if p and (has_gathers or not p.gathers)), None)) is None:
        return {}
    table = {name: getattr(step, name) for name in _SHARED}
    return {"avo": table | {"from_gathers": bool(step.gathers)}}
