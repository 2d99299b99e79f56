"""Gathers as angle gathers, conditioned on read."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lamurho.data import Array, Axis, Survey
from lamurho.data.volume import ALL
from lamurho.errors import InputError
from lamurho.project import Gathers, Key, Snapshot
from lamurho.seismic import gathers as sums
from lamurho.seismic.gathers import Range
from lamurho.seismic.moveout import trimmed
from lamurho.workflows.gathers.parameters import Conditioning, StackGathers
from lamurho.workflows.gathers.velocities import VelocityField, velocity_field, velocity_keys
from lamurho.workflows.steps import parameters_of

# Gathers are worked on in pieces of about this many samples, which bounds memory.
_PIECE_SAMPLES = 2**20
# A bin or a stack is muted where the offsets cover less than this share of its angles.
LEAST_FILL = 0.5


@dataclass(frozen=True, eq=False)
class AngleGathers:
    """A lazy view. ``velocities`` is None for gathers that are in angle already."""

    source: Gathers
    conditioning: Conditioning
    velocities: VelocityField | None

    @property
    def survey(self) -> Survey:
        return self.source.volume.survey

    @property
    def time(self) -> Axis:
        return self.source.volume.time

    @property
    def offsets(self) -> Array:
        return np.array(self.source.volume.offsets, float)

    @property
    def keys(self) -> list[Key]:
        """The inputs of whatever is made from this view."""
        return [Key.of(self.source), *(velocity_keys(self.conditioning) if self.velocities else ())]

    @property
    def bins(self) -> list[Range]:
        (low, high), width = self.conditioning.mute, self.conditioning.bin_deg
        if self.velocities is None:
            return [(a, a) for a in np.unique(np.abs(self.offsets)).tolist() if low <= a <= high]
        return [(a, a + width) for a in np.arange(low, high - width + 1e-6, width).tolist()]

    @property
    def angles(self) -> Array:
        """The middle of each bin, in degrees."""
        return np.array([sum(limits) / 2 for limits in self.bins])

    def read(self, inlines: slice = ALL, xlines: slice = ALL, samples: slice = ALL) -> Array:
        """A float32 block (inline, crossline, angle, sample), NaN where muted or empty."""
        return self.stacked(self.bins, inlines, xlines, samples)

    def stacked(
        self, ranges: Sequence[Range], inlines: slice, xlines: slice, samples: slice = ALL
    ) -> Array:
        """The same, with the mean over each range of angles in place of the bins."""
        rows, columns = (
            range(count)[part]
            for count, part in zip(self.survey.shape, (inlines, xlines), strict=True)
        )
        shape = len(rows), len(columns), len(ranges), len(range(self.time.count)[samples])
        block = np.empty(shape, np.float32)
        traces = max(_PIECE_SAMPLES // (self.offsets.size * self.time.count), 1)
        high = max(min(len(rows), max(int(traces**0.5), traces // max(len(columns), 1))), 1)
        sizes = np.abs(self.offsets)
        full = (
            b - a if self.velocities else self.weights(sizes, sizes, (a, b)).sum()
            for a, b in ranges
        )
        least = [LEAST_FILL * weight for weight in full]
        for row, across in _pieces(rows, high):
            for column, along in _pieces(columns, traces // high):
                low, top = self.spans(across, along)
                weights = [self.weights(low[..., samples], top[..., samples], r) for r in ranges]
                gathers = self.conditioned(across, along)[..., samples]
                block[row, column] = sums.weighted_means(gathers, weights, least)
        return block

    def conditioned(self, inlines: slice, xlines: slice) -> Array:
        """Neighbouring gathers on their own offsets, after super-gathering and trim statics."""
        chosen = self.conditioning
        reach = chosen.super_gather[0] // 2, chosen.super_gather[1] // 2
        wide, inner = [], []
        for part, bins in zip((inlines, xlines), reach, strict=True):
            wide.append(slice(start := max(part.start - bins, 0), part.stop + bins))
            inner.append(slice(part.start - start, part.stop - start))
        block = sums.without_mutes(self.source.volume.read(*wide))
        if any(reach):
            block = sums.super_gathers(block, reach, (inner[0], inner[1]))
        if chosen.trim_ms:
            trim = chosen.trim_window_ms, chosen.trim_ms
            block = trimmed(block, self.offsets, self.time.step, *trim)
        return block

    def trace_angles(self, inlines: slice, xlines: slice) -> Array:
        """The angle of every sample, as (..., offset, sample)."""
        if self.velocities is None:
            return np.repeat(np.abs(self.offsets)[:, None], self.time.count, axis=1)
        return self.velocities(inlines, xlines).angles(self.offsets, self.conditioning.rays)

    def spans(self, inlines: slice, xlines: slice) -> tuple[Array, Array]:
        """The lowest and highest angle that each sample stands for."""
        if self.velocities is None:
            return (angles := self.trace_angles(inlines, xlines)), angles
        edges, places = np.unique(np.concatenate(sums.cells(self.offsets)), return_inverse=True)
        rays = self.conditioning.rays
        angles = np.nan_to_num(self.velocities(inlines, xlines).angles(edges, rays), nan=90.0)
        low, high = np.split(places, 2)
        return angles.take(low, axis=-2), angles.take(high, axis=-2)

    @functools.cached_property
    def _sides(self) -> Array:
        return sums.side_weights(self.offsets)[:, None]

    def weights(self, low: Array, high: Array, limits: Range) -> Array:
        """What samples with these `spans` count for in a range. Every degree counts alike."""
        mute = self.conditioning.mute
        limits = max(limits[0], mute[0]), min(limits[1], mute[1])
        if self.velocities is None:
            return (low >= limits[0] - 1e-6) & (low <= limits[1] + 1e-6)
        return sums.overlap(low, high, limits) * self._sides


def _pieces(indices: range, size: int) -> list[tuple[slice, slice]]:
    """Runs of neighbouring lines: where each goes in the block, and where it is in the survey."""
    size = size if indices.step == 1 else 1
    runs = ((start, indices[start : start + size]) for start in range(0, len(indices), size))
    return [(slice(at, at + len(run)), slice(run[0], run[-1] + 1)) for at, run in runs]


def stackings(items: Snapshot, name: str) -> list[StackGathers]:
    """How each stack of these gathers was made, the latest last."""
    made = [
        (record.made, parameters_of(items, key))
        for key in items.entries
        if (record := items.origin(key)) and record.step == StackGathers.__name__
    ]
    return [p for _, p in sorted(made, key=lambda pair: pair[0]) if p and p.gathers == name]


def angle_gathers(
    items: Snapshot, name: str, conditioning: Conditioning | None = None
) -> AngleGathers:
    """The gathers called ``name``. None conditions them as they were last stacked, if they were."""
    source = items.get(Gathers, name)
    if conditioning is None:
        conditioning = next((p.conditioning for p in stackings(items, name)[::-1]), Conditioning())
    Conditioning.check(conditioning)
    sizes, in_angle = np.unique(np.abs(source.volume.offsets)), source.domain == "angle"
    if sizes.size < 2:
        raise InputError(
            f"The gathers {name} have a single {source.domain}, so amplitude cannot be followed "
            "against angle. Import them again with the byte that holds the offsets, or as a stack."
        )
    if in_angle and sizes[-1] > 90:
        raise InputError(
            f"The angles of the gathers {name} run to {sizes[-1]:g}, so they are not degrees. "
            "If they are offsets, set the domain to offset."
        )
    if not in_angle and sizes[-1] <= 90:
        raise InputError(
            f"The offsets of the gathers {name} reach only {sizes[-1]:g} m. If they are angles, "
            "set the domain to angle; if trace numbers, import again with the offsets' byte."
        )
    field = None if in_angle else velocity_field(items, source.volume, conditioning)
    view = AngleGathers(source, conditioning, field)
    if not view.bins:
        raise InputError(
            "The mute keeps {:g}-{:g}°, which leaves no angle. Widen it.".format(*conditioning.mute)
        )
    return view
