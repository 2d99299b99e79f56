"""The state of one layer at several dates, from any flow simulator."""

from dataclasses import dataclass, field
from typing import Literal

from lamurho.data.arrays import Array
from lamurho.data.survey import Axis


@dataclass(frozen=True)
class FlowSite:
    """Where a well meets the layer (m)."""

    name: str
    x: float
    y: float
    kind: Literal["producer", "injector"] = "producer"


@dataclass(frozen=True, eq=False)
class Production:
    """Each well's totals so far as (well, step), at the decimal ``years`` of the steps.

    Water is in m³ and gases in standard m³. Production is positive and injection negative.
    ``pressure`` is at the bottom of the hole (MPa).
    """

    years: Array
    water: Array
    ch4: Array
    co2: Array
    pressure: Array


@dataclass(frozen=True, eq=False)
class Forecast:
    """Maps on the cell centres ``x`` (east, m) and ``y`` (north, m). Inactive cells are NaN.

    ``pressure`` (MPa), the saturation ``gas`` and the mole fraction ``co2`` of that gas are
    (date, y, x), at the decimal ``years``. ``porosity`` and ``thickness`` (m) are (y, x).
    """

    name: str
    x: Axis
    y: Axis
    years: Array
    pressure: Array
    gas: Array
    co2: Array
    porosity: Array
    thickness: Array
    depth: float
    temperature: float
    salinity_ppm: float
    wells: tuple[FlowSite, ...] = ()
    production: Production | None = None
    #: The relative error of the balance of "water", "ch4" and "co2", where it is known.
    balance: dict[str, float] = field(default_factory=dict)
    #: Why the run ended before its last date, or "".
    stopped: str = ""
    remarks: tuple[str, ...] = ()
