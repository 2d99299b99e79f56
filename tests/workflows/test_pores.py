from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from lamurho.data import Curve, Well
from lamurho.errors import InputError
from lamurho.io import read_file, write_las
from lamurho.progress import Progress
from lamurho.project import Key, Project, Snapshot
from lamurho.rockphysics.fluids import Brine, Oil
from lamurho.rockphysics.poretypes import Aspects, Host, velocities
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows import pores, rename
from lamurho.workflows.curves.provenance import blind_leaks
from lamurho.workflows.editing import delete
from lamurho.workflows.job.building import prepare_project
from lamurho.workflows.job.reading import read_job
from lamurho.workflows.pores import Carbonate, StorePoreCurves, analyse, calibrate, carbonate_of
from lamurho.workflows.pores.rock import guessed_carbonate
from lamurho_app.cli import main
from workflows.jobs import saved, tables

MD = np.arange(2000.0, 2240, 2)
PHI = 0.15 + 0.08 * np.sin(MD / 7)
DOLOMITE = 0.3 + 0.3 * np.sin(MD / 19)
SHAPE = np.sin(MD / 3)
STIFF, CRACK = 0.7 * SHAPE.clip(0), 0.2 * (-SHAPE).clip(0)
KINDS = {
    "VP": "vp",
    "VS": "vs",
    "GR": "gr",
    "RHOB": "rho",
    "PHIE": "porosity",
    "SW": "sw",
    "RT": "resistivity",
}
UNITS = {"VP": ("m/s", "velocity"), "VS": ("m/s", "velocity"), "RHOB": ("g/cc", "density")}


def mean(calcite, dolomite, share=DOLOMITE):
    voigt = (1 - share) * calcite + share * dolomite
    return (voigt + 1 / ((1 - share) / calcite + share / dolomite)) / 2


def rock(name="A", soft=1.0, crack=None, **changed):
    """A dolomitic limestone whose calcite has ``soft`` times the usual shear modulus."""
    rho = (1 - PHI) * (2.71 + 0.16 * DOLOMITE) + 1.03 * PHI
    host = Host(mean(76.8, 94.9), mean(32 * soft, 45), rho, PHI, 2.5)
    vp, vs = velocities(host, Aspects(), *((0, crack) if crack else (STIFF, CRACK)))
    logs = {"VP": vp, "VS": vs, "RHOB": rho, "VCALC": 1 - DOLOMITE, "VDOL": DOLOMITE}
    logs |= {key: x(logs[key]) if callable(x) else x for key, x in changed.items()}
    curves = (
        Curve(key, MD, values, *UNITS.get(key, ("", "")), KINDS.get(key, ""))
        for key, values in logs.items()
        if values is not None
    )
    return Well(name, tuple(curves))


def described(*wells, **settings):
    items = Snapshot({}, lambda *_: None).including(*wells)
    settings = {"fluids": "constant"} | settings
    return items, *(replace(carbonate_of(items, well), **settings) for well in wells)


def analysed(well, **settings):
    return analyse(*described(well, **settings))


def spoiled(values, value, start=10, stop=13):
    return np.concatenate([values[:start], [value] * (stop - start), values[stop:]])


def said(found):
    return " ".join([*found.assumptions, *found.warnings])


@pytest.mark.parametrize(
    ("changed", "words"),
    [
        ({}, "fractions of the solid"),
        ({"VCALC": lambda x: x * (1 - PHI), "VDOL": lambda x: x * (1 - PHI)}, "of the bulk rock"),
        ({"VCALC": lambda x: 100 * x, "VDOL": lambda x: 100 * x}, "VDOL is taken to be in percent"),
        ({"VCALC": None}, "the rest is calcite"),
        ({"PHIE": 100 * PHI}, "PHIE is taken to be in percent"),
        ({"PHIE": PHI, "RHOB": None}, "Porosity is PHIE"),
    ],
)
def test_the_true_pores_are_found_however_the_curves_are_given(changed, words):
    found = analysed(rock(**changed))
    assert words in said(found) and len(found.warnings) <= 2 * ("percent" in words)
    assert_allclose(found.host.bulk, mean(76.8, 94.9))
    assert_allclose(found.pores["stiff"], STIFF * PHI, atol=1e-5)
    assert_allclose(found.pores["crack"], CRACK * PHI, atol=1e-5)
    assert_allclose(sum(found.pores.values()), PHI)
    assert found.vs_misfit < 1e-5 < 0.03 < found.reference_misfit


def test_a_lone_curve_of_the_bulk_rock_is_scaled_to_the_solid():
    found = analysed(rock(VCALC=None, VDOL=lambda x: x * (1 - PHI)), basis="bulk")
    assert_allclose(found.fractions["dolomite"], DOLOMITE, atol=1e-3)


@pytest.mark.parametrize(
    ("changed", "words"),
    [
        ({"VDOL": lambda x: spoiled(x, 0.95)}, "not 1,"),
        ({"VDOL": lambda x: spoiled(x, np.nan)}, "VDOL is missing"),
        ({"PHIE": spoiled(PHI, -0.03)}, "PHIE is negative"),
        ({"PHIE": spoiled(PHI, -999)}, "PHIE is far outside 0 to 1"),
        ({"RHOB": lambda x: spoiled(x, 2.95)}, "Density porosity is negative"),
        ({"RHOB": lambda x: spoiled(x, 1.2)}, "Porosity is above 0.6"),
        ({"VP": lambda x: spoiled(x, np.nan)}, "VP is missing"),
        ({"SW": spoiled(PHI**0, np.nan)}, "SW is missing"),
        ({"VP": lambda x: spoiled(x, 7400)}, "faster than stiff pores allow"),
        (
            {"VP": lambda x: np.where(abs(MD - 2022) < 3, rock(crack=0.7).log("vp"), x)},
            "half of the pores to match Vp",
        ),
        ({"GR": spoiled(20 * PHI**0, 90)}, "Gamma ray is above 60 API"),
        ({"VP": lambda x: spoiled(x, 1400)}, "slower than cracks allow"),
    ],
)
def test_bad_samples_are_reported_with_their_depths_and_spoil_no_others(changed, words):
    found = analysed(rock(**changed))
    assert f"{words} at 3 samples (2020.0-2024.0 m)" in said(found)
    assert_allclose(sum(found.fractions.values()), 1)
    assert_allclose(np.delete(found.vs / found.measured_vs, [10, 11, 12]), 1, atol=1e-5)
    assert_array_equal(np.isfinite(found.vs + found.vs_error), found.matched)


def test_a_curve_that_misses_the_interval_is_not_guessed():
    well = rock(SW=np.where(MD > 2100, 0.3, np.nan))
    assert [guessed_carbonate(well, (2000, base)).water for base in (2090, 2110)] == ["", "SW"]


def test_an_unmatched_sample_has_no_prediction_but_counts_in_the_misfit():
    found = analysed(rock(VP=lambda x: spoiled(x, 7400)))
    curves = {curve.mnemonic: curve.values for curve in pores.pore_curves(found)}
    assert curves["PORE_FLAG"][10] == 1 and np.isnan(found.vs[10]) and found.vp_misfit > 0.01
    assert curves["VP_MODEL"][10] < 7000 and curves["PHI_STIFF"][10] == pytest.approx(PHI[10])


def test_adaptive_fluids_are_woods_mix_at_each_depth():
    items, carbonate = described(well := rock(SW=0.4 * PHI**0, PHIE=PHI))
    reservoir = Reservoir("A", (2000.0, 2010.0), in_situ="oil", mixing="voigt")
    both = pores.compare_fluids(items.including(reservoir), carbonate)
    where = reservoir.conditions.along(well, MD)
    wood = 1 / (0.4 / Brine().at(*where).modulus + 0.6 / Oil().at(*where).modulus)
    assert_allclose(both.adaptive.fluid_modulus, wood)
    assert both.rows["fluid_modulus"] == pytest.approx((1 / (0.4 / 2.5 + 0.6), wood.mean()))
    assert 0 < both.vs_difference < 0.01


def test_saturation_is_estimated_by_archie():
    water = np.where(MD < 2100, 0.3, 1)
    found = analysed(rock(PHIE=PHI, RT=0.05 / (PHI * water) ** 2), water=pores.ARCHIE)
    assert_allclose(found.water, water, atol=1e-6)


@pytest.fixture(scope="module")
def fit():
    spiked = rock("B", 0.85, VS=lambda x: spoiled(x, 900))
    items, teacher = described(spiked)
    return calibrate(items, [teacher])


def test_a_calibration_finds_the_soft_mineral_despite_spikes(fit):
    calcite, dolomite = fit.minerals
    assert calcite.shear < 0.91 < dolomite.shear and not fit.warnings
    assert "say little of the stiff pores'" in fit.remarks[-1]
    assert fit.error > 0.1  # the spikes are not hidden from the score
    items, pupil = described(rock("A", 0.85))
    assert analyse(items, pupil.calibrated(fit)).vs_misfit < 0.25 * analyse(items, pupil).vs_misfit
    moved = replace(pupil.calibrated(fit), aspects=Aspects(reference=0.1))
    assert "aspect ratios have changed" in said(analyse(items, moved))


def test_a_calibration_on_two_wells_stays_within_bounds_and_says_so(tmp_path):
    wells = rock("A", 0.4), rock("B", 0.4), rock("C", VS=None), replace(rock("D"), blind=True)
    with Project.create(tmp_path / "p.lamurho") as project:
        for item in (*wells, *described(*wells, interval=(2000.0, 2160.0))[1:]):
            project.put(item)
        found = pores.calibrate_pores(project, pores.CalibratePores())
    with Project.open(tmp_path / "p.lamurho") as project:
        assert [carbonate.calibration for carbonate in project.items.all(Carbonate)] == [found] * 4
    assert found.minerals[0].shear == pytest.approx(0.7, abs=0.01) and found.wells == ("A", "B")
    assert "Calcite's shear modulus stopped at its lower bound" in " ".join(found.warnings)


def test_blind_wells_and_wells_without_shear_do_not_teach():
    items, blind, bare = described(replace(rock(), blind=True), rock("B", VS=None))
    for carbonate, words in ((blind, "A is blind"), (bare, "0 samples with measured shear")):
        with pytest.raises(InputError, match=words):
            calibrate(items, [carbonate])


def test_the_wells_own_shear_log_changes_nothing(fit):
    results = []
    for shear in (lambda x: x, None, lambda x: 0.7 * np.random.default_rng(0).permutation(x)):
        items, carbonate = described(rock(VS=shear, SW=0.5 * PHI**0), fluids="adaptive")
        found = analyse(items, carbonate.calibrated(fit))
        results.append(([c.values.tobytes() for c in pores.pore_curves(found)], said(found)))
    assert results[0] == results[1] == results[2]


def test_stored_shear_keeps_measurements_and_names_its_teachers(fit, tmp_path):
    with Project.create(tmp_path / "p.lamurho") as project:
        items, carbonate = described(well := rock(VS=lambda x: spoiled(x, np.nan, 10, 60)))
        carbonate = replace(carbonate, interval=(2000.0, 2100.0)).calibrated(fit)
        for item in (well, rock("B"), carbonate):
            project.put(item)
        pores.store_pore_curves(project, StorePoreCurves("A"))
        shear = project.items.get(Well, "A").chosen("vs")
        assert_array_equal(shear.predicted, (MD >= 2020) & (MD <= 2100))
        assert_array_equal(shear.values[~shear.predicted], well.log("vs")[~shear.predicted])
        assert_array_equal(shear.values[10:51], analyse(items, carbonate).vs[10:])
        pores.store_pore_curves(project, StorePoreCurves("A", replace_measured=True))
        assert project.items.get(Well, "A").chosen("vs").predicted[:51].all()
        rename(project, Key("well", "B"), "C")
        project.put(replace(project.items.get(Well, "C"), blind=True))
        assert "C is blind, but VS_PORE" in blind_leaks(project.items.all(Well))[0]
        with pytest.raises(InputError, match="C is blind"):
            pores.store_pore_curves(project, StorePoreCurves("A"))
        delete(project, [Key("well", "A")])
        assert not project.items.all(Carbonate)


def test_a_job_ties_a_well_with_shear_from_pore_types(field, tmp_path):
    job = tables(field, wells=("Crest-1", "Nose-4"))
    pupil = job["wells"][1]
    top, base = np.percentile(read_file(pupil["logs"]).wells[0].md, [50, 55]).tolist()
    pupil["logs"] = {"file": pupil["logs"], "columns": {"vs": ""}}
    pupil |= {"predict_vs": "mudrock", "carbonate": {"interval": [top, base], "mineral": "quartz"}}
    with Project.create(tmp_path / "p.lamurho") as project:
        warnings = prepare_project(project, read_job(saved(job, tmp_path)), Progress())
        well = project.items.get(Well, "Nose-4")
        found = analyse(project.items, project.items.get(Carbonate, "Nose-4"))
    assert "Pore types are not calibrated" in " ".join(warnings) and found.matched.any()
    inside = (well.md >= top) & (well.md <= base)
    assert_array_equal(well.log("vs")[inside][found.matched], found.vs[found.matched])
    assert_array_equal(well.log("vs")[~inside], well.curve("VS_MUDROCK").values[~inside])


@pytest.mark.parametrize(
    ("more", "words"),
    [
        (["--interval", "2100", "2000"], "the top first"),
        (["--interval", "100", "200"], "no logs from 100 to 200 m"),
        (["--mineral", "calcit"], "Did you mean 'calcite'"),
        (["--out", "A.las"], "would overwrite"),
    ],
)
def test_the_command_names_bad_input(more, words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write_las("A.las", rock())
    assert main(["poretype", "A.las", "--interval", "2000", "2100", "--out", "o.las", *more]) == 2
    assert words in capsys.readouterr().err and not (tmp_path / "o.las").exists()


def test_blind_shear_in_real_chalk_beats_castagnas_line(shared, tmp_path, capsys):
    target, teacher = (str(shared / "data" / "chalk" / f"{n}.las") for n in ("16_2-6", "16_5-3"))
    more = ["--calibrate", teacher, "1512", "1751", "--out", str(out := tmp_path / "out.las")]
    assert main(["poretype", target, "--interval", "1640", "1758", *more]) == 0
    assumed = capsys.readouterr().err
    assert all(words in assumed for words in ("all calcite", "from RHOB", "brine alone"))
    logs, made = read_file(target).wells[0], read_file(out).wells[0]
    vp, vs = (logs.log(kind)[(logs.md >= 1640) & (logs.md <= 1758)] for kind in ("vp", "vs"))
    line = 1000 * np.polyval([-0.05508, 1.01677, -1.03049], vp / 1000)
    ours, theirs = (np.mean((x / vs - 1) ** 2) for x in (made.curve("VS_MODEL").values, line))
    assert np.sqrt(ours / theirs) <= 0.8
    assert np.sqrt(np.mean((made.curve("VP_MODEL").values / vp - 1) ** 2)) < 0.005


def test_a_trace_mineral_in_percent_is_known_by_the_sum_and_a_spare_vshale_is_not():
    trace = 0.008 + 0.004 * SHAPE
    found = analysed(rock(VCALC=lambda x: x - trace, VANH=100 * trace))
    assert_allclose(found.fractions["anhydrite"], trace)
    assert "VANH is taken to be in percent" in said(found)
    assert "percent" not in said(analysed(rock(VSH=15 * trace)))


def test_stored_shear_is_called_out_of_date_until_it_is_stored_again(tmp_path):
    with Project.create(tmp_path / "p.lamurho") as project:
        _, carbonate = described(well := rock(VS=None))
        project.put(well)
        for used in (carbonate, replace(carbonate, brine=(3.2, 1.1))):
            project.put(used)
            assert ("out of date" in said(analyse(project.items, used))) == (used is not carbonate)
            outcome = pores.store_pore_curves(project, StorePoreCurves("A"))
            assert "out of date" not in " ".join(outcome.warnings) + said(
                analyse(project.items, used)
            )
