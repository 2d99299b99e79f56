"""The units that are the same in every system, and scales that hold still."""

import math

from lamurho.units import Unit
from lamurho_app.widgets.fields import fixed_unit

DEGREES, HERTZ, MILLISECONDS = fixed_unit("°"), fixed_unit("Hz"), fixed_unit("ms")
#: Shows a fraction as a percentage.
PERCENT = Unit("%", "", 0.01)


def round_reach(value: float) -> float:
    """A round number above a value, so that a scale holds still while a slider moves."""
    power = 10 ** math.floor(math.log10(max(value, 0.01)))
    return next(
        step * power for step in (1, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10) if step * power >= value
    )
