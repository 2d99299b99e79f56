import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from lamurho.errors import InputError
from lamurho.rockphysics import hashin_shtrikman
from lamurho.rockphysics.inclusions import (
    METHODS,
    differential_medium,
    kuster_toksoz,
    limit,
    self_consistent,
)
from lamurho.rockphysics.poretypes import Aspects, Host, invert_pore_types, velocities
from lamurho.rockphysics.spheroids import berryman

K, MU = 76.8, 32.0
QUICK = settings(max_examples=40, deadline=None, derandomize=True)
BULKS, SHEARS, POROSITIES = st.floats(20, 100), st.floats(6, 48), st.floats(0.005, 0.45)


def zeta(k, mu):
    return mu * (9 * k + 8 * mu) / (6 * (k + 2 * mu))


@pytest.mark.parametrize(("k", "mu"), [(0, 0), (2.3, 0), (21, 7), (140, 130)])
def test_p_and_q_reach_those_of_spheres_and_needles(k, mu):
    sphere = (K + 4 / 3 * MU) / (k + 4 / 3 * MU), (MU + zeta(K, MU)) / (mu + zeta(K, MU))
    for aspect in (1 - 1e-5, 1 - 1e-12, 1, 1 + 1e-9):
        assert berryman(K, MU, k, mu, aspect) == pytest.approx(sphere, rel=1e-9)
    gamma, below = MU * (3 * K + MU) / (3 * K + 7 * MU), k + MU + mu / 3
    q = 4 * MU / (MU + mu) + 2 * (MU + gamma) / (mu + gamma) + (k + 4 / 3 * MU) / below
    assert berryman(K, MU, k, mu, 1e5) == pytest.approx(((K + MU + mu / 3) / below, q / 5))


def test_p_and_q_reach_those_of_disks_and_penny_cracks():
    disk = (K + 4 / 3 * 7) / (21 + 4 / 3 * 7), (MU + zeta(21, 7)) / (7 + zeta(21, 7))
    assert berryman(K, MU, 21, 7, 1e-9) == pytest.approx(disk)
    beta = MU * (3 * K + MU) / (3 * K + 4 * MU)
    for k, aspect in ((0, 1e-5), (2.3, 1e-5), (0, 1e-12)):
        gap = np.pi * aspect
        q = 1 + 8 * MU / (gap * (MU + 2 * beta)) + 2 * (k + 2 / 3 * MU) / (k + gap * beta)
        crack = K / (k + gap * beta), q / 5
        assert berryman(K, MU, k, 0, aspect) == pytest.approx(crack, rel=1e-3)


def test_p_and_q_are_smooth_where_the_series_takes_over():
    found = np.array(berryman(K, MU, 0, 0, np.linspace(0.85, 1.15, 3001)))
    assert np.abs(np.diff(found, 3)).max() < 1e-10


def test_the_reference_rows_are_met(shared):
    for row in json.loads((shared / "reference/values.json").read_text())["dem_dry"]:
        mineral = row["mineral_bulk_gpa"], row["mineral_shear_gpa"]
        found = differential_medium(*mineral, row["porosity"], [row["aspect_ratio"]], [1])
        assert found == pytest.approx((row["bulk_modulus_gpa"], row["shear_modulus_gpa"]), rel=1e-3)


@pytest.mark.parametrize("mineral", [(K, MU), (36.6, 45), (25, 2.5)])
@pytest.mark.parametrize("aspect", [0.001, 0.02, 0.8, 10])
def test_the_steps_agree_with_an_adaptive_integrator(mineral, aspect):
    porosity, aspects = np.array([0.002, 0.02, 0.1, 0.3, 0.6]), np.array([0.15, aspect])

    def slopes(y, logs):
        strains = berryman(np.exp(logs[0] - logs[1]), 1, 0, 0, aspects)
        return -np.array(strains) @ [0.3, 0.7] / (1 - y)

    exact = solve_ivp(slopes, (0, 0.6), np.log(mineral), "LSODA", porosity, rtol=1e-8, atol=1e-8).y
    found = differential_medium(*mineral, porosity, aspects, [0.3, 0.7])
    assert np.log(found) == pytest.approx(exact, abs=5e-4)


def test_spheres_give_the_known_closed_forms():
    porosity = np.array([0, 0.1, 0.3, 0.45, 0.6])
    bounds = hashin_shtrikman([1 - porosity, porosity], [K, 0], [MU, 0])
    upper = np.array([bounds.bulk_upper, bounds.shear_upper])
    assert np.array(kuster_toksoz(K, MU, porosity, [1], [1])) == pytest.approx(upper)
    # A Poisson's ratio of 0.2 is kept by both.
    for model, kept in (
        (differential_medium, (1 - porosity) ** 2),
        (self_consistent, np.maximum(1 - 2 * porosity, 0)),
    ):
        found = np.array(model(40, 30, porosity, [1], [1]))
        assert found == pytest.approx(np.outer([40, 30], kept), abs=1e-8)


def test_the_self_consistent_frame_solves_berrymans_equations():
    k, mu = self_consistent(K, MU, 0.15, [0.8, 0.02], [0.9, 0.1])
    bulks, shears = np.array([K, 0, 0]), np.array([MU, 0, 0])
    p, q = berryman(k, mu, bulks, shears, np.array([1, 0.8, 0.02]))
    left = np.array([(bulks - k) * p, (shears - mu) * q]) @ [0.85, 0.135, 0.015]
    assert mu > 5 and left == pytest.approx(0, abs=1e-7)


@QUICK
@given(BULKS, SHEARS, POROSITIES, st.floats(-3, 1), st.floats(0, 1))
def test_every_frame_is_within_hashin_shtrikman_or_flagged(k, mu, porosity, power, share):
    bounds = hashin_shtrikman([1 - porosity, porosity], [k, 0], [mu, 0])
    rock = k, mu, porosity, [0.15, 10**power], [1 - share, share]
    for name, method in METHODS.items():
        bulk, shear = method.dry(*rock)
        if np.isnan(bulk):
            assert name == "kuster_toksoz" and limit(name, *rock).beyond
        else:
            assert 0 <= bulk <= bounds.bulk_upper and 0 <= shear <= bounds.shear_upper


@QUICK
@given(BULKS, SHEARS, POROSITIES, st.floats(0.02, 3))
def test_known_mixes_are_bounded_and_recovered_from_their_own_vp(k, mu, porosity, fluid):
    stiff, crack = np.array([[1, 0.63, 0.01, 0, 0, 0, 0], [0, 0, 0, 0, 0.01, 0.37, 1]])
    host = Host(k, mu, 2.4, porosity, fluid)
    vp, vs = velocities(host, Aspects(), stiff, crack)
    bounds = hashin_shtrikman([1 - porosity, porosity], [k, fluid], [mu, 0])
    bulk = 2.4e-6 * (vp**2 - 4 / 3 * vs**2)
    assert (bounds.bulk_lower <= bulk).all() and (bulk <= bounds.bulk_upper).all()
    mix = invert_pore_types(host, Aspects(), vp)
    shares = np.array([mix.stiff, mix.reference, mix.crack]) / porosity
    assert shares == pytest.approx(np.array([stiff, 1 - stiff - crack, crack]), abs=1e-3)
    assert mix.vs == pytest.approx(vs, abs=0.01) and mix.reference_vp == pytest.approx(vp[3])
    assert not (mix.too_fast | mix.too_slow).any()


def test_samples_that_no_mix_matches_are_flagged_and_gaps_stay_gaps():
    host = Host(K, MU, 2.5, np.array([0.1, 0.1, 0, 0.1, np.nan]), 2.5)
    mix = invert_pore_types(host, Aspects(), np.array([7000, 2000, 6000, np.nan, 5000]))
    assert mix.too_fast.tolist() == [1, 0, 0, 0, 0] and mix.too_slow.tolist() == [0, 1, 1, 0, 0]
    assert (mix.stiff[0], mix.crack[1], mix.crack[2]) == (0.1, 0.1, 0)
    ends = velocities(host, Aspects(), np.array([1, 0, 0, 0, 0]), np.array([0, 1, 0, 0, 0]))[0]
    assert mix.vp[:3] == pytest.approx(ends[:3])
    assert mix.vs[2] == pytest.approx(1000 * np.sqrt(MU / 2.5))
    assert np.isnan([mix.vs[3:], mix.reference[3:]]).all() and mix.reference_vs[3] > 0


def test_each_model_says_where_it_is_beyond_its_range():
    rock = K, MU, np.array([0.01, 0.03, 0.1, 0.3, np.nan]), [0.02], [1]
    flags = {name: limit(name, *rock).beyond.tolist() for name in METHODS}
    assert flags == {
        "dem": [0, 0, 0, 1, 0],
        "kuster_toksoz": [0, 1, 1, 1, 0],
        "self_consistent": [0, 0, 1, 1, 0],
    }
    assert "far apart" in limit("kuster_toksoz", *rock).words
    assert not limit("kuster_toksoz", K, MU, 0.1, [0.8], [1]).words


@pytest.mark.parametrize(
    ("rock", "words"),
    [
        ((K, MU, 15, [0.1], [1]), "percentage"),
        ((K, 0, 0.1, [0.1], [1]), "moduli"),
        ((K, MU, 0.1, [0], [1]), "aspect ratio"),
        ((K, MU, 0.1, [0.1, 0.8], [0.5, 0.6]), "add up to 1"),
    ],
)
def test_impossible_rocks_are_refused(rock, words):
    with pytest.raises(InputError, match=words):
        differential_medium(*rock)
