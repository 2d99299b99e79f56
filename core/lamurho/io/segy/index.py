"""Which trace lies at each inline, crossline and offset."""

from dataclasses import dataclass

import numpy as np

from lamurho.data import Array, Axis
from lamurho.errors import InputError
from lamurho.io import limits
from lamurho.io.notes import Notes, counted
from lamurho.io.options import ReadOptions
from lamurho.io.segy.layout import Layout
from lamurho.progress import Progress

ABSENT = -1
_DEAD = 2
_MOST_OFFSETS = 1000


@dataclass(frozen=True, eq=False)
class Index:
    """``numbers`` (inline, crossline, offset) holds each trace's place in the file, or `ABSENT`.

    ``delays`` holds byte 109 of every trace in the file. ``count`` includes dead traces.
    """

    inlines: Axis
    xlines: Axis
    offsets: tuple[float, ...]
    numbers: Array
    delays: Array
    count: int


def build_index(layout: Layout, options: ReadOptions, notes: Notes, progress: Progress) -> Index:
    """Index the traces by the byte positions in ``options``, within its crop."""
    limits.require_within(layout.count, limits.GRID_CELLS, "traces")
    fields, delays, dead, blank = _scan(layout, options, progress)
    inline, xline, offset = fields
    if not options.inline_byte and not options.xline_byte and not _is_one_gather(offset):
        xline[:] = np.arange(1, layout.count + 1)
    kept = _placed(inline, xline, blank, notes)
    for name, values, crop in (
        ("inlines", inline, options.inlines),
        ("xlines", xline, options.xlines),
    ):
        whole = values.min(), values.max()
        if crop and not (kept := kept & (values >= crop[0]) & (values <= crop[1])).any():
            raise InputError(
                f"No trace lies within {name} {crop[0]:g} to {crop[1]:g}. The file has "
                f"{whole[0]} to {whole[1]}."
            )
    numbers = np.arange(layout.count, dtype="int32")
    if not kept.all():
        numbers, inline, xline, offset = numbers[kept], inline[kept], xline[kept], offset[kept]
    inlines, xlines = _axis(inline), _axis(xline)
    _check_grid(inlines, xlines, numbers.size, options, notes)
    # These arrays are all that grows with the file, so they are worked on in place.
    cells = _into_positions(inline, inlines)
    cells *= xlines.count
    cells += _into_positions(xline, xlines)
    offsets, slots = _offset_slots(cells, offset, notes)
    shape = inlines.count, xlines.count, max(1, len(offsets))
    limits.require_within(np.prod(shape, dtype=float), limits.GRID_CELLS, "grid cells", "Crop it.")
    grid = np.full(shape, ABSENT, "int32")
    cells *= shape[2]
    cells += slots.astype("uint32")
    dead = dead[kept]
    live = ~dead if dead.any() and not dead.all() else slice(None)
    grid.reshape(-1)[cells[live][::-1]] = numbers[live][::-1]  # the first of any repeats stays
    _check_repeats(numbers[live].size, int((grid != ABSENT).sum()), options, notes)
    return Index(inlines, xlines, offsets, grid, delays, numbers.size)


def _scan(
    layout: Layout, options: ReadOptions, progress: Progress
) -> tuple[Array, Array, Array, Array]:
    fields, delays = np.empty((3, layout.count), "int32"), np.empty(layout.count, "int16")
    dead, blank = np.empty((2, layout.count), bool)
    positions = options.inline_byte, options.xline_byte, options.offset_byte
    for part, traces in layout.batches(range(layout.count)):
        progress.report(part.start / layout.count, f"Scanning {layout.path.name}")
        fields[:, part] = [layout.field(traces, byte or 0) for byte in positions]
        delays[part] = layout.field(traces, 109, "i2")
        dead[part] = layout.field(traces, 29, "i2") == _DEAD
        empty = np.asarray(~fields[:, part].any(axis=0))
        empty[empty] = ~traces[empty].any(axis=1)
        blank[part] = empty
    progress.report(1.0, f"Scanning {layout.path.name}")
    return fields, delays, dead, blank


def _is_one_gather(offset: Array) -> bool:
    return offset.size <= _MOST_OFFSETS and np.unique(offset).size >= 0.9 * offset.size


def _placed(inline: Array, xline: Array, blank: Array, notes: Notes) -> Array:
    """Leave out padding, and traces numbered zero in a survey that starts far from there."""
    unnumbered = (inline == 0) & (xline == 0)
    others = ~unnumbered
    axes = [_axis(n[others]) for n in (inline, xline)] if unnumbered.any() and others.any() else []
    if any(axis.count > 1 and axis.first > 20 * axis.step for axis in axes):
        notes.warn(f"Left out {counted(int(unnumbered.sum()), 'trace')} without line numbers.")
        return others
    # Zeros count as padding only after the last trace that has anything in it.
    kept = np.ones(blank.size, bool)
    kept[blank.size - np.argmin(blank[::-1]) :] = False
    return kept


def _axis(numbers: Array) -> Axis:
    values = np.unique(numbers).astype("int64")
    step = int(np.gcd.reduce(np.diff(values))) or 1
    return Axis(int(values[0]), step, int(values[-1] - values[0]) // step + 1)


def _into_positions(numbers: Array, axis: Axis) -> Array:
    """Overwrite line numbers with their places on an axis. Unsigned, no difference overflows."""
    positions = numbers.view("uint32")
    positions -= int(axis.first) % 2**32
    positions //= int(axis.step)
    return positions


def _check_grid(
    inlines: Axis, xlines: Axis, traces: int, options: ReadOptions, notes: Notes
) -> None:
    cells = inlines.count * xlines.count
    fault = (
        f"Inlines {inlines.first} to {inlines.last} (byte {options.inline_byte}) and crosslines "
        f"{xlines.first} to {xlines.last} (byte {options.xline_byte}) make a grid of {cells:,} "
        f"cells for {counted(traces, 'trace')}. Set inline_byte and xline_byte, or crop stray "
        "numbers away with inlines and xlines."
    )
    most = max(limits.SMALL_GRID_CELLS, limits.CELLS_PER_TRACE * traces)
    if cells > min(most, limits.GRID_CELLS):
        raise InputError(fault)
    if cells > 10 * traces:
        notes.warn(fault)


def _offset_slots(cells: Array, offset: Array, notes: Notes) -> tuple[tuple[float, ...], Array]:
    """The offsets of a file of gathers, and each trace's place among them."""
    none: tuple[tuple[float, ...], Array] = (), np.zeros(1, "int64")
    if offset.min() == offset.max():
        return none
    folds = np.bincount(cells)
    if np.count_nonzero(folds) > 0.9 * cells.size:
        return none  # a stack, with something else in the offset's bytes
    values = np.unique(offset)
    fold = int(folds.max())
    if values.size <= min(1.5 * fold, _MOST_OFFSETS):
        return tuple(map(float, values)), np.searchsorted(values, offset)
    fullest = np.unique(offset[cells == folds.argmax()]).astype(float)
    span = float(values[-1]) - float(values[0])
    width = max(np.median(np.diff(fullest)) if fullest.size > 1 else 1, span / _MOST_OFFSETS)
    # Edges go where offsets are rarest: alternate marine gathers lie just half a bin apart.
    phases = np.sort(values % width)
    gaps = np.diff(phases, append=phases[0] + width)
    edges = (phases + gaps / 2)[gaps >= 0.8 * gaps.max()]
    # Of equal gaps, the one before the nearest offset makes no bin that some gathers lack.
    edge = edges[np.argmin((values[0] - edges) % width)]
    bins = np.floor((offset - edge) / width).astype("int64")
    slots = np.unique(bins, return_inverse=True)[1]
    notes.warn(f"Offsets differ from gather to gather, and were put in bins {width:g} wide.")
    return tuple((np.bincount(slots, offset) / np.bincount(slots)).tolist()), slots


def _check_repeats(traces: int, placed: int, options: ReadOptions, notes: Notes) -> None:
    fault = (
        f"{traces - placed:,} of {traces:,} traces repeat the inline (byte {options.inline_byte}), "
        f"crossline (byte {options.xline_byte}) and offset (byte {options.offset_byte}) of another."
    )
    if placed < 0.75 * traces:
        raise InputError(f"{fault} Set inline_byte, xline_byte or offset_byte.")
    if placed < traces:
        notes.warn(f"{fault} The first of each was kept.")
