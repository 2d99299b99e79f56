"""A template's porosity and saturation mesh, over any crossplot."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontMetricsF, QPainter

from lamurho.errors import InputError
from lamurho.rockphysics.templates import AXES, Minerals, Template
from lamurho.workflows.rocks.reservoirs import minerals_of
from lamurho_app.models.session import Session
from lamurho_app.panels.extension import Extension
from lamurho_app.widgets.canvas import pg
from lamurho_app.widgets.captions import write
from lamurho_app.widgets.fields import Choice, Field, heading
from lamurho_app.widgets.markers import on_screen
from lamurho_app.widgets.plots import pen, small_font
from lamurho_app.widgets.strokes import Strokes
from lamurho_app.widgets.theme import faded, theme

#: In place of a name: the template that the Templates page is working on.
CURRENT = "*"
_WATERS = (1.0, 0.0, 0.9, 0.5, 0.75, 0.25)  # in the order in which labels get room
_BRINE, _SHALE = "#2f7ed8", "#a0784a"
_HYDROCARBONS = {"Oil": "#1a9850", "CO2": "#9b4fc4"}


@dataclass(frozen=True)
class TemplateView:
    """The template in hand, and which samples of the well it is compared with."""

    name: str = ""
    most_shale: float = 0.25
    whole_well: bool = False


def template_view(session: Session) -> TemplateView:
    return session.steps.get(TemplateView, TemplateView())


def change_template_view(session: Session, **changes: Any) -> None:
    session.keep(replace(template_view(session), **changes))


def template_of(session: Session, name: str = CURRENT) -> Template | None:
    """With any edit that is under way."""
    found = session.items.find(Template, template_view(session).name if name == CURRENT else name)
    if found is None and name == CURRENT:
        found = next(reversed(session.items.all(Template)), None)
    draft = session.draft
    return draft if found and isinstance(draft, Template) and draft.name == found.name else found


class Mesh(Strokes):
    """Lines with labels. A label goes to the first of its places that is in view and free."""

    def __init__(self) -> None:
        super().__init__()
        self.title = ""
        self.labels: list[tuple[str, str, Any]] = []

    def curve(self, x: Any, y: Any, colour: Any, width: float = 1.0) -> None:
        self.add(pg.arrayToQPath(np.array(x), np.array(y), "finite"), pen(colour, width))

    def paint(self, painter: QPainter, *_: Any) -> None:
        super().paint(painter)
        metrics, taken = QFontMetricsF(small_font()), list[QRectF]()

        def put(text: str, colour: str, box: QRectF) -> None:
            taken.append(box)
            painter.fillRect(box, faded(theme().surface, 0.8))
            write(painter, box.adjusted(2, 0, 0, 0), text, colour)

        def sized(text: str) -> QRectF:
            return QRectF(0, 0, metrics.horizontalAdvance(text) + 5, metrics.height())

        bounds = self.boundingRect()
        with on_screen(painter) as to_screen:
            view = to_screen.mapRect(bounds)
            if self.title:
                box = sized(self.title).translated(view.topLeft() + QPointF(3, 3))
                put(self.title, theme().text, box.intersected(view))
            for text, colour, places in self.labels:
                box = sized(text)
                for (x, y), (from_x, from_y) in places:
                    point = to_screen.map(QPointF(x, y))
                    away = point - to_screen.map(QPointF(from_x, from_y))
                    away /= np.hypot(away.x(), away.y()) or 1
                    reach = QPointF(away.x() * box.width(), away.y() * box.height()) * 0.65
                    box.moveCenter(point + reach)
                    if view.contains(box) and not any(box.intersects(other) for other in taken):
                        put(text, colour, box)
                        break


class TemplateMesh(Extension):
    """For a panel with a ``plot``, a ``picture.axes`` and a ``template`` among its settings."""

    def __init__(self, panel: Any) -> None:
        super().__init__(panel)
        self.mesh = panel.plot.keep(Mesh(), 8)
        self._drawn: Any = None

    def fields(self) -> list[Field]:
        names = {name: name for name in self.session.items.names(Template)}
        options, chosen = (
            {"": "None", CURRENT: "The current one"} | names,
            self.panel.settings.template,
        )
        tip = "Make and fit templates in Rock physics > Templates"
        return [
            heading("Rock physics"),
            Choice("template", "Template", chosen if chosen in options else "", options, tip=tip),
        ]

    def react(self, topic: str) -> None:
        if topic in ("draft", "steps", "items"):
            self.draw()

    def draw(self) -> None:
        template, axes = (
            template_of(self.session, self.panel.settings.template),
            self.panel.picture.axes,
        )
        minerals = minerals_of(self.session.items) if template else {}
        if (template, axes, minerals) == self._drawn:
            return
        self._drawn, mesh = (template, axes, minerals), self.mesh
        mesh.clear()
        mesh.title, mesh.labels = "", []
        if template and not set(axes) <= set(AXES):
            mesh.title = "A template needs elastic, porosity or Sw axes"
        elif template:
            try:
                self._weave(template, minerals, axes)
            except InputError as error:
                mesh.title = str(error)

    def _weave(self, template: Template, minerals: Minerals, axes: tuple[str, str]) -> None:
        def points(rock: Template, porosity: Any, water: Any) -> Any:
            values = rock.attributes(minerals, porosity, water)
            return np.stack([values[name] for name in axes], axis=-1)

        mesh, ink, light = self.mesh, faded(theme().text, 0.7), template.hydrocarbon.name
        colours = {1.0: _BRINE, 0.0: _HYDROCARBONS.get(light, "#d7301f")}
        fluid = light if light.isupper() else light.lower()
        mesh.title = f"{template.name}: {template.rock_model.label.lower()}, brine to {fluid}"
        steps = np.arange(0.05, template.most_porosity - 0.005, 0.05)
        # Finest near full water, where a little gas does the most.
        rungs = points(template, steps[:, None], 1 - np.linspace(0, 1, 40) ** 3)
        rails = points(template, np.linspace(steps[-1], steps[0], 36), np.array(_WATERS)[:, None])
        for porosity, rung in zip(steps, rungs, strict=True):
            mesh.curve(*rung.T, ink, 1.4)
            mesh.labels.append((f"φ {porosity:.2f}", theme().text, [rung[[0, -1]], rung[[-1, 0]]]))
        for water, rail in zip(_WATERS, rails, strict=True):
            mesh.curve(*rail.T, colours.get(water, ink), 2.0 if water in colours else 0.7)
            places = [rail[[n, n + 1]] for n in (range(0, 30, 2) if water in colours else [0])]
            mesh.labels.append((f"Sw {water:g}", colours.get(water, theme().muted), places))
        if template.shale_line:
            line = points(template.of_shale(), np.linspace(0.4, 0.02, 20), 1.0)
            mesh.curve(*line.T, _SHALE, 2.0)
            mesh.labels.append(("Shale", _SHALE, [line[[n, n + 1]] for n in range(19)]))
