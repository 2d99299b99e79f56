"""The library's remarks give metric figures. This restates them in the user's units."""

import calendar
import math
import re

from lamurho.units import UnitSystem, display_unit

_QUANTITIES = {"m/s": "velocity", "m": "length", "MPa": "pressure", "°C": "temperature"}
_NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?"
_RANGE = rf"{_NUMBER}(?:(?:-|–| to | and ){_NUMBER})?"
# A figure or a range. One that is part of a name, or has a longer unit, is left. So is a list with
# whole numbers, which may be counts that do not share the unit.
_FIGURES = re.compile(
    rf"(?<![\w./-])((?:{_RANGE}(?:, | and ))*)(-?{_RANGE}) (m/s|m|MPa|°C)(?![\w/²³]|\.\w| g/cc)"
)
_chosen: list[UnitSystem] = ["metric"]


def use_units(system: UnitSystem) -> None:
    _chosen[:] = [system]


def restated(text: str) -> str:
    """Not for messages about files, whose figures must stay as they can be found there."""
    return text if _chosen == ["metric"] else _FIGURES.sub(_converted, text)


def _converted(found: re.Match[str]) -> str:
    listed, figures, name = found.groups()
    if "," in listed and not re.fullmatch(r"(\d+\.\d+(-|, ))+", listed):
        return found[0]
    unit = display_unit(_QUANTITIES[name], _chosen[0])

    def one(figure: re.Match[str]) -> str:
        decimals = len(figure[0].partition(".")[2]) + math.ceil(math.log10(unit.factor) - 0.3)
        return f"{unit.from_library(float(figure[0].replace(',', ''))):.{max(decimals, 0)}f}"

    return f"{re.sub(rf'^-?{_NUMBER}|{_NUMBER}', one, listed + figures)} {unit.name}"


def dated(year: float) -> str:
    """A decimal year as its month and year. 2003.5 is Jul 2003."""
    months = math.floor(year * 12 + 0.1)  # a month's first day may fall just short of its twelfth
    return f"{calendar.month_abbr[months % 12 + 1]} {months // 12}"
