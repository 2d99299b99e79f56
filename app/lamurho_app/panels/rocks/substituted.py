"""What the panels of a well's fluid cases share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lamurho.data import Array, Well
from lamurho.project import Snapshot
from lamurho.rockphysics.elastic import ATTRIBUTES
from lamurho.wells.reservoir import FluidCase, Reservoir
from lamurho.workflows.rocks.cases import Substitution, substitute
from lamurho_app.panels.base import Panel, Request
from lamurho_app.widgets.fields import Field
from lamurho_app.widgets.plots import span

NO_WELL = "Import a well with sonic, shear and density logs to model its rock and fluids."
ATTRIBUTE_NAMES = {name: attribute.label for name, attribute in ATTRIBUTES.items()}
# About the stiffest, the slowest and the lightest that a case can be. Scales make room for them,
# and so hold still while a slider moves.
_EXTREMES = tuple(FluidCase(str(water), "", water) for water in (1.0, 0.85, 0.0))


@dataclass(frozen=True, eq=False)
class CasesPicture:
    """``ranges`` holds the scale of each attribute in ``axes``."""

    well: Well
    reservoir: Reservoir
    rock: Substitution
    axes: tuple[str, ...]
    ranges: dict[str, tuple[float, float]]

    @property
    def warning(self) -> str:
        flagged, used = self.rock.flagged.sum(), self.rock.substituted.sum()
        if flagged:
            return f"{flagged} of {flagged + used} samples impossible, left as logged"
        return "" if used else "No sample can be substituted"


def cases_picture(
    items: Snapshot,
    reservoir: Reservoir,
    axes: Sequence[str],
    seen: Callable[[Substitution], Array],
) -> CasesPicture:
    """``seen`` picks, from a substitution, the samples that the scales must hold."""
    rock, ranges = substitute(items, reservoir), {}
    extremes = substitute(items, replace(reservoir, cases=_EXTREMES)).cases
    for name in axes:
        logs = (case.attribute(name) for case in (*rock.cases.values(), *extremes.values()))
        held = [span(values[seen(rock)], 0.5) for values in logs]
        ranges[name] = span(np.array(held), margin=0.04)
    return CasesPicture(items.get(Well, reservoir.name), reservoir, rock, tuple(axes), ranges)


class ReservoirPanel(Panel):
    """Follows the reservoir of the well in view, through every gesture."""

    reloads_on = ("items", "units", "well_name", "draft")
    while_loading = "Working out the fluids…"  # the equation of state takes seconds to load

    def load(self, items: Snapshot, reservoir: Reservoir, settings: Any) -> Any:
        """On a worker, make the picture."""
        raise NotImplementedError

    def request(self) -> Request | str:
        items, reservoir, settings = self.session.items, self.session.reservoir, self.settings
        if reservoir is None:
            return NO_WELL
        return lambda _: self.load(items, reservoir, settings)

    def fields(self) -> list[Field]:
        return self.tools()
