import pytest

from lamurho_app.widgets.wording import restated, use_units


@pytest.fixture
def field_units():
    use_units("field")
    yield
    use_units("metric")


@pytest.mark.parametrize(
    ("metric", "field"),
    [
        ("At 100 °C and 20.0 MPa.", "At 212 °F and 2901 psi."),
        ("From -40 to 0 °C", "From -40 to 32 °F"),
        ("At 30.48-1524 and 6,096 m MD", "At 100.00-5000 and 20000 ft MD"),
        ("At 304.8-609.6, 1524.0 m", "At 1000.0-2000.0, 5000.0 ft"),
        ("3048 m/s, as logged", "10000 ft/s, as logged"),
        ("In Crest-1, 3048 m down", "In Crest-1, 10000 ft down"),
    ],
)
def test_remarks_follow_the_units(field_units, metric, field):
    assert restated(metric) == field


@pytest.mark.parametrize(
    "text",
    ["20 ms", "grid 25 m.sgy", "6000 m/s g/cc", "10.2 MPa/km", "4 m²", "1 of 197, 3048 m down"],
)
def test_other_units_and_names_stay(field_units, text):
    assert restated(text) == text
