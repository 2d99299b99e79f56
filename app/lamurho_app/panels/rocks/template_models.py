"""Velocity against porosity: each rock model over the well's clean samples."""

from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtWidgets import QGraphicsItem, QWidget

from lamurho.data import Array
from lamurho.project import Snapshot
from lamurho.rockphysics.template_fit import CleanSamples, misfit
from lamurho.rockphysics.templates import CARBONATES, MODELS, Template
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.rocks.reservoirs import minerals_of
from lamurho.workflows.rocks.template_fit import clean_samples
from lamurho_app.models.places import Cursor
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.rocks.substituted import NO_WELL
from lamurho_app.panels.rocks.template_mesh import TemplateView, template_of, template_view
from lamurho_app.widgets.canvas import Pointer, pg
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.plots import Plot, shown, span
from lamurho_app.widgets.theme import faded, theme

_PORE_TYPES = {"All stiff": 1.0, "Interparticle": 0.0, "30 % cracks": -0.3}


@dataclass(frozen=True, eq=False)
class ModelsPicture:
    """Each model's ``lines``, and a carbonate's ``guides``, are rows of porosity, Vp and Vs."""

    well: str
    samples: CleanSamples
    template: Template
    lines: dict[str, Array]
    misfits: dict[str, float]
    guides: dict[str, Array]


def samples_in(
    items: Snapshot, reservoir: Reservoir, view: TemplateView, template: Template
) -> CleanSamples:
    reservoir = replace(reservoir, interval=None) if view.whole_well else reservoir
    if template.rock_model.carbonate and reservoir.matrix not in CARBONATES:
        # Quartz would give a wrong porosity from density, and call tight limestone impossible.
        reservoir = replace(reservoir, matrix=template.mineral)
    return clean_samples(items, reservoir, view.most_shale, template.most_porosity)


def _load(
    items: Snapshot, reservoir: Reservoir, view: TemplateView, template: Template
) -> ModelsPicture:
    samples, minerals = samples_in(items, reservoir, view, template), minerals_of(items)

    def line(rock: Template) -> Array:
        porosity = np.linspace(0, rock.most_porosity, 81)
        return np.array([porosity, *rock.rock(minerals, porosity, rock.shale, rock.brine)[:2]])

    rocks = {model: replace(template, model=model) for model in template.rivals}
    lines = {model: line(rock) for model, rock in rocks.items()}
    misfits = {model: misfit(rock, minerals, samples) for model, rock in rocks.items()}
    kinds = _PORE_TYPES if template.rock_model.carbonate else {}
    guides = {label: line(template.turned(pore_type=kind)) for label, kind in kinds.items()}
    return ModelsPicture(reservoir.name, samples, template, lines, misfits, guides)


class RockModelsPanel(Panel):
    title = "Rock models"
    reloads_on = ("items", "units", "well_name", "draft", "steps")

    def build(self) -> QWidget:
        self.caption = Caption(self.canvas, lines=2)
        self.caption.most_lines = 5
        self.plots = [Plot(self.canvas, row) for row in (1, 2)]
        self.plot, self._dotted = self.plots[0], np.empty(0)
        self.plots[1].setXLink(self.plot)
        brush = faded(theme().muted, 0.55)
        self.dots = [p.keep(pg.ScatterPlotItem(pen=None, brush=brush, size=4)) for p in self.plots]
        for dots in self.dots:
            dots.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
        return self.canvas

    def request(self) -> Request | str:
        session = self.session
        items, reservoir, view = session.items, session.reservoir, template_view(session)
        if reservoir is None:
            return NO_WELL
        template = template_of(session) or Template("")
        return lambda _: _load(items, reservoir, view, template)

    def draw(self, picture: ModelsPicture) -> None:
        samples, template = picture.samples, picture.template
        moved = not np.array_equal(samples.wet, self._dotted)
        self._dotted, colours = samples.wet, {m: theme().nth(n) for n, m in enumerate(MODELS)}
        for row, (plot, name) in enumerate(zip(self.plots, ("Vp", "Vs"), strict=True)):
            plot.wipe()
            if moved:
                self.dots[row].setData(x=samples.porosity, y=samples.wet[row])
            for model, line in picture.lines.items():
                width = 2.6 if model == template.model else 1.2
                plot.line(line[0], line[row + 1], colours[model], width)
            for number, line in enumerate(picture.guides.values()):
                plot.line(line[0], line[row + 1], theme().nth(number), 1.2, True)
            plot.x_axis.name("Porosity", self.session.unit("fraction"))
            plot.y_axis.name(f"{name} with brine", self.session.unit("velocity"))
            low, high = span(samples.wet[row], 0.5)
            plot.frame((max(samples.porosity.min() - 0.1, 0), 0.42), (0.75 * low, 1.25 * high))
        keys = [
            (f"{MODELS[m].label} {100 * e:.1f} %", colours[m]) for m, e in picture.misfits.items()
        ]
        keys += [(label, theme().nth(number)) for number, label in enumerate(picture.guides)]
        out = f", {samples.left_out} left out" * bool(samples.left_out)
        title = f"{picture.well}: RMS misfit to {samples.porosity.size} clean samples{out}"
        self.caption.say(title, keys, "" if template.name else "Usual values: press Fit to well")

    def hover(self, pointer: Pointer) -> None:
        speed = shown(pointer.y, self.session.unit("velocity"), 4)
        self.session.set("cursor", Cursor(f"Porosity {pointer.x:.3f}   {speed}"))
