"""How good the velocities are: modelled against measured, and Vs against Vp."""

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.data import Array
from lamurho.rockphysics.empirical import Matrix
from lamurho.units import Unit
from lamurho.workflows.pores import PoreAnalysis
from lamurho.workflows.pores.charts import castagna_misfit, castagna_shear, shear_trend
from lamurho_app.models.places import Cursor
from lamurho_app.panels.pores.base import FLAGGED, PorePanel, percent, standing
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.dots import Dots
from lamurho_app.widgets.plots import Plot, shown, span
from lamurho_app.widgets.theme import theme

_LINES: dict[Matrix, int] = {"limestone": 2, "dolomite": 3}  # and their colours in the series


class _VelocityPanel(PorePanel):
    #: The names of x and y, for each plot from left to right.
    axes: tuple[tuple[str, str], ...]

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, columns=len(self.axes), lines=3)
        self.caption.most_lines = 7
        self.plots = [Plot(self.canvas, 1, column) for column in range(len(self.axes))]
        self.plot, self.dots = self.plots[-1], [Dots(plot) for plot in self.plots]
        return self.canvas

    def start(self) -> None:
        for plot, names in zip(self.plots, self.axes, strict=True):
            plot.wipe()
            plot.x_axis.name(names[0], self.session.unit("velocity"))
            plot.y_axis.name(names[1], self.session.unit("velocity"))

    def hover(self, pointer: Pointer) -> None:
        names, unit = self.axes[-(pointer.view is self.plot.vb)], self.session.unit("velocity")
        pairs = zip(names, (pointer.x, pointer.y), strict=True)
        text = "   ".join(f"{name} {shown(value, unit, 4)}" for name, value in pairs)
        self.session.set("cursor", Cursor(text))


class MatchPanel(_VelocityPanel):
    title = "Modelled against measured"
    axes = ("Logged Vp", "Modelled Vp"), ("Logged Vs", "Modelled Vs")

    def draw(self, found: PoreAnalysis) -> None:
        self.start()
        colours, vp, vs, mix = theme(), found.measured_vp, found.measured_vs, found.mix
        line = [(vs, castagna_shear(vp), colours.nth(2))]
        # Where it matches, the log itself: those dots then need no redrawing under a slider.
        logs = (
            (vp, np.where(np.isclose(mix.vp, vp, 1e-6), vp, mix.vp), line[:0]),
            (vs, mix.vs, line),
        )
        for plot, dots, (x, y, rival) in zip(self.plots, self.dots, logs, strict=True):
            plot.frame(ends := span(x if np.isfinite(x).any() else y, 0.2, 0.15), ends)
            plot.line([0, 2 * ends[1]], [0, 2 * ends[1]], colours.text, z=8)
            parts = (found.matched, colours.nth(1)), (~found.matched, FLAGGED)
            dots.put([*rival, *((x[at], y[at], ink) for at, ink in parts)])
        errors = f"Vp {percent(found.vp_misfit, 2)} (fitted)"
        if found.vs_misfit is None:
            keys = [(errors, colours.nth(1)), ("No measured shear here to test Vs against", "")]
        else:
            keys = [
                (f"{errors}, Vs {percent(found.vs_misfit)}", colours.nth(1)),
                (f"Castagna limestone {percent(castagna_misfit(found))}", colours.nth(2)),
            ]
        keys += [("No mix matches", FLAGGED)] * bool(np.isfinite(mix.vp[~found.matched]).any())
        keys += [(standing(found.carbonate), "")] * (found.vs_misfit is not None)
        self.caption.say("RMS error about 1:1", keys)


class ShearTrendPanel(_VelocityPanel):
    title = "Vp-Vs"
    axes = (("Vp", "Vs"),)

    def draw(self, found: PoreAnalysis) -> None:
        self.start()
        colours, vp, logged = theme(), found.measured_vp, found.vs_misfit is not None
        vs = found.measured_vs if logged else found.vs
        self.plot.frame(ends := span(vp, 0.2, 0.1), span(vs, 0.2, 0.2))
        self.dots[0].put([(vp, found.measured_vs, colours.muted), (vp, found.vs, colours.nth(1))])
        keys = [("Logged", colours.muted)] * logged + [("Modelled", colours.nth(1))]
        across, unit = np.linspace(*ends, 30), self.session.unit("velocity")
        for degree, ink in ((1, colours.text), (2, colours.accent)):
            if trend := shear_trend(vp, vs, degree):
                self.plot.line(across, np.polyval(trend[0], across), ink, 1.6, z=8)
                keys.append((f"{equation(trend[0], unit)}  ({percent(trend[1])})", ink))
        for matrix, index in _LINES.items():
            self.plot.line(across, castagna_shear(across, matrix), colours.nth(index), 1.6, True, 8)
            error = f" ({percent(castagna_misfit(found, matrix))})" * logged
            keys.append((f"Castagna {matrix}{error}", colours.nth(index)))
        title = f"Fits to {'logged' if logged else 'modelled'} Vs, in k{unit.name} (RMS error)"
        self.caption.say(title, keys)


def equation(terms: Array, unit: Unit) -> str:
    """A polynomial in m/s, written for thousands of the user's unit."""
    size, powers = unit.to_library(1000.0), range(len(terms) - 1, -1, -1)
    parts = (
        f"{term * size ** (power - 1):+.4g}{('', ' Vp', ' Vp²')[power]}"
        for term, power in zip(terms, powers, strict=True)
    )
    first, *rest = parts
    spaced = " ".join([first.lstrip("+"), *(f"{part[0]} {part[1:]}" for part in rest)])
    return f"Vs = {spaced}".replace("-", "−")
