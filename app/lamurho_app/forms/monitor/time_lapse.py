"""The sheet of the Time lapse page."""

from typing import Any

from lamurho.timelapse.rock import FRAMES
from lamurho.workflows.monitoring.rocks import rock_of
from lamurho_app.forms.monitor.items import forecast_facts, subject_choice
from lamurho_app.forms.sheet import Sheet
from lamurho_app.widgets.fields import Button, Choice, Field, fact, heading, note
from lamurho_app.widgets.wording import dated


class TimeLapseSheet(Sheet):
    title = "Time lapse"

    def fields(self) -> list[Field]:
        session = self.session
        if (forecast := session.forecast) is None:
            return [*subject_choice(session), note("There is no forecast to show yet.")]
        years, rock = forecast.years.tolist(), rock_of(session.items, forecast)
        dates, (base, date) = {year: dated(year) for year in years}, session.dates_in(forecast)
        guessed = session.items.find(type(rock), rock.name) is None
        return [
            *subject_choice(session),
            Choice("date", "Date", years[date], dates),
            Choice("base_date", "Base date", years[base], dates, tip="Changes are taken from it"),
            heading("Forecast"),
            *([note(caveat, "warning")] if (caveat := session.caveat(forecast)) else []),
            *forecast_facts(forecast),
            heading("Rock"),
            fact("Frame", FRAMES[rock.frame] + " (assumed)" * guessed),
            fact("EI angle", f"{rock.angle:g}°"),
            note("The rock is set on the Detectability page."),
        ]

    def actions(self) -> list[Field]:
        ready, why = self.session.forecast is not None, "Of the map that was last clicked"
        return [Button("export_seam_map", "Export a map's values…", enabled=ready, tip=why)]

    def edited(self, name: Any, value: Any) -> None:
        if name == "export_seam_map":
            self.session.asked.emit(name)
        else:
            self.session.set(name, value)
