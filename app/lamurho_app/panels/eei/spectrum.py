"""The EEI spectrum along a well, and EEI logs over their target."""

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.data import Axis, Well
from lamurho.workflows.eei.spectrum import WellSpectrum
from lamurho.workflows.well_values import Meaning, meanings
from lamurho_app.models.chi_scans import scan_choice, scan_of
from lamurho_app.models.places import Cursor
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.eei.chi_plot import CHI_COLOUR, CHI_RANGE, SCAN_TOPICS, ChiLine
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.images import (
    ColourBar,
    Picture,
    automatic_levels,
    colour_table,
    coloured,
    edges,
)
from lamurho_app.widgets.log_items import LogCurve
from lamurho_app.widgets.markers import TopMarks
from lamurho_app.widgets.plots import Plot, pen, shown, span
from lamurho_app.widgets.theme import theme


class SpectrumPanel(Panel):
    title = "EEI spectrum"
    reloads_on = (*SCAN_TOPICS, "well_name")

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, columns=3, lines=2)
        self.plot, self.colour_bar = Plot(self.canvas, down=True), ColourBar(self.canvas)
        self.track = Plot(self.canvas, column=2, down=True)
        self.track.hideAxis("left")
        self.track.setYLink(self.plot)
        self.canvas.ci.layout.setColumnSpacing(1, 16)
        for column, share in ((0, 3), (2, 2)):
            self.canvas.ci.layout.setColumnStretchFactor(column, share)
        self.image, self.chi_line = self.plot.keep(Picture(smooth=False)), ChiLine(self, self.plot)
        self._moving: LogCurve | None = None
        return self.canvas

    def request(self) -> Request | str:
        items, choice, well = self.session.items, scan_choice(self.session), self.session.well
        if well is None:
            return "Drop LAS files with sonic, shear and density on the window to see their EEI."
        return lambda _: WellSpectrum.of(scan_of(items, choice), well.name)

    def draw(self, picture: WellSpectrum) -> None:
        session, scan, detail = self.session, picture.scan, scan_choice(self.session).detail
        self._meaning = meanings(session.items.all(Well)).get(scan.target, Meaning(scan.target))
        values, depths = picture.evenly()
        table, levels = (
            colour_table("seismic" if detail else "viridis"),
            automatic_levels(values, detail),
        )
        self.image.put_on(coloured(values, table, levels), Axis(-90, 1, scan.chi.size), depths)
        ending = " detail" * detail
        self.colour_bar.describe(table, levels, f"EEI{ending}", session.unit("impedance"))
        self.plot.y_axis.name("Measured depth", session.unit("length"))
        self.track.x_axis.name(self._meaning.label + ending, session.unit(self._meaning))
        well = session.items.find(Well, picture.well)
        for plot, across in ((self.plot, CHI_RANGE), (self.track, span(picture.target, 0.2, 0.12))):
            plot.wipe()
            plot.frame(across, edges(depths))
        for top in well.tops if well else ():
            self.plot.line((-90, 90), (top.md, top.md), "#111111")
        self.plot.draw(TopMarks([(t.name, -88, t.md) for t in well.tops] if well else [], 0), 30)
        self.plot.strokes(4).add(scan.best, pen("#111111", dashed=True))
        best, self._best_fit = picture.scaled(scan.best)
        self.track.draw(LogCurve(picture.md, picture.target, 0, 1, pen(theme().text)), 4)
        self.track.draw(LogCurve(picture.md, best, 0, 1, pen(theme().accent)), 5)
        self.react("chi")

    def react(self, topic: str) -> None:
        if topic != "chi":
            return
        picture, chi, best = self.picture, self.session.chi, self.picture.scan.best
        keys = [
            (self._meaning.label, theme().text),
            (f"Best EEI, {best:+.0f}°, r {self._best_fit:.3f}", theme().accent),
        ]
        if self._moving:
            self.track.vb.removeItem(self._moving)
        self._moving = None
        if chi != best:
            log, fit = picture.scaled(chi)
            self._moving = self.track.keep(LogCurve(picture.md, log, 0, 1, pen(CHI_COLOUR)), 3)
            keys.append((f"{chi:+.0f}°, r {fit:.3f}", CHI_COLOUR))
        self.chi_line.draw()
        title = f"{picture.well}: {scan_choice(self.session).words}, EEI scaled to the target"
        flat = picture.well not in picture.scan.by_well
        self.caption.say(title, keys[:1] if flat else keys, "The target hardly varies here" * flat)

    def hover(self, pointer: Pointer) -> None:
        picture, unit = self.picture, self.session.unit
        chi = pointer.x if pointer.view is self.plot.vb else self.session.chi
        row, at = np.abs(picture.scan.chi - chi).argmin(), np.abs(picture.md - pointer.y).argmin()
        text = (
            f"{picture.well}   {shown(picture.md[at], unit('length'), 5)}   "
            f"EEI {picture.scan.chi[row]:+.0f}° "
            f"{shown(picture.eei[row, at], unit('impedance'), 4)}   {self._meaning.label} "
            f"{shown(picture.target[at], unit(self._meaning))}"
        )
        self.session.set("cursor", Cursor(text))
