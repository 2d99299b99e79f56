"""A well's production over its model's, before and after a match, and the matched values."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.coalbed.history import Match, Rates, WellHistory
from lamurho.coalbed.matching import single_well, well_rates
from lamurho.coalbed.parameters import PARAMETERS
from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.workflows.monitoring.matching import matched
from lamurho_app.panels.base import Panel, Request
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.dots import Dots
from lamurho_app.widgets.fields import NO_UNIT, fixed_unit
from lamurho_app.widgets.plots import Plot, shown, span, titled
from lamurho_app.widgets.table import Cell, Table
from lamurho_app.widgets.theme import theme

NO_HISTORY = (
    "Import a well's production: a table headed like date, gas (Mscf/d), water (bbl/d) and, if "
    "known, BHP (psia)."
)
_TOPICS = ("items", "units", "monitored", "history_name")


@dataclass(frozen=True, eq=False)
class _Picture:
    history: WellHistory
    model: Rates | None = None
    match: Match | None = None
    warning: str = ""


class HistoryPanel(Panel):
    title = "History and model"
    reloads_on = _TOPICS

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas)
        self.plots = Plot(self.canvas, 1), Plot(self.canvas, 2)
        self.plots[1].setXLink(self.plots[0])
        self._dots = [Dots(plot) for plot in self.plots]
        for plot in self.plots:
            plot.y_axis.setWidth(64)
        return self.canvas

    def request(self) -> Request | str:
        if (history := self.session.history) is None:
            return NO_HISTORY
        model = self.session.flow_model

        def load(progress: Progress) -> _Picture:
            if model is None:
                return _Picture(history, warning="No flow model is in view")
            if history.match and matched(model, history):
                return _Picture(history, history.match.before, history.match)
            try:
                return _Picture(history, well_rates(single_well(model, history), history, progress))
            except InputError as error:
                return _Picture(history, warning=str(error))

        return load

    def draw(self, picture: _Picture) -> None:
        seen, match, colours = picture.history.rates, picture.match, theme()
        curves = [("Before" if match else "Model", picture.model, colours.nth(1))]
        curves.append(("Matched", match.after if match else None, colours.accent))
        drawn = [(name, rates, colour) for name, rates, colour in curves if rates]
        for row, (plot, fluid) in enumerate(zip(self.plots, ("gas", "water"), strict=True)):
            plot.wipe()
            plot.x_axis.name("Year")
            plot.y_axis.name(fluid.capitalize(), self.session.unit(f"{fluid}_rate"))
            self._dots[row].put([(seen.middles, seen.both[row], colours.text)])
            for name, rates, colour in drawn:
                plot.line(rates.middles, rates.both[row], colour, 2, dashed=name == "Before")
            # A model that is far out must not flatten the history.
            own = span(seen.both[row])[1]
            top = max([own, *(min(rates.both[row].max(), 2.5 * own) for _, rates, _ in drawn)])
            plot.frame(span(seen.years, margin=0.01), np.array([-0.03, 1.06]) * top)
        keys = [("History", colours.text), *((name, colour) for name, _, colour in drawn)]
        if match:
            for fluid, old, new in zip(
                ("gas", "water"), match.misfit_before, match.misfit, strict=True
            ):
                keys.append((f"Misfit of {fluid} {100 * new:.0f} %, from {100 * old:.0f} %", ""))
        self.caption.say(picture.history.name, keys, picture.warning)


class EstimatesPanel(Panel):
    title = "Matched values"
    reloads_on = _TOPICS

    def build(self) -> QWidget:
        self.table = Table()
        return self.table

    def request(self) -> Request | str:
        history, model = self.session.history, self.session.flow_model
        if not (history and model and history.match):
            return "Choose the parameters in Properties, and press Match."
        if not matched(model, history):
            return "The model or the well has changed since the match. Press Match again."
        return lambda _: history.match

    def draw(self, picture: Match) -> None:
        rows: list[list[Cell | str]] = []
        for found in picture.estimates:
            parameter = PARAMETERS[found.parameter]
            unit = self.session.unit(parameter.unit) if parameter.unit else NO_UNIT
            unit = unit if unit.name else fixed_unit(parameter.unit)
            before, value, low, high = (
                shown(unit.from_library(v))
                for v in (found.before, found.value, found.low, found.high)
            )
            doubt = Cell(found.doubt.capitalize(), "warning", found.doubt)
            rows.append([titled(parameter.label, unit), before, value, f"{low} to {high}", doubt])
        reach = Cell(
            "95 % range", tip="From the misfit's scatter, if all else in the model is right"
        )
        self.table.put(["Parameter", "Before", "Matched", reach, "Doubt"], rows)
