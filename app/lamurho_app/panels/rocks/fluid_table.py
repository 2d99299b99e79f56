"""The fluids' values at one depth, or at a typed temperature and pressure."""

import numpy as np
from PySide6.QtWidgets import QVBoxLayout, QWidget

from lamurho.workflows.rocks.fluid_charts import Chart, Series
from lamurho_app.panels.rocks.fluid_base import PROPERTIES, FluidPanel, probe_of
from lamurho_app.widgets.fields import Fact, Field
from lamurho_app.widgets.plots import shown, titled
from lamurho_app.widgets.table import Cell, Table
from lamurho_app.widgets.theme import label


class FluidTablePanel(FluidPanel):
    title = "Fluid values"

    def build(self) -> QWidget:
        self.table, self._place = Table(), ""
        self.warnings = label(tone="warning", wrap=True)
        layout = QVBoxLayout(body := QWidget())
        layout.setContentsMargins(4, 2, 4, 2)
        layout.setSpacing(2)
        layout.addWidget(self.table, 1)
        layout.addWidget(self.warnings)
        return body

    def tools(self) -> list[Field]:
        return [Fact("place", "", self._place.replace(" ", "\N{NO-BREAK SPACE}"))]

    def draw(self, picture: Chart) -> None:
        units = {quantity: self.session.unit(quantity) for quantity in PROPERTIES}
        rows = []
        for one in picture.series:
            method = "Equation of state" if one.by_state else "Batzle-Wang"
            method += "" if one.used else " (not used)"
            values = (unit.from_library(getattr(one.found, q)[0]) for q, unit in units.items())
            texts = [one.name, method, *(shown(value, digits=4) for value in values)]
            tone = "muted" if not one.used else "warning" if one.found.warnings else "text"
            tip = "\n".join(one.found.warnings)
            rows.append([Cell(text, tone, tip) for text in (*texts, _difference(one, picture))])
        names = (titled(PROPERTIES[quantity], unit) for quantity, unit in units.items())
        self.table.put(["Fluid", "Method", *names, "Against the equation of state"], rows)
        place = [self.reading(q, getattr(picture, q)[0]) for q in ("temperature", "pressure")]
        if not probe_of(self.session).typed:
            place.insert(0, self.reading("length", picture.mark, 5))
        self._place = f"At {', '.join(place)}"
        self.warnings.setText(" ".join(picture.warnings))
        self.warnings.setVisible(bool(picture.warnings))


def _difference(one: Series, chart: Chart) -> str:
    if one.by_state or not one.is_gas:
        return ""
    exact = next(other.found for other in chart.series if other.name == one.name)
    errors = {q: getattr(one.found, q)[0] / getattr(exact, q)[0] - 1 for q in PROPERTIES}
    parts = (f"{q} {100 * error:+.0f} %" for q, error in errors.items() if np.isfinite(error))
    return ", ".join(parts).replace("-", "−")
