"""What the panels and the sheet of the Fluids page share."""

from dataclasses import replace
from typing import Any, ClassVar

from lamurho.data import Well
from lamurho.wells.reservoir import USUAL_CASES, Reservoir
from lamurho.workflows.rocks.fluid_charts import NO_WELL, Probe, chart
from lamurho_app.models.session import Session
from lamurho_app.panels.base import Panel, Request
from lamurho_app.widgets.plots import shown

FLUID_COLOURS = {case.name: case.colour for case in USUAL_CASES}
#: Each field of `FluidProperties`, which is also its quantity, and its name.
PROPERTIES = {"density": "Density", "modulus": "Bulk modulus", "velocity": "Velocity"}


def subject_of(session: Session) -> tuple[Well, Reservoir]:
    """The well in view and its reservoir, or else a calculator's, which is not stored."""
    blank = session.steps.get(Reservoir, Reservoir(NO_WELL.name))
    return session.well or NO_WELL, session.reservoir or blank


def probe_of(session: Session) -> Probe:
    return session.steps.get(Probe, Probe())


def move_probe(session: Session, **changes: Any) -> None:
    session.keep(replace(probe_of(session), **changes))


class FluidPanel(Panel):
    """Its picture is a `Chart`."""

    against: ClassVar[str] = ""
    reloads_on = ("items", "units", "well_name", "draft", "steps")

    def request(self) -> Request | str:
        wanted = *subject_of(self.session), probe_of(self.session), self.against
        return lambda _: chart(*wanted)

    def reading(self, quantity: str, value: float, digits: int = 3) -> str:
        return shown(value, self.session.unit(quantity), digits)
