"""Measure how soon `lamurho` paints its start page. It fails if the median is over 2 s.

    python tests/benchmarks/launch.py

Run it on a real or virtual display. Each figure runs from the start of a new Python process.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time

AIM_SECONDS = 2.0
LAUNCH = """
import os, sys
from lamurho_app.cli import main
from lamurho_app.window.start_page import StartPage

def painted(*_):
    heavy = {"numpy", "scipy", "pyqtgraph", "qtawesome"} & set(sys.modules)
    print("painted", *sorted(heavy), flush=True)
    os._exit(0)

StartPage.paintEvent = painted
main([])
"""


def launch(home):
    """The seconds taken, and the heavy libraries that were loaded by then."""
    start, environment = time.perf_counter(), os.environ | {"LAMURHO_HOME": home}
    said = subprocess.check_output([sys.executable, "-c", LAUNCH], env=environment, timeout=60)
    return time.perf_counter() - start, said.decode().split()[1:]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        seconds, heavy = zip(*(launch(home) for _ in range(5)), strict=True)
    median = statistics.median(seconds)
    print(f"Start page: median {median:.2f} s, worst {max(seconds):.2f} s, aim {AIM_SECONDS:g} s")
    print("Heavy libraries loaded:", ", ".join(heavy[0]) or "none")
    sys.exit(median > AIM_SECONDS)
