"""Running a flow model, and keeping its forecast."""

from dataclasses import dataclass, replace

import numpy as np

from lamurho.coalbed.model import CoalModel
from lamurho.data.forecast import Forecast
from lamurho.progress import Progress
from lamurho.project import Key, Project, Snapshot
from lamurho.workflows.naming import unused_name
from lamurho.workflows.steps import origin, step

#: Cells along the longer side of the grid on which a model is previewed.
PREVIEW_CELLS = 35


@dataclass(frozen=True)
class RunFlow:
    """The forecast takes the model's name unless given one. ``coarse`` uses the preview's grid."""

    flow_model: str
    name: str = ""
    coarse: bool = False


def forecast_from(model: CoalModel, coarse: bool, progress: Progress | None = None) -> Forecast:
    from lamurho.coalbed.simulation import simulate  # scipy.sparse is slow to import

    return simulate(model.coarsened(PREVIEW_CELLS) if coarse else model, progress or Progress())


@step
def run_flow(project: Project, parameters: RunFlow, progress: Progress | None = None) -> Forecast:
    """A run that stops early is stored too: ``Forecast.stopped`` says why."""
    items = project.items
    model = items.get(CoalModel, parameters.flow_model)
    name = parameters.name or name_for(items, model)
    forecast = replace(forecast_from(model, parameters.coarse, progress), name=name)
    with project.edit(f"Run {model.name}") as edit:
        edit.put(forecast, origin(items, replace(parameters, name=name), [Key.of(model)]))
    return forecast


def name_for(items: Snapshot, model: CoalModel) -> str:
    """A run replaces the model's last forecast, and never one from elsewhere."""
    last = forecast_of(items, model)
    return last.name if last else unused_name(model.name, items.names(Forecast), " ")


def forecast_of(items: Snapshot, model: CoalModel) -> Forecast | None:
    """The model's latest stored forecast, fresh or not."""
    keys = [key for key in items.entries if key.kind == "forecast"]
    return next((items[k] for k in reversed(keys) if Key.of(model) in items.inputs(k)), None)


def model_of(items: Snapshot, forecast: Key) -> CoalModel | None:
    """None for a forecast that was imported, or whose model is gone."""
    inputs = items.inputs(forecast) if forecast in items else ()
    return next((items[k] for k in inputs if k.kind == "flow_model" and k in items), None)


def around_injection(forecast: Forecast) -> tuple[int, int]:
    """The indices of the dates that bracket all injection, or else of the first and the last."""
    production, years, last = forecast.production, forecast.years, len(forecast.years) - 1
    if production is None or not (injects := (np.diff(production.co2) < 0).any(axis=0)).any():
        return 0, last
    steps = np.flatnonzero(injects)
    start, end = production.years[[steps[0], steps[-1] + 1]]
    return max(int((years <= start).sum()) - 1, 0), min(int((years < end).sum()), last)


def only_monitoring(items: Snapshot) -> bool:
    """Whether the project is about flow forecasts, and has no logs or seismic."""
    kinds = {key.kind for key in items.entries}
    return bool(kinds & {"flow_model", "forecast"}) and not kinds & {"well", "stack", "gathers"}
