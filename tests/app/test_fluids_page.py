import numpy as np
import pytest

from desk import pixels
from lamurho.data import Curve, Well
from lamurho.rockphysics.fluids import Gas
from lamurho.wells.reservoir import Reservoir
from lamurho_app.panels.rocks.fluid_curves import FluidDepthPanel, FluidPressurePanel
from lamurho_app.panels.rocks.fluid_table import FluidTablePanel


def panel(desk, kind):
    return next(one for one in desk.view.workspace.panels if type(one) is kind and one.on_show)


def open_conditions(desk):
    desk.find("page").setCurrentIndex(1)
    desk.settle()


def test_without_a_well_the_page_is_a_calculator_in_either_units(desk):
    desk.page("Fluids")
    desk.choose("typed", "Typed T, P")
    desk.session.set("units", "field")
    desk.settle()
    desk.type("at_t", 140)
    desk.type("at_p", 2900.75)
    desk.type("gas.gravity", 0.7)
    *_, gas, co2, fitted = panel(desk, FluidTablePanel).table.texts()
    assert float(gas[2]) == pytest.approx(Gas(0.7).at(60, 20).density, rel=1e-3)
    assert co2[:4] == ["CO2", "Equation of state", "0.7237", "0.1229"]
    assert "density −31 %" in fitted[-1]

    for kind in (FluidDepthPanel, FluidPressurePanel):
        picture = pixels(panel(desk, kind).canvas)
        for colour in ((0x2F, 0x7E, 0xD8), (0x9B, 0x4F, 0xC4)):
            assert (abs(picture - colour).sum(axis=2) < 40).sum() > 300
    ruler = panel(desk, FluidDepthPanel).plot.x_axis
    (step, ticks), *_ = ruler.tickValues(0, 100, 200)
    assert ruler.tickStrings(ticks, ruler.scale, step) == ["50", "100", "150", "200"]
    assert ticks == pytest.approx([10, 37.778, 65.556, 93.333], abs=1e-3)


def test_a_well_s_fluids_and_conditions_are_edited_stored_and_undone(desk):
    md = np.linspace(1000, 3000, 201)
    desk.commands.put(Well("A", (Curve("T", md, md / 20, "°C", "temperature"),)))
    desk.page("Fluids")
    values = panel(desk, FluidTablePanel)
    desk.on(panel(desk, FluidDepthPanel), "Click", 70, 1500)
    assert values.picture.mark == pytest.approx(1500, abs=10)

    desk.type("at_md", 2000)
    desk.type("oil.gor", 300)
    assert "bubble point" in values.warnings.text()
    desk.choose("gas.given", "Composition")
    desk.type("gas.CO2", 28)
    desk.type("gas.N2", 90)
    assert "Lower another part" in desk.said[-1][0]
    shares = dict(desk.project.items.find(Reservoir, "A").gas.composition)
    assert (shares["CO2"], "N2" in shares) == (pytest.approx(0.28), False)

    open_conditions(desk)
    desk.choose("pressure.source", "Points")
    desk.click("pressure.add")
    desk.choose("temperature.source", "Log")
    assert (*values.picture.temperature, *values.picture.pressure) == pytest.approx((100, 20.5))
    desk.undo()
    assert values.picture.temperature == pytest.approx(70)
