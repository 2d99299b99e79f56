import numpy as np
import pytest

from lamurho.avo.impedance import Reference
from lamurho.avo.reflectivity import reflectivity
from lamurho.inversion.projection import Projection
from lamurho.inversion.scaling import fit_scaling

SHALE, SAND = (2898.0, 1290.0, 2.425), (2950.0, 1340.0, 2.40)
EEI = np.linspace(4000.0, 8000.0, 200)


@pytest.mark.parametrize("chi", [-90, -45, 0, 20, 90])
def test_the_eei_rock_reflects_shueys_projection_at_zero_angle(chi):
    vp, vs, rho = np.array([SHALE, SAND]).T
    reference = Reference.of(vp * rho, vs * rho, rho)
    dvp, dvs, drho = (np.diff(x)[0] / x.mean() for x in (vp, vs, rho))
    a, b = (dvp + drho) / 2, dvp / 2 - 2 * reference.k * (drho + 2 * dvs)
    rocks = Projection(chi, reference).rocks(np.log([vp * rho, vs * rho, rho]))
    wanted = a * np.cos(np.radians(chi)) + b * np.sin(np.radians(chi))
    assert reflectivity(rocks, 0.0)[0] == pytest.approx(wanted, abs=1e-5)


def test_a_power_law_is_recovered_and_stays_positive():
    scaling = fit_scaling(EEI, 3e-6 * EEI**1.7)
    assert scaling.power and scaling.b == pytest.approx(1.7)
    assert scaling.target(np.array(100.0)) == pytest.approx(3e-6 * 100**1.7)
    assert scaling.deviation(EEI, 0.01**2) == pytest.approx(0.017 * 3e-6 * EEI**1.7)


def test_a_target_that_goes_below_zero_gets_a_line_whose_scatter_is_in_the_deviation():
    noise = np.random.default_rng(0).normal(0, 2, EEI.size)
    scaling = fit_scaling(EEI, 0.01 * EEI - 45 + noise)
    assert scaling.target(np.array(4000.0)) == pytest.approx(-5, abs=0.6)
    assert scaling.deviation(np.array(6000.0), 0.0) == pytest.approx(noise.std(), rel=0.02)
    assert scaling.deviation(np.array(6000.0), 0.1**2) == pytest.approx(np.hypot(6, 2), rel=0.05)


def test_a_line_through_positive_logs_is_exact_near_them_and_never_reaches_zero():
    scaling = fit_scaling(EEI, 0.01 * EEI - 36)
    near, far, farther = scaling.target(np.array([3800.0, 3500.0, 3000.0]))
    assert near == pytest.approx(2) and 0 < farther < far < 1


def test_a_convex_target_that_crosses_zero_is_not_biased_at_its_soft_end():
    target = (EEI**2 - 2 * 3000.0**2) / 1e6  # Lambda-Rho at a constant Zs
    scaling = fit_scaling(EEI, target)
    assert scaling.target(EEI) == pytest.approx(target) and target[0] < 0
    assert scaling.deviation(EEI, 0.01**2) == pytest.approx(0.02 * EEI**2 / 1e6)


def test_a_fraction_that_falls_with_eei_keeps_its_sign_and_its_limits():
    scaling = fit_scaling(EEI, 0.5 - 5e-5 * EEI, fraction=True)
    assert scaling.correlation == pytest.approx(-1)
    assert scaling.target(np.array([5000.0, 20000.0])) == pytest.approx([0.25, 0])
