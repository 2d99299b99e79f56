"""Refuse conditions that make no sense, and say where a model is out of its depth."""

import numpy as np

from lamurho.data import Array
from lamurho.data.checks import require
from lamurho.errors import InputError
from lamurho.rockphysics.fluids.properties import FluidProperties

COLDEST, HOTTEST = -30.0, 400.0
LEAST_PRESSURE, MOST_PRESSURE = 0.001, 300.0


class Where:
    """The temperatures and pressures at which a fluid is wanted, and the warnings they earn."""

    def __init__(
        self, temperature: Array | float, pressure: Array | float, co2: Array | float = 0.0
    ) -> None:
        given = (np.asarray(values, dtype=float) for values in (temperature, pressure, co2))
        self.t, self.p, self.co2 = np.broadcast_arrays(*given)
        require("temperature", self.t, COLDEST, HOTTEST, "°C")
        require("pressure", self.p, LEAST_PRESSURE, MOST_PRESSURE, "MPa")
        require("CO2 fraction", self.co2, 0, 1)
        self._warnings: list[str] = []

    def warn(self, where: Array | bool, text: str) -> None:
        """Keep ``text`` if it applies anywhere, with ``{at}`` replaced by the conditions."""
        if np.any(where):
            self._warnings.append(text.format(at=self._at(np.broadcast_to(where, self.t.shape))))

    def result(self, fluid: str, density: Array, modulus: Array, remedy: str) -> FluidProperties:
        failed = ~np.isfinite(density + modulus)
        if failed.any():
            raise InputError(f"{fluid} has no possible value {self._at(failed)}. {remedy}")
        return FluidProperties(density[()], modulus[()], tuple(self._warnings))

    def _at(self, where: Array) -> str:
        return f"at {_span(self.t[where])} °C and {_span(self.p[where])} MPa"


def _span(values: Array) -> str:
    return " to ".join(dict.fromkeys(f"{end:.3g}" for end in (values.min(), values.max())))
