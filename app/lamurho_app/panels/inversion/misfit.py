"""Where a run fails to explain its stacks."""

from dataclasses import dataclass
from typing import Any

from lamurho.project import Key
from lamurho.workflows.layers import layers_of
from lamurho_app.panels.base import Request
from lamurho_app.panels.map import MapPanel
from lamurho_app.panels.map_picture import load_map
from lamurho_app.panels.map_settings import MapSettings
from lamurho_app.widgets.fields import Choice, Field, note

_ABOUT = (
    "The residual's energy over the seismic's in the whole window, averaged over the stacks. "
    "Zero is a perfect fit, and one explains nothing. A good fit does not prove a right answer."
)


@dataclass(frozen=True)
class MisfitSettings(MapSettings):
    layer: str = "misfit"
    zones: bool = False


class MisfitPanel(MapPanel):
    """Only of stored runs: a map of the preview would be the whole inversion."""

    title = "Misfit map"
    Settings = MisfitSettings

    def source(self) -> Any:
        key = Key(*self.settings.source) if self.settings.source else None
        return self.session.items[key] if key and key in self.session.items else self.session.result

    def request(self) -> Request | str:
        self.zones.abandon()
        if (result := self.source()) is None:
            return "Run the inversion to map where it fails to explain the stacks."
        items, layer = self.session.items, layers_of(result)["misfit"]
        # The layer is the same at every time of a trace.
        settings, twt = MapSettings(mode="slice", top=""), layer.volume.time.first
        return lambda progress: load_map(items, settings, result, layer, twt, None, (), progress)

    def react(self, topic: str) -> None:
        if topic == "position":
            self._draw_lines()
        else:
            super().react(topic)

    def tools(self) -> list[Field]:
        if (result := self.source()) is None:
            return []
        runs = {tuple(key): key.name for key in self.session.sources if key.kind == "inversion"}
        return [Choice("source", "Run", tuple(Key.of(result)), runs)]

    def fields(self) -> list[Field]:
        return [*self.tools(), note(_ABOUT), *self.colour_fields()[:-1]]
