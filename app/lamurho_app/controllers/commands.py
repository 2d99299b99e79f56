"""The one way in which the window changes a project."""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any

from lamurho.errors import LamurhoError
from lamurho.progress import Progress
from lamurho.workflows.cluster import on_cluster
from lamurho.workflows.steps import run_step
from lamurho.workflows.updating import stale_keys, update
from lamurho_app.controllers.runner import Runner
from lamurho_app.models.preferences import preference
from lamurho_app.models.session import Session
from lamurho_app.workers import Work


class Commands:
    def __init__(self, session: Session, runner: Runner) -> None:
        self.session, self.runner = session, runner

    @property
    def can_run(self) -> bool:
        return not (self.runner.busy or self.session.project.read_only)

    @contextlib.contextmanager
    def reporting(self) -> Iterator[None]:
        """For quick edits: a refusal becomes a message, and editors go back to what is stored."""
        try:
            yield
        except LamurhoError as error:
            self.session.say(str(error), "error")
            self.session.changed.emit("items")

    def put(self, item: Any, label: str | None = None) -> None:
        """Store an item as one step of undo. This ends any gesture."""
        with self.reporting():
            self.session.project.put(item, label)
        self.session.set("draft", None)

    def apply(self, action: Callable[..., Any], *arguments: Any) -> None:
        """Call a quick ``action(project, *arguments)``."""
        with self.reporting():
            action(self.session.project, *arguments)

    def run(
        self,
        label: str,
        parameters: Any,
        makes: str | None = None,
        done: Callable[[Any], None] | None = None,
    ) -> None:
        """Run a step. Stale results that come before the kind it ``makes`` are updated first."""
        project = self.session.project

        def work(progress: Progress) -> Any:
            earlier = stale_keys(project.items, makes) if makes else []
            update(project, earlier, progress.part(0, 0.05))
            return run_step(project, parameters, progress.part(0.05, 1) if earlier else progress)

        self._start(label, work, done)

    def update_stale(self) -> None:
        project = self.session.project
        self._start(
            "Updating", lambda progress: update(project, stale_keys(project.items), progress)
        )

    def _start(self, label: str, work: Work, done: Callable[[Any], None] | None = None) -> None:
        """Any inversion in the work runs on the cluster that the user has named, if any."""
        self.runner.start(label, on_cluster(preference("scheduler", ""))(work), done)
