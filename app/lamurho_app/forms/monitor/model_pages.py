"""The tabs on which a flow model's values are edited, each marked by whose it is."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from lamurho.coalbed.edits import standing, value_at, with_dates, with_values
from lamurho.coalbed.model import CoalModel
from lamurho_app.controllers.flow_editing import store_model
from lamurho_app.forms.sheet import Sheet
from lamurho_app.widgets.fields import Field, Number, fact, fixed_unit, heading

_MARKS = {
    "given": ("", ""),
    "assumed": (" *", "Assumed: neither measured nor published."),
    "edited": (" †", "Set by you."),
}
LEGEND = "* assumed   † set by you"


@dataclass(frozen=True)
class Row:
    """``unit`` is a quantity or a fixed unit. ``decimals`` are for metric and for field units."""

    path: str
    label: str
    unit: str = ""
    decimals: tuple[int, int] = (2, 2)
    step: float = 1.0
    tip: str = ""


class ModelPage(Sheet):
    rows: ClassVar[tuple[Row | str, ...]] = ()

    def number(self, model: CoalModel, row: Row, value: float | None = None) -> Field:
        session = self.session
        unit = session.unit(row.unit) if session.unit(row.unit).name else fixed_unit(row.unit)
        mark, why = _MARKS[standing(model, row.path.partition(":")[0], session.flow_well)]
        return Number(
            row.path,
            row.label + mark,
            value_at(model, row.path, session.flow_well) if value is None else value,
            step=row.step,
            decimals=row.decimals[session.units == "field"],
            unit=unit,
            tip=f"{row.tip} {why}".strip(),
        )

    def fields(self) -> list[Field]:
        model = self.session.flow_model
        assert model
        return [heading(r) if isinstance(r, str) else self.number(model, r) for r in self.rows]

    def changed(self, model: CoalModel, path: str, value: Any) -> CoalModel:
        return with_values(model, {path: value}, self.session.flow_well)

    def edited(self, name: str, value: Any) -> None:
        if model := self.session.flow_model:
            with self.commands.reporting():
                changed = self.changed(model, name, value)
                store_model(self.commands, changed, f"Change the flow model {model.name}")


class SeamPage(ModelPage):
    rows = (
        Row("seam.thickness", "Thickness", "length", (2, 1)),
        Row("seam.depth", "Depth", "length", (1, 0), 10),
        Row("seam.porosity", "Cleat porosity", "", (5, 5), 0.0005),
        Row("seam.density", "Density", "density", (3, 3), 0.05),
        Row(
            "seam.compressibility",
            "Compressibility",
            "compressibility",
            (4, 7),
            0.0001,
            "Of the cleats' volume.",
        ),
        "At the start",
        Row("seam.pressure", "Pressure", "pressure", (2, 0), 1, "Absolute."),
        Row("seam.temperature", "Temperature", "temperature", (2, 1)),
        Row("seam.salinity_ppm", "Salinity", "ppm", (0, 0), 1000),
        Row("seam.co2", "CO2 fraction", "", (3, 3), 0.02, "Of the first gas that is released."),
        Row(
            "seam.gas_saturation",
            "Gas held",
            "",
            (3, 3),
            0.05,
            "The coal's gas over what it could hold. Below 1 it is undersaturated.",
        ),
        *(
            row
            for gas in ("ch4", "co2")
            for row in (
                f"Langmuir isotherm of {gas.upper()}",
                Row(f"isotherms.{gas}.volume", "Volume", "gas_content", (2, 1)),
                Row(f"isotherms.{gas}.pressure", "Pressure", "pressure", (3, 1)),
            )
        ),
    )


class FlowPage(ModelPage):
    rows = (
        "Permeability",
        Row("permeability.initial", "At the start", "mD", (2, 2), 5),
        Row(
            "permeability.growth",
            "Growth",
            "compressibility",
            (3, 6),
            0.001,
            "It grows as exp(growth × drawdown). Negative where stress closes the cleats.",
        ),
        *(
            row
            for phase in ("water", "gas")
            for row in (
                f"Relative permeability to {phase}",
                Row(f"relative_permeability.{phase}_residual", "Residual", step=0.05),
                Row(f"relative_permeability.{phase}_exponent", "Exponent", step=0.25),
                Row(f"relative_permeability.{phase}_end", "End point", step=0.05),
            )
        ),
    )


class GridPage(ModelPage):
    rows = (
        Row("grid.width", "Width", "length", (0, 0), 100),
        Row("grid.height", "Height", "length", (0, 0), 100),
        Row("grid.columns", "Columns", "", (0, 0), 5),
        Row("grid.rows", "Rows", "", (0, 0), 5),
    )

    @staticmethod
    def _dates(model: CoalModel) -> dict[str, float]:
        every = float(np.median(np.diff(sorted({model.start, *model.reports}))))
        return {"start": model.start, "reports:end": model.reports[-1], "reports:every": every}

    def fields(self) -> list[Field]:
        model, length = self.session.flow_model, self.session.unit("length")
        assert model
        east, north = (length.from_library(axis.step) for axis in (model.grid.x, model.grid.y))
        labels = ("Start", ""), ("End", ""), ("Maps every", "years")
        return [
            *super().fields(),
            fact("Cell", f"{east:.0f} × {north:.0f} {length.name}"),
            heading("Dates"),
            *(
                self.number(model, Row(path, *label), value)
                for (path, value), label in zip(self._dates(model).items(), labels, strict=True)
            ),
            self.number(model, Row("longest_step", "Longest step", "days", (1, 1), 10)),
        ]

    def changed(self, model: CoalModel, path: str, value: Any) -> CoalModel:
        if path in (dates := self._dates(model)):
            return with_dates(model, *(dates | {path: value}).values())
        whole = path in ("grid.columns", "grid.rows")
        return super().changed(model, path, round(value) if whole else value)
