"""What the elastic and the AVO crossplot draw alike."""

import numpy as np

from lamurho.data import Array, Zone
from lamurho.project import Key
from lamurho_app.controllers.polygons import as_plotted
from lamurho_app.models.session import Session
from lamurho_app.widgets.images import channels, coloured
from lamurho_app.widgets.markers import Crosshair
from lamurho_app.widgets.shapes import Polygons


def density_image(counts: Array, colour: str, faintest: int, strongest: int) -> Array:
    """RGBA bytes, whose opacity grows with the logarithm of the count. Empty bins are clear."""
    ramp, weight = np.tile(channels(colour), (256, 1)), np.log1p(counts)
    ramp[:, 3] = np.append(0, np.linspace(faintest, strongest, 255))
    return coloured(weight, ramp, (0, weight.max()))


def draw_zones(polygons: Polygons, session: Session, axes: tuple[str, str]) -> list[Zone]:
    """Returns those that lie on these axes."""
    zones = [z for zone in session.zones if (z := as_plotted(zone, axes)) and z.polygon]
    polygons.put([(z.name, z.polygon, z.colour, session.selection == Key.of(z)) for z in zones])
    return zones


def draw_cursor(crosshair: Crosshair, session: Session, axes: tuple[str, str]) -> None:
    point = session.cursor.point if session.cursor and session.axes == axes else None
    crosshair.move_to(*(point or (None, None)))
