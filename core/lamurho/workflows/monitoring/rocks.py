"""The rock of a forecast: the stored one, or else a first guess."""

from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array
from lamurho.data.forecast import Forecast
from lamurho.errors import InputError
from lamurho.project import Project, Snapshot
from lamurho.rockphysics.fluids import Brine, FluidProperties
from lamurho.timelapse.frames import consistent_mineral, dry_frame, moduli_of
from lamurho.timelapse.rock import MonitorRock

# Cleats take up a few per cent of a coal at most.
_MOST_CLEATS = 0.08


def rock_of(items: Snapshot, forecast: Forecast) -> MonitorRock:
    """The guess is the Fruitland coal, or a soft sand if the layer is too porous to be a coal."""
    if stored := items.find(MonitorRock, forecast.name):
        return stored
    pores = forecast.porosity[forecast.porosity > 0]
    sand = pores.size and np.median(pores) > _MOST_CLEATS
    return MonitorRock(forecast.name, "soft_sand" if sand else "coal")


def _pores(forecast: Forecast) -> tuple[Array, FluidProperties]:
    """The porosity of the active cells, and their brine at the first date."""
    active = (forecast.porosity > 0) & np.isfinite(forecast.pressure[0])
    if not active.any():
        raise InputError(f"{forecast.name} has no active cell. Run or import it again.")
    pressure = float(np.median(forecast.pressure[0][active]))
    brine = Brine(forecast.salinity_ppm).at(forecast.temperature, pressure)
    return forecast.porosity[active].astype(float), brine


def set_rock(project: Project, forecast: Forecast, rock: MonitorRock) -> None:
    """Store a forecast's rock. A change that makes a possible rock impossible is refused.

    A change of frame is not, since its own values can only be mended once it is chosen.
    """
    pores, before = _pores(forecast), rock_of(project.items, forecast)
    moduli_of("the rock above", *rock.above)
    moduli_of("the rock below", *rock.below)
    try:
        dry_frame(before, *pores)
    except InputError:
        pass
    else:
        if rock.frame == before.frame:
            dry_frame(rock, *pores)
    project.put(replace(rock, name=forecast.name), f"Change the rock of {forecast.name}")


@dataclass(frozen=True, eq=False)
class MineralChart:
    """The consistent mineral modulus (GPa) against ``epsilon``, for several porosities.

    ``solved`` is that of the rock at the layer's median ``porosity``. NaN means that none fits.
    """

    rock: MonitorRock
    saturated: float
    porosity: float
    solved: float
    epsilon: Array
    curves: dict[float, Array]


def mineral_chart(forecast: Forecast, rock: MonitorRock) -> MineralChart:
    saturated, _ = moduli_of("the brine-filled coal", rock.vp, rock.vs, rock.rho)
    pores, brine = _pores(forecast)
    own, epsilon = float(np.median(pores)), np.linspace(min(0.5, rock.epsilon), 0.999, 200)
    curves = {
        porosity: consistent_mineral(saturated, epsilon, porosity, brine.modulus)
        for porosity in (own * factor for factor in (0.5, 1, 2, 4, 8))
        if porosity == own or porosity < 0.5
    }
    solved = float(consistent_mineral(saturated, rock.epsilon, own, brine.modulus))
    return MineralChart(rock, saturated, own, solved, epsilon, curves)
