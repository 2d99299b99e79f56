"""The mineral modulus that is consistent with a coal's velocities, against ε and porosity."""

from typing import Any

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.data.forecast import Forecast
from lamurho.workflows.monitoring.rocks import MineralChart, mineral_chart, rock_of
from lamurho_app.models.places import Cursor
from lamurho_app.panels.base import Request
from lamurho_app.panels.monitor.base import ForecastPanel
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.plots import Plot, pen, span
from lamurho_app.widgets.theme import theme


class MineralModulusPanel(ForecastPanel):
    title = "Mineral modulus"

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas), Plot(self.canvas)
        self.plot.x_axis.name("ε = K dry / K sat")
        self.plot.y_axis.name("Mineral modulus", self.session.unit("modulus"))
        return self.canvas

    def request_of(self, forecast: Forecast) -> Request | str:
        rock = rock_of(self.session.items, forecast)
        if rock.frame != "coal":
            return "Only a coal's mineral modulus is solved for. This rock's is that of its grains."
        return lambda _: mineral_chart(forecast, rock)

    def draw(self, chart: MineralChart) -> None:
        plot, colours, rock = self.plot, theme(), chart.rock
        ends = chart.epsilon[[0, -1]].tolist()
        plot.wipe()
        keys: list[Any] = [("Porosity", "")]
        for index, (porosity, curve) in enumerate(chart.curves.items()):
            own = porosity == chart.porosity
            plot.line(chart.epsilon, curve, colours.nth(index), 2.4 if own else 1.1)
            keys.append((f"{porosity:.2g}", colours.nth(index)))
        plot.strokes(2).add(rock.epsilon, pen(colours.muted, dashed=True))
        marked = {"K sat: no mineral is softer": (chart.saturated, colours.error)}
        if rock.mineral is not None:
            marked["Given"] = rock.mineral, colours.text
        for name, (level, colour) in marked.items():
            plot.line(ends, (level, level), colour, dashed=True)
            plot.text(name, ends[0], level, (0, 0), colour)
        levels = [level for level, _ in marked.values()]
        values = np.concatenate([levels, *chart.curves.values()]).clip(max=3 * chart.saturated)
        plot.frame(ends, span(values, margin=0.2))
        title = f"{chart.solved:.3f} GPa at ε {rock.epsilon:g}, over K sat {chart.saturated:.3f}"
        failed = np.isnan(chart.solved)
        self.caption.say("" if failed else title, keys, "No mineral fits this ε" * bool(failed))

    def hover(self, pointer: Pointer) -> None:
        chart = self.picture
        at = np.abs(chart.epsilon - pointer.x).argmin()
        fits = {p: curve[at] for p, curve in chart.curves.items() if np.isfinite(curve[at])}
        parts = (f"porosity {porosity:.2g}: {value:.3f} GPa" for porosity, value in fits.items())
        self.session.set("cursor", Cursor("   ".join([f"ε {chart.epsilon[at]:.3f}", *parts])))
