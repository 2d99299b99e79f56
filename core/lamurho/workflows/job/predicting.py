"""The tables [facies], [porosity] and [[properties]], to a project and back."""

from dataclasses import replace
from typing import Any

from lamurho.errors import InputError, suggestion
from lamurho.interpretation.facies import Facies
from lamurho.project import Inversion, Key, Project, Snapshot
from lamurho.workflows.job.schema import Job, PorosityTable
from lamurho.workflows.prediction.classifying import ClassifyFacies, classify_facies, curves_named
from lamurho.workflows.prediction.properties import PredictProperty, predict_property
from lamurho.workflows.steps import parameters_of, require_fresh
from lamurho.workflows.well_values import meanings


def _properties(items: Snapshot, job: Job) -> list[PredictProperty]:
    tables: list[tuple[str, PorosityTable]] = [("Porosity", job.porosity)] if job.porosity else []
    tables += [(table.name, table) for table in job.properties]
    logged, steps = "porosity" in meanings(items.informing_wells()), []
    for name, table in tables:
        usual = "porosity" if table is job.porosity and (logged or not table.equation) else ""
        given = {key: getattr(table, key) for key in vars(PorosityTable())}
        steps.append(replace(PredictProperty(name, **given), curve=table.curve or usual))
    return steps


def require_predictable(items: Snapshot, job: Job) -> None:
    """Wrong names are reported before the inversion, not after it."""
    wells, steps = items.informing_wells(), _properties(items, job)
    zones, known = [zone.name for zone in job.zones], meanings(wells)
    curves_named(wells, job.facies.classes if job.facies else {})
    for name in (*(job.facies.zones if job.facies else ()), *(step.zone for step in steps)):
        if name and name not in zones:
            raise InputError(f"There is no zone '{name}' in [[zones]]. {suggestion(name, zones)}")
    for step in steps:
        if step.curve not in known and (step.curve or not (step.equation or step.impedance)):
            raise InputError(
                f"{step.name} needs a curve that an informing well has, not '{step.curve}'. "
                f"{suggestion(step.curve, known)}"
            )
        if step.method == "facies" and not job.facies:
            raise InputError(f'{step.name} has method = "facies". Add a [facies] table.')
    if len({step.name.casefold() for step in steps}) < len(steps):
        raise InputError("Two properties have one name. Give each its own.")


def predict(project: Project, job: Job) -> None:
    if job.facies:
        classify_facies(project, ClassifyFacies(classes=job.facies.classes, zones=job.facies.zones))
    for parameters in _properties(project.items, job):
        predict_property(project, parameters)


def prediction_tables(items: Snapshot, result: Inversion) -> dict[str, Any]:
    require_fresh(items, map(Key.of, result.predictions))
    tables: dict[str, Any] = {"properties": []}
    for item in result.predictions:
        made = parameters_of(items, Key.of(item))
        if isinstance(item, Facies) and item.simulated:  # a job holds no screening
            continue
        if isinstance(item, Facies):
            if "facies" in tables:
                raise InputError(
                    f"A job file holds one set of facies, and {result.name} has more. Delete "
                    f"{item.name} for now, and undo that afterwards."
                )
            tables["facies"] = {"classes": made.classes, "zones": list(made.zones)}
        elif item.impedance:
            tables["properties"].append({"name": item.layer, "impedance": vars(made.impedance)})
        else:
            keys = ("equation", "units", "result_unit") if item.equation else ("zone",)
            table = {key: getattr(made, key) or None for key in ("curve", "method", *keys)}
            # [porosity] is made first, so it must not overtake what it rests on.
            if item.layer == "porosity" and not tables["properties"]:
                tables["porosity"] = table
            else:
                tables["properties"].append({"name": item.layer, **table})
    return tables
