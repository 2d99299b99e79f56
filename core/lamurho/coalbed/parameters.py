"""The values of a model that a history can be matched by."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from lamurho.coalbed.edits import replaced_at
from lamurho.coalbed.model import CoalModel


@dataclass(frozen=True)
class Parameter:
    """A value at a ``path`` in the model. It is searched by its `position` between its bounds."""

    label: str
    path: str
    low: float
    high: float
    logarithmic: bool = True
    #: A quantity of the table of units, or else a unit of every system.
    unit: str = ""

    def position(self, value: float) -> float:
        scale = math.log if self.logarithmic else float
        return (scale(value) - scale(self.low)) / (scale(self.high) - scale(self.low))

    def value(self, position: float) -> float:
        if self.logarithmic:
            return self.low * (self.high / self.low) ** position
        return self.low + (self.high - self.low) * position

    def of(self, single_well: CoalModel) -> float:
        part: Any = single_well
        for name in self.path.split("."):
            part = part.wells[0] if name == "wells" else getattr(part, name)
        return float(part)


PARAMETERS = {
    "permeability": Parameter("Permeability", "permeability.initial", 0.05, 2000, unit="mD"),
    "porosity": Parameter("Cleat porosity", "seam.porosity", 2e-4, 0.08),
    "gas_saturation": Parameter("Gas content / capacity", "seam.gas_saturation", 0.1, 1, False),
    "skin": Parameter("Skin", "wells.skin", -4, 20, False),
    "langmuir": Parameter("CH4 Langmuir volume", "isotherms.ch4.volume", 2, 60, unit="gas_content"),
    "growth": Parameter(
        "Permeability growth", "permeability.growth", -0.5, 0.5, False, "compressibility"
    ),
    "water_exponent": Parameter("Water exponent", "relative_permeability.water_exponent", 1.2, 8),
    "gas_exponent": Parameter("Gas exponent", "relative_permeability.gas_exponent", 1.2, 8),
}


def with_parameters(model: CoalModel, well: str, values: Mapping[str, float]) -> CoalModel:
    """The skin is that one well's, and all else the seam's."""

    for name, value in values.items():
        model = replaced_at(model, PARAMETERS[name].path, float(value), well)
    return model
