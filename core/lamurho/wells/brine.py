"""Logs as they would be if the pores held only brine."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from lamurho.data import Array, Well
from lamurho.data.arrays import resample
from lamurho.rockphysics.elastic import PROPERTIES, moduli, speeds
from lamurho.rockphysics.gassmann import dry_modulus, saturated_modulus
from lamurho.rockphysics.minerals import Mineral
from lamurho.rockphysics.mixing import hill
from lamurho.wells.pore_fluids import PoreFluids
from lamurho.wells.reservoir import FluidCase, Reservoir
from lamurho.wells.substitution import CaseLogs, drained, filled
from lamurho.wells.upscaling import ElasticLog

Hydrocarbon = Literal["gas", "oil"]
# Bulk modulus (GPa) and density (g/cc) at usual reservoir conditions.
_BRINE, _HYDROCARBONS = (2.7, 1.03), {"gas": (0.05, 0.2), "oil": (0.9, 0.75)}
_QUARTZ, _CLAY, _GRAIN_DENSITY = 37.0, 21.0, 2.65
# Saturation logs read below one in shale and tight rock without meaning it.
_MOST_WATER, _LEAST_POROSITY, _MOST_SHALE = 0.8, 0.05, 0.5


def _pores(well: Well, log: ElasticLog) -> tuple[Array, Array, Array, Array]:
    """Sw, porosity, shale, and which samples are reservoir rock, on the log's depths."""
    water, porosity, shale = (
        resample(log.md, well.md, well.log(k)) for k in ("sw", "porosity", "vsh")
    )
    fluid = water * _BRINE[1] + (1 - water) * 0.5
    from_density = (_GRAIN_DENSITY - np.exp(log.values[2])) / (_GRAIN_DENSITY - fluid)
    porosity, shale = (
        np.where(np.isnan(porosity), from_density, porosity),
        np.nan_to_num(shale).clip(0, 1),
    )
    rock = (porosity > _LEAST_POROSITY) & (porosity < 0.5) & (shale < _MOST_SHALE)
    return water.clip(0, 1), porosity, shale, rock & np.isfinite(log.values[0])


def brine_equivalent(well: Well, log: ElasticLog, hydrocarbon: Hydrocarbon) -> ElasticLog:
    """Gassmann's substitution wherever the saturation log shows hydrocarbon in reservoir rock."""
    water, porosity, shale, rock = _pores(well, log)
    pay = rock & (water < _MOST_WATER)
    zp, zs, rho = np.exp(log.values[:, pay])
    water, porosity, shale = water[pay], porosity[pay], shale[pay]
    modulus, density = _HYDROCARBONS[hydrocarbon]
    bulk, shear = moduli(zp / rho, zs / rho, rho)
    # A rock stiffer than a sandstone can be is of a stiffer mineral, such as calcite.
    mineral = np.maximum(hill([1 - shale, shale], [_QUARTZ, _CLAY]), 1.1 * bulk / (1 - porosity))
    mixed = 1 / (water / _BRINE[0] + (1 - water) / modulus)
    dry = np.clip(dry_modulus(bulk, mineral, mixed, porosity), 0.05 * bulk, bulk)
    wet = np.maximum(saturated_modulus(dry, mineral, _BRINE[0], porosity), bulk)
    rho = rho + porosity * (1 - water) * (_BRINE[1] - density)
    values = log.values.copy()
    vp, vs = speeds(wet, shear, rho)
    values[:, pay] = np.log([vp * rho, vs * rho, rho])
    return replace(log, values=values)


def described_brine(
    well: Well,
    log: ElasticLog,
    rough: ElasticLog,
    reservoir: Reservoir,
    minerals: Mapping[str, Mineral],
) -> tuple[ElasticLog, bool]:
    """The log with a reservoir's own fluids and minerals in its interval, and whether it has pay.

    ``rough`` is what `brine_equivalent` gave. It stands outside the interval, and where the
    description gives no answer, since pay that is left in would spread through the model.
    """
    zp, zs, rho = np.exp([resample(well.md, log.md, row) for row in log.values])
    rock = drained(well, reservoir, minerals, CaseLogs("", "", zp / rho, zs / rho, rho))
    wet = filled(rock, PoreFluids(well, reservoir), FluidCase("Brine", ""))
    at = np.searchsorted(well.md, log.md)
    pay = (rock.substituted & (rock.water < _MOST_WATER))[at]
    answered = (rock.inside & ~rock.flagged & ~rock.missing)[at]
    exact = np.where(pay, np.log([wet.attribute(name)[at] for name in PROPERTIES]), log.values)
    return replace(log, values=np.where(answered, exact, rough.values)), bool(pay.any())


def likeliest_hydrocarbon(wells: Sequence[tuple[Well, ElasticLog]]) -> Hydrocarbon | None:
    """The one whose removal puts the pay on the wet rocks' trend of Zp against Zs.

    Gas if there is too little wet reservoir to tell, and None if no well shows any pay.
    """
    pores = [_pores(well, log) for well, log in wells]
    pay = np.concatenate([rock & (water < _MOST_WATER) for water, *_, rock in pores])
    wet = np.concatenate([rock & (water >= _MOST_WATER) for water, *_, rock in pores])
    if not pay.any():
        return None
    if wet.sum() < 20:
        return "gas"

    def misfit(hydrocarbon: Hydrocarbon) -> float:
        ln_zp, ln_zs, _ = np.hstack([brine_equivalent(*pair, hydrocarbon).values for pair in wells])
        line = np.linalg.lstsq(np.column_stack([ln_zs[wet], np.ones(wet.sum())]), ln_zp[wet])[0]
        return abs(float(np.median(ln_zp[pay] - np.polyval(line, ln_zs[pay]))))

    return "gas" if misfit("gas") <= misfit("oil") else "oil"
