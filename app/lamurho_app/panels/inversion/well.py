"""The inversion along one well: log, model and result, and each stack's fit."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainterPath
from PySide6.QtWidgets import QGraphicsPathItem, QWidget

from lamurho.data import Array, Well
from lamurho.data.arrays import runs
from lamurho.interpretation.scores import Comparison
from lamurho.project import Inversion
from lamurho.workflows.caveats import layer_caveats
from lamurho.workflows.checking import WellCheck, check_well, checked_properties
from lamurho_app.models.places import Cursor
from lamurho_app.panels.base import Request
from lamurho_app.panels.inversion import base
from lamurho_app.panels.scales import MILLISECONDS
from lamurho_app.panels.wells import choose_well
from lamurho_app.widgets.canvas import Pointer, pg
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Check, Choice, Field, note
from lamurho_app.widgets.log_items import Wiggles
from lamurho_app.widgets.markers import Crosshair
from lamurho_app.widgets.plots import shown, span
from lamurho_app.widgets.theme import faded, theme
from lamurho_app.widgets.tracks import Column, Trace, TrackPlot, round_range

_ROLES = {"blind": "blind", "left out": "left out", "informing": "informs it, so is no test"}
_STACK_WIDTH, _LONGEST_NAME = 0.68, 7
_ABOUT = (
    "All curves are filtered alike. Error is the RMS difference from the log, and r the "
    "correlation with it. Where the log is dashed it was predicted or filled in, and is not "
    "scored. Misfit is the residual's energy over the seismic's."
)


@dataclass(frozen=True)
class WellCheckSettings:
    left_out: bool = True


def _stack_titles(inversion: Inversion) -> list[str]:
    """Long names often differ only at their ends, which a narrow track would cut off."""
    stacks = inversion.stacks
    if len(stacks) == 1 or max(len(stack.name) for stack in stacks) <= _LONGEST_NAME:
        return [stack.name for stack in stacks]
    return ["{:g}–{:g}°".format(*stack.angles or (0, 0)) for stack in stacks]


class WellCheckPanel(base.CheckPanel):
    title = "At the well"
    Settings = WellCheckSettings
    reloads_on = (*base.CheckPanel.reloads_on, "well_name")

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas, lines=2), TrackPlot(self.canvas)
        self.crosshair = self.plot.keep(Crosshair(), 40)
        return self.canvas

    def _left_out_here(self) -> WellCheck | None:
        well, checks = self.session.well, self.left_out()
        own = (c for c in checks if isinstance(c, WellCheck) and well and c.well == well.name)
        return next(own, None)

    def request(self) -> Request | str:
        items, well = self.session.items, self.session.well
        if well is None or (inversion := self.in_view()) is None:
            return self.absent
        made = self._left_out_here() if self.settings.left_out else None
        return lambda _: (inversion, made or check_well(items, inversion, well))

    def draw(self, picture: tuple[Inversion, WellCheck]) -> None:
        (inversion, check), plot, colours = picture, self.plot, theme()
        time = check.time.values
        columns = [self._column(name, each, time) for name, each in check.properties.items()]
        inks = {"Synthetic": colours.accent, "Seismic": colours.text, "Residual": colours.error}
        for name, share in zip(_stack_titles(inversion), check.misfits, strict=True):
            figure = [("misfit", colours.muted), (f"{base.percent(share, 0)} %", colours.text)]
            lines = [(name, colours.text), *figure, *inks.items()]
            columns.append(Column(width=_STACK_WIDTH, lines=lines))
        plot.y_axis.name("Two-way time", MILLISECONDS)
        plot.set_columns(columns, (time[0], time[-1]))
        for index, each in enumerate(check.properties.values()):
            if each.band:
                self._draw_band(index, each.values(each.band), time)
        traces = np.stack([check.synthetic, check.seismic, check.residual], axis=1)
        for left, three in zip(plot.edges[len(check.properties) :], traces, strict=False):
            # One gain for all three, or the residual would look as loud as the seismic.
            gain = _STACK_WIDTH / 5.5 / max(span(np.abs(three[1]), 0.5)[1], 1e-30)
            for place, trace, ink in zip((0.2, 0.52, 0.82), three, inks.values(), strict=True):
                plot.draw(Wiggles([left + place * _STACK_WIDTH], gain * trace[None], time, ink), 3)

        model = "Brine model" if check.brine_model else "Model"
        keys = [("Log", colours.text), (model, colours.series[1]), ("Result", colours.accent)]
        if any(each.band for each in check.properties.values()):
            keys.append(("90 % band", faded(colours.accent, 0.3).name(QColor.NameFormat.HexArgb)))
        title = f"{inversion.name} to {check.band_hz[1]:.0f} Hz: {check.well} {_ROLES[check.role]}"
        warnings = (
            self.session.caveat(inversion),
            "This test may be flattered" * bool(check.warnings),
        )
        self.caption.say(title, keys, ". ".join(filter(None, warnings)))

    def _column(self, name: str, each: Comparison, time: Array) -> Column:
        attribute, colours, score = checked_properties(self.picture[0])[name], theme(), each.score
        unit = self.session.unit(attribute.quantity)
        log, model, result = curves = each.values([each.log, each.model, each.result])
        ends = round_range(*span(np.append(curves, each.values(each.band or ())), 0, 0.02), unit, 5)
        unresolved = name == "rho" and layer_caveats(self.picture[0], name)
        label = "ρ, not resolved" if unresolved else attribute.label
        real = np.where(each.scored, log, np.nan)
        traces = [
            Trace("", time, model, *ends, colours.series[1], width=1.3),
            Trace("", time, np.where(each.scored, np.nan, log), *ends, colours.muted, dashed=True),
            Trace(label, time, real, *ends, colours.text, unit, width=1.2),
            Trace("", time, result, *ends, colours.accent, width=1.5),
        ]
        if score is None:
            return Column(traces, lines=[("No measured log", colours.warning)])
        lines = [
            (f"error {base.percent(error)} %, r {base.correlation(fit)}", colour)
            for error, fit, colour in (
                (score.error, score.correlation, colours.accent),
                (score.model_error, score.model_correlation, colours.series[1]),
            )
        ]
        inside = f"{base.percent(score.inside_band, 0)} % in the band" if each.band else ""
        return Column(traces, 1.15, lines=[*lines, (inside, colours.muted)])

    def _draw_band(self, index: int, sides: Array, time: Array) -> None:
        column, path = self.plot.columns[index], QPainterPath()
        across = column.traces[0].across(sides)
        low, high = self.plot.edges[index] + column.width * across
        for part in (slice(*stretch) for stretch in runs(np.isfinite(low))):
            x, y = np.append(low[part], high[part][::-1]), np.append(time[part], time[part][::-1])
            path.addPath(pg.arrayToQPath(x, y))
        band = QGraphicsPathItem(path)
        band.setPen(Qt.PenStyle.NoPen)
        band.setBrush(faded(theme().accent, 0.22))
        self.plot.draw(band, 0)

    def react(self, topic: str) -> None:
        if topic == "cursor":
            self.crosshair.move_to(None, self.session.cursor.twt if self.session.cursor else None)

    def hover(self, pointer: Pointer) -> None:
        check: WellCheck = self.picture[1]
        sample, text = check.time.nearest(pointer.y), f"{check.well}   {pointer.y:.0f} ms"
        for name in list(check.properties)[self.plot.column_at(pointer.x) :][:1]:
            each, attribute = check.properties[name], checked_properties(self.picture[0])[name]
            unit = self.session.unit(attribute.quantity)
            log, model, result = (
                shown(float(each.values(curve[sample])), unit)
                for curve in (each.log, each.model, each.result)
            )
            text += f"   {attribute.label}: log {log}, model {model}, result {result}"
        self.session.set("cursor", Cursor(text, twt=pointer.y))

    def tools(self) -> list[Field]:
        wells, current = self.session.items.all(Well), self.session.well
        names = {well.name: well.name + " (blind)" * well.blind for well in wells}
        fields: list[Field] = [Choice("well", "Well", current.name if current else None, names)]
        if self._left_out_here():
            text = "Show the inversion that was made without this well"
            fields.append(Check("left_out", "Left out", self.settings.left_out, tip=text))
        return fields

    def fields(self) -> list[Field]:
        warnings = self.picture[1].warnings if self.picture else ()
        return [*self.tools(), note(_ABOUT), *(note(text, "warning") for text in warnings)]

    def edited(self, name: str, value: Any) -> None:
        if name == "well":
            choose_well(self.session, value)
        else:
            super().edited(name, value)
