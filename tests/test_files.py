from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lamurho.errors import Cancelled, InputError
from lamurho.files import extendable_table, safe_name, unused_stem, written_whole


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Torosa-1", "Torosa-1"),
        ("15/9-F-11 A", "15_9-F-11 A"),
        ("λ/μ", "λ_μ"),
        ("..", "__"),
        ("near.", "near_"),
        ("AUX.las", "_AUX.las"),
        ("", "_"),
    ],
)
def test_a_name_changes_only_as_far_as_a_file_system_demands(name, expected):
    assert safe_name(name) == expected


@given(st.text(st.sampled_from('aZ λ.<>:"/\\|?*\n'), max_size=130))
def test_any_name_becomes_one_plain_file_name(name):
    safe = safe_name(name)
    assert not set(safe) & set('<>:"/\\|?*\n')
    assert safe[0] != "." and safe[-1] not in ". "
    assert safe_name(safe) == safe


def test_a_file_is_replaced_only_once_it_is_whole(tmp_path):
    path = tmp_path / "out.txt"
    path.write_text("old")
    with written_whole(path) as partial:
        partial.write_text("new")
        assert path.read_text() == "old"
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "new")]


def test_a_cancelled_write_leaves_the_old_file_and_no_litter(tmp_path):
    path = tmp_path / "out.txt"
    path.write_text("old")
    with pytest.raises(Cancelled), written_whole(path) as partial:
        partial.write_text("half")
        raise Cancelled
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "old")]


def test_names_that_differ_only_in_case_get_files_of_their_own():
    taken = [Path("Gas.json"), Path("GAS_2.json")]
    assert [unused_stem(name, taken) for name in ("gas", "Oil/1")] == ["gas_3", "Oil_1"]


def test_a_file_that_windows_holds_is_waited_for_and_then_named(tmp_path, monkeypatch):
    path, refusals, replace = tmp_path / "out.txt", [1, 2], Path.replace

    def held(source, target):
        if refusals and refusals.pop():
            raise PermissionError(13, "Access is denied", str(source), None, str(target))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr("lamurho.files._WAITS_S", (0, 0))
    with written_whole(path) as partial:
        partial.write_text("first")
    refusals += [1, 2, 3]
    with pytest.raises(InputError, match="Close any program"), written_whole(path) as partial:
        partial.write_text("second")
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "first")]


def test_a_missing_folder_is_a_message_that_names_the_file(tmp_path):
    path = tmp_path / "absent" / "out.txt"
    with pytest.raises(InputError, match=r"Cannot write .*out\.txt"), written_whole(path) as file:
        file.write_text("new")


def test_a_users_table_adds_words_in_front_and_overrides_values(tmp_path, monkeypatch):
    shipped = tmp_path / "shipped.toml"
    shipped.write_text('[vp]\nnames = ["DT"]\nlow = 1\nhigh = 9\n')
    monkeypatch.setattr("lamurho.files.resource", lambda name: shipped)
    monkeypatch.setenv("LAMURHO_HOME", str(tmp_path))
    (tmp_path / "logs.toml").write_text('[vp]\nnames = "SON"\nlow = 2\n', encoding="utf-8-sig")
    assert extendable_table("logs.toml") == {"vp": {"names": ["SON", "DT"], "low": 2, "high": 9}}


def test_a_users_table_that_is_not_toml_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("LAMURHO_HOME", str(tmp_path))
    (tmp_path / "units.toml").write_text("[length")
    with pytest.raises(InputError, match=r"units\.toml.*Mend or remove"):
        extendable_table("units.toml")
