"""The accuracy of intercept and gradient on the demo field, and the time to fit a long line.

Run from the repository: ``python tests/benchmarks/avo_attributes.py``.
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from avo_truth import scores
from lamurho.avo.attributes import project
from lamurho.data import ArrayVolume, Axis, Survey
from lamurho.project import Project
from lamurho.seismic.angle_fit import AngleFit
from lamurho.seismic.stacks import AngleStacks
from lamurho.workflows.avo.fitting import FitAvo, make_avo
from lamurho.workflows.demo import make_demo


def main():
    with tempfile.TemporaryDirectory() as folder, Project.open(make_demo(folder)) as demo:
        for balance in ("none", "statistical", "wells"):
            avo = make_avo(demo.items, FitAvo(balance=balance))
            print(balance, *(f"r {r:.3f} scale {scale:.2f}" for r, scale in scores(avo)), sep="  ")
    grid = Survey(Axis(1, 1, 9), Axis(1, 1, 1000)), Axis(0, 2, 1000)
    noise = np.random.default_rng(0).standard_normal((3, 9, 1000, 1000), np.float32)
    stacks = {
        str(a): (ArrayVolume(*grid, v), (a, a)) for a, v in zip(avo.angles, noise, strict=True)
    }
    fit, times = AngleFit(AngleStacks.of(stacks), (0, 1, 2), avo.filters), []
    for line in range(9):
        start = time.perf_counter()
        terms = fit.read(slice(line, line + 1), slice(None))
        middle = time.perf_counter()
        project(*terms[:2], 20)
        times.append([middle - start, time.perf_counter() - middle])
    print("1000 x 1000 line: fit {:.0f} ms, turn {:.1f} ms".format(*1000 * np.median(times, 0)))


if __name__ == "__main__":
    main()
