"""The rock of a monitored layer, and the survey that looks at it."""

from dataclasses import dataclass
from typing import Literal

from lamurho.rockphysics.fluids.kinds import GasMethod
from lamurho.rockphysics.fluids.properties import MixingLaw

Frame = Literal["coal", "dry", "soft_sand", "stiff_sand"]
FRAMES: dict[Frame, str] = {
    "coal": "Coal",
    "dry": "Given moduli",
    "soft_sand": "Soft sand",
    "stiff_sand": "Stiff sand",
}


@dataclass(frozen=True)
class MonitorRock:
    """It has the name of its forecast. The defaults are the Fruitland coal's.

    A ``coal`` frame starts from the brine-filled ``vp``, ``vs`` (m/s) and ``rho`` (g/cc), with
    K_dry = ``epsilon`` K_sat. Its ``mineral`` modulus (GPa) is solved for, unless one is given.
    The other frames are made of ``grain``, and are ``dry`` as given or follow a granular model.
    """

    name: str = "Rock"
    frame: Frame = "coal"
    vp: float = 2450.0
    vs: float = 1025.0
    rho: float = 1.6
    epsilon: float = 0.85
    mineral: float | None = None
    #: Langmuir volume (Sm³/t) and pressure (MPa) of CH4, then of CO2. With them, a coal's density
    #: follows the mass of its adsorbed gas.
    isotherms: tuple[float, float, float, float] | None = None
    #: Bulk and shear moduli (GPa), and density (g/cc).
    grain: tuple[float, float, float] = (36.6, 45.0, 2.65)
    #: Bulk and shear moduli (GPa).
    dry: tuple[float, float] = (6.0, 6.0)
    effective_pressure: float = 15.0
    gas_method: GasMethod = "auto"
    mixing: MixingLaw = "wood"
    brie: float = 3.0
    #: Of incidence (degrees), for EI, EC and the traces.
    angle: float = 30.0
    #: Vp, Vs and density of the rocks on either side. Both are an assumed shale.
    above: tuple[float, float, float] = (3200.0, 1600.0, 2.4)
    below: tuple[float, float, float] = (3200.0, 1600.0, 2.4)
    #: The name of one of the project's wavelets, or "" for a Ricker of this peak frequency (Hz).
    wavelet: str = ""
    frequency: float = 40.0
    #: The NRMS of two surveys of an unchanged layer, as a fraction.
    noise: float = 0.1
