"""The flow model and the forecast in view, and the preview of a model that has changed."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from lamurho.coalbed.model import CoalModel
from lamurho.data.forecast import Forecast
from lamurho.project import Key, Snapshot
from lamurho.workflows.monitoring.forecasting import forecast_from, forecast_of, model_of, name_for
from lamurho_app.logbook import explain
from lamurho_app.workers import Latest, Workers


def nearest_date(forecast: Forecast, year: float | None, otherwise: int) -> int:
    if year is None:
        return otherwise
    return int(np.abs(forecast.years - year).argmin())


def subject(items: Snapshot, chosen: Key | None) -> CoalModel | Forecast | None:
    """What was chosen, or else added last: a model, or a forecast that has none."""
    keys = [key for key in items.entries if key.kind in ("flow_model", "forecast")]
    if not keys:
        return None
    key = chosen if chosen and chosen in keys else keys[-1]
    return (model_of(items, key) if key.kind == "forecast" else None) or items[key]


class FlowPreview:
    """Starts a coarse run when asked for a model that has no fresh forecast."""

    def __init__(self, workers: Workers, arrived: Callable[[], None]) -> None:
        self._latest, self._arrived = Latest(workers), arrived
        self._asked: tuple[str, str] | None = None
        self.forecast: Forecast | None = None
        self.problem = ""

    @property
    def busy(self) -> bool:
        return self._latest.busy

    def in_view(self, items: Snapshot, model: CoalModel) -> Forecast | None:
        """Until the preview comes, the one before it stands, or else the stale forecast."""
        stored = forecast_of(items, model)
        if stored and not items.stale(Key.of(stored)):
            self.drop()
            return stored
        asked = model.name, items.fingerprint(Key.of(model))
        if asked != self._asked:
            if self._asked and self._asked[0] != model.name:
                self.forecast = None
            self._asked, self.problem = asked, ""
            named = replace(model, name=name_for(items, model))  # the rock goes by that name
            self._latest.abandon()
            self._latest.request(
                lambda progress: forecast_from(named, True, progress), self._done, self._failed
            )
        return None if self.problem else self.forecast or stored

    def drop(self) -> None:
        self._latest.abandon()
        self._asked, self.forecast, self.problem = None, None, ""

    def _done(self, forecast: Forecast) -> None:
        self.forecast = forecast
        self._arrived()

    def _failed(self, error: Exception) -> None:
        self.forecast, self.problem = None, explain(error)
        self._arrived()

    def standing(self, items: Snapshot, forecast: Forecast) -> str:
        """What a picture of the forecast in view must admit."""
        grid, key = f"{forecast.x.count} × {forecast.y.count}", Key.of(forecast)
        model, said = model_of(items, key), ""
        if self.busy:
            said = "Out of date: previewing the change…"
        elif forecast is self.forecast:
            said = f"Preview, {grid} cells"
        elif reason := items.stale(key):
            said = f"Out of date: {reason}"
        elif model and forecast.x.count * forecast.y.count < model.grid.columns * model.grid.rows:
            said = f"Coarse run, {grid} cells"
        return ". ".join(filter(None, (said, forecast.stopped and "Stopped early")))
