"""Make the manual's pictures afresh, from the demo and the coalbed example.

    python tests/screenshots.py [FOLDER]

It needs no display, and writes to docs/images unless it is given a folder.
"""

import gc
import os
import sys
import tempfile
import time
from pathlib import Path

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication
from scipy.cluster.vq import kmeans2, vq

from desk import Desk, pixels

# Each picture's name, and its page, under the button of the start page that opens its project.
PICTURES = {
    "demo": {"demo": "Interpret", "tie": "Tie", "invert": "Invert", "substitution": "Substitution"},
    "coalbed": {"time-lapse": "Time lapse"},
}


class Waiter:
    """What `Desk` needs of pytest-qt."""

    def waitUntil(self, done, timeout=5_000):
        end = time.monotonic() + 5 * timeout / 1000
        while not done():
            if time.monotonic() > end:
                raise TimeoutError("The window did not settle.")
            QApplication.processEvents()
            time.sleep(0.01)


def save_small(picture, path):
    """In 256 colours, a third of the size. The commonest stay exact, so that flat areas do."""
    packed, where, counts = np.unique(
        picture @ [1 << 16, 1 << 8, 1], return_inverse=True, return_counts=True
    )
    colours = np.stack([packed >> 16, packed >> 8 & 255, packed & 255], axis=1).astype(float)
    weights = np.sqrt(counts)
    drawn = np.random.default_rng(0).choice(colours, 20_000, p=weights / weights.sum())
    centres, _ = kmeans2(drawn, 240, minit="++", seed=0)
    palette = np.vstack([colours[np.argsort(counts)[-16:]], centres.round()])
    indices = vq(colours, palette)[0].astype(np.uint8)[where].reshape(picture.shape[:2])
    height, width = indices.shape
    image = QImage(indices.data, width, height, width, QImage.Format.Format_Indexed8)
    image.setColorTable((palette.astype(int) @ [1 << 16, 1 << 8, 1] | 0xFF000000).tolist())
    if not image.save(str(path), quality=0):
        raise OSError(f"{path} cannot be written.")


def photograph(button, pages, folder):
    desk = Desk(Waiter())
    desk.click(button)
    if desk.view is None:
        raise RuntimeError(f"The {button} did not open: {desk.said}")
    for name, page in pages.items():
        desk.page(page)
        desk.parent.banner.say("")
        desk.settle()
        save_small(pixels(desk.parent), path := folder / f"{name}.png")
        print(f"{path}: {path.stat().st_size // 1000} kB")
    desk.close()


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1] / "docs" / "images"
    folder.mkdir(parents=True, exist_ok=True)
    application = QApplication([])
    gc.disable()  # collection on a worker would destroy Qt objects there
    with tempfile.TemporaryDirectory() as home:
        os.environ["LAMURHO_HOME"] = home
        for button, pages in PICTURES.items():
            photograph(button, pages, folder)
