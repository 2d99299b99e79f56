"""Reflection against angle at one interface: every case, or every method for one case."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.avo.interfaces import METHODS, critical_angles, reflection
from lamurho.data import Array
from lamurho.project import Snapshot
from lamurho.workflows.rocks.avo_model import AvoModel
from lamurho.workflows.rocks.earth import Earth
from lamurho_app.models.places import Cursor
from lamurho_app.models.session import Session
from lamurho_app.panels.rocks.avo_base import AvoPanel, case_field, model_of
from lamurho_app.panels.scales import DEGREES
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Choice, Field, Number
from lamurho_app.widgets.plots import Plot, pen, shown
from lamurho_app.widgets.theme import theme

ALL = "all"


@dataclass(frozen=True, eq=False)
class AvoCurve:
    """One without a colour takes the theme's."""

    name: str
    colour: str
    values: Array
    critical: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class CurvesPicture:
    model: AvoModel
    md: float
    subject: str
    angles: Array
    curves: list[AvoCurve]
    doubt: str


def interface_fields(session: Session) -> list[Field]:
    model, length = model_of(session), session.unit("length")
    places: dict[str | float, str] = {"top": "Top", "base": "Base"}
    if not isinstance(model.interface, str):
        places[model.interface] = shown(model.interface, length, 5)
    tip = "An end of the interval. Click a gather for any other depth."
    averaged = "The thickness of rock averaged on each side"
    return [
        Choice("interface", "Interface", model.interface, places, tip=tip),
        Choice("method", "Method", model.method, {**METHODS, ALL: "Compare all"}),
        Number("block_m", "Blocks", model.block_m, 0.5, 200, 1, 1, length, tip=averaged),
    ]


class AvoCurvesPanel(AvoPanel):
    title = "AVO curves"

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas, lines=2), Plot(self.canvas)
        self.caption.most_lines = 5
        self.plot.x_axis.name("Angle of incidence", DEGREES)
        self.plot.y_axis.name("Reflection coefficient")
        return self.canvas

    @staticmethod
    def load(items: Snapshot, earth: Earth, model: AvoModel) -> CurvesPicture:
        md, angles = earth.depth_of(model.interface), np.linspace(0, model.most_angle, 241)
        pairs = earth.layers_at(md, model.block_m)
        if model.method == ALL:
            subject = earth.chosen(model.featured)
            wanted = [(label, "", pairs[subject], method) for method, label in METHODS.items()]
        else:
            subject = METHODS[model.method]
            wanted = [(n, earth.columns[n].colour, p, model.method) for n, p in pairs.items()]
        curves = [
            AvoCurve(name, colour, reflection(*pair, angles, method), critical_angles(*pair)[:1])
            for name, colour, pair, method in wanted
        ]
        doubt = earth.doubt(md - model.block_m, md + model.block_m)
        return CurvesPicture(model, md, subject, angles, curves, doubt)

    def draw(self, picture: CurvesPicture) -> None:
        plot, angles, keys, drawn = self.plot, picture.angles, [], [np.zeros(1)]
        plot.wipe()
        plot.line(angles[[0, -1]], (0, 0), theme().border, z=1)
        criticals: dict[float, str] = {}
        for index, curve in enumerate(picture.curves):
            colour = curve.colour or (theme().nth(index - 1) if index else theme().text)
            keys.append((curve.name, colour))
            plot.line(angles, curve.values.real, colour, 1.8)
            drawn.append(curve.values.real)
            if (past := curve.values.imag != 0).any():
                parts = np.where(past, [curve.values.imag, np.abs(curve.values)], np.nan)
                plot.line(angles, parts[0], colour, 1.2, dashed=True)
                plot.line(angles, parts[1], colour, 0.8)
                drawn += [*parts]
            for angle in (angle for angle in curve.critical if angle <= angles[-1]):
                criticals.setdefault(angle, colour)
        for angle, colour in criticals.items():
            plot.strokes(2).add(angle, pen(colour, dashed=True))
        values = np.clip(np.concatenate(drawn), -1, 1)
        step = 0.05 if np.nanmax(np.abs(values)) > 0.05 else 0.02
        low, high = (
            np.floor(np.nanmin(values) / step - 0.1),
            np.ceil(np.nanmax(values) / step + 0.1),
        )
        plot.frame((0, angles[-1]), (low * step, high * step))
        if criticals:
            plot.text(f"Critical {min(criticals):.1f}° ", min(criticals), high * step, (1, 0))
            exact = any(np.iscomplexobj(curve.values) for curve in picture.curves)
            words = "Past critical: dashed is imaginary, thin is magnitude"
            keys.append((words if exact else "This method fails near critical", ""))
        place = picture.model.interface
        depth = shown(picture.md, self.session.unit("length"), 5)
        at = f"{place}, {depth}" if isinstance(place, str) else depth
        self.caption.say(f"{picture.subject} at {at}", keys, picture.doubt)

    def hover(self, pointer: Pointer) -> None:
        angles = self.picture.angles
        at = np.abs(angles - pointer.x).argmin()
        parts = (f"{c.name} {shown(c.values[at].real)}" for c in self.picture.curves)
        self.session.set("cursor", Cursor("   ".join([f"{angles[at]:.1f}°", *parts])))

    def tools(self) -> list[Field]:
        return interface_fields(self.session)[:2]

    def fields(self) -> list[Field]:
        return [*interface_fields(self.session), case_field(self.session)]
