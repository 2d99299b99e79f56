"""Which sheet Properties shows for each selection."""

from typing import Any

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
from lamurho_app.widgets.fields import Button, Field, note

_STAGES: dict[str, type[Sheet]] = {
    sheet.title: sheet
    for sheet in (
        ImportSheet,
        CurvesSheet,
        TieSheet,
        StackingSheet,
        FluidsSheet,
        SubstitutionSheet,
        AvoModelSheet,
        TemplatesSheet,
        EeiLogsSheet,
        ScreeningSheet,
        PoreTypesSheet,
        ModelSheet,
        InvertSheet,
        EeiInvertSheet,
        InterpretSheet,
        PickingSheet,
        AvoSheet,
        FlowModelSheet,
        TimeLapseSheet,
        DetectabilitySheet,
        HistoryMatchSheet,
    )
}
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


def sheet_for(commands: Commands, selection: Any) -> Sheet:
    if isinstance(selection, Key):
        return _ITEMS.get(selection.kind, items.ItemSheet)(commands, selection)
    if isinstance(selection, SelectedTop):
        return TopSheet(commands, selection)
    if isinstance(selection, SelectedTrack):
        return TrackSheet(commands, selection)
    if isinstance(selection, Panel):
        return _PanelSheet(commands, selection)
    return _STAGES.get(selection, _Nothing)(commands)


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
