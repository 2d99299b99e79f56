import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from lamurho.errors import InputError
from lamurho.rockphysics import Mineral, MineralTable, hashin_shtrikman, hill, reuss, voigt
from lamurho.rockphysics.minerals import handbook

PHASE = st.tuples(
    st.just(0.0) | st.floats(0.01, 1), st.floats(0.01, 150), st.just(0.0) | st.floats(0.1, 130)
)


@given(st.lists(PHASE, min_size=1, max_size=5).filter(lambda p: any(f for f, *_ in p)))
def test_a_mixture_stays_within_its_bounds(phases):
    weights, bulks, shears = np.array(phases).T
    fractions = weights / weights.sum()
    bounds = hashin_shtrikman(fractions, bulks, shears)
    for moduli, (upper, lower) in ((bulks, bounds[:2]), (shears, bounds[2:])):
        least, most = reuss(fractions, moduli), voigt(fractions, moduli)
        assert (np.diff([moduli.min(), least, lower, upper, most, moduli.max()]) > -1e-9).all()
        assert least - 1e-9 <= hill(fractions, moduli) <= most + 1e-9


def test_two_phases_give_hashin_and_shtrikmans_own_formulas():
    f = np.linspace(0.1, 0.9, 5)
    bounds = hashin_shtrikman([f, 1 - f], [36.6, 21], [45, 7])
    stiff, soft = (f, 36.6, 45), (1 - f, 21, 7)
    for side, ((f1, k1, m1), (f2, k2, m2)) in enumerate([(stiff, soft), (soft, stiff)]):
        p = k1 + 4 / 3 * m1
        assert_allclose(bounds[side], k1 + f2 / (1 / (k2 - k1) + f1 / p))
        shear = m1 + f2 / (1 / (m2 - m1) + 2 * f1 * (k1 + 2 * m1) / (5 * m1 * p))
        assert_allclose(bounds[2 + side], shear)


def test_a_fluid_makes_the_lower_bound_a_suspension_unless_it_is_absent():
    porosity = np.array([0, 0.25, 1])
    bounds = hashin_shtrikman([1 - porosity, porosity], [36, 2], [45, 0])
    assert_allclose(bounds.bulk_lower, [36, 1 / (0.75 / 36 + 0.25 / 2), 2])
    assert_allclose(bounds.shear_lower, [45, 0, 0])
    assert hill([0.5, 0.5], [30, 10]) == pytest.approx(17.5)


def test_fractions_must_make_a_whole():
    with pytest.raises(InputError, match="add up to 1"):
        voigt([0.5, 0.6], [1, 2])


@pytest.mark.parametrize(
    ("mineral", "words"),
    [
        (Mineral("chert", 26, 32, 2350), "density of chert cannot be 2350"),
        (Mineral("chert", np.nan, 32, 2.35), "bulk modulus of chert"),
        (Mineral("quartz", 37, 44, 2.65), "called quartz"),
        (Mineral(" ", 37, 44, 2.65), "needs a name"),
    ],
)
def test_an_impossible_mineral_is_refused(mineral, words):
    with pytest.raises(InputError, match=words):
        MineralTable((*handbook().minerals, mineral)).checked()
