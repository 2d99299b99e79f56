"""A flow model and its seismic rock as a TOML file, in the library's units."""

import dataclasses
from pathlib import Path
from typing import Any

import tomli_w

from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.model import CoalModel
from lamurho.errors import InputError
from lamurho.io.naming import naming
from lamurho.io.writers import write_lines
from lamurho.project import Project
from lamurho.project.encoding import plain
from lamurho.timelapse.rock import MonitorRock
from lamurho.workflows.job.reading import read_toml
from lamurho.workflows.monitoring.importing import free_flow_name

_UNITS = """\
# Lengths in m, pressures in MPa (absolute), temperature in °C, permeability in mD, density in g/cc,
# gas content in standard m³/t, rates in (standard) m³/day, moduli in GPa, dates in decimal years.
"""


@dataclasses.dataclass(frozen=True)
class _ModelFile(CoalModel):
    rock: MonitorRock = dataclasses.field(default_factory=MonitorRock)


def read_model(path: Path | str) -> tuple[CoalModel, MonitorRock]:
    """What the file leaves out is the Fruitland example's. Its wells replace the example's."""
    path = Path(path)
    values = vars(read_toml(path, _ModelFile, "model", lambda given: _completed(given, path.stem)))
    rock = dataclasses.replace(values.pop("rock"), name=values["name"])
    with naming(path):
        return CoalModel(**values).checked(), rock


def write_model(path: Path | str, model: CoalModel, rock: MonitorRock) -> None:
    seismic = {key: value for key, value in plain(rock).items() if value is not None}
    del seismic["name"]
    write_lines(path, [_UNITS, tomli_w.dumps(plain(model) | {"rock": seismic}).rstrip()])


def import_model(project: Project, path: Path | str) -> CoalModel:
    """Add a file's model and rock under a name that is free, as one step of undo."""
    model, rock = read_model(path)
    model = dataclasses.replace(model, name=free_flow_name(project, model.name))
    with project.edit(f"Import {model.name}") as edit:
        edit.put(model)
        edit.put(dataclasses.replace(rock, name=model.name))
    return model


def _completed(given: dict[str, Any], name: str) -> dict[str, Any]:
    example = plain(fruitland())
    example["assumed"] = [path for path in example["assumed"] if not _gives(given, path, example)]
    tables = _merged(example | {"name": name}, given)
    if isinstance(given.get("wells"), list):
        examples = [_for_whole_run(well, tables) for well in example["wells"]]
        tables["wells"] = [_well(well, examples) for well in given["wells"]]
    return tables


def _merged(example: Any, given: Any) -> Any:
    if isinstance(example, tuple | list) and given is None:
        return [_merged(item, None) for item in example]
    if isinstance(example, dict) and isinstance(given, dict | None):
        given = given or {}
        return {key: _merged(example.get(key), given.get(key)) for key in example | given}
    return example if given is None else given


def _for_whole_run(well: dict[str, Any], tables: dict[str, Any]) -> dict[str, Any]:
    """The example's producers never stop, so a longer run must not shut them on its dates."""
    if well["kind"] != "producer":
        return well
    reports = tables["reports"] if isinstance(tables["reports"], list) else []
    years = [well["start"], well["end"], tables["start"], *reports]
    years = [year for year in years if type(year) in (int, float)]  # the reader refuses the rest
    return well | {"start": min(years), "end": max(years)}


def _well(given: Any, examples: list[dict[str, Any]]) -> Any:
    """Limits and dates are those of the example's wells of the same kind."""
    if not isinstance(given, dict):
        raise InputError("wells must be written [[wells]].")
    like = next((well for well in examples if well["kind"] == given.get("kind")), examples[0])
    return _merged({k: v for k, v in like.items() if k not in ("name", "x", "y")}, given)


def _gives(given: Any, path: str, example: Any) -> bool:
    """Whether the file has all the values at a path such as "wells.rate"."""
    if isinstance(given, list) and isinstance(example, list | tuple):
        return all(_gives(item, path, example[0]) for item in given)
    key, _, rest = path.partition(".")
    if not isinstance(given, dict) or key not in given:
        return False
    parts = [rest] if rest else example[key] if isinstance(example[key], dict) else []
    return all(_gives(given[key], part, example[key]) for part in parts)
