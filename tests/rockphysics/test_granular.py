import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lamurho.errors import InputError
from lamurho.rockphysics.granular import (
    constant_cement,
    contact_cement,
    hertz_mindlin,
    soft_sand,
    stiff_sand,
)
from lamurho.rockphysics.minerals import Mineral
from lamurho.rockphysics.mixing import hashin_shtrikman
from lamurho.rockphysics.templates import Template

QUARTZ, CALCITE = (36.8, 44.0), (76.8, 32.0)
MINERALS = {"quartz": Mineral("quartz", *QUARTZ, 2.65), "clay": Mineral("clay", 15, 5, 2.7)}


def test_a_pack_stiffens_as_the_cube_root_of_pressure_and_has_poisson_a_quarter_if_it_slips():
    loose, tight = (np.array(hertz_mindlin(QUARTZ, 0.4, 9, p, 0)) for p in (5, 40))
    assert tight == pytest.approx(2 * loose) and loose[1] / loose[0] == pytest.approx(0.6)


@given(st.floats(0, 0.4), st.floats(4, 20), st.floats(1, 80), st.floats(0, 1))
def test_the_sands_are_the_two_bounds_of_pack_and_mineral(porosity, contacts, pressure, friction):
    knobs, share = (0.4, contacts, pressure, friction), porosity / 0.4
    bounds = hashin_shtrikman(
        [1 - share, share], *zip(QUARTZ, hertz_mindlin(QUARTZ, *knobs), strict=True)
    )
    assert soft_sand(QUARTZ, porosity, *knobs) == pytest.approx(bounds[1::2])
    assert stiff_sand(QUARTZ, porosity, *knobs) == pytest.approx(bounds[::2])


def test_constant_cement_runs_from_the_mineral_to_the_contact_cement_line():
    assert constant_cement(QUARTZ, CALCITE, 0, cement=0.03) == pytest.approx(QUARTZ)
    for porosity in (0.37, 0.39):
        found = constant_cement(QUARTZ, CALCITE, porosity, cement=0.03)
        assert found == pytest.approx(contact_cement(QUARTZ, CALCITE, porosity))


def test_values_that_rock_physics_open_gives():
    assert soft_sand(QUARTZ, 0.25, 0.4, 9, 20, 0.5) == pytest.approx((4.238915, 4.049481))
    found = constant_cement(QUARTZ, QUARTZ, 0.25, 0.4, 9, 0.03, 0.7)
    assert found == pytest.approx((8.360114, 8.916647))
    found = contact_cement(QUARTZ, CALCITE, 0.37, 0.4, 9, 0.7)
    assert found == pytest.approx((4.801214, 5.346911))


def test_a_porosity_beyond_critical_is_refused():
    with pytest.raises(InputError, match="critical porosity"):
        soft_sand(QUARTZ, [0.2, 0.45])


@pytest.mark.parametrize("model", Template("T").rivals)
def test_a_mesh_starts_at_the_mineral_and_gas_changes_all_but_mu(model):
    mesh = Template("T", model).attributes(MINERALS, np.array([[0], [0.3]]), np.array([1, 0.5, 0]))
    assert mesh["k"][0] == pytest.approx(36.8, rel=1e-3) and mesh["rho"][0] == pytest.approx(
        2.65, 1e-5
    )
    assert np.ptp(mesh["mu"][1]) < 1e-9 and (np.diff(mesh["k"][1]) < 0).all()
    assert mesh["rho"][1, 1] == pytest.approx(0.7 * 2.65 + 0.15 * (1.03 + 0.15))


def test_models_share_the_facts_of_the_rock_but_not_their_fitted_knobs():
    template = Template("T").turned(pressure=33, coordination=6)
    stiff = Template("T", "stiff_sand", template.values).settings
    assert (stiff["pressure"], stiff["coordination"]) == (33, 9)
