from dataclasses import astuple, replace

import numpy as np
import pytest

from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.simulation import simulate
from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.project import Key, Project
from lamurho.rockphysics.fluids import Brine, Gas
from lamurho.rockphysics.gassmann import saturated_modulus
from lamurho.timelapse.chain import MonitorRock, chain_of, elastic_state, gas_of
from lamurho.timelapse.fluid_table import TOLERANCE, fluid_table
from lamurho.timelapse.frames import consistent_mineral
from lamurho.workflows.editing import delete, rename
from lamurho.workflows.monitoring.rocks import mineral_chart, rock_of, set_rock
from monitored_layers import coal, layer, sand

COAL, SAND, ROCK = coal(), sand(), MonitorRock()


def test_the_solved_mineral_gives_back_the_brine_filled_coal():
    assert mineral_chart(COAL, ROCK).solved == pytest.approx(7.414, abs=5e-4)
    state = elastic_state(COAL, ROCK, 0)
    for name, value in {"vp": 2450, "vs": 1025, "rho": 1.6, "ei": 3920, "ec": 1}.items():
        assert state[name][:3] == pytest.approx(value, rel=1e-12)
        assert np.isnan(state[name][3, 5])


def test_the_mineral_satisfies_gassmann_or_is_missing():
    epsilon, porosity = np.meshgrid(np.linspace(0.1, 0.99, 9), [0.001, 0.02, 0.3])
    mineral = consistent_mineral(7.363, epsilon, porosity, 2.3)
    assert saturated_modulus(epsilon * 7.363, mineral, 2.3, porosity) == pytest.approx(7.363)
    assert np.isnan(consistent_mineral(7.363, 0.1, 0.5, 2.3))


def test_dewatered_coal_is_all_but_its_dry_frame_and_ei_keeps_its_constants():
    state = {name: values[0, 0] for name, values in elastic_state(COAL, ROCK, 1).items()}
    shear = 1.6 * 1025**2
    dry = np.sqrt((0.85 * (1.6 * 2450**2 - 4 / 3 * shear) + 4 / 3 * shear) / (1.6 - 0.0035 * 0.4))
    assert 2295 < dry < state["vp"] < dry + 5 < 2335
    k = (1025 / 2450) ** 2
    ratios = np.array([state["vp"] / 2450, state["vs"] / 1025, state["rho"] / 1.6])
    assert state["ei"] == pytest.approx(3920 * np.prod(ratios ** [4 / 3, -2 * k, 1 - k]))
    assert state["ec"] > 1


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"mineral": 7.04}, "below the brine-filled rock's 7.363"),
        ({"vs": 2400.0}, "Vp/Vs"),
        ({"epsilon": 1.2}, "K dry to K sat"),
        ({"frame": "dry", "dry": (36.6, 5.0)}, "cannot be this stiff"),
    ],
)
def test_an_impossible_rock_is_refused(change, words):
    with pytest.raises(InputError, match=words):
        elastic_state(COAL, replace(ROCK, **change), 1)


def test_a_sandstone_matches_gassmann_by_hand_and_its_mixing_laws_are_ordered():
    rock, brine = MonitorRock(frame="dry"), Brine(50_000).at(60, 20)
    fluid = 1 / (0.6 / 0.123 + 0.4 / brine.modulus)  # Span and Wagner's CO2
    bulk = 6 + (1 - 6 / 36.6) ** 2 / (0.3 / fluid + 0.7 / 36.6 - 6 / 36.6**2)
    rho = 0.7 * 2.65 + 0.3 * (0.6 * 0.724 + 0.4 * brine.density)
    wood, brie, voigt = (
        elastic_state(SAND, replace(rock, mixing=law), 2)["vp"][0, 0]
        for law in ("wood", "brie", "voigt")
    )
    assert wood == pytest.approx(1000 * np.sqrt((bulk + 8) / rho), rel=2e-4)
    assert wood < brie < voigt


def test_the_table_holds_its_tolerance_near_the_critical_point():
    random, gas = np.random.default_rng(1), gas_of(ROCK)
    pressure, co2 = random.uniform(7, 11, 150), random.uniform(0, 1, 150) ** 0.3
    tabled = fluid_table(Brine(8000), gas, 41.66, 7.0, 11.0, 1.0).at(pressure, co2)
    exact = Brine(8000).at(41.66, pressure), gas.at(41.66, pressure, co2)
    for found, true in zip(tabled, exact, strict=True):
        assert found.density == pytest.approx(true.density, rel=TOLERANCE)
        assert found.modulus == pytest.approx(true.modulus, rel=TOLERANCE)


def test_doubts_are_passed_on():
    assert not chain_of(COAL, ROCK).warnings(2)
    old = chain_of(COAL, replace(ROCK, gas_method="batzle_wang"))
    assert "wrong for CO2" in old.warnings(2)[0]
    assert not old.warnings(1)
    assert "brine gives a Vp" in chain_of(COAL, replace(ROCK, mineral=9.0)).warnings(0)[0]
    critical = layer("a", (7.8, 7.8, 7.8), 0.0035, 15, 34.0, 8000)
    assert Gas.of(CO2=1).at(34, 7.8).warnings[0] in chain_of(critical, ROCK).warnings(2)


def test_a_rock_is_guessed_checked_and_goes_with_its_forecast(tmp_path):
    with Project.create(tmp_path / "a.lamurho") as project:
        project.put(COAL)
        assert [rock_of(project.items, f).frame for f in (COAL, SAND)] == ["coal", "soft_sand"]
        set_rock(project, COAL, replace(ROCK, epsilon=0.8))
        with pytest.raises(InputError, match="impossible"):
            set_rock(project, COAL, replace(ROCK, mineral=7.04))
        rename(project, Key.of(COAL), "Other")
        assert rock_of(project.items, replace(COAL, name="Other")).epsilon == 0.8
        delete(project, [Key("forecast", "Other")])
        assert not project.items.entries


def test_adsorbed_gas_weighs_what_the_flow_models_isotherms_hold():
    isotherms = fruitland().isotherms
    rock = replace(ROCK, isotherms=(*astuple(isotherms.ch4), *astuple(isotherms.co2)))
    held = np.subtract(isotherms.content(6.0, 1.0), isotherms.content(11.14, 0.0))
    gained = elastic_state(COAL, rock, 2)["rho"] - elastic_state(COAL, ROCK, 2)["rho"]
    assert gained[0, 0] == pytest.approx(1.6 * held @ [0.678e-3, 1.86e-3], rel=3e-3)
    assert elastic_state(COAL, rock, 0)["vp"][0, 0] == pytest.approx(2450)


def test_the_slowest_fruitland_coal_is_just_above_its_dry_frame():
    forecast = simulate(fruitland().coarsened(5), Progress())
    speeds = [elastic_state(forecast, ROCK, date)["vp"] for date in range(forecast.years.size)]
    assert 2295 < np.min(speeds) < 2335


def test_a_layer_cold_enough_for_liquid_co2_is_mapped_with_a_warning():
    chain = chain_of(layer("Shallow", (12, 2, 10), 0.0035, 15, 20.0, 8000), ROCK)
    assert chain.state(2)["gas_density"][0] == pytest.approx(0.856, abs=0.002)
    assert "condenses" in chain.warnings(2)[-1]


@pytest.mark.parametrize("share", [1.0, 0.5])
def test_weighing_the_gas_of_undersaturated_coal_is_warned_of(share):
    model = fruitland().coarsened(5)
    seam = replace(model.seam, gas_saturation=share)
    forecast = simulate(replace(model, seam=seam, reports=(1999.0, 1999.1, 2002.0)))
    held = (*astuple(model.isotherms.ch4), *astuple(model.isotherms.co2))
    said = " ".join(chain_of(forecast, replace(ROCK, isotherms=held)).warnings(2))
    assert ("undersaturated" in said) == (share < 1)
    assert "undersaturated" not in " ".join(chain_of(forecast, ROCK).warnings(2))


def test_a_failed_knot_in_a_smooth_table_is_bridged(monkeypatch):
    def failing(gas, temperature, ln_p, co2):
        return np.where(np.arange(ln_p.size) == 40, np.nan, [ln_p, ln_p])

    monkeypatch.setattr("lamurho.timelapse.fluid_table._gas", failing)
    table = fluid_table.__wrapped__(Brine(), Gas(), 20.0, 1.0, 2.0, 0.5)
    assert np.isfinite(table.gases).all()
    assert table.error > 5 * TOLERANCE
