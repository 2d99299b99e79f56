"""The rows of a well's sheet that add, edit and remove its tested intervals."""

from dataclasses import replace
from typing import Any

from lamurho.data import Well, WellTest
from lamurho.data.well_test import FLUIDS
from lamurho_app.controllers.commands import Commands
from lamurho_app.widgets.fields import Button, Choice, Field, Number, OptionalNumber, Text, heading

PREFIX = "test_"
_FLUIDS = (*FLUIDS, "gas + water", "gas + condensate", "gas + CO2", "oil + water")
_DEEPEST_M, _NEW_M = 20_000.0, 10.0


class WellTestRows:
    def __init__(self, commands: Commands) -> None:
        self._commands, self._session, self._index = commands, commands.session, 0

    def fields(self, well: Well) -> list[Field]:
        tip = "It starts as the interval that was dragged on the logs, if any"
        title, add = heading("Tested intervals"), Button("test_add", "Add a test", tip=tip)
        if not well.tests:
            return [title, add]
        self._index = min(self._index, len(well.tests) - 1)
        test, length = well.tests[self._index], self._session.unit("length")
        names = {n: test.name or f"Number {n + 1}" for n, test in enumerate(well.tests)}
        return [
            title,
            Choice("test_chosen", "Test", self._index, names),
            Text("test_name", "Name", test.name),
            Number("test_top_md", "Top MD", test.top_md, 0, _DEEPEST_M, 1, 1, length),
            Number("test_base_md", "Base MD", test.base_md, 0, _DEEPEST_M, 1, 1, length),
            Choice("test_fluid", "Fluid", test.fluid, {f: f for f in (*_FLUIDS, test.fluid)}),
            OptionalNumber("test_rate", "Rate", test.rate),
            Text("test_rate_unit", "Rate unit", test.rate_unit, "such as MMscf/d"),
            add,
            Button("test_remove", "Remove this test"),
        ]

    def edited(self, well: Well, name: str, value: Any) -> None:
        name, tests, verb = name.removeprefix(PREFIX), list(well.tests), "Change"
        if name == "chosen":
            self._index = value
            return
        if name == "add":
            self._index, verb = len(tests), "Add"
            tests.append(self._new(well))
        elif name == "remove":
            del tests[self._index]
            verb = "Remove"
        else:
            old = tests[self._index]
            new, thickness = replace(old, **{name: value}), old.base_md - old.top_md
            if new.top_md > new.base_md:  # one end has passed the other, which follows it
                top = value if name == "top_md" else max(value - thickness, 0)
                new = replace(new, top_md=top, base_md=value + thickness * (name == "top_md"))
            tests[self._index] = new
        self._commands.put(replace(well, tests=tuple(tests)), f"{verb} a test of {well.name}")

    def _new(self, well: Well) -> WellTest:
        """Its fluid is left blank, so that it is not judged before the user has said."""
        if (dragged := self._session.interval) and dragged.well == well.name:
            return WellTest(round(dragged.top_md, 1), round(dragged.base_md, 1), "")
        top = float(round(well.md.mean())) if well.md.size else 0.0
        return WellTest(top, top + _NEW_M, "")
