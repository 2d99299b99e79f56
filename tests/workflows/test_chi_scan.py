import json
from dataclasses import replace

import numpy as np
import pytest

from lamurho.avo import zoeppritz
from lamurho.avo.impedance import (
    Reference,
    elastic_coefficient,
    elastic_impedance,
    extended_elastic_impedance,
)
from lamurho.data import Curve, Well
from lamurho.errors import InputError
from lamurho.project import Inversion, Key, Project, Snapshot
from lamurho.rockphysics import ATTRIBUTES
from lamurho.workflows.curves import ImpedanceCurve, MakeCurves, make_curves
from lamurho.workflows.eei.scanning import SEISMIC_DETAIL, scan_chi
from lamurho.workflows.job.reading import read_job
from lamurho.workflows.job.writing import write_job
from lamurho.workflows.layers import layers_of
from lamurho.workflows.prediction.properties import impedance_volume, predict_property
from lamurho.workflows.well_values import well_values
from lamurho_app.cli import main

MD = np.arange(2000, 2600, 0.5)
VP, VS, RHO = np.array([[3000], [1500], [2.3]]) * np.exp(
    0.03 * np.random.default_rng(0).standard_normal((3, MD.size))
)
ROCK = VP * RHO, VS * RHO, RHO
AT = Reference.of(*ROCK)


def well_of(target, name="A", vp=VP, guessed=None, blind=False):
    curves = (
        Curve("VP", MD, vp, quantity="velocity", kind="vp"),
        Curve("VS", MD, VS, quantity="velocity", kind="vs", predicted=guessed),
        Curve("RHO", MD, RHO, quantity="density", kind="rho"),
        Curve("T", MD, target),
    )
    return Well(name, curves, blind=blind)


def items_of(*wells):
    return Snapshot({}, None).including(*wells)


def eei(chi):
    return extended_elastic_impedance(*ROCK, chi, AT)


def test_every_impedance_at_zero_degrees_is_zp():
    for found in (eei(0), elastic_impedance(*ROCK, 0, AT), elastic_impedance(*ROCK, 0, AT, False)):
        assert found == pytest.approx(ROCK[0])
    assert elastic_coefficient(*ROCK, 0, AT) == pytest.approx(1)


def test_the_impedances_have_the_published_exponents():
    sine, cosine, k = np.sin(np.radians(30)), np.cos(np.radians(30)), AT.k
    connolly = VP ** (4 / 3) * VS ** (-2 * k) * RHO ** (1 - k)
    assert elastic_impedance(*ROCK, 30, AT, False) == pytest.approx(connolly)
    ratios = np.array([log / log.mean() for log in (VP, VS, RHO)])
    powers = np.array([[cosine + sine], [-8 * k * sine], [cosine - 4 * k * sine]])
    assert eei(30) == pytest.approx(VP.mean() * RHO.mean() * np.prod(ratios**powers, axis=0))


def test_a_small_step_in_ei_is_the_exact_reflection():
    vp, vs, rho = np.array([[3000, 3020], [1500, 1530], [2.3, 2.29]])
    rocks = vp * rho, vs * rho, rho
    upper, lower = elastic_impedance(*rocks, 30, Reference.of(*rocks))
    exact = zoeppritz((vp[0], vs[0], rho[0]), (vp[1], vs[1], rho[1]), 30)
    assert (lower - upper) / (lower + upper) == pytest.approx(np.real(exact), abs=1e-4)


def test_e_rho_is_youngs_modulus_times_density():
    logs = dict(zip(("zp", "zs", "rho"), ROCK, strict=True))
    assert ATTRIBUTES["young_rho"].of(logs) == pytest.approx(ATTRIBUTES["young"].of(logs) * RHO)


def test_a_scan_finds_the_angle_of_a_falling_target_despite_spikes():
    vp, target = VP.copy(), -eei(-35)
    vp[[100, -1]], target[500] = (9000, 1400), 1e6
    scan = scan_chi(items_of(well_of(target, vp=vp)), "t")
    assert (scan.best, scan.samples["A"].rejected) == (-35, 3)
    assert scan.correlation < -0.999


def test_blind_wells_and_predicted_shear_do_not_count():
    guessed = MD > 2200
    wells = (
        well_of(np.where(guessed, eei(70), eei(20)), guessed=guessed),
        well_of(eei(-50), "B", blind=True),
    )
    scan = scan_chi(items_of(*wells), "T")
    assert (scan.best, scan.peak("B")[0], scan.pooled) == (20, -50, ("A",))
    assert "left out" in scan.warnings[0]
    assert "echoes" in scan_chi(items_of(well_of(eei(9), guessed=MD > 0)), "T").warnings[0]


def test_a_well_whose_target_is_constant_is_pooled_without_a_curve_of_its_own():
    scan = scan_chi(items_of(well_of(eei(10)), well_of(0 * MD + AT.zp, "Wet")), "T")
    assert (list(scan.by_well), scan.pooled) == (["A"], ("A", "Wet"))
    assert scan.correlation == pytest.approx(0.5**0.5, abs=0.01)


def test_the_detail_is_not_misled_by_a_trend():
    items, (band, low_cut) = items_of(well_of(eei(25) + 20 * MD)), SEISMIC_DETAIL
    assert abs(scan_chi(items, "T").correlation) < 0.3
    detail = scan_chi(items, "T", band=band, low_cut=low_cut)
    assert detail.best == pytest.approx(25, abs=2)
    assert detail.correlation > 0.9


@pytest.mark.parametrize(
    ("target", "interval", "words"),
    [("T", None, "constant"), ("mu_roh", None, "mu_rho"), ("zp", (0, 10), "too few"),
     ("zp", ("Top", ""), "no top"), ("sw", None, "no 'sw' log"), ("zp", (9, 1), "top first")],
)  # fmt: skip
def test_a_hopeless_scan_says_why(target, interval, words):
    with pytest.raises(InputError, match=words):
        scan_chi(items_of(well_of(0 * MD)), target, interval=interval)


@pytest.mark.parametrize(
    ("file", "angles"),
    [("heimdal/well_2.las", (18, -41)), ("torosa/Torosa1LDecim.LAS", (16, -43))],
)
def test_the_command_finds_the_known_angles_of_real_wells(shared, capsys, file, angles):
    for target, chi in zip(("lambda_rho", "mu_rho"), angles, strict=True):
        assert main(["eei", str(shared / "data" / file), "--target", target, "--json"]) == 0
        found = json.loads(capsys.readouterr().out)
        assert found["chi_deg"] == pytest.approx(chi, abs=3)
        assert found["correlation"] > 0.97


def test_logs_and_volumes_share_their_constants(worked, tmp_path):
    with Project.open(worked) as project:
        recipe = ImpedanceCurve("ec", 30)
        make_curves(project, MakeCurves(recipe))
        made = predict_property(project, impedance_volume(recipe))
        items = project.items
        (result,) = items.all(Inversion)
        layers = layers_of(result)
        rock = [layers[name].volume.read() for name in ("zp", "zs", "rho")]
        expected = elastic_coefficient(*rock, 30, made.impedance.reference)
        np.testing.assert_allclose(layers["ec_30"].volume.read(), expected, rtol=1e-5)
        for well in items.all(Well):
            at_well = well_values(items, well, ["ec_30"]).values["ec_30"]
            assert at_well == pytest.approx(well.curve("EC_30").values)
        assert not items.stale(Key.of(result))
        write_job(items, result.name, tmp_path / "job.toml")
        job = read_job(tmp_path / "job.toml")
        assert job.properties[0].impedance == recipe
        assert all(well.tests for well in job.wells)
        with pytest.raises(InputError, match="0 to 60"):
            predict_property(project, impedance_volume(replace(recipe, angle=80)))
