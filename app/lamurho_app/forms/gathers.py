"""The Gathers page's sheet: conditioning and ranges of angles, previewed and then stacked."""

import itertools
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from PySide6.QtWidgets import QApplication

from lamurho.io.velocities import read_velocities
from lamurho.project import Gathers, Key, Snapshot, Stack, StoredVolume
from lamurho.workflows.gathers.assessing import Assessment, assess
from lamurho.workflows.gathers.conditioning import angle_gathers, stackings
from lamurho.workflows.gathers.parameters import StackGathers
from lamurho.workflows.gathers.stacking import Stacked, StackOnRead, stack_names
from lamurho.workflows.steps import parameters_of
from lamurho_app.controllers.commands import Commands
from lamurho_app.controllers.navigation import go_to
from lamurho_app.dialogs.choosing import choose_files
from lamurho_app.forms.gather_rows import (
    FILE,
    TABLE,
    check_rows,
    conditioning_rows,
    stack_rows,
    velocity_rows,
)
from lamurho_app.forms.sheet import Sheet
from lamurho_app.logbook import explain
from lamurho_app.models.stacking import NO_GATHERS, stacking, stacking_of
from lamurho_app.widgets.fields import (
    Button,
    Field,
    note,
)


def _tried(items: Snapshot, chosen: StackGathers) -> tuple[Assessment, list[Stack]]:
    chosen.check()
    view = angle_gathers(items, chosen.gathers, chosen.conditioning)
    found = assess(items, view, chosen)
    stacks = []
    for name, asked, held in zip(
        stack_names(items, chosen, found.angles), chosen.ranges, found.angles, strict=True
    ):
        key, volume = Key("stack", name), cast(StoredVolume, StackOnRead(view, held))
        made = parameters_of(items, key) == chosen.alone(asked, name) and not items.stale(key)
        stacks.append(items[key] if made else Stack(name, volume, held))
    return found, stacks


class StackingSheet(Sheet):
    title = "Gathers"

    def __init__(self, commands: Commands) -> None:
        super().__init__(commands)
        self.found: Assessment | None = None
        self.problem, self._shown = "", 0
        self._stacks: list[Stack] = []
        self._come_to_gathers()
        self.follow("items")

    def _come_to_gathers(self) -> None:
        if chosen := stacking(self.session):
            survey = self.session.items.get(Gathers, chosen.gathers).volume.survey
            at = self.session.position
            if not (survey.inlines.holds(at.inline) and survey.xlines.holds(at.xline)):
                go_to(self.session, survey.inlines.values.mean(), survey.xlines.values.mean())

    def follow(self, topic: str) -> None:
        if topic not in ("items", "steps"):
            return
        items = self.session.items
        if chosen := stacking(self.session):
            self.loader.request(lambda _: _tried(items, chosen), self._arrived, self._refused)
        else:
            self.leave()

    def _arrived(self, tried: tuple[Assessment | None, list[Stack]], problem: str = "") -> None:
        self.found, self._stacks = tried
        self.problem = self.found.refusal if self.found else problem
        self._show(self._shown)
        self.show_again()

    def _refused(self, error: Exception) -> None:
        self._arrived((None, []), explain(error))

    def _show(self, index: int) -> None:
        self._shown = index
        self.session.set("preview", self._stacks[: index + 1][-1] if self._stacks else None)

    def leave(self) -> None:
        super().leave()
        self.session.set("preview", None)

    def fields(self) -> list[Field]:
        items = self.session.items
        if not (chosen := stacking(self.session)):
            return [note(NO_GATHERS), note("Until then, the angle stacks stand in for a gather.")]
        window = chosen.window_ms or self._window(chosen)
        return [
            *stack_rows(items, chosen, self._shown),
            *conditioning_rows(chosen),
            *velocity_rows(items, chosen),
            *check_rows(items, chosen, window, bool(self.found and self.found.refusal)),
        ]

    def _window(self, chosen: StackGathers) -> tuple[float, float]:
        """The times that are judged unless the user gives others."""
        time = self.session.items.get(Gathers, chosen.gathers).volume.time
        return self.found.window_ms if self.found else (time.first, time.last)

    def actions(self) -> list[Field]:
        if not (chosen := stacking(self.session)):
            return []
        items, said = self.session.items, list(self.found.warnings if self.found else ())
        own = {p.names[0] for p in stackings(items, chosen.gathers)}
        others = [stack.name for stack in items.angle_stacks() if stack.name not in own]
        if others and chosen.for_inversion:
            said.append(
                f"They will be inverted with {', '.join(others)}, and only where all overlap."
            )
        notes = (
            [note(self.problem, "error")]
            if self.problem
            else [note(s, "warning") for s in said[:2]]
        )
        if len(said) > 2 and not self.problem:
            notes.append(
                replace(note(f"Point here for {len(said) - 2} more."), tip="\n\n".join(said[2:]))
            )
        ready = self.commands.can_run and not self.problem
        tip = "Stack the whole survey (F5). Earlier stacks of these gathers are replaced."
        return [*notes, Button("run", "Make the stacks", primary=True, enabled=ready, tip=tip)]

    def edited(self, name: str, value: Any) -> None:
        if not (chosen := stacking(self.session)):
            return
        if name == "run":
            self.commands.run("Stacking", chosen, None, self._finished)
        elif name == "shown":
            self._show(value)
        elif name == "gathers":
            self.session.keep(stacking_of(self.session, value))
            self._come_to_gathers()
        elif name == "source" and value == FILE:
            choose_files(QApplication.activeWindow(), "Read a velocity table", self._read_table)
        else:
            self.session.keep(replace(chosen, **self._changes(chosen, name, value)))

    def _changes(self, chosen: StackGathers, name: str, value: Any) -> dict[str, Any]:
        ranges = list(chosen.ranges)
        if name == "count":  # the same angles, shared out anew
            low, width = ranges[0][0], (ranges[-1][1] - ranges[0][0]) / value
            ends = [float(round(low + n * width)) for n in range(int(value) + 1)]
            return {"ranges": tuple(itertools.pairwise(ends))}
        if name.startswith("range_"):
            self._shown = int(name.removeprefix("range_"))
            ranges[self._shown] = value[0], max(value)
            return {"ranges": tuple(ranges)}
        if name == "source":
            table = chosen.velocity_table if value == TABLE else ()
            return {
                "velocities": value if isinstance(value, str) else None,
                "velocity_table": table,
            }
        if name == "own_window":
            return {"window_ms": None if value else self._window(chosen)}
        return {name: tuple(int(size) | 1 for size in value) if name == "super_gather" else value}

    def _read_table(self, paths: list[Path]) -> None:
        with self.commands.reporting():
            read, chosen = read_velocities(paths[0]), stacking(self.session)
            if chosen:
                kind = read.kind or chosen.velocity_kind
                self.session.keep(
                    replace(chosen, velocities=None, velocity_table=read.rows, velocity_kind=kind)
                )
                doubt = (
                    () if read.kind else ("Check whether these are RMS or interval velocities.",)
                )
                self.session.say(" ".join((*read.warnings, *doubt)), "warning")

    def _finished(self, result: Stacked) -> None:
        names = ", ".join(stack.name for stack in result.stacks)
        then = " Next, tie the wells." if result.stacks[0].angles else ""
        self.session.say(
            " ".join((f"Made {names}.{then}", *result.warnings)),
            "warning" if result.warnings else "",
        )
