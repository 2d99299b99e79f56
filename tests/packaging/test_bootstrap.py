import importlib
import re
import shlex
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def bootstrap(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    return importlib.import_module("bootstrap")


@pytest.fixture
def system(bootstrap):
    return bootstrap.system_packages


@pytest.fixture
def checkout(tmp_path):
    (tmp_path / ".venv").mkdir()
    (tmp_path / "packaging").mkdir()
    (tmp_path / "packaging/constraints.txt").write_text("numpy==2.0.0\n")
    (tmp_path / "pyproject.toml").write_text('[build-system]\nrequires = ["hatchling"]\n')
    return tmp_path


@pytest.fixture
def commands(bootstrap, monkeypatch):
    """What would have been run, in a working environment and on a system that lacks nothing."""
    called = []
    monkeypatch.setattr(bootstrap, "runs", lambda environment, code: True)
    monkeypatch.setattr(bootstrap.system_packages, "present", lambda need: True)
    monkeypatch.setattr("subprocess.call", lambda command, **_: called.append(command) or 0)
    return called


def installs(commands):
    return [command[-1] for command in commands if "--editable" in command]


def pins():
    lines = (ROOT / "packaging/constraints.txt").read_text().splitlines()
    return [line for line in lines if not line.startswith("#")]


def test_every_pin_is_an_exact_version_and_names_no_location():
    assert pins()
    assert [pin for pin in pins() if not re.fullmatch(r"[\w.-]+==[\w.]+( ; [^/@]+)?", pin)] == []


def test_every_dependency_is_pinned_to_a_version_that_it_allows(bootstrap):
    from packaging.requirements import Requirement
    from packaging.utils import canonicalize_name

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [line for extra in project["optional-dependencies"].values() for line in extra]
    versions = {}
    for pin in map(Requirement, pins()):
        versions.setdefault(pin.name, []).extend(exact.version for exact in pin.specifier)
    for line in project["dependencies"] + extras + bootstrap.build_requirements(ROOT):
        wanted = Requirement(line)
        if wanted.name != project["name"]:
            pinned = versions.get(canonicalize_name(wanted.name), [])
            allowed = pinned and all(version in wanted.specifier for version in pinned)
            assert allowed, f"{line} is not pinned: run `python packaging/bootstrap.py pin`"


def test_windows_keeps_its_programs_in_scripts(bootstrap):
    assert bootstrap.program(Path("v"), "python", "win32") == Path("v/Scripts/python.exe")
    assert bootstrap.program(Path("v"), "python", "darwin") == Path("v/bin/python")


def test_an_absent_environment_runs_nothing(bootstrap, tmp_path):
    assert not bootstrap.runs(tmp_path, "pass")


def test_nothing_is_installed_twice_and_the_tests_set_up_serves_the_demo(
    bootstrap, checkout, commands
):
    for task in ("demo", "demo", "test", "test", "demo"):
        assert bootstrap.main([task], checkout) == 0
    assert installs(commands) == [".", ".[check,test]"]


def test_only_building_the_application_installs_its_tools(bootstrap, checkout, commands):
    bootstrap.main(["test"], checkout)
    bootstrap.main(["app", "elsewhere"], checkout)
    assert installs(commands) == [".[check,test]", ".[package]"]
    assert commands[-1][1:] == [str(checkout / "packaging/build_app.py"), "elsewhere"]


def test_the_wheel_check_names_a_resource_that_did_not_ship(bootstrap, tmp_path, monkeypatch):
    check = importlib.import_module("check_wheel")
    monkeypatch.setattr(check, "ROOT", tmp_path)
    for name in ("docs/a.md", "docs/images/b.png", "site/lamurho_resources/manual/a.md"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    assert check.lacking(tmp_path / "site") == [str(Path("docs/images/b.png"))]


@pytest.mark.parametrize("name", ["pyproject.toml", "packaging/constraints.txt"])
def test_a_change_of_dependencies_installs_again(bootstrap, checkout, commands, name):
    bootstrap.main(["test"], checkout)
    (checkout / name).write_text((checkout / name).read_text() + "# changed\n")
    bootstrap.main(["test"], checkout)
    assert len(installs(commands)) == 2


def test_a_failed_install_is_reported_and_tried_again(bootstrap, checkout, commands, capsys):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("subprocess.call", lambda command, **_: "--editable" in command)
        assert bootstrap.main(["test"], checkout) == 1
    assert "This failed" in capsys.readouterr().err
    bootstrap.main(["test"], checkout)
    assert len(installs(commands)) == 1


def test_arguments_reach_pytest_and_its_status_comes_back(
    bootstrap, checkout, commands, monkeypatch
):
    bootstrap.main(["test", "-k", "tie and shift"], checkout)
    assert commands[-1][1:] == ["-m", "pytest", "-k", "tie and shift"]
    monkeypatch.setattr("subprocess.call", lambda command, **_: 5)
    assert bootstrap.main(["test"], checkout) == 5


def test_an_unknown_task_shows_the_usage_and_runs_nothing(bootstrap, checkout, commands, capsys):
    assert bootstrap.main(["tset"], checkout) == 2
    assert "bootstrap.py test" in capsys.readouterr().err
    assert commands == []


def test_only_a_real_window_needs_the_x11_plugins_libraries(system, monkeypatch):
    monkeypatch.setattr(system, "present", lambda need: "cursor" not in need)
    assert system.missing(window=False) == []
    assert system.missing(window=True) == ["libxcb-cursor.so.0"]


@pytest.mark.parametrize(
    ("manager", "packages"),
    [
        ("apt-get", ["fonts-dejavu-core", "libegl1"]),
        ("pacman", ["libglvnd", "ttf-dejavu"]),
        ("dnf", ["libEGL.so.1()(64bit)", "dejavu-sans-fonts"]),
        ("zypper", ["libEGL.so.1()(64bit)", "dejavu-fonts"]),
    ],
)
def test_a_user_without_rights_is_given_the_exact_command(
    system, commands, monkeypatch, manager, packages
):
    monkeypatch.setattr(system, "present", lambda need: need not in ("libEGL.so.1", system.FONT))
    monkeypatch.setattr(system, "as_root", lambda: None)
    monkeypatch.setattr("shutil.which", lambda name: name == manager)
    words = shlex.split(system.provide_qt(window=True).splitlines()[-1])
    assert words[:2] == ["sudo", manager]
    assert words[-2:] == packages
    assert commands == []


def test_what_is_missing_is_installed_where_that_is_allowed(system, commands, monkeypatch):
    monkeypatch.setattr(system, "present", lambda need: need != "libEGL.so.1" or len(commands) > 1)
    monkeypatch.setattr(system, "as_root", lambda: ["sudo"])
    monkeypatch.setattr("shutil.which", lambda name: name == "apt-get")
    assert system.provide_qt(window=False) is None
    assert commands[0] == ["sudo", "apt-get", "update"]
    assert (commands[1][0], commands[1][-1]) == ("sudo", "libegl1")


def test_an_unknown_distribution_is_told_which_libraries_are_missing(system, monkeypatch):
    monkeypatch.setattr(system, "present", lambda need: need != "libGL.so.1")
    monkeypatch.setattr("shutil.which", lambda name: None)
    assert "libGL.so.1" in system.provide_qt(window=False)
