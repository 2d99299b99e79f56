"""The sheet of the AVO model page."""

from typing import Any

from lamurho_app.forms.rocks.case_editing import CasesPage
from lamurho_app.panels.rocks.avo_base import change_model, model_of, wavelet_fields
from lamurho_app.panels.rocks.avo_curves import interface_fields
from lamurho_app.panels.rocks.wedge import wedge_fields
from lamurho_app.widgets.fields import Field, heading

_BORROWED = ("well", "interval", "lead", "case", "water", "oil", "co2")


class AvoModelSheet(CasesPage):
    """The interval and sliders of the Substitution page, then how the cases are modelled."""

    title = "AVO model"

    def fields(self) -> list[Field]:
        rows = super().fields()
        return [
            *(row for row in rows if row.name in _BORROWED),
            heading("Gathers"),
            *wavelet_fields(self.session),
            heading("Curves"),
            *interface_fields(self.session),
            heading("Wedge"),
            *wedge_fields(self.session),
            *(row for row in rows if not row.name and getattr(row, "tone", "") == "warning"),
        ]

    def actions(self) -> list[Field]:
        return []

    def edited(self, name: str, value: Any) -> None:
        if hasattr(model_of(self.session), name):
            change_model(self.session, **{name: value})
        else:
            super().edited(name, value)
