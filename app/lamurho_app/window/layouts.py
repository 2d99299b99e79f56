"""The pages of each workspace, and the panels that each starts with."""

from dataclasses import dataclass, field
from typing import Any

from lamurho_app.panels.log_tracks import TEMPLATES


@dataclass(frozen=True)
class Place:
    """A panel with a share of the workspace's width and height. ``kind`` is a key of `PANELS`.

    It splits the panel numbered ``beside`` or ``below``, or is tabbed ``behind`` one.
    """

    kind: str
    width: float
    height: float
    beside: int | None = None
    below: int | None = None
    behind: int | None = None
    settings: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Layout:
    """One page of the workspace ``within``, or else the first of the workspace of its own name.

    ``stages`` are the titles of the sheets that open it. ``tab`` replaces its name on its tab.
    ``manual`` is the page of docs/ that F1 opens, with or without a ``#heading``.
    """

    stages: tuple[str, ...]
    places: tuple[Place, ...]
    within: str = ""
    tab: str = ""
    manual: str = field(kw_only=True)


_IN_TIME = {"tracks": TEMPLATES["Lambda-Mu-Rho"], "axis": "twt", "in_window": True}
_TEMPLATED = {"x": "zp", "y": "vp_vs", "volume": False, "template": "*"}
_ON_GREY = {"colours": {"lambda_rho": "CET-L1", "structure": "-CET-L1"}, "opacity": 0.9}
_PROJECTED = {"layer": "eei_reflectivity", "zones": False}
WORKSPACES = ("Wells", "Tie", "Rock physics", "Invert", "Interpret", "Monitor")
# The keys are stored with projects.
LAYOUTS = {
    "Wells": Layout(
        ("Import", "Curves"),
        (
            Place("logs", 0.58, 1),
            Place("crossplot", 0.42, 0.5, beside=0),
            Place("map", 0.42, 0.5, below=1),
        ),
        manual="wells.md",
    ),
    "Tie": Layout(
        ("Tie",),
        (
            Place("tie", 0.8, 0.66),
            Place("wavelets", 0.68, 0.34, below=0),
            Place("drift", 0.2, 0.66, beside=0),
            Place("correlation", 0.32, 0.34, beside=1),
            Place("ties", 0, 0, behind=1),
            Place("nearby_traces", 0, 0, behind=3),
        ),
        tab="Well tie",
        manual="tying.md",
    ),
    "Gathers": Layout(
        ("Gathers",),
        (
            Place("gather", 0.48, 1),
            Place("section", 0.52, 0.64, beside=0, settings={"zones": False}),
            Place("velocities", 0.52, 0.36, below=1),
        ),
        within="Tie",
        manual="gathers.md",
    ),
    "Fluids": Layout(
        ("Fluids",),
        (
            Place("fluid_depth", 0.64, 0.63),
            Place("fluid_values", 1, 0.37, below=0),
            Place("fluid_pressure", 0.36, 0.63, beside=0),
            Place("fluid_temperature", 0, 0, behind=2),
        ),
        within="Rock physics",
        manual="fluids.md",
    ),
    "Substitution": Layout(
        ("Substitution",),
        (
            Place("case_logs", 0.62, 0.6),
            Place("case_gathers", 1, 0.4, below=0),
            Place("case_crossplot", 0.38, 0.6, beside=0),
            Place("minerals", 0, 0, behind=1),
            Place("bounds", 0, 0, behind=2),
        ),
        within="Rock physics",
        manual="substitution.md",
    ),
    "AVO model": Layout(
        ("AVO model",),
        (
            Place("case_gathers", 0.58, 0.58),
            Place("wedge", 1, 0.42, below=0),
            Place("avo_curves", 0.42, 0.58, beside=0),
        ),
        within="Rock physics",
        manual="avo-modelling.md",
    ),
    "Templates": Layout(
        ("Templates",),
        (Place("crossplot", 0.62, 1, settings=_TEMPLATED), Place("rock_models", 0.38, 1, beside=0)),
        within="Rock physics",
        manual="templates.md",
    ),
    "EEI logs": Layout(
        ("EEI logs",),
        (
            Place("eei_spectrum", 0.6, 0.52),
            Place("section", 0.6, 0.48, below=0, settings=_PROJECTED),
            Place("chi_correlation", 0.4, 0.52, beside=0),
            Place("best_chi", 0.4, 0.48, beside=1),
        ),
        within="Rock physics",
        tab="EEI",
        manual="eei.md",
    ),
    "CO2 screening": Layout(
        ("CO2 screening",),
        (
            Place("fluid_clouds", 0.52, 0.5),
            Place("section", 0.52, 0.5, below=0, settings=_ON_GREY),
            Place("fluid_ranges", 0.48, 0.5, beside=0),
            Place("map", 0.48, 0.5, beside=1, settings=_ON_GREY),
        ),
        within="Rock physics",
        manual="co2-screening.md",
    ),
    "Pore types": Layout(
        ("Pore types",),
        (
            Place("pore_logs", 0.58, 0.79),
            Place("pore_porosity", 0.42, 0.47, beside=0),
            Place("pore_fluids", 0.58, 0.21, below=0),
            Place("pore_match", 0.42, 0.53, below=1),
            Place("pore_trends", 0, 0, behind=3),
        ),
        within="Rock physics",
        manual="pore-types.md",
    ),
    "Invert": Layout(
        ("Model", "Invert"),
        (
            Place("section", 1, 0.42, settings={"layer": "zp", "zones": False}),
            Place("well_check", 0.57, 0.58, below=0),
            Place("trends", 0.43, 0.58, beside=1),
            Place("scores", 0, 0, behind=2),
            Place("map", 0, 0, behind=2, settings={"layer": "zp", "zones": False}),
            Place("misfit", 0, 0, behind=2),
            Place(
                "logs",
                0,
                0,
                behind=1,
                settings={"tracks": TEMPLATES["Elastic"][:4], "axis": "twt", "in_window": True},
            ),
        ),
        tab="Simultaneous",
        manual="inverting.md",
    ),
    "EEI inversion": Layout(
        ("EEI inversion",),
        (
            Place("eei_section", 1, 0.46, settings={"zones": False}),
            Place("eei_well_check", 0.55, 0.54, below=0),
            Place("eei_scores", 0.45, 0.54, beside=1),
            Place("routes", 0, 0, behind=0),
            Place("route_scores", 0, 0, behind=2),
            Place("eei_map", 0, 0, behind=2, settings={"zones": False, "mode": "window"}),
        ),
        within="Invert",
        tab="EEI",
        manual="eei-inversion.md",
    ),
    "Interpret": Layout(
        ("Interpret",),
        (
            Place("logs", 0.33, 0.53, settings=_IN_TIME),
            Place("crossplot", 0.5, 0.47, below=0),
            Place("section", 0.67, 0.53, beside=0),
            Place("map", 0.5, 0.47, beside=1),
        ),
        tab="Zones",
        manual="crossplots.md",
    ),
    "AVO": Layout(
        ("AVO",),
        (
            Place("section", 1, 0.45, settings={"layer": "fluid_factor", "horizons": False}),
            Place("avo_crossplot", 0.54, 0.55, below=0),
            Place("amplitudes", 0.46, 0.55, beside=1),
            Place("map", 0, 0, behind=2, settings={"layer": "fluid_factor", "mode": "slice"}),
        ),
        within="Interpret",
        manual="avo-attributes.md",
    ),
    "Flow model": Layout(
        ("Flow model",),
        (
            Place("well_plan", 0.54, 0.68, settings={"layer": "co2"}),
            Place("isotherms", 0.36, 0.32, below=0),
            Place("production", 0.46, 0.68, beside=0),
            Place("relative_permeability", 0.32, 0.32, beside=1),
            Place("permeability", 0.32, 0.32, beside=3),
        ),
        within="Monitor",
        manual="monitor.md",
    ),
    "Time lapse": Layout(
        ("Time lapse",),
        (
            Place("seam_map", 0.333, 0.62, settings={"colours": "cividis"}),
            Place("cell_history", 0.62, 0.38, below=0),
            Place("seam_map", 0.333, 0.62, beside=0, settings={"layer": "co2"}),
            Place("seam_map", 0.333, 0.62, beside=2, settings={"layer": "ei", "mode": "percent"}),
            Place("ei_against_ec", 0.38, 0.38, beside=1),
        ),
        within="Monitor",
        manual="monitor.md#time-lapse",
    ),
    "Detectability": Layout(
        ("Detectability",),
        (
            Place("change_seen", 0.5, 0.55),
            Place("cell_traces", 0.5, 0.45, below=0),
            Place("co2_seen", 0.5, 0.55, beside=0),
            Place("detection_history", 0.5, 0.45, beside=1),
            Place("mineral_modulus", 0, 0, behind=3),
        ),
        within="Monitor",
        manual="monitor.md#detectability",
    ),
    "History match": Layout(
        ("History match",),
        (Place("history_match", 1, 0.72), Place("matched_values", 1, 0.28, below=0)),
        within="Monitor",
        manual="monitor.md#history-match",
    ),
}

#: The names of each workspace's layouts.
PAGES = {
    workspace: pages
    for workspace in WORKSPACES
    if (pages := [name for name, own in LAYOUTS.items() if (own.within or name) == workspace])
}
