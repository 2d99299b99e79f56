"""What sections and maps share: choosing a volume, and colouring it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from lamurho.data import Array, Zone
from lamurho.interpretation import inside
from lamurho.project import Key
from lamurho.units import Unit
from lamurho.workflows.avo.attributes import LABELS
from lamurho.workflows.layers import Layer, at_chi, layers_of
from lamurho_app.panels.base import Panel
from lamurho_app.widgets.fields import NO_UNIT, Check, Choice, Field, Number, Slider, heading
from lamurho_app.widgets.images import (
    PROPERTY_MAPS,
    SEISMIC_MAPS,
    automatic_levels,
    channels,
    colour_table,
)
from lamurho_app.widgets.plots import shown


@dataclass(frozen=True)
class LayerSettings:
    """An empty ``source`` follows the study. ``levels`` and ``colours`` are kept for each layer."""

    source: tuple[str, ...] = ()
    layer: str = "lambda_rho"
    levels: dict[str, tuple[float, float]] = field(default_factory=dict)
    colours: dict[str, str] = field(default_factory=dict)
    smooth: bool = True
    opacity: float = 0.7


@dataclass(frozen=True, eq=False)
class Palette:
    """How one picture was coloured. ``key`` names what its range is remembered for."""

    key: str
    maps: Mapping[str, str]
    name: str
    levels: tuple[float, float]
    unit: Unit
    #: The label and colour of each class, which take the place of a colour map.
    classes: tuple[tuple[str, str], ...] = ()

    @property
    def table(self) -> Array:
        if self.classes:
            return np.array([channels(colour) for _, colour in self.classes])
        return colour_table(self.name)


def zone_flags(zones: Sequence[Zone], values: Mapping[str, Array]) -> list[tuple[Zone, Array]]:
    """The samples inside each zone whose two attributes are at hand."""
    usable = (zone for zone in zones if values.keys() >= {zone.x, zone.y})
    return [(zone, inside(zone.polygon, values[zone.x], values[zone.y])) for zone in usable]


class LayerPanel(Panel):
    palette_in_use: Palette | None = None

    @property
    def follows_avo(self) -> bool:
        """With no source of its own, a panel on an AVO attribute shows the fit in view."""
        source, layer = self.settings.source, self.settings.layer
        chosen = source and Key(*source) in self.session.items
        return layer in LABELS and not chosen and layer not in layers_of(self.session.result)

    def _heard(self, topic: str) -> None:
        if topic in ("avo", "steps") and self.follows_avo:
            self.reload()
        else:
            super()._heard(topic)

    def why_empty(self, what: str) -> str:
        if self.follows_avo:
            return str(self.session.avo)
        if self.session.survey:
            return "There are gathers but no stacks yet. Make them on the Gathers page, under Tie."
        return f"Drop SEG-Y stacks on the window, or choose File > Import, to see a {what}."

    def source(self) -> Any:
        if self.follows_avo:
            return None if isinstance(avo := self.session.avo, str) else avo
        return self.session.source(Key(*self.settings.source) if self.settings.source else None)

    def layer_in(self, item: Any) -> Layer:
        layers = layers_of(item)
        layer = layers.get(self.settings.layer) or next(iter(layers.values()))
        return at_chi(item, layer, self.session.chi)

    def choose_palette(
        self, key: str, values: Array, unit: Unit, seismic: bool = False, default: str = ""
    ) -> Palette:
        maps = SEISMIC_MAPS if seismic else PROPERTY_MAPS
        name = self.settings.colours.get(key) or default or next(iter(maps))
        levels = self.settings.levels.get(key) or automatic_levels(values, centred=seismic)
        self.palette_in_use = Palette(key, maps, name, levels, unit)
        return self.palette_in_use

    def layer_palette(self, key: str, values: Array, layer: Layer, seismic: bool) -> Palette:
        """Classes have their own colours, and a probability runs from zero to one."""
        unit = self.session.unit(layer.quantity)
        if layer.classes:
            levels = -0.5, len(layer.classes) - 0.5
            self.palette_in_use = Palette(key, {}, "", levels, unit, layer.classes)
            return self.palette_in_use
        scale = values if layer.class_index is None else np.repeat([0.0, 1.0], 2)
        return self.choose_palette(key, scale, unit, seismic)

    def reading(self, value: float, digits: int = 3, unit: Unit | None = None) -> str:
        """A value of the picture as the status bar gives it."""
        palette = self.palette_in_use
        if palette and 0 <= value < len(palette.classes):
            return palette.classes[int(value)][0]
        return shown(value, unit or (palette.unit if palette else NO_UNIT), digits)

    def source_fields(self) -> list[Field]:
        if (item := self.source()) is None and not self.session.sources:
            return []
        sources: dict[tuple[str, ...], str] = {(): "Latest"}
        sources |= {tuple(key): key.name for key in self.session.sources}
        chosen = self.settings.source if self.settings.source in sources else ()
        layers = {name: layer.label for name, layer in layers_of(item).items()}
        name = self.layer_in(item).name if layers else ""
        return [
            Choice(
                "source", "Volume", chosen, sources, tip="Which stack, model or inversion to show"
            ),
            Choice("layer", "Attribute", name, layers, enabled=len(layers) > 1),
        ]

    def colour_fields(self) -> list[Field]:
        if (palette := self.palette_in_use) is None or palette.classes:
            return []
        size = (palette.levels[1] - palette.levels[0]) / palette.unit.factor
        decimals = 0 if size > 200 else 1 if size > 10 else 3 if size > 0.05 else 6
        return [
            heading("Colours"),
            Choice("colours", "Colour map", palette.name.lstrip("-"), palette.maps),
            Check("reverse", "Reversed", palette.name.startswith("-")),
            Number(
                "levels",
                "Range",
                palette.levels,
                decimals=decimals,
                step=10.0 ** (1 - decimals) if decimals else 100,
                unit=palette.unit,
                auto=palette.key not in self.settings.levels,
                tip="Auto clips at the 1st and 99th percentiles. Yours holds while paging.",
            ),
            Check("smooth", "Smooth between samples", self.settings.smooth),
            Slider("opacity", "Zone opacity", self.settings.opacity, 0, 1, 0.05),
        ]

    def edited(self, name: str, value: Any) -> None:
        palette, settings = self.palette_in_use, self.settings
        if palette and name == "levels":
            others = {key: levels for key, levels in settings.levels.items() if key != palette.key}
            if value is None or value[0] < value[1]:
                self.change(levels=others | ({palette.key: value} if value else {}))
        elif palette and name in ("colours", "reverse"):
            reverse = value if name == "reverse" else palette.name.startswith("-")
            base = value if name == "colours" else palette.name.lstrip("-")
            self.change(colours=settings.colours | {palette.key: "-" * reverse + base})
        else:
            super().edited(name, value[0] if name == "opacity" else value)
