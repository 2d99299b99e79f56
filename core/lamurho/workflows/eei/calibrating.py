"""What the informing wells decide for an EEI inversion: chi, and the scaling to the target."""

import functools
from dataclasses import dataclass

import numpy as np

from lamurho.data import Array, Axis, Well
from lamurho.errors import InputError
from lamurho.inversion.model import LowFrequencyModel
from lamurho.inversion.projection import Projection
from lamurho.inversion.scaling import Scaling, fit_scaling
from lamurho.project import Snapshot
from lamurho.rockphysics.elastic import ATTRIBUTES, PROPERTIES
from lamurho.workflows import inputs
from lamurho.workflows.caveats import PASSES_FOR
from lamurho.workflows.eei.scanning import SEISMIC_DETAIL, ChiScan, scan_chi
from lamurho.workflows.well_values import Meaning, meanings, well_values

# Below the first, EEI explains under a tenth of the target's variance; below the second, half.
_USELESS, _WEAK = 0.32, 0.7
_FEWEST_MS = 60
_OF_THE_ROCK = {"porosity", "vsh", "gr"}


@dataclass(frozen=True, eq=False)
class Calibration:
    scan: ChiScan
    meaning: Meaning
    projection: Projection


def calibrate(items: Snapshot, target: str, chi_deg: float | None, window: Axis) -> Calibration:
    """Chi is scanned on the detail that seismic holds: the model supplies the rest anyway."""
    if chi_deg is not None and not -90 <= chi_deg <= 90:
        raise InputError(f"Chi must lie from -90 to 90°, not {chi_deg:g}.")
    scan = _scan(items, target, window)
    chi = scan.best if chi_deg is None else chi_deg
    meaning = meanings(items.informing_wells())[scan.target]
    return Calibration(scan, meaning, Projection(float(chi), scan.reference))


@functools.lru_cache(maxsize=2)  # a preview asks again at each change of chi
def _scan(items: Snapshot, target: str, window: Axis) -> ChiScan:
    names, (band, low_cut) = [w.name for w in inputs.informing_wells(items)], SEISMIC_DETAIL
    span = window.first, window.last
    return scan_chi(items, target, names, None, band, low_cut=low_cut, window_ms=span)


def scaling_at_wells(
    items: Snapshot, made: Calibration, window: Axis, band: tuple[float, float]
) -> Scaling:
    """EEI against the target, both filtered to the result's ``band``."""
    rows = [_samples(items, well, made, window, band) for well in items.informing_wells()]
    eei, target, guessed = np.hstack(rows)
    label, chi = made.meaning.label, made.projection.chi_deg
    if eei.size < _FEWEST_MS:
        raise InputError(
            f"The informing wells have under {_FEWEST_MS} ms of {label} in the model's window, "
            "which is too little to scale EEI to it. Move the window, or choose another target."
        )
    used = guessed == 0 if (guessed == 0).sum() >= _FEWEST_MS else slice(None)
    fraction = made.meaning.quantity == "fraction"
    if made.scan.target in ATTRIBUTES:
        # Predicted logs still hold the algebra between the two, and rocks that no others reach.
        scaling = fit_scaling(eei, target, fraction, used)
    else:
        scaling = fit_scaling(eei[used], target[used], fraction)
    if not abs(scaling.correlation) >= _USELESS:
        best = made.scan.best
        cause, remedy = f"EEI at {chi:g}° does not follow {label}", f"Try {best:g}°"
        if chi == best:
            cause, remedy = f"No chi follows {label}", "Choose another target"
        raise InputError(
            f"{cause}: at the informing wells they correlate at {scaling.correlation:.2f}, so the "
            f"result would be little more than their mean. {remedy}."
        )
    return scaling


def _samples(
    items: Snapshot, well: Well, made: Calibration, window: Axis, band: tuple[float, float]
) -> Array:
    """Rows of EEI, the target, and whether either rests on a prediction; a millisecond apart."""
    logs = well_values(items, well, [*PROPERTIES, made.scan.target], band)
    eei = made.projection.impedance(logs.values)
    rows = np.array([eei, logs.values[made.scan.target], logs.predicted])
    return rows[:, np.isfinite(rows).all(axis=0) & window.holds(logs.twt)]


def fluid_remarks(
    items: Snapshot, made: Calibration, scaling: Scaling, model: LowFrequencyModel
) -> list[str]:
    """A target that pore fluid leaves alone still takes up what the pay does to EEI."""
    target = made.scan.target
    kinds = {target, *(c.kind for w in items.informing_wells() if (c := w.curve(target)))}
    if not (model.pays and kinds & _OF_THE_ROCK):
        return []
    wet, pay = scaling.target(scaling.centre * np.exp([0, model.pay_effect[0]]))
    if abs(pay - wet) <= scaling.deviation(np.array(scaling.centre), np.zeros(())):
        return []
    return [
        f"The {model.hydrocarbon} {PASSES_FOR} {'higher' if pay > wet else 'lower'} "
        f"{made.meaning.label}: at this chi it changes EEI by "
        f"{np.expm1(model.pay_effect[0]):+.0%}, which the scaling cannot tell from a change in the "
        "rock."
    ]


def calibration_remarks(made: Calibration, scaling: Scaling) -> list[str]:
    label, chi, said = made.meaning.label, made.projection.chi_deg, []
    if abs(scaling.correlation) < _WEAK:
        said.append(
            f"EEI at {chi:g}° explains only {scaling.correlation**2:.0%} of the variance of "
            f"{label} in the logs. The rest is in the uncertainty, not in the picture."
        )
    if np.interp(chi, made.scan.chi, made.scan.together) * scaling.correlation < 0:
        said.append(
            f"The trend of {label} and its detail follow EEI with opposite signs, so the scaling "
            "turns the detail over. Narrow the model's window to the reservoir."
        )
    return said
