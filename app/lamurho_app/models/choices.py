"""The choices in a session that are no item of the project, and yet come back with it."""

import contextlib
from typing import Any

from lamurho.errors import LamurhoError
from lamurho.project import Key
from lamurho.project.encoding import from_plain, plain
from lamurho.workflows.rocks.avo_model import AvoModel
from lamurho_app.models.session import Session

_ATTRIBUTES: dict[str, Any] = {
    "chi": float,
    "monitored": Key,
    "date": float,
    "base_date": float,
    "cell": tuple[float, float],
}
_UNREADABLE = KeyError, TypeError, ValueError, LamurhoError


def choices_of(session: Session) -> dict[str, Any]:
    found = {name: getattr(session, name) for name in _ATTRIBUTES}
    found["avo_model"] = session.steps.get(AvoModel)
    return {name: plain(value) for name, value in found.items() if value is not None}


def restore_choices(session: Session, stored: dict[str, Any]) -> None:
    """One that is missing or cannot be read keeps its default."""
    for name, kind in _ATTRIBUTES.items():
        with contextlib.suppress(*_UNREADABLE):
            setattr(session, name, from_plain(stored[name], kind))
    with contextlib.suppress(*_UNREADABLE):
        session.steps[AvoModel] = AvoModel(**stored["avo_model"])
