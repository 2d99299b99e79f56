"""Vp against porosity, under curves of one pore mix each."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.data import Array
from lamurho.project import Snapshot
from lamurho.rockphysics.inclusions import METHODS
from lamurho.wells.carbonate_rock import Rock
from lamurho.workflows.pores import Carbonate
from lamurho.workflows.pores.charts import PoreLines, pore_lines, typical_host
from lamurho.workflows.pores.rock import rock_of
from lamurho_app.models.places import Cursor
from lamurho_app.panels.pores.base import PORES, PorePanel
from lamurho_app.panels.rocks.template_mesh import Mesh
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.dots import Dots
from lamurho_app.widgets.fields import Choice, Field
from lamurho_app.widgets.plots import Plot, shown
from lamurho_app.widgets.theme import theme

# In the order in which labels get room. The first three are the end members.
_MIXES = {
    1.0: "100 % stiff",
    0.0: "Interparticle",
    -1.0: "100 % cracks",
    0.5: "50 % stiff",
    -0.25: "25 % cracks",
}
_POINTS = 41
_RIVALS = {"kuster_toksoz": 2, "self_consistent": 3}  # and their colours in the theme's series


@dataclass(frozen=True)
class Comparison:
    method: str = ""


@dataclass(frozen=True, eq=False)
class PorosityPicture:
    rock: Rock
    porosity: Array
    lines: dict[str, PoreLines]


class PorosityPanel(PorePanel):
    title = "Vp-porosity"
    Settings = Comparison

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas, lines=2), Plot(self.canvas)
        self.caption.most_lines = 7
        self.dots, self.mesh = Dots(self.plot), self.plot.keep(Mesh(), 9)
        return self.canvas

    def load(self, items: Snapshot, carbonate: Carbonate, settings: Comparison) -> PorosityPicture:
        rock, mixes = rock_of(items, carbonate), np.array(list(_MIXES))
        most = max(float(np.percentile(rock.porosity[rock.usable], 99.5)) + 0.02, 0.2)
        porosity = most * np.linspace(0, 1, _POINTS) ** 1.5  # cracks bend it most near zero
        host = typical_host(items, carbonate, porosity)
        lines = {"dem": pore_lines(host, carbonate.aspects, mixes)}
        if settings.method in _RIVALS:
            lines[settings.method] = pore_lines(host, carbonate.aspects, mixes[:3], settings.method)
        return PorosityPicture(rock, porosity, lines)

    def draw(self, picture: PorosityPicture) -> None:
        rock, porosity, own, colours = picture.rock, picture.porosity, picture.lines["dem"], theme()
        self.plot.x_axis.name("Porosity", self.session.unit("fraction"))
        self.plot.y_axis.name("Vp", self.session.unit("velocity"))
        slowest, fastest = np.nanpercentile(rock.vp, [0.5, 99.5])
        self.plot.frame(
            (0, 1.38 * porosity[-1]), (min(1400, slowest), 1.04 * max(own.vp[0, 0], fastest))
        )
        self.dots.put([(rock.porosity, rock.vp, colours.muted)])
        self.plot.wipe()
        self.mesh.labels = []
        for (mix, text), vp, beyond in zip(_MIXES.items(), own.vp, own.beyond, strict=True):
            ink = colours.accent if mix > 0 else colours.error if mix < 0 else PORES["reference"][1]
            self._curve(porosity, vp, beyond, ink, 2.0 if mix in (1, 0, -1) else 1.0)
            # Beyond the curve's end, clear of the samples; or else on the curve.
            points = np.column_stack([porosity, vp])
            places = [(points[-1], points[-1] - (1, 0))]
            places += [(point, point) for point in points[-5:5:-1]]
            self.mesh.labels.append((text, ink if mix else colours.text, places))
        self.mesh.update()
        keys, words = [("Logged", colours.muted)], ""
        keys += [("Dashed: beyond a model's range", "")] * any(
            x.words for x in picture.lines.values()
        )
        for method in picture.lines.keys() & _RIVALS:
            other, ink = picture.lines[method], colours.nth(_RIVALS[method])
            for vp, beyond in zip(other.vp, other.beyond, strict=True):
                self._curve(porosity, vp, beyond, ink, 1.5, 8)
            keys.insert(1, (METHODS[method].label, ink))
            words = other.words
        self.caption.say("DEM, median matrix and fluid", keys, verdict=words)

    def _curve(
        self, porosity: Array, vp: Array, beyond: Array, ink: str, width: float, z: float = 7
    ) -> None:
        joined = beyond | np.append(beyond[1:], False)
        self.plot.line(porosity, np.where(beyond, np.nan, vp), ink, width, z=z)
        self.plot.line(porosity, np.where(joined, vp, np.nan), ink, 1.2, True, z)

    def hover(self, pointer: Pointer) -> None:
        speed = shown(pointer.y, self.session.unit("velocity"), 4)
        self.session.set("cursor", Cursor(f"Porosity {pointer.x:.3f}   Vp {speed}"))

    def tools(self) -> list[Field]:
        options = {"": "DEM alone"} | {name: METHODS[name].label for name in _RIVALS}
        tip = "Draw another model's 100 % stiff, interparticle and 100 % crack curves as well"
        return [Choice("method", "Compare", self.settings.method, options, tip=tip)]
