"""Build the stand-alone application for this system. Run by `bootstrap.py app [FOLDER]`."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

import PyInstaller.__main__
from PIL import Image
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from lamurho_resources import resource

RECIPE = Path(__file__).resolve().parent / "app"
_LARGEST_ICON, _MENU_ICON = 1024, 256


def draw_icons(folder: Path) -> None:
    """The SVG as Windows, macOS and Linux want it."""
    image = QImage(_LARGEST_ICON, _LARGEST_ICON, QImage.Format.Format_RGBA8888)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(resource("icons/lamurho.svg"))).render(painter)
    icon = Image.frombytes("RGBA", (image.width(), image.height()), bytes(image.constBits()))
    icon.save(folder / "lamurho.ico")
    icon.save(folder / "lamurho.icns")
    icon.resize((_MENU_ICON, _MENU_ICON)).save(folder / "lamurho.png")


def build(out: Path) -> Path:
    """The folder or bundle to hand over."""
    application = out / ("Lamurho.app" if sys.platform == "darwin" else "Lamurho")
    with tempfile.TemporaryDirectory(prefix="lamurho-app-") as work:
        draw_icons(Path(work))
        options = ["--noconfirm", "--log-level=WARN", f"--distpath={out}", f"--workpath={work}"]
        PyInstaller.__main__.run([*options, str(RECIPE / "lamurho.spec"), "--", work])
        if sys.platform == "linux":
            for file in (
                Path(work, "lamurho.png"),
                RECIPE / "lamurho.desktop",
                RECIPE / "add-to-menu.sh",
            ):
                shutil.copy(file, application)
    return application


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="bootstrap.py app", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=RECIPE.parents[1] / "dist")
    out = parser.parse_args().folder.resolve()
    # PyInstaller would empty any folder of this name, even one that holds projects.
    earlier = out / "Lamurho"
    if earlier.exists() and not (earlier / "_internal").is_dir():
        parser.error(f"{earlier} is not an earlier build. Move it, or name another folder.")
    print(f"Built {build(out)}")
