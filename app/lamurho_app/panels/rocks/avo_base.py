"""What the gathers, the AVO curves and the wedge share."""

from dataclasses import replace
from typing import Any

from lamurho.data import Wavelet
from lamurho.project import Snapshot
from lamurho.workflows.rocks.avo_model import AvoModel
from lamurho.workflows.rocks.cases import IN_SITU
from lamurho.workflows.rocks.earth import Earth, earth_of
from lamurho_app.models.session import Session
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.rocks.substituted import NO_WELL
from lamurho_app.panels.scales import DEGREES, HERTZ
from lamurho_app.widgets.fields import Choice, Field, Number


def model_of(session: Session) -> AvoModel:
    return session.steps.get(AvoModel, AvoModel())


def change_model(session: Session, **changes: Any) -> None:
    session.keep(replace(model_of(session), **changes))


def wavelet_fields(session: Session) -> list[Field]:
    model, names = model_of(session), session.items.names(Wavelet)
    chosen = model.wavelet if model.wavelet in names else ""
    frequency = Number("ricker_hz", "Peak", model.ricker_hz, 5, 80, 5, 0, HERTZ)
    return [
        Choice("wavelet", "Wavelet", chosen, {"": "Ricker"} | {name: name for name in names}),
        *([] if chosen else [frequency]),
        Number("most_angle", "Angles to", model.most_angle, 10, 80, 5, 0, DEGREES),
    ]


def case_field(session: Session) -> Field:
    cases = session.reservoir.cases if session.reservoir else ()
    names, chosen = (
        [IN_SITU, *(case.name for case in cases if case.shown)],
        model_of(session).featured,
    )
    tip = "The case in the wedge's section, and the one for which methods are compared"
    options = {name: name for name in names}
    return Choice("featured", "Show", chosen if chosen in names else IN_SITU, options, tip=tip)


class AvoPanel(Panel):
    """A picture of the cases of the well in view. Its settings are those of the AVO model."""

    reloads_on = ("items", "units", "well_name", "draft", "steps")

    @staticmethod
    def load(items: Snapshot, earth: Earth, model: AvoModel) -> Any:
        """On a worker."""
        raise NotImplementedError

    def request(self) -> Request | str:
        items, reservoir, model = self.session.items, self.session.reservoir, model_of(self.session)
        if reservoir is None:
            return NO_WELL
        load = self.load
        return lambda _: load(items, earth_of(items, reservoir), model)

    def edited(self, name: str, value: Any) -> None:
        if hasattr(self.settings, name):
            self.change(**{name: value})
        else:
            change_model(self.session, **{name: value})
