"""Aspect ratios and mineral moduli fitted to measured shear, by bounded robust least squares."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lamurho.data import Array
from lamurho.rockphysics.minerals import Mineral
from lamurho.rockphysics.poretypes import Aspects, Host, invert_pore_types
from lamurho.wells.carbonate import MineralFit
from lamurho.wells.carbonate_rock import Rock

#: The least and greatest aspect ratio of each family, and factor on a mineral's modulus.
ASPECT_BOUNDS = {"stiff": (0.5, 0.95), "reference": (0.08, 0.25), "crack": (0.005, 0.04)}
# Impurities and grain contacts soften a mineral, but little can stiffen it.
FACTOR_BOUNDS = (0.7, 1.1)
# Prior standard deviations of the logarithms, about the usual values.
_ASPECT_SPREAD, _FACTOR_SPREAD = 0.25, 0.1
# The scatter of Vs about any model, and the thickness of rock that counts as one measurement.
SCATTER, INDEPENDENT_M = 0.03, 5.0


@dataclass(frozen=True, eq=False)
class ShearSamples:
    """The depths ``at`` of one well, each with a ``weight`` in independent measurements."""

    rock: Rock
    shear: Array
    at: Array
    weight: float

    def where(self, kept: Array) -> "ShearSamples":
        return ShearSamples(self.rock, self.shear, self.at[kept], self.weight)


@dataclass(frozen=True)
class PoreModel:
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

    def errors(self, trials: Array, parts: Sequence[ShearSamples]) -> Array:
        """Relative errors by trial, Vs or Vp, and sample. The trials share their aspect ratios.

        They and the wells go through one inversion, whose cost is mostly in the calling.
        """
        settings = [self.settings(x) for x in np.atleast_2d(trials)]
        hosts = [vars(p.rock.host(fits, p.at)).values() for _, fits in settings for p in parts]
        host = Host(*map(np.concatenate, zip(*hosts, strict=True)))
        vs, vp = np.concatenate([[p.shear[p.at], p.rock.vp[p.at]] for p in parts], axis=1)
        mix = invert_pore_types(host, settings[0][0], np.tile(vp, len(settings)))
        return np.stack([mix.vs.reshape(-1, vs.size) / vs, mix.vp.reshape(-1, vp.size) / vp], 1) - 1

    def fit(self, parts: Sequence[ShearSamples]) -> tuple[Array, Array]:
        """The unknowns, and each one's posterior standard deviation over its prior one."""
        from scipy.optimize import least_squares  # slow to import

        weights = np.sqrt(np.concatenate([np.full(p.at.size, p.weight) for p in parts]))

        def residuals(trials: Array) -> Array:
            # The Vp errors keep it from buying shear with rock that no longer matches the sonic.
            scaled = self.errors(trials, parts) / SCATTER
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
