"""The places that panels share: the lines in view, the cursor and a depth interval."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Position:
    """The inline, crossline and time slice in view."""

    inline: float = 0.0
    xline: float = 0.0
    twt: float = 0.0


@dataclass(frozen=True)
class Route:
    """The arbitrary line's corners, as inline and crossline, and any wells it was run through."""

    corners: tuple[tuple[float, float], ...] = ()
    wells: tuple[str, ...] = ()


@dataclass(frozen=True)
class Cursor:
    """Where the pointer is, as far as the panel under it knows, and what lies there."""

    text: str
    inline: float | None = None
    xline: float | None = None
    twt: float | None = None
    point: tuple[float, float] | None = None  # on the crossplot's axes
    place: tuple[float, float] | None = None  # east and north on a forecast's maps


@dataclass(frozen=True)
class Interval:
    well: str
    top_md: float
    base_md: float
