"""The sheets of a flow model and of a forecast in the project tree."""

from typing import Any

from lamurho.data.forecast import Forecast
from lamurho.project import Key
from lamurho.workflows.monitoring.forecasting import model_of
from lamurho_app.controllers.commands import Commands
from lamurho_app.forms.items import ItemSheet
from lamurho_app.models.forecasts import subject
from lamurho_app.models.session import Session
from lamurho_app.widgets.fields import Button, Choice, Field, fact, note
from lamurho_app.widgets.wording import dated


def subject_choice(session: Session) -> list[Field]:
    """Of the models, and the forecasts that have none, if several. It sets "monitored"."""
    items = session.items
    keys = [key for key in items.entries if key.kind in ("flow_model", "forecast")]
    names = {key: key.name for key in keys if not model_of(items, key)}
    shown = subject(items, session.monitored)
    return [Choice("monitored", "In view", Key.of(shown), names)] if len(names) > 1 else []


def forecast_facts(forecast: Forecast) -> list[Field]:
    years = forecast.years
    return [
        fact("Cells", f"{forecast.x.count} × {forecast.y.count}"),
        fact("Dates", f"{len(years)}, {dated(years[0])} to {dated(years[-1])}"),
        *([note(forecast.stopped, "warning")] if forecast.stopped else []),
        *map(note, forecast.remarks),
    ]


class _MonitoredSheet(ItemSheet):
    page: str

    def __init__(self, commands: Commands, key: Key) -> None:
        super().__init__(commands, key)
        self.title = key.kind.replace("_", " ").capitalize()
        self.session.set("monitored", key)

    def actions(self) -> list[Field]:
        return [*super().actions(), Button("open", f"Open the {self.page} page")]

    def edited(self, name: str, value: Any) -> None:
        if name == "open":
            self.session.stage_asked.emit(self.page)
        else:
            super().edited(name, value)


class FlowModelItemSheet(_MonitoredSheet):
    page = "Flow model"

    def details(self) -> list[Field]:
        grid, kinds = self.item.grid, [well.kind for well in self.item.wells]
        return [
            fact("Cells", f"{grid.columns} × {grid.rows}"),
            fact("Producers", kinds.count("producer")),
            fact("Injectors", kinds.count("injector")),
        ]


class ForecastItemSheet(_MonitoredSheet):
    page = "Time lapse"

    def details(self) -> list[Field]:
        return forecast_facts(self.item)
