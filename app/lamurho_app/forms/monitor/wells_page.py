"""The selected well of a flow model: its place, schedule and limits."""

from dataclasses import replace
from typing import Any

from lamurho.coalbed.edits import value_at, well_named, with_values, with_well_renamed
from lamurho.coalbed.model import CoalModel, CoalWell, RateChange
from lamurho_app.controllers.flow_editing import delete_well
from lamurho_app.forms.monitor.model_pages import ModelPage, Row
from lamurho_app.widgets.fields import Button, Choice, Field, Text, heading, note

_SHARED = ("start", "end", "rate", "pressure", "water_rate", "skin", "radius", "changes")
_YEARS = "A decimal year: 2003.5 is July 2003."


def _limits(well: CoalWell, prefix: str) -> list[Row]:
    verb, bound = ("produces", "Min") if well.kind == "producer" else ("injects", "Max")
    return [
        Row(f"{prefix}rate", "Max. gas", "gas_rate", (0, 1), 100, f"The most that it {verb}."),
        Row(
            f"{prefix}pressure", f"{bound}. BHP", "pressure", (2, 0), 1, "At the bottom, absolute."
        ),
    ]


class WellsPage(ModelPage):
    def fields(self) -> list[Field]:
        model = self.session.flow_model
        assert model
        well = well_named(model, self.session.flow_well)
        names = {"": "None"} | {w.name: f"{w.name} ({w.kind})" for w in model.wells}
        choice = Choice("well", "Well", well.name if well else "", names)
        if well is None:
            how = (
                "Click a well to edit it, or drag it. Producer and Injector above the map add more."
            )
            return [choice, note(how)]
        pump = Row(
            "wells.water_rate", "Max. water", "water_rate", (1, 0), 10, "The most that it lifts."
        )
        rows = [
            Row("wells.start", "Opens", tip=_YEARS),
            Row("wells.end", "Shuts", tip=_YEARS),
            *_limits(well, "wells."),
            *([pump] if well.kind == "producer" else []),
            Row("wells.skin", "Skin", step=0.5),
            Row("wells.radius", "Radius", "length", (3, 3), 0.01),
            Row("wells.x", "East", "length", (0, 0), 50),
            Row("wells.y", "North", "length", (0, 0), 50),
        ]
        fields = [choice, Text("name", "Name", well.name), *(self.number(model, r) for r in rows)]
        for index, change in enumerate(well.changes):
            prefix = f"wells.changes:{index}:"
            fields.append(heading(f"Change {index + 1}"))
            for row in (Row(f"{prefix}year", "From", tip=_YEARS), *_limits(well, prefix)):
                fields.append(self.number(model, row, getattr(change, row.path.split(":")[2])))
        return [
            *fields,
            Button("add_change", "Add a change of limits", tip="A rate of zero shuts the well in"),
            *([Button("drop_change", "Remove the last change")] if well.changes else []),
            Button("share", f"Apply to all {well.kind}s", tip="Its dates, limits, skin and radius"),
            Button("delete", "Delete the well"),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name == "well":
            self.session.set("flow_well", value)
        elif name == "delete":
            delete_well(self.commands)
        else:
            super().edited(name, value)
            model = self.session.flow_model
            if name == "name" and model and not well_named(model, self.session.flow_well):
                self.session.set("flow_well", value)

    def changed(self, model: CoalModel, path: str, value: Any) -> CoalModel:
        if (well := well_named(model, self.session.flow_well)) is None:
            return model
        if path == "name":
            return with_well_renamed(model, well.name, value)
        if path == "share":
            values = {f"wells.{n}": value_at(model, f"wells.{n}", well.name) for n in _SHARED}
            for other in (other for other in model.wells if other.kind == well.kind):
                model = with_values(model, values, other.name)
            return model
        changes = list(well.changes)
        if path == "add_change":
            since, last = (changes[-1].year, changes[-1]) if changes else (well.start, well)
            changes.append(RateChange(round((since + well.end) / 2, 2), last.rate, last.pressure))
        elif path == "drop_change":
            del changes[-1:]
        elif ":" in path:
            _, index, name = path.split(":")
            changes[int(index)] = replace(changes[int(index)], **{name: value})
        else:
            return super().changed(model, path, value)
        return super().changed(model, "wells.changes", tuple(changes))
