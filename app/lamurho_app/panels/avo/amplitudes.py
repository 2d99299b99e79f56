"""Amplitude against angle at the cursor, beside the nearest well's modelled curve."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from lamurho.avo.attributes import shuey_basis
from lamurho.avo.background import CLASSES
from lamurho.project import Snapshot
from lamurho.project.avo import Avo
from lamurho.workflows.avo.at_wells import AvoSample, Modelled, sample_at
from lamurho.workflows.avo.fitting import with_gathers
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.scales import DEGREES
from lamurho_app.widgets.canvas import pg
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.plots import Plot, shown
from lamurho_app.widgets.theme import theme

# The axis grows in these steps, so that it holds still as the pointer moves.
_STEP = 0.1


@dataclass(frozen=True, eq=False)
class Amplitudes:
    avo: Avo
    sample: AvoSample


def _load(items: Snapshot, avo: Avo, place: tuple[float, float, float]) -> Amplitudes:
    return Amplitudes(avo, sample_at(items, with_gathers(items, avo), *place))


class AmplitudePanel(Panel):
    """It follows the pointer over a section, and rests on the point last clicked."""

    title = "Amplitude against angle"
    reloads_on = ("items", "units", "avo", "steps", "position")
    _place = 0.0, 0.0, 0.0

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas, lines=3), Plot(self.canvas)
        self.caption.most_lines = 4
        self.plot.x_axis.name("Angle of incidence", DEGREES)
        self.plot.y_axis.name("Balanced amplitude")
        self.points = self.plot.keep(pg.ScatterPlotItem(pen=None, brush=QColor(theme().text)), 8)
        return self.canvas

    def _wanted(self) -> tuple[float, float, float]:
        cursor, at = self.session.cursor, self.session.position
        if cursor is None or cursor.inline is None or cursor.xline is None:
            return at.inline, at.xline, at.twt
        twt = cursor.twt if cursor.twt is not None and np.isfinite(cursor.twt) else at.twt
        return cursor.inline, cursor.xline, twt

    def request(self) -> Request | str:
        items, avo = self.session.items, self.session.avo
        self._place = place = self._wanted()
        return avo if isinstance(avo, str) else lambda _: _load(items, avo, place)

    def react(self, topic: str) -> None:
        if topic == "cursor" and self._wanted() != self._place:
            self.reload()

    def draw(self, picture: Amplitudes) -> None:
        plot, avo, sample = self.plot, picture.avo, picture.sample
        angles, live = np.array(avo.angles), np.isfinite(sample.amplitudes)
        most = 5 * np.ceil(angles.max() / 5 + 0.2)
        dense = np.linspace(0, angles.max(), 40)
        curve = shuey_basis(dense, avo.terms) @ sample.terms[:-1]
        plot.wipe()
        plot.line((0, most), (0, 0), theme().border, z=1)
        plot.line(dense, curve, theme().accent, 1.8)
        self.points.setData(x=angles[live], y=sample.amplitudes[live], size=5 + 3 * (live.size < 9))
        keys, drawn, warning = [("Measured", theme().text)], [curve, sample.amplitudes], ""
        a, b = sample.terms[:2]
        if np.isfinite(a):
            kind = CLASSES[int(avo.background.classes(a, b))][0]
            keys.append((f"Fit: A {a:.3f}, B {b:.3f}, {kind}", theme().accent))
        else:
            warning = "Too few live angles for a fit"
        if well := sample.modelled:
            plot.line(angles, well.amplitudes, theme().nth(2), 1.8, dashed=True)
            keys.append((self._about(well), theme().nth(2)))
            drawn.append(well.amplitudes)
            if avo.balance != "wells":
                warning = warning or "The seismic's scale is assumed"
        else:
            keys.append(("No tied well is logged at this level", ""))
        reach = _STEP * np.ceil(np.nanmax(np.abs(np.concatenate([[1e-3], *drawn]))) / _STEP)
        plot.frame((0, most), (-reach, reach))
        self.caption.say("IL {:g}, XL {:g}, {:g} ms".format(*sample.place), keys, warning)

    def _about(self, modelled: Modelled) -> str:
        text = f"{modelled.well.name} modelled at {modelled.twt:.0f} ms"
        text += f" (by {modelled.horizon})" if modelled.horizon else ""
        if self.picture.avo.intercept.survey.located:
            text += f", {shown(round(modelled.distance_m), self.session.unit('length'), 1)} away"
        return text
