"""Set up this checkout and run it. Needs only Python 3.11 or later.

    python packaging/bootstrap.py demo [ARGUMENTS]   open the worked synthetic field
    python packaging/bootstrap.py test [ARGUMENTS]   run pytest
    python packaging/bootstrap.py app [FOLDER]       build the stand-alone application, in dist
    python packaging/bootstrap.py pin [ARGUMENTS]    rewrite constraints.txt from pyproject.toml

Arguments go to `lamurho demo`, pytest and `uv pip compile`. Pins that still fit are kept;
`pin --upgrade` or `pin --upgrade-package NAME` moves them.
"""

from __future__ import annotations  # so that an old Python gets as far as the version check

import hashlib
import importlib.util
import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import system_packages

ROOT = Path(__file__).resolve().parents[1]
OLDEST_PYTHON = (3, 11)
CONSTRAINTS = "packaging/constraints.txt"
EXTRAS: dict[str, tuple[str, ...]] = {"demo": (), "test": ("check", "test"), "app": ("package",)}
_STAMP = "lamurho-installed"


class SetupError(Exception):
    """Set-up cannot go on. The text says what to do."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def program(environment: Path, name: str, platform: str = sys.platform) -> Path:
    """Where a virtual environment keeps a command."""
    if platform == "win32":
        return environment / "Scripts" / f"{name}.exe"
    return environment / "bin" / name


def run(command: Sequence[str | Path], root: Path, remedy: str) -> None:
    if subprocess.call(command, cwd=root):
        raise SetupError(f"This failed: {' '.join(map(str, command))}\n{remedy}")


def runs(environment: Path, code: str) -> bool:
    """Also false if the environment is absent, or the Python it was made from has been removed."""
    try:
        command = [str(program(environment, "python")), "-c", code]
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def create(environment: Path) -> None:
    # Debian and Ubuntu ship this part of the standard library separately.
    if importlib.util.find_spec("ensurepip") is None:
        package = f"python{sys.version_info[0]}.{sys.version_info[1]}-venv"
        if not system_packages.install([package], "apt-get"):
            raise SetupError(
                "This Python cannot make virtual environments. On Debian or Ubuntu, run this and "
                f"try again:\n\n    {system_packages.typed_command([package], 'apt-get')}"
            )
    remedy = f"Check that {environment.parent} can be written to."
    run([sys.executable, "-m", "venv", "--clear", environment], environment.parent, remedy)


def fingerprint(root: Path, extras: Sequence[str]) -> str:
    """Changes whenever an install would differ. An editable install names its folder."""
    digest = hashlib.sha256(repr((str(root), sorted(extras))).encode())
    for name in ("pyproject.toml", CONSTRAINTS):
        digest.update((root / name).read_bytes())
    return digest.hexdigest()


def install(root: Path, extras: Sequence[str]) -> None:
    """Bring ``.venv`` up to date with the pins, unless it already is."""
    environment = root / ".venv"
    stamp = environment / _STAMP
    if not runs(environment, f"import sys; sys.exit(sys.version_info < {OLDEST_PYTHON})"):
        say(f"Making {environment}")
        create(environment)
    elif stamp.is_file() and fingerprint(root, extras) in stamp.read_text().split():
        return
    say("Installing Lamurho and what it needs. The first time, this takes a minute or two.")
    stamp.unlink(missing_ok=True)
    python = program(environment, "python")
    if not runs(environment, "import pip"):
        run([python, "-m", "ensurepip"], root, f"Delete {environment} and try again.")
    pip: list[str | Path] = [python, "-m", "pip", "install"]
    pip += ["--disable-pip-version-check", "--constraint", CONSTRAINTS]
    remedy = (
        "Check the network connection, or, if pip found no wheel for this Python, delete .venv and "
        f"use Python 3.11 to 3.13. After editing pyproject.toml, run: python {Path(__file__)} pin"
    )
    # The build tools go in first because pip's isolated builds ignore constraints.
    run([*pip, *build_requirements(root)], root, remedy)
    project = f".[{','.join(extras)}]" if extras else "."
    run([*pip, "--no-build-isolation", "--editable", project], root, remedy)
    covered = (wanted for wanted in EXTRAS.values() if set(wanted) <= set(extras))
    stamp.write_text("\n".join(fingerprint(root, wanted) for wanted in covered))


def build_requirements(root: Path) -> list[str]:
    import tomllib  # not in an old Python

    project = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))
    # Hatchling asks for `editables` only once an editable build has begun.
    return [*project["build-system"]["requires"], "editables"]


def pin(root: Path, arguments: Sequence[str]) -> None:
    """Resolve every extra for all platforms and Pythons at once, with a throwaway copy of uv."""
    with tempfile.TemporaryDirectory(prefix="lamurho-pin-") as folder:
        environment, build = Path(folder, "venv"), Path(folder, "build.in")
        build.write_text("\n".join(build_requirements(root)), encoding="utf-8")
        create(environment)
        python = program(environment, "python")
        run([python, "-m", "pip", "install", "--quiet", "uv"], root, "Check your connection.")
        command: list[str | Path] = [program(environment, "uv"), "pip", "compile", "--quiet"]
        command += ["pyproject.toml", build, "--all-extras", "--universal", "--no-annotate"]
        command += ["--python", python]
        command += ["--python-version", ".".join(map(str, OLDEST_PYTHON))]
        command += ["--custom-compile-command", "python packaging/bootstrap.py pin"]
        command += ["--output-file", CONSTRAINTS, *arguments]
        run(command, root, "Check that the requirements in pyproject.toml can all be met.")
    say(f"Wrote {CONSTRAINTS}")


def launch(root: Path, task: str, arguments: Sequence[str]) -> int:
    environment = root / ".venv"
    if task == "demo":
        return subprocess.call([str(program(environment, "lamurho")), "demo", *arguments])
    if task == "app":
        script = root / "packaging" / "build_app.py"
        return subprocess.call([str(program(environment, "python")), str(script), *arguments])
    variables = {"QT_QPA_PLATFORM": "offscreen", **os.environ}
    # Inside the checkout, paths among the arguments mean what they would to pytest itself.
    here = Path.cwd().resolve()
    folder = here if arguments and here.is_relative_to(root) else root
    whole_suite = "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal"
    command = [str(program(environment, "python")), "-m", "pytest", *(arguments or whole_suite)]
    return subprocess.call(command, cwd=folder, env=variables)


def main(arguments: Sequence[str], root: Path = ROOT) -> int:
    task, *rest = arguments or [""]
    if task not in (*EXTRAS, "pin"):
        say(__doc__)
        return 0 if task in ("-h", "--help") else 2
    try:
        if sys.version_info < OLDEST_PYTHON:
            raise SetupError(
                f"Lamurho needs Python 3.11 or later, and this is {sys.version.split()[0]}."
            )
        if task == "pin":
            pin(root, rest)
            return 0
        if sys.platform == "linux":
            offscreen = task == "test" or os.environ.get("QT_QPA_PLATFORM") == "offscreen"
            if problem := system_packages.provide_qt(window=not offscreen):
                raise SetupError(problem)
        install(root, EXTRAS[task])
        return launch(root, task, rest)
    except SetupError as error:
        say(f"\n{error}")
        return 1
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
