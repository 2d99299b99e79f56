"""Pore pressure and temperature along a well."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from lamurho.data import Array, Curve, Well
from lamurho.errors import InputError, suggestion
from lamurho.rockphysics.fluids.limits import COLDEST, HOTTEST, LEAST_PRESSURE, MOST_PRESSURE
from lamurho.units import Unit, display_unit, find_unit
from lamurho.wells.path import minimum_curvature

#: The weight of sea water, in MPa per km.
SEA_WATER = 10.05
_POSSIBLE = {"temperature": (COLDEST, HOTTEST), "pressure": (LEAST_PRESSURE, MOST_PRESSURE)}


@dataclass(frozen=True)
class Profile:
    """A quantity against depth: a ``gradient`` per km, ``points`` of (MD, value), or a log.

    Points and logs are joined by straight lines in vertical depth, and continued beyond their
    ends by the gradient.
    """

    source: Literal["gradient", "points", "curve"] = "gradient"
    surface: float = 0.0
    gradient: float = 0.0
    points: tuple[tuple[float, float], ...] = ()
    curve: str = ""


@dataclass(frozen=True)
class Conditions:
    """Pressure (MPa) and temperature (degrees C) in a well.

    The surface is the ground or the sea's, at ``surface_md`` (m): by default the seismic datum,
    which is the well's KB below zero depth. Under ``water_depth`` (m) of sea both gradients start
    at the sea bed, from their surface values. The weight of the sea is added to the pressure.
    """

    pressure: Profile = field(default_factory=lambda: Profile(surface=0.1, gradient=10.2))
    temperature: Profile = field(default_factory=lambda: Profile(surface=10.0, gradient=30.0))
    water_depth: float = 0.0
    surface_md: float | None = None

    def along(self, well: Well, md: Array | float) -> tuple[Array, Array]:
        """Temperature and pressure at measured depths (m). See `warnings` for their doubts."""
        md = np.asarray(md, dtype=float)
        if not np.isfinite(md).all():
            raise InputError(f"{well.name}: a depth is missing, so it has no temperature.")
        if not self.water_depth >= 0:
            raise InputError(f"{well.name}: the water depth is negative. On land, make it 0.")
        return self.of("temperature", well, md), self.of("pressure", well, md)

    def warnings(self, well: Well, md: Array | float) -> tuple[str, ...]:
        """What `along` has to assume at these depths."""
        md, said = np.atleast_1d(md), []
        if not md.size:
            return ()
        for quantity in _POSSIBLE:
            profile = getattr(self, quantity)
            if profile.source == "gradient":
                continue
            known, _ = _measured(profile, quantity, well)
            if md.min() < known[0] or md.max() > known[-1]:
                span = " to ".join(dict.fromkeys(f"{end:.0f}" for end in known[[0, -1]]))
                said.append(
                    f"The {quantity} is known only at {span} m MD; the gradient gives the rest."
                )
            gaps = np.diff(known) * ((known[1:] > md.min()) & (known[:-1] < md.max()))
            if profile.source == "curve" and gaps.max(initial=0) > 50:
                said.append(f"{profile.curve} has a gap of {gaps.max():.0f} m, bridged by a line.")
        if "gradient" in (self.pressure.source, self.temperature.source):
            if well.deviation is None and well.curves:
                said.append(f"{well.name} has no deviation survey, and is taken to be vertical.")
            if _vertical(well, md).min() < self._surface(well) + self.water_depth:
                said.append("Some depths are above the ground or the sea bed.")
        return tuple(said)

    def _surface(self, well: Well) -> float:
        return (well.kb_m or 0.0) if self.surface_md is None else self.surface_md

    def of(self, quantity: str, well: Well, md: Array | float) -> Array:
        """The "temperature" or the "pressure" alone."""
        md = np.asarray(md, dtype=float)
        profile: Profile = getattr(self, quantity)

        def trend(depth: Array) -> Array:
            below = np.maximum(depth - self._surface(well), 0)
            sea = np.minimum(below, self.water_depth)
            weight = SEA_WATER * sea * (quantity == "pressure")
            return profile.surface + (weight + profile.gradient * (below - sea)) / 1000

        tvd = _vertical(well, md)
        values = trend(tvd)
        if profile.source != "gradient":
            known, measured = _measured(profile, quantity, well)
            values = _joined(md, tvd, known, _vertical(well, known), measured)
            ends = _vertical(well, known[[0, -1]])
            above, below = (measured[end] + trend(tvd) - trend(ends[end]) for end in (0, -1))
            if quantity == "pressure":
                # A depleted reservoir's deficit cannot be carried up to the surface.
                above = np.maximum(above, min(profile.surface, measured[0]))
            values = np.select([md < known[0], md > known[-1]], [above, below], values)
        low, high = _POSSIBLE[quantity]
        if (wrong := ~((values >= low) & (values <= high))).any():
            raise InputError(
                f"{well.name}: the {quantity} comes to {values[wrong][0]:.4g} "
                f"{display_unit(quantity).name} at {md[wrong][0]:.0f} m MD, outside {low:g} to "
                f"{high:g}. Check its {profile.source} and units on the Fluids page."
            )
        return values


def unit_of(curve: Curve) -> Unit | None:
    """A lone C, F or K is left as the file has it on import, since F also means feet."""
    return find_unit("deg" * (curve.unit.upper() in ("C", "F", "K")) + curve.unit)


def _vertical(well: Well, md: Array) -> Array:
    return minimum_curvature(well.deviation, md.ravel()).tvd.reshape(md.shape)


def _joined(md: Array, tvd: Array, known: Array, known_tvd: Array, values: Array) -> Array:
    """Straight in vertical depth between neighbours; in measured depth where the well is level."""
    upper = np.clip(np.searchsorted(known, md) - 1, 0, max(known.size - 2, 0))
    lower = np.minimum(upper + 1, known.size - 1)
    drop = known_tvd[lower] - known_tvd[upper]
    steep = abs(drop) > 0.05 * (known[lower] - known[upper])
    share = np.clip((tvd - known_tvd[upper]) / np.where(steep, drop, 1), 0, 1)
    sloping = values[upper] + share * (values[lower] - values[upper])
    return np.where(steep, sloping, np.interp(md, known, values))


def _measured(profile: Profile, quantity: str, well: Well) -> tuple[Array, Array]:
    """Increasing measured depths, and the values there in the library's unit."""
    if profile.source == "points":
        if not profile.points:
            raise InputError(f"{well.name}: add a depth and a {quantity}, or use a gradient.")
        md, values = np.array(sorted(profile.points), dtype=float).T
        if not (np.isfinite(md + values).all() and (np.diff(md) > 0).all()):
            raise InputError(f"{well.name}: give each {quantity} a value and a depth of its own.")
        return md, values
    curve = well.curve(profile.curve)
    if curve is None:
        hint = suggestion(profile.curve, (curve.mnemonic for curve in well.curves))
        lack = f"has no log '{profile.curve}'. {hint}" if profile.curve else "needs a log chosen."
        raise InputError(f"The {quantity} in {well.name} {lack}")
    given = unit_of(curve)
    if given is None or given.quantity != quantity:
        raise InputError(
            f"{well.name}: {curve.mnemonic} is in '{curve.unit}', which is not a unit of "
            f"{quantity}. Choose another log, or import it again with the right unit."
        )
    valid = np.isfinite(curve.values)
    if not valid.any():
        raise InputError(f"{well.name}: {curve.mnemonic} is empty. Choose another log.")
    return curve.md[valid], given.to_library(curve.values[valid])
