"""The zones over a map, and the caption that must stand beside them."""

from collections.abc import Callable
from typing import Any

import numpy as np

from lamurho.data import Array, Survey, Zone
from lamurho.progress import Progress
from lamurho_app.logbook import explain
from lamurho_app.models.samples import grid_of, thinning_of
from lamurho_app.panels.layer_panel import zone_flags
from lamurho_app.panels.map_zones import (
    ZoneArrays,
    exact_thickness,
    rough_thicknesses,
    shaded,
    thicker_gas,
)
from lamurho_app.widgets.map_items import SurveyImage
from lamurho_app.workers import Latest


class ZoneOverlay:
    """Its worker also reads what the map itself still lacks, and calls ``filled`` as that comes."""

    def __init__(self, panel: Any, filled: Callable[..., None]) -> None:
        self._panel, self._session, self._filled = panel, panel.session, filled
        self.image = panel.plot.keep(SurveyImage(6), 2)
        self._refiner = Latest(self._session.workers)

    def abandon(self) -> None:
        self._refiner.abandon()

    def draw(self) -> None:
        """At once from the thinned volume; then, unless a drag goes on, from every trace."""
        picture = self._panel.picture
        flags = zone_flags(self._session.zones, picture.attributes)
        self.abandon()
        if picture.mode == "thickness":  # the map itself shows the zone, except during a drag
            flags = [(zone, where) for zone, where in flags if zone is self._session.draft]
        self._show(*(rough_thicknesses(picture, flags) if flags else ([], picture.survey)))
        exact = not flags or thinning_of(picture.result).stride == 1

        def refine(progress: Progress) -> list[tuple[Zone, Array]]:
            picture.fill(progress)
            return [] if exact else [(z, exact_thickness(picture, z, progress)) for z, _ in flags]

        def refined(thicknesses: list[tuple[Zone, Array]]) -> None:
            self._filled()
            if thicknesses:
                self._show(thicknesses, grid_of(picture.result).survey)

        if self._session.draft is None:
            self._refiner.request(
                refine,
                refined,
                lambda error: self._session.say(explain(error), "error"),
                self._filled,
            )

    def _show(self, thicknesses: ZoneArrays, survey: Survey) -> None:
        classes = self._panel.palette_in_use.classes if self._panel.palette_in_use else ()
        picture, keys = self._panel.picture, list(classes)
        thicknesses = () if classes else thicknesses  # a zone's colour would pass for a class
        for zone, thickness in thicknesses:
            most = "" if picture.on_slice else f", up to {np.nanmax(thickness, initial=0):g} ms"
            if most and picture.mode == "slice":  # which stands in for a structure map
                most = f" at any time{most} thick"
            keys.append((zone.name + most, zone.colour))
        self.image.setVisible(bool(thicknesses))
        if thicknesses:
            thicknesses = thicker_gas(self._session.items, thicknesses)
            self.image.put(shaded(thicknesses, self._panel.settings.opacity), survey)
        mapped = None if picture.mode in ("structure", "isochron") else picture.item
        caveat = self._session.caveat(mapped, picture.layer.name)
        caveat = caveat or self._session.caveat(picture.result if keys else None)
        zones = [zone for zone, _ in thicknesses]
        verdict = self._session.verdict(zones, picture.layer if mapped else None, mapped)
        caveat = ". ".join(filter(None, (caveat, picture.warning)))
        contours = f", contours every {picture.contours.interval:g} ms" if picture.contours else ""
        self._panel.caption.say(picture.title + contours, keys, caveat, verdict)
