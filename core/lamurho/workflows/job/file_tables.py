"""The tables of a job that name a file and say how it is read."""

from dataclasses import dataclass, fields
from typing import Literal

from lamurho.errors import InputError
from lamurho.inversion.guide import VelocityKind
from lamurho.io import ReadOptions
from lamurho.seismic.velocities import Rays
from lamurho.workflows.gathers.parameters import StackGathers
from lamurho.workflows.steps import require_between

Pair = tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class FileTable(ReadOptions):
    """A file with overrides of how it is read. A bare path stands for one without any."""

    file: str

    @property
    def options(self) -> ReadOptions:
        return ReadOptions(**{f.name: getattr(self, f.name) for f in fields(ReadOptions)})


@dataclass(frozen=True, kw_only=True)
class StackTable(FileTable):
    angles: Pair
    name: str | None = None
    weight: float = 1.0
    wavelet: FileTable | None = None

    def __post_init__(self) -> None:
        if self.weight:
            require_between(self, weight=(0.001, 1000))


@dataclass(frozen=True, kw_only=True)
class HorizonTable(FileTable):
    name: str | None = None


@dataclass(frozen=True, kw_only=True)
class VelocityTable(FileTable):
    kind: VelocityKind = "interval"


@dataclass(frozen=True, kw_only=True)
class AngleVelocityTable(FileTable):
    kind: VelocityKind | None = None


@dataclass(frozen=True, kw_only=True)
class GathersTable(FileTable):
    stacks: tuple[Pair, ...]
    domain: Literal["angle", "offset"] = "angle"
    name: str | None = None
    names: tuple[str, ...] = ()
    weights: tuple[float, ...] = ()
    wavelets: tuple[FileTable, ...] = ()
    velocities: AngleVelocityTable | None = None
    rays: Rays = StackGathers.rays
    smoothing_ms: float = StackGathers.smoothing_ms
    mute: Pair = StackGathers.mute
    super_gather: tuple[int, int] = StackGathers.super_gather
    trim_ms: float = StackGathers.trim_ms
    trim_window_ms: float = StackGathers.trim_window_ms
    window_ms: Pair | None = None
    accept_moveout: bool = False

    def __post_init__(self) -> None:
        for key in ("names", "weights", "wavelets"):
            if len(getattr(self, key)) not in (0, len(self.stacks)):
                raise InputError(f"{key} must have one entry for each of the stacks.")
        if self.velocities and self.domain == "angle":
            raise InputError('velocities are for offsets. Remove them, or set domain = "offset".')
        _ = self.stack_tables  # checks the weights

    @property
    def stack_tables(self) -> tuple[StackTable, ...]:
        names, count = StackGathers(ranges=self.stacks, stacks=self.names).names, len(self.stacks)
        rows = self.stacks, names, self.weights or [1.0] * count, self.wavelets or [None] * count
        return tuple(
            StackTable(file=self.file, angles=angles, name=name, weight=weight, wavelet=wavelet)
            for angles, name, weight, wavelet in zip(*rows, strict=True)
        )
