"""The sheet of the Fluids page: what the fluids are, and the conditions that they are in."""

from dataclasses import replace
from typing import Any, ClassVar

from lamurho.rockphysics.fluids.limits import COLDEST, HOTTEST
from lamurho.wells.conditions import Profile
from lamurho.workflows.rocks.fluid_charts import depth_range
from lamurho_app.forms.rocks.fluid_fields import condition_fields, edited_gas, fluid_fields, logs_of
from lamurho_app.forms.sheet import Sheet
from lamurho_app.forms.tabbed import TabbedSheet
from lamurho_app.panels.rocks.fluid_base import move_probe, probe_of, subject_of
from lamurho_app.panels.wells import well_field
from lamurho_app.widgets.fields import Choice, Field, Number, note

_NEXT_POINT_M = 100.0


class _Page(Sheet):
    """A field is named for the part of the reservoir that it changes, as in oil.api."""

    def edited(self, name: str, value: Any) -> None:
        session, reservoir = self.session, subject_of(self.session)[1]
        part, _, key = name.partition(".")
        with self.commands.reporting():
            if part in ("pressure", "temperature"):
                part, key, value = "conditions", part, self._profile(part, key, value)
            old = getattr(reservoir, part)
            new: Any = (
                edited_gas(old, key, value) if part == "gas" else replace(old, **{key: value})
            )
            changed = replace(reservoir, **{part: new})
            if session.well is None:
                session.keep(changed)
            elif changed != reservoir:
                self.commands.put(changed, f"Change the {part} of {changed.name}")

    def _profile(self, quantity: str, key: str, value: Any) -> Profile:
        well, reservoir = subject_of(self.session)
        profile: Profile = getattr(reservoir.conditions, quantity)
        points = list(profile.points)
        if key.isdigit():
            units = self.session.unit("length"), self.session.unit(quantity)
            points[int(key)] = units[0].to_library(value[0]), units[1].to_library(value[1])
        elif key == "remove":
            points.pop()
        elif key == "add":
            md, last = max(points)
            points.append((md + _NEXT_POINT_M, last + profile.gradient * _NEXT_POINT_M / 1000))
        else:
            profile = replace(profile, **{key: value})
        if profile.source == "points" and not points:
            # The first point lies on the gradient, so that nothing moves until it is edited.
            md = probe_of(self.session).depth(well, reservoir)
            line = replace(profile, source="gradient")
            trend = replace(reservoir.conditions, pressure=line, temperature=line)
            points = [(md, float(trend.of(quantity, well, md)))]
        curve = profile.curve or next(iter(logs_of(well, quantity)), "")
        return replace(profile, points=tuple(points), curve=curve)


class _Fluids(_Page):
    def fields(self) -> list[Field]:
        return fluid_fields(subject_of(self.session)[1], self.session.unit)


class _Conditions(_Page):
    def fields(self) -> list[Field]:
        well, reservoir = subject_of(self.session)
        return condition_fields(reservoir.conditions, well, self.session.unit)


class FluidsSheet(TabbedSheet):
    title = "Fluids"
    pages: ClassVar[dict[str, type[Sheet]]] = {"Fluids": _Fluids, "Conditions": _Conditions}

    def fields(self) -> list[Field]:
        (well, reservoir), probe = subject_of(self.session), probe_of(self.session)
        unit = self.session.unit
        fields = [
            well_field(self.session)
            if self.session.well
            else note("With no well, edits are not stored."),
            Choice("typed", "Values at", bool(probe.typed), {False: "A depth", True: "Typed T, P"}),
        ]
        if probe.typed:
            t, p = probe.typed
            fields += [
                Number("at_t", "Temperature", t, COLDEST, HOTTEST, 5, 1, unit("temperature")),
                Number("at_p", "Pressure", p, 0.1, 250, 1, 2, unit("pressure")),
            ]
        else:
            depth = probe.depth(well, reservoir), *depth_range(well), 10, 1, unit("length")
            fields.append(Number("at_md", "Depth", *depth, tip="Or click on the depth plots"))
        return [*fields, *super().fields()]

    def edited(self, name: str, value: Any) -> None:
        session, probe = self.session, probe_of(self.session)
        if name == "well":
            session.set("well_name", value)
        elif name == "at_md":
            move_probe(session, md=value)
        elif name in ("at_t", "at_p") and probe.typed:
            t, p = probe.typed
            move_probe(session, typed=(value, p) if name == "at_t" else (t, value))
        elif name == "typed":
            with self.commands.reporting():
                move_probe(session, typed=probe.conditions(*subject_of(session)) if value else None)
        else:
            super().edited(name, value)
