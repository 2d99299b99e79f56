"""A project written out as a job file that gives the same inversion."""

import dataclasses
import functools
from pathlib import Path
from typing import Any

import tomli_w

from lamurho.data import Fault, Horizon, Survey, Wavelet, Well, Zone
from lamurho.errors import InputError
from lamurho.files import safe_name
from lamurho.io import (
    write_horizon,
    write_las,
    write_map,
    write_table,
    write_time_depth,
    write_wavelet,
)
from lamurho.io.well_tests import columns_of_tests
from lamurho.io.writers import write_lines
from lamurho.progress import Progress
from lamurho.project import Inversion, Key, Snapshot, Stack
from lamurho.project.encoding import plain
from lamurho.rockphysics.minerals import MineralTable
from lamurho.tie.tie import Tie
from lamurho.workflows.curves.provenance import predictions
from lamurho.workflows.exporting import export_layer
from lamurho.workflows.importing import ImportFiles
from lamurho.workflows.inputs import angle_stacks
from lamurho.workflows.job.avo import avo_table
from lamurho.workflows.job.eei import eei_table
from lamurho.workflows.job.gathers import gathers_table
from lamurho.workflows.job.predicting import prediction_tables
from lamurho.workflows.job.reservoirs import reservoir_table
from lamurho.workflows.layers import exportable_layers, layers_of
from lamurho.workflows.modelling import default_window, horizon_grid
from lamurho.workflows.steps import parameters_of, require_fresh


def write_job(
    items: Snapshot, inversion: str, path: Path | str, progress: Progress | None = None
) -> None:
    """Write the job, and beside it a folder of the wells, ties, wavelets and horizons as they are.

    Stacks are named by the files they came from, and are written out only if those are gone.
    """
    path, progress = Path(path), progress or Progress()
    result = items.get(Inversion, inversion)
    require_fresh(items, [Key.of(result)])
    run, model = (parameters_of(items, Key.of(item)) for item in (result, result.model))
    interpreted = prediction_tables(items, result) | eei_table(items, result)
    folder = _Folder(path.with_name(f"{path.stem}_files"))
    horizons = [items[key] for key in items.inputs(Key.of(result.model)) if key.kind == "horizon"]
    guides = tuple(h.name for h in horizons if model.horizons is None or h.name in model.horizons)
    window = result.model.time.first, result.model.time.last
    if result.model.limits is not None:
        window = model.window_ms or default_window(items)
    # A job's ties default to the inversion's window, where a project's have none.
    time = angle_stacks(items).time
    whole = time.first, time.last
    ties = [dataclasses.replace(tie, window_ms=tie.window_ms or whole) for tie in items.all(Tie)]
    layers = exportable_layers(items, result)
    zones = [z for z in items.all(Zone) if f"zone_{z.name}" in layers and len(z.polygon) > 2]
    job = {
        "inversion": {
            "window_ms": window,
            "model_horizons": None if len(guides) == len(horizons) else guides,
            **{name: getattr(model, name) for name in ("hydrocarbon", "window_top", "window_base")},
            "model_high_cut_hz": model.high_cut_hz,
            **{name: getattr(model, name) for name in ("layering", "interpolation", "range_m")},
            **{name: getattr(run, name) for name in ("quality", "k", "m", "continuity")},
        },
        **_seismic(items, result.stacks, run.weights, folder, progress),
        "horizons": [_horizon(items, horizon, result.model.survey, folder) for horizon in horizons],
        "wells": [_well(items, tie, folder) for tie in ties],
        "minerals": [plain(row) for table in items.all(MineralTable) for row in table.minerals],
        "zones": [plain(zone) for zone in zones],
        **interpreted,
    }
    job |= avo_table(items, "gathers" in job)
    if model.velocities:
        source = _source(items, items.get(Stack, model.velocities), folder, progress)
        job["velocities"] = source | {"kind": model.velocity_kind}
    notices = [
        " ".join(f"# {log['curve']} of {tie.name} is {log['share']:.1%} predicted.".split())
        for tie in ties
        for log in predictions(items.get(Well, tie.name)).values()
    ]
    write_lines(path, [*notices, tomli_w.dumps(_without_blanks(job))])


@dataclasses.dataclass
class _Folder:
    path: Path
    count: int = 0

    def add(self, name: str, write: Any, *content: Any) -> str:
        """Write a file, numbered so that no two names clash, and return its path for the job."""
        try:
            self.path.mkdir(exist_ok=True)
        except OSError as error:
            raise InputError(
                f"Cannot create {self.path}: {error}. Choose another folder."
            ) from error
        self.count += 1
        file = self.path / f"{self.count:02}_{safe_name(name)}"
        write(file, *content)
        return f"{self.path.name}/{file.name}"


def _source(items: Snapshot, stack: Stack, folder: _Folder, progress: Progress) -> dict[str, Any]:
    made = parameters_of(items, key := Key.of(stack))
    if isinstance(made, ImportFiles) and Path(made.files[0].path).is_file():
        source = {"file": made.files[0].path, **plain(made.files[0].options)}
    else:
        layer = layers_of(stack)["amplitude"]
        source = {
            "file": folder.add(
                f"{stack.name}.sgy", lambda file: export_layer(items, key, layer, file, progress)
            )
        }
    return source


def _seismic(
    items: Snapshot, stacks: tuple[Stack, ...], weights: dict, folder: _Folder, progress: Progress
) -> dict[str, Any]:
    """[gathers] if one stacking of a file that is still there gave every stack, else [[stacks]]."""
    source = functools.partial(_source, items, folder=folder, progress=progress)
    wavelets = [
        folder.add(f"{stack.name}_wavelet.txt", write_wavelet, items.get(Wavelet, stack.name))
        for stack in stacks
    ]
    if table := gathers_table(items, stacks, folder.add, source):
        shares = [weights.get(stack.name, 1.0) for stack in stacks] if weights else None
        return {"gathers": table | {"weights": shares, "wavelets": wavelets}}
    tables = [
        {"name": s.name, **source(s), "angles": s.angles, "wavelet": wavelet}
        | {"weight": weights.get(s.name)}
        for s, wavelet in zip(stacks, wavelets, strict=True)
    ]
    return {"stacks": tables}


def _horizon(items: Snapshot, horizon: Horizon, survey: Survey, folder: _Folder) -> dict[str, Any]:
    if faults := items.all(Fault):  # a job has none, so the holes are filled for it
        grid = horizon_grid(horizon, survey, True, faults)
        return {
            "name": horizon.name,
            "file": folder.add(f"{horizon.name}.txt", write_map, survey, grid, "twt_ms"),
        }
    return {"name": horizon.name, "file": folder.add(f"{horizon.name}.txt", write_horizon, horizon)}


def _well(items: Snapshot, tie: Tie, folder: _Folder) -> dict[str, Any]:
    well = items.get(Well, tie.name)
    chosen = {c.kind: well.chosen(c.kind) for c in well.curves if c.kind}
    columns = {kind: curve.mnemonic for kind, curve in chosen.items() if curve}
    place = ("inline", "xline") if well.inline is not None else ("x", "y")
    table = {
        **{name: getattr(well, name) for name in ("name", *place, "kb_m", "blind")},
        "logs": {"file": folder.add(f"{well.name}.las", write_las, well), "columns": columns},
        "curves": columns,
        "time_depth": folder.add(f"{well.name}_time_depth.csv", write_time_depth, tie.time_depth),
        "reservoir": reservoir_table(items, well),
        "tie_window_ms": tie.window_ms,
        "trace_offset": tie.offset if any(tie.offset) else None,
    }
    if path := well.deviation:
        stations = {
            "md_m": path.md,
            "inclination_deg": path.inclination,
            "azimuth_deg": path.azimuth,
        }
        table["deviation"] = folder.add(f"{well.name}_deviation.csv", write_table, stations)
    if well.tops:
        tops = {"name": [top.name for top in well.tops], "md_m": [top.md for top in well.tops]}
        table["tops"] = folder.add(f"{well.name}_tops.csv", write_table, tops)
    if well.tests:
        tests = columns_of_tests(well.tests)
        table["tests"] = folder.add(f"{well.name}_tests.csv", write_table, tests)
    return table


def _without_blanks(value: Any) -> Any:
    if isinstance(value, dict):
        return {k: _without_blanks(v) for k, v in value.items() if v not in (None, {}, [])}
    return [_without_blanks(item) for item in value] if isinstance(value, list | tuple) else value
