"""What the crossplot and its tables share."""

from collections.abc import Sequence
from typing import Any

from lamurho.data import Horizon, Well
from lamurho.project import Snapshot
from lamurho.workflows.zones import Limits
from lamurho_app.panels.scales import MILLISECONDS
from lamurho_app.widgets.fields import Choice, Field, Number

NO_RESULT = "Run an inversion and draw a zone on the crossplot to fill this table."
LIMITS = ("from_top", "to_top", "from_horizon", "from_offset", "to_horizon", "to_offset")


def apart_from_zones(items: Snapshot) -> dict[Any, Any]:
    """Equal for two states of a project that differ only in their zones."""
    entries = items.entries.items()
    return {key: (e.fingerprint, e.origin) for key, e in entries if key.kind != "zone"}


def _ends(name: str, limits: Limits, names: Sequence[str], tip: str) -> Choice:
    chosen = getattr(limits, name)
    # One that has been renamed or deleted stays listed, so that it is seen and can be cleared.
    options = {"": "None"} | {option: option for option in (*names, chosen) if option}
    return Choice(name, name.replace("_", " ").capitalize(), chosen, options, tip=tip)


def top_fields(items: Snapshot, limits: Limits) -> list[Field]:
    names = [top.name for well in items.all(Well) for top in well.tops]
    tip = "Tops limit the wells, not the volume. A well without the top is left out."
    return [_ends(name, limits, names, tip) for name in ("from_top", "to_top")]


def horizon_fields(items: Snapshot, limits: Limits) -> list[Field]:
    fields: list[Field] = []
    for end in ("from", "to"):
        tip = "Traces and wells where the horizon is not picked are left out."
        fields.append(_ends(f"{end}_horizon", limits, items.names(Horizon), tip))
        if fields[-1].value:
            name, unit = f"{end}_offset", MILLISECONDS
            value = getattr(limits, name)
            fields.append(Number(name, "Offset", value, -2000, 2000, 4, 0, unit, tip="Down is +"))
    return fields
