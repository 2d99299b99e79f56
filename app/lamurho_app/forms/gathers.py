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
from lamurho.workflows.importing import MOST_ANGLE
from lamurho.workflows.steps import parameters_of
from lamurho_app.controllers.commands import Commands
from lamurho_app.controllers.navigation import go_to
from lamurho_app.dialogs.choosing import choose_files
from lamurho_app.forms.sheet import Sheet
from lamurho_app.logbook import explain
from lamurho_app.models.stacking import NO_GATHERS, stacking, stacking_of
from lamurho_app.panels.scales import DEGREES, MILLISECONDS
from lamurho_app.widgets.fields import (
    Button,
    Check,
    Choice,
    Field,
    Number,
    heading,
    note,
)

_MOST_STACKS = 8
# Sources of velocities. Any other is a stack's name, which is text.
_WELLS, _TABLE, _FILE = range(3)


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
        names, count = items.names(Gathers), len(chosen.ranges)
        ranges = {index: "{:g}–{:g}°".format(*limits) for index, limits in enumerate(chosen.ranges)}
        time = items.get(Gathers, chosen.gathers).volume.time
        window = chosen.window_ms or (
            self.found.window_ms if self.found else (time.first, time.last)
        )
        fields: list[Field] = [
            *(
                [Choice("gathers", "Gathers", chosen.gathers, {n: n for n in names})]
                * (len(names) > 1)
            ),
            Number("count", "Stacks", count, 1, _MOST_STACKS),
            *(
                Number(f"range_{n}", f"Stack {n + 1}", limits, 0, MOST_ANGLE, unit=DEGREES)
                for n, limits in enumerate(chosen.ranges)
            ),
            Choice("shown", "Preview", min(self._shown, count - 1), ranges, tip="On the section"),
            Check("for_inversion", "Tie and invert these stacks", chosen.for_inversion),
            heading("Conditioning"),
            Number(
                "mute",
                "Keep",
                chosen.mute,
                0,
                MOST_ANGLE,
                unit=DEGREES,
                tip="Other angles are muted",
            ),
            Number(
                "super_gather",
                "Super-gather",
                chosen.super_gather,
                1,
                15,
                2,
                tip="Inlines and crosslines to average",
            ),
            Number(
                "trim_ms",
                "Trim",
                chosen.trim_ms,
                0,
                40,
                2,
                unit=MILLISECONDS,
                tip="The largest trim static. 0 is none.",
            ),
        ]
        if chosen.trim_ms:
            tip = "Each window of this length gets its own trim static"
            fields.append(
                Number(
                    "trim_window_ms",
                    "Window",
                    chosen.trim_window_ms,
                    40,
                    2000,
                    20,
                    unit=MILLISECONDS,
                    tip=tip,
                )
            )
        if items.get(Gathers, chosen.gathers).domain == "offset":
            fields += self._velocity_fields(chosen)
        tip = "Where the stacks' angles and the gathers' flatness are judged."
        fields += [
            heading("Checks"),
            Check("own_window", "Where the wells have logs", chosen.window_ms is None, tip=tip),
            Number(
                "window_ms",
                "Times",
                window,
                time.first,
                time.last,
                20,
                unit=MILLISECONDS,
                enabled=bool(chosen.window_ms),
            ),
        ]
        if chosen.accept_moveout or (self.found and self.found.refusal):
            fields.append(Check("accept_moveout", "Accept the moveout", chosen.accept_moveout))
        return fields

    def _velocity_fields(self, chosen: StackGathers) -> list[Field]:
        items = self.session.items
        sources: dict[Any, str] = {_WELLS: "The wells"}
        sources |= (
            {_TABLE: f"Table of {len(chosen.velocity_table)} rows"} if chosen.velocity_table else {}
        )
        made = {p.names[0] for name in items.names(Gathers) for p in stackings(items, name)}
        sources |= {s.name: s.name for s in items.all(Stack) if not s.angles and s.name not in made}
        source = chosen.velocities or (_TABLE if chosen.velocity_table else _WELLS)
        tip = "A velocity SEG-Y is listed here once it is imported as a stack without angles"
        kinds, rays = (
            {"rms": "RMS", "interval": "Interval"},
            {"walden": "Bent (Walden)", "straight": "Straight"},
        )
        return [
            heading("Offset to angle"),
            Choice("source", "Velocities", source, sources | {_FILE: "Read a table…"}, tip=tip),
            *(
                [Choice("velocity_kind", "They are", chosen.velocity_kind, kinds)]
                * (source != _WELLS)
            ),
            Choice("rays", "Rays", chosen.rays, rays),
            Number(
                "smoothing_ms",
                "Smooth",
                chosen.smoothing_ms,
                0,
                2000,
                20,
                unit=MILLISECONDS,
                tip="Of the interval velocity",
            ),
        ]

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
        elif name == "source" and value == _FILE:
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
            table = chosen.velocity_table if value == _TABLE else ()
            return {
                "velocities": value if isinstance(value, str) else None,
                "velocity_table": table,
            }
        if name == "own_window":
            time = self.session.items.get(Gathers, chosen.gathers).volume.time
            window = self.found.window_ms if self.found else (time.first, time.last)
            return {"window_ms": None if value else window}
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
