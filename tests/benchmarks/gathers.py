"""Stacking rate and memory, and how often flat gathers are taken for bent ones.

python tests/benchmarks/gathers.py [LINES]: a survey of LINES by LINES gathers.
"""

import sys
import tempfile
import time
import tracemalloc
from dataclasses import replace
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from gather_cases import CONSTANT, OFFSETS, SPEED, TIME, busy, gather, noisy, put_gathers
from lamurho.project import Project
from lamurho.threads import usable_cores
from lamurho.workflows import StackGathers, angle_gathers, stack_gathers
from lamurho.workflows.gathers.assessing import assess

PLAN = StackGathers(gathers="G", **CONSTANT)


def rates(project, lines):
    random = np.random.default_rng(0)
    one = noisy(gather(busy(random)), random, 0.3)
    put_gathers(project, np.broadcast_to(one, (lines, lines, *one.shape)))
    size, cores = lines**2 * one.nbytes / 1e6, usable_cores()
    print(f"{lines**2} gathers of {OFFSETS.size} x {TIME.count}, {size:.0f} MB, {cores} cores")
    for label, changes in {
        "plain": {},
        "3 x 3": {"super_gather": (3, 3)},
        "trim 8 ms": {"trim_ms": 8},
    }.items():
        start = time.perf_counter()
        stack_gathers(project, replace(PLAN, **changes))
        seconds = time.perf_counter() - start
        tracemalloc.start()
        stack_gathers(project, replace(PLAN, **changes))
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        print(f"{label:10} {size / seconds:5.0f} MB/s, peak {peak:.0f} MB")


def alarms(project, trials=20):
    random = np.random.default_rng(1)
    print(f"Of {trials} surveys: warned of, refused, said to be too noisy to tell")
    for label, share in {"flat": 0, "7 % of NMO left": 0.07, "no NMO": 1}.items():

        def delay(t0, share=share):
            return share * (np.hypot(t0, 1000 * OFFSETS / SPEED) - t0)

        for count, events, noise in ((1, 40, 0.3), (1, 40, 1), (5, 3, 0.3), (5, 40, 1), (5, 40, 3)):
            warned = refused = unsure = 0
            for _ in range(trials):
                block = np.array([[gather(busy(random, events), delay) for _ in range(count)]])
                put_gathers(project, noisy(block, random, noise))
                found = assess(
                    project.items, angle_gathers(project.items, "G", PLAN.conditioning), PLAN
                )
                warned += any("Residual" in text for text in found.warnings)
                refused += bool(found.refusal)
                unsure += any("too unlike" in text for text in found.warnings)
            print(f"{label}, {count} x {events} events, noise {noise}:", warned, refused, unsure)


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as folder,
        Project.create(Path(folder) / "p.lamurho") as made,
    ):
        rates(made, int(sys.argv[1]) if sys.argv[1:] else 150)
        alarms(made)
