"""The rows that choose an elastic impedance, for a log or for a volume."""

from dataclasses import replace
from typing import Any

import numpy as np

from lamurho.avo.impedance import STEEPEST_DEG
from lamurho.data import Well
from lamurho.project import Snapshot
from lamurho.wells.tops import top_names
from lamurho.workflows.curves import ImpedanceCurve
from lamurho_app.panels.scales import DEGREES
from lamurho_app.widgets.fields import Choice, Field, Number

_FORMS = {
    "ei": "EI, normalised",
    "ei_connolly": "EI, Connolly's",
    "ec": "EC = AI / EI",
    "eei": "EEI",
}
_UNITS = "Normalised EI and EEI are in the unit of Zp. Connolly's has another unit at each angle."


def interval_fields(items: Snapshot, choice: Any) -> list[Field]:
    """For anything with a ``from_top`` and a ``to_top``. One that is gone stays, to be cleared."""
    names = [*top_names(items.all(Well)), choice.from_top, choice.to_top]
    tops = {name: name for name in names if name}
    tip = "K and the normalising constants are this interval's, in the wells that are not blind."
    return [
        Choice("from_top", "From", choice.from_top, {"": "Top of the logs"} | tops, tip=tip),
        Choice("to_top", "To", choice.to_top, {"": "End of the logs"} | tops, tip=tip),
    ]


def _limits(recipe: ImpedanceCurve) -> tuple[float, float]:
    return (-90, 90) if recipe.form == "eei" else (0, STEEPEST_DEG)


def impedance_fields(items: Snapshot, recipe: ImpedanceCurve) -> list[Field]:
    name = "Chi" if recipe.form == "eei" else "Angle"
    return [
        Choice("form", "Kind", recipe.form, _FORMS, tip=_UNITS),
        Number("angle", name, recipe.angle, *_limits(recipe), 1, 0, DEGREES),
        *interval_fields(items, recipe),
    ]


def within_limits(recipe: ImpedanceCurve) -> ImpedanceCurve:
    """A chi may be no angle of incidence, after a change of kind."""
    return replace(recipe, angle=float(np.clip(recipe.angle, *_limits(recipe))))
