"""Pore fluids at a temperature (degrees C) and pressure (MPa)."""

from lamurho.rockphysics.fluids.kinds import Brine, Gas, Oil
from lamurho.rockphysics.fluids.properties import FluidProperties, mix

__all__ = ["Brine", "FluidProperties", "Gas", "Oil", "mix"]
