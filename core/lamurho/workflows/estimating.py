"""What an inversion will cost, before it is run."""

import time
from dataclasses import dataclass

from threadpoolctl import threadpool_limits

from lamurho.inversion.engine import Engine
from lamurho.progress import Progress
from lamurho.project import Project
from lamurho.project.room import free_bytes
from lamurho.project.unfinished import unfinished_bytes
from lamurho.threads import usable_cores
from lamurho.workflows.blocks import planned_run
from lamurho.workflows.routes import Inverting, route_of

_SMALL_SIDE = 24
_MOST_SECONDS_OF_TIMING = 3.0
# Writing is not timed, since an estimate must change nothing. This is a modest local disk.
_BYTES_A_SECOND = 400e6


@dataclass(frozen=True)
class Estimate:
    """Of what is left to do, on this computer. ``free_bytes`` counts what the run would free."""

    seconds: float
    disk_bytes: int
    free_bytes: float
    blocks: int
    finished_blocks: int

    @property
    def fits(self) -> bool:
        return self.disk_bytes <= self.free_bytes


def estimate_inversion(
    project: Project, parameters: Inverting, progress: Progress | None = None
) -> Estimate:
    """Time one block from the middle of the survey, and scale it. Nothing is written."""
    progress, items = progress or Progress(), project.items
    route = route_of(parameters)
    with threadpool_limits(1):
        progress.report(0.0, "Estimating")
        started = time.thread_time()
        engine = route.make_engine(items, parameters)
        preparing = time.thread_time() - started
        keys = route.input_keys(items, parameters)
        run = planned_run(project.path, items, keys, route.resolved(parameters, engine), engine)
        left = [tile for tile in run.tiles if not run.has_receipt(tile)]
        a_trace = _seconds_a_trace(engine, next(iter(run.volumes.values())).brick, progress)
    traces = sum((rows.stop - rows.start) * (across.stop - across.start) for rows, across in left)
    size = run.block_bytes * len(left)
    threads = max(min(usable_cores(), len(left)), 1)
    return Estimate(
        seconds=preparing + traces * a_trace / threads + size / _BYTES_A_SECOND,
        disk_bytes=size,
        free_bytes=free_bytes(project.path) + (0 if run.begun else unfinished_bytes(project.path)),
        blocks=len(run.tiles),
        finished_blocks=len(run.tiles) - len(left),
    )


def _seconds_a_trace(engine: Engine, brick: tuple[int, ...], progress: Progress) -> float:
    """A small block overstates the cost of its halo, so a true one is timed too if it is quick."""
    seconds = 0.0
    for rows, across in ((min(brick[0], _SMALL_SIDE), min(brick[1], _SMALL_SIDE)), brick[:2]):
        progress.report(0.5, "Estimating")
        if seconds * rows * across < _MOST_SECONDS_OF_TIMING:
            inlines, xlines = engine.stacks.survey.shape
            top, left = (inlines - rows) // 2, (xlines - across) // 2
            # The thread's own clock leaves out whatever else the window is doing.
            started = time.thread_time()
            engine.invert(slice(top, top + rows), slice(left, left + across))
            seconds = (time.thread_time() - started) / (rows * across)
    return seconds
