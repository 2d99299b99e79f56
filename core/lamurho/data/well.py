"""A well and what is measured in it."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from lamurho.data.arrays import Array, extrapolated, resample
from lamurho.data.well_test import WellTest

MICROSECONDS = 1e6


@dataclass(frozen=True, eq=False)
class Curve:
    """One log against its own, strictly increasing, measured depths (m).

    ``values`` are in the library's unit for ``quantity``, which ``unit`` spells. A curve of unknown
    quantity keeps its file's values and unit. ``kind`` says what it measures: vp, vs, rho, gr,
    neutron, resistivity, porosity, sw, vsh, caliper, bit_size, or "" if unknown. A sonic stays a
    slowness, of kind vp or vs. ``predicted`` marks samples that were estimated, not measured, and
    ``fitted_to`` names the wells whose logs those estimates were fitted to.
    """

    mnemonic: str
    md: Array
    values: Array
    unit: str = ""
    quantity: str = ""
    kind: str = ""
    description: str = ""
    predicted: Array | None = None
    fitted_to: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Deviation:
    """Survey stations: increasing measured depth (m), inclination and grid azimuth (degrees)."""

    md: Array
    inclination: Array
    azimuth: Array


@dataclass(frozen=True, eq=False)
class Checkshots:
    """Two-way times (ms) at strictly increasing depths (m, positive down) of one ``reference``."""

    depth: Array
    twt: Array
    reference: Literal["md", "tvd", "tvdss"] = "md"


@dataclass(frozen=True)
class Top:
    name: str
    md: float


@dataclass(frozen=True, eq=False)
class TimeDepth:
    """Two-way time (ms) against measured depth (m). Time never decreases."""

    md: Array
    twt: Array

    def time_at(self, md: Array | float) -> Array:
        return extrapolated(md, self.md, self.twt)

    def depth_at(self, twt: Array | float) -> Array:
        rising = np.diff(self.twt, prepend=-np.inf) > 0
        return extrapolated(twt, self.twt[rising], self.md[rising])


@dataclass(frozen=True, eq=False)
class Well:
    """A well, placed by its head's ``x`` and ``y`` (m) or by ``inline`` and ``xline``.

    ``kb_m`` is the height of zero measured depth above the seismic datum. ``choices`` maps a kind
    of log to the mnemonic that stands for it. A ``blind`` well is tied and scored, and informs
    nothing.
    """

    name: str
    curves: tuple[Curve, ...] = ()
    x: float | None = None
    y: float | None = None
    inline: float | None = None
    xline: float | None = None
    kb_m: float | None = None
    deviation: Deviation | None = None
    checkshots: Checkshots | None = None
    tops: tuple[Top, ...] = ()
    choices: dict[str, str] = field(default_factory=dict)
    blind: bool = False
    tests: tuple[WellTest, ...] = ()

    def curve(self, mnemonic: str) -> Curve | None:
        return next((curve for curve in self.curves if curve.mnemonic == mnemonic), None)

    def chosen(self, kind: str) -> Curve | None:
        """The curve that stands for a kind of log: the user's choice, or else the fullest."""
        if choice := self.curve(self.choices.get(kind, "")):
            return choice
        candidates = [c for c in self.curves if c.kind == kind and np.isfinite(c.values).any()]
        return max(candidates, key=lambda curve: np.isfinite(curve.values).sum(), default=None)

    @property
    def md(self) -> Array:
        """The depths on which logs are combined: the sonic's, or else the first curve's."""
        curve = self.chosen("vp") or next(iter(self.curves), None)
        return curve.md if curve else np.empty(0)

    def log(self, kind: str) -> Array:
        """A kind of log on `md`, NaN where absent. Sonics come as velocities (m/s)."""
        curve, md = self.chosen(kind), self.md
        if curve is None:
            return np.full(md.shape, np.nan)
        values = resample(md, curve.md, curve.values)
        if kind in ("vp", "vs", "rho"):
            values = np.where(values > 0, values, np.nan)
        return MICROSECONDS / values if curve.quantity == "slowness" else values
