from dataclasses import replace

import numpy as np
import pytest

from lamurho.data import Curve, Deviation, Well
from lamurho.errors import InputError
from lamurho.io import read_file
from lamurho.io.las_writer import write_las
from lamurho.units import unit
from lamurho.wells.conditions import Conditions, Profile

# At 60 degrees from its head, the well goes down one metre in two.
SLANTED = Well("A", deviation=Deviation(np.array([0.0, 5000]), np.full(2, 60.0), np.zeros(2)))
LOGGED = Conditions(temperature=Profile("curve", gradient=30, curve="TEMP"))


def with_log(spelling, values):
    return Well("A", (Curve("TEMP", np.array([1000.0, 1010, 1020]), np.array(values), spelling),))


def test_gradients_follow_vertical_depth_below_the_datum():
    assert Conditions().along(replace(SLANTED, kb_m=25), 4050) == pytest.approx((70, 20.5))
    assert Conditions(surface_md=1000).along(SLANTED, 4000) == pytest.approx((40, 10.3))


def test_the_sea_adds_weight_and_no_heat():
    found = Conditions(water_depth=1000).along(Well("A"), np.array([500.0, 2000]))
    assert np.array(found) == pytest.approx(np.array([[10, 40], [5.125, 20.35]]))


def test_points_are_joined_and_then_continued_by_the_gradient():
    conditions = Conditions(Profile("points", 0.1, 10, ((3000, 30), (2000, 20))))
    md = np.array([1000.0, 2500, 4000])
    assert conditions.along(SLANTED, md)[1] == pytest.approx([15, 25, 35])
    assert "only at 2000 to 3000 m" in conditions.warnings(SLANTED, md)[0]
    assert conditions.warnings(SLANTED, 2500) == ()


@pytest.mark.parametrize("spelling", ["DEGF", "F"])
def test_a_log_in_fahrenheit_survives_import_and_export(tmp_path, spelling):
    well = with_log(spelling, [122, np.nan, 212])
    for _ in range(2):
        write_las(tmp_path / "a.las", well)
        assert (tmp_path / "a.las").read_bytes().isascii()
        (well,) = read_file(tmp_path / "a.las").wells
        assert LOGGED.along(well, np.array([1010, 1120]))[0] == pytest.approx([75, 103])


@pytest.mark.parametrize(
    ("conditions", "well", "said"),
    [
        (LOGGED, Well("A"), "has no log 'TEMP'"),
        (LOGGED, with_log("psi", [1.0, 2, 3]), "not a unit of temperature"),
        (LOGGED, with_log("degC", [np.nan] * 3), "is empty"),
        (LOGGED, with_log("degC", [-999.0] * 3), "comes to -999"),
        (Conditions(Profile("points")), Well("A"), "add a depth and a pressure"),
        (Conditions(Profile("points", points=((5, 1), (5, 2)))), Well("A"), "depth of its own"),
    ],
)
def test_unusable_conditions_say_why(conditions, well, said):
    with pytest.raises(InputError, match=said):
        conditions.along(well, 1010)


def test_field_units_of_temperature_and_gradients():
    assert unit("°F").from_library(100) == pytest.approx(212)
    assert unit("degK").to_library(300) == pytest.approx(26.85)
    assert unit("psi/ft").from_library(9.80665) == pytest.approx(0.4335, abs=1e-4)
    assert unit("°F/100 ft").from_library(30) == pytest.approx(30 * 1.8 * 0.03048)
    assert unit("scf/bbl").from_library(1) == pytest.approx(5.6146, abs=1e-4)
