"""Extended elastic impedance as a rock of its own, so that the one engine can invert for it.

ln EEI is linear in ln Zp, ln Zs and ln ρ, and A cos χ + B sin χ is half its step (Whitcombe and
others 2002). The projected volume is therefore the zero-angle stack of a rock whose Zp is EEI.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lamurho.avo.impedance import Reference, eei_weights, extended_elastic_impedance
from lamurho.data import Array
from lamurho.inversion.engine import Engine
from lamurho.inversion.lateral import read_smoothed
from lamurho.inversion.model import LowFrequencyModel
from lamurho.rockphysics.elastic import PROPERTIES
from lamurho.wells.upscaling import ElasticLog

SEISMIC = "seismic"
# The rock's velocities are constant, at Vs = Vp / 2 = 1500 m/s. A zero-angle wave sees neither.
_BELOW_ZP = np.log([1.0, 2.0, 3000.0])


def rock_of(ln_eei: Array) -> Array:
    """ln Zp, ln Zs and ln ρ, on a new first axis, of the rock whose impedance is EEI."""
    return np.array([ln_eei - float(below) for below in _BELOW_ZP])


@dataclass(frozen=True)
class Projection:
    """One angle ``chi_deg``, with the constants that define EEI there."""

    chi_deg: float
    reference: Reference

    def changes(self, values: Any, axis: int = 0) -> Array:
        """Of changes in ln Zp, ln Zs and ln ρ along an axis: the same for the EEI rock."""
        weights = eei_weights(self.chi_deg, self.reference.k)
        return np.stack([np.tensordot(weights, values, (0, axis))] * 3, axis)

    def rocks(self, values: Array) -> Array:
        """Of rows of ln Zp, ln Zs and ln ρ: the same for the EEI rock."""
        at = np.log([[self.reference.zp], [self.reference.zs], [self.reference.rho]])
        return rock_of(at[0] + self.changes(values - at)[0])

    def impedance(self, properties: Mapping[str, Array]) -> Array:
        """EEI in m/s g/cc, from ``zp``, ``zs`` and ``rho``."""
        zp, zs, rho = (properties[name] for name in PROPERTIES)
        return extended_elastic_impedance(zp, zs, rho, self.chi_deg, self.reference)

    def log(self, log: ElasticLog) -> ElasticLog:
        """Backus averaging comes first: it holds for moduli, and not for EEI."""
        return replace(log, values=self.rocks(log.values))

    def model(self, model: LowFrequencyModel) -> LowFrequencyModel:
        """The model of the EEI logs. Every step that builds one is linear in the logs."""

        def three(values: Any) -> Any:
            return tuple(self.changes(values).tolist())

        return replace(
            model,
            trend=self.rocks(model.trend),
            residuals=self.changes(model.residuals, 1),
            contrasts=self.changes(model.contrasts, 2) if model.formations else model.contrasts,
            pays=tuple(replace(pay, effect=three(pay.effect)) for pay in model.pays),
            guide=model.guide and replace(model.guide, slopes=three(model.guide.slopes)),
        )


class ProjectedEngine(Engine):
    """Gives EEI as "zp", and keeps the projected seismic that it came from."""

    @property
    def properties(self) -> tuple[str, ...]:
        return ("zp",)

    @property
    def outputs(self) -> tuple[str, ...]:
        return (*super().outputs, SEISMIC)

    def invert(self, inlines: slice, xlines: slice, read: Any = read_smoothed) -> dict[str, Array]:
        (seismic,) = self.stacks.read(inlines, xlines, self.problem.window)
        results = super().invert(inlines, xlines, read) | {SEISMIC: seismic}
        blank = seismic == 0  # too few angles are live there to give a gradient
        return {name: np.where(blank, np.float32(np.nan), x) for name, x in results.items()}
