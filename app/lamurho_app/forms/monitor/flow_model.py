"""The sheet of the Flow model page."""

from dataclasses import replace
from typing import Any, ClassVar

from lamurho.coalbed.edits import first_model
from lamurho.coalbed.model import CoalModel
from lamurho.data.forecast import Forecast
from lamurho.project import Key
from lamurho.workflows.monitoring.forecasting import RunFlow
from lamurho.workflows.naming import unused_name
from lamurho_app.forms.monitor.items import subject_choice
from lamurho_app.forms.monitor.model_pages import LEGEND, FlowPage, GridPage, SeamPage
from lamurho_app.forms.monitor.wells_page import WellsPage
from lamurho_app.forms.sheet import Sheet
from lamurho_app.forms.tabbed import TabbedSheet
from lamurho_app.widgets.fields import Button, Field, note

_NEW = Button("new_model", "New model", tip="Five wells in a coal whose values are all assumed")


class FlowModelSheet(TabbedSheet):
    title = "Flow model"
    pages: ClassVar[dict[str, type[Sheet]]] = {
        "Wells": WellsPage,
        "Seam": SeamPage,
        "Flow": FlowPage,
        "Grid": GridPage,
    }

    def fields(self) -> list[Field]:
        choice = subject_choice(self.session)
        if self.session.flow_model is None:
            what = "A flow model forecasts water, methane and CO2 in one coal seam."
            if self.session.forecast:
                what = "The forecast in view has no model here: see it on the Time lapse page."
            return [*choice, note(what)]
        return [*choice, *super().fields(), *([_NEW] if isinstance(self.page, GridPage) else [])]

    def actions(self) -> list[Field]:
        session = self.session
        if (model := session.flow_model) is None:
            return [replace(_NEW, primary=True)]
        forecast, problem = session.forecast, session.flow_preview.problem
        said = [
            (session.caveat(forecast) if forecast else "", "warning"),
            (forecast.stopped if forecast else "", "warning"),
            (problem, "error"),
        ]
        return [
            note(LEGEND),
            *(note(text, tone) for text, tone in said if text),
            Button(
                "run",
                f"Run {model.grid.columns} × {model.grid.rows} cells",
                primary=True,
                enabled=self.commands.can_run,
                tip="Run the full grid and keep its forecast (F5)",
            ),
        ]

    def follow(self, topic: str) -> None:
        if topic == "flow_well" and self.session.flow_well:
            super().edited("page", "Wells")

    def edited(self, name: str, value: Any) -> None:
        session = self.session
        if name == "monitored":
            session.set("monitored", value)
        elif name == "new_model":
            model = first_model(unused_name("Coal seam", session.items.names(CoalModel), " "))
            self.commands.put(model, "Add a flow model")
            session.set("monitored", Key.of(model))
        elif name == "run" and session.flow_model:
            self.commands.run("Running", RunFlow(session.flow_model.name), done=self._finished)
        else:
            super().edited(name, value)

    def _finished(self, forecast: Forecast) -> None:
        if forecast.stopped:
            self.session.say(forecast.stopped, "warning")
