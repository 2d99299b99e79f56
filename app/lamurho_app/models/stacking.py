"""The parameters that the Gathers page is trying, and the gather in view."""

from dataclasses import replace

from lamurho.data import Survey
from lamurho.project import Gathers, Key, Snapshot
from lamurho.workflows.gathers.conditioning import stackings
from lamurho.workflows.gathers.parameters import StackGathers, together
from lamurho_app.models.session import Session

NO_GATHERS = "Drop a SEG-Y file of NMO-corrected offset or angle gathers on the window."


def stacking(session: Session) -> StackGathers | None:
    """What the user last set, or else how the gathers were stacked. None without gathers."""
    items, chosen = session.items, session.steps.get(StackGathers)
    if not (names := items.names(Gathers)):
        return None
    if chosen is None or chosen.gathers not in names:
        return stacking_of(session, names[-1])
    return _without_lost_velocities(chosen, items)


def stacking_of(session: Session, name: str) -> StackGathers:
    if made := stackings(session.items, name):
        run = _without_lost_velocities(together(made) or made[-1], session.items)
        return replace(run, ranges=tuple(sorted(run.ranges)), stacks=(), replace=True)
    # New stacks must not slip into a study that has its own.
    return StackGathers(gathers=name, for_inversion=not session.items.angle_stacks())


def _without_lost_velocities(run: StackGathers, items: Snapshot) -> StackGathers:
    gone = run.velocities and Key("stack", run.velocities) not in items
    return replace(run, velocities=None) if gone else run


def pointed_at(session: Session) -> tuple[float, float]:
    """The inline and crossline under the pointer, or else those of the lines in view."""
    cursor = session.cursor
    if cursor and cursor.inline is not None and cursor.xline is not None:
        return cursor.inline, cursor.xline
    return session.position.inline, session.position.xline


def nearest_bin(survey: Survey, inline: float, xline: float) -> tuple[slice, slice]:
    row, column = survey.inlines.nearest(inline), survey.xlines.nearest(xline)
    return slice(row, row + 1), slice(column, column + 1)
