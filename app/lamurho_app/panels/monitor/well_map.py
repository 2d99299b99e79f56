"""The map on which a flow model's wells are placed, dragged and deleted."""

from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import Qt

from lamurho.coalbed.edits import well_named, with_new_well, with_values
from lamurho.coalbed.model import CoalModel
from lamurho.data.forecast import FlowSite
from lamurho.workflows.monitoring.lapse import FLOW_LAYERS
from lamurho_app.controllers.flow_editing import delete_well, store_model
from lamurho_app.panels.base import Request
from lamurho_app.panels.extension import Extension
from lamurho_app.panels.monitor.lapse_map import LAYER_NAMES, LapseMapPanel
from lamurho_app.panels.monitor.seam_map import SeamPicture
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.fields import Choice, Field, IconButton

_REACH_PIXELS = 9
_ICONS = {"producer": "circle-outline", "injector": "triangle-down"}


class WellTool(Extension):
    def __init__(self, panel: Any) -> None:
        super().__init__(panel)
        #: The kind of well that the next click places.
        self._placing: Any = ""

    def tools(self) -> list[Field]:
        model = self.session.flow_model
        return [
            IconButton(
                kind,
                kind.capitalize(),
                self._placing == kind,
                icon,
                with_text=True,
                tip=f"Click the map to place {kind}s. Esc ends it.",
                enabled=model is not None,
            )
            for kind, icon in _ICONS.items()
        ]

    def edited(self, name: str, value: Any) -> bool:
        if name in _ICONS:
            self._placing = name if value else ""
            self.panel.canvas.setFocus()
            self.panel.show_controls()
        return name in _ICONS

    def draw(self) -> None:
        draft = self.session.draft
        if model := draft if isinstance(draft, CoalModel) else self.session.flow_model:
            sites = [FlowSite(well.name, well.x, well.y, well.kind) for well in model.wells]
            self.panel.marks.put(sites, self.session.flow_well)

    def react(self, topic: str) -> None:
        if topic == "draft":
            self.draw()

    def _under(self, pointer: Pointer) -> str:
        model = self.session.flow_model
        wells = model.wells if model and pointer.view is self.panel.plot.vb else ()
        pixels, name = min(
            ((pointer.pixels_from(w.x, w.y), w.name) for w in wells), default=(0, "")
        )
        return name if pixels <= _REACH_PIXELS else ""

    def hover(self, pointer: Pointer) -> Qt.CursorShape | None:
        if self._under(pointer):
            return Qt.CursorShape.SizeAllCursor
        return Qt.CursorShape.CrossCursor if self._placing else None

    def _select(self, name: str) -> None:
        self.session.set("selection", "Flow model")
        self.session.set("flow_well", name)

    def press(self, pointer: Pointer) -> bool:
        name = self._under(pointer) if pointer.button == Qt.MouseButton.LeftButton else ""
        if name:
            self._select(name)
            self.session.set("cursor", None)
        return bool(name)

    def drag(self, pointer: Pointer) -> None:
        model, name = self.session.flow_model, self.session.flow_well
        if model and well_named(model, name):
            self.session.set("draft", with_values(model, _place(model, pointer), name))

    def release(self, pointer: Pointer, dragged: bool) -> None:
        if isinstance(moved := self.session.draft, CoalModel):
            store_model(self.commands, moved, f"Move well {self.session.flow_well}")

    def clicked(self, pointer: Pointer) -> None:
        """On no well."""
        model = self.session.flow_model
        if not (model and self._placing and pointer.button == Qt.MouseButton.LeftButton):
            self.session.set("flow_well", "")
        elif self.panel.covers(pointer):
            model = with_new_well(model, self._placing, *_place(model, pointer).values())
            store_model(self.commands, model, f"Add well {model.wells[-1].name}")
            self._select(model.wells[-1].name)

    def key(self, key: int) -> bool:
        if key == Qt.Key.Key_Escape:
            self.edited("producer", False)
        elif key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            delete_well(self.commands)
        else:
            return False
        return True


def _place(model: CoalModel, pointer: Pointer) -> dict[str, float]:
    """To the metre, and inside the grid."""
    return {
        "wells.x": float(np.clip(round(pointer.x), 0, model.grid.width)),
        "wells.y": float(np.clip(round(pointer.y), 0, model.grid.height)),
    }


class WellMapPanel(LapseMapPanel):
    title = "Well plan"
    Extensions = (WellTool,)

    def request(self) -> Request | str:
        """Wells can be placed before there is any forecast, and when none can be made."""
        model, forecast = self.session.flow_model, self.session.forecast
        if model is None or forecast is not None:
            return super().request()
        grid, pressure = model.grid, model.seam.pressure
        picture = SeamPicture(
            grid.x,
            grid.y,
            (),
            np.full((grid.rows, grid.columns), pressure),
            (0, pressure * 1.25),
            "Pressure",
            self.session.unit("pressure"),
            title="At the start",
            warning="No forecast yet",
        )
        return lambda _: picture

    def draw(self, picture: SeamPicture) -> None:
        super().draw(replace(picture, keys=(("● producer   ▼ injector", ""),)))

    def clicked(self, pointer: Pointer) -> None:
        self.extensions[0].clicked(pointer)  # type: ignore[attr-defined]

    def tools(self) -> list[Field]:
        names = {name: LAYER_NAMES[name] for name in FLOW_LAYERS}
        return [Choice("layer", "Layer", self.settings.layer, names)]
