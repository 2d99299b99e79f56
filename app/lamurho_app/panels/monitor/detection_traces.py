"""One cell's base and monitor traces, and its NRMS and time shift at every date."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.data import Array
from lamurho.data.forecast import Forecast
from lamurho.progress import Progress
from lamurho.timelapse.detection import Contrast
from lamurho.timelapse.noise import nrms
from lamurho.workflows.monitoring.detecting import cell_at, history_at, percent, traces_at
from lamurho_app.models.places import Cursor
from lamurho_app.panels.base import Request
from lamurho_app.panels.monitor.base import ForecastPanel
from lamurho_app.panels.monitor.dates import DateRule
from lamurho_app.panels.monitor.detection_maps import PLUME_COLOUR, WITH_DATES, detecting
from lamurho_app.panels.scales import MILLISECONDS, PERCENT, round_reach
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.dots import Dots
from lamurho_app.widgets.fields import Check, Field
from lamurho_app.widgets.plots import Plot, pen, span
from lamurho_app.widgets.theme import theme
from lamurho_app.widgets.wording import dated


@dataclass(frozen=True)
class TraceSettings:
    noisy: bool = True


class CellTracesPanel(ForecastPanel):
    title = "Traces"
    Settings = TraceSettings
    reloads_on = (*WITH_DATES, "cell")

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, columns=2, lines=2)
        self.plot, self.differences = (Plot(self.canvas, column=n, down=True) for n in (0, 1))
        self.canvas.ci.layout.setColumnSpacing(0, 8)
        self.plot.y_axis.name("Time below the top", MILLISECONDS)
        self.plot.x_axis.name("Reflectivity")
        self.differences.x_axis.name("Difference")
        self.differences.hideAxis("left")
        self.differences.setYLink(self.plot)
        return self.canvas

    def request_of(self, forecast: Forecast) -> Request:
        detect, place = detecting(self.session, forecast), self.session.cell
        dates = self.session.dates_in(forecast)

        def load(progress: Progress) -> Any:
            found = detect(progress)
            cell, *centre = cell_at(found, place)
            traces = traces_at(found.monitoring, cell, *dates)
            return traces, centre, forecast.years[list(dates)], found.change.nrms[cell]

        return load

    def draw(self, picture: Any) -> None:
        traces, centre, years, change = picture
        colours, times, length = theme(), traces.times, self.session.unit("length")
        base, monitor = np.array([traces.base, traces.monitor]) + self.settings.noisy * traces.noise
        for plot in (self.plot, self.differences):
            plot.wipe()
            plot.strokes(1).add(0.0, pen(colours.border))
        self.plot.line(base, times, colours.text, 1.3)
        self.plot.line(monitor, times, colours.accent, 1.3)
        keys = [(dated(years[0]), colours.text), (dated(years[1]), colours.accent)]
        clean, own = traces.monitor - traces.base, traces.monitor - traces.original
        keys += [("Change", colours.good), ("CO2's part", PLUME_COLOUR)]
        if self.settings.noisy:
            self.differences.line(monitor - base, times, colours.muted)
            keys.append((f"With noise: NRMS {percent(float(nrms(base, monitor)))}", colours.muted))
        self.differences.line(clean, times, colours.good, 2)
        self.differences.line(own, times, PLUME_COLOUR, 2)
        for plot, lines in (
            (self.plot, (base, monitor)),
            (self.differences, (monitor - base, clean, own)),
        ):
            reach = round_reach(1.05 * np.abs(lines).max())
            plot.frame((-reach, reach), times[[0, -1]])
        east, north = (length.from_library(value) for value in centre)
        title = f"At {east:.0f}, {north:.0f} {length.name}: NRMS {percent(change)}"
        self.caption.say(title, keys, self.session.caveat(self.session.forecast))

    def tools(self) -> list[Field]:
        return [Check("noisy", "With noise", self.settings.noisy)]

    fields = tools


@dataclass(frozen=True, eq=False)
class HistoryPicture:
    years: Array
    change: Contrast
    co2: Contrast
    shift_error: float


class DetectionHistoryPanel(ForecastPanel):
    title = "By date"
    Extensions = (DateRule,)
    reloads_on = (*WITH_DATES, "cell")

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, lines=2)
        self.plot, self.shifts = Plot(self.canvas), Plot(self.canvas, 2)
        self.plot.y_axis.name("NRMS", PERCENT)
        self.shifts.y_axis.name("Shift", MILLISECONDS)
        self.shifts.x_axis.name("Year")
        self.plot.hideAxis("bottom")
        self.plot.setXLink(self.shifts)
        self.canvas.ci.layout.setRowSpacing(1, 8)
        for plot in (self.plot, self.shifts):
            plot.y_axis.setWidth(48)
        self.dots = Dots(self.plot)
        return self.canvas

    def request_of(self, forecast: Forecast) -> Request:
        detect, place = detecting(self.session, forecast), self.session.cell
        base = self.session.dates_in(forecast)[0]

        def load(progress: Progress) -> HistoryPicture:
            found = detect(progress)
            surveys, noise = found.monitoring, found.monitoring.chain.rock.noise
            change, co2 = history_at(surveys, cell_at(found, place)[0], base)
            error = surveys.noise.shift_error(noise)
            return HistoryPicture(forecast.years, change, co2, error)

        return load

    def draw(self, picture: HistoryPicture) -> None:
        colours, years, forecast = theme(), picture.years, self.session.forecast
        series = (picture.change, colours.good), (picture.co2, PLUME_COLOUR)
        ends, doubt = span(years, margin=0.01), 2 * picture.shift_error
        for plot, name, levels in (
            (self.plot, "nrms", [picture.change.floor]),
            (self.shifts, "shift", np.outer([-doubt, doubt], np.ones(years.size))),
        ):
            plot.wipe()
            for contrast, colour in series:
                plot.line(years, getattr(contrast, name), colour, 1.8)
            for level in levels:
                plot.line(years, level, colours.muted, dashed=True, z=2)
            values = np.concatenate([[0], *levels, *(getattr(c, name) for c, _ in series)])
            plot.frame(ends, span(values, margin=0.08))
        self.dots.put([(years[c.seen], c.nrms[c.seen], colour) for c, colour in series])
        keys = [
            ("Change", colours.good),
            ("CO2's part", PLUME_COLOUR),
            (f"Noise here (shift ±{doubt:.2g} ms, 2σ)", colours.muted),
        ]
        seen = picture.change.seen.any() or picture.co2.seen.any()
        title = "Dots: seen in one trace" if seen else "NRMS never clears the noise for sure"
        self.caption.say(title, keys, self.session.caveat(forecast))

    def hover(self, pointer: Pointer) -> None:
        picture, at = self.picture, np.abs(self.picture.years - pointer.x).argmin()
        parts = (
            f"{name}: NRMS {percent(c.nrms[at])}, {c.shift[at]:+.3f} ms, "
            f"chance {100 * c.chance[at]:.0f} %"
            for name, c in (("change", picture.change), ("CO2's part", picture.co2))
        )
        self.session.set("cursor", Cursor("   ".join([dated(picture.years[at]), *parts])))
