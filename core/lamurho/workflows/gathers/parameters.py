"""How gathers are conditioned and stacked."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, Literal

from lamurho.errors import InputError
from lamurho.seismic.gathers import Range
from lamurho.seismic.velocities import Rays
from lamurho.workflows.importing import check_angles
from lamurho.workflows.steps import require_between


@dataclass(frozen=True)
class Conditioning:
    """What is done to gathers: super-gathers, then trim statics, then angles and their mute.

    Offsets get their angles by ``rays``, from the stack called ``velocities``, or else from
    ``velocity_table`` (rows of ms and m/s), both of ``velocity_kind``, or else from the wells.
    ``super_gather`` is an odd number of inlines and of crosslines. ``trim_ms`` is the largest
    trim static, and 0 is none. ``bin_deg`` is the width of an angle gather's bins.
    """

    rays: Rays = "walden"
    velocities: str | None = None
    velocity_table: tuple[tuple[float, float], ...] = ()
    velocity_kind: Literal["rms", "interval"] = "rms"
    smoothing_ms: float = 100.0
    mute: Range = (0.0, 45.0)
    super_gather: tuple[int, int] = (1, 1)
    trim_ms: float = 0.0
    trim_window_ms: float = 120.0
    bin_deg: float = 2.0

    def check(self) -> None:
        check_angles("the mute", self.mute)
        if any(size % 2 == 0 or not 1 <= size <= 15 for size in self.super_gather):
            raise InputError(
                "A super-gather is centred on its bin, so each side must be an odd number from 1 "
                "to 15, not {} by {}.".format(*self.super_gather)
            )
        require_between(
            self,
            smoothing_ms=(0, 2000),
            trim_ms=(0, 40),
            trim_window_ms=(max(40, 4 * self.trim_ms), 2000),
            bin_deg=(0.5, 15),
        )


@dataclass(frozen=True)
class StackGathers(Conditioning):
    """One stack of the ``gathers`` for each of the ``ranges`` (degrees), called as in ``stacks``.

    The angles that a stack really holds, and the gathers' flatness, are judged in ``window_ms``
    (None: where the wells have sonic logs). Stacks that are not ``for_inversion`` get no angles.
    With ``replace``, earlier stacks of these gathers over other ranges go.
    Gathers that are far from flat are refused unless ``accept_moveout``.
    """

    gathers: str = ""
    ranges: tuple[Range, ...] = ((5.0, 15.0), (15.0, 25.0), (25.0, 35.0))
    stacks: tuple[str, ...] = ()
    window_ms: Range | None = None
    accept_moveout: bool = False
    for_inversion: bool = True
    replace: bool = True

    @property
    def conditioning(self) -> Conditioning:
        return Conditioning(**{f.name: getattr(self, f.name) for f in fields(Conditioning)})

    @property
    def names(self) -> tuple[str, ...]:
        return self.stacks or tuple(f"Stack {low:g}-{high:g}" for low, high in self.ranges)

    def alone(self, limits: Range, name: str) -> "StackGathers":
        """What one of the stacks records: the run that makes it and touches no other."""
        return dataclasses.replace(self, ranges=(limits,), stacks=(name,), replace=False)

    def check(self) -> None:
        super().check()
        if not self.ranges or len(set(self.names)) != len(self.ranges):
            raise InputError("Give one or more different ranges of angles, each with its own name.")
        for name, limits in zip(self.names, self.ranges, strict=True):
            check_angles(name, limits)


def together(made: Sequence[Any]) -> StackGathers | None:
    """The one run that makes the stacks of all these runs, if they differ only in their ranges."""
    if not made or not all(isinstance(run, StackGathers) for run in made):
        return None
    if len({dataclasses.replace(run, ranges=(), stacks=()) for run in made}) > 1:
        return None
    ranges = tuple(limits for run in made for limits in run.ranges)
    return dataclasses.replace(
        made[0], ranges=ranges, stacks=tuple(n for run in made for n in run.names)
    )
