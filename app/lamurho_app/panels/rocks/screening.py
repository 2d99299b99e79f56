"""The three cases of the CO2 screening: their clouds, and their ranges."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.interpretation.screening import BRINE, CO2, GAS, OTHER, ellipse
from lamurho.rockphysics.elastic import ATTRIBUTES
from lamurho.workflows.rocks.judging import CLASSES, Judgement, lambda_mu_rho
from lamurho_app.models.places import Cursor
from lamurho_app.models.screening import judgement_request
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.table_panel import TablePanel
from lamurho_app.widgets.canvas import Pointer, pg
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Check, Field
from lamurho_app.widgets.plots import Plot, shown, span, titled
from lamurho_app.widgets.table import Cell
from lamurho_app.widgets.theme import faded, theme

_TOPICS = ("items", "units", "steps", "well_name", "result_name")
_AXES = ATTRIBUTES["lambda_rho"], ATTRIBUTES["mu_rho"]
_POINTS = 450


@dataclass(frozen=True)
class CloudSettings:
    inverted: bool = False


class FluidCloudsPanel(Panel):
    title, Settings, reloads_on = "Fluid clouds", CloudSettings, _TOPICS

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas), Plot(self.canvas)
        return self.canvas

    def request(self) -> Request | str:
        return judgement_request(self.session)

    def draw(self, picture: Judgement) -> None:
        imaged, plot, random = picture.imaged, self.plot, np.random.default_rng(0)
        plot.wipe()
        for axis, attribute in zip((plot.x_axis, plot.y_axis), _AXES, strict=True):
            axis.name(attribute.label, self.session.unit(attribute.quantity))
        groups = (np.flatnonzero(imaged.labels == label) for label in (OTHER, BRINE, GAS, CO2))
        # Shuffled, so that neither gas hides the other.
        chosen = random.permutation(np.hstack([random.permutation(x)[:_POINTS] for x in groups]))
        x, y = lambda_mu_rho((imaged.seen if self.settings.inverted else imaged.truth)[:, chosen])
        brushes = [pg.mkBrush(faded(colour, 0.75)) for _, colour in CLASSES]
        brush = [brushes[label] for label in imaged.labels[chosen]]
        plot.draw(pg.ScatterPlotItem(x=x, y=y, brush=brush, pen=None, size=4))
        centre = imaged.truth[:2, imaged.labels == GAS].mean(axis=1)
        ring = lambda_mu_rho(ellipse(centre, picture.error[:2, :2], 2).T)
        outlines = [(ring.T, theme().text)]
        if self.settings.inverted:
            outlines += [(np.array(z.polygon), z.colour) for z in picture.zones if z.polygon]
        for corners, colour in outlines:
            across, up = np.vstack([corners, corners[:1]]).T
            plot.line(across, up, colour, 1.7)
        every = np.hstack(
            [ring, *(lambda_mu_rho(a[:, chosen]) for a in (imaged.seen, imaged.truth))]
        )
        plot.frame(*(span(values, 0.2, 0.08) for values in every))
        source = picture.screening.inversion or "assumed"
        state = "as inverted, with zones" if self.settings.inverted else "at seismic bandwidth"
        keys = [*CLASSES, (f"Ring: error, 2 SD ({source})", theme().text)]
        self.caption.say(f"Pseudo-wells {state}", keys, verdict=picture.screening.zones.verdict)

    def hover(self, pointer: Pointer) -> None:
        pairs = zip(_AXES, (pointer.x, pointer.y), strict=True)
        text = "   ".join(f"{a.label} {shown(x, self.session.unit(a.quantity))}" for a, x in pairs)
        self.session.set("cursor", Cursor(text) if pointer.view is self.plot.vb else None)

    def tools(self) -> list[Field]:
        tip = "With the inversion's errors, and the zones that would be made"
        return [Check("inverted", "As inverted", self.settings.inverted, tip=tip)]


class FluidRangesPanel(TablePanel):
    title, reloads_on = "Fluid ranges", _TOPICS

    def request(self) -> Request | str:
        return judgement_request(self.session)

    def draw(self, picture: Judgement) -> None:
        rows, where = [], picture.rock.substituted
        for name in ("vp", "vs", "rho", "lambda_rho", "mu_rho"):
            unit = self.session.unit(ATTRIBUTES[name].quantity)
            logs = (case.attribute(name)[where] / unit.factor for case in picture.cases)
            ranges = ("–".join(map(shown, np.percentile(log, [10, 90]))) for log in logs)
            rows.append([titled(ATTRIBUTES[name].label, unit), *ranges])
        names = zip(("Brine", "Gas", "CO2-rich"), picture.cases, strict=True)
        self.table.put(["", *(Cell(short, tip=case.name) for short, case in names)], rows)
        well = self.session.well
        self.describe(f"{well.name if well else ''}: P10 to P90 of {where.sum()} log samples")
        said = list(picture.screening.remarks)
        if picture.density_seen is not None and picture.screening.inversion:
            share = f"{100 * max(picture.density_seen, 0):.0f} %"
            said.insert(0, f"The inversion returns {share} of the gases' contrast in density.")
        self.remarks.setText(" ".join(said))
