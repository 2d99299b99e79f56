"""Choosing the well in view, from a list or from a row of a table."""

from collections.abc import Iterable

from lamurho.data import Well
from lamurho_app.controllers.navigation import go_to_well
from lamurho_app.models.session import Session
from lamurho_app.widgets.fields import Choice, Field


def well_field(session: Session, offered: Iterable[Well] | None = None) -> Field:
    """It offers every well, unless told which."""
    well, wells = session.well, session.items.all(Well) if offered is None else offered
    return Choice("well", "Well", well.name if well else None, {w.name: w.name for w in wells})


def choose_well(session: Session, name: str) -> None:
    """A table may still list a well that has gone."""
    if well := session.items.find(Well, name):
        go_to_well(session, well)
