"""Gassmann's (1951) relation: low frequency, connected pores, one mineral. Moduli are in GPa."""

from lamurho.data import Array

Value = Array | float


def saturated_modulus(dry: Array, mineral: Value, fluid: Value, porosity: Value) -> Array:
    """K_sat = K_dry + (1 − K_dry/K₀)² / (φ/K_fluid + (1 − φ)/K₀ − K_dry/K₀²)."""
    compliance = porosity / fluid + (1 - porosity) / mineral - dry / mineral**2
    return dry + (1 - dry / mineral) ** 2 / compliance


def dry_modulus(saturated: Array, mineral: Value, fluid: Value, porosity: Value) -> Array:
    """The inverse of `saturated_modulus`. A result outside 0 to K₀ means that the inputs clash."""
    stiffening = porosity * (mineral / fluid - 1)
    return (saturated * (stiffening + 1) - mineral) / (stiffening - 1 + saturated / mineral)


def possible_frame(dry: Array, mineral: Value, porosity: Value) -> Array:
    """A dry frame is stiffer than nothing, and no stiffer than its Voigt bound (1 − φ) K₀."""
    return (dry > 0) & (dry <= (1 - porosity) * mineral)
