"""The Properties pane: the sheet of whatever is selected."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from lamurho.project import Key
from lamurho_app.controllers.commands import Commands
from lamurho_app.forms import items
from lamurho_app.forms.avo import AvoItemSheet, AvoSheet
from lamurho_app.forms.curves.sheet import CurvesSheet
from lamurho_app.forms.eei_inverting import EeiInvertSheet, EeiItemSheet
from lamurho_app.forms.eei_logs import EeiLogsSheet
from lamurho_app.forms.gathers import StackingSheet
from lamurho_app.forms.inverting import InvertSheet
from lamurho_app.forms.modelling import ModelSheet
from lamurho_app.forms.monitor.detectability import DetectabilitySheet
from lamurho_app.forms.monitor.flow_model import FlowModelSheet
from lamurho_app.forms.monitor.history_match import HistoryItemSheet, HistoryMatchSheet
from lamurho_app.forms.monitor.items import FlowModelItemSheet, ForecastItemSheet
from lamurho_app.forms.monitor.time_lapse import TimeLapseSheet
from lamurho_app.forms.overview import ImportSheet, InterpretSheet
from lamurho_app.forms.picking import FaultSheet, PickingSheet
from lamurho_app.forms.pores.sheet import PoreTypesSheet
from lamurho_app.forms.predicting import PredictionSheet
from lamurho_app.forms.rocks.avo_model import AvoModelSheet
from lamurho_app.forms.rocks.fluids import FluidsSheet
from lamurho_app.forms.rocks.screening import ScreeningItemSheet, ScreeningSheet
from lamurho_app.forms.rocks.substitution import SubstitutionSheet
from lamurho_app.forms.rocks.templates import TemplateItemSheet, TemplatesSheet
from lamurho_app.forms.sheet import Sheet
from lamurho_app.forms.tops import TopSheet
from lamurho_app.forms.tracks import TrackSheet
from lamurho_app.forms.tying import TieSheet
from lamurho_app.forms.wells import WellSheet
from lamurho_app.forms.zones import ZoneSheet
from lamurho_app.models.parts import SelectedTop, SelectedTrack
from lamurho_app.panels.base import Panel
from lamurho_app.widgets.fields import Button, Fact, Field, note
from lamurho_app.widgets.form import Form
from lamurho_app.widgets.theme import label
from lamurho_app.widgets.wording import restated

_STAGES: dict[str, type[Sheet]] = {
    sheet.title: sheet
    for sheet in (ImportSheet, CurvesSheet, TieSheet, ModelSheet, InvertSheet, InterpretSheet)
}
_STAGES[EeiInvertSheet.title] = EeiInvertSheet
_STAGES[PickingSheet.title] = PickingSheet
_STAGES |= {sheet.title: sheet for sheet in (AvoModelSheet, TemplatesSheet)}
_STAGES[AvoSheet.title] = AvoSheet
_STAGES[StackingSheet.title] = StackingSheet
_STAGES[EeiLogsSheet.title] = EeiLogsSheet
_STAGES[PoreTypesSheet.title] = PoreTypesSheet
_STAGES[FluidsSheet.title] = FluidsSheet
_STAGES[ScreeningSheet.title] = ScreeningSheet
_STAGES[SubstitutionSheet.title] = SubstitutionSheet
_STAGES |= {sheet.title: sheet for sheet in (FlowModelSheet, TimeLapseSheet)}
_STAGES[DetectabilitySheet.title] = DetectabilitySheet
_STAGES[HistoryMatchSheet.title] = HistoryMatchSheet
_ITEMS: dict[str, type[items.ItemSheet]] = {
    "well": WellSheet,
    "stack": items.StackSheet,
    "gathers": items.GathersSheet,
    "horizon": items.HorizonSheet,
    "fault": FaultSheet,
    "wavelet": items.WaveletSheet,
    "model": items.ModelItemSheet,
    "inversion": items.InversionSheet,
    "avo": AvoItemSheet,
    "eei": EeiItemSheet,
    "facies": PredictionSheet,
    "property": PredictionSheet,
    "zone": ZoneSheet,
    "screening": ScreeningItemSheet,
    "template": TemplateItemSheet,
    "flow_model": FlowModelItemSheet,
    "forecast": ForecastItemSheet,
    "history": HistoryItemSheet,
}
_QUIET = ("cursor", "draft", "zoom", "interval", "seam_view")


def _in_units(fields: list[Field]) -> list[Field]:
    return [
        replace(f, value=restated(f.value)) if isinstance(f, Fact) and type(f.value) is str else f
        for f in fields
    ]


class _PanelSheet(Sheet):
    def __init__(self, commands: Commands, panel: Panel) -> None:
        super().__init__(commands)
        self._panel, self.title = panel, panel.title

    def fields(self) -> list[Field]:
        return self._panel.all_fields()

    def actions(self) -> list[Field]:
        return [Button("copy_picture", "Copy picture"), Button("export_picture", "Export picture…")]

    def edited(self, name: str, value: Any) -> None:
        if name in ("copy_picture", "export_picture"):
            self._panel.body.setFocus()
            self.session.asked.emit(name)
        else:
            self._panel.field_edited(name, value)


class _Nothing(Sheet):
    def fields(self) -> list[Field]:
        return [
            note("Select a step of the workflow, an item of the project, or a panel's settings.")
        ]


class Properties(QWidget):
    def __init__(self, commands: Commands) -> None:
        super().__init__()
        self._commands, self._session = commands, commands.session
        self.sheet: Sheet = _Nothing(commands)
        self._shown: Any = None
        self.heading = label(tone="title")
        self.form, self.buttons = Form(self._edited), Form(self._edited)
        page = QWidget()
        # One long label must not push the whole sheet past the pane's edge.
        page.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        column = QVBoxLayout(page)
        column.setContentsMargins(0, 0, 2, 0)
        column.addWidget(self.form)
        column.addStretch(1)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroll.setWidget(page)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 2, 6, 6)
        layout.addWidget(self.heading)
        layout.addWidget(scroll, 1)
        layout.addWidget(self.buttons)
        # Wrapped notes ask for any height until they know their width, and stretch the window.
        self.setMinimumSize(236, 240)
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self.refresh)
        self._session.changed.connect(self._heard)
        commands.runner.settled.connect(self._timer.start)
        commands.runner.progressed.connect(self._progressed)
        self._timer.start()  # after a change of theme the selection is not new

    def _progressed(self, fraction: float, _: str) -> None:
        if not fraction:
            self._timer.start()

    def _heard(self, topic: str) -> None:
        if topic not in _QUIET or (topic == "draft" and isinstance(self._shown, SelectedTop)):
            self._timer.start()
            if self._selected == self._shown:
                self.sheet.follow(topic)

    @property
    def _selected(self) -> Any:
        selection = self._session.selection
        return (
            None
            if isinstance(selection, Key) and selection not in self._session.items
            else selection
        )

    def _edited(self, name: str, value: Any) -> None:
        if not isinstance(self._shown, Key) or self._shown in self._session.items:
            self.sheet.edited(name, value)
        self._timer.start()

    def refresh(self) -> None:
        selection, commands = self._selected, self._commands
        if selection != self._shown:
            self.sheet.leave()
            if isinstance(selection, Key):
                self.sheet = _ITEMS.get(selection.kind, items.ItemSheet)(commands, selection)
            elif isinstance(selection, SelectedTop):
                self.sheet = TopSheet(commands, selection)
            elif isinstance(selection, SelectedTrack):
                self.sheet = TrackSheet(commands, selection)
            elif isinstance(selection, Panel):
                self.sheet = _PanelSheet(commands, selection)
            else:
                self.sheet = _STAGES.get(selection, _Nothing)(commands)
            self._shown = selection
            self.form.show_fields([])  # half-typed text must not pass to the next item
        self.heading.setText(self.sheet.title)
        self.form.show_fields(_in_units(self.sheet.fields()))
        self.buttons.show_fields(_in_units(self.sheet.actions()))

    def retire(self) -> None:
        self._session.changed.disconnect(self._heard)
        self._timer.stop()
        self.sheet.leave()
