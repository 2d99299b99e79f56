"""EI against EC for every cell at the date in view, coloured by the CO2 in its gas."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.data import Array, Axis
from lamurho.data.forecast import Forecast
from lamurho.workflows.monitoring.lapse import layer_label, layer_range, layer_values
from lamurho.workflows.monitoring.rocks import rock_of
from lamurho_app.panels.base import Request
from lamurho_app.panels.monitor.base import ForecastPanel
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Check, Field, fixed_unit
from lamurho_app.widgets.images import ColourBar, Picture, channels, colour_table, coloured
from lamurho_app.widgets.plots import Plot, shown, span
from lamurho_app.widgets.theme import theme
from lamurho_app.widgets.wording import dated

_BINS = 90
_COLOURS = "viridis"


@dataclass(frozen=True)
class ImpedanceSettings:
    #: Whether the axes span all dates, or close in on the one in view.
    held: bool = False


def _binned(points: list[Array], axes: list[Axis], co2: Array, gas: Array, grey: str) -> Array:
    """RGBA dots. Each shows the mean CO2 of its cells with gas, and is grey if it has none."""
    known = np.isfinite(points[0] + points[1])
    column, row = (
        np.rint(axis.position(values[known])).astype(int).clip(0, _BINS - 1)
        for axis, values in zip(axes, points, strict=True)
    )
    gassy = gas[known] > 0
    cells, with_gas, total = (
        np.bincount(column * _BINS + row, weights, _BINS**2).reshape(_BINS, _BINS)
        for weights in (None, gassy, np.where(gassy, co2[known], 0))
    )
    rgba = coloured(total / np.where(with_gas, with_gas, np.nan), colour_table(_COLOURS), (0, 1))
    rgba[(cells > 0) & (with_gas == 0)] = channels(grey)
    for axis in (0, 1):  # a lone cell must be large enough to see
        for shift in (1, -1):
            rgba = np.where(rgba[..., 3:] > 0, rgba, np.roll(rgba, shift, axis))
    return rgba


class ImpedancePanel(ForecastPanel):
    title = "EI against EC"
    Settings = ImpedanceSettings
    reloads_on = (*ForecastPanel.reloads_on, "date")

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas, columns=2), Plot(self.canvas)
        self.colour_bar, self.image = ColourBar(self.canvas), self.plot.keep(Picture(smooth=False))
        self.colour_bar.describe(colour_table(_COLOURS), (0, 1), "CO2 fraction")
        return self.canvas

    def request_of(self, forecast: Forecast) -> Request | str:
        rock, date = rock_of(self.session.items, forecast), self.session.dates_in(forecast)[1]
        held, grey = self.settings.held, theme().muted

        def load(_: Any) -> tuple:
            points = [layer_values(forecast, rock, name)[date] for name in ("ec", "ei")]
            wholes = [layer_range(forecast, rock, name) for name in ("ec", "ei")]
            axes = []
            for values, whole in zip(points, wholes, strict=True):
                low, high = whole if held else (float(np.nanmin(values)), float(np.nanmax(values)))
                width = 1.14 * max(high - low, (whole[1] - whole[0]) / 50)
                axes.append(Axis((low + high - width) / 2, width / (_BINS - 1), _BINS))
            rgba = _binned(points, axes, forecast.co2[date], forecast.gas[date], grey)
            spread = float((np.nanmax(points[1]) - np.nanmin(points[1])) / np.nanmean(points[1]))
            return forecast, rock, date, axes, rgba, spread

        return load

    def draw(self, picture: tuple) -> None:
        forecast, rock, date, axes, rgba, spread = picture
        self.image.put_on(rgba, *axes)
        self.plot.frame(*(span(axis.values) for axis in axes))
        self.plot.x_axis.name(layer_label("ec", rock))
        self.plot.y_axis.name(layer_label("ei", rock), self.session.unit("impedance"))
        keys = [("No gas", theme().muted)] if (forecast.gas[date] <= 0).any() else []
        # Axes that close in can make a difference that no survey would see look decisive.
        keys.append((f"EI varies by {shown(100 * spread, fixed_unit('%'), 2)}", ""))
        self.caption.say(dated(forecast.years[date]), keys, self.session.caveat(forecast))

    def tools(self) -> list[Field]:
        return [Check("held", "Hold axes", self.settings.held, tip="Keep the axes of all dates")]
