"""Correlation against chi, and the best chi of every target."""

from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.workflows.eei.scanning import TARGETS, WEAK, ChiScan
from lamurho.workflows.well_values import Meaning, meanings
from lamurho_app.models.chi_scans import scan_choice, scan_of
from lamurho_app.models.places import Cursor
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.eei.chi_plot import CHI_COLOUR, CHI_RANGE, SCAN_TOPICS, ChiLine
from lamurho_app.panels.table_panel import TablePanel
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.plots import Plot, pen
from lamurho_app.widgets.table import Cell
from lamurho_app.widgets.theme import theme

_HEADINGS = [
    Cell("Target", tip="Click a row to take its target and its chi"),
    Cell("Chi (°)"),
    Cell("r", tip="Pearson's correlation. Below zero, the target falls as EEI rises."),
    Cell("As good (°)", tip="Where the correlation is within 0.01 of the best"),
    Cell("By well (°)", tip="The least and the greatest of the wells' own best angles"),
]


class ChiCorrelationPanel(Panel):
    title = "Correlation against chi"
    reloads_on = SCAN_TOPICS

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas, lines=2), Plot(self.canvas)
        self.caption.most_lines = 5
        self.chi_line = ChiLine(self, self.plot)
        self.plot.y_axis.name("Correlation with EEI")
        return self.canvas

    def request(self) -> Request:
        items, choice = self.session.items, scan_choice(self.session)
        return lambda _: scan_of(items, choice)

    def draw(self, picture: ChiScan) -> None:
        plot, wells, keys = self.plot, self.session.items.all(Well), []
        plot.wipe()
        plot.frame(CHI_RANGE, (-1.08, 1.08))
        plot.line(CHI_RANGE, (0, 0), theme().border, z=1)
        for index, well in enumerate(wells):
            if (curve := picture.by_well.get(well.name)) is not None:
                blind = well.name not in picture.pooled
                plot.line(picture.chi, curve, theme().nth(index), 1.2, blind)
                why = " (blind)" if well.blind else " (not pooled)"
                text = f"{well.name}{why * blind} {picture.peak(well.name)[0]:+.0f}°"
                keys.append((text, theme().nth(index)))
        plot.line(picture.chi, picture.together, theme().text, 2.2, z=6)
        plot.strokes(4).add(picture.best, pen(theme().text, dashed=True))
        name = meanings(wells).get(picture.target, Meaning(picture.target)).label
        title = f"{name}: {picture.best:+.0f}°, r {picture.correlation:.3f}"
        left_out = f"Left out: {', '.join(picture.skipped)}" * bool(picture.skipped)
        warning = " ".join([*picture.warnings, left_out]).strip()
        self.caption.say(title, [("All", theme().text), *keys], warning)
        self._reading = plot.text("", 0, 0, (0, 0.5), CHI_COLOUR)
        self.react("chi")

    def react(self, topic: str) -> None:
        if topic == "chi":
            chi, scan = self.session.chi, self.picture
            value = float(np.interp(chi, scan.chi, scan.together))
            self._reading.setText(f"{chi:+.0f}°, r {value:.3f}")
            self._reading.setAnchor((1.05 if chi > 0 else -0.05, 0.5))
            self._reading.setPos(chi, -0.9 if value > 0 else 0.9)
            self.chi_line.draw()

    def hover(self, pointer: Pointer) -> None:
        scan = self.picture
        at = np.abs(scan.chi - pointer.x).argmin()
        curves = {"all": scan.together} | scan.by_well
        values = "   ".join(f"{name} {curve[at]:.3f}" for name, curve in curves.items())
        self.session.set("cursor", Cursor(f"Chi {scan.chi[at]:+.0f}°   {values}"))


class BestChiPanel(TablePanel):
    title = "Best chi"
    reloads_on = SCAN_TOPICS

    def request(self) -> Request:
        items, choice = self.session.items, scan_choice(self.session)

        def load(progress: Progress) -> list[ChiScan] | str:
            scans, reasons = [], []
            for target in progress.over(list(dict.fromkeys([*TARGETS, choice.target])), "Scanning"):
                try:
                    scans.append(scan_of(items, replace(choice, target=target)))
                except InputError as error:
                    reasons.append(str(error))
            return scans or reasons[0]

        return load

    def draw(self, picture: list[ChiScan]) -> None:
        known, choice, rows = meanings(self.session.items.all(Well)), scan_choice(self.session), []
        for scan in picture:
            own = [scan.peak(name)[0] for name in scan.pooled if name in scan.by_well]
            own = own or [scan.best]
            spans = ("{:+.0f} to {:+.0f}".format(*x) for x in (scan.plateau, (min(own), max(own))))
            name = known[scan.target].label if scan.target in known else scan.target
            texts = name, f"{scan.best:+.0f}", f"{scan.correlation:+.3f}", *spans
            tone = "muted" if abs(scan.correlation) < WEAK else "text"
            tone = "accent" if scan.target == choice.target else tone
            rows.append([Cell(text, tone, " ".join(scan.warnings)) for text in texts])
        self.table.put(_HEADINGS, rows)
        self.describe(f"{', '.join(picture[0].pooled)}: {choice.words}", f"K {picture[0].k:.3f}")
        self.remarks.hide()

    def chosen(self, row: int) -> None:
        scan, session = self.picture[row], self.session
        choice = replace(scan_choice(session), target=scan.target)
        session.keep(choice)
        session.set("chi", scan.best)
