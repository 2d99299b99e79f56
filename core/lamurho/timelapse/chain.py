"""From a flow forecast to elastic properties, for each cell and date."""

import functools
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np

from lamurho.avo.impedance import Reference, elastic_impedance, impedance_label
from lamurho.data import Array
from lamurho.data.forecast import Forecast
from lamurho.errors import InputError
from lamurho.rockphysics.fluids import Brine, Gas, mix
from lamurho.timelapse.fluid_table import TOLERANCE, FluidTable, fluid_table
from lamurho.timelapse.frames import DryFrame, adsorbed_mass, dry_frame
from lamurho.timelapse.rock import MonitorRock

#: The mole fraction from which a gas counts as injected CO2.
MOSTLY_CO2 = 0.5
# Saturated coal has released gas long before its pressure falls to this share of the first.
_DRAWN_DOWN = 0.9
#: The label and the quantity of each map of `elastic_state`.
ELASTIC = {
    "vp": ("Vp", "velocity"),
    "vs": ("Vs", "velocity"),
    "rho": ("Density", "density"),
    "ai": ("AI", "impedance"),
    "ei": ("EI", "impedance"),
    "ec": ("EC", ""),
    "fluid_modulus": ("Fluid modulus", "modulus"),
    "fluid_density": ("Fluid density", "density"),
    "gas_modulus": ("Gas modulus", "modulus"),
    "gas_density": ("Gas density", "density"),
}


def elastic_label(name: str, rock: MonitorRock) -> str:
    """With its angle, if it has one."""
    if name in ("ei", "ec"):
        return impedance_label("ei" if name == "ei" else "ec", rock.angle)
    return ELASTIC[name][0]


def gas_of(rock: MonitorRock) -> Gas:
    """The gas that is not CO2 is methane."""
    return Gas(composition=(("CH4", 1.0),), method=rock.gas_method)


_EXTENTS: WeakKeyDictionary[Forecast, tuple[Array, float, float, float]] = WeakKeyDictionary()


def _extent(forecast: Forecast) -> tuple[Array, float, float, float]:
    """The cells that are known at every date, their range of pressure, and their most CO2."""
    if forecast not in _EXTENTS:
        active = np.isfinite(forecast.pressure + forecast.gas).all(axis=0) & (forecast.porosity > 0)
        if not active.any():
            raise InputError(f"{forecast.name} has no active cell. Run or import it again.")
        pressure, co2 = forecast.pressure[:, active], np.nan_to_num(forecast.co2[:, active])
        most = min(float(co2.max()), 1.0)
        _EXTENTS[forecast] = active, float(pressure.min()), float(pressure.max()), most
    return _EXTENTS[forecast]


@dataclass(frozen=True, eq=False)
class Chain:
    """What all dates share. Its arrays list the ``active`` cells."""

    forecast: Forecast
    rock: MonitorRock
    active: Array
    fluids: FluidTable
    frame: DryFrame
    #: The constants of EI: those of the brine-filled layer at the first date's pressure.
    reference: Reference

    def flow(self, date: int) -> tuple[Array, Array, Array]:
        """Pressure, gas saturation and CO2 fraction. A cell without gas may lack the last."""
        maps = self.forecast.pressure, self.forecast.gas, self.forecast.co2
        pressure, gas, co2 = (values[date][self.active].astype(float) for values in maps)
        if (np.isnan(co2) & (gas > 0)).any():
            raise InputError("Some cells have gas but no CO2 fraction. Import the composition too.")
        return pressure, gas, np.nan_to_num(co2).clip(0, 1)

    @functools.cached_property
    def original_gas(self) -> Array:
        """The CO2 fraction of the first date's gas. Where that is mostly CO2, methane stands in."""
        first = self.flow(0)[2]
        return np.where(first < MOSTLY_CO2, first, 0.0)

    def _adsorbed(self, pressure: Array, gas: Array, co2: Array) -> Array | float:
        """The density gained since the first date. Coal without free gas has kept what it had."""
        if self.rock.frame != "coal" or (isotherms := self.rock.isotherms) is None:
            return 0.0
        first = adsorbed_mass(isotherms, *self.flow(0)[::2])
        return self.rock.rho * (adsorbed_mass(isotherms, pressure, co2) - first) * (gas > 0)

    @functools.cached_property
    def _undersaturated(self) -> bool:
        """Whether some cell is drawn down, at some date, and has never had free gas."""
        pressure, gas = self.forecast.pressure[:, self.active], self.forecast.gas[:, self.active]
        never = np.maximum.accumulate(gas) <= 0
        return bool((never & (pressure < _DRAWN_DOWN * pressure[0])).any())

    def state(self, date: int, without_co2: bool = False) -> dict[str, Array]:
        pressure, saturation, co2 = self.flow(date)
        co2 = self.original_gas if without_co2 else co2
        brine, gas = self.fluids.at(pressure, co2)
        fluid = mix([brine, gas], [1 - saturation, saturation], self.rock.mixing, self.rock.brie)
        vp, vs, rho = self.frame.filled(fluid, self._adsorbed(pressure, saturation, co2))
        ei = elastic_impedance(vp * rho, vs * rho, rho, self.rock.angle, self.reference)
        fluids = fluid.modulus, fluid.density, gas.modulus, gas.density
        return dict(zip(ELASTIC, (vp, vs, rho, vp * rho, ei, vp * rho / ei, *fluids), strict=True))

    def only(self, cell: int) -> "Chain":
        """The same for just one of the active cells."""
        active = np.zeros_like(self.active)
        active.flat[np.flatnonzero(self.active)[cell]] = True
        parts = (v[cell : cell + 1] if np.ndim(v) else v for v in vars(self.frame).values())
        return replace(self, active=active, frame=DryFrame(*parts))

    def warnings(self, date: int) -> tuple[str, ...]:
        """The reasons to doubt a date's fluids, from a sample of cells that has the extremes."""
        forecast, rock = self.forecast, self.rock
        pressure, gas, co2 = self.flow(date)
        ends = np.array([pressure.min(), pressure.max()])
        said = list(Brine(forecast.salinity_ppm).at(forecast.temperature, ends).warnings)
        if (gas > 0).any():
            pressure, co2 = pressure[gas > 0], co2[gas > 0]
            ranks = np.linspace(0, co2.size - 1, 12).astype(int)
            some = np.unique([np.argsort(values)[ranks] for values in (pressure, co2)])
            said += gas_of(rock).at(forecast.temperature, pressure[some], co2[some]).warnings
            if self.fluids.error > 5 * TOLERANCE:
                said.append(
                    "The gas changes abruptly with pressure or composition, as where CO2 "
                    "condenses. Cells at that change may have the wrong fluid."
                )
        if rock.frame == "coal" and rock.isotherms is not None and self._undersaturated:
            said.append(
                "The coal is undersaturated, but its adsorbed gas is weighed as if it began full. "
                "Cells with free gas come out too light. Compare with that option off."
            )
        if rock.frame == "coal" and rock.mineral is not None:
            brine, _ = self.fluids.at(first := self.flow(0)[0], 0 * first)
            off = float(np.mean(self.frame.filled(brine)[0])) / rock.vp - 1
            if abs(off) > 1e-3:
                said.append(
                    f"With this mineral, brine gives a Vp {100 * off:+.1f} % from the coal's own."
                )
        return tuple(said)

    def mapped(self, values: Array) -> Array:
        whole = np.full(self.active.shape, np.nan)
        whole[self.active] = values
        return whole


@functools.lru_cache(maxsize=2)
def chain_of(forecast: Forecast, rock: MonitorRock) -> Chain:
    active, *ranges = _extent(forecast)
    fluids = fluid_table(Brine(forecast.salinity_ppm), gas_of(rock), forecast.temperature, *ranges)
    first = forecast.pressure[0][active].astype(float)
    brine, _ = fluids.at(first, 0 * first)
    frame = dry_frame(rock, forecast.porosity[active].astype(float), brine)
    vp, vs, rho = frame.filled(brine)
    return Chain(forecast, rock, active, fluids, frame, Reference.of(vp * rho, vs * rho, rho))


def elastic_state(
    forecast: Forecast, rock: MonitorRock, date_index: int, without_co2: bool = False
) -> dict[str, Array]:
    """The maps (y, x) that `ELASTIC` lists. ``without_co2`` keeps the original gas instead.

    The first call for a forecast tabulates its fluids, which can take seconds.
    """
    chain = chain_of(forecast, rock)
    return {name: chain.mapped(v) for name, v in chain.state(date_index, without_co2).items()}
