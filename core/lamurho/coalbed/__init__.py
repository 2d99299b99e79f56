"""Flow of water, methane and CO2 in a coal seam."""

from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.laws import PermeabilityLaw, RelativePermeability
from lamurho.coalbed.model import CoalGrid, CoalModel, CoalWell, RateChange, Seam
from lamurho.coalbed.simulation import simulate
from lamurho.rockphysics.adsorption import Isotherms, Langmuir

__all__ = [
    "CoalGrid",
    "CoalModel",
    "CoalWell",
    "Isotherms",
    "Langmuir",
    "PermeabilityLaw",
    "RateChange",
    "RelativePermeability",
    "Seam",
    "fruitland",
    "simulate",
]
