"""What the panels of a forecast share."""

from typing import ClassVar

from lamurho.data.forecast import Forecast
from lamurho_app.panels.base import Panel, Request

NO_FORECAST = (
    "Press New model on the Flow model page. Or use the File menu to import a simulator's "
    "results, or to open the coalbed example."
)


class ForecastPanel(Panel):
    """A subclass says what to load of the forecast in view, in `request_of`."""

    reloads_on: ClassVar[tuple[str, ...]] = ("items", "units", "forecast", "monitored")

    def request_of(self, forecast: Forecast) -> Request | str:
        raise NotImplementedError

    def request(self) -> Request | str:
        if (forecast := self.session.forecast) is not None:
            return self.request_of(forecast)
        if self.session.flow_model is None:
            return NO_FORECAST
        return self.session.flow_preview.problem or "Running a preview on a coarse grid…"
