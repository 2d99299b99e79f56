"""The sheet of the AVO model page."""

from typing import Any

from lamurho.data import Well
from lamurho_app.forms.sheet import Sheet
from lamurho_app.models.session import Session
from lamurho_app.panels.rocks.avo_base import change_model, wavelet_fields
from lamurho_app.panels.rocks.avo_curves import interface_fields
from lamurho_app.panels.rocks.wedge import wedge_fields
from lamurho_app.widgets.fields import Choice, Field, heading


def well_choice(session: Session) -> Field:
    names = {well.name: well.name for well in session.items.all(Well) if well.curves}
    return Choice("well_name", "Well", session.well and session.well.name, names)


class AvoModelSheet(Sheet):
    title = "AVO model"

    def fields(self) -> list[Field]:
        return [
            well_choice(self.session),
            heading("Gathers"),
            *wavelet_fields(self.session),
            heading("Curves"),
            *interface_fields(self.session),
            heading("Wedge"),
            *wedge_fields(self.session),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name == "well_name":
            self.session.set("well_name", value)
        else:
            change_model(self.session, **{name: value})
