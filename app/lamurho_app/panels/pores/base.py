"""What the panels of the Pore types page share."""

import threading
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from lamurho.data import Well
from lamurho.project import Key, Snapshot
from lamurho.rockphysics.poretypes import Aspects
from lamurho.workflows.pores import Carbonate, PoreAnalysis, analyse, carbonate_of
from lamurho.workflows.pores.charts import shows_carbonate
from lamurho_app.models.session import Session
from lamurho_app.panels.base import Panel, Request
from lamurho_app.widgets.fields import Field

NO_WELL = "Import a carbonate well with a sonic, and a density or porosity log, to find pore types."
PORES = {
    "stiff": ("Stiff", "#2f7ed8"),
    "reference": ("Interparticle", "#e0b040"),
    "crack": ("Cracks", "#d7301f"),
}
FLAGGED = "#d6449a"
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class PoreView:
    """The well that was asked for on this page, those ticked to calibrate on, and what to store."""

    well: str = ""
    teachers: tuple[str, ...] | None = None
    shear: bool = True
    replace_measured: bool = False


def pore_view(session: Session) -> PoreView:
    return session.steps.get(PoreView, PoreView())


def change_pore_view(session: Session, **changes: Any) -> None:
    session.keep(replace(pore_view(session), **changes))


def known_carbonates(items: Snapshot) -> list[Well]:
    """Those that have been worked on here, or have curves of carbonate minerals."""
    return [
        well
        for well in items.all(Well)
        if items.find(Carbonate, well.name) or shows_carbonate(carbonate_of(items, well))
    ]


def carbonate_in(session: Session) -> Carbonate | None:
    """With any edit under way. A carbonate well stands in for one that nobody asked for here."""
    if (well := session.well) is None:
        return None
    if pore_view(session).well != well.name and session.selection != Key.of(well):
        known = known_carbonates(session.items)
        well = well if well in known else next(iter(known), well)
    drafted = isinstance(session.draft, Carbonate) and session.draft.name == well.name
    return session.draft if drafted else carbonate_of(session.items, well)


def analysed(items: Snapshot, carbonate: Carbonate) -> PoreAnalysis:
    """Panels ask at the same moment: the first does the work, and the others find it remembered."""
    with _ONE_AT_A_TIME:
        return analyse(items, carbonate)


def percent(fraction: float | None, decimals: int = 1) -> str:
    return "no data" if fraction is None else f"{100 * fraction:.{decimals}f} %"


def standing(carbonate: Carbonate) -> str:
    """Whether the well's own shear had a part in its modelled Vs."""
    fit = carbonate.calibration
    if fit and carbonate.name in fit.wells:
        return "A fit, not blind: calibrated on this well"
    if carbonate.aspects != (fit.aspects if fit else Aspects()):
        return "Not blind: aspect ratios set by hand"
    return f"Blind: calibrated on {', '.join(fit.wells)}" if fit else "Blind: nothing is calibrated"


class PorePanel(Panel):
    """Follows the carbonate in view, through every gesture."""

    reloads_on: ClassVar[tuple[str, ...]] = ("items", "units", "well_name", "draft")
    _asked = ""

    def load(self, items: Snapshot, carbonate: Carbonate, settings: Any) -> Any:
        """On a worker, make the picture."""
        return analysed(items, carbonate)

    def request(self) -> Request | str:
        items, carbonate, settings = self.session.items, carbonate_in(self.session), self.settings
        if carbonate is None:
            return NO_WELL
        self._asked = carbonate.name
        return lambda _: self.load(items, carbonate, settings)

    def _heard(self, topic: str) -> None:
        super()._heard(topic)
        if topic in ("steps", "selection") and self.on_show:
            carbonate = carbonate_in(self.session)
            if carbonate and carbonate.name != self._asked:
                self.reload()

    def fields(self) -> list[Field]:
        return self.tools()
