"""What the sheets of all steps share: parameters that are kept, previewed and run."""

import dataclasses
from collections.abc import Callable
from typing import Any, ClassVar

from lamurho.project import Key, Snapshot
from lamurho.workflows.stages import Stage, stages
from lamurho.workflows.steps import parameters_of
from lamurho_app.controllers.commands import Commands
from lamurho_app.forms.sheet import Sheet
from lamurho_app.logbook import explain
from lamurho_app.widgets.fields import Button, Field, note


class StepSheet(Sheet):
    """``kind`` is the kind of item that the step makes, and ``verb`` the text on its button."""

    Parameters: ClassVar[type]
    kind: ClassVar[str]
    verb: ClassVar[str]

    def __init__(self, commands: Commands) -> None:
        super().__init__(commands)
        self.problem = ""
        self.follow("items")

    @property
    def stage(self) -> Stage:
        return next(stage for stage in stages(self.session.items) if stage.name == self.title)

    @property
    def parameters(self) -> Any:
        """What the user last set, or else what made the latest result, or else the defaults."""
        items = self.session.items
        made = (
            parameters_of(items, key) for key in reversed(items.entries) if key.kind == self.kind
        )
        latest = next((p for p in made if isinstance(p, self.Parameters)), self.Parameters())
        return self.usable(self.session.steps.get(self.Parameters, latest))

    def usable(self, parameters: Any) -> Any:
        """The parameters without the names of items that are gone."""
        return parameters

    def change(self, **changes: Any) -> None:
        parameters = dataclasses.replace(self.parameters, **changes)
        self.session.keep(parameters)

    def previewer(self) -> Callable[[Snapshot, Any], Any] | None:
        """What makes the step's result without storing it, if it can be previewed."""
        return None

    def follow(self, topic: str) -> None:
        if topic not in ("items", "steps") or not (make := self.previewer()):
            return
        items, parameters = self.session.items, self.parameters
        key = self.already_made(parameters)
        if key or self.stage.state == "blocked":
            self.loader.abandon()
            self._previewed(self.settled(items[key]) if key else None)
        else:
            self.loader.request(lambda _: make(items, parameters), self._previewed, self._refused)

    def already_made(self, parameters: Any) -> Key | None:
        """The stored result that these parameters would give again."""
        items, key = self.session.items, Key(self.kind, parameters.name)
        return key if parameters_of(items, key) == parameters and not items.stale(key) else None

    def settled(self, item: Any) -> Any:
        """What sections show when there is nothing to preview. None is the latest result."""
        return None

    def _previewed(self, item: Any, problem: str = "") -> None:
        changed, self.problem = problem != self.problem, problem
        self.session.set("preview", item)
        if changed:
            self.show_again()

    def _refused(self, error: Exception) -> None:
        self._previewed(None, explain(error))

    def leave(self) -> None:
        super().leave()
        self.session.set("preview", None)

    def actions(self) -> list[Field]:
        stage, notes = self.stage, []
        if stage.state in ("blocked", "stale"):
            notes = [
                note(
                    f"{'Blocked' if stage.state == 'blocked' else 'Out of date'}: {stage.note}.",
                    "warning",
                )
            ]
        ready = stage.state != "blocked" and self.commands.can_run
        notes += [note(self.problem, "error")] if self.problem else []
        return [
            *notes,
            Button("run", self.verb, primary=True, enabled=ready, tip="Run this step (F5)"),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name == "run":
            self.commands.run(self.verb, self.parameters, self.kind, self.finished)
        else:
            self.change(**{name: value})

    def finished(self, result: Any) -> None:
        """The step has run."""
