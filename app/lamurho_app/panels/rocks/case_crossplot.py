"""The substituted samples of each fluid case, on any two elastic attributes."""

from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from lamurho.project import Snapshot
from lamurho.rockphysics.elastic import ATTRIBUTES
from lamurho.wells.reservoir import Reservoir
from lamurho_app.models.places import Cursor
from lamurho_app.panels.rocks.substituted import (
    ATTRIBUTE_NAMES,
    CasesPicture,
    ReservoirPanel,
    cases_picture,
)
from lamurho_app.panels.rocks.template_mesh import TemplateMesh
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.dots import Dots
from lamurho_app.widgets.fields import Choice, Field
from lamurho_app.widgets.plots import Plot, shown


@dataclass(frozen=True)
class CaseAxes:
    x: str = "lambda_rho"
    y: str = "mu_rho"
    template: str = ""


class CaseCrossplotPanel(ReservoirPanel):
    title = "Case crossplot"
    Settings = CaseAxes
    Extensions = (TemplateMesh,)

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas, lines=3), Plot(self.canvas)
        self.caption.most_lines = 6
        self.dots = Dots(self.plot, medians=True)
        return self.canvas

    def load(self, items: Snapshot, reservoir: Reservoir, settings: CaseAxes) -> CasesPicture | str:
        picture = cases_picture(items, reservoir, (settings.x, settings.y), lambda r: r.substituted)
        return picture if picture.rock.substituted.any() else " ".join(picture.rock.warnings)

    def draw(self, picture: CasesPicture) -> None:
        rock, (x, y) = picture.rock, picture.axes
        for axis, name in ((self.plot.x_axis, x), (self.plot.y_axis, y)):
            axis.name(ATTRIBUTES[name].label, self.session.unit(ATTRIBUTES[name].quantity))
        self.plot.frame(picture.ranges[x], picture.ranges[y])
        cases, used = rock.cases.values(), rock.substituted
        self.dots.put([(c.attribute(x)[used], c.attribute(y)[used], c.colour) for c in cases])
        # A name alone would go on saying "Gas" of a case whose sliders have made it brine.
        fillings = {
            case.name: f": {case.filling}"
            for case in picture.reservoir.cases
            if case.filling != f"100 % {case.name.lower()}"
        }
        keys = [(case.name + fillings.get(case.name, ""), case.colour) for case in cases]
        self.caption.say("Medians ringed", keys)

    def hover(self, pointer: Pointer) -> None:
        pairs = zip(
            map(ATTRIBUTES.__getitem__, self.picture.axes), (pointer.x, pointer.y), strict=True
        )
        parts = (f"{a.label} {shown(value, self.session.unit(a.quantity))}" for a, value in pairs)
        self.session.set("cursor", Cursor("   ".join(parts)))

    def tools(self) -> list[Field]:
        return [
            Choice("x", "Across", self.settings.x, ATTRIBUTE_NAMES),
            Choice("y", "Up", self.settings.y, ATTRIBUTE_NAMES),
        ]
