from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from lamurho.data import Curve, Top, Well
from lamurho.errors import InputError
from lamurho.inversion.model import LowFrequencyModel
from lamurho.io.las_writer import write_las
from lamurho.project import Key, Project, Snapshot
from lamurho.project.snapshot import RESERVOIRS
from lamurho.rockphysics.fluids import Brine, Gas, Oil
from lamurho.rockphysics.minerals import Mineral, MineralTable, handbook
from lamurho.wells.brine import brine_equivalent, described_brine
from lamurho.wells.conditions import Conditions
from lamurho.wells.reservoir import FluidCase, Reservoir
from lamurho.wells.upscaling import ElasticLog
from lamurho.workflows import ImportFile, ImportFiles, import_files, rename, store_case, substitute
from lamurho.workflows.modelling import make_model
from lamurho.workflows.rocks.bounds import modulus_bounds
from lamurho.workflows.rocks.reservoirs import minerals_of, reservoir_of, set_minerals
from lamurho.workflows.steps import parameters_of

MD = np.arange(2000, 2100, 0.5)
SAND, PAY = (MD >= 2030) & (MD <= 2070), (MD >= 2030) & (MD <= 2050)
BRINE, GAS = FluidCase("Brine", ""), FluidCase("Gas", "", 0.2)
RESERVOIR = Reservoir("A", (2030.0, 2070.0), in_situ="oil", cases=(BRINE, GAS))


def well_of(**logs):
    curves = (Curve(k.upper(), MD, v + 0 * MD, kind=k) for k, v in logs.items() if v is not None)
    return Well("A", tuple(curves))


def sand(water=None, other=None, phi=0.25, **changes):
    """Quartz sand in shale, made by Biot's form of the relation, which the product does not use."""
    water = np.where(PAY, 0.2, 1) if water is None else water + 0 * MD
    brine, other = (f.at(*Conditions().along(Well("A"), MD)) for f in (Brine(), other or Oil()))
    fluid = 1 / (water / brine.modulus + (1 - water) / other.modulus)
    biot, shear = 1 - 9 / 36.6, 8
    bulk = 9 + biot**2 / ((biot - phi) / 36.6 + phi / fluid)
    rho = 2.65 * (1 - phi) + phi * (water * brine.density + (1 - water) * other.density)
    logs = {
        "vp": np.where(SAND, 1e3 * np.sqrt((bulk + 4 / 3 * shear) / rho), 2700),
        "vs": np.where(SAND, 1e3 * np.sqrt(shear / rho), 1200),
        "rho": np.where(SAND, rho, 2.4),
        "porosity": np.where(SAND, phi, 0.08),
        "vsh": 0.9 * ~SAND,
        "sw": water,
    }
    return well_of(**logs | changes)


def run(well, reservoir=RESERVOIR, *others):
    return substitute(Snapshot({}, None).including(well, *others), reservoir)


def assert_logs(case, well, rtol=1e-9):
    for kind in ("vp", "vs", "rho"):
        assert_allclose(getattr(case, kind), well.log(kind), rtol)


def test_each_case_is_the_rock_that_was_built_with_that_fluid():
    co2 = FluidCase("CO2", "", 0.2, co2=1.0)
    rock = run(sand(), replace(RESERVOIR, cases=(BRINE, GAS, co2, FluidCase("x", "", shown=False))))
    assert list(rock.cases) == ["In situ", "Brine", "Gas", "CO2"] and not rock.warnings
    assert_array_equal(rock.substituted, SAND)
    assert_allclose(rock.dry_bulk[SAND], 9)
    assert_logs(rock.cases["Brine"], sand(1.0))
    assert_logs(rock.cases["Gas"], sand(0.2, Gas()))
    assert_logs(rock.cases["CO2"], sand(0.2, Gas.of(CO2=1)), 1e-4)


@given(
    st.tuples(st.floats(0, 1), st.floats(0, 1)),
    st.tuples(st.floats(1900, 5000), st.floats(1.45, 2.4), st.floats(1.9, 2.6)),
    st.tuples(st.floats(0.06, 0.38), st.floats(0, 0.5)),
    st.sampled_from(["wood", "voigt", "brie"]),
)
def test_there_and_back_returns_the_input_and_mu_never_changes(waters, logs, pores, law):
    (before, after), (vp, ratio, rho) = waters, logs
    vp, pores = vp * np.linspace(0.8, 1.3, MD.size), {"porosity": pores[0], "vsh": pores[1]}
    well = well_of(vp=vp, vs=vp / ratio, rho=rho, sw=before, **pores)
    there = run(well, replace(RESERVOIR, mixing=law, cases=(FluidCase("Gas", "", after),)))
    gas, done = there.cases["Gas"], there.substituted
    assert_allclose(gas.attribute("mu"), there.cases["In situ"].attribute("mu"), 1e-12)
    assert_array_equal(gas.vp[~done], vp[~done])
    oil = FluidCase("Oil", "", before, 1 - before)
    back = run(
        well_of(vp=gas.vp, vs=gas.vs, rho=gas.rho, sw=after, **pores),
        replace(RESERVOIR, mixing=law, in_situ="gas", cases=(oil,)),
    )
    for kind in ("vp", "vs", "rho"):
        assert_allclose(getattr(back.cases["Oil"], kind)[done], well.log(kind)[done], 1e-8)


def test_impossible_and_missing_samples_are_counted_and_left_alone():
    vp, vs = sand().log("vp").copy(), sand().log("vs").copy()
    vp[[110, 111, 112]], vs[113], vp[114] = (2400, 1500, 6000), np.nan, 3050
    rock = run(sand(vp=vp, vs=vs))
    assert np.flatnonzero(rock.flagged).tolist() == [110, 111, 112]
    assert np.flatnonzero(rock.missing).tolist() == [113]
    assert np.flatnonzero(rock.doubtful).tolist() == [114]
    assert_array_equal(rock.cases["Gas"].vp[110:114], vp[110:114])
    assert "3 of 80 samples, mainly too soft" in rock.warnings[0] and len(rock.warnings) == 3


def test_a_well_without_petrophysics_needs_only_a_contact():
    bare = sand(porosity=None, vsh=None, sw=None, gr=np.where(SAND, 20, 120))
    assert "Sw is taken as 1" in run(bare).sources[2]
    rock = run(bare, replace(RESERVOIR, contact=2050.0))
    assert_allclose(rock.porosity[SAND], 0.25)
    assert_logs(rock.cases["Brine"], sand(1.0))


def test_cut_offs_and_minerals_have_their_say():
    wide = replace(RESERVOIR, interval=(2000.0, 2100.0))
    assert_array_equal(run(sand(), wide).substituted, SAND)
    assert run(sand(), replace(wide, most_shale=1.0)).flagged[~SAND].all()
    assert "cut-offs" in run(sand(), replace(wide, least_porosity=0.3)).warnings[0]
    table = MineralTable((Mineral("quartz", 30, 40, 2.65), Mineral("clay", 15, 5, 2.6)))
    assert_allclose(run(sand(), RESERVOIR, table).mineral[SAND], 30)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"interval": (10.0, 20.0)}, "no logs from 10 to 20"),
        ({"matrix": "quarts"}, "no 'quarts'.*quartz"),
        ({"porosity": 25.0}, "Porosity cannot be 25"),
        ({"cases": (GAS, GAS)}, "called Gas already"),
        ({"cases": (FluidCase("Full", "", 0.6, 0.6),)}, "In case Full"),
    ],
)
def test_a_reservoir_that_makes_no_sense_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        run(sand(), replace(RESERVOIR, **changes))


def test_the_first_guess_finds_the_pay_or_else_the_sand():
    def guess(well):
        return reservoir_of(Snapshot({}, None), well)

    assert (guess(sand()).interval, guess(sand()).in_situ) == ((2030, 2050), "oil")
    assert guess(sand(other=Gas())).in_situ == "gas"
    assert guess(replace(sand(1.0), tops=(Top("Sand", 2028.8),))).interval == (2028.8, 2070)
    assert guess(Well("Empty")) == Reservoir("Empty")


def test_the_logs_lie_between_the_bounds_that_are_drawn():
    bounds = modulus_bounds(Snapshot({}, None).including(sand(1.0)), RESERVOIR, "k", "porosity")
    at = {name: np.interp(0.25, bounds.x, curve) for name, curve in bounds.curves.items()}
    assert bounds.curves["Voigt"][0] == 36.6 and at["Reuss"] == pytest.approx(at["HS lower"])
    assert at["Reuss"] < bounds.points[1].min() < bounds.points[1].max() < at["HS upper"]


def test_a_stored_case_survives_las_and_never_becomes_the_sonic(tmp_path):
    with Project.create(tmp_path / "a.lamurho") as project:
        project.put(sand())
        mark = project.items.fingerprint(Key("well", "A"))
        for water in (0.5, 0.2):
            names = store_case(project, RESERVOIR, replace(GAS, water=water))
        well = project.items.get(Well, "A")
        assert [curve.mnemonic for curve in well.curves[6:]] == names
        assert project.items.fingerprint(Key("well", "A")) == mark
        with pytest.raises(InputError, match="another curve called VP_GAS"):
            store_case(project, RESERVOIR, replace(GAS, name="gas!"))
    write_las(tmp_path / "a.las", well)
    with Project.create(tmp_path / "b.lamurho") as project:
        import_files(project, ImportFiles((ImportFile(tmp_path / "a.las"),)))
        (read,) = project.items.all(Well)
    assert_allclose(read.curve("VP_GAS").values, sand(0.2, Gas()).log("vp"), 1e-5)
    assert_array_equal(read.curve("VP_GAS").predicted, SAND)
    assert read.chosen("vp").mnemonic == "VP" and read.chosen("rho").mnemonic == "RHO"


def test_a_described_reservoir_gives_the_model_truer_brine_logs():
    co2 = Gas.of(CO2=1)
    well, wet = sand(other=co2), ElasticLog.of(sand(1.0))
    log, inner = ElasticLog.of(well), abs(MD - 2040) < 8
    rough = brine_equivalent(well, log, "gas")
    reservoir = replace(RESERVOIR, in_situ="gas", gas=co2)
    exact, pay = described_brine(well, log, rough, reservoir, minerals_of(Snapshot({}, None)))
    assert pay and abs(rough.values - wet.values)[:, inner].max() > 0.02
    assert_allclose(exact.values[:, inner], wet.values[:, inner], atol=1e-4)


def test_the_model_follows_a_reservoir_but_not_its_cases(worked):
    with Project.open(worked) as project:
        key = Key.of(model := project.items.all(LowFrequencyModel)[0])
        guess = reservoir_of(project.items, project.items.get(Well, "Crest-1"))
        stiff = replace(guess, mixing="voigt")
        for harmless in (replace(guess, cases=()), replace(stiff, in_model=False)):
            project.put(harmless)
            assert not project.items.stale(key)
        project.put(stiff)
        assert "reservoirs" in project.items.stale(key)
        other = make_model(project.items, parameters_of(project.items, key))
        assert other.hydrocarbon == "gas" and abs(other.residuals - model.residuals).max() > 0.005

        mark = project.items.fingerprint(RESERVOIRS)
        rename(project, Key("well", "Crest-1"), "Peak")
        assert project.items.fingerprint(RESERVOIRS) == mark
        quartz, *others = handbook().minerals
        set_minerals(project, MineralTable((replace(quartz, bulk=39.0), *others)), "Stiffen")
        assert project.items.fingerprint(RESERVOIRS) != mark
        with pytest.raises(InputError, match="uses quartz"):
            set_minerals(project, MineralTable(tuple(others)), "Remove")


def test_stored_curves_that_their_case_has_left_behind_are_named(tmp_path):
    with Project.create(tmp_path / "a.lamurho") as project:
        project.put(sand())
        store_case(project, RESERVOIR, GAS)
        assert "Out of date" not in str(substitute(project.items, RESERVOIR).warnings)
        changed = substitute(project.items, replace(RESERVOIR, gas=Gas(0.8)))
        assert "stored again: VP_GAS, VS_GAS, RHO_GAS" in str(changed.warnings)


@pytest.mark.parametrize(
    ("gas", "co2", "warned"),
    [(Gas(0.9), 0.05, True), (Gas(0.6), 0.5, False), (Gas(0.9).with_co2(0), 0.05, False)],
)
def test_a_change_of_gas_model_does_not_pass_for_co2(gas, co2, warned):
    rock = run(sand(), replace(RESERVOIR, gas=gas, cases=(replace(GAS, co2=co2),)))
    assert ("like with like" in str(rock.warnings)) == warned
