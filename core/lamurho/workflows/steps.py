"""What all steps share: a record of how each result was made, and a way to make it again."""

import functools
import json
import typing
from collections.abc import Callable, Iterable
from datetime import UTC, datetime
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.project import Key, Origin, Project, Snapshot
from lamurho.project.encoding import from_plain, plain

Step = TypeVar("Step", bound=Callable[..., Any])
_STEPS: dict[str, tuple[type, Callable[..., Any]]] = {}


def step(function: Step) -> Step:
    """Register ``function(project, parameters, progress)`` under its parameters' class name."""
    kind = typing.get_type_hints(function)["parameters"]

    @functools.wraps(function)
    def run(*arguments: Any, **named: Any) -> Any:
        # On a busy machine BLAS's own threads slow small matrices tenfold. Large work is shared
        # out by blocks instead.
        with threadpool_limits(1):
            return function(*arguments, **named)

    _STEPS[kind.__name__] = kind, run
    return typing.cast(Step, run)


def run_step(project: Project, parameters: Any, progress: Progress | None = None) -> Any:
    """Run the step that takes these parameters."""
    return _STEPS[type(parameters).__name__][1](project, parameters, progress)


def origin(items: Snapshot, parameters: Any, inputs: Iterable[Key] = ()) -> Origin:
    """The record of a result made now from these inputs."""
    marks = tuple((*key, items.fingerprint(key)) for key in dict.fromkeys(inputs))
    made = datetime.now(UTC).isoformat(timespec="seconds")
    return Origin(type(parameters).__name__, json.loads(json.dumps(plain(parameters))), marks, made)


def parameters_of(items: Snapshot, key: Key) -> Any:
    """The parameters of the step that made an item, or None if no step did."""
    record = items.origin(key)
    if record is None or record.step not in _STEPS:
        return None
    return from_plain(record.parameters, _STEPS[record.step][0])


def require_fresh(items: Snapshot, keys: Iterable[Key]) -> None:
    """Results are never built on others that are out of date."""
    for key in keys:
        if reason := items.stale(key):
            raise InputError(f"First update {key}: it is out of date because {reason}.")


def require_between(table: object, **limits: tuple[float, float]) -> None:
    for key, (low, high) in limits.items():
        value = getattr(table, key)
        for number in value if isinstance(value, tuple) else [value]:
            if number is not None and not low <= number <= high:
                raise InputError(f"{key} must lie from {low:g} to {high:g}, not {number:g}.")
