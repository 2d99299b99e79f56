"""What an analysis is judged against: curves of one pore mix, and trends of Vs with Vp."""

from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array, Well
from lamurho.project import Snapshot
from lamurho.rockphysics.empirical import Matrix, greenberg_castagna_shear
from lamurho.rockphysics.poretypes import Aspects, Host, limit, velocities
from lamurho.rockphysics.templates import CARBONATES, Template
from lamurho.wells.carbonate import Carbonate
from lamurho.workflows.pores.analysis import NO_DATA, PoreAnalysis, relative_rms
from lamurho.workflows.pores.rock import rock_of
from lamurho.workflows.rocks.reservoirs import reservoir_of
from lamurho.workflows.rocks.template_fit import new_template

# Clean carbonates read some 10 to 30 API, and with brine have a Vp/Vs of 1.8 or more.
_SHALY_API, _SANDY_RATIO = 45.0, 1.7


def shows_carbonate(carbonate: Carbonate) -> bool:
    """Whether it has a curve of a carbonate mineral."""
    return any(mineral in CARBONATES for mineral, _ in carbonate.curves)


def clastic_sign(well: Well, found: PoreAnalysis) -> str:
    """Why the interval does not look like a carbonate, or nothing if it may be one."""
    others = {
        name: float(share.mean())
        for name, share in found.fractions.items()
        if name not in (*CARBONATES, "anhydrite")
    }
    if (total := sum(others.values())) > 0.5:
        return f"{100 * total:.0f} % of this matrix is {' and '.join(others)}"
    if shows_carbonate(found.carbonate):
        return ""
    gamma, ratio = (
        np.median(log[np.isfinite(log)]) if np.isfinite(log).any() else np.nan
        for log in (
            well.log("gr")[np.isin(well.md, found.md)],
            found.measured_vp / found.measured_vs,
        )
    )
    if gamma > _SHALY_API:
        return f"a gamma ray of {gamma:.0f} API suggests clastics"
    return f"a Vp/Vs of {ratio:.2f} suggests sand or gas" if ratio < _SANDY_RATIO else ""


def typical_host(items: Snapshot, carbonate: Carbonate, porosity: Array) -> Host:
    """The interval's median matrix and fluid, at these porosities."""
    rock, fit = rock_of(items, carbonate), carbonate.calibration
    host = rock.host(fit.minerals if fit else ())
    grain = sum(rock.fractions[name] * m.density for name, m in rock.minerals.items())
    bulk, shear, solid, light, modulus = (
        float(np.median(np.asarray(log)[rock.usable]))
        for log in (host.bulk, host.shear, grain, rock.fluid.density, rock.fluid.modulus)
    )
    return Host(bulk, shear, solid + porosity * (light - solid), porosity, modulus)


@dataclass(frozen=True, eq=False)
class PoreLines:
    """A row of ``vp`` for each mix, where it is ``beyond`` its model's range, and why."""

    vp: Array
    beyond: Array
    words: str


def pore_lines(host: Host, aspects: Aspects, mixes: Array, method: str = "dem") -> PoreLines:
    """``mixes`` are the shares of the pores that are stiff (above 0) or cracks (below 0)."""
    shares = np.maximum(mixes, 0)[:, None], np.maximum(-mixes, 0)[:, None]
    reach = limit(host, aspects, *shares, method)
    return PoreLines(velocities(host, aspects, *shares, method)[0], reach.beyond, reach.words)


def castagna_shear(vp: Array, matrix: Matrix = "limestone") -> Array:
    return greenberg_castagna_shear(vp, np.zeros_like(vp), matrix)


def castagna_misfit(found: PoreAnalysis, matrix: Matrix = "limestone") -> float | None:
    """On the samples that `PoreAnalysis.vs_misfit` counts."""
    vp = np.where(found.flags == NO_DATA, np.nan, found.measured_vp)
    return relative_rms(castagna_shear(vp, matrix), found.measured_vs)


def shear_trend(vp: Array, vs: Array, degree: int) -> tuple[Array, float] | None:
    """Vs as a polynomial in Vp (m/s, highest power first) by least squares, and its RMS misfit."""
    both = np.isfinite(vp + vs)
    if np.unique(vp[both]).size <= degree + 1:
        return None
    terms = np.polyfit(vp[both], vs[both], degree)
    return terms, relative_rms(np.polyval(terms, vp), vs) or 0.0


def carbonate_template(items: Snapshot, found: PoreAnalysis) -> Template:
    """With the main carbonate, the aspect ratios, the median pore mix and the fitted rigidity."""
    carbonate, known = found.carbonate, found.flags != NO_DATA
    shares = {name: float(x[known].mean()) for name, x in found.fractions.items()}
    mineral = max(("calcite", *shares.keys() & CARBONATES), key=lambda name: shares.get(name, 0))
    reservoir = reservoir_of(items, items.get(Well, carbonate.name))
    template = new_template(items, replace(reservoir, interval=carbonate.interval, matrix=mineral))
    fits = carbonate.calibration.minerals if carbonate.calibration else ()
    mix = (found.pores["stiff"] - found.pores["crack"]) / np.maximum(found.porosity, 1e-9)
    return replace(template, shale=round(shares.get("clay", 0.0), 2)).turned(
        pore_type=round(float(np.median(mix[known])), 2),
        rigidity=next((fit.shear for fit in fits if fit.mineral.name == mineral), 1.0),
        **vars(carbonate.aspects),
    )
