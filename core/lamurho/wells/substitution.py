"""Gassmann's fluid substitution on logs (Smith, Sondergeld and Rai 2003).

The logged fluid is taken out of the bulk modulus and the density, and another is put in. The
shear modulus stays. It holds at low frequency, in isotropic rock whose pores are connected.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array, Well
from lamurho.errors import InputError
from lamurho.rockphysics.elastic import ATTRIBUTES, moduli, speeds
from lamurho.rockphysics.gassmann import dry_modulus, possible_frame, saturated_modulus
from lamurho.rockphysics.minerals import Mineral, mineral_named
from lamurho.rockphysics.mixing import hill, voigt
from lamurho.wells.pore_fluids import PoreFluids, interval_flags
from lamurho.wells.pores import porosity_log, shale_log, water_log
from lamurho.wells.reservoir import FluidCase, Reservoir
from lamurho.wells.upscaling import LOG_NAMES, predicted_samples

IN_SITU, IN_SITU_COLOUR = "In situ", "#8a8f98"


@dataclass(frozen=True, eq=False)
class CaseLogs:
    """Velocities (m/s) and density (g/cc) with one filling of the pores."""

    name: str
    colour: str
    vp: Array
    vs: Array
    rho: Array
    warnings: tuple[str, ...] = ()

    def attribute(self, name: str) -> Array:
        """Any elastic attribute, such as "lambda_rho"."""
        if name in LOG_NAMES:
            return getattr(self, name)
        with np.errstate(divide="ignore", invalid="ignore"):
            return ATTRIBUTES[name].of(
                {"zp": self.vp * self.rho, "zs": self.vs * self.rho, "rho": self.rho}
            )


@dataclass(frozen=True, eq=False)
class Substitution:
    """Every array is on ``md``, the whole well's depths.

    A sample ``inside`` the interval is ``substituted``, or ``flagged`` because its dry frame is
    impossible, or ``missing`` a log, or else cut off as shale or tight rock. Only the first kind
    differs from case to case.
    """

    md: Array
    inside: Array
    porosity: Array
    shale: Array
    water: Array
    substituted: Array
    flagged: Array
    missing: Array
    #: The bulk modulus of the grains, and the moduli and density of the rock with empty pores.
    mineral: Array
    dry_bulk: Array
    shear: Array
    dry_density: Array
    #: The bulk modulus of the fluid that the logs saw.
    fluid_modulus: Array
    cases: dict[str, CaseLogs]
    #: Where porosity, shale volume and saturation came from, and the conditions.
    sources: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def doubtful(self) -> Array:
        """Substituted, though the dry frame's Poisson's ratio is negative, as no real rock's is."""
        return self.substituted & (self.dry_bulk < 2 / 3 * self.shear)

    def change(self, case: str, attribute: str) -> float:
        """The median fraction by which a case differs from the logs, where it is substituted."""
        new, old = (self.cases[n].attribute(attribute)[self.substituted] for n in (case, IN_SITU))
        return float(np.median(new / old - 1)) if old.size else 0.0


def elastic_logs(well: Well) -> CaseLogs:
    logs = {kind: well.log(kind) for kind in LOG_NAMES}
    for kind, name in LOG_NAMES.items():
        if not np.isfinite(logs[kind]).any():
            raise InputError(
                f"Well {well.name} has no {name} log, which substitution needs. In the Wells "
                "workspace, say which curve it is, or predict one."
            )
    return CaseLogs(IN_SITU, IN_SITU_COLOUR, logs["vp"], logs["vs"], logs["rho"])


def drained(
    well: Well, reservoir: Reservoir, minerals: Mapping[str, Mineral], logs: CaseLogs | None = None
) -> Substitution:
    """The dry frame, with the in-situ case alone. ``logs`` stand in for the well's own.

    The grains are Hill's average of the two minerals, with Vshale as the clay's share of the solid.
    """
    logs = logs or elastic_logs(well)
    inside = interval_flags(well, reservoir.interval)
    shale, shale_source = shale_log(well, reservoir)
    water, water_source = water_log(well, reservoir)
    solids = [mineral_named(minerals, name) for name in (reservoir.matrix, reservoir.clay)]
    mineral = hill([1 - shale, shale], [solid.bulk for solid in solids])
    grain = voigt([1 - shale, shale], [solid.density for solid in solids])
    fluid = PoreFluids(well, reservoir).in_situ(water)
    porosity, porosity_source = porosity_log(well, reservoir, grain, fluid.density)

    bulk, shear = moduli(logs.vp, logs.vs, logs.rho)
    with np.errstate(divide="ignore", invalid="ignore"):
        dry = dry_modulus(bulk, mineral, fluid.modulus, porosity)
    dry_density = logs.rho - porosity * fluid.density
    cut_off = (shale > reservoir.most_shale) | (porosity <= max(reservoir.least_porosity, 0))
    missing = inside & ~cut_off & np.isnan(bulk + mineral + porosity + fluid.modulus)
    rock = inside & ~cut_off & ~missing
    possible = possible_frame(dry, mineral, porosity) & (dry_density > 0)
    substituted, flagged = rock & possible, rock & ~possible
    found = Substitution(
        well.md,
        inside,
        porosity,
        shale,
        water,
        substituted,
        flagged,
        missing,
        mineral,
        np.where(rock, dry, np.nan),
        shear,
        dry_density,
        fluid.modulus,
        {IN_SITU: logs},
        (
            f"Porosity {porosity_source}.",
            f"Vshale {shale_source}.",
            f"Sw {water_source}.",
            *_conditions(well, reservoir, well.md[inside]),
        ),
        (),
    )
    return replace(found, warnings=(*_doubts(well, reservoir, found), *fluid.warnings))


def _conditions(well: Well, reservoir: Reservoir, md: Array) -> list[str]:
    temperature, pressure = (x.item() for x in reservoir.conditions.along(well, md[[md.size // 2]]))
    middle = f"Mid-interval is at {temperature:.0f} °C and {pressure:.1f} MPa."
    return [middle, *reservoir.conditions.warnings(well, md)]


def _doubts(well: Well, reservoir: Reservoir, rock: Substitution) -> list[str]:
    substituted, flagged, missing, found = rock.substituted, rock.flagged, rock.missing, []
    if count := int(flagged.sum()):
        soft = (rock.dry_bulk[flagged] <= 0).mean() >= 0.5
        found.append(
            f"Impossible dry frame, left as logged: {count} of {count + substituted.sum()} "
            f"samples, mainly too {'soft' if soft else 'stiff'} for the porosity, minerals and "
            "fluid."
        )
    if count := int(rock.doubtful.sum()):
        found.append(
            f"Doubtful dry frame (negative Poisson's ratio), which overstates the fluid's effect: "
            f"{count} of the samples. Try a lower Vshale cut-off, or a softer clay."
        )
    if missing.any():
        found.append(f"Lacking a log, and left as logged: {missing.sum()} of the samples.")
    if not (substituted | flagged | missing).any():
        found.append("No sample passes the cut-offs. Loosen them, or move the interval.")
    if (guessed := (predicted_samples(well) & substituted).sum()) > 0:
        found.append(f"A predicted log lies behind {guessed} of the samples.")
    names = [c.mnemonic.upper() for kind in ("porosity", "sw") if (c := well.chosen(kind))]
    from_curves = reservoir.porosity is None and reservoir.water is None
    if from_curves and names in (["PHIE", "SWT"], ["PHIT", "SWE"]):
        found.append(
            f"{' and '.join(names)} mix total with effective pore space. Choose curves of one kind."
        )
    return found


def filled(rock: Substitution, fluids: PoreFluids, case: FluidCase) -> CaseLogs:
    """The logs with the case's fluids in the pores."""
    fluid, logged, where = fluids.of_case(case), rock.cases[IN_SITU], rock.substituted
    porosity, shear = rock.porosity[where], rock.shear[where]
    bulk = saturated_modulus(
        rock.dry_bulk[where], rock.mineral[where], fluid.modulus[where], porosity
    )
    vp, vs, rho = logged.vp.copy(), logged.vs.copy(), logged.rho.copy()
    rho[where] = rock.dry_density[where] + porosity * fluid.density[where]
    vp[where], vs[where] = speeds(bulk, shear, rho[where])
    return CaseLogs(case.name, case.colour, vp, vs, rho, tuple(fluid.warnings))
