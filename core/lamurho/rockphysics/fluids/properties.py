"""What is known of a fluid at some conditions, and how separate fluids mix in a pore."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError, suggestion
from lamurho.units import GPA

MixingLaw = Literal["wood", "voigt", "brie"]
_LAWS = get_args(MixingLaw)
_ROUNDING = 1e-6


@dataclass(frozen=True, eq=False)
class FluidProperties:
    """``density`` (g/cc) and adiabatic bulk ``modulus`` (GPa), with reasons to doubt them."""

    density: Array
    modulus: Array
    warnings: tuple[str, ...] = ()

    @property
    def velocity(self) -> Array:
        """The speed of sound (m/s)."""
        return np.sqrt(self.modulus / self.density * GPA)


def mix(
    fluids: Sequence[FluidProperties],
    saturations: Sequence[Array | float],
    law: MixingLaw = "wood",
    exponent: float = 3.0,
) -> FluidProperties:
    """Separate phases that share the pores, at saturations that add up to one.

    Wood: 1/K = sum(S/K), for phases mixed finely, and the lower bound. Voigt: K = sum(S K), for
    large patches, and the upper bound. Brie and others (1995): K = (K_liquid - K_gas) (1 - S_gas)^e
    + K_gas, where the last fluid is the gas and the liquids mix by Wood. Brie's fit falls below
    Wood's bound for a stiff gas or a large exponent, and is held at the bound there. A missing
    saturation gives a missing result. A fluid that is absent passes on no warning.
    """
    if law not in _LAWS:
        raise InputError(f"'{law}' is not a mixing law. {suggestion(law, _LAWS)}")
    if not fluids or len(fluids) != len(saturations):
        raise InputError("Give one saturation for each fluid, and at least one fluid.")
    shares = [np.asarray(saturation, dtype=float) for saturation in saturations]
    if np.any(abs(sum(shares) - 1) > _ROUNDING) or any(np.any(s < -_ROUNDING) for s in shares):
        raise InputError("Saturations must lie between 0 and 1, and add up to 1.")
    if law == "brie" and not exponent >= 1:
        raise InputError(f"Brie's exponent is {exponent:g}. It must be 1 or more; 3 is usual.")
    parts = [(np.maximum(share, 0), fluid) for share, fluid in zip(shares, fluids, strict=True)]
    wood = 1 / sum(share / fluid.modulus for share, fluid in parts)
    voigt = sum(share * fluid.modulus for share, fluid in parts)
    modulus = voigt if law == "voigt" else wood
    if law == "brie" and len(parts) > 1:
        liquid, gas = sum(share for share, _ in parts[:-1]), fluids[-1].modulus
        compliance = sum(share / fluid.modulus for share, fluid in parts[:-1])
        stiffness = liquid / np.where(liquid > 0, compliance, 1)
        modulus = np.clip((stiffness - gas) * liquid**exponent + gas, wood, voigt)
    density = sum(share * fluid.density for share, fluid in parts)
    said = [text for share, fluid in parts if np.any(share > 0) for text in fluid.warnings]
    return FluidProperties(
        np.asarray(density)[()], np.asarray(modulus)[()], tuple(dict.fromkeys(said))
    )
