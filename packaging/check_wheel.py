"""Build the sdist, and the wheel from it; install that where the checkout is unseen; try it.

Run it with the Python of `.venv`, which lends its libraries so that nothing is downloaded.
"""

import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import venv
from pathlib import Path

from bootstrap import ROOT, program

# Folders of the checkout, and where an installation holds their files.
SHIPPED = {
    "core/lamurho": "lamurho",
    "app/lamurho_app": "lamurho_app",
    "resources/lamurho_resources": "lamurho_resources",
    "docs": "lamurho_resources/manual",
}


def run(folder: Path, *command: str | Path) -> None:
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    variables |= {"LAMURHO_HOME": str(folder / "home"), "QT_QPA_PLATFORM": "offscreen"}
    done = subprocess.run(command, cwd=folder, env=variables, capture_output=True, timeout=300)
    if done.returncode:
        said = (done.stdout + done.stderr).decode(errors="replace")
        sys.exit(f"This ended with {done.returncode}: {' '.join(map(str, command))}\n{said}")


def build(folder: Path) -> Path:
    hatchling = sys.executable, "-m", "hatchling", "build", "--directory", folder, "--target"
    run(ROOT, *hatchling, "sdist")
    shutil.unpack_archive(next(folder.glob("*.tar.gz")), folder / "source")
    run(next((folder / "source").iterdir()), *hatchling, "wheel")
    return next(folder.glob("*.whl"))


def install(wheel: Path, environment: Path) -> Path:
    """Returns the new environment's site-packages."""
    venv.create(environment, symlinks=os.name != "nt")
    pip = sys.executable, "-m", "pip", "--python", program(environment, "python")
    run(wheel.parent, *pip, "install", "--no-index", "--no-deps", "--no-compile", wheel)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(environment)}))
    # Python does not follow the .pth files of a folder named here, and one leads to the checkout.
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"), encoding="utf-8")
    return packages


def lacking(packages: Path) -> list[str]:
    return [
        str(file.relative_to(ROOT))
        for source, target in SHIPPED.items()
        for file in (ROOT / source).rglob("[!.]*")
        if file.is_file()
        and file.suffix != ".pyc"
        and not (packages / target / file.relative_to(ROOT / source)).is_file()
    ]


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="lamurho-wheel-") as name:
        folder = Path(name)
        wheel, environment = build(folder), folder / "venv"
        if lost := lacking(install(wheel, environment)):
            sys.exit(f"{wheel.name} lacks {', '.join(lost)}")
        run(
            folder,
            program(environment, "python"),
            Path(__file__).resolve().with_name("try_installed.py"),
        )
        print(f"{wheel.name} is whole, runs a job and opens the result in the window")


if __name__ == "__main__":
    main()
