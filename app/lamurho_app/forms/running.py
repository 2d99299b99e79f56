"""The part of the Invert sheet that says where a run goes and what it will cost."""

from typing import Any

from lamurho.project.room import size_text
from lamurho.workflows.cluster import check_address
from lamurho.workflows.estimating import Estimate, estimate_inversion
from lamurho.workflows.routes import Inverting
from lamurho_app.controllers.commands import Commands
from lamurho_app.controllers.runner import duration
from lamurho_app.models.preferences import prefer, preference
from lamurho_app.widgets.fields import Button, Field, Text, note
from lamurho_app.workers import Latest


class RunCost:
    def __init__(self, commands: Commands) -> None:
        self._commands, self._session = commands, commands.session
        self._worker = Latest(self._session.workers)
        self._asked: tuple[Any, ...] = ()
        self._estimate: Estimate | None = None

    def fields(self) -> list[Field]:
        tip = (
            "The address of a Dask scheduler, such as tcp://HOST:8786, for all your projects. "
            "Its workers must have the project's folder under the same path."
        )
        return [Text("scheduler", "Cluster", preference("scheduler", ""), "This computer", tip=tip)]

    def notes(self, parameters: Inverting | None) -> list[Field]:
        """The estimate, which is asked for if it is not in hand. None is for nothing to run."""
        project = self._session.project
        if parameters is None or not self._commands.can_run:
            self.leave()
            return []
        if self._asked != (asked := (self._session.items, parameters)):
            self._asked, self._estimate = asked, None
            self._worker.request(
                lambda progress: estimate_inversion(project, parameters, progress),
                lambda estimate: self._arrived(asked, estimate),
                lambda _: None,  # the preview fails alike, and says why
            )
        # The line is always there, or Run would move from under the pointer.
        return _described(self._estimate) if self._estimate else [note(" ")]

    def _arrived(self, asked: tuple[Any, ...], estimate: Estimate) -> None:
        if asked == self._asked:
            self._estimate = estimate
            self._session.changed.emit("selection")

    def edited(self, name: str, value: Any) -> bool:
        """Whether the field was one of these."""
        if name == "scheduler":
            with self._commands.reporting():
                if value:
                    check_address(value)
                prefer("scheduler", value)
        elif name == "discard_unfinished":
            self._commands.apply(lambda project: project.discard_unfinished())
            self.leave()
        else:
            return False
        return True

    def leave(self) -> None:
        self._worker.abandon()
        self._asked, self._estimate = (), None


def _described(estimate: Estimate) -> list[Field]:
    size = size_text(estimate.disk_bytes)
    if not estimate.fits:
        free = size_text(estimate.free_bytes)
        return [note(f"Needs {size} of disk, and {free} is free.", "error")]
    where = " without the cluster," if preference("scheduler", "") else ""
    cost = note(f"About {duration(estimate.seconds)}{where} and {size} of disk.")
    if not estimate.finished_blocks:
        return [cost]
    return [
        note(f"Resumes after {estimate.finished_blocks} of {estimate.blocks} blocks."),
        Button("discard_unfinished", "Discard finished blocks"),
        cost,
    ]
