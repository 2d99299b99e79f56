"""The crossplot's settings, as fields."""

from lamurho.data import Well
from lamurho.workflows.layers import layers_of
from lamurho.workflows.zones.crossplot import PRESETS
from lamurho.workflows.zones.samples import all_meanings
from lamurho_app.models.session import Session
from lamurho_app.panels.zones.base import horizon_fields, top_fields
from lamurho_app.panels.zones.picture import CrossplotSettings
from lamurho_app.widgets.fields import Check, Checks, Choice, Field, Text, heading, note

GESTURES = (
    "Click each corner, or drag freehand; double-click to finish. Drag a corner to move it, an "
    "edge to add one, or the inside to move the zone. Right-click a corner to remove it."
)
_FITS = {"": "None", "wells": "All wells", "each": "Each well", "volume": "The volume"}


def _labels(session: Session) -> dict[str, str]:
    known = all_meanings(session.items, layers_of(session.result))
    return {name: meaning.label for name, meaning in known.items()}


def axis_fields(session: Session, settings: CrossplotSettings) -> list[Field]:
    labels = _labels(session)
    colour = settings.colour if settings.colour in labels else ""
    return [
        Choice("x", "Across", settings.x, labels, tip="The horizontal axis"),
        Choice("y", "Up", settings.y, labels, tip="The vertical axis"),
        Choice("colour", "Colour", colour, {"": "Well"} | labels, tip="What colours the samples"),
    ]


def crossplot_fields(session: Session, settings: CrossplotSettings) -> list[Field]:
    items, labels, axes = session.items, _labels(session), (settings.x, settings.y)
    wells = [well.name for well in items.all(Well) if well.curves]
    visible = [name for name in wells if name not in settings.hidden(session)]
    presets: dict[tuple[str, ...], str] = {
        (x, y): f"{labels[x]} / {f'({labels[y]})' if '/' in labels[y] else labels[y]}"
        for x, y in PRESETS
        if y in labels
    }
    return [
        Choice("preset", "Preset", axes if axes in presets else (), presets | {(): "Other"}),
        *axis_fields(session, settings),
        Choice("fit", "Regression", settings.fit, _FITS, tip="Of up on across; measured logs only"),
        Check("histograms", "Side histograms", settings.histograms),
        Check("volume", "Density of the inversion's samples", settings.volume),
        Check(
            "filtered",
            "Logs at seismic bandwidth",
            session.filtered,
            enabled=session.result is not None,
            tip="Polygons drawn on raw logs flatter an inversion, which cannot see thin beds.",
        ),
        heading("Limits"),
        Text(
            "condition",
            "Where",
            settings.condition.text,
            "GR < 70",
            tip="In the units on show, and at the bandwidth on show. Join with and, or, not.",
        ),
        *top_fields(items, settings.limits),
        *horizon_fields(items, settings.limits),
        Check(
            "area", "In an area drawn on the map", bool(session.area), enabled=bool(session.survey)
        ),
        Checks("wells", "Wells", visible, {name: name for name in wells}),
        heading("Zones"),
        note(GESTURES),
    ]
