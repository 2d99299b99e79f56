"""Volumes on disk: Zarr v3 arrays of uncompressed float32 bricks."""

import itertools
import math
import mmap
import uuid
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from lamurho.data import Array, Axis, Survey
from lamurho.data.volume import ALL, tiles
from lamurho.errors import ProjectError
from lamurho.files import move

_TRACES_IN_A_BRICK, _SAMPLES_IN_A_BRICK = 4096, 64
# A column of bricks, which is what writers hold in memory, stays under this many samples.
_COLUMN_SAMPLES = 2**23


def _even(count: int, most: int) -> int:
    """The size that cuts ``count`` into the fewest pieces of at most ``most``, with least waste."""
    return -(-count // -(-count // most))


def brick_for(shape: tuple[int, ...], column_samples: int | None = None) -> tuple[int, ...]:
    """Bricks that make inlines, crosslines and time slices all quick to read."""
    fitting = (column_samples or _COLUMN_SAMPLES) // np.prod(shape[2:])
    traces = int(np.clip(fitting, 1, _TRACES_IN_A_BRICK))
    side = max(int(traces**0.5), 1)
    inlines = _even(shape[0], max(side, traces // shape[1]))
    xlines = _even(shape[1], max(traces // inlines, 1))
    return (inlines, xlines, *shape[2:-1], _even(shape[-1], _SAMPLES_IN_A_BRICK))


@dataclass(frozen=True, eq=False)
class StoredVolume:
    """A volume in a project. Gathers have ``offsets``, on an axis before the samples."""

    folder: Path
    survey: Survey
    time: Axis
    brick: tuple[int, ...]
    offsets: tuple[float, ...] = ()

    @property
    def shape(self) -> tuple[int, ...]:
        return (*self.survey.shape, *([len(self.offsets)] if self.offsets else []), self.time.count)

    @property
    def columns(self) -> list[tuple[slice, slice]]:
        """The tiles that hold whole bricks, which is how a volume is best read and written."""
        return tiles(self.survey.shape, (self.brick[0], self.brick[1]))

    @property
    def column_bytes(self) -> int:
        """What each of the `columns` takes on disk."""
        return 4 * math.prod(self.brick) * math.ceil(self.time.count / self.brick[-1])

    def read(self, inlines: slice = ALL, xlines: slice = ALL, samples: slice = ALL) -> Array:
        # Zarr would load every brick whole; mapping them touches only the pages of one line.
        parts = (inlines, xlines, *([ALL] if self.offsets else []), samples)
        wanted = [range(count)[part] for count, part in zip(self.shape, parts, strict=True)]
        block = np.empty([len(indices) for indices in wanted], np.float32)
        ways = tuple(slice(None, None, 1 if indices.step > 0 else -1) for indices in wanted)
        rising = [indices[way] for indices, way in zip(wanted, ways, strict=True)]
        for pieces in itertools.product(*map(_pieces, rising, self.brick)):
            numbers, inside, target = zip(*pieces, strict=True)
            block[ways][target] = self._brick(numbers)[inside]
        return block

    def _brick(self, numbers: tuple[int, ...]) -> Array:
        path = self._path(numbers)
        try:
            with path.open("rb") as file:
                mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
            return np.frombuffer(mapped, "<f4").reshape(self.brick)
        except (OSError, ValueError) as error:
            raise ProjectError(
                f"Part of a volume is missing or damaged ({path}). Copy the whole project folder "
                "again, or repeat the import or inversion that made the volume."
            ) from error

    def create(self) -> None:
        """Make the empty array on disk."""
        import zarr  # slow to import, and reading does without it

        zarr.create_array(
            self.folder,
            shape=self.shape,
            chunks=self.brick,
            dtype="<f4",
            fill_value=np.nan,
            compressors=None,
            chunk_key_encoding={"name": "default", "separator": "."},
            dimension_names=["inline", "xline", *(["offset"] if self.offsets else []), "time"],
            overwrite=True,
        )

    def write(self, inlines: slice, xlines: slice, values: Array) -> None:
        """Write one of the `columns`. Different ones may be written at the same time."""
        column = inlines.start // self.brick[0], xlines.start // self.brick[1]
        depth, brick = self.brick[-1], np.empty(self.brick, "<f4")
        for number, start in enumerate(range(0, self.time.count, depth)):
            piece = values[..., start : start + depth]
            if piece.shape != self.brick:
                brick.fill(np.nan)
            brick[tuple(map(slice, piece.shape))] = piece
            numbers = (*column, *([0] if self.offsets else []), number)
            # A worker that was given up for dead may still write, and must not cut a brick short.
            partial = self.folder / f"{uuid.uuid4().hex}.partial"
            partial.write_bytes(brick.data)
            move(partial, self._path(numbers))

    def _path(self, numbers: tuple[int, ...]) -> Path:
        return self.folder / ".".join(map(str, ("c", *numbers)))


def _pieces(indices: range, size: int) -> Iterator[tuple[int, slice, slice]]:
    """For each brick along an axis: its number, what to take from it, and where that goes."""
    done = 0
    while done < len(indices):
        number, start = divmod(indices[done], size)
        count = min(len(range(start, size, indices.step)), len(indices) - done)
        taken = slice(start, start + (count - 1) * indices.step + 1, indices.step)
        yield number, taken, slice(done, done + count)
        done += count
