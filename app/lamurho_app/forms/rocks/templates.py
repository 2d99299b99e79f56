"""The sheet of the Templates page, and that of a template in the project tree."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from lamurho.project import Key, Snapshot
from lamurho.rockphysics.template_fit import fitted
from lamurho.rockphysics.templates import MODELS, Template
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.rocks.reservoirs import minerals_of
from lamurho.workflows.rocks.template_fit import HYDROCARBONS, new_template, with_fluids
from lamurho_app.controllers.commands import Commands
from lamurho_app.forms.items import ItemSheet
from lamurho_app.forms.sheet import Sheet
from lamurho_app.panels.rocks.template_mesh import change_template_view, template_of, template_view
from lamurho_app.panels.rocks.template_models import samples_in
from lamurho_app.panels.wells import choose_well, well_field
from lamurho_app.widgets.fields import Button, Check, Choice, Field, Slider, fact, heading, note
from lamurho_app.widgets.plots import shown

Making = Callable[[Snapshot, Reservoir], tuple[Template, str]]


class TemplatesSheet(Sheet):
    title = "Templates"
    #: What the last fit found. It stands for as long as the template is as the fit left it.
    _verdict: tuple[Template | None, str] = None, ""

    def fields(self) -> list[Field]:
        session, template = self.session, template_of(self.session)
        names = {name: name for name in session.items.names(Template)}
        if template is None:
            words = "A template draws porosity and saturation on any elastic crossplot."
            return [*self.well_choice(), note(words), *self.sample_fields()]
        current = Choice("current", "Template", template.name, names)
        return [*self.well_choice(), current, *self.details(template)]

    def well_choice(self) -> list[Field]:
        return [well_field(self.session)] if self.session.well else []

    def details(self, template: Template) -> list[Field]:
        settings, unit = template.settings, self.session.unit
        minerals = {name: name.capitalize() for name in minerals_of(self.session.items)}
        fluids = {name: name for name in HYDROCARBONS}
        mineral = "carbonate" if template.rock_model.carbonate else "matrix"
        taken = "Choose one to take it and the brine from the well in view, as they now stand"
        return [
            Choice("model", "Model", template.model, {k: m.label for k, m in MODELS.items()}),
            *(
                Slider(
                    name,
                    knob.label,
                    settings[name],
                    knob.low,
                    knob.high,
                    knob.step,
                    unit(knob.quantity),
                    tip=knob.tip,
                )
                for name, knob in template.rock_model.knobs.items()
            ),
            Slider("shale", "Clay", template.shale, tip="The clay's share of the mesh's grains"),
            Choice(mineral, "Mineral", template.mineral, minerals, tip="Of grains and cement"),
            Choice("hydrocarbon", "Fluid", template.hydrocarbon.name, fluids, tip=taken),
            *(
                fact(
                    p.name,
                    f"{shown(p.density, unit('density'))}, {shown(p.modulus, unit('modulus'))}",
                )
                for p in (template.hydrocarbon, template.brine)
            ),
            note(template.source),
            Check("shale_line", "Shale line", template.shale_line, tip="Soft clay; not fitted"),
            *self.sample_fields(),
        ]

    def sample_fields(self) -> list[Field]:
        view = template_view(self.session)
        return [
            heading("Samples to fit"),
            Slider("most_shale", "Vshale up to", view.most_shale),
            Check("whole_well", "Whole well, not just the interval", view.whole_well),
        ]

    def actions(self) -> list[Field]:
        session, (made, verdict) = self.session, self._verdict
        ready = bool(session.well) and self.commands.can_run
        tip = "Fit the sand models, or the carbonate, to the clean samples, and take the best"
        return [
            *([note(verdict, "")] if verdict and made == template_of(session) else []),
            Button("fit", "Fit to well", primary=True, enabled=ready, tip=tip),
            Button("new", "New template", enabled=ready),
        ]

    def edited(self, name: str, value: Any) -> None:
        session, template = self.session, template_of(self.session)
        if name == "well":
            choose_well(session, value)
        elif name == "current":
            change_template_view(session, name=value)
        elif name == "whole_well":
            change_template_view(session, whole_well=value)
        elif name == "most_shale":
            change_template_view(session, most_shale=value[0])
        elif name == "new":
            self._make("New template", lambda items, own: (new_template(items, own), ""))
        elif name == "fit":
            self._fit(template)
        elif template and name == "hydrocarbon":
            self._make(
                "Taking fluids", lambda items, own: (with_fluids(items, template, own, value), "")
            )
        elif template and isinstance(value, tuple):
            number, finished = round(value[0], 6), value[1]
            moved = (
                replace(template, shale=number)
                if name == "shale"
                else template.turned(**{name: number})
            )
            self.commands.put(moved) if finished else session.set("draft", moved)
        elif template:
            self.commands.put(replace(template, **{name: value}))

    def _fit(self, template: Template | None) -> None:
        view = template_view(self.session)

        def fit(items: Snapshot, reservoir: Reservoir) -> tuple[Template, str]:
            start = template or new_template(items, reservoir)
            return fitted(start, minerals_of(items), samples_in(items, reservoir, view, start))

        self._make("Fitting the template", fit)

    def _make(self, label: str, making: Making) -> None:
        items, reservoir = self.session.items, self.session.reservoir
        if reservoir is None:
            self.session.say("Import a well first: a template takes its fluids from one.", "error")
        else:
            self.commands.runner.start(label, lambda _: making(items, reservoir), self._made)

    def _made(self, outcome: tuple[Template, str]) -> None:
        self._verdict = outcome
        self.commands.put(outcome[0])
        change_template_view(self.session, name=outcome[0].name)


class TemplateItemSheet(ItemSheet):
    """Selecting a template makes it the current one."""

    def __init__(self, commands: Commands, key: Key) -> None:
        super().__init__(commands, key)
        self._page = TemplatesSheet(commands)
        change_template_view(self.session, name=key.name)

    def details(self) -> list[Field]:
        return [*self._page.well_choice(), *self._page.details(self.item)]

    def actions(self) -> list[Field]:
        return self._page.actions()[:-1]

    def edited(self, name: str, value: Any) -> None:
        if name == "name":
            super().edited(name, value)
        else:
            self._page.edited(name, value)
