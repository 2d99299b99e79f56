import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lamurho.avo import METHODS, critical_angles, reflection, shuey_terms, tuning_wedge
from lamurho.avo.synthetics import angle_gather, blocked
from lamurho.data import Axis
from lamurho.errors import InputError
from lamurho.tie.wavelets import ricker

SHALE, GAS, LIME = (2898, 1290, 2.425), (2857, 1666, 2.275), (4900, 2650, 2.55)
WATER = (1500, 0, 1.0)
solids = st.builds(
    lambda vp, ratio, rho: (vp, vp * ratio, rho),
    st.floats(1600, 6000),
    st.floats(0.25, 0.68),
    st.floats(1.6, 2.9),
)


def boundary_solution(upper, lower, angle):
    """The four waves that keep displacement and traction continuous, and their energy fluxes."""
    (a1, b1, r1), (a2, b2, r2) = upper, lower
    speeds = np.array([a1, b1, a2, b2])
    si1, sj1, si2, sj2 = sines = np.sin(np.radians(angle)) / a1 * speeds
    ci1, cj1, ci2, cj2 = cosines = np.sqrt(1 - sines**2 + 0j)
    k1, k2 = 1 - 2 * sj1**2, 1 - 2 * sj2**2
    matrix = np.array(
        [
            [-si1, -cj1, si2, cj2],
            [ci1, -sj1, ci2, -sj2],
            [2 * r1 * b1 * sj1 * ci1, r1 * b1 * k1, 2 * r2 * b2 * sj2 * ci2, r2 * b2 * k2],
            [-r1 * a1 * k1, 2 * r1 * b1 * sj1 * cj1, r2 * a2 * k2, -2 * r2 * b2 * sj2 * cj2],
        ]
    )
    waves = np.linalg.solve(matrix, matrix[:, 0] * [-1, 1, 1, -1])
    flux = np.array([r1, r1, r2, r2]) * speeds * cosines.real
    return waves, np.abs(waves) ** 2 * flux / flux[0]


def test_every_reference_coefficient_is_met(shared):
    rows = json.loads((shared / "reference/values.json").read_text())["zoeppritz_pp"]
    found = [reflection(r["upper_vp_vs_rho"], r["lower_vp_vs_rho"], r["angle_deg"]) for r in rows]
    np.testing.assert_allclose(found, [row["reflectivity"] for row in rows], rtol=1e-5)


@given(solids, solids, st.floats(0, 85))
def test_the_exact_coefficient_solves_the_boundary_conditions_and_keeps_energy(upper, lower, angle):
    waves, energies = boundary_solution(upper, lower, angle)
    assert energies.sum() == pytest.approx(1)
    assert complex(reflection(upper, lower, angle)) == pytest.approx(waves[0], abs=1e-6)


@pytest.mark.parametrize("lower", [(1800, 0, 1.4), LIME])
def test_a_fluid_layer_gives_the_acoustic_and_the_sea_floor_formulas(lower):
    angles = np.arange(0.0, 86, 5)
    sines = np.sin(np.radians(angles)) / 1500 * np.array([1500, *lower[:2]])[:, None]
    above, p_wave, s_wave = np.array([1500, *(np.array(lower[:2]) * lower[2])])[:, None] / np.sqrt(
        1 - sines**2 + 0j
    )
    share = (1 - 2 * sines[2] ** 2) ** 2
    below = p_wave * share + s_wave * (1 - share)
    expected = (below - above) / (below + above)
    np.testing.assert_allclose(reflection(WATER, lower, angles), expected, atol=1e-7)


def test_the_coefficient_turns_complex_at_the_critical_angle():
    (angle,) = critical_angles(SHALE, LIME)
    before, after = reflection(SHALE, LIME, [angle - 0.01, angle + 0.01]).imag
    assert before == 0 and abs(after) > 0.01
    assert critical_angles(SHALE, GAS) == () and len(critical_angles(WATER, LIME)) == 2
    assert np.isnan(reflection(SHALE, LIME, angle + 1, "aki_richards"))


@pytest.mark.parametrize("method", ["aki_richards", "shuey3", "fatti"])
def test_a_linear_form_is_exact_to_first_order(method):
    angles, lower = np.arange(46.0), SHALE * (1 + 1e-4 * np.array([1, 3, -2]))
    exact = reflection(SHALE, lower, angles)
    np.testing.assert_allclose(reflection(SHALE, lower, angles, method), exact, atol=5e-8)


def test_two_terms_are_the_intercept_and_slope_against_sine_squared():
    lower = SHALE * (1 + 1e-4 * np.array([1, 3, -2]))
    near, far = reflection(SHALE, lower, [0, 1])
    slope = (far - near) / np.sin(np.radians(1)) ** 2
    assert shuey_terms(SHALE, lower)[:2] == pytest.approx((near, slope), rel=2e-3)
    assert reflection(SHALE, lower, 30, "shuey2") == pytest.approx(near + slope / 4, rel=2e-3)


@pytest.mark.parametrize("method", METHODS)
def test_impossible_layers_and_angles_are_refused(method):
    for lower, angle in (((1290, 2898, 2.4), 0), ((np.nan, 1, 1), 0), (GAS, 90)):
        with pytest.raises(InputError):
            reflection(SHALE, lower, angle, method)


def test_blocks_are_backus_averages():
    logs = np.tile(np.transpose([SHALE, LIME]), 50)
    vp, _, rho = blocked(np.arange(100.0), logs, [10.5, 30.5])[:, 0]
    assert rho == pytest.approx((2.425 + 2.55) / 2)
    assert 2 / (rho * vp**2) == pytest.approx(1 / (2.425 * 2898**2) + 1 / (2.55 * 4900**2))


def test_a_gather_is_the_sum_of_plane_waves_before_and_past_critical():
    angles, time, at = np.array([0.0, 30, 50]), Axis(900, 2, 100), 1000.7
    layers = np.transpose([SHALE, LIME])
    gather = angle_gather(layers, np.array([at]), angles, ricker(30, 2, 200), time)
    hz = np.arange(0.25, 150, 0.5)
    weights = hz**2 * np.exp(-((hz / 30) ** 2))
    pulse = np.exp(-2j * np.pi * np.outer(time.values - at, hz) / 1000) @ weights / weights.sum()
    exact = np.array([boundary_solution(SHALE, LIME, angle)[0][0] for angle in angles])
    assert abs(exact[2].imag) > 0.1
    np.testing.assert_allclose(gather, np.outer(exact, pulse).real, atol=2e-3)


@pytest.mark.parametrize("hz", [12, 30, 60])
def test_a_ricker_wedge_tunes_where_theory_says(hz):
    wedge = tuning_wedge(SHALE, GAS, SHALE, 0, ricker(hz, 2, 6000 / hz), 2400 / hz)
    alone = reflection(SHALE, GAS, 0)
    assert wedge.twt(wedge.tuning_m) == pytest.approx(1000 * 6**0.5 / (2 * np.pi * hz), rel=0.005)
    assert wedge.amplitude.min() / alone == pytest.approx(1 + 2 * np.exp(-1.5), rel=0.005)
    assert wedge.amplitude[[0, -1]] == pytest.approx([0, alone], abs=2e-4)
    assert wedge.apparent[-1] == pytest.approx(wedge.thickness.last, rel=0.002)
    # A thin bed's trace is the wavelet's derivative, whose extremes are 0.334 / f apart.
    assert wedge.twt(wedge.apparent[1]) == pytest.approx(334 / hz, rel=0.01)


def test_a_bed_of_middling_impedance_has_no_tuning_peak():
    assert tuning_wedge(SHALE, (3800, 1900, 2.5), LIME, 0, ricker(30, 2), 90).tuning_m is None
