"""The Fruitland case as a project."""

from pathlib import Path

from lamurho.coalbed.fruitland import fruitland
from lamurho.progress import Progress
from lamurho.workflows.monitoring.forecasting import RunFlow, run_flow
from lamurho.workflows.output import fresh_path, replacing

EXAMPLE = "example"  # the setting that labels a project as the published case


def make_coalbed_example(folder: Path | str, progress: Progress | None = None) -> Path:
    """Make it afresh, with a coarse forecast, beside any copy that a user has edited."""
    path, model = fresh_path(folder, "Fruitland coal"), fruitland()
    with replacing(path) as project:
        project.put(model)
        run_flow(project, RunFlow(model.name, coarse=True), progress)
        project.remember(EXAMPLE, True)
    return path
