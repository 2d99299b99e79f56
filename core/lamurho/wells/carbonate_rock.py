"""A carbonate's minerals, porosity and fluid at each depth."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lamurho.data import Array
from lamurho.rockphysics.fluids import FluidProperties
from lamurho.rockphysics.minerals import Mineral
from lamurho.rockphysics.mixing import hill
from lamurho.rockphysics.poretypes import Host
from lamurho.wells.carbonate import MineralFit


@dataclass(frozen=True, eq=False)
class Rock:
    """On the interval's depths. ``fractions`` are of the solid, and add up to one."""

    md: Array
    vp: Array
    fractions: dict[str, Array]
    minerals: dict[str, Mineral]
    porosity: Array
    water: Array
    fluid: FluidProperties
    density: Array
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def usable(self) -> Array:
        return np.isfinite(self.vp + self.porosity + self.fluid.modulus)

    def host(self, fits: Sequence[MineralFit] = (), at: Array | slice = slice(None)) -> Host:
        """The matrix by Voigt-Reuss-Hill, with calibrated factors on the minerals' moduli."""
        known = {fit.mineral.name: fit for fit in fits}
        used = [(m, known.get(name, MineralFit(m))) for name, m in self.minerals.items()]
        shares = [self.fractions[name][at] for name in self.minerals]
        return Host(
            hill(shares, [mineral.bulk * fit.bulk for mineral, fit in used]),
            hill(shares, [mineral.shear * fit.shear for mineral, fit in used]),
            self.density[at],
            self.porosity[at],
            self.fluid.modulus[at],
        )
