"""How coal's cleats pass fluids."""

from dataclasses import dataclass

import numpy as np

from lamurho.data import Array


@dataclass(frozen=True)
class RelativePermeability:
    """Corey's curves. Each phase is immobile below its ``residual`` saturation, and reaches its
    ``end`` value where the other becomes so."""

    water_residual: float = 0.2
    gas_residual: float = 0.0
    water_exponent: float = 3.0
    gas_exponent: float = 2.0
    water_end: float = 1.0
    gas_end: float = 0.8

    def mobile(self, gas: Array | float) -> Array:
        """A gas saturation as a share of the range in which both phases flow."""
        span = 1 - self.water_residual - self.gas_residual
        return np.clip((np.asarray(gas) - self.gas_residual) / span, 0, 1)

    def at(self, gas: Array | float) -> tuple[Array, Array]:
        """The water's and the gas's relative permeability at a gas saturation."""
        mobile = self.mobile(gas)
        return (
            self.water_end * (1 - mobile) ** self.water_exponent,
            self.gas_end * mobile**self.gas_exponent,
        )


@dataclass(frozen=True)
class PermeabilityLaw:
    """k = ``initial`` exp(``growth`` (p_i - p)), in mD, with ``growth`` in 1/MPa.

    Growth is positive where the matrix's shrinkage opens the cleats as pressure falls, and
    negative where stress closes them.
    """

    initial: float
    growth: float = 0.0

    def at(self, drawdown: Array | float) -> Array:
        """The permeability at ``drawdown`` MPa below the first pressure."""
        return self.initial * np.exp(self.growth * np.asarray(drawdown))
