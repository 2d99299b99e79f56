"""The dry frame of each cell. Moduli are in GPa and densities in g/cc."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from lamurho.data import Array
from lamurho.data.checks import require
from lamurho.errors import InputError, suggestion
from lamurho.rockphysics import granular
from lamurho.rockphysics.adsorption import Isotherms, Langmuir
from lamurho.rockphysics.elastic import moduli, speeds
from lamurho.rockphysics.fluids import FluidProperties
from lamurho.rockphysics.gassmann import saturated_modulus
from lamurho.timelapse.rock import FRAMES, MonitorRock

# Of CH4 and CO2 (t/m³), as ideal gases at 60 °F and one atmosphere.
_STANDARD_DENSITIES = np.array([16.043, 44.01]) / 23_690


@dataclass(frozen=True, eq=False)
class DryFrame:
    """``density`` is the rock's with its pores empty."""

    bulk: Any
    shear: Any
    mineral: Any
    density: Array
    porosity: Array

    def filled(self, fluid: FluidProperties, added: Any = 0.0) -> tuple[Array, Array, Array]:
        """Vp, Vs and density, by Gassmann's relation. ``added`` is density gained by the solid."""
        bulk = saturated_modulus(self.bulk, self.mineral, fluid.modulus, self.porosity)
        rho = self.density + added + self.porosity * fluid.density
        return *speeds(bulk, self.shear, rho), rho


def moduli_of(what: str, vp: float, vs: float, rho: float) -> tuple[float, float]:
    """The bulk and shear moduli of a rock, which must be a possible one."""
    require(f"Vp of {what}", vp, 300, 9000, "m/s")
    require(f"Vs of {what}", vs, 50, 6000, "m/s")
    require(f"density of {what}", rho, 1.1, 5, "g/cc")
    if vp**2 <= 4 / 3 * vs**2:
        raise InputError(
            f"Vp/Vs of {what} is {vp / vs:.2f}, and no rock's is below 1.16. Lower Vs."
        )
    return moduli(vp, vs, rho)


def consistent_mineral(saturated: float, epsilon: Any, porosity: Any, fluid: Any) -> Array:
    """The K₀ with which Gassmann's relation takes K_dry = ε K_sat to K_sat, or NaN if none does.

    With D = K_sat − K_dry, x = 1/K₀ is the lesser root of
    K_dry K_sat x² − (2 K_dry + (1 − φ) D) x + 1 − φ D / K_fluid = 0.
    """
    dry, gain = epsilon * saturated, (1 - epsilon) * saturated
    linear, constant = 2 * dry + (1 - porosity) * gain, 1 - porosity * gain / fluid
    with np.errstate(invalid="ignore", divide="ignore"):
        mineral = (linear + np.sqrt(linear**2 - 4 * dry * saturated * constant)) / (2 * constant)
        return np.where((constant > 0) & (mineral >= saturated), mineral, np.nan)


def adsorbed_mass(isotherms: tuple[float, ...], pressure: Array, co2: Array) -> Array:
    """Tonnes of gas on a tonne of coal: what the isotherms hold, at standard densities."""
    require("Langmuir volume or pressure", np.array(isotherms), 0.001, 1000)
    held = Isotherms(Langmuir(*isotherms[:2]), Langmuir(*isotherms[2:])).content(pressure, co2)
    return _STANDARD_DENSITIES @ np.array(held)


def dry_frame(rock: MonitorRock, porosity: Array, brine: FluidProperties) -> DryFrame:
    """``brine`` is what filled the coal when its velocities were measured."""
    if rock.frame not in FRAMES:
        raise InputError(f"'{rock.frame}' is not a frame. {suggestion(rock.frame, FRAMES)}")
    require("porosity", porosity, 1e-9, 0.6)
    if rock.frame == "coal":
        return _coal(rock, porosity, brine)
    require("grains' modulus", np.array(rock.grain[:2]), 1, 200, "GPa")
    require("grains' density", rock.grain[2], 1.1, 6, "g/cc")
    if rock.frame == "dry":
        require("dry modulus", np.array(rock.dry), 0.01, 200, "GPa")
        bulk, shear = rock.dry
        if max(bulk / rock.grain[0], shear / rock.grain[1]) > 1 - porosity.max():
            raise InputError(
                f"A frame with a porosity of {porosity.max():.3g} cannot be this stiff. Lower the "
                "dry moduli, or raise those of the grains."
            )
    else:
        model = granular.soft_sand if rock.frame == "soft_sand" else granular.stiff_sand
        bulk, shear = model(rock.grain[:2], porosity, pressure=rock.effective_pressure)
    return DryFrame(bulk, shear, rock.grain[0], (1 - porosity) * rock.grain[2], porosity)


def _coal(rock: MonitorRock, porosity: Array, brine: FluidProperties) -> DryFrame:
    saturated, shear = moduli_of("the brine-filled coal", rock.vp, rock.vs, rock.rho)
    require("ratio of K dry to K sat", rock.epsilon, 0.01, 0.999)
    mineral: Any = rock.mineral
    if mineral is None:
        mineral = consistent_mineral(saturated, rock.epsilon, porosity, brine.modulus)
        if np.isnan(mineral).any():
            raise InputError(
                f"No mineral lets brine stiffen the frame from {rock.epsilon * saturated:.3f} to "
                f"{saturated:.3f} GPa at a porosity of {porosity[np.isnan(mineral)].min():.3g}. "
                "Check the velocities, raise ε, or choose a sandstone's frame."
            )
    elif not mineral >= saturated:
        raise InputError(
            f"A mineral modulus of {mineral:g} GPa is below the brine-filled rock's "
            f"{saturated:.3f} GPa, which is impossible. Raise it, or have it solved for."
        )
    empty = rock.rho - porosity * brine.density
    return DryFrame(rock.epsilon * saturated, shear, mineral, empty, porosity)
