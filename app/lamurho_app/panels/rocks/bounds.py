"""Voigt, Reuss, Hill and Hashin-Shtrikman, with the reservoir's logged samples."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.project import Snapshot
from lamurho.wells.reservoir import Reservoir
from lamurho.wells.substitution import IN_SITU, IN_SITU_COLOUR
from lamurho.workflows.rocks.bounds import Against, ModulusBounds, modulus_bounds
from lamurho_app.panels.rocks.substituted import ReservoirPanel
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.dots import Dots
from lamurho_app.widgets.fields import Choice, Field
from lamurho_app.widgets.plots import Plot
from lamurho_app.widgets.theme import theme

_MODULI = {"k": "Bulk modulus", "mu": "Shear modulus"}
_AGAINST = {"porosity": "Porosity", "shale": "Vshale", "grains": "Clay in grains"}
_MOST_POROSITY = 0.5


@dataclass(frozen=True)
class BoundsSettings:
    modulus: Literal["k", "mu"] = "k"
    against: Against = "porosity"


class BoundsPanel(ReservoirPanel):
    title = "Bounds"
    Settings = BoundsSettings

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas, lines=2), Plot(self.canvas)
        self.dots = Dots(self.plot)
        return self.canvas

    def load(
        self, items: Snapshot, reservoir: Reservoir, settings: BoundsSettings
    ) -> tuple[BoundsSettings, ModulusBounds]:
        return settings, modulus_bounds(items, reservoir, settings.modulus, settings.against)

    def draw(self, picture: tuple[BoundsSettings, ModulusBounds]) -> None:
        (settings, bounds), keys = picture, []
        self.plot.wipe()
        self.plot.x_axis.name(_AGAINST[settings.against], self.session.unit("fraction"))
        self.plot.y_axis.name(_MODULI[settings.modulus], self.session.unit("modulus"))
        curves = dict(bounds.curves)
        if np.allclose(curves["HS lower"][1:], curves["Reuss"][1:]):  # as with any fluid
            del curves["Reuss"]
            curves["HS lower and Reuss"] = curves.pop("HS lower")
        for index, (name, values) in enumerate(curves.items()):
            keys.append((name, theme().nth(index)))
            self.plot.line(bounds.x, values, keys[-1][1], 1.6)
        (x, y), clouds = bounds.points, []
        for flags, name, colour in (
            (~bounds.flagged, IN_SITU, IN_SITU_COLOUR),
            (bounds.flagged, "Impossible", theme().text),
        ):
            clouds.append((x[flags], y[flags], colour))
            keys += [(name, colour)] * bool(flags.any())
        self.dots.put(clouds)
        right = x.max(initial=_MOST_POROSITY) if settings.against == "porosity" else 1
        self.plot.frame((0, right), (0, 1.05 * y.max(initial=bounds.curves["Voigt"].max())))
        self.caption.say(f"For {bounds.words}", keys)

    def tools(self) -> list[Field]:
        return [
            Choice("modulus", "Modulus", self.settings.modulus, _MODULI),
            Choice("against", "Against", self.settings.against, _AGAINST),
        ]
