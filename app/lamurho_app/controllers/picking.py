"""What the picking tools, their sheet and their menu do to the project."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from lamurho.data import Fault, Horizon
from lamurho.data.horizon import Made
from lamurho.errors import InputError
from lamurho.interpretation import picks
from lamurho.progress import Progress
from lamurho.project import Stack
from lamurho.workflows.naming import unused_name
from lamurho.workflows.picking import store_picks, tracked
from lamurho_app.controllers.commands import Commands
from lamurho_app.models.picking import PICKING, PickingTool


class Picker:
    def __init__(self, commands: Commands) -> None:
        self._commands, self._session = commands, commands.session

    @property
    def horizon(self) -> Horizon:
        items, name = self._session.items, self._session.picking.horizon
        return items.find(Horizon, name) or picks.blank(name or self.new_name(Horizon))

    @property
    def fault(self) -> Fault:
        items, name = self._session.items, self._session.picking.fault
        return items.find(Fault, name) or Fault(name or self.new_name(Fault), ())

    @property
    def stack(self) -> Stack | None:
        items = self._session.items
        usual = [*items.angle_stacks(), *items.all(Stack)]
        return items.find(Stack, self._session.picking.stack) or next(iter(usual), None)

    def new_name(self, kind: type) -> str:
        return unused_name(kind.__name__, self._session.items.names(kind), " ")

    def change(self, **changes: Any) -> None:
        self._session.set("picking", replace(self._session.picking, **changes))

    def set_rule(self, name: str, value: Any) -> None:
        self.change(rules=replace(self._session.picking.rules, **{name: value}))

    def choose_horizon(self, name: str) -> None:
        self.change(horizon=name)
        if event := self.horizon.event:
            self.set_rule("event", event)

    def use(self, tool: PickingTool) -> None:
        if tool and self.stack is None:
            self._session.say("Picking is done on a stack. Import one first.", "warning")
            tool = ""
        self.change(tool=tool, horizon=self.horizon.name, fault=self.fault.name)
        if tool:
            self._session.set("selection", PICKING)

    def store(self, item: Horizon | Fault, label: str) -> None:
        self._commands.apply(store_picks, item, f"{label} {item.name}")

    def clear(self, way: Made) -> None:
        if (self.horizon.ways == way).any():
            self.store(picks.cleared(self.horizon, way), f"Clear {way.name.lower()} points of")

    def track(self, seeded: Horizon | None = None) -> None:
        """``seeded`` is the horizon with a new seed, which is stored with what grows from it."""
        if stack := self.stack:
            items, rules = self._session.items, self._session.picking.rules
            start = seeded or self.horizon
            self._run("Track", lambda told: tracked(items, start, stack.volume, rules, told))

    def interpolate(self) -> None:
        if stack := self.stack:
            given = self.horizon, stack.volume.survey, self._session.items.all(Fault)
            self._run("Interpolate", lambda told: picks.interpolated(*given, told))

    def _run(self, verb: str, work: Callable[[Progress], Horizon]) -> None:
        session, old = self._session, self.horizon
        stored = session.items.find(Horizon, old.name)

        def done(new: Horizon) -> None:
            with self._commands.reporting():
                if session.items.find(Horizon, old.name) is not stored:
                    raise InputError(f"{old.name} was changed meanwhile. {verb} it again.")
                if not np.array_equal(new.twt, old.twt):
                    store_picks(session.project, new, f"{verb} {new.name}")
                if new.twt.size <= old.twt.size + (not stored):
                    session.say(f"{verb} reached no further trace. Pick more of it.", "warning")

        self._commands.runner.start(f"{verb.removesuffix('e')}ing", work, done)
