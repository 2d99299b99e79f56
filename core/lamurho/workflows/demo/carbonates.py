"""Two wells of a carbonate platform, with no seismic over them. One has no shear log.

Their velocities are the pore-type model's own, with shapes a little off the usual ones, and noise.
"""

import numpy as np
from scipy import ndimage

from lamurho.data import Array, Curve, Top, Well
from lamurho.rockphysics.fluids import mix
from lamurho.rockphysics.minerals import handbook
from lamurho.rockphysics.mixing import hill, voigt
from lamurho.rockphysics.poretypes import Aspects, Host, velocities
from lamurho.wells.reservoir import Reservoir

ASPECTS = Aspects(stiff=0.75, reference=0.13, crack=0.015)
_STEP_M = 0.1524
_MINERALS = {
    "VCAL": "calcite",
    "VDOL": "dolomite",
    "VANH": "anhydrite",
    "VQTZ": "quartz",
    "VCL": "clay",
}
# Thickness (m), parts of each of the minerals, porosity, and the shares of stiff pores and cracks.
_BEDS = {
    "Evaporite": (22, (4, 14, 78, 1, 3), 0.015, 0.0, 0.0),
    "Vuggy Dolomite": (48, (12, 79, 6, 1, 2), 0.15, 0.6, 0.0),
    "Grainstone": (52, (90, 5, 0, 3, 2), 0.2, 0.0, 0.0),
    "Mouldic Lime": (42, (88, 8, 1, 2, 1), 0.21, 0.7, 0.0),
    "Fractured Lime": (50, (80, 11, 0, 5, 4), 0.06, 0.0, 0.25),
    "Marl": (30, (64, 4, 0, 10, 22), 0.07, 0.0, 0.04),
}
# The top (m), the seed of the beds' variations, and whether shear was logged.
_WELLS = {"Reef-5": (3120.0, 21, True), "Shoal-6": (3165.0, 22, False)}
_CONTACT_M = 3228.0


def carbonate_wells() -> list[tuple[Well, Reservoir]]:
    return [_well(name, *plan) for name, plan in _WELLS.items()]


def _well(name: str, top: float, seed: int, with_shear: bool) -> tuple[Well, Reservoir]:
    random = np.random.default_rng(seed)
    thickness, *by_bed = (np.array(column, float) for column in zip(*_BEDS.values(), strict=True))
    edges = (top + np.cumsum([0, *thickness * random.uniform(0.85, 1.15, len(_BEDS))])).round(1)
    md = np.arange(top - 2, edges[-1], _STEP_M).round(4)

    def wander(samples: float) -> Array:
        smooth = ndimage.gaussian_filter1d(random.standard_normal(md.size), samples)
        return smooth / smooth.std()

    def logged(values: Array, error: float) -> Array:
        return values * (1 + error * wander(1.5))

    bed = np.searchsorted(edges[1:-1], md)
    parts, porosity, stiff, crack = (ndimage.gaussian_filter1d(x[bed], 5, axis=0) for x in by_bed)
    parts = parts.T * np.exp([0.3 * wander(10) for _ in _MINERALS])
    parts /= parts.sum(axis=0)
    porosity *= np.exp(0.15 * wander(12) + 0.08 * wander(4))
    kind = np.clip((stiff - crack) * (1 + 0.25 * wander(10)), -0.9, 0.9)
    oily = np.clip((_CONTACT_M - md) / 8, 0, 1)
    water = 1 - oily * np.clip(1 - 0.035 / porosity, 0, 0.88)

    tops = tuple(Top(label, float(depth)) for label, depth in zip(_BEDS, edges, strict=False))
    interval = tops[1].md, tops[-1].md
    reservoir = Reservoir(name, interval, in_situ="oil", matrix="calcite", in_model=False)
    conditions = reservoir.conditions.along(Well(name), md)
    fluid = mix([f.at(*conditions) for f in (reservoir.brine, reservoir.oil)], [water, 1 - water])
    known = {mineral.name: mineral for mineral in handbook().minerals}
    bulk, shear, density = np.transpose(
        [(known[m].bulk, known[m].shear, known[m].density) for m in _MINERALS.values()]
    )
    rho = voigt(parts, density) * (1 - porosity) + porosity * fluid.density
    host = Host(hill(parts, bulk), hill(parts, shear), rho, porosity, fluid.modulus)
    vp, vs = velocities(host, ASPECTS, np.maximum(kind, 0), np.maximum(-kind, 0))

    curves = [
        Curve("GR", md, logged(12 + 190 * parts[-1], 0.07), "API", "gamma_ray", "gr"),
        Curve("RHOB", md, logged(rho, 0.003), "g/cc", "density", "rho"),
        Curve("DT", md, logged(1e6 / vp, 0.005), "us/m", "slowness", "vp"),
        *[Curve("DTS", md, logged(1e6 / vs, 0.009), "us/m", "slowness", "vs")] * with_shear,
        Curve("PHIE", md, logged(porosity, 0.015), "v/v", "fraction", "porosity"),
        Curve("SW", md, water, "v/v", "fraction", "sw"),
        *(
            Curve(mnemonic, md, part, "v/v", "fraction", "vsh" * (mineral == "clay"), mineral)
            for (mnemonic, mineral), part in zip(_MINERALS.items(), parts, strict=True)
        ),
    ]
    return Well(name, tuple(curves), tops=tops), reservoir
