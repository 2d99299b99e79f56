"""Aspect ratios and mineral moduli from wells that have shear."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares

from lamurho.data import Array, Well
from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.project import Snapshot
from lamurho.rockphysics.empirical import greenberg_castagna_shear
from lamurho.rockphysics.minerals import Mineral
from lamurho.rockphysics.poretypes import Aspects, Host, invert_pore_types
from lamurho.wells.carbonate import Carbonate, MineralFit, PoreCalibration
from lamurho.workflows.pores.analysis import measured_shear, relative_rms
from lamurho.workflows.pores.rock import Rock, rock_of

#: The least and greatest aspect ratio of each family, and factor on a mineral's modulus.
ASPECT_BOUNDS = {"stiff": (0.5, 0.95), "reference": (0.08, 0.25), "crack": (0.005, 0.04)}
# Impurities and grain contacts soften a mineral, but little can stiffen it.
FACTOR_BOUNDS = (0.7, 1.1)
# Prior standard deviations of the logarithms, about the usual values.
_ASPECT_SPREAD, _FACTOR_SPREAD = 0.25, 0.1
# The scatter of Vs about any model, and the thickness of rock that counts as one measurement.
_SCATTER, _INDEPENDENT_M = 0.03, 5.0
_FEWEST_SAMPLES, _MOST_SAMPLES, _FOLDS = 30, 600, 5
# A mineral is fitted only if a twentieth of the samples have this much of it.
_LEAST_MINERAL = 0.1
_LEAST_ERROR = 0.01


@dataclass(frozen=True, eq=False)
class _Samples:
    """The depths ``at`` of one well, each with a ``weight`` in independent measurements."""

    rock: Rock
    shear: Array
    at: Array
    weight: float

    def where(self, kept: Array) -> "_Samples":
        return _Samples(self.rock, self.shear, self.at[kept], self.weight)


@dataclass(frozen=True)
class _Model:
    """The unknowns are ln(value / usual value): three aspect ratios, then two for each mineral."""

    minerals: tuple[Mineral, ...]

    def settings(self, x: Array) -> tuple[Aspects, tuple[MineralFit, ...]]:
        ratios, factors = np.exp(x[:3]) * _usual(), np.exp(x[3:]).reshape(-1, 2).tolist()
        fits = (MineralFit(m, *pair) for m, pair in zip(self.minerals, factors, strict=True))
        return Aspects(*ratios.tolist()), tuple(fits)

    @property
    def names(self) -> list[str]:
        families = ("stiff pores'", "interparticle pores'", "cracks'")
        moduli = [f"{m.name}'s {k} modulus" for m in self.minerals for k in ("bulk", "shear")]
        return [*(f"the {family} aspect ratio" for family in families), *moduli]

    @property
    def spread(self) -> Array:
        return np.repeat([_ASPECT_SPREAD, _FACTOR_SPREAD], [3, 2 * len(self.minerals)])

    @property
    def bounds(self) -> Array:
        ratios = np.array(list(ASPECT_BOUNDS.values())) / _usual()[:, None]
        return np.log(np.vstack([ratios, *[FACTOR_BOUNDS] * (2 * len(self.minerals))])).T

    def errors(self, trials: Array, parts: Sequence[_Samples]) -> Array:
        """Relative errors by trial, Vs or Vp, and sample. The trials share their aspect ratios.

        They and the wells go through one inversion, whose cost is mostly in the calling.
        """
        settings = [self.settings(x) for x in np.atleast_2d(trials)]
        hosts = [vars(p.rock.host(fits, p.at)).values() for _, fits in settings for p in parts]
        host = Host(*map(np.concatenate, zip(*hosts, strict=True)))
        vs, vp = np.concatenate([[p.shear[p.at], p.rock.vp[p.at]] for p in parts], axis=1)
        mix = invert_pore_types(host, settings[0][0], np.tile(vp, len(settings)))
        return np.stack([mix.vs.reshape(-1, vs.size) / vs, mix.vp.reshape(-1, vp.size) / vp], 1) - 1

    def fit(self, parts: Sequence[_Samples]) -> tuple[Array, Array]:
        """The unknowns, and each one's posterior standard deviation over its prior one."""
        weights = np.sqrt(np.concatenate([np.full(p.at.size, p.weight) for p in parts]))

        def residuals(trials: Array) -> Array:
            # The Vp errors keep it from buying shear with rock that no longer matches the sonic.
            scaled = self.errors(trials, parts) / _SCATTER
            # Squared, this is Cauchy's loss, under which a spike or a marl has little say.
            robust = scaled * np.sqrt(np.log1p(ratio := (scaled / 2.385) ** 2 + 1e-12) / ratio)
            rows = (weights * robust).reshape(len(scaled), -1), np.atleast_2d(trials) / self.spread
            return np.hstack(rows).squeeze()

        def slopes(x: Array) -> Array:
            trials = x + 1e-3 * np.eye(x.size)
            here, *moduli = residuals(np.vstack([x, trials[3:]])).reshape(x.size - 2, -1)
            return (np.array([*map(residuals, trials[:3]), *moduli]) - here).T / 1e-3

        start, bounds = np.zeros(self.spread.size), tuple(self.bounds)
        found = least_squares(
            residuals, start, slopes, bounds, x_scale=self.spread, ftol=1e-3, max_nfev=30
        )
        return found.x, np.sqrt(np.diag(np.linalg.inv(found.jac.T @ found.jac))) / self.spread


def _usual() -> Array:
    return np.array([getattr(Aspects(), family) for family in ASPECT_BOUNDS])


def can_teach(items: Snapshot, carbonate: Carbonate) -> bool:
    """Whether its well is not blind, and has enough measured shear in the interval."""
    try:
        _samples(items, carbonate)
    except InputError:
        return False
    return True


def _samples(items: Snapshot, carbonate: Carbonate) -> _Samples:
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
    return _Samples(rock, shear, at, min(thickness / _INDEPENDENT_M / at.size, 1))


def _folds(parts: list[_Samples]) -> list[tuple[list[_Samples], list[_Samples]]]:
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
    model, left_out = _Model(tuple(minerals)), []
    for fitted, tested in (progress or Progress()).over(_folds(parts), "Calibrating"):
        left_out.append(model.errors(model.fit(fitted)[0], tested)[0, 0])
    x, doubt = model.fit(parts)
    usual, fitted_errors = (model.errors(values, parts)[0, 0] for values in (0 * x, x))
    error, before = _rms(np.concatenate(left_out)), _rms(usual)
    # If a well's departure from the usual values is half its field's and half its own, in
    # variance, then two wells differ by as much as one of them departs. One may happen
    # not to depart at all, which proves nothing of the next.
    transfer = max(_rms(fitted_errors - usual), _SCATTER) if len(parts) == 1 else 0.0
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
