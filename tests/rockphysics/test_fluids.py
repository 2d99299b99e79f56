import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.io import loadmat

from lamurho.errors import InputError
from lamurho.rockphysics.fluids import Brine, FluidProperties, Gas, Oil, mix
from lamurho.units import unit
from lamurho_app.cli import main

CO2, METHANE = Gas.of(CO2=1), Gas.of(CH4=1)
FLAGS = {
    "brine_batzle_wang": lambda row: f"--brine {row['salinity_ppm']}",
    "gas_batzle_wang": lambda row: f"--gas-gravity {row['gravity']}",
    "oil_batzle_wang": lambda row: (
        f"--oil {row['api']} --gor {row['gor_l_per_l']} --gas-gravity {row['gas_gravity']}"
    ),
    "gas_equation_of_state": lambda row: (
        f"--gas CH4={1 - row['co2_mole_fraction']},CO2={row['co2_mole_fraction']}"
    ),
}


def command(text, temperature=60, pressure=20):
    return f"fluid --temperature {temperature} --pressure {pressure} {text}".split()


@pytest.mark.parametrize("table", FLAGS)
def test_the_command_meets_every_reference_row(shared, capsys, table):
    rows = json.loads((shared / "reference/values.json").read_text())[table]
    assert rows
    for row in rows:
        words = command(f"{FLAGS[table](row)} --json", row["temperature_c"], row["pressure_mpa"])
        assert main(words) == 0
        found = json.loads(capsys.readouterr().out)
        for key in {"density_gcc", "bulk_modulus_gpa", "velocity_ms"} & set(row):
            assert found[key] == pytest.approx(row[key], rel=0.002), row


def test_the_command_prints_only_json_warns_and_loads_no_qt(monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)  # it would hide what C holds back
    words = command("--gas CH4=0.2,CO2=0.8 --json", 0, 6)
    script = (
        f"import sys, lamurho_app.cli as c; c.main({words}); assert 'PySide6' not in sys.modules"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    (warning,) = json.loads(done.stdout)["warnings"]
    assert "two phases" in warning
    assert len(done.stderr.splitlines()) == 1


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (command(""), "Give one fluid"),
        (command("--brine 1 --oil 30"), "Give one fluid"),
        (command("--oil 30 --gor 50"), "Add --gas-gravity"),
        (command("--brine -5"), "salinity is -5"),
        (command("--brine 1", "nan"), "temperature is missing"),
        (command("--brine 1", 60, 3000), "pressure is 3000 MPa"),
        (command("--gas CH4=0.5,CO2=0.2"), "add up to 0.7"),
        (command("--gas CH4=72,CO2=28"), "mole fraction"),
        (command("--gas CH4=0.5,ch4=0.5"), "twice"),
        (command("--gas He=1"), "Choose from: CH4"),
        (command("--gas CH4"), "Write CH4=0.72"),
        (command("--gas-gravity 1.8", 0, 3), "Use the equation of state"),
    ],
)
def test_bad_input_names_its_cause(capsys, words, said):
    assert main(words) == 2
    assert said in capsys.readouterr().err


def test_co2_density_agrees_with_the_laboratory(shared):
    table = loadmat(shared / "data/co2-lab/co2propdata.mat")
    t, psi = np.meshgrid(table["t"].ravel().astype(float), table["p"].ravel().astype(float))
    measured = table["co2rho"] if table["co2rho"].shape == t.shape else table["co2rho"].T
    dense = psi > 2000
    found = CO2.at(t[dense], unit("psi").to_library(psi[dense])).density
    assert np.median(abs(found / measured[dense] - 1)) < 0.02


def test_a_thin_gas_is_ideal():
    nitrogen = Gas.of(N2=1).at(26.85, 0.01)
    assert nitrogen.density == pytest.approx(1e4 * 0.0280135 / (8.31446 * 300) / 1e3, rel=1e-3)
    assert nitrogen.modulus == pytest.approx(1.4e-5, rel=2e-3)


def test_co2_condenses_at_its_vapour_pressure_and_the_jump_stays_sharp():
    pressure = np.linspace(1, 12, 11_001)
    density = CO2.at(20, pressure).density
    jump = np.argmax(np.diff(density))
    # Span and Wagner's saturation table at 20 C.
    assert pressure[jump] == pytest.approx(5.729, abs=0.002)
    assert density[jump : jump + 2] == pytest.approx([0.1942, 0.7734], rel=0.003)


@pytest.mark.parametrize(
    ("parts", "t", "p", "split"),
    [
        ({"Methane": 0.2, "CO2": 0.8}, 0, 6, True),
        ({"Methane": 0.2, "CO2": 0.8}, 0, 10, False),
        ({"Methane": 0.5, "Propane": 0.5}, 40, 5, True),
        ({"Methane": 0.05, "CO2": 0.95}, 28, 8.2, False),
        ({"Methane": 0.5, "H2S": 0.4, "Nitrogen": 0.1}, 10, 7, True),
    ],
)
def test_mixtures_agree_with_coolprop_s_own_flash(parts, t, p, split):
    found = Gas.of(**parts).at(t, p)
    peer = sys.modules["CoolProp"].AbstractState("HEOS", "&".join(parts))
    peer.set_mole_fractions(list(parts.values()))
    peer.update(sys.modules["CoolProp"].PT_INPUTS, p * 1e6, t + 273.15)
    assert found.density == pytest.approx(peer.rhomass() / 1e3, rel=0.002)
    assert any("two phases" in text for text in found.warnings) == split


def test_density_rises_with_pressure_through_a_nearly_critical_split():
    gas = Gas.of(N2=0.3256, C3=0.099, CO2=0.5754)
    assert (np.diff(gas.at(-18.7, np.linspace(9.5, 12.5, 7)).density) > 0).all()


@pytest.mark.parametrize("shape", ["well", "noisy well", "map", "everything"])
def test_many_samples_at_once_equal_each_on_its_own(shape):
    random, depth = np.random.default_rng(5), np.linspace(0, 1, 3000)
    t, p, co2 = np.broadcast_arrays(
        *{
            "well": (4 + 60 * depth, 0.1 + 30 * depth, 0.9),
            "noisy well": (60 + 40 * depth + random.normal(0, 1, 3000), 20 + 10 * depth, 0.3),
            "map": (41.66, random.uniform(1, 12, 3000), random.random(3000)),
            "everything": (80 + 20 * depth, random.uniform(20, 25, 3000), random.random(3000)),
        }[shape]
    )
    found = METHANE.at(t, p, co2)
    for row in random.integers(0, 3000, 80):
        alone = METHANE.with_co2(co2[row]).at(t[row], p[row])
        assert found.density[row] == pytest.approx(alone.density, rel=5e-4)
        assert found.modulus[row] == pytest.approx(alone.modulus, rel=5e-4)


def test_threads_do_not_disturb_one_another():
    def density(share):
        return METHANE.with_co2(share).at(np.linspace(40, 90, 50), 15).density.tolist()

    shares = np.linspace(0.1, 0.9, 24)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(density, shares)) == list(map(density, shares))


@pytest.mark.parametrize("method", ["auto", "batzle_wang", "equation_of_state"])
def test_co2_enters_a_gas_continuously(method):
    gas = Gas(0.7, method=method)
    assert gas.with_co2(0).gravity == pytest.approx(0.7)
    none, trace = (gas.with_co2(share).at(70, 22) for share in (0, 1e-6))
    assert (trace.density, trace.modulus) == pytest.approx((none.density, none.modulus), rel=1e-5)
    assert gas.with_co2(1).composition == (("CO2", 1.0),)


@pytest.mark.parametrize(
    ("fluid", "t", "p", "said"),
    [
        (Brine(), 200, 50, "extrapolated at 200 °C and 50 MPa"),
        (Brine(330_000), 20, 10, "cannot dissolve"),
        (Brine(0), 120, 0.1, "boils"),
        (Oil(32, 150), 80, 10, "bubble point"),
        (Oil(10, 0), 20, 10, "nearly solid"),
        (Gas(composition=(("CO2", 1),), method="batzle_wang"), 150, 20, "wrong for CO2"),
        (Brine(3.5), 60, 20, "35000 ppm"),
        (Oil(0.85, 0), 60, 20, "its density"),
        (Gas(1.4), 60, 20, "nearly critical"),
        (CO2, 31.5, 7.4, "critical point"),
        (Gas.of(CH4=0.5, CO2=0.5), 100, 90, "extrapolated"),
    ],
)
def test_a_model_out_of_its_range_says_so(fluid, t, p, said):
    assert said in " ".join(fluid.at(t, p).warnings)


def test_ordinary_fluids_carry_no_warning_and_keep_the_shape_asked_for():
    for fluid in (Brine(), Oil(), Oil(gor=0), Gas(), CO2):
        found = fluid.at(np.array([[60.0], [90.0]]), np.array([20.0, 25.0, 30.0]))
        assert (found.velocity.shape, found.warnings) == ((2, 3), ())
        assert fluid.at(np.empty(0), 20).density.size == 0


def test_mixing_laws_give_their_textbook_values():
    fluids = [FluidProperties(1.0, 2.5, ("wet",)), FluidProperties(0.2, 0.05, ("dry",))]
    for law, modulus in (("wood", 1 / 4.32), ("voigt", 2.01), ("brie", 2.45 * 0.512 + 0.05)):
        found = mix(fluids, [0.8, 0.2], law)
        assert (found.density, found.modulus) == pytest.approx((0.84, modulus))
    assert mix(fluids, [1, 0]).warnings == ("wet",)
    with pytest.raises(InputError, match="add up to 1"):
        mix(fluids, [0.8, 0.3])


@settings(max_examples=80, derandomize=True, deadline=None)
@given(st.tuples(*[st.floats(0.001, 4)] * 3), st.floats(0, 1), st.floats(0, 1), st.floats(1, 40))
def test_mixtures_stay_within_their_bounds(moduli, gas, oil, exponent):
    fluids = [FluidProperties(k**0.5, k) for k in moduli]
    shares = [(1 - gas) * (1 - oil), (1 - gas) * oil, gas]
    laws = [mix(fluids, shares, law, exponent).modulus for law in ("wood", "brie", "voigt")]
    assert (np.diff([min(moduli), *laws, max(moduli)]) > -1e-12).all()


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.floats(40, 180), st.floats(0.5, 60), st.floats(0, 1))
def test_a_mixture_weighs_between_methane_and_co2(t, p, share):
    densities = [METHANE.with_co2(x).at(t, p).density for x in (0, share, 1)]
    assert (np.diff(densities) > -1e-6).all()
