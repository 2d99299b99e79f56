"""The flow simulator against solutions that are worked out here, without its code."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.special import exp1

from lamurho.coalbed import CoalGrid, CoalWell, Isotherms, Langmuir, PermeabilityLaw
from lamurho.coalbed.fluids import GasTable, Water
from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.simulation import simulate
from lamurho.rockphysics.fluids import Brine, Gas

FIELD = fruitland()
SEAM = FIELD.seam
YEAR, DAY = 365.25, 86_400
MILLIDARCY = 9.869233e-16


def model(grid, wells, years, *, permeability=(80, 0), step=92, **seam):
    return replace(
        FIELD,
        grid=CoalGrid(*grid),
        seam=replace(SEAM, **seam),
        permeability=PermeabilityLaw(*permeability),
        wells=tuple(wells),
        start=0.0,
        reports=tuple(years),
        longest_step=step,
    )


def gas_expansion(pressure, co2):
    density = Gas.of(CH4=1).at(SEAM.temperature, pressure, co2).density
    return density * 1e6 / (16.0428 * (1 - co2) + 44.0098 * co2) / 42.211


def water_expansion(pressure):
    brine = Brine(SEAM.salinity_ppm)
    return brine.at(SEAM.temperature, pressure).density / brine.at(15.556, 0.101325).density


def adsorbed(pressure, co2):
    """In m³/t, from the published isotherms in their own units."""
    psi = pressure * 145.0377
    terms = np.array([psi * (1 - co2) / 592.2, psi * co2 / 259.3])
    return 0.031214 * np.array([472 * terms[0], 689 * terms[1]]) / (1 + terms.sum(axis=0))


def in_place(forecast):
    """Water, CH4 and CO2 at each date, from the maps alone."""
    pressure, gas, co2 = forecast.pressure, forecast.gas, forecast.co2
    pores = forecast.porosity * np.exp(SEAM.compressibility * (pressure - SEAM.pressure))
    gases = pores * gas * gas_expansion(pressure, co2) * np.array([1 - co2, co2])
    each = [pores * (1 - gas) * water_expansion(pressure), *(gases + 1.6 * adsorbed(pressure, co2))]
    return np.sum(each * forecast.thickness, axis=(2, 3)) * forecast.x.step * forecast.y.step


@pytest.fixture(scope="module")
def example():
    return simulate(FIELD.coarsened(25))


def test_the_example_balances_at_every_date(example):
    wells, held = example.production, in_place(example)
    steps = [wells.years.tolist().index(year) for year in example.years]
    taken = np.array([wells.water, wells.ch4, wells.co2]).sum(axis=1)[:, steps]
    assert (taken[:, -1] > 0.2 * held[:, 0]).all()
    assert np.abs((held + taken) / held[:, :1] - 1).max() < 1e-4
    assert set(example.balance) == {"water", "ch4", "co2"}
    assert max(example.balance.values()) < 1e-5


def test_the_example_has_the_published_gas(example):
    co2 = dict(zip(example.years, example.co2, strict=True))
    assert np.median(co2[2002]) == pytest.approx(0.2, abs=0.02)
    injectors = [well for well in example.wells if well.kind == "injector"]
    assert (len(injectors), len(example.wells)) == (4, 28)
    for well in injectors:
        cell = example.y.nearest(well.y), example.x.nearest(well.x)
        assert co2[2002][cell] < 0.25
        assert min(co2[2005][cell], co2[2011][cell]) > 0.85


@pytest.mark.parametrize(("rows", "skin"), [(41, 0), (27, 3)])
def test_water_flows_to_a_well_as_theis_found(rows, skin):
    rate, days = 2.0, 1.0
    well = CoalWell("P", 1025, 1025, "producer", 0, 1, 1e5, 0.1, water_rate=rate, skin=skin)
    grid, dates = (2050, 2050, 41, rows), [days / YEAR]
    found = simulate(
        model(grid, [well], dates, permeability=(40, 0), step=0.03, gas_saturation=0.5)
    )
    water = Water(SEAM.temperature, SEAM.salinity_ppm, SEAM.pressure)
    mobility = 40 * MILLIDARCY / (water.viscosity * 1e-3)
    spread = 4 * mobility * days * DAY / (0.0035 * (0.01 + water.compressibility) * 1e-6)
    slope = rate / DAY / water_expansion(SEAM.pressure) / (4 * np.pi * mobility * 15.24) * 1e-6
    radius = np.hypot(found.x.values - 1025, found.y.values[:, None] - 1025)
    ring = (radius > 200) & (radius < 500)
    assert not found.gas.any()
    assert SEAM.pressure - found.pressure[0][ring] == pytest.approx(
        slope * exp1(radius[ring] ** 2 / spread), rel=0.025
    )
    assert SEAM.pressure - found.production.pressure[0, -1] == pytest.approx(
        slope * (exp1(0.1**2 / spread) + 2 * skin), rel=0.003
    )


def tank(years, **changes):
    well = CoalWell("P", 500, 500, "producer", 0, 50, 30_000, 0.5)
    return simulate(model((1000, 1000, 1, 1), [well], years, **changes))


@pytest.mark.parametrize("share", [1, 0.8])
def test_a_tank_of_methane_follows_its_langmuir_balance(share):
    found = tank([2, 6, 12], co2=0, gas_saturation=share)
    pressure, bulk, wells = found.pressure.ravel(), 1e6 * 15.24, found.production
    water, gas = (np.interp(found.years, wells.years, of[0]) for of in (wells.water, wells.ch4))
    water_left = (0.0035 * bulk * water_expansion(SEAM.pressure) - water) / water_expansion(
        pressure
    )
    room = 0.0035 * bulk * np.exp(0.01 * (pressure - SEAM.pressure)) - water_left
    released = 1.6 * bulk * (share * adsorbed(SEAM.pressure, 0)[0] - adsorbed(pressure, 0)[0])
    assert pressure[-1] < 3
    assert gas == pytest.approx(released - room * gas_expansion(pressure, 0), rel=1e-4)


def test_a_tank_grows_rich_in_co2_as_differential_desorption_says():
    def slope(pressure, co2):
        # What the coal gives up has the free gas's composition.
        y, here = co2[0], adsorbed(pressure, co2[0])
        by_pressure, by_co2 = (
            adsorbed(pressure + 1e-6, y) - here,
            adsorbed(pressure, y + 1e-6) - here,
        )
        return -(by_pressure @ [y, y - 1]) / (by_co2 @ [y, y - 1])

    errors = []
    for step in (360, 180, 90):
        found = tank([20], step=step, porosity=1e-5, permeability=(300, 0))
        exact = solve_ivp(slope, (SEAM.pressure, found.pressure.item()), [0.18], rtol=1e-8).y[0, -1]
        errors.append(found.co2.item() - exact)
    assert exact > 0.28
    # The error is of first order in the step, so this is the error at a step of zero.
    assert abs(2 * errors[-1] - errors[-2]) < 2e-4
    assert np.divide(errors[:-1], errors[1:]) == pytest.approx(2, abs=0.4)


def test_gas_displaces_water_as_buckley_and_leverett_found():
    wells = [
        CoalWell("I", 0, 5, "injector", 0, 1, 3000, 14),
        CoalWell("P", 1000, 5, "producer", 0, 1, 1e6, 5, water_rate=1e4),
    ]
    seam = {"porosity": 0.2, "pressure": 5, "co2": 1, "compressibility": 0}
    row = model((1000, 10, 100, 1), wells, [0.25], permeability=(1e5, 0), step=1, **seam)
    found = simulate(replace(row, isotherms=Isotherms(Langmuir(0.01, 1), Langmuir(0.01, 1))))
    expansion, viscosity = GasTable(SEAM.temperature, 6).at(np.array([5.0]), np.array([1.0]))
    gas = np.linspace(1e-4, 0.8, 4000)
    of_gas = 0.8 * (gas / 0.8) ** 2 / viscosity
    share = of_gas / (of_gas + (1 - gas / 0.8) ** 3 / Water(SEAM.temperature, 8000, 5).viscosity)
    reach = np.gradient(share, gas) * 3000 * 0.25 * YEAR / expansion / (0.2 * 10 * 15.24)
    front = np.argmax(share / gas)
    exact = np.interp(found.x.values, reach[front:][::-1], gas[front:][::-1], right=0)
    assert 300 < reach[front] < 900
    assert np.abs(found.gas.ravel() - exact).mean() < 0.1 * exact.mean()
    arrived = found.x.values[found.gas.ravel() > gas[front] / 2].max()
    assert arrived == pytest.approx(reach[front], rel=0.07)


def refined(side, wells):
    """Each time, a well at the centre of a cell is still at the centre of one."""
    for cells in (3, 9, 27):
        grid = (side, side, cells, cells)
        yield simulate(model(grid, wells, [0.5], permeability=(20, 0.1), step=90 / cells))


def test_a_producers_totals_converge_as_cells_and_steps_shrink():
    well = CoalWell("P", 150, 150, "producer", 0, 1, 1e6, 6, water_rate=1e4)
    made = [found.production for found in refined(900, [well])]
    totals = np.array([[each.water[0, -1], each.ch4[0, -1], each.co2[0, -1]] for each in made])
    first, second = np.abs(np.diff(totals, axis=0))
    assert (second < 0.4 * first).all()
    assert (second < 0.01 * totals[-1]).all()


def test_a_flood_converges_as_cells_and_steps_shrink():
    wells = [
        CoalWell("P", 50, 50, "producer", 0, 1, 1e6, 9, water_rate=1e4),
        CoalWell("I", 250, 250, "injector", 0, 1, 40_000, 20),
    ]
    maps = [np.array([each.pressure, each.gas, each.co2]) for each in refined(300, wells)]
    blocks = [
        each.reshape(3, 3, n, 3, n).mean(axis=(2, 4))
        for each, n in zip(maps, (1, 3, 9), strict=True)
    ]
    first, second = np.abs(np.diff(blocks, axis=0)).mean(axis=(2, 3))
    assert blocks[-1][2].max() > 0.8
    # Saturation has a shock, and converges the most slowly.
    assert (second < [0.5, 0.8, 0.5] * first).all()


def test_viscosities_are_near_the_reference_correlations():
    table = GasTable(41.66, 12)
    from CoolProp.CoolProp import PropsSI  # After the library has loaded it quickly.

    pressure = np.array([1.0, 5.0, 11.0])
    for fluid, co2 in (("Methane", 0), ("CO2", 1)):
        reference = PropsSI("V", "T", 314.81, "P", pressure * 1e6, fluid) * 1e3
        assert table.at(pressure, np.full(3, co2))[1] == pytest.approx(reference, rel=0.1)
    water = PropsSI("V", "T", 314.81, "P", 11e6, "Water") * 1e3
    assert Water(41.66, 0, 11).viscosity == pytest.approx(water, rel=0.05)
