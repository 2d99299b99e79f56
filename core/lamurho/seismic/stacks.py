"""A set of angle stacks on one grid."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from lamurho.avo import effective_angle
from lamurho.data import Array, Axis, Survey, Volume
from lamurho.errors import InputError
from lamurho.seismic.alignment import AlignedVolume, common_grid


@dataclass(frozen=True)
class AngleStacks:
    """Stacks from near to far, each with the effective angle (degrees) of its range."""

    names: tuple[str, ...]
    angles: tuple[float, ...]
    volumes: tuple[Volume, ...]
    survey: Survey = field(compare=False)
    time: Axis
    # Caches need equal stacks to be equal. A survey is made anew each time, so its lines stand in.
    _lines: tuple[Axis, Axis] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "_lines", (self.survey.inlines, self.survey.xlines))

    @classmethod
    def of(cls, stacks: Mapping[str, tuple[Volume, tuple[float, float]]]) -> "AngleStacks":
        """Align ``{name: (volume, angle range)}``."""
        angles = {name: effective_angle(*limits) for name, (_, limits) in stacks.items()}
        volumes = {name: stacks[name][0] for name in sorted(angles, key=angles.__getitem__)}
        ordered = tuple(angles[name] for name in volumes)
        return cls(tuple(volumes), ordered, tuple(volumes.values()), *common_grid(volumes))

    def read(self, inlines: slice, xlines: slice, time: Axis) -> Array:
        """A block (stack, inline, crossline, sample) at any times; NaN where there are no data."""
        aligned = (AlignedVolume(volume, self.survey, time) for volume in self.volumes)
        return np.stack([volume.read(inlines, xlines) for volume in aligned])

    def window(self, window_ms: tuple[float, float] | None) -> Axis:
        """The samples of a time window, which must lie in the data. None is all of them."""
        time = self.time
        top, base = window_ms or (time.first, time.last)
        if not (time.holds(top) and time.holds(base)) or base - top < 10 * time.step:
            raise InputError(
                f"The window {top:g}-{base:g} ms does not fit the stacks, which share "
                f"{time.first:g}-{time.last:g} ms. Choose a window inside that, top first, and at "
                f"least {10 * time.step:g} ms long."
            )
        return time.cut(time.between(top, base))

    def clipped(
        self, window_ms: tuple[float, float] | None
    ) -> tuple[tuple[float, float] | None, list[str]]:
        """A window cut to the data, and a warning if it was. One that mostly misses is refused."""
        time = self.time
        top, base = window_ms or (time.first, time.last)
        inside = max(top, time.first), min(base, time.last)
        if (time.holds(top) and time.holds(base)) or 2 * (inside[1] - inside[0]) <= abs(base - top):
            self.window(window_ms)
            return window_ms, []
        self.window(inside)
        return inside, [
            f"The window {top:g}-{base:g} ms overhangs the seismic, which covers "
            f"{time.first:g}-{time.last:g} ms, and was cut to {inside[0]:g}-{inside[1]:g} ms."
        ]
