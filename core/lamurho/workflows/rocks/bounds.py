"""The bounds of a reservoir's moduli, beside its logs."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError
from lamurho.project import Snapshot
from lamurho.rockphysics.minerals import mineral_named
from lamurho.rockphysics.mixing import hashin_shtrikman, hill, reuss, voigt
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.rocks.cases import IN_SITU, substitute
from lamurho.workflows.rocks.reservoirs import minerals_of

Against = Literal["porosity", "shale", "grains"]


@dataclass(frozen=True, eq=False)
class ModulusBounds:
    """``curves`` are against ``x``. ``points`` holds x and the modulus of each logged sample."""

    x: Array
    curves: dict[str, Array]
    points: Array
    flagged: Array
    #: What was held still.
    words: str


def modulus_bounds(
    items: Snapshot, reservoir: Reservoir, modulus: Literal["k", "mu"], against: Against
) -> ModulusBounds:
    """For both minerals and the logged fluid. What is not on the axis is the interval's median.

    Against "grains" there are no pores, and so no logged samples to compare.
    """
    solids = [mineral_named(minerals_of(items), n) for n in (reservoir.matrix, reservoir.clay)]
    x = np.linspace(0, 1, 201)
    porosity, shale, fluid = 0 * x, x, 1.0
    points, flagged, words = np.empty((2, 0)), np.empty(0, bool), "no pores"
    if against != "grains":
        rock = substitute(items, replace(reservoir, cases=()))
        used = rock.substituted | rock.flagged
        if used.any():
            pores, clay, fluid = (
                float(np.median(log[used]))
                for log in (rock.porosity, rock.shale, rock.fluid_modulus)
            )
            if against == "porosity":
                porosity, shale, words = x, clay + 0 * x, f"Vshale {clay:.2f}"
            else:
                porosity, words = pores + 0 * x, f"porosity {pores:.2f}"
            words += f", fluid {fluid:.2f} GPa"
            logs = getattr(rock, against), rock.cases[IN_SITU].attribute(modulus)
            points, flagged = np.array(logs)[:, used], rock.flagged[used]
        else:
            raise InputError("No sample passes the cut-offs. Loosen them, or move the interval.")
    fractions = [(1 - porosity) * (1 - shale), (1 - porosity) * shale, porosity]
    bulks, shears = [*(s.bulk for s in solids), fluid], [*(s.shear for s in solids), 0.0]
    bounds, moduli = hashin_shtrikman(fractions, bulks, shears), bulks if modulus == "k" else shears
    upper, lower = bounds[:2] if modulus == "k" else bounds[2:]
    curves = {
        "Voigt": voigt(fractions, moduli),
        "HS upper": upper,
        "Hill": hill(fractions, moduli),
        "HS lower": lower,
        "Reuss": reuss(fractions, moduli),
    }
    return ModulusBounds(x, curves, points, flagged, f"{solids[0].name}, {solids[1].name}, {words}")
