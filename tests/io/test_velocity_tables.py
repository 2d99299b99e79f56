import numpy as np
import pytest

from lamurho.errors import InputError
from lamurho.io import ReadOptions
from lamurho.io.velocities import read_velocities


def read(tmp_path, text, **options):
    (path := tmp_path / "v.txt").write_text(text)
    return read_velocities(path, ReadOptions(**options))


@pytest.mark.parametrize(
    ("text", "kind", "guessed"),
    [
        ("TWT (ms),Vrms (m/s)\n500,1524\n1500,3048\n", "rms", False),
        ("Vint [ft/s]\tTime [s]\n10000\t1.5\n5000\t0.5\n", "interval", False),
        ("time;velocity\ns;km/s\n0,5;1,524\n1,5;3,048\n", None, False),
        ("# picks\n0.5 1524\n1.0 -999.25\n1.5 3048\n", None, True),
        ("CDP TWT VNMO\n7 500 1524\n7 1500 3048\n", "rms", True),
    ],
)
def test_a_function_is_read_in_any_usual_form(tmp_path, text, kind, guessed):
    found = read(tmp_path, text)
    np.testing.assert_allclose(found.rows, [(500, 1524), (1500, 3048)])
    assert (found.kind, bool(found.warnings)) == (kind, guessed)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("TWT,Vrms,Vint\n500,1500,1500\n900,1600,1700\n", "several could be"),
        ("Depth,Vint\n500,1500\n900,1600\n", "none could be two-way time"),
        ("Time (m),Vint\n500,1500\n900,1600\n", "must be in one of ms"),
        ("TWT,Vrms\n500,1500\n900,1600\n500,1510\n", "does not rise after 900"),
        ("", "v.txt"),
    ],
)
def test_what_is_not_one_function_of_time_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_a_column_can_be_chosen(tmp_path):
    found = read(
        tmp_path, "TWT,Vrms,Vint\n500,1500,1500\n900,1600,1700\n", columns={"velocity": "Vint"}
    )
    assert (found.rows[-1], found.kind) == ((900, 1700), "interval")
