"""The ways into the Curves step from other sheets."""

from collections.abc import Sequence

from lamurho.data import Well
from lamurho.workflows.curves.provenance import blind_leaks
from lamurho_app.forms.curves.operations import OPERATIONS, PREDICTIONS, predictable
from lamurho_app.models.curves import CurvePlan
from lamurho_app.models.session import Session
from lamurho_app.panels.wells import choose_well
from lamurho_app.widgets.fields import Button, Field, note

_PREDICT = "predict "


def curves_button(enabled: bool) -> Field:
    tip = "Despike, fill, splice, upscale, derive, predict, list and delete curves"
    return Button("curves", "Curves…", enabled=enabled, tip=tip)


def prediction_buttons(well: Well) -> list[Field]:
    """One for each log that the well lacks."""
    return [
        Button(f"{_PREDICT}{kind} {well.name}", f"{OPERATIONS[PREDICTIONS[kind]].label}…")
        for kind in predictable(well)
    ]


def leak_notes(wells: Sequence[Well], about: str | None = None) -> list[Field]:
    return [note(leak, "warning") for leak in blind_leaks(wells, about)]


def taken_up(session: Session, button: str) -> bool:
    """Open the step if this is one of the buttons above."""
    if button.startswith(_PREDICT):
        _, kind, well = button.split(" ", 2)
        choose_well(session, well)
        session.keep(CurvePlan(PREDICTIONS[kind]))
    elif button != "curves":
        return False
    session.asked.emit("curves")
    return True
