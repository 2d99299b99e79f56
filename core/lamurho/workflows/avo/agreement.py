"""How well a fit's terms follow those that the wells predict."""

import contextlib
import functools
from collections.abc import Sequence

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError
from lamurho.project import Avo
from lamurho.wells.location import along_well
from lamurho.workflows.avo.at_wells import WellAvo
from lamurho.workflows.avo.attributes import AXES

_FEWEST_SAMPLES = 20


@functools.lru_cache(maxsize=32)
def _pairs(avo: Avo, log: WellAvo) -> Array:
    """Rows of modelled A and B, then measured A and B, where the logs are measured."""
    twt, (top, base) = avo.intercept.time.values, avo.window_ms
    kept = np.isfinite(log.terms["gradient"]) & ~log.predicted & (twt >= top) & (twt <= base)
    place = log.well, log.tie.time_depth.depth_at(twt[kept]), twt[kept]
    rows = [log.terms[name][kept] for name in AXES]
    return np.array(rows + [along_well(avo.volumes[name], *place) for name in AXES])


def agreement(avo: Avo, logs: Sequence[WellAvo]) -> tuple[float, ...] | None:
    """The correlations of intercept, gradient and fluid factor along these wells, in the window.

    The last is the hard test: a gradient agrees in part just by following the intercept.
    """
    found = [np.empty((4, 0))]
    for log in logs:
        with contextlib.suppress(InputError):  # it is not over the survey
            found.append(_pairs(avo, log))
    rows = np.hstack(found)
    rows = rows[:, np.isfinite(rows).all(axis=0)]
    if rows.shape[1] < _FEWEST_SAMPLES:
        return None
    modelled, measured = (
        [a, b, avo.background.fluid_factor(a, b)] for a, b in (rows[:2], rows[2:])
    )
    return tuple(np.diagonal(np.corrcoef(modelled, measured), 3).tolist())
