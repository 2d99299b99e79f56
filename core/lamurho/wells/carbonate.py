"""What is assumed of a well's carbonate, to find its pore types."""

from dataclasses import dataclass, field, replace
from typing import Literal

from lamurho.rockphysics.minerals import Mineral
from lamurho.rockphysics.poretypes import Aspects

#: As a source of saturation: Archie's law on the resistivity log.
ARCHIE = "archie"
Basis = Literal["auto", "solid", "bulk"]
Fluids = Literal["constant", "adaptive"]


@dataclass(frozen=True)
class MineralFit:
    """Factors on the moduli of a ``mineral``, which is as the table had it when they were found."""

    mineral: Mineral
    bulk: float = 1.0
    shear: float = 1.0


@dataclass(frozen=True)
class PoreCalibration:
    """Aspect ratios and mineral moduli that fit the measured shear of some ``wells``.

    The errors are RMS fractions of Vs: ``error`` on rock left out of the fit, ``error_before``
    with the usual values, and ``line_error`` by Castagna's limestone line. ``porosities`` is the
    range that it was fitted on.
    """

    aspects: Aspects
    minerals: tuple[MineralFit, ...]
    error: float
    wells: tuple[str, ...]
    error_before: float = 0.0
    line_error: float = 0.0
    porosities: tuple[float, float] = (0.0, 1.0)
    remarks: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    #: A further error in other wells, which one well's own cross-validation cannot show.
    transfer_error: float = 0.0


@dataclass(frozen=True)
class Carbonate:
    """It has the name of its well. ``interval`` is a top and a base in measured depth (m)."""

    name: str
    interval: tuple[float, float] | None = None
    #: Pairs of a mineral and the mnemonic of its volume fraction.
    curves: tuple[tuple[str, str], ...] = ()
    #: All of the solid if there are no curves, and otherwise what they leave of it.
    mineral: str = "calcite"
    #: Whether the curves are fractions of the solid or of the bulk rock.
    basis: Basis = "auto"
    #: A mnemonic, or "" to estimate it from density.
    porosity: str = ""
    #: A mnemonic, `ARCHIE`, or "" for brine alone.
    water: str = ""
    aspects: Aspects = field(default_factory=Aspects)
    #: Adaptive fluids are those of the well's `Reservoir`, at each depth's own conditions.
    fluids: Fluids = "adaptive"
    #: The constant fluids' modulus (GPa) and density (g/cc). None is a usual oil or gas.
    brine: tuple[float, float] = (2.5, 1.03)
    hydrocarbon: tuple[float, float] | None = None
    calibration: PoreCalibration | None = None

    def calibrated(self, calibration: PoreCalibration | None) -> "Carbonate":
        """With a calibration and its aspect ratios, or with None back at the usual ones."""
        aspects = calibration.aspects if calibration else Aspects()
        return replace(self, aspects=aspects, calibration=calibration)
