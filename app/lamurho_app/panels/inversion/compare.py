"""Two runs side by side on one line and one colour range, and their difference."""

import functools
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.project import Inversion
from lamurho.workflows.layers import difference_layer, layers_of
from lamurho_app.panels.base import Request
from lamurho_app.panels.layer_panel import Palette
from lamurho_app.panels.section import SectionPanel, SectionSettings
from lamurho_app.panels.section_picture import SectionPicture, load_section
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Choice, Field
from lamurho_app.widgets.images import SEISMIC_MAPS, ColourBar, Picture, automatic_levels
from lamurho_app.widgets.markers import Crosshair
from lamurho_app.widgets.plots import Plot

# No item has an empty name.
_PREVIEW = ""


@dataclass(frozen=True)
class CompareSettings(SectionSettings):
    """A run that is None, or gone, gives way to the latest."""

    layer: str = "zp"
    first: str | None = None
    second: str | None = None


def _unlabelled(picture: SectionPicture) -> SectionPicture:
    """On sections this narrow, the names of horizons and tops would hide the reservoir."""
    horizons = [("", twt) for _, twt in picture.horizons]
    return replace(
        picture, horizons=horizons, wells=[replace(w, tops=[], tests=()) for w in picture.wells]
    )


class ComparePanel(SectionPanel):
    title = "Compare runs"
    Settings = CompareSettings

    def build(self) -> QWidget:
        canvas, columns = self.canvas, (0, 1, 3)
        self.captions = [Caption(canvas, 0, column, 1 + (column > 0)) for column in columns]
        self.plots = [Plot(canvas, 1, column, down=True) for column in columns]
        self.colour_bar, self.difference_bar = ColourBar(canvas, 1, 2), ColourBar(canvas, 1, 4)
        self.images = [plot.keep(Picture()) for plot in self.plots]
        self.crosshairs = [plot.keep(Crosshair(), 40) for plot in self.plots]
        self.plot, self.crosshair = self.plots[0], self.crosshairs[0]
        self.pictures: list[SectionPicture] = []
        for plot in self.plots:
            plot.vb.sigRangeChanged.connect(functools.partial(self._follow, plot))
            plot.vb.sigRangeChangedManually.connect(self._share_zoom)
        canvas.clicked = lambda pointer: self._clicked(replace(pointer, view=self.plot.vb))
        return canvas

    def _follow(self, leader: Plot, *_: Any) -> None:
        x, y = leader.viewRange()
        for plot in self.plots:
            if not np.allclose(plot.viewRange(), (x, y), rtol=1e-12):
                plot.setRange(xRange=x, yRange=y, padding=0)

    def _runs(self) -> dict[str, Inversion]:
        runs, preview = {r.name: r for r in self.session.items.all(Inversion)}, self.session.preview
        unrun = type(preview) is Inversion and preview not in runs.values()
        return runs | ({_PREVIEW: preview} if unrun else {})

    def _chosen(self) -> list[str]:
        names, settings = list(self._runs()), self.settings
        if len(names) < 2:
            return []
        second = settings.second if settings.second in names else names[-1]
        others = [name for name in names if name != second]
        return [settings.first if settings.first in others else others[-1], second]

    def source(self) -> Any:
        chosen = self._chosen()
        return self._runs()[chosen[0]] if chosen else None

    def _shared_layers(self) -> tuple[str, dict[str, str]]:
        """The name of the layer in view, and the labels of those that both runs have."""
        first, second = (layers_of(self._runs()[name]) for name in self._chosen())
        labels = {name: layer.label for name, layer in first.items() if name in second}
        return self.settings.layer if self.settings.layer in labels else "zp", labels

    def request(self) -> Request | str:
        if not (chosen := self._chosen()):
            return (
                "Run the inversion, then change a parameter to set the preview beside it. "
                "Run under another name to keep both."
            )
        items, line, name = self.session.items, self.line, self._shared_layers()[0]
        runs = [self._runs()[each] for each in chosen]

        def load(_: Any) -> Any:
            layers = [layers_of(run)[name] for run in runs]
            pairs = zip((*runs, runs[1]), (*layers, difference_layer(*layers)), strict=True)
            return [load_section(items, run, layer, line, None, ()) for run, layer in pairs]

        return load

    def draw(self, picture: Any) -> None:
        first, second, change = self.pictures = picture
        self.picture, layer = first, first.layer
        unit, both = self.session.unit(layer.quantity), np.append(first.scale, second.scale)
        palette = self.choose_palette(layer.name, both, unit, layer.style == "seismic")
        # Rounding must not be blown up into a picture.
        least = 0.01 * (palette.levels[1] - palette.levels[0])
        reach = max(automatic_levels(np.append(change.values, 0), centred=True)[1], least)
        diverging = Palette("", SEISMIC_MAPS, "seismic", (-reach, reach), unit)
        for plot, image, each in zip(self.plots, self.images, picture, strict=True):
            self.paint_section(
                plot, image, _unlabelled(each), diverging if each is change else palette
            )
            if plot is not self.plot:
                plot.hideAxis("left")
        self.colour_bar.describe(palette.table, palette.levels, layer.label, unit)
        self.difference_bar.describe(diverging.table, diverging.levels, "B − A", unit)
        for letter, caption, each in zip("AB", self.captions, picture, strict=False):
            caveat = self.session.caveat(each.item, layer.name)
            verdict = self.session.verdict((), layer, each.item)
            shown = "" if each.item.name.endswith(layer.label) else f": {layer.label}"
            caption.say(f"{letter}. {each.item.name}{shown}", (), caveat, verdict)
        self.captions[2].say(f"B − A, {first.line.title.lower()}")

    def react(self, topic: str) -> None:
        if topic in ("cursor", "zoom"):
            super().react(topic)
            for crosshair in self.crosshairs:
                crosshair.move_to(*self.crosshair.at)

    def hover(self, pointer: Pointer) -> None:
        for plot, picture in zip(self.plots, self.pictures, strict=True):
            if pointer.view is plot.vb:
                self.read_out(picture, pointer)

    def source_fields(self) -> list[Field]:
        if not (chosen := self._chosen()):
            return []
        names = {name: name or "Preview" for name in self._runs()}
        return [
            Choice("first", "Run A", chosen[0], names),
            Choice("second", "Run B", chosen[1], names),
            Choice("layer", "Attribute", *self._shared_layers()),
        ]

    def fields(self) -> list[Field]:
        absent = "zones", "opacity", "flatten", "wiggles"
        return [field for field in super().fields() if field.name not in absent]

    def edited(self, name: str, value: Any) -> None:
        if name in ("first", "second") and (chosen := self._chosen()):
            side = name == "second"
            # Choosing the other side's run swaps the two.
            chosen = chosen[::-1] if value == chosen[not side] else chosen
            chosen[side] = value
            self.change(first=chosen[0], second=chosen[1])
        else:
            super().edited(name, value)
