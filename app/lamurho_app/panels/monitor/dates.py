"""Choosing the date in view: on a plot against time, with a slider, or by playing."""

from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QSlider

from lamurho_app.panels.extension import Extension
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.fields import Emit, Field, IconButton
from lamurho_app.widgets.plots import Plot, pen
from lamurho_app.widgets.theme import theme

_MS_A_DATE = 300


@dataclass(frozen=True)
class _DateSlider(Field):
    count: int = 1

    def build(self, emit: Emit) -> QSlider:
        slider = QSlider(Qt.Orientation.Horizontal)
        slider.setMaximum(self.count - 1)
        slider.setPageStep(1)
        slider.setMinimumWidth(240)
        slider.valueChanged.connect(emit)
        return slider

    def show(self, editor: QSlider) -> None:
        if not editor.isSliderDown():
            editor.setValue(self.value)


class DateRule(Extension):
    """Marks the date in view on a panel's plots against time. A click or a drag moves it."""

    @property
    def _plots(self) -> list[Plot]:
        return [item for item in self.panel.canvas.ci.items if isinstance(item, Plot)]

    def draw(self) -> None:
        if forecast := self.session.forecast:
            year = float(forecast.years[self.session.dates_in(forecast)[1]])
            for plot in self._plots:
                plot.strokes(8).clear()
                plot.strokes(8).add(year, pen(theme().text, 1.5))

    def react(self, topic: str) -> None:
        if topic == "date":
            self.draw()

    def press(self, pointer: Pointer) -> bool:
        if taken := pointer.button == Qt.MouseButton.LeftButton:
            self.drag(pointer)
        return taken

    def drag(self, pointer: Pointer) -> None:
        if forecast := self.session.forecast:
            self.session.set("date", float(min(forecast.years, key=lambda y: abs(y - pointer.x))))


class DatePlayer(DateRule):
    """Adds Play and a slider to the panel's tool bar."""

    def __init__(self, panel: Any) -> None:
        super().__init__(panel)
        self._timer = QTimer(panel, interval=_MS_A_DATE)
        self._timer.timeout.connect(self._advance)

    def tools(self) -> list[Field]:
        if (forecast := self.session.forecast) is None:
            return []
        playing, date = self._timer.isActive(), self.session.dates_in(forecast)[1]
        return [
            IconButton("play", "Play through the dates", playing, "pause" if playing else "play"),
            _DateSlider("date", "The date in view", date, len(forecast.years)),
        ]

    def edited(self, name: str, value: Any) -> bool:
        if name not in ("play", "date") or (forecast := self.session.forecast) is None:
            return name in ("play", "date")
        if name == "play" and value:
            if self.session.dates_in(forecast)[1] == len(forecast.years) - 1:
                self.session.set("date", float(forecast.years[0]))
            self._timer.start()
        else:
            self._timer.stop()
        if name == "date":
            self.session.set("date", float(forecast.years[min(value, len(forecast.years) - 1)]))
        self.panel.show_controls()
        return True

    def _advance(self) -> None:
        forecast = self.session.forecast if self.panel.on_show else None
        later = (
            forecast.years[self.session.dates_in(forecast)[1] + 1 :].tolist() if forecast else []
        )
        if len(later) < 2:
            self._timer.stop()
        if later:
            self.session.set("date", later[0])
        self.panel.show_controls()

    def react(self, topic: str) -> None:
        super().react(topic)
        if topic == "date":
            self.panel.show_controls()

    def retire(self) -> None:
        self._timer.stop()
