"""The slider that turns a section of A cos χ + B sin χ."""

from dataclasses import replace
from typing import Any

from lamurho.avo.attributes import project
from lamurho.workflows.avo.attributes import EEI
from lamurho.workflows.layers import at_chi
from lamurho_app.panels.extension import Extension
from lamurho_app.panels.scales import DEGREES
from lamurho_app.widgets.fields import Field, Slider

_TIP = "χ in degrees: the section is intercept × cos χ + gradient × sin χ"


class ChiSlider(Extension):
    """The picture holds the line's intercept and gradient, so nothing is read during a drag."""

    def tools(self) -> list[Field]:
        if (picture := self.panel.picture) is None or picture.layer.name != EEI:
            return []
        return [Slider("chi", "Chi", self.session.chi, -90, 90, 1, DEGREES, tip=_TIP)]

    fields = tools

    def edited(self, name: str, value: Any) -> bool:
        if name == "chi":
            self.session.set("chi", float(value[0]))
        return name == "chi"

    def draw(self) -> None:
        self._turn()  # the slider may have moved while the line was being read

    def react(self, topic: str) -> None:
        if topic == "chi" and self._turn():
            self.panel.show_controls()

    def _turn(self) -> bool:
        panel, picture, chi = self.panel, self.panel.picture, self.session.chi
        if picture.layer.name != EEI or picture.layer.chi_deg == chi:
            return False
        a, b = picture.terms
        values = project(a.values, b.values, chi)
        wells = [
            replace(one, values=project(one.values, other.values, chi))
            for one, other in zip(a.wells, b.wells, strict=True)
        ]
        layer = at_chi(picture.item, picture.layer, chi)
        panel.picture = replace(picture, layer=layer, values=values, scale=values, wells=wells)
        panel.draw(panel.picture)
        for extension in panel.extensions:
            extension.draw()
        return True
