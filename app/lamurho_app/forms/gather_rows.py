"""The rows of the Gathers page's sheet. Most are named after a field of `StackGathers`."""

from typing import Any

from lamurho.project import Gathers, Snapshot, Stack
from lamurho.workflows.gathers.conditioning import stackings
from lamurho.workflows.gathers.parameters import StackGathers
from lamurho.workflows.importing import MOST_ANGLE
from lamurho_app.panels.scales import DEGREES, MILLISECONDS
from lamurho_app.widgets.fields import (
    Check,
    Choice,
    Field,
    Number,
    heading,
)

_MOST_STACKS = 8
# Sources of velocities. Any other is a stack's name, which is text.
WELLS, TABLE, FILE = range(3)
_KINDS = {"rms": "RMS", "interval": "Interval"}
_RAYS = {"walden": "Bent (Walden)", "straight": "Straight"}
_TIPS = {
    "mute": "Other angles are muted",
    "super_gather": "Inlines and crosslines to average",
    "trim_ms": "The largest trim static. 0 is none.",
    "trim_window_ms": "Each window of this length gets its own trim static",
    "source": "A velocity SEG-Y is listed here once it is imported as a stack without angles",
    "smoothing_ms": "Of the interval velocity",
    "own_window": "Where the stacks' angles and the gathers' flatness are judged.",
}


def stack_rows(items: Snapshot, chosen: StackGathers, shown: int) -> list[Field]:
    """``shown`` is the number of the stack that is previewed."""
    names, count = {name: name for name in items.names(Gathers)}, len(chosen.ranges)
    ranges = {index: "{:g}–{:g}°".format(*limits) for index, limits in enumerate(chosen.ranges)}
    return [
        *([Choice("gathers", "Gathers", chosen.gathers, names)] if len(names) > 1 else []),
        Number("count", "Stacks", count, 1, _MOST_STACKS),
        *(
            Number(f"range_{n}", f"Stack {n + 1}", limits, 0, MOST_ANGLE, unit=DEGREES)
            for n, limits in enumerate(chosen.ranges)
        ),
        Choice("shown", "Preview", min(shown, count - 1), ranges, tip="On the section"),
        Check("for_inversion", "Tie and invert these stacks", chosen.for_inversion),
    ]


def _number(chosen: StackGathers, name: str, label: str, *limits: Any, **more: Any) -> Field:
    return Number(name, label, getattr(chosen, name), *limits, tip=_TIPS[name], **more)


def conditioning_rows(chosen: StackGathers) -> list[Field]:
    window = _number(chosen, "trim_window_ms", "Window", 40, 2000, 20, unit=MILLISECONDS)
    return [
        heading("Conditioning"),
        _number(chosen, "mute", "Keep", 0, MOST_ANGLE, 1, unit=DEGREES),
        _number(chosen, "super_gather", "Super-gather", 1, 15, 2),
        _number(chosen, "trim_ms", "Trim", 0, 40, 2, unit=MILLISECONDS),
        *([window] if chosen.trim_ms else []),
    ]


def velocity_rows(items: Snapshot, chosen: StackGathers) -> list[Field]:
    """Gathers in angle need none."""
    if items.get(Gathers, chosen.gathers).domain != "offset":
        return []
    sources: dict[Any, str] = {WELLS: "The wells"}
    if chosen.velocity_table:
        sources[TABLE] = f"Table of {len(chosen.velocity_table)} rows"
    made = {p.names[0] for name in items.names(Gathers) for p in stackings(items, name)}
    sources |= {s.name: s.name for s in items.all(Stack) if not s.angles and s.name not in made}
    sources[FILE] = "Read a table…"
    source = chosen.velocities or (TABLE if chosen.velocity_table else WELLS)
    kind = Choice("velocity_kind", "They are", chosen.velocity_kind, _KINDS)
    return [
        heading("Offset to angle"),
        Choice("source", "Velocities", source, sources, tip=_TIPS["source"]),
        *([] if source == WELLS else [kind]),
        Choice("rays", "Rays", chosen.rays, _RAYS),
        _number(chosen, "smoothing_ms", "Smooth", 0, 2000, 20, unit=MILLISECONDS),
    ]


def check_rows(
    items: Snapshot, chosen: StackGathers, window: tuple[float, float], refused: bool
) -> list[Field]:
    time, own = items.get(Gathers, chosen.gathers).volume.time, chosen.window_ms is None
    limits = time.first, time.last, 20
    accept = Check("accept_moveout", "Accept the moveout", chosen.accept_moveout)
    return [
        heading("Checks"),
        Check("own_window", "Where the wells have logs", own, tip=_TIPS["own_window"]),
        Number("window_ms", "Times", window, *limits, unit=MILLISECONDS, enabled=not own),
        *([accept] if chosen.accept_moveout or refused else []),
    ]
