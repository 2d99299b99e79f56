"""Pore types and Vs along a well, and what the choice of fluids does to them."""

import functools
from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array, Well
from lamurho.project import Snapshot
from lamurho.rockphysics.poretypes import Aspects, Host, PoreMix, invert_pore_types
from lamurho.wells.carbonate import Carbonate, PoreCalibration
from lamurho.wells.carbonate_rock import Rock
from lamurho.wells.matrix import Notes
from lamurho.wells.pore_fluids import interval_flags
from lamurho.workflows.curves.outcome import marks_on, values_on
from lamurho.workflows.curves.regression import measured_values
from lamurho.workflows.pores.rock import rock_of

#: Values of `PoreAnalysis.flags`.
MATCHED, TOO_FAST, TOO_SLOW, NO_DATA = range(4)
#: The assumed error of Vs, as a fraction, in rock on which nothing was calibrated.
UNCALIBRATED = 0.07
# Rock this far outside the calibrated porosities counts as uncalibrated.
_FAR_POROSITY = 0.1
STORED_SHEAR, OUTDATED = "Vs from pore types", "The shear log in use is out of date"


def relative_rms(model: Array, measured: Array) -> float | None:
    """√⟨(model / measured − 1)²⟩ where there are both, or None if that is nowhere."""
    errors = model / measured - 1
    errors = errors[np.isfinite(errors)]
    return float(np.sqrt(np.mean(errors**2))) if errors.size else None


@dataclass(frozen=True, eq=False)
class PoreAnalysis:
    """Every array is on ``md``, the sonic's depths within the interval. Velocities are in m/s.

    ``fractions`` are the minerals' shares of the solid. ``mix`` holds the nearest end member where
    ``flags`` is `TOO_FAST` or `TOO_SLOW`; `vs` and ``vs_error`` (one standard deviation) are NaN
    there. ``measured_vs`` is only for display and scores. Misfits are RMS fractions.
    """

    carbonate: Carbonate
    md: Array
    fractions: dict[str, Array]
    porosity: Array
    water: Array
    fluid_modulus: Array
    host: Host
    mix: PoreMix
    measured_vp: Array
    measured_vs: Array
    flags: Array
    vs_error: Array
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]

    @property
    def matched(self) -> Array:
        return self.flags == MATCHED

    @property
    def vs(self) -> Array:
        """The prediction: only where some mix of pores matches Vp."""
        return np.where(self.matched, self.mix.vs, np.nan)

    @property
    def pores(self) -> dict[str, Array]:
        """The porosity of the "stiff", "reference" and "crack" pores. They add up to it."""
        return {name: getattr(self.mix, name) for name in ("stiff", "reference", "crack")}

    @property
    def reference_misfit(self) -> float:
        """Of the Vp of rock with interparticle pores alone."""
        return relative_rms(self.mix.reference_vp, self.measured_vp) or 0.0

    @property
    def vp_misfit(self) -> float:
        """Of the fitted rock's Vp, flagged samples included."""
        return relative_rms(self.mix.vp, self.measured_vp) or 0.0

    @property
    def vs_misfit(self) -> float | None:
        """Of the fitted rock's Vs, flagged samples included. None without measured shear."""
        return relative_rms(self.mix.vs, self.measured_vs)


def analyse(items: Snapshot, carbonate: Carbonate) -> PoreAnalysis:
    """Invert the well's sonic for pore types. New aspect ratios repeat only the inversion."""
    well, rock = items.get(Well, carbonate.name), rock_of(items, carbonate)
    calibration = carbonate.calibration
    host, mix = _inverted(rock, carbonate.aspects, calibration)
    conditions = [~rock.usable, mix.too_fast, mix.too_slow]
    flags = np.select(conditions, [NO_DATA, TOO_FAST, TOO_SLOW], MATCHED)
    notes = Notes(rock.md, list(rock.assumptions), list(rock.warnings))
    notes.warn(
        flags == TOO_FAST,
        "Vp is faster than stiff pores allow {at}, so Vs is not predicted there. The porosity may "
        "be too high, or the matrix too soft.",
    )
    notes.warn(
        flags == TOO_SLOW,
        "Vp is slower than cracks allow {at}, so Vs is not predicted there. The porosity may be "
        "too low, or clay or gas missed.",
    )
    notes.warn(
        (flags == MATCHED) & (mix.crack > rock.porosity / 2),
        "It takes cracks for over half of the pores to match Vp {at}. A cycle skip, clay or gas "
        "would look the same.",
    )
    error = _error(rock, carbonate, notes)
    for name in calibration.wells if calibration else ():
        if (teacher := items.find(Well, name)) and teacher.blind:
            notes.warnings.append(
                f"{name} is blind, but this is calibrated on it. Calibrate again."
            )
    if outdated := _outdated_shear(well, rock.md, np.where(flags == MATCHED, mix.vs, np.nan)):
        notes.warnings.append(outdated)
    return PoreAnalysis(
        carbonate,
        rock.md,
        rock.fractions,
        rock.porosity,
        rock.water,
        rock.fluid.modulus,
        host,
        mix,
        rock.vp,
        measured_shear(well, carbonate.interval),
        flags,
        np.where(flags == MATCHED, error * mix.vs, np.nan),
        tuple(notes.warnings),
        tuple(notes.assumptions),
    )


def _outdated_shear(well: Well, md: Array, vs: Array) -> str:
    """A stored log is a copy, and ties go on using it after the rock has been changed."""
    stored = well.chosen("vs")
    if stored is None or not stored.description.startswith(STORED_SHEAR):
        return ""
    then = np.where(marks_on(md, [stored]), values_on(md, stored), np.nan)
    if (change := relative_rms(vs, then) or 0.0) < 0.001:
        return ""
    return (
        f"{OUTDATED}: {stored.mnemonic} differs from this Vs by {100 * change:.1f} % RMS. Store "
        "the curves again."
    )


@functools.lru_cache(maxsize=16)
def measured_shear(well: Well, interval: tuple[float, float] | None) -> Array:
    return measured_values(well, "vs")[interval_flags(well, interval)]


@functools.lru_cache(maxsize=8)  # several panels ask for the same
def _inverted(
    rock: Rock, aspects: Aspects, calibration: PoreCalibration | None
) -> tuple[Host, PoreMix]:
    host = rock.host(calibration.minerals if calibration else ())
    return host, invert_pore_types(host, aspects, rock.vp)


def _error(rock: Rock, carbonate: Carbonate, notes: Notes) -> Array | float:
    """The cross-validated error, growing to `UNCALIBRATED` more in rock unlike that fitted."""
    fit = carbonate.calibration
    if fit is None:
        notes.assumptions.append(
            f"Nothing is calibrated, so Vs is taken to be uncertain by {100 * UNCALIBRATED:.0f} %."
        )
        return UNCALIBRATED
    notes.assumptions.append(
        f"Calibrated on {', '.join(fit.wells)}, with a cross-validated Vs error of "
        f"{100 * fit.error:.1f} %."
    )
    fitted = {found.mineral.name: found.mineral for found in fit.minerals}
    edited = any(rock.minerals.get(name, then) != then for name, then in fitted.items())
    if edited or fit.aspects != carbonate.aspects:
        notes.warnings.append(
            f"The {'minerals' if edited else 'aspect ratios'} have changed since the calibration, "
            "so its error no longer holds. Calibrate again."
        )
        return max(float(np.hypot(fit.error, fit.transfer_error)), UNCALIBRATED)
    low, high = fit.porosities
    beyond = np.maximum(low - rock.porosity, rock.porosity - high).clip(0) / _FAR_POROSITY
    strange = sum(share for name, share in rock.fractions.items() if name not in fitted)
    unlike = np.minimum(beyond + strange, 1)
    notes.warn(
        unlike > 0.5,
        f"The rock is unlike that calibrated on ({', '.join(fitted)}, porosity {low:.2f} to "
        f"{high:.2f}) {{at}}, so Vs is less certain there.",
    )
    elsewhere = fit.transfer_error * (carbonate.name not in fit.wells)
    return np.hypot(np.hypot(fit.error, elsewhere), UNCALIBRATED * unlike)


@dataclass(frozen=True, eq=False)
class FluidComparison:
    """One carbonate analysed with each kind of fluids."""

    constant: PoreAnalysis
    adaptive: PoreAnalysis

    @property
    def vs_difference(self) -> float:
        """The RMS difference of their Vs, as a fraction."""
        return relative_rms(self.constant.mix.vs, self.adaptive.mix.vs) or 0.0

    @property
    def rows(self) -> dict[str, tuple[float, float]]:
        """By label, the constant and the adaptive figure: means, or RMS misfits as fractions."""
        first, second = (_figures(found) for found in (self.constant, self.adaptive))
        return {label: (first[label], second[label]) for label in first}


def _figures(found: PoreAnalysis) -> dict[str, float]:
    logs = {"fluid_modulus": found.fluid_modulus, **found.pores, "vs": found.mix.vs}
    means = {name: float(values[found.flags != NO_DATA].mean()) for name, values in logs.items()}
    return means | {"reference_misfit": found.reference_misfit, "vp_misfit": found.vp_misfit}


def compare_fluids(items: Snapshot, carbonate: Carbonate) -> FluidComparison:
    """Constant fluids against adaptive ones, with all else as it is."""
    return FluidComparison(
        analyse(items, replace(carbonate, fluids="constant")),
        analyse(items, replace(carbonate, fluids="adaptive")),
    )
