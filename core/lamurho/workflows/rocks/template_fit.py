"""Templates made for a well, and the clean samples that they are fitted to."""

from dataclasses import replace

import numpy as np

from lamurho.data import Array, Well
from lamurho.errors import InputError
from lamurho.project import Snapshot
from lamurho.rockphysics.fluids import FluidProperties
from lamurho.rockphysics.template_fit import CleanSamples
from lamurho.rockphysics.templates import CARBONATES, Phase, Template
from lamurho.wells.location import true_depth
from lamurho.wells.pore_fluids import PoreFluids, interval_flags
from lamurho.wells.reservoir import FluidCase, Reservoir
from lamurho.wells.upscaling import predicted_samples
from lamurho.workflows.rocks.cases import IN_SITU, substitute

HYDROCARBONS = ("Oil", "Gas", "CO2")
_OVERBURDEN_MPA_PER_M = 0.0216  # 2.2 g/cc
_FEWEST, _MOST = 10, 3000


def clean_samples(
    items: Snapshot, reservoir: Reservoir, most_shale: float, most_porosity: float
) -> CleanSamples:
    """Those of the reservoir's interval, evenly thinned to a few thousand."""
    well, brine = items.get(Well, reservoir.name), FluidCase("Brine", "")
    rock = substitute(items, replace(reservoir, cases=(brine,), most_shale=most_shale))
    good = rock.substituted & ~predicted_samples(well) & (rock.porosity <= most_porosity)
    if good.sum() < _FEWEST:
        raise InputError(
            f"Well {well.name} has {good.sum()} clean, measured samples here, and a template needs "
            f"{_FEWEST}. Allow more shale, widen the interval, or take the whole well."
        )
    kept = np.flatnonzero(good)[:: good.sum() // _MOST + 1]
    fluid = PoreFluids(well, reservoir).in_situ(rock.water)
    logs, wet = (
        np.array([case.vp, case.vs, case.rho])[:, kept]
        for case in (rock.cases[IN_SITU], rock.cases[brine.name])
    )
    own = FluidProperties(fluid.density[kept], fluid.modulus[kept], fluid.warnings)
    left_out = int(((rock.substituted | rock.flagged) & ~good).sum())
    return CleanSamples(rock.porosity[kept], rock.shale[kept], own, logs, wet, left_out)


def _middle(well: Well, reservoir: Reservoir) -> Array:
    return np.array([np.median(well.md[interval_flags(well, reservoir.interval)])])


def with_fluids(
    items: Snapshot, template: Template, reservoir: Reservoir, hydrocarbon: str
) -> Template:
    """With the reservoir's brine, mixing and one of `HYDROCARBONS`, in mid-interval."""
    well = items.get(Well, reservoir.name)
    temperature, pressure = reservoir.conditions.along(well, _middle(well, reservoir))
    gas = reservoir.gas.with_co2(1.0) if hydrocarbon == "CO2" else reservoir.gas
    other = reservoir.oil if hydrocarbon == "Oil" else gas
    found = reservoir.brine.at(temperature, pressure), other.at(temperature, pressure)
    brine, light = (
        Phase(name, fluid.density.item(), fluid.modulus.item())
        for name, fluid in zip(("Brine", hydrocarbon), found, strict=True)
    )
    source = f"From {well.name}, at {temperature[0]:.0f} °C and {pressure[0]:.1f} MPa."
    return replace(
        template,
        brine=brine,
        hydrocarbon=light,
        mixing=reservoir.mixing,
        brie_exponent=reservoir.brie_exponent,
        source=" ".join([source, *(line for fluid in found for line in fluid.warnings)]),
    )


def new_template(items: Snapshot, reservoir: Reservoir) -> Template:
    """With the reservoir's minerals and fluids, under an overburden of 2.2 g/cc."""
    well, taken = items.get(Well, reservoir.name), items.names(Template)
    name = next(n for i in range(len(taken) + 1) if (n := f"Template {i + 1}") not in taken)
    md, template = (
        _middle(well, reservoir),
        Template(name, matrix=reservoir.matrix, clay=reservoir.clay),
    )
    stress = _OVERBURDEN_MPA_PER_M * true_depth(well, md) - reservoir.conditions.along(well, md)[1]
    knob = template.rock_model.knobs["pressure"]
    template = template.turned(pressure=np.clip(stress[0], knob.low, knob.high).round())
    if reservoir.matrix in CARBONATES:
        template = replace(template, model="carbonate", carbonate=reservoir.matrix)
    return with_fluids(items, template, reservoir, reservoir.in_situ.capitalize())
