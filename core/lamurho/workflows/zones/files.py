"""Zones in a file, to be used in another project."""

import json
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from lamurho.data import Zone
from lamurho.errors import InputError
from lamurho.files import written_whole
from lamurho.project import Project
from lamurho.project.encoding import from_plain, plain
from lamurho.workflows.naming import unused_name

_UNITS = "m, ms, m/s, g/cc, GPa and fractions"


def export_zones(zones: Sequence[Zone], path: Path) -> None:
    """As JSON, in the library's units whatever the window shows."""
    content = {"units": _UNITS, "zones": [plain(zone) for zone in zones]}
    with written_whole(path) as partial:
        partial.write_text(json.dumps(content, indent=1), encoding="utf-8")


def _read(path: Path) -> list[Zone]:
    try:
        content = json.loads(path.read_text(encoding="utf-8-sig"))
        zones = from_plain(content["zones"], list[Zone])
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Choose another file.") from error
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(
            f"{path.name} is not a file of zones. Make one with File > Export > Zones."
        ) from error
    if content.get("units") != _UNITS:
        raise InputError(f'{path.name} must have "units": "{_UNITS}", and corners in those.')
    for zone in zones:
        if len(zone.polygon) < 3 or not np.isfinite(zone.polygon).all():
            raise InputError(f"{path.name}: zone {zone.name} needs three corners, all numbers.")
    return zones


def import_zones(project: Project, path: Path) -> list[Zone]:
    """The zones that were new, stored as one edit. None replaces a zone that is there."""
    present, added = project.items.all(Zone), list[Zone]()
    for zone in _read(path):
        if zone not in present:
            taken = [other.name for other in (*present, *added)]
            added.append(replace(zone, name=unused_name(zone.name, taken, " ")))
    if added:
        with project.edit(f"Import zones from {path.name}") as edit:
            for zone in added:
                edit.put(zone)
    return added
