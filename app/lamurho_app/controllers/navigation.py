"""Moving the lines in view."""

import contextlib
from dataclasses import replace

import numpy as np

from lamurho.data import Axis, Well
from lamurho.errors import InputError
from lamurho.tie.tie import Tie
from lamurho.workflows.layers import layers_of
from lamurho.workflows.well_sections import well_lines
from lamurho_app.models.session import Session


def snapped(axis: Axis, value: float) -> float:
    return axis.first + axis.step * axis.nearest(value)


def go_to(session: Session, inline: float | None = None, xline: float | None = None) -> None:
    if survey := session.survey:
        old = session.position
        inline = snapped(survey.inlines, old.inline if inline is None else inline)
        xline = snapped(survey.xlines, old.xline if xline is None else xline)
        session.set("position", replace(old, inline=inline, xline=xline))


def go_to_well(session: Session, well: Well) -> None:
    """The sections pass through the well, and the time slice through its logs."""
    session.set("well_name", well.name)
    logged = well.md[np.isfinite(well.log("vp") * well.log("rho"))]
    if logged.size and (tie := session.items.find(Tie, well.name)):
        top, base = tie.time_depth.time_at(logged[[0, -1]])
        time = next((layer.volume.time for layer in layers_of(session.source()).values()), None)
        if time and not top <= session.position.twt <= base:
            session.set("position", replace(session.position, twt=snapped(time, (top + base) / 2)))
    with contextlib.suppress(InputError):
        if survey := session.survey:
            go_to(session, *well_lines(session.items, well, survey, session.position.twt))


def keep_in_view(session: Session) -> None:
    """Start at a well, and come back to one whenever the position is left outside the data."""
    volume, well, old = session.volume, session.well, session.position
    if volume is None:
        return
    survey, time = volume.survey, volume.time
    if not time.first < old.twt < time.last:
        tie = session.items.find(Tie, well.name) if well else None
        twt = (time.first + time.last) / 2
        if (
            tie
            and well
            and well.tops
            and time.holds(top := float(tie.time_depth.time_at(well.tops[0].md)))
        ):
            twt = top
        session.set("position", replace(old, twt=snapped(time, twt)))
    if not (survey.inlines.holds(old.inline) and survey.xlines.holds(old.xline)):
        go_to(session, survey.inlines.values.mean(), survey.xlines.values.mean())
        if well:
            go_to_well(session, well)
