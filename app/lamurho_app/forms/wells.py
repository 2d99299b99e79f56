"""The sheet of a well."""

import functools
from dataclasses import replace
from typing import Any

from lamurho.data import Well
from lamurho.tie.tie import Tie
from lamurho.wells.upscaling import LOG_NAMES
from lamurho.workflows.curves.provenance import predicted_share
from lamurho.workflows.stages import obstacle
from lamurho_app.forms.curves import offers
from lamurho_app.forms.items import ItemSheet
from lamurho_app.forms.well_tests import PREFIX, WellTestRows
from lamurho_app.widgets.fields import Check, Choice, Field, OptionalNumber, fact, heading, note

_OTHER_PLACE = {
    "x": ("inline", "xline"),
    "y": ("inline", "xline"),
    "inline": ("x", "y"),
    "xline": ("x", "y"),
}


class WellSheet(ItemSheet):
    @functools.cached_property
    def _tests(self) -> WellTestRows:
        return WellTestRows(self.commands)

    def details(self) -> list[Field]:
        well, length = self.item, self.session.unit("length")
        tie = self.session.items.find(Tie, well.name)
        fields = [
            *([note(f"{obstacle(well)}.", "warning")] if obstacle(well) else []),
            *offers.prediction_buttons(well),
            Check(
                "blind",
                "Blind",
                well.blind,
                tip="A blind well is tied and scored, and informs nothing.",
            ),
            *offers.leak_notes(self.session.items.all(Well), well.name),
            heading("Well head"),
            OptionalNumber("x", "X", well.x, unit=length),
            OptionalNumber("y", "Y", well.y, unit=length),
            OptionalNumber("inline", "or inline", well.inline),
            OptionalNumber("xline", "crossline", well.xline),
            OptionalNumber(
                "kb_m",
                "KB",
                well.kb_m,
                unit=length,
                tip="Height of zero measured depth above the seismic datum",
            ),
            heading("Logs in use"),
        ]
        for kind, name in LOG_NAMES.items():
            curves, chosen = (
                {c.mnemonic: c.mnemonic for c in well.curves if c.kind == kind},
                well.chosen(kind),
            )
            label = name[0].upper() + name[1:]
            fields.append(
                Choice(kind, label, chosen.mnemonic, curves)
                if chosen
                else fact(label, "none", "warning")
            )
            if chosen and (share := predicted_share(chosen)):
                text = f"{100 * share:.3g} % of {chosen.mnemonic} is predicted."
                fields.append(replace(note(text, "warning"), tip=chosen.description))
        return [
            *fields,
            heading("Also"),
            fact("Check-shots", well.checkshots.depth.size if well.checkshots else "none"),
            fact(
                "Path",
                f"up to {well.deviation.inclination.max():.0f}°" if well.deviation else "vertical",
            ),
            fact("Tops", len(well.tops) or "none"),
            fact("Tie", f"shift {tie.shift_ms:+.1f} ms" if tie else "none"),
            *self._tests.fields(well),
        ]

    def actions(self) -> list[Field]:
        return [offers.curves_button(bool(self.item.curves)), *super().actions()]

    def edited(self, name: str, value: Any) -> None:
        well = self.item
        if name == "curves":
            self.session.set("well_name", well.name)
        if offers.taken_up(self.session, name):
            return
        if name.startswith(PREFIX):
            self._tests.edited(well, name, value)
        elif name in LOG_NAMES:
            self.commands.put(replace(well, choices=well.choices | {name: value}))
        elif name in _OTHER_PLACE and value is not None:
            self.commands.put(replace(well, **{name: value}, **dict.fromkeys(_OTHER_PLACE[name])))
        else:
            super().edited(name, value)
