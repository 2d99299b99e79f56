"""What constant fluids in place of adaptive ones do to the result."""

from typing import Any

from PySide6.QtWidgets import QWidget

from lamurho.project import Snapshot
from lamurho.workflows.pores import Carbonate, compare_fluids
from lamurho.workflows.pores.analysis import FluidComparison
from lamurho_app.panels.pores.base import PorePanel, analysed, percent
from lamurho_app.widgets.fields import Fact, Field
from lamurho_app.widgets.plots import shown
from lamurho_app.widgets.table import Cell, Table


class FluidComparisonPanel(PorePanel):
    title = "Constant against adaptive fluids"
    reloads_on = ("items", "units", "well_name")  # two inversions wait for the slider's release

    def build(self) -> QWidget:
        self.table = Table()
        return self.table

    def load(self, items: Snapshot, carbonate: Carbonate, settings: Any) -> FluidComparison:
        analysed(items, carbonate)
        return compare_fluids(items, carbonate)

    def tools(self) -> list[Field]:
        text = f"Vs differs by {percent(self.picture.vs_difference, 2)} RMS" if self.picture else ""
        return [Fact("difference", "", text.replace(" ", "\N{NO-BREAK SPACE}"))]

    def draw(self, picture: FluidComparison) -> None:
        modulus, speed, figures = (
            self.session.unit("modulus"),
            self.session.unit("velocity"),
            picture.rows,
        )
        mean, misfit = "The mean over the interval", "RMS, against the log"
        headings = {
            "fluid_modulus": Cell(f"Fluid K\n({modulus.name})", tip=mean),
            "stiff": Cell("Stiff\n(v/v)", tip=mean),
            "reference": Cell("Interp.\n(v/v)", tip=f"Interparticle porosity. {mean}"),
            "crack": Cell("Cracks\n(v/v)", tip=mean),
            "vs": Cell(f"Vs\n({speed.name})", tip=mean),
            "reference_misfit": Cell("Vp misfit,\nreference", tip=f"Interparticle only. {misfit}"),
            "vp_misfit": Cell("Vp misfit,\nfitted", tip=f"Flagged samples included. {misfit}"),
        }

        def text(name: str, value: float) -> str:
            if unit := {"fluid_modulus": modulus, "vs": speed}.get(name):
                return shown(unit.from_library(value))
            return percent(value, 2) if name.endswith("misfit") else f"{value:.4f}"

        rows = [
            [kind, *(text(name, figures[name][index]) for name in headings)]
            for index, kind in enumerate(("Constant", "Adaptive"))
        ]
        self.table.put(["Fluids", *headings.values()], rows)
