"""The wavelet of each stack, with its amplitude and phase spectra."""

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.data import Wavelet
from lamurho.tie import wavelets
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.scales import DEGREES, HERTZ, MILLISECONDS
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.plots import Plot
from lamurho_app.widgets.theme import theme


class WaveletPanel(Panel):
    title = "Wavelets"
    reloads_on = ("items", "preview")

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, columns=3)
        self.plots = self.pulse, self.amplitude, self.phase = [
            Plot(self.canvas, column=n) for n in range(3)
        ]
        self.pulse.x_axis.name("Time", MILLISECONDS)
        for plot in (self.amplitude, self.phase):
            plot.x_axis.name("Frequency", HERTZ)
        self.pulse.y_axis.name("Wavelet / peak")
        self.amplitude.y_axis.name("Amplitude / peak")
        self.phase.y_axis.name("Phase", DEGREES)
        return self.canvas

    def _wavelets(self) -> list[Wavelet]:
        items = self.session.items
        trials = {item.name: item for item in self.session.trials if isinstance(item, Wavelet)}
        found = (
            trials.get(stack.name) or items.find(Wavelet, stack.name)
            for stack in items.angle_stacks()
        )
        return list(filter(None, found))

    def request(self) -> Request | str:
        found = self._wavelets()
        return (lambda _: found) if found else "Tie the wells to get a wavelet for each stack."

    def react(self, topic: str) -> None:
        if topic == "draft" and (found := self._wavelets()) and found != self.picture:
            self.picture = found
            self.draw(found)

    def draw(self, picture: list[Wavelet]) -> None:
        for plot in self.plots:
            plot.wipe()
        phases = [wavelets.phase(wavelet, wavelet.delay_ms) for wavelet in picture]
        band = 0, 10 * np.ceil(max(wavelets.band(wavelet)[1] for wavelet in picture) / 8)
        # Centred on the polarity, so that a reversed wavelet does not wrap at the edge.
        centre, keys = 180 * (abs(phases[0]) > 90), []
        for index, (wavelet, phase) in enumerate(zip(picture, phases, strict=True)):
            colour, fine = theme().nth(index), wavelets.centred(wavelet, wavelet.dt_ms / 2)
            self.pulse.line(
                fine.times, fine.amplitudes / np.abs(fine.amplitudes).max(), colour, 1.5
            )
            hz = wavelets.frequencies(wavelet.dt_ms)
            spectrum = wavelets.spectrum(wavelet) * np.exp(
                2j * np.pi * hz * wavelet.delay_ms / 1000
            )
            drawn = slice(0, int(np.searchsorted(hz, 1.2 * band[1])), 2)  # enough to look smooth
            hz, spectrum = hz[drawn], spectrum[drawn]
            amplitude = np.abs(spectrum) / np.abs(spectrum).max()
            self.amplitude.line(hz, amplitude, colour, 1.5)
            angle = (np.angle(spectrum, deg=True) - centre + 180) % 360 - 180 + centre
            meaningful = (amplitude > 0.1) & (np.abs(np.diff(angle, prepend=angle[0])) < 180)
            self.phase.line(hz, np.where(meaningful, angle, np.nan), colour, 1.5)
            delay = f", {wavelet.delay_ms:+g} ms" if wavelet.delay_ms else ""
            keys.append((f"{wavelet.name} {round(phase):+d}°{delay}", colour))
        reach = max(np.abs(wavelet.times).max() for wavelet in picture)
        self.pulse.frame((-reach, reach), (-1.05, 1.05))
        self.amplitude.frame(band, (0, 1.05))
        self.phase.frame(band, (centre - 180, centre + 180))
        preview = any(isinstance(item, Wavelet) for item in self.session.trials)
        caveat = "Preview" if preview else next(filter(None, map(self.session.caveat, picture)), "")
        self.caption.say("Reverse polarity" if centre else "Normal polarity", keys, caveat)
