"""The demo wells' reservoirs, whose fluids at the sand's depth are those of the earth."""

from lamurho.data import Well
from lamurho.rockphysics.fluids.kinds import Brine, Gas
from lamurho.wells.conditions import Conditions, Profile
from lamurho.wells.reservoir import Reservoir

_GAS = Gas(composition=(("CH4", 0.93), ("C2", 0.05), ("C3", 0.02)))
_CO2_RICH = Gas(composition=(*((n, round(0.1 * x, 3)) for n, x in _GAS.composition), ("CO2", 0.9)))
_CONDITIONS = Conditions(pressure=Profile(surface=0.1, gradient=10.6))
_IN_CO2 = "Nose-4"


def demo_reservoir(well: Well) -> Reservoir:
    tops = {top.name: top.md for top in well.tops}
    gas = _CO2_RICH if well.name == _IN_CO2 else _GAS
    interval = tops["Top Sand"], tops["Base Sand"]
    return Reservoir(well.name, interval, _CONDITIONS, Brine(55_000.0), gas=gas, in_model=False)
