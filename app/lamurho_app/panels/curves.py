"""The preview of the Curves step: inputs, new curves, and the fit to any measurement."""

import numpy as np
from PySide6.QtWidgets import QVBoxLayout, QWidget

from lamurho.data import Well
from lamurho.workflows.curves.outcome import Outcome
from lamurho_app.models.curves import CurvePreview
from lamurho_app.models.places import Cursor
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.curve_columns import columns_of
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Button, Field, note
from lamurho_app.widgets.form import Form
from lamurho_app.widgets.markers import Crosshair, TopMarks
from lamurho_app.widgets.plots import shown
from lamurho_app.widgets.theme import faded, theme
from lamurho_app.widgets.tracks import TrackPlot


class CurvesPanel(Panel):
    title = "Curves"
    reloads_on = ("items", "units", "curve_preview")

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas), TrackPlot(self.canvas)
        self.crosshair = self.plot.keep(Crosshair(), 40)
        self.notes, body = Form(self.edited), QWidget()
        self.notes.setContentsMargins(6, 2, 6, 4)
        layout = QVBoxLayout(body)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.canvas, 1)
        layout.addWidget(self.notes)
        return body

    def request(self) -> Request | str:
        preview: CurvePreview | None = self.session.curve_preview
        opened = self.session.selection is not self
        if preview is None or not (opened or preview.well in self.session.items.all(Well)):
            return "Choose Workflow > Curves to mend, derive or predict a well's logs."
        if preview.outcome is None or not (preview.outcome.curves or preview.outcome.inputs):
            return preview.problem or "Tick curves in Properties to see them here."
        return lambda _: preview

    def draw(self, picture: CurvePreview) -> None:
        outcome, plot = picture.outcome, self.plot
        assert outcome is not None
        columns = columns_of(self.session, outcome)
        curves = outcome.curves or outcome.inputs
        depths = np.concatenate([curve.md[np.isfinite(curve.values)] for curve in curves])
        depths = depths if depths.size > 1 else picture.well.md
        plot.y_axis.name("Measured depth", self.session.unit("length"))
        plot.set_columns(columns, (depths.min(), depths.max()))
        for top in picture.well.tops:
            plot.line(plot.edges[[0, -1]], [top.md] * 2, faded(theme().text, 0.5), z=7)
        plot.draw(TopMarks([(top.name, 0, top.md) for top in picture.well.tops], tick=0), 30)
        guessed = any(trace.label.endswith("*") for column in columns for trace in column.traces)
        keys = [("* predicted", theme().warning)] * guessed
        self.caption.say(picture.well.name + self._fit(outcome), keys)
        remarks = (
            outcome.remarks
            or [f"{curve.mnemonic}: {curve.description}" for curve in curves if curve.description][
                :4
            ]
        )
        warnings = (note(text, "warning") for text in outcome.warnings)
        self.notes.show_fields([*warnings, *([note("  ".join(remarks))] if remarks else [])])

    def _fit(self, outcome: Outcome) -> str:
        if not (fit := outcome.fit):
            return ""
        unit = self.session.unit(fit.measured.quantity)
        rms, bias = (
            f"{shown(value, unit, 2)} ({100 * value / fit.mean:.1f} %)"
            for value in (fit.rms, fit.bias if abs(fit.bias) > 1e-4 * fit.mean else 0)
        )
        return f":  RMS error {rms},  bias {bias},  r {fit.correlation:.2f}"

    def hover(self, pointer: Pointer) -> None:
        column = self.plot.columns[self.plot.column_at(pointer.x)]
        parts = [self.picture.well.name, f"MD {shown(pointer.y, self.session.unit('length'), 5)}"]
        name = ""
        for trace in column.traces:
            # Predicted samples follow their curve as a dashed trace without a label.
            name = trace.label.removesuffix("*") or f"{name} (predicted)" * trace.dashed
            value = np.interp(pointer.y, trace.depth, trace.values, np.nan, np.nan)
            parts += (
                [f"{name} {shown(value, trace.unit, 4)}"] if name and np.isfinite(value) else []
            )
        self.session.set("cursor", Cursor("   ".join(parts)))
        self.crosshair.move_to(None, pointer.y)

    def fields(self) -> list[Field]:
        return [Button("curves", "Back to the Curves step")]

    def edited(self, name: str, value: object) -> None:
        self.session.asked.emit("curves")
