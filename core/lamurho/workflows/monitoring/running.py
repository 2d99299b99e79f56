"""A flow model from end to end, without a window."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.model import CoalModel
from lamurho.data import Array
from lamurho.data.forecast import Forecast
from lamurho.errors import InputError
from lamurho.io.writers import write_lines, write_table
from lamurho.progress import Progress
from lamurho.timelapse.chain import elastic_state
from lamurho.timelapse.rock import MonitorRock
from lamurho.workflows.monitoring.forecasting import RunFlow, forecast_from, run_flow
from lamurho.workflows.monitoring.model_file import read_model, write_model
from lamurho.workflows.output import PROJECT_NAME, REPORT_NAME, make_folder, replacing

MODEL_NAME = "model_as_run.toml"
# The heading of each elastic map, and the decimals that it is written to.
_ELASTIC = {
    "vp": ("vp_ms", 2),
    "vs": ("vs_ms", 2),
    "rho": ("rho_gcc", 6),
    "ai": ("ai_ms_gcc", 2),
    "ei": ("ei_ms_gcc", 2),
    "ec": ("ec", 6),
}


def run_coalbed(
    path: Path | str | None,
    out: Path | str,
    progress: Progress | None = None,
    cells: int | None = None,
) -> dict[str, Any]:
    """Run a model file, or else the Fruitland example, into ``out``, and return the report.

    ``cells`` limits the cells along either side of the grid.
    """
    out, progress = Path(out), progress or Progress()
    model, rock = read_model(path) if path else (fruitland(), MonitorRock(fruitland().name))
    if cells is not None:
        if cells < 1:
            raise InputError(f"A grid cannot have {cells} cells along a side. Give 1 or more.")
        model = model.coarsened(cells).checked()
    make_folder(out)
    progress.report(0, "Checking the rock")
    _try_rock(model, rock)
    with replacing(out / PROJECT_NAME) as project:
        project.put(model)
        project.put(rock)
        forecast = run_flow(project, RunFlow(model.name), progress.part(0.02, 0.9))
        # The report is written last, so a folder that has one is not a mixture of two runs.
        for earlier in (out / REPORT_NAME, out / "production.csv", *out.glob("maps/year_*.csv")):
            earlier.unlink(missing_ok=True)
        make_folder(out / "maps")
        indices = progress.part(0.9, 1).over(range(len(forecast.years)), "Writing maps")
        dates = [_write_date(forecast, rock, index, out / "maps") for index in indices]
    write_model(out / MODEL_NAME, model, rock)
    report = {
        "model": model.name,
        "cells": [forecast.x.count, forecast.y.count],
        "mass_balance_error": forecast.balance,
        "dates": dates,
        "production": _write_production(forecast, out / "production.csv"),
        "assumed": list(model.assumed),
        "stopped": forecast.stopped or None,
        "warnings": list(forecast.remarks),
    }
    write_lines(out / REPORT_NAME, [json.dumps(report, indent=2, allow_nan=False)])
    return report


def _try_rock(model: CoalModel, rock: MonitorRock) -> None:
    """An impossible rock is refused now, and not after minutes of flow."""
    still = replace(model.coarsened(2), wells=(), reports=(model.start + 0.001,))
    elastic_state(forecast_from(still, coarse=False), rock, 0)


def _write_date(forecast: Forecast, rock: MonitorRock, index: int, folder: Path) -> dict[str, Any]:
    year = float(forecast.years[index])
    year = int(year) if year.is_integer() else year
    gas, co2, elastic = (
        forecast.gas[index],
        forecast.co2[index],
        elastic_state(forecast, rock, index),
    )
    x, y = np.meshgrid(forecast.x.values, forecast.y.values)
    columns = {
        "x_m": x.round(3),
        "y_m": y.round(3),
        "pressure_mpa": forecast.pressure[index].round(5),
        "gas_saturation": gas.round(6),
        "co2_fraction": co2.round(6),
    } | {heading: elastic[name].round(places) for name, (heading, places) in _ELASTIC.items()}
    write_table(folder / f"year_{year}.csv", {name: v.ravel() for name, v in columns.items()})
    # Before any gas is free, this is the gas that the coal would release.
    of_gas = co2[gas > 0] if (gas > 0).any() else co2
    return {
        "year": year,
        "co2_fraction": np.percentile(of_gas, [0, 50, 100]).tolist(),
        "vp_ms": _extent(elastic["vp"]),
        "pressure_mpa": _extent(forecast.pressure[index]),
        "gas_saturation": _extent(gas),
        "map": f"maps/year_{year}.csv",
    }


def _extent(values: Array) -> list[float]:
    return [float(values.min()), float(values.max())]


def _write_production(forecast: Forecast, path: Path) -> dict[str, float]:
    """Each well's totals by step. The field's last totals are returned."""
    if (made := forecast.production) is None:
        return {}
    totals = {"water_m3": made.water, "ch4_sm3": made.ch4, "co2_sm3": made.co2}
    columns: dict[str, Any] = {
        "well": [well.name for well in forecast.wells for _ in made.years],
        "year": np.tile(made.years, len(forecast.wells)),
        **{f"cumulative_{name}": values.ravel() for name, values in totals.items()},
        "bottom_hole_pressure_mpa": made.pressure.ravel(),
    }
    write_table(path, columns)
    produced = {name: float(values[:, -1].clip(0).sum()) for name, values in totals.items()}
    return produced | {"co2_injected_sm3": float((-made.co2[:, -1]).clip(0).sum())}
