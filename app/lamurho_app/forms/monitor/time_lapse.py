"""The sheet of the Time lapse page."""

from typing import Any, ClassVar

from lamurho_app.forms.monitor.items import forecast_facts, subject_choice
from lamurho_app.forms.monitor.rock import RockPage, angle_field, date_fields
from lamurho_app.forms.sheet import Sheet
from lamurho_app.forms.tabbed import TabbedSheet
from lamurho_app.panels.monitor.base import NO_FORECAST
from lamurho_app.widgets.fields import Button, Field, heading, note


class _DatesPage(RockPage):
    def fields(self) -> list[Field]:
        session, rock = self.session, self.rock
        if (forecast := session.forecast) is None or rock is None:
            return [*subject_choice(session), note(NO_FORECAST)]
        return [
            *subject_choice(session),
            *date_fields(session, forecast),
            angle_field(rock),
            heading("Forecast"),
            *([note(caveat, "warning")] if (caveat := session.caveat(forecast)) else []),
            *forecast_facts(forecast),
        ]


class TimeLapseSheet(TabbedSheet):
    title = "Time lapse"
    pages: ClassVar[dict[str, type[Sheet]]] = {"Dates": _DatesPage, "Rock": RockPage}

    def actions(self) -> list[Field]:
        ready, why = self.session.forecast is not None, "Of the map that was last clicked"
        return [Button("export_seam_map", "Export a map's values…", enabled=ready, tip=why)]

    def edited(self, name: str, value: Any) -> None:
        if name == "export_seam_map":
            self.session.asked.emit(name)
        else:
            super().edited(name, value)
