"""A zone's sheet, and the buttons that lead to its tables."""

from dataclasses import replace
from typing import Any

from lamurho.workflows.avo.attributes import LABELS
from lamurho.workflows.layers import layers_of
from lamurho.workflows.well_values import Meaning
from lamurho.workflows.zones.samples import all_meanings
from lamurho_app.forms.items import ItemSheet
from lamurho_app.widgets.fields import Button, Colour, Field, Number, heading, note
from lamurho_app.widgets.plots import titled

TABLES = (
    Button("zone_statistics", "Zone statistics", tip="Thickness, area, volume and bodies"),
    Button("zone_blind_test", "Blind test", tip="Each zone's prediction beside each well's logs"),
)
ZONE_BUTTONS = (
    *TABLES,
    Button("well_tests", "Tested intervals", tip="Whether each agrees with the predicted gas"),
    Button("ranking", "Rank attributes", tip="Which best separate two classes in the wells"),
    Button("import_zones", "Import zones…", tip="Those that another project exported"),
)
_MOST_TYPED = 12


class ZoneSheet(ItemSheet):
    @property
    def _axes(self) -> list[Meaning]:
        known = all_meanings(self.session.items, layers_of(self.session.result))
        names = self.item.x, self.item.y
        return [known.get(name, Meaning(LABELS.get(name, name))) for name in names]

    def details(self) -> list[Field]:
        zone, units = self.item, [self.session.unit(meaning) for meaning in self._axes]
        names = (titled(m.label, unit) for m, unit in zip(self._axes, units, strict=True))
        fields = [
            *(note(text, "warning") for text in [self.session.verdict([zone])] if text),
            Colour("colour", "Colour", zone.colour),
            heading("Corners"),
            note(
                "\n".join(
                    f"{side}: {name}" for side, name in zip(("Left", "Right"), names, strict=True)
                )
            ),
        ]
        corners = [(units[0].from_library(x), units[1].from_library(y)) for x, y in zone.polygon]
        if len(corners) > _MOST_TYPED:
            return [*fields, note(f"{len(corners)} corners: drag them on the crossplot.")]
        for index, corner in enumerate(corners):
            fields.append(Number(f"corner {index}", str(index + 1), corner, decimals=3))
        return fields

    def actions(self) -> list[Field]:
        return [
            *(() if self.item.x in LABELS else TABLES),  # they measure an inversion's zones
            Button("export_zones", "Export zones…", tip="All zones, for another project"),
            Button("delete", "Delete zone", tip="Delete"),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name.startswith("corner "):
            corners, index = list(self.item.polygon), int(name.split()[1])
            x, y = (self.session.unit(meaning).to_library for meaning in self._axes)
            corners[index] = x(value[0]), y(value[1])
            self.commands.put(
                replace(self.item, polygon=tuple(corners)), f"Reshape {self.key.name}"
            )
        elif name in (button.name for button in self.actions()):
            self.session.asked.emit(name)
        else:
            super().edited(name, value)
