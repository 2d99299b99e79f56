"""The sheet of the History match page, and that of a history in the project tree."""

import functools
from dataclasses import replace
from typing import Any

from lamurho.coalbed.drainage import SMALLEST_AREA
from lamurho.coalbed.history import WellHistory
from lamurho.coalbed.matching import single_well
from lamurho.coalbed.model import CoalModel
from lamurho.coalbed.parameters import PARAMETERS
from lamurho.errors import InputError
from lamurho.project import Key
from lamurho.units import Unit
from lamurho.workflows.monitoring.matching import apply_match, matched, run_match
from lamurho_app.controllers.commands import Commands
from lamurho_app.forms.items import ItemSheet
from lamurho_app.forms.sheet import Sheet
from lamurho_app.panels.monitor.history import NO_HISTORY
from lamurho_app.widgets.fields import (
    Button,
    Choice,
    Field,
    Number,
    WideChecks,
    fact,
    heading,
    note,
)
from lamurho_app.widgets.plots import shown
from lamurho_app.widgets.wording import dated

_AREAS = {"metric": Unit("ha", "area", 1e4), "field": Unit("acres", "area", 4046.8564224)}


class HistoryMatchSheet(Sheet):
    title = "History match"

    def fields(self) -> list[Field]:
        history, model = self.session.history, self.session.flow_model
        if history is None:
            return [note(NO_HISTORY)]
        names = self.session.items.names(WellHistory)
        fields: list[Field] = [Choice("history", "History", history.name, {n: n for n in names})]
        if not (models := self.session.items.names(CoalModel)):
            return [*fields, note("Make a model on the Flow model page first.")]
        fields.append(Choice("model", "Model", model and model.name, {n: n for n in models}))
        if model is None:
            return [*fields, note("Choose the flow model to match.")]
        try:
            fields += self._well(model, history)
        except InputError as error:
            return [*fields, note(str(error), "warning")]
        fields.append(heading("Parameters to match"))
        labels = {name: parameter.label for name, parameter in PARAMETERS.items()}
        fields.append(WideChecks("parameters", "", history.parameters, labels))
        if history.match and matched(model, history):
            fields += [note(warning, "warning") for warning in history.match.warnings]
        return fields + [note(remark) for remark in history.remarks]

    def _well(self, model: CoalModel, history: WellHistory) -> list[Field]:
        single, unit = single_well(model, history), self.session.unit
        well, area = single.wells[0], single.grid.width**2
        producers = {w.name: w.name for w in model.wells if w.kind == "producer"}
        control = "The well follows the history's bottom-hole pressures."
        if history.pressure is None:
            control = (
                f"Without pressures, it has the limits of {well.name}: "
                f"{shown(well.pressure, unit('pressure'))}, {shown(well.rate, unit('gas_rate'))} "
                f"of gas, {shown(well.water_rate, unit('water_rate'))} of water."
            )
        drains = "What the well drains. Auto is the grid's area over its producers."
        return [
            Choice("well", "Model well", well.name, producers, tip=f"A producer of {model.name}"),
            Number(
                "area",
                "Area",
                area,
                SMALLEST_AREA,
                1e9,
                5,
                0,
                _AREAS[self.session.units],
                history.area is None,
                tip=drains,
            ),
            note(f"{control} The seam is taken to be undrained in {dated(single.start)}."),
        ]

    def actions(self) -> list[Field]:
        history, model = self.session.history, self.session.flow_model
        result = history and model and matched(model, history)
        ready = bool(history and model and history.parameters)
        applies = "The seam takes the matched values, and this well the skin. Undo takes them back."
        return [
            Button("import", "Import history…", primary=history is None),
            Button("run", "Match", primary=ready, enabled=ready),
            Button(
                "apply",
                "Applied" if result and result == model else "Apply to the flow model",
                enabled=bool(result) and result != model,
                tip=applies,
            ),
        ]

    def edited(self, name: str, value: Any) -> None:
        session = self.session
        history, model = session.history, session.flow_model
        if name == "import":
            session.asked.emit("import_history")
        elif name == "history":
            session.set("history_name", value)
        elif name == "model":
            session.set("monitored", Key("flow_model", value))
        elif history is None or model is None:
            return
        elif name == "run":
            work = functools.partial(run_match, session.project, model.name, history.name)
            self.commands.runner.start(f"Matching {history.name}", work)
        elif name == "apply":
            self.commands.apply(apply_match, model.name, history.name)
        else:
            if name == "area" and value is not None:
                value = max(value, SMALLEST_AREA)
            self.commands.put(replace(history, **{name: value}))


class HistoryItemSheet(ItemSheet):
    def __init__(self, commands: Commands, key: Key) -> None:
        super().__init__(commands, key)
        self.session.set("history_name", key.name)

    def details(self) -> list[Field]:
        years = self.item.rates.years
        return [
            fact("Periods", f"{len(years) - 1}, {dated(years[0])} to {dated(years[-1])}"),
            fact("Pressures", "No" if self.item.pressure is None else "Yes"),
            *map(note, self.item.remarks),
        ]

    def actions(self) -> list[Field]:
        return [*super().actions(), Button("open", "Open the History match page")]

    def edited(self, name: str, value: Any) -> None:
        if name == "open":
            self.session.stage_asked.emit(HistoryMatchSheet.title)
        else:
            super().edited(name, value)
