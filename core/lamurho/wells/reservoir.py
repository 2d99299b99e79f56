"""What is assumed of the rock and the fluids in a well."""

from dataclasses import dataclass, field
from typing import Literal

from lamurho.rockphysics.fluids.kinds import Brine, Gas, Oil
from lamurho.rockphysics.fluids.properties import MixingLaw
from lamurho.wells.conditions import Conditions


@dataclass(frozen=True)
class FluidCase:
    """Pores with ``water`` and ``oil`` saturations, and gas in the rest.

    ``co2`` is the mole fraction of that gas which is CO2 in place of the reservoir's own gas.
    """

    name: str
    colour: str
    water: float = 1.0
    oil: float = 0.0
    co2: float = 0.0
    shown: bool = True

    @property
    def filling(self) -> str:
        """What is in the pores beside brine, such as "80 % gas of 28 % CO2"."""
        gas = {0.0: "gas", 1.0: "CO2"}.get(self.co2, f"gas of {100 * self.co2:.0f} % CO2")
        shares = {"oil": self.oil, gas: 1 - self.water - self.oil}
        parts = [f"{100 * share:.3g} % {name}" for name, share in shares.items() if share > 1e-9]
        return ", ".join(parts) or "100 % brine"


USUAL_CASES = (
    FluidCase("Brine", "#2f7ed8"),
    FluidCase("Oil", "#1a9850", 0.2, 0.8),
    FluidCase("Gas", "#d7301f", 0.2),
    FluidCase("CO2", "#9b4fc4", 0.2, co2=1.0),
)


@dataclass(frozen=True)
class Reservoir:
    """It has the name of its well. ``interval`` is a top and a base in measured depth."""

    name: str
    interval: tuple[float, float] | None = None
    conditions: Conditions = field(default_factory=Conditions)
    brine: Brine = field(default_factory=Brine)
    oil: Oil = field(default_factory=Oil)
    gas: Gas = field(default_factory=Gas)
    #: What shares the pores with brine in the logs.
    in_situ: Literal["oil", "gas"] = "gas"
    mixing: MixingLaw = "wood"
    brie_exponent: float = 3.0
    matrix: str = "quartz"
    clay: str = "clay"
    cases: tuple[FluidCase, ...] = USUAL_CASES
    #: Constants for the interval, in place of the well's curves or of estimates.
    porosity: float | None = None
    shale: float | None = None
    water: float | None = None
    #: The measured depth below which the logs saw only brine.
    contact: float | None = None
    #: Rock with more shale or less porosity is left as it was logged.
    most_shale: float = 0.5
    least_porosity: float = 0.05
    #: Whether the inversion's model takes hydrocarbon out with these fluids and minerals.
    in_model: bool = True
