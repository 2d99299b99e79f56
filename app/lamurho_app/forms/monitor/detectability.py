"""The sheet of the Detectability page: the survey, the rocks, and the verdict."""

from typing import ClassVar

from lamurho.data import Wavelet
from lamurho.progress import Progress
from lamurho.workflows.monitoring.detecting import verdict_on
from lamurho_app.controllers.commands import Commands
from lamurho_app.forms.monitor.items import subject_choice
from lamurho_app.forms.monitor.rock import RockPage, angle_field, date_fields, solid_fields
from lamurho_app.forms.sheet import Sheet
from lamurho_app.forms.tabbed import TabbedSheet
from lamurho_app.logbook import explain
from lamurho_app.panels.monitor.detection_maps import WITH_DATES, detecting
from lamurho_app.panels.scales import HERTZ, PERCENT
from lamurho_app.widgets.fields import Choice, Field, Number, heading, note


class _SurveyPage(RockPage):
    def fields(self) -> list[Field]:
        rock, forecast = self.rock, self.session.forecast
        if rock is None or forecast is None:
            return super().fields()
        wavelets = {"": "Ricker"} | {name: name for name in self.session.items.names(Wavelet)}
        peak = Number("frequency", "Peak", rock.frequency, 5, 200, 5, 0, HERTZ)
        tip = "The NRMS between two surveys of this layer, where nothing has changed"
        return [
            *subject_choice(self.session),
            *date_fields(self.session, forecast),
            Number("noise", "Noise", rock.noise, 1e-4, 1.4, 1, 2, PERCENT, tip=tip),
            angle_field(rock),
            Choice("wavelet", "Wavelet", rock.wavelet, wavelets),
            *([] if rock.wavelet else [peak]),
        ]


class _AroundPage(RockPage):
    def fields(self) -> list[Field]:
        if (rock := self.rock) is None:
            return super().fields()
        fields: list[Field] = []
        for side in ("above", "below"):
            assumed = getattr(rock, side) == getattr(type(rock), side)
            fields.append(heading(side.capitalize() + " (an assumed shale)" * assumed))
            fields += solid_fields(self.session, side, getattr(rock, side))
        return fields


class DetectabilitySheet(TabbedSheet):
    title = "Detectability"
    pages: ClassVar[dict[str, type[Sheet]]] = {
        "Survey": _SurveyPage,
        "Rock": RockPage,
        "Around": _AroundPage,
    }

    def __init__(self, commands: Commands) -> None:
        super().__init__(commands)
        self._verdict: list[Field] = []
        self.follow("items")

    def fields(self) -> list[Field]:
        return [*super().fields(), *self._verdict]

    def follow(self, topic: str) -> None:
        if topic not in WITH_DATES:
            return
        if (forecast := self.session.forecast) is None:
            self.loader.abandon()
            self._verdict = []
            return
        detect, date = detecting(self.session, forecast), self.session.dates_in(forecast)[1]
        caveat = self.session.caveat(forecast)

        def judge(progress: Progress) -> list[Field]:
            found = detect(progress)
            verdict, doubts = verdict_on(found), found.monitoring.chain.warnings(date)
            return [
                heading(verdict.headline),
                *(note(text, "") for text in (verdict.reason, verdict.change) if text),
                *(note(text, "warning") for text in (caveat, *doubts) if text),
            ]

        self.loader.request(judge, self._show, lambda e: self._show([note(explain(e), "error")]))

    def _show(self, verdict: list[Field]) -> None:
        self._verdict = verdict
        self.show_again()
