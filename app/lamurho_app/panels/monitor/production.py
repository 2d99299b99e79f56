"""What the field or one well produces and injects, and how well the run balances."""

from dataclasses import dataclass
from typing import Any

from PySide6.QtWidgets import QWidget

from lamurho.data.forecast import Forecast
from lamurho.units import Unit
from lamurho.workflows.monitoring.lapse import Streams, streams
from lamurho_app.panels.base import Request
from lamurho_app.panels.monitor.base import ForecastPanel
from lamurho_app.panels.monitor.dates import DateRule
from lamurho_app.panels.monitor.laws import fluid_colours
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Choice, Field
from lamurho_app.widgets.plots import Plot, span

_STREAMS = {"ch4": "CH4", "co2": "CO2", "injected": "CO2 injected", "water": "Water"}


def _scaled(unit: Unit, most: float) -> Unit:
    """In thousands or millions where the plain figures would be long."""
    for factor, text in ((1e6, "10⁶"), (1e3, "10³")):
        if unit.from_library(most) >= 10 * factor:
            name = f"{text} {unit.name}".replace("10³ Mscf", "MMscf").replace("10⁶ Mscf", "Bscf")
            return Unit(name, unit.quantity, unit.factor * factor)
    return unit


def _balance(forecast: Forecast) -> str:
    parts = [f"{_STREAMS.get(name, name)} {abs(e):.0e}" for name, e in forecast.balance.items()]
    return f"Mass balance, relative error: {', '.join(parts)}" if parts else ""


@dataclass(frozen=True)
class ProductionSettings:
    rates: bool = True


class ProductionPanel(ForecastPanel):
    title = "Production"
    Settings = ProductionSettings
    Extensions = (DateRule,)
    reloads_on = (*ForecastPanel.reloads_on, "flow_well")

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas)
        self.plot, self.water = Plot(self.canvas), Plot(self.canvas, 2)
        self.footing = Caption(self.canvas, 3)
        self.water.setXLink(self.plot)
        self.plot.hideAxis("bottom")
        self.canvas.ci.layout.setRowStretchFactor(1, 3)
        self.canvas.ci.layout.setRowStretchFactor(2, 2)
        for plot in (self.plot, self.water):
            plot.y_axis.setWidth(54)
        self.water.x_axis.name("Year")
        return self.canvas

    def request_of(self, forecast: Forecast) -> Request | str:
        production, rates, name = forecast.production, self.settings.rates, self.session.flow_well
        if production is None or not forecast.wells or len(production.years) < 2:
            return f"{forecast.name} has no wells' production. Place wells in a flow model."
        names = [well.name for well in forecast.wells]
        well, title = (names.index(name), name) if name in names else (None, "Field")
        return lambda _: (forecast, title, rates, streams(production, well, rates))

    def draw(self, picture: tuple[Forecast, str, bool, Streams]) -> None:
        (forecast, title, rates, flows), colours = picture, fluid_colours()
        for plot, fluid, names in (
            (self.plot, "gas", ("injected", "co2", "ch4")),
            (self.water, "water", ("water",)),
        ):
            plot.wipe()
            for name in names:
                plot.line(flows.years, getattr(flows, name), colours[name], 1.6)
            most = max(float(getattr(flows, name).max()) for name in names) or 1.0
            plot.frame(span(flows.years, margin=0.03), (-0.02 * most, 1.06 * most))
            unit = self.session.unit(f"{fluid}_{'rate' if rates else 'volume'}")
            plot.y_axis.name(fluid.capitalize(), _scaled(unit, most))
        keys = [(text, colours[name]) for name, text in _STREAMS.items()]
        self.caption.say(title, keys, self.session.caveat(forecast))
        self.footing.say("", [(_balance(forecast), "")])

    def tools(self) -> list[Field]:
        names = [well.name for well in self.picture[0].wells] if self.picture else []
        chosen = self.session.flow_well if self.session.flow_well in names else ""
        return [
            Choice("well", "Well", chosen, {"": "Field"} | {name: name for name in names}),
            Choice("rates", "Show", self.settings.rates, {True: "Rates", False: "Totals"}),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name == "well":
            self.session.set("flow_well", value)
        else:
            super().edited(name, value)
