"""Angle stacks from gathers, a block at a time."""

import re
import threading
from collections.abc import Sequence
from concurrent import futures
from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array, Axis, Survey
from lamurho.data.volume import ALL, tiles
from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.project import Key, Project, Snapshot, Stack, StoredVolume
from lamurho.seismic.gathers import Range
from lamurho.threads import thread_pool, usable_cores
from lamurho.workflows.editing import with_companions
from lamurho.workflows.gathers.assessing import assess
from lamurho.workflows.gathers.conditioning import AngleGathers, angle_gathers, stackings
from lamurho.workflows.gathers.parameters import StackGathers
from lamurho.workflows.steps import origin, step

# A column is stacked in parts of this many lines each way, between which Cancel is heard.
_PART_LINES = 16
_SECONDS_BETWEEN_LOOKS = 0.1
_MOST_THREADS = 8
_NOTABLE_DEG = 2.0


@dataclass(frozen=True)
class Stacked:
    stacks: tuple[Stack, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class StackOnRead:
    """The volume that stacking a range of angles would store."""

    view: AngleGathers
    angles: Range

    @property
    def survey(self) -> Survey:
        return self.view.survey

    @property
    def time(self) -> Axis:
        return self.view.time

    def read(self, inlines: slice = ALL, xlines: slice = ALL, samples: slice = ALL) -> Array:
        return _traces(self.view, [self.angles], inlines, xlines)[:, :, 0, samples]


def _traces(view: AngleGathers, ranges: Sequence[Range], inlines: slice, xlines: slice) -> Array:
    """As in any stack, a mute is zeros and an absent trace is NaN."""
    block = view.stacked(ranges, inlines, xlines)
    empty = np.isnan(block)
    block[empty & ~empty.all(axis=-1, keepdims=True)] = 0
    return block


def stack_names(
    items: Snapshot, parameters: StackGathers, held: Sequence[Range]
) -> tuple[str, ...]:
    """A usual name gives the angles ``held``, if those are far from the range that was asked for.

    A range that was stacked before keeps a name of the user's. No other stack is overwritten.
    """
    earlier = {p.ranges[0]: p.names[0] for p in stackings(items, parameters.gathers)}
    true = tuple(
        asked if np.abs(np.subtract(asked, own)).max() <= _NOTABLE_DEG else _whole(own)
        for asked, own in zip(parameters.ranges, held, strict=True)
    )
    named = replace(parameters, ranges=true) if len(set(true)) == len(true) else parameters
    usual = re.compile(rf"(Stack|{re.escape(parameters.gathers)})( [\d.]+-[\d.]+)")
    names = []
    for limits, name in zip(parameters.ranges, named.names, strict=True):
        taken = Key("stack", name) in items and name not in earlier.values()
        if not parameters.stacks:
            old = earlier.get(limits, "")
            outdated = (match := usual.fullmatch(old)) and not name.endswith(match[2])
            name = name.replace("Stack", parameters.gathers) if taken else name
            name = old if old and not outdated else name
        if Key("stack", name) in items and name not in earlier.values():
            raise InputError(f"There is a stack called {name} already. Rename or delete it.")
        names.append(name)
    return tuple(names)


def _whole(angles: Range) -> Range:
    return round(angles[0]), round(angles[1])


@step
def stack_gathers(
    project: Project, parameters: StackGathers, progress: Progress | None = None
) -> Stacked:
    progress, items = progress or Progress(), project.items
    parameters.check()
    progress.report(0.0, "Checking the gathers")
    view = angle_gathers(items, parameters.gathers, parameters.conditioning)
    found = assess(items, view, parameters)
    names = stack_names(items, parameters, found.angles)
    if found.refusal:
        raise InputError(found.refusal)
    stacks = []
    with project.edit(f"Stack {parameters.gathers}") as edit:
        volumes = [edit.new_volume(view.survey, view.time) for _ in names]
        _fill(volumes, view, found.angles, progress)
        earlier = [p.names[0] for p in stackings(items, parameters.gathers) if parameters.replace]
        for key in with_companions(items, [Key("stack", n) for n in earlier if n not in names]):
            edit.remove(key)
        for name, asked, held, volume in zip(
            names, parameters.ranges, found.angles, volumes, strict=True
        ):
            stacks.append(Stack(name, volume, held if parameters.for_inversion else None))
            edit.put(stacks[-1], origin(items, parameters.alone(asked, name), view.keys))
    return Stacked(tuple(stacks), found.warnings)


def _fill(
    volumes: list[StoredVolume], view: AngleGathers, ranges: Sequence[Range], progress: Progress
) -> None:
    """Each thread holds one column of every stack, and one small piece of the gathers."""
    stopped, counter, total = threading.Event(), [0], int(np.prod(view.survey.shape))
    counting = threading.Lock()

    def column(inlines: slice, xlines: slice) -> None:
        shape = inlines.stop - inlines.start, xlines.stop - xlines.start
        block = np.empty((*shape, len(ranges), view.time.count), np.float32)
        for part in tiles(shape, (_PART_LINES, _PART_LINES)):
            if stopped.is_set():
                return
            place = (
                slice(whole.start + own.start, whole.start + own.stop)
                for whole, own in zip((inlines, xlines), part, strict=True)
            )
            block[part] = _traces(view, ranges, *place)
            with counting:
                counter[0] += block[part][..., 0, 0].size
        for index, volume in enumerate(volumes):
            volume.write(inlines, xlines, block[:, :, index])

    with thread_pool(min(usable_cores(), _MOST_THREADS)) as pool:
        try:
            pending = {pool.submit(column, *tile) for tile in volumes[0].columns}
            while pending:
                done, pending = futures.wait(
                    pending, _SECONDS_BETWEEN_LOOKS, futures.FIRST_EXCEPTION
                )
                for future in done:
                    future.result()
                progress.report(counter[0] / total, f"Stacking {view.source.name}")
        finally:
            stopped.set()
