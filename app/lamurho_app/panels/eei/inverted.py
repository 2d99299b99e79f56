"""The usual section, map and checks, following the EEI inversion instead of the simultaneous."""

from typing import Any

from lamurho.project import EeiInversion
from lamurho.workflows.eei.inverting import InvertEei
from lamurho_app.models.session import Session
from lamurho_app.panels.base import Request
from lamurho_app.panels.inversion.base import CheckPanel
from lamurho_app.panels.inversion.table import ScoresPanel
from lamurho_app.panels.inversion.well import WellCheckPanel
from lamurho_app.panels.map import MapPanel
from lamurho_app.panels.section import SectionPanel

NO_EEI = "Build a model, and choose a target on the EEI page. This follows its preview, or its run."


def eei_in_view(session: Session, stored: bool = False) -> EeiInversion | None:
    """The preview, or else the run that the sheet last named, or else the latest."""
    shown, items = session.preview, session.items
    if isinstance(shown, EeiInversion):
        return items.find(EeiInversion, shown.name) if stored else shown
    named = items.find(EeiInversion, getattr(session.steps.get(InvertEei), "name", None))
    if named is None and isinstance(session.inverting, InvertEei):
        return None  # its parameters were refused, and another target must not pass for them
    return named or next(reversed(items.all(EeiInversion)), None)


class EeiSectionPanel(SectionPanel):
    title = "EEI section"

    def source(self) -> Any:
        return super().source() if self.settings.source else eei_in_view(self.session)

    def request(self) -> Request | str:
        return NO_EEI if self.source() is None else super().request()


class EeiMapPanel(MapPanel):
    """Only of stored runs: a map of the preview would be the whole inversion."""

    title = "EEI map"
    reloads_on = (*MapPanel.reloads_on, "preview")  # type: ignore[assignment]

    def source(self) -> Any:
        return super().source() if self.settings.source else eei_in_view(self.session, True)

    def request(self) -> Request | str:
        return "Run the EEI inversion to map it." if self.source() is None else super().request()


class OfEei(CheckPanel):
    absent = NO_EEI

    def in_view(self) -> EeiInversion | None:
        return eei_in_view(self.session)


class EeiWellPanel(OfEei, WellCheckPanel):
    title = "EEI at the well"


class EeiScoresPanel(OfEei, ScoresPanel):
    title = "EEI scores"
