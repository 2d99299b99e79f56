"""The tuning wedge of one case, over the amplitudes and apparent thicknesses of all."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.avo.wedge import Wedge
from lamurho.project import Snapshot
from lamurho.units import Unit
from lamurho.workflows.rocks.avo_model import AvoModel
from lamurho.workflows.rocks.earth import Earth
from lamurho_app.models.places import Cursor
from lamurho_app.models.session import Session
from lamurho_app.panels.rocks.avo_base import AvoPanel, case_field, model_of, wavelet_fields
from lamurho_app.panels.scales import DEGREES, MILLISECONDS, round_reach
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Check, Field, Number
from lamurho_app.widgets.images import ColourBar, Picture, colour_table, coloured
from lamurho_app.widgets.plots import Plot, pen, shown
from lamurho_app.widgets.theme import theme


@dataclass(frozen=True, eq=False)
class WedgePicture:
    earth: Earth
    case: str
    angle: float
    wedges: dict[str, Wedge]


def wedge_fields(session: Session) -> list[Field]:
    model = model_of(session)
    tip = "Otherwise the rock logged below the interval lies under the wedge"
    return [
        case_field(session),
        Number("wedge_angle", "Angle", model.wedge_angle, 0, 80, 5, 0, DEGREES),
        Check("encased", "Same rock above and below", model.encased, tip=tip),
    ]


class WedgePanel(AvoPanel):
    title = "Tuning wedge"
    _scale: object = None

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, columns=4)
        self.plot, self.colour_bar = Plot(self.canvas, down=True), ColourBar(self.canvas)
        self.amplitudes, self.thicknesses = (Plot(self.canvas, column=n) for n in (2, 3))
        self.canvas.ci.layout.setColumnSpacing(1, 14)
        self.canvas.ci.layout.setColumnSpacing(2, 8)
        self.image = self.plot.keep(Picture())
        self.plot.y_axis.name("Time below the top", MILLISECONDS)
        self.amplitudes.y_axis.name("Amplitude of the top")
        return self.canvas

    @staticmethod
    def load(items: Snapshot, earth: Earth, model: AvoModel) -> WedgePicture:
        wedges = earth.wedges(model, model.pulse(items))
        return WedgePicture(earth, earth.chosen(model.featured), model.wedge_angle, wedges)

    def draw(self, picture: WedgePicture) -> None:
        wedge, length = picture.wedges[picture.case], self.session.unit("length")
        true, ends = wedge.thickness.values, np.array([0, wedge.thickness.last])
        own, plots = picture.earth.columns[picture.case].colour, (self.amplitudes, self.thicknesses)
        for plot in (self.plot, *plots):
            plot.wipe()
            if wedge.tuning_m:
                plot.strokes(6).add(wedge.tuning_m, pen(own, dashed=True))
        self._draw_section(wedge, length)
        for times in (0 * ends, wedge.twt(ends)):
            self.plot.line(ends, times, "#222222")
        self.plot.frame(ends.tolist(), (wedge.time.first, wedge.time.last))

        keys = []
        for name, other in picture.wedges.items():
            colour, width = picture.earth.columns[name].colour, 2.2 if other is wedge else 1.1
            self.amplitudes.line(true, other.amplitude, colour, width)
            self.thicknesses.line(true, other.apparent, colour, width)
            keys.append(
                (f"{name} {shown(other.tuning_m, length) if other.tuning_m else '–'}", colour)
            )
        values = np.array([other.amplitude for other in picture.wedges.values()])
        low, high = (round_reach(max(v, 0) * 1.03) for v in (-values.min(), values.max()))
        self.amplitudes.line(ends, (0, 0), theme().border, z=1)
        self.amplitudes.frame(ends.tolist(), (-low, high))
        self.thicknesses.line(ends, ends, theme().muted, dashed=True, z=1)
        self.thicknesses.frame(ends.tolist(), ends.tolist())
        verdict = "has no tuning peak"
        if wedge.tuning_m:
            verdict = (
                f"tunes at {shown(wedge.tuning_m, length)}, {wedge.twt(wedge.tuning_m):.1f} ms"
            )
        past = ", ".join(name for name, other in picture.wedges.items() if other.past_critical)
        warning = past and f"Past critical, and unreliable: {past}"
        self.caption.say(f"{picture.case} at {picture.angle:g}° {verdict}", keys, warning)

    def _draw_section(self, wedge: Wedge, length: Unit) -> None:
        reach, table = round_reach(np.abs(wedge.traces).max()), colour_table("seismic")
        self.image.put_on(
            coloured(wedge.traces, table, (-reach, reach)), wedge.thickness, wedge.time
        )
        if (reach, length) != self._scale:
            self._scale = reach, length
            self.colour_bar.describe(table, (-reach, reach), "Reflectivity")
            self.thicknesses.y_axis.name("Apparent thickness", length)
            for plot in (self.plot, self.amplitudes, self.thicknesses):
                plot.x_axis.name("True thickness", length)

    def hover(self, pointer: Pointer) -> None:
        wedge, length = self.picture.wedges[self.picture.case], self.session.unit("length")
        at = wedge.thickness.nearest(pointer.x)
        true = wedge.thickness.values[at]
        text = (
            f"{self.picture.case}   {shown(true, length)}, {wedge.twt(true):.1f} ms   "
            f"amplitude {wedge.amplitude[at]:+.3f}   apparent {shown(wedge.apparent[at], length)}"
        )
        self.session.set("cursor", Cursor(text))

    def tools(self) -> list[Field]:
        return wedge_fields(self.session)[:2]

    def fields(self) -> list[Field]:
        return [*wedge_fields(self.session), *wavelet_fields(self.session)[:-1]]
