"""The first and the last stage of the workflow."""

from typing import Any, ClassVar

from lamurho.data import Horizon, Well
from lamurho.project import Inversion, Key, Stack
from lamurho.workflows.stages import obstacle
from lamurho_app.forms.curves import offers
from lamurho_app.forms.facies import FaciesPage
from lamurho_app.forms.property import PropertyPage
from lamurho_app.forms.sheet import Sheet
from lamurho_app.forms.tabbed import TabbedSheet
from lamurho_app.forms.zones import ZONE_BUTTONS
from lamurho_app.widgets.fields import Button, Choice, Field, fact, heading, note


class ImportSheet(Sheet):
    title = "Import"

    def fields(self) -> list[Field]:
        items = self.session.items
        wells = items.all(Well)
        obstacles: list[Field] = []
        tiable = [well for well in wells if not obstacle(well)]
        tone = "muted" if tiable else "warning"
        for well in (well for well in wells if well.curves and obstacle(well)):
            obstacles += [note(f"{obstacle(well)}.", tone), *offers.prediction_buttons(well)]
        remarks = [f"{well.name} has no check-shots" for well in tiable if not well.checkshots]
        remarks += [f"{stack.name} has no angles" for stack in items.all(Stack) if not stack.angles]
        return [
            note(
                "Drop files or folders anywhere on the window: angle stacks (SEG-Y), logs (LAS, "
                "CSV), check-shots, deviation surveys, tops, tested intervals and horizons."
            ),
            heading("In the project"),
            fact("Angle stacks", len(items.angle_stacks())),
            fact("Wells", len(wells)),
            fact("Horizons", len(items.names(Horizon))),
            *obstacles,
            *offers.leak_notes(wells),
            *(note(f"{remark}.", "warning") for remark in remarks),
        ]

    def actions(self) -> list[Field]:
        return [
            offers.curves_button(any(well.curves for well in self.session.items.all(Well))),
            Button(
                "run", "Import files…", primary=True, enabled=not self.session.project.read_only
            ),
        ]

    def edited(self, name: str, value: Any) -> None:
        if not offers.taken_up(self.session, name):
            self.session.asked.emit("import")


class ZonesPage(Sheet):
    def fields(self) -> list[Field]:
        session = self.session
        results = {name: name for name in session.items.names(Inversion)}
        if not results:
            return [
                note("Zones show on the logs now, and on sections and maps after an inversion.")
            ]
        return [
            Choice("result", "Inversion", session.result.name, results),
            note(
                "Draw a polygon on the crossplot to see its samples in the logs, on the section "
                "and on the map. Gas sands have low Lambda-Rho and high Mu-Rho."
            ),
            *([heading("Zones")] if session.zones else []),
            *(
                Button(f"zone {zone.name}", zone.name, tip="Name, colour and limits")
                for zone in session.zones
            ),
            heading("Crossplot tools"),
            *ZONE_BUTTONS,
        ]

    def actions(self) -> list[Field]:
        return [
            Button("run", "Draw a zone", primary=True, enabled=not self.session.project.read_only)
        ]

    def edited(self, name: str, value: Any) -> None:
        if name == "result":
            self.session.set("result_name", value)
        elif name == "run":
            self.session.asked.emit("draw_zone")
        elif name in (button.name for button in ZONE_BUTTONS):
            self.session.asked.emit(name)
        else:
            self.session.set("selection", Key("zone", name.removeprefix("zone ")))


class InterpretSheet(TabbedSheet):
    title = "Interpret"
    pages: ClassVar = {"Zones": ZonesPage, "Facies": FaciesPage, "Property": PropertyPage}
