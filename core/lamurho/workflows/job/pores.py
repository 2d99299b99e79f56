"""Shear from pore types, in a job's wells."""

from dataclasses import replace

from lamurho.data import Well
from lamurho.project import Project
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.job.schema import CarbonateTable
from lamurho.workflows.pores import (
    CalibratePores,
    StorePoreCurves,
    calibrate_pores,
    can_teach,
    store_pore_curves,
)
from lamurho.workflows.pores.rock import guessed_carbonate


def predict_from_pores(project: Project, tables: dict[str, CarbonateTable]) -> list[str]:
    """Calibrate on those wells that can teach, then predict in all. Returns the warnings."""
    teachers, warnings = [], []
    for name, table in tables.items():
        keys = "mineral", "basis", "porosity", "water", "fluids"
        given = {key: value for key in keys if (value := getattr(table, key)) is not None}
        given |= {} if table.curves is None else {"curves": tuple(table.curves.items())}
        guess = guessed_carbonate(project.items.get(Well, name), table.interval)
        carbonate = replace(guess, **given)
        project.put(carbonate)
        if table.hydrocarbon and name not in project.items.names(Reservoir):
            project.put(Reservoir(name, table.interval, in_situ=table.hydrocarbon, in_model=False))
        teachers += [name] * (table.calibrate and can_teach(project.items, carbonate))
    if teachers:
        fit = calibrate_pores(project, CalibratePores(tuple(teachers), tuple(tables)))
        warnings += [f"Calibration of pore types: {warning}" for warning in fit.warnings]
    elif any(table.calibrate for table in tables.values()):
        warnings.append("Pore types are not calibrated: no carbonate that may teach has shear.")
    for name, table in tables.items():
        outcome = store_pore_curves(project, StorePoreCurves(name, True, table.replace_measured))
        warnings += [f"Pore types of {name}: {warning}" for warning in outcome.warnings]
    return warnings
