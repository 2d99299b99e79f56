"""The steps that store a calibration, and an analysis as curves of its well."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array, Curve, Well
from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.project import Project
from lamurho.wells.carbonate import Carbonate, PoreCalibration
from lamurho.wells.matrix import Notes
from lamurho.wells.pore_fluids import interval_flags
from lamurho.workflows.curves.making import MakeCurves, make_curves
from lamurho.workflows.curves.outcome import Outcome, marks_on, new_curve, share
from lamurho.workflows.curves.regression import measured_values
from lamurho.workflows.pores.analysis import NO_DATA, OUTDATED, STORED_SHEAR, PoreAnalysis, analyse
from lamurho.workflows.pores.calibrating import calibrate, can_teach
from lamurho.workflows.pores.rock import carbonate_of
from lamurho.workflows.steps import step


@dataclass(frozen=True)
class CalibratePores:
    """Fit ``wells`` (empty: all with a stored carbonate that can teach) and apply the result.

    It goes to those wells and to ``targets`` (empty: all with a stored carbonate).
    """

    wells: tuple[str, ...] = ()
    targets: tuple[str, ...] = ()


@step
def calibrate_pores(
    project: Project, parameters: CalibratePores, progress: Progress | None = None
) -> PoreCalibration:
    """As one step of undo."""
    items = project.items
    teachers = [carbonate_of(items, items.get(Well, name)) for name in parameters.wells]
    teachers = teachers or [c for c in items.all(Carbonate) if can_teach(items, c)]
    found = calibrate(items, teachers, progress)
    items = project.items  # as it is now: a setting may have changed while this ran
    with project.edit("Calibrate pore types") as edit:
        for name in dict.fromkeys([*found.wells, *(parameters.targets or items.names(Carbonate))]):
            edit.put(carbonate_of(items, items.get(Well, name)).calibrated(found))
    return found


def pore_curves(analysis: PoreAnalysis) -> tuple[Curve, ...]:
    """The results on the interval's depths. Flagged samples hold the nearest end member."""
    mix, pores = analysis.mix, analysis.pores
    rows = (
        ("VP_MODEL", mix.vp, "velocity", "Vp of the fitted rock"),
        ("VS_MODEL", mix.vs, "velocity", "Vs of the fitted rock; trust it where PORE_FLAG is 0"),
        ("PHI_STIFF", pores["stiff"], "fraction", "Porosity in stiff pores"),
        ("PHI_REF", pores["reference"], "fraction", "Porosity in interparticle pores"),
        ("PHI_CRACK", pores["crack"], "fraction", "Porosity in cracks"),
        ("VS_SD", analysis.vs_error, "velocity", "Standard deviation of the modelled Vs"),
    )
    known, md = analysis.flags != NO_DATA, analysis.md
    curves = [
        new_curve(name, md, np.where(known, values, np.nan), what, (), quantity=quantity)
        for name, values, quantity, what in rows
    ]
    meaning = "0 matched, 1 too fast, 2 too slow, 3 no data"
    return (*curves, new_curve("PORE_FLAG", md, analysis.flags.astype(float), meaning, ()))


@dataclass(frozen=True)
class StorePoreCurves:
    """Add `pore_curves` to a well and, with ``shear``, a log VS_PORE for ties and inversions.

    That log keeps the measured samples unless ``replace_measured``. Outside the interval and at
    flagged samples it is the shear log that was in use.
    """

    well: str
    shear: bool = True
    replace_measured: bool = False


@dataclass(frozen=True, eq=False)
class _Recipe:
    analysis: PoreAnalysis
    parameters: StorePoreCurves

    def make(self, well: Well, wells: Sequence[Well] = ()) -> Outcome:
        analysis, notes = self.analysis, Notes(self.analysis.md)
        fit = analysis.carbonate.calibration
        teachers = fit.wells if fit else ()
        for other in wells:
            if other.blind and other.name in teachers:
                raise InputError(f"{other.name} is blind, but was calibrated on. Calibrate again.")
        if not analysis.matched.any():
            raise InputError(
                f"No mix of pores matches the sonic of {well.name} anywhere in the interval. "
                "Check the minerals and the porosity."
            )
        curves = [replace(curve, fitted_to=teachers) for curve in pore_curves(analysis)]
        curves += self._shear(well, teachers, notes) if self.parameters.shear else []
        renewed = any(curve.kind == "vs" for curve in curves)
        doubts = (text for text in analysis.warnings if not (renewed and OUTDATED in text))
        said = (*notes.assumptions, *analysis.assumptions), (*notes.warnings, *doubts)
        return Outcome(tuple(curves), (), self.parameters, *said)

    def _shear(self, well: Well, teachers: Sequence[str], notes: Notes) -> list[Curve]:
        md, old = well.md, [curve for curve in [well.chosen("vs")] if curve]
        inside = interval_flags(well, self.analysis.carbonate.interval)
        predicted: Array = np.full(md.shape, np.nan)
        predicted[inside] = self.analysis.vs
        measured = measured_values(well, "vs")
        kept = np.isfinite(measured) & (not self.parameters.replace_measured)
        new = np.isfinite(predicted) & ~kept
        if not new.any():
            notes.assumptions.append("The shear log has no gaps to predict, and stays in use.")
            return []
        values = np.select([new, inside & kept], [predicted, measured], well.log("vs"))
        notes.assumptions.append(
            f"VS_PORE is now the shear log: {share(new, values)} are from this."
        )
        notes.warn(
            np.isnan(values[inside]),
            "VS_PORE has gaps {at}. To fill them, predict shear by another method, "
            "then store this again.",
        )
        marks = new | (marks_on(md, old) & ~(inside & kept))
        what = STORED_SHEAR + f", calibrated on {', '.join(teachers)}" * bool(teachers)
        what += "; only where not measured" * bool(kept.any())
        inputs = old if (marks & ~new).any() else []
        return [
            new_curve(
                "VS_PORE",
                md,
                values,
                what,
                inputs,
                quantity="velocity",
                kind="vs",
                marks=marks,
                fitted_to=teachers,
            )
        ]


@step
def store_pore_curves(
    project: Project, parameters: StorePoreCurves, progress: Progress | None = None
) -> Outcome:
    """As one step of undo. No curve is overwritten. The outcome has remarks and warnings."""
    items = project.items
    analysis = analyse(items, carbonate_of(items, items.get(Well, parameters.well)))
    request = MakeCurves(_Recipe(analysis, parameters), (parameters.well,))
    return make_curves(project, request, progress).outcomes[parameters.well]
