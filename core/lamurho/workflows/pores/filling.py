"""What fills a carbonate's pores: the saturation, and the fluid that it makes."""

from dataclasses import replace

import numpy as np

from lamurho.data import Array, Curve, Well
from lamurho.errors import InputError
from lamurho.rockphysics.fluids import FluidProperties, mix
from lamurho.wells.carbonate import Carbonate
from lamurho.wells.matrix import (
    Notes,
    fraction_log,
)
from lamurho.wells.pore_fluids import PoreFluids
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.curves.outcome import source, values_on
from lamurho.workflows.curves.petrophysical import Saturation

#: Modulus (GPa) and density (g/cc), for constant fluids.
USUAL_HYDROCARBONS = {"oil": (1.0, 0.8), "gas": (0.05, 0.18)}


def logged_water(well: Well, carbonate: Carbonate, notes: Notes) -> Array:
    if not carbonate.water:
        notes.assumptions.append("There is no saturation curve, so the pores hold brine alone.")
        return np.ones(notes.md.shape)
    water = fraction_log(well, carbonate.water, notes)
    notes.assumptions.append(f"Sw is {carbonate.water}.")
    notes.warn(
        np.isnan(water), f"{carbonate.water} is missing {{at}}, so there is no result there."
    )
    return water


def archie_water(well: Well, porosity: Array, notes: Notes) -> Array:
    log = Curve("porosity", notes.md, porosity.clip(0, 1), kind="porosity")
    outcome = Saturation().make(Well(well.name, (source(well, "resistivity"), log)))
    notes.assumptions.append(f"{outcome.curves[0].description}.")
    notes.warnings += outcome.warnings
    water = values_on(notes.md, outcome.curves[0])
    notes.warn(np.isnan(water), "Archie's law lacks a log {at}, so there is no result there.")
    return water


def pore_fluid(
    well: Well,
    carbonate: Carbonate,
    stored: Reservoir | None,
    inside: Array,
    water: Array,
    notes: Notes,
) -> FluidProperties:
    reservoir = replace(stored or Reservoir(well.name), interval=carbonate.interval, mixing="wood")
    if (water < 1).any():
        said = notes.assumptions if stored else notes.warnings
        said.append(f"The hydrocarbon is taken to be {reservoir.in_situ}, mixed in by Wood's law.")
    if carbonate.fluids == "constant":
        pairs = carbonate.brine, carbonate.hydrocarbon or USUAL_HYDROCARBONS[reservoir.in_situ]
        if not all(0 < modulus < 6 and 0 < density < 1.6 for modulus, density in pairs):
            raise InputError("Give each fluid a modulus of 0 to 6 GPa and a density to 1.6 g/cc.")
        notes.assumptions.append(
            "The fluids are constant, with brine at {:g} GPa and {:g} g/cc.".format(*pairs[0])
        )
        phases = [FluidProperties(np.array(rho), np.array(k)) for k, rho in pairs]
        return mix(phases, [water, 1 - water])
    everywhere = np.ones(inside.shape)
    everywhere[inside] = water
    fluid = PoreFluids(well, reservoir).in_situ(everywhere)
    heat, pressure = reservoir.conditions.along(well, notes.md[[0, -1]])
    notes.assumptions.append(
        f"The fluids follow {heat[0]:.0f}-{heat[1]:.0f} °C and {pressure[0]:.0f}-{pressure[1]:.0f} "
        f"MPa{'' if stored else ' (usual gradients)'}, with brine of "
        f"{reservoir.brine.salinity_ppm:,.0f} ppm."
    )
    notes.assumptions += reservoir.conditions.warnings(well, notes.md)
    notes.warnings += fluid.warnings
    return FluidProperties(fluid.density[inside], fluid.modulus[inside])
