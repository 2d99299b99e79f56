"""The Pore types sheet: the pores' shapes, the rock that holds them, and its shear."""

from dataclasses import replace
from typing import Any, ClassVar

from lamurho.data import Well
from lamurho.rockphysics.poretypes import Aspects
from lamurho.rockphysics.templates import Template
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.pores import ARCHIE, Carbonate
from lamurho.workflows.pores.charts import carbonate_template
from lamurho.workflows.pores.filling import USUAL_HYDROCARBONS
from lamurho.workflows.rocks.reservoirs import minerals_of, reservoir_of
from lamurho_app.forms.pores.page import PorePage
from lamurho_app.forms.pores.shear import ShearPage
from lamurho_app.forms.rocks.reservoir_page import edited_interval, interval_fields
from lamurho_app.forms.sheet import Sheet
from lamurho_app.forms.tabbed import TabbedSheet
from lamurho_app.panels.pores.base import analysed
from lamurho_app.panels.rocks.template_mesh import change_template_view
from lamurho_app.widgets.fields import Button, Choice, Field, Number, Slider, heading

# The ranges do not overlap, so the three are always in order.
_SLIDERS = {
    "stiff": ("Stiff", 0.4, 1.0, 0.01, "Moulds and vugs: usually 0.7 to 0.8"),
    "reference": ("Interparticle", 0.06, 0.3, 0.005, "The reference rock: usually 0.12 to 0.15"),
    "crack": ("Cracks", 0.005, 0.05, 0.001, "Usually 0.01 to 0.02"),
}
_MINERALS = ("calcite", "dolomite", "anhydrite", "quartz", "clay")
_BASES = {"auto": "Automatic", "solid": "The solid", "bulk": "The bulk rock"}
_FLUIDS = {"adaptive": "Adaptive", "constant": "Constant"}


class ShapesPage(PorePage):
    def rows(self, well: Well, carbonate: Carbonate) -> list[Field]:
        back = "Back to the calibrated ones" if carbonate.calibration else "Back to the usual ones"
        return [
            *interval_fields(well, carbonate.interval, self.session.unit("length")),
            heading("Aspect ratios"),
            *(
                Slider(name, label, getattr(carbonate.aspects, name), low, high, step, tip=tip)
                for name, (label, low, high, step, tip) in _SLIDERS.items()
            ),
            Button("reset", back, enabled=carbonate != carbonate.calibrated(carbonate.calibration)),
        ]

    def actions(self) -> list[Field]:
        tip = "Make a template of this rock for the elastic crossplots, and open it in Templates"
        ready = self.commands.can_run and self.found is not None
        text = "Make a carbonate template"
        return [Button("template", text, primary=True, enabled=ready, tip=tip)]

    def changed(self, well: Well, carbonate: Carbonate, name: str, value: Any) -> None:
        if name in _SLIDERS:
            aspects = Aspects(**vars(carbonate.aspects) | {name: round(value[0], 6)})
            if value[1]:
                self.commands.put(replace(carbonate, aspects=aspects), "Change an aspect ratio")
            else:
                self.session.set("draft", replace(carbonate, aspects=aspects))
        elif name == "reset":
            self.commands.put(carbonate.calibrated(carbonate.calibration), "Reset aspect ratios")
        elif name == "template":
            items = self.session.items
            self.commands.runner.start(
                "Making the template",
                lambda _: carbonate_template(items, analysed(items, carbonate)),
                lambda template: self._open(carbonate, template),
            )
        else:
            interval = edited_interval(well, carbonate.interval, name, value)
            super().changed(well, carbonate, "interval", interval)

    def _open(self, carbonate: Carbonate, template: Template) -> None:
        self.commands.put(template)
        # The Templates page compares it with measured shear.
        fit, unlogged = carbonate.calibration, self.found and self.found.vs_misfit is None
        self.session.set("well_name", fit.wells[0] if fit and unlogged else carbonate.name)
        change_template_view(self.session, name=template.name)
        self.session.stage_asked.emit("Templates")


class RockPage(PorePage):
    def rows(self, well: Well, carbonate: Carbonate) -> list[Field]:
        known, chosen = minerals_of(self.session.items), dict(carbonate.curves)
        logs = {c.mnemonic: c.mnemonic for c in well.curves if c.quantity in ("", "fraction")}
        archie = {ARCHIE: "Archie's law"} if well.chosen("resistivity") else {}
        rest = "All of the solid without curves, and otherwise what they leave of it"
        adaptive = "Adaptive fluids follow each depth's conditions, as on the Fluids page"
        return [
            heading("Minerals"),
            *(
                Choice(
                    f"curve {name}",
                    name.capitalize(),
                    chosen.get(name, ""),
                    {"": "No curve"} | logs,
                )
                for name in dict.fromkeys([*(m for m in _MINERALS if m in known), *chosen])
            ),
            Choice("basis", "Fractions of", carbonate.basis, _BASES, enabled=bool(chosen)),
            Choice(
                "mineral",
                "The rest" if chosen else "Matrix",
                carbonate.mineral,
                {name: name.capitalize() for name in known},
                tip=rest,
            ),
            heading("Pores"),
            Choice("porosity", "Porosity", carbonate.porosity, {"": "From density"} | logs),
            Choice("water", "Sw", carbonate.water, {"": "Brine alone"} | archie | logs),
            Choice("fluids", "Fluids", carbonate.fluids, _FLUIDS, tip=adaptive),
            *self._fluids(well, carbonate),
        ]

    def _pairs(self, carbonate: Carbonate) -> tuple[str, dict[str, tuple[float, float]]]:
        stored = self.session.items.find(Reservoir, carbonate.name) or Reservoir(carbonate.name)
        light = carbonate.hydrocarbon or USUAL_HYDROCARBONS[stored.in_situ]
        return stored.in_situ, {"brine": carbonate.brine, "hydrocarbon": light}

    def _fluids(self, well: Well, carbonate: Carbonate) -> list[Field]:
        (kind, pairs), unit = self._pairs(carbonate), self.session.unit
        rows: list[Field] = [heading("Constant fluids")]
        if carbonate.water:
            tip = "What shares the pores with brine. Substitution has the same setting."
            rows.insert(
                0, Choice("in_situ", "In situ", kind, {"oil": "Oil", "gas": "Gas"}, tip=tip)
            )
        for name, (modulus, density) in list(pairs.items())[: 1 + bool(carbonate.water)]:
            label = (name if name == "brine" else kind).capitalize()
            rows += [
                Number(f"{name} 0", f"{label} K", modulus, 0.001, 5.9, 0.05, 3, unit("modulus")),
                Number(f"{name} 1", f"{label} ρ", density, 0.001, 1.59, 0.01, 3, unit("density")),
            ]
        return rows

    def changed(self, well: Well, carbonate: Carbonate, name: str, value: Any) -> None:
        if name == "in_situ":
            reservoir = replace(reservoir_of(self.session.items, well), in_situ=value)
            self.commands.put(reservoir, f"Change the reservoir of {well.name}")
            return
        name, _, part = name.partition(" ")
        if name == "curve":  # a curve stands for one mineral only
            others = {m: log for m, log in carbonate.curves if log != value} | {part: value}
            name, value = "curves", tuple((m, log) for m, log in others.items() if log)
        elif part:
            modulus, density = self._pairs(carbonate)[1][name]
            value = (value, density) if part == "0" else (modulus, value)
        super().changed(well, carbonate, name, value)


class PoreTypesSheet(TabbedSheet):
    title = "Pore types"
    pages: ClassVar[dict[str, type[Sheet]]] = {
        "Pores": ShapesPage,
        "Rock": RockPage,
        "Shear": ShearPage,
    }
