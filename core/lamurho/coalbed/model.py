"""A coal seam and its wells: all that a flow forecast needs.

Units are m, MPa (absolute), degrees C, mD, g/cc, standard m³ (60 °F, one atmosphere), days and
decimal years.
"""

from dataclasses import dataclass, field, replace
from typing import Literal

from lamurho.coalbed.checks import check
from lamurho.coalbed.laws import PermeabilityLaw, RelativePermeability
from lamurho.data.survey import Axis
from lamurho.rockphysics.adsorption import Isotherms

DAYS_IN_YEAR = 365.25


@dataclass(frozen=True)
class CoalGrid:
    """A closed rectangle, ``width`` east and ``height`` north of its south-west corner (0, 0)."""

    width: float
    height: float
    columns: int
    rows: int

    @property
    def x(self) -> Axis:
        """The centres of the columns."""
        return Axis(self.width / self.columns / 2, self.width / self.columns, self.columns)

    @property
    def y(self) -> Axis:
        """The centres of the rows."""
        return Axis(self.height / self.rows / 2, self.height / self.rows, self.rows)


@dataclass(frozen=True)
class Seam:
    """The coal at the start, when water fills its cleats."""

    thickness: float
    depth: float
    pressure: float
    temperature: float
    salinity_ppm: float
    #: Of the cleats.
    porosity: float
    density: float
    #: The mole fraction of CO2 in the first gas that the coal releases.
    co2: float = 0.0
    #: The coal's gas over what it could hold at its pressure. Below 1 it is undersaturated.
    gas_saturation: float = 1.0
    #: Of the cleats' volume, in 1/MPa.
    compressibility: float = 0.0


@dataclass(frozen=True)
class RateChange:
    """A well's limits from ``year`` on. A rate of zero shuts it in."""

    year: float
    rate: float
    pressure: float


@dataclass(frozen=True)
class CoalWell:
    """A vertical well, open from ``start`` to ``end``, that flows as fast as its limits allow.

    ``rate`` is the most gas (standard m³/day) that it produces, or pure CO2 that it injects.
    ``pressure`` is a producer's lowest at the bottom of the hole, and an injector's highest.
    ``water_rate`` is the most that a producer's pump lifts (m³/day).
    """

    name: str
    x: float
    y: float
    kind: Literal["producer", "injector"]
    start: float
    end: float
    rate: float
    pressure: float
    water_rate: float = 100.0
    skin: float = 0.0
    radius: float = 0.1
    changes: tuple[RateChange, ...] = ()

    def limits(self, year: float) -> tuple[float, float]:
        """The gas rate and the pressure that bind at a date. The rate is zero while it is shut."""
        made = [change for change in self.changes if change.year <= year]
        last = made[-1] if made else self
        return (last.rate if self.start <= year < self.end else 0.0), last.pressure


@dataclass(frozen=True)
class CoalModel:
    """The run begins at ``start`` and ends at the last of the ``reports``, the dates of its maps.

    ``assumed`` names the values that were chosen and not measured or published, by paths such as
    "seam.co2", "wells.rate" (of every well) or "relative_permeability" (all of its values).
    """

    name: str
    grid: CoalGrid
    seam: Seam
    isotherms: Isotherms
    permeability: PermeabilityLaw
    start: float
    reports: tuple[float, ...]
    wells: tuple[CoalWell, ...] = ()
    relative_permeability: RelativePermeability = field(default_factory=RelativePermeability)
    #: The longest time step, in days.
    longest_step: float = 92.0
    assumed: tuple[str, ...] = ()
    #: The values that were set in the window. A well's are like "wells.P1.rate".
    edited: tuple[str, ...] = ()

    def checked(self) -> "CoalModel":
        """This model, or an `InputError` that names the first value that cannot be run."""
        check(self)
        return self

    def is_assumed(self, path: str) -> bool:
        """Whether the value at a path such as "seam.co2" is marked as assumed."""
        return any(f"{path}.".startswith(f"{marked}.") for marked in self.assumed)

    def coarsened(self, cells: int) -> "CoalModel":
        """The same model with at most ``cells`` cells along either side."""
        grid = self.grid
        share = min(1.0, cells / max(grid.columns, grid.rows))
        columns, rows = (max(1, round(count * share)) for count in (grid.columns, grid.rows))
        return replace(self, grid=replace(grid, columns=columns, rows=rows))
