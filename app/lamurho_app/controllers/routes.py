"""Setting the arbitrary line."""

from collections.abc import Sequence

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.interpretation.arbitrary import ArbitraryLine
from lamurho.workflows.well_routes import in_a_row, line_through
from lamurho.workflows.well_sections import well_paths
from lamurho_app.models.places import Route
from lamurho_app.models.samples import grid_of
from lamurho_app.models.session import Session


def can_route(session: Session) -> bool:
    """A 2D line has no other."""
    return session.survey is not None and 1 not in session.survey.shape


def arbitrary_line(session: Session) -> ArbitraryLine | None:
    survey, corners = session.survey, session.route.corners
    usable = can_route(session) and len(set(corners)) > 1
    return ArbitraryLine(corners, survey) if survey and usable else None


def route_through(session: Session, names: Sequence[str]) -> None:
    """Wells that the line already passes keep their order, and new ones follow."""
    order, known = dict.fromkeys((*session.route.wells, *names)), session.items.names(Well)
    wells = tuple(name for name in order if name in names and name in known)
    volume = grid_of(session.source())
    try:
        corners = line_through(session.items, wells, volume.survey, volume.time) if wells else ()
    except InputError as error:
        session.say(str(error), "warning")
    else:
        session.set("route", Route(corners, wells))


def wells_in_a_row(session: Session) -> list[str]:
    """Those that end inside the survey."""
    if not (survey := session.survey):
        return []
    places = {}
    for well, x, y in well_paths(session.items, survey):
        inline, xline = survey.lines(x[-1], y[-1])
        if survey.inlines.holds(inline) and survey.xlines.holds(xline):
            places[well.name] = float(x[-1]), float(y[-1])
    return in_a_row(places) if places else []
