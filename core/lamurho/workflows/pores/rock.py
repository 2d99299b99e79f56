"""A carbonate's rock, worked out from its well's logs. No shear log is read here."""

import functools
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from lamurho.data import Array, Curve, Well
from lamurho.errors import InputError
from lamurho.project import Snapshot
from lamurho.rockphysics.minerals import Mineral, mineral_named
from lamurho.wells.carbonate import ARCHIE, Carbonate
from lamurho.wells.carbonate_rock import Rock
from lamurho.wells.matrix import (
    Notes,
    fraction_log,
    logged_fractions,
    mineral_curves,
    solid_fractions,
)
from lamurho.wells.pore_fluids import interval_flags
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.curves.outcome import marks_on, source
from lamurho.workflows.pores.filling import archie_water, logged_water, pore_fluid

#: Grains no longer touch above this, so it is a washout or a wrong curve.
MOST_POROSITY = 0.6
_CARBONATES = ("calcite", "dolomite")
_DENSITY_SLACK, _WASHOUT_MM, _SHALY_API = 0.1, 40.0, 60


def carbonate_of(items: Snapshot, well: Well) -> Carbonate:
    """The well's stored description, or else `guessed_carbonate`."""
    return items.find(Carbonate, well.name) or guessed_carbonate(well)


@functools.lru_cache(maxsize=32)
def guessed_carbonate(well: Well, interval: tuple[float, float] | None = None) -> Carbonate:
    """With the mineral, porosity and Sw curves that have values in the interval.

    Left out, that spans the carbonate that the mineral curves show, or else the sonic and density.
    """
    top, base = interval or (-np.inf, np.inf)
    there = (c for c in well.curves if np.isfinite(c.values[(c.md >= top) & (c.md <= base)]).any())
    part = replace(well, curves=tuple(there))
    curves, md = mineral_curves(part), well.md
    porosity, water = (c.mnemonic if (c := part.chosen(k)) else "" for k in ("porosity", "sw"))
    logged = np.isfinite(well.log("vp") + well.log("porosity" if porosity else "rho"))
    found = Carbonate(well.name, interval, curves, porosity=porosity, water=water)
    if interval or logged.sum() < 2:
        return found
    try:
        shares = logged_fractions(well, found, Notes(md))
    except InputError:  # the analysis will say why
        shares = {}
    lime = sum(shares.get(name, 0.0) for name in _CARBONATES)
    lime += 0 if found.mineral in shares else 1 - sum(shares.values())
    limy = logged & (lime > 0.4)
    depths = md[limy if limy.sum() > 1 else logged]
    return replace(found, interval=(float(depths[0]), float(depths[-1])))


def rock_of(items: Snapshot, carbonate: Carbonate) -> Rock:
    """Remembered, whatever the aspect ratios and the calibration."""
    well = items.get(Well, carbonate.name)
    # A reservoir's first guess takes its hydrocarbon from the shear log, so it is not used.
    stored = items.find(Reservoir, well.name)
    return _rock(well, carbonate.calibrated(None), stored, items.mineral_table().minerals)


@functools.lru_cache(maxsize=16)
def _rock(
    well: Well, carbonate: Carbonate, stored: Reservoir | None, table: tuple[Mineral, ...]
) -> Rock:
    sonic = source(well, "vp")
    inside = interval_flags(well, carbonate.interval)
    notes = Notes(md := well.md[inside])
    top, base = carbonate.interval or (md[0], md[-1])
    if top < well.md[0] - 1 or base > well.md[-1] + 1:
        notes.warnings.append(f"The logs cover only {md[0]:.1f}-{md[-1]:.1f} m of the interval.")
    vp, rho = well.log("vp")[inside], well.log("rho")[inside]
    named = {mineral.name: mineral for mineral in table}
    mineral_named(named, carbonate.mineral)
    logged = logged_fractions(well, carbonate, notes)
    if not {"clay", "shale"} & {*logged, carbonate.mineral}:
        notes.warn(
            well.log("gr")[inside] > _SHALY_API,
            f"Gamma ray is above {_SHALY_API} API {{at}}. If that is clay it passes for cracks, "
            "and Vs comes out too high. Add a clay curve, or narrow the interval.",
        )
    given = fraction_log(well, carbonate.porosity, notes) if carbonate.porosity else None
    if given is None and not well.chosen("rho"):
        raise InputError(f"{well.name} has neither a porosity nor a density log. Import one.")

    def fill(porosity: Array | None, water: Array, said: Notes) -> tuple:
        fractions = solid_fractions(logged, carbonate, porosity, said)
        fluid = pore_fluid(well, carbonate, stored, inside, water, said)
        grain = _grain_density(fractions, named)
        found = (grain - rho) / (grain - fluid.density) if given is None else given
        return fractions, fluid, grain, found

    # Porosity from density needs the minerals and the fluid, which in turn may need porosity.
    estimated = carbonate.water == ARCHIE
    water, porosity = (
        np.ones(md.shape) if estimated else logged_water(well, carbonate, notes),
        given,
    )
    for said in (Notes(md), Notes(md), Notes(md), notes):
        if estimated and porosity is not None:
            water = archie_water(well, porosity, said)
        fractions, fluid, grain, porosity = fill(porosity, water, said)
    assert porosity is not None
    density = well.chosen("rho")
    if given is None and density:
        origin = f"estimated from {density.mnemonic}, with each depth's matrix and fluid"
        notes.warn(
            porosity < 0,
            "Density porosity is negative {at}, and is set to zero there. The rock is denser than "
            "its matrix: check the minerals.",
        )
        _doubt_density(well, density, inside, notes)
    else:
        origin = carbonate.porosity
    notes.assumptions.append(f"Porosity is {origin}.")
    notes.warn(np.isnan(vp), f"{sonic.mnemonic} is missing {{at}}, so there is no result there.")
    lost = np.isnan(porosity) & np.isfinite(water)
    notes.warn(lost, "Porosity is missing {at}, so there is no result there.")
    loose = porosity > MOST_POROSITY
    notes.warn(loose, f"Porosity is above {MOST_POROSITY:g} {{at}}, so there is no result there.")
    porosity = np.where(loose, np.nan, np.maximum(porosity, 0))
    modelled = grain + porosity * (fluid.density - grain)
    if given is not None:
        notes.warn(
            abs(modelled - rho) > _DENSITY_SLACK,
            f"The minerals, porosity and fluid miss the density log by over {_DENSITY_SLACK:g} "
            "g/cc {at}. One of them is wrong there.",
        )
    minerals = {name: named[name] for name in fractions}
    words = tuple(notes.assumptions), tuple(notes.warnings)
    rock = Rock(md, vp, fractions, minerals, porosity, water, fluid, modelled, *words)
    if not rock.usable.any():
        raise InputError(
            f"{well.name} has no depth from {top:g} to {base:g} m with a sonic and a possible "
            f"porosity{' and a saturation' * bool(carbonate.water)}. Move the interval, or choose "
            "other curves."
        )
    return rock


def _grain_density(fractions: Mapping[str, Array], named: Mapping[str, Mineral]) -> Array:
    return np.sum([x * mineral_named(named, name).density for name, x in fractions.items()], axis=0)


def _doubt_density(well: Well, density: Curve, inside: Array, notes: Notes) -> None:
    washed = (well.log("caliper") - well.log("bit_size"))[inside] > _WASHOUT_MM
    notes.warn(washed, "The hole is washed out {at}, so porosity may be too high there.")
    notes.warn(
        marks_on(notes.md, [density]),
        f"{density.mnemonic} is not measured {{at}}, so the pore types there mean little.",
    )
