"""The curves that a flow model's values describe."""

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.coalbed.model import CoalModel
from lamurho.data import Array
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.rocks.fluid_base import FLUID_COLOURS
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.dots import Dots
from lamurho_app.widgets.fields import fixed_unit
from lamurho_app.widgets.plots import Plot, shown
from lamurho_app.widgets.theme import theme


def fluid_colours() -> dict[str, str]:
    water, gas, co2 = (FLUID_COLOURS[name] for name in ("Brine", "Gas", "CO2"))
    return {"water": water, "ch4": gas, "co2": co2, "injected": theme().muted}


def _pressures(model: CoalModel) -> Array:
    highest = max([model.seam.pressure, *(well.pressure for well in model.wells)])
    return np.linspace(0, highest * 1.1, 120)


class _LawPanel(Panel):
    reloads_on = ("items", "units", "monitored")

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas), Plot(self.canvas)
        self.start = Dots(self.plot, medians=True)
        return self.canvas

    def request(self) -> Request | str:
        model = self.session.flow_model
        return (lambda _: model) if model else "Press New model to see its curves."

    def _show(self, x: Array, curves: dict[str, tuple[Array, str]], title: str = "") -> None:
        self.plot.wipe()
        for values, colour in curves.values():
            self.plot.line(x, values, colour, 1.8)
        top = max(float(values.max()) for values, _ in curves.values())
        self.plot.frame((x[0], x[-1]), (0, top * 1.08))
        self.caption.say(title, [(name, colour) for name, (_, colour) in curves.items()])

    def _mark(self, x: float, y: float) -> None:
        self.start.put([(np.array([x]), np.array([y]), theme().surface)])


class IsothermPanel(_LawPanel):
    title = "Isotherms"

    def draw(self, model: CoalModel) -> None:
        pressure, seam, isotherms = _pressures(model), model.seam, model.isotherms
        unit, colours = self.session.unit("gas_content"), fluid_colours()
        held = seam.gas_saturation * float(np.add(*isotherms.content(seam.pressure, seam.co2)))
        mixed = np.add(*isotherms.content(pressure, seam.co2))
        curves = {
            "CH4": (isotherms.ch4.content(pressure), colours["ch4"]),
            "CO2": (isotherms.co2.content(pressure), colours["co2"]),
            f"Mixed, {seam.co2 * 100:.0f} % CO2": (mixed, theme().text),
        }
        self._show(pressure, curves)
        self._mark(seam.pressure, held)
        self.plot.text(f"Start: {shown(held, unit)}", seam.pressure, held, (0.7, -0.9))
        self.plot.x_axis.name("Pressure", self.session.unit("pressure"))
        self.plot.y_axis.name("Gas held", unit)


class RelativePermeabilityPanel(_LawPanel):
    title = "Relative permeability"

    def draw(self, model: CoalModel) -> None:
        saturation, colours = np.linspace(0, 1, 201), fluid_colours()
        water, gas = model.relative_permeability.at(1 - saturation)
        self._show(saturation, {"Water": (water, colours["water"]), "Gas": (gas, colours["ch4"])})
        self.plot.x_axis.name("Water saturation", self.session.unit("fraction"))
        self.plot.y_axis.name("Relative k")


class PermeabilityPanel(_LawPanel):
    title = "Permeability"

    def draw(self, model: CoalModel) -> None:
        pressure, law, first = _pressures(model), model.permeability, model.seam.pressure
        self._show(pressure, {"Cleats": (law.at(first - pressure), theme().accent)})
        self._mark(first, law.initial)
        self.plot.text(f"Start: {law.initial:g} mD", first, law.initial, (0.7, -0.6))
        self.plot.x_axis.name("Pressure", self.session.unit("pressure"))
        self.plot.y_axis.name("Permeability", fixed_unit("mD"))
