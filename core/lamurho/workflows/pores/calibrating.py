"""Aspect ratios and mineral moduli from wells that have shear."""

from collections.abc import Sequence

import numpy as np

from lamurho.data import Array, Well
from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.project import Snapshot
from lamurho.rockphysics.empirical import greenberg_castagna_shear
from lamurho.wells.carbonate import Carbonate, PoreCalibration
from lamurho.wells.pore_fit import INDEPENDENT_M, SCATTER, PoreModel, ShearSamples
from lamurho.workflows.pores.analysis import measured_shear, relative_rms
from lamurho.workflows.pores.rock import rock_of

_FEWEST_SAMPLES, _MOST_SAMPLES, _FOLDS = 30, 600, 5
# A mineral is fitted only if a twentieth of the samples have this much of it.
_LEAST_MINERAL = 0.1
_LEAST_ERROR = 0.01


def can_teach(items: Snapshot, carbonate: Carbonate) -> bool:
    """Whether its well is not blind, and has enough measured shear in the interval."""
    try:
        _samples(items, carbonate)
    except InputError:
        return False
    return True


def _samples(items: Snapshot, carbonate: Carbonate) -> ShearSamples:
    well = items.get(Well, carbonate.name)
    if well.blind:
        raise InputError(f"{well.name} is blind, so nothing is calibrated on it. Choose another.")
    rock, shear = rock_of(items, carbonate), measured_shear(well, carbonate.interval)
    at = np.flatnonzero(rock.usable & np.isfinite(shear))
    if at.size < _FEWEST_SAMPLES:
        raise InputError(
            f"{well.name} has {at.size} samples with measured shear from {rock.md[0]:.0f} to "
            f"{rock.md[-1]:.0f} m, and a calibration needs {_FEWEST_SAMPLES}. Choose another well "
            "or interval."
        )
    thickness = at.size * float(np.median(np.diff(rock.md)))
    at = at[:: -(-at.size // _MOST_SAMPLES)]
    return ShearSamples(rock, shear, at, min(thickness / INDEPENDENT_M / at.size, 1))


def _folds(parts: list[ShearSamples]) -> list[tuple[list[ShearSamples], list[ShearSamples]]]:
    """What to fit and what to test: each well in turn, or each fifth of a lone well's depths."""
    if len(parts) > 1:
        return [([other for other in parts if other is not part], [part]) for part in parts]
    (part,) = parts
    fold = np.arange(part.at.size) * _FOLDS // part.at.size
    return [([part.where(fold != n)], [part.where(fold == n)]) for n in range(_FOLDS)]


def _rms(errors: Array) -> float:
    return float(np.sqrt(np.mean(errors**2)))


def calibrate(
    items: Snapshot, carbonates: Sequence[Carbonate], progress: Progress | None = None
) -> PoreCalibration:
    """Fit the measured shear of these carbonates' wells. `Carbonate.calibrated` applies it.

    Bounded robust least squares, drawn to the usual values where the logs say little. It does not
    depend on the carbonates' present aspect ratios or calibration.
    """
    if not carbonates:
        raise InputError("A calibration needs a well with measured shear that is not blind.")
    parts = [_samples(items, carbonate) for carbonate in carbonates]
    minerals = {
        mineral: None
        for part in parts
        for name, mineral in part.rock.minerals.items()
        if np.percentile(part.rock.fractions[name][part.at], 95) >= _LEAST_MINERAL
    }
    model, left_out = PoreModel(tuple(minerals)), []
    for fitted, tested in (progress or Progress()).over(_folds(parts), "Calibrating"):
        left_out.append(model.errors(model.fit(fitted)[0], tested)[0, 0])
    x, doubt = model.fit(parts)
    usual, fitted_errors = (model.errors(values, parts)[0, 0] for values in (0 * x, x))
    error, before = _rms(np.concatenate(left_out)), _rms(usual)
    # If a well's departure from the usual values is half its field's and half its own, in
    # variance, then two wells differ by as much as one of them departs. One may happen
    # not to depart at all, which proves nothing of the next.
    transfer = max(_rms(fitted_errors - usual), SCATTER) if len(parts) == 1 else 0.0
    vp, vs, porosity = np.concatenate(
        [[log[p.at] for log in (p.rock.vp, p.shear, p.rock.porosity)] for p in parts], axis=1
    )
    line = relative_rms(greenberg_castagna_shear(vp, 0 * vp, "limestone"), vs) or 0.0
    remarks = [
        f"Vs error {100 * error:.1f} % on {'wells' if len(parts) > 1 else 'depths'} left out, "
        f"against {100 * before:.1f} % before and {100 * line:.1f} % by Castagna's limestone line."
    ]
    if len(parts) == 1:
        remarks.append(
            "One well cannot show how wells differ, so others are taken to be uncertain by "
            f"{100 * np.hypot(error, transfer):.1f} %."
        )
    names = np.array(model.names)
    if (loose := doubt > 0.8).any():
        remarks.append(f"The logs say little of {', '.join(names[loose])}.")
    warnings = [
        f"{name[0].upper()}{name[1:]} stopped at its {side} bound, so it may stand in for "
        "something that the model lacks. Check the minerals and the porosity."
        for side, bound in zip(("lower", "upper"), model.bounds, strict=True)
        for name in names[abs(x - bound) < 0.01]
    ]
    if error > before:
        warnings.append("It predicts no better than the usual values. Consider going without it.")
    low, high = np.percentile(porosity, [1, 99]).tolist()
    return PoreCalibration(
        *model.settings(x),
        max(error, _LEAST_ERROR),
        tuple(carbonate.name for carbonate in carbonates),
        before,
        line,
        (low, high),
        tuple(remarks),
        tuple(warnings),
        transfer,
    )
