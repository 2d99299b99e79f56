"""The tables and keys of a job file. ``docs/job-file.md`` describes them."""

import re
from dataclasses import dataclass, field
from typing import Literal

from lamurho.errors import InputError
from lamurho.expressions import parse
from lamurho.inversion.lateral import MOST_WIDTH
from lamurho.inversion.layering import Layering
from lamurho.inversion.weights import Interpolation
from lamurho.rockphysics.minerals import Mineral
from lamurho.tie.recipes import WaveletRecipe
from lamurho.tie.site import SEARCH_TRACES
from lamurho.wells.carbonate import Basis, Fluids
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.avo.fitting import Balance, FitAvo
from lamurho.workflows.curves import ImpedanceCurve, PredictDensity, PredictShear
from lamurho.workflows.inverting import Quality
from lamurho.workflows.job.file_tables import (
    FileTable,
    GathersTable,
    HorizonTable,
    Pair,
    StackTable,
    VelocityTable,
)
from lamurho.workflows.prediction.classifying import require_classes
from lamurho.workflows.prediction.properties import Method
from lamurho.workflows.steps import require_between

DEFAULT_OUTPUTS = ("zp", "zs", "rho", "vp_vs", "lambda_rho", "mu_rho")


@dataclass(frozen=True, kw_only=True)
class CarbonateTable:
    interval: Pair
    mineral: str | None = None
    curves: dict[str, str] | None = None
    basis: Basis | None = None
    porosity: str | None = None
    water: str | None = None
    fluids: Fluids | None = None
    hydrocarbon: Literal["oil", "gas"] | None = None
    calibrate: bool = True
    replace_measured: bool = False


@dataclass(frozen=True)
class ReservoirTable(Reservoir):
    name: str = ""  # the well's, whatever is written


@dataclass(frozen=True, kw_only=True)
class WellTable:
    logs: FileTable
    name: str | None = None
    checkshots: FileTable | None = None
    deviation: FileTable | None = None
    tops: FileTable | None = None
    tests: FileTable | None = None
    time_depth: FileTable | None = None
    x: float | None = None
    y: float | None = None
    inline: float | None = None
    xline: float | None = None
    kb_m: float | None = None
    blind: bool = False
    curves: dict[str, str] = field(default_factory=dict)
    predict_vs: PredictShear | None = None
    predict_rho: PredictDensity | None = None
    carbonate: CarbonateTable | None = None
    reservoir: ReservoirTable | None = None
    water_depth_m: float | None = None
    replacement_velocity: float | None = None
    anchor: Pair | None = None
    tie_window_ms: Pair | None = None
    trace_offset: tuple[int, int] = (0, 0)

    def __post_init__(self) -> None:
        require_between(
            self,
            water_depth_m=(0, 11_000),
            replacement_velocity=(300, 8000),
            trace_offset=(-SEARCH_TRACES, SEARCH_TRACES),
        )
        if any(self.trace_offset) and not self.time_depth:
            raise InputError("trace_offset needs time_depth. Use trace_radius in [tie] instead.")


@dataclass(frozen=True, kw_only=True)
class TieTable:
    most_shift_ms: float = 40.0
    stretch: bool = True
    trace_radius: Literal[0, 1, 2, 3, 4] = 0
    wavelet: WaveletRecipe = field(default_factory=WaveletRecipe)

    def __post_init__(self) -> None:
        require_between(self, most_shift_ms=(0, 400))


@dataclass(frozen=True, kw_only=True)
class InversionTable:
    window_ms: Pair | None = None
    model_high_cut_hz: Pair = (5.0, 10.0)
    quality: Quality = "best"
    outputs: tuple[str, ...] | None = None
    layering: Layering = "proportional"
    interpolation: Interpolation = "inverse_distance"
    range_m: float | None = None
    k: float | None = None
    m: float | None = None
    continuity: float | None = None
    hydrocarbon: Literal["auto", "gas", "oil", "as_logged"] = "auto"
    model_horizons: tuple[str, ...] | None = None
    window_top: tuple[str, float] | None = None
    window_base: tuple[str, float] | None = None

    def __post_init__(self) -> None:
        require_between(
            self, range_m=(1, 1e6), k=(-10, 10), m=(-10, 10), continuity=(0, MOST_WIDTH)
        )


@dataclass(frozen=True, kw_only=True)
class ZoneTable:
    name: str
    x: str
    y: str
    polygon: tuple[Pair, ...]
    colour: str = "#ff3b30"

    def __post_init__(self) -> None:
        if len(self.polygon) < 3:
            raise InputError("polygon needs at least three [x, y] points.")
        if not re.fullmatch("#[0-9a-fA-F]{6}", self.colour):
            raise InputError(f"colour must be written like '#ff3b30', not {self.colour!r}.")


@dataclass(frozen=True, kw_only=True)
class FaciesTable:
    classes: dict[str, str] = field(default_factory=dict)
    zones: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        require_classes(self.classes, self.zones)


@dataclass(frozen=True, kw_only=True)
class PorosityTable:
    curve: str | None = None
    method: Method = "auto"
    zone: str | None = None
    equation: str = ""
    units: dict[str, str] = field(default_factory=dict)
    result_unit: str = ""
    impedance: ImpedanceCurve | None = None

    def __post_init__(self) -> None:
        if self.equation or self.method == "equation":
            parse(self.equation)
        if self.method == "zone" and not self.zone:
            raise InputError('method = "zone" needs zone = "NAME".')
        given = [key for key in ("equation", "zone", "impedance") if getattr(self, key)]
        if len({*given, self.method} - {"auto"}) > 1:
            raise InputError(f"{' and '.join(given)} cannot go with this method. Give just one.")
        if (self.units or self.result_unit) and not self.equation:
            raise InputError("units and result_unit belong to an equation. Add one.")


@dataclass(frozen=True, kw_only=True)
class PropertyTable(PorosityTable):
    name: str


@dataclass(frozen=True, kw_only=True)
class EeiTable:
    targets: tuple[str, ...] = ("lambda_rho", "mu_rho")
    chi_deg: dict[str, float] = field(default_factory=dict)
    quality: Quality | None = None
    continuity: float | None = None
    angles: Pair | None = None
    uncertainty: bool = False

    def __post_init__(self) -> None:
        require_between(self, continuity=(0, MOST_WIDTH))
        if not 0 < len(self.targets) == len({name.casefold() for name in self.targets}):
            raise InputError("targets must name at least one target, and each only once.")
        for name in self.chi_deg.keys() - set(self.targets):
            raise InputError(f"chi_deg has '{name}', which is not among the targets. Add it.")


@dataclass(frozen=True, kw_only=True)
class AvoTable:
    outputs: tuple[str, ...] = ("intercept", "gradient", "fluid_factor", "avo_class")
    chi_deg: float = 0.0
    from_gathers: bool = False
    angles: Pair | None = None
    terms: int = FitAvo.terms
    robust: bool = False
    balance: Balance = FitAvo.balance
    assumed_slope: float = FitAvo.assumed_slope
    reverse_polarity: bool = False
    window_ms: Pair | None = None
    threshold: float = FitAvo.threshold
    near_zero: float = FitAvo.near_zero

    def __post_init__(self) -> None:
        require_between(self, chi_deg=(-90, 90), terms=(2, 3))


@dataclass(frozen=True, kw_only=True)
class Job:
    inversion: InversionTable = field(default_factory=InversionTable)
    tie: TieTable = field(default_factory=TieTable)
    stacks: tuple[StackTable, ...] = ()
    gathers: GathersTable | None = None
    horizons: tuple[HorizonTable, ...] = ()
    velocities: VelocityTable | None = None
    wells: tuple[WellTable, ...] = ()
    minerals: tuple[Mineral, ...] = ()
    zones: tuple[ZoneTable, ...] = ()
    facies: FaciesTable | None = None
    porosity: PorosityTable | None = None
    properties: tuple[PropertyTable, ...] = ()
    eei: EeiTable | None = None
    avo: AvoTable | None = None

    def __post_init__(self) -> None:
        if self.stacks and self.gathers:
            raise InputError("[gathers] stands instead of [[stacks]]. Keep one of them.")
        if not (self.stacks or self.gathers):
            raise InputError("[[stacks]] is missing. Add it, or [gathers].")
        if not self.wells:
            raise InputError("[[wells]] is missing. Add it.")

    @property
    def stack_tables(self) -> tuple[StackTable, ...]:
        """The stacks, whether they are files or come from the gathers."""
        return self.gathers.stack_tables if self.gathers else self.stacks
