"""Matching a project's flow model to a well's history, and keeping the result."""

from dataclasses import replace

from lamurho.coalbed.edits import with_values
from lamurho.coalbed.history import WellHistory
from lamurho.coalbed.matching import match_history, single_well
from lamurho.coalbed.model import CoalModel
from lamurho.coalbed.parameters import PARAMETERS
from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.project import Project


def run_match(
    project: Project, model: str, history: str, progress: Progress | None = None
) -> WellHistory:
    """The match is stored with the history. The model stays as it is until `apply_match`."""
    items = project.items
    record = items.get(WellHistory, history)
    record = replace(record, match=match_history(items.get(CoalModel, model), record, progress))
    project.put(record, f"Match {history}")
    return record


def matched(model: CoalModel, history: WellHistory) -> CoalModel | None:
    """The model with the match's values, or None if the match was made for another model."""
    if (match := history.match) is None:
        return None
    values = {PARAMETERS[found.parameter].path: found.value for found in match.estimates}
    model = with_values(model, values, match.model.name)
    try:
        return model if single_well(model, history) == match.model else None
    except InputError:
        return None


def apply_match(project: Project, model: str, history: str) -> None:
    items = project.items
    if (result := matched(items.get(CoalModel, model), items.get(WellHistory, history))) is None:
        raise InputError(f"{history} has no match for {model} as it is now. Match it first.")
    project.put(result.checked(), f"Apply the match of {history}")
