"""Calendar dates as decimal years, in which 2005.0 is the start of 1 January 2005."""

import calendar
import re
from collections.abc import Sequence
from datetime import date, timedelta

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError
from lamurho.io.notes import Notes

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_CLOCK = re.compile(r"( |(?<=\d)t)\d\d?:\d\d.*")
_YEAR = re.compile(r"\d{4}([.,]\d+)?")
_PACKED = re.compile(r"(\d{4})(\d\d)(\d\d)?")
_YEARS = range(1850, 9999)
_NEAR_YEAR, _MONTH = r"(?:19|2\d)\d\d", "|".join([*_MONTHS, "jly", "june", "july", "sept"])
#: A date among the words of a file's name. A part left unmatched would move it without a word.
DATE_IN_NAME = re.compile(
    rf"""(?: (?<![a-z\d]) (?: \d\d?[-._\ ]? )? (?:{_MONTH}) [-._\ ]? {_NEAR_YEAR}  # 31JUL2005
    | (?<![a-z\d]) (?: \d\d?[-.] ){{2}} {_NEAR_YEAR}  # 31-07-2005
    | (?<!\d) {_NEAR_YEAR} (?: (?: [-.]\d\d? ){{2}} | \.\d+ | (?: [-_]?\d\d ){{0,2}} )  # 2005.5
    ) (?!\d)""",
    re.IGNORECASE | re.VERBOSE,
)


def decimal_year(year: int, month: int = 1, day: int = 1) -> float:
    days = (date(year, month, day) - date(year, 1, 1)).days
    return year + days / (365 + calendar.isleap(year))


def calendar_day(year: float) -> date:
    whole = int(year)
    return date(whole, 1, 1) + timedelta(round((year - whole) * (365 + calendar.isleap(whole))))


def read_dates(texts: Sequence[str], lines: Sequence[int], notes: Notes) -> Array:
    """Years, decimal years, months or days. The column must show whether day or month leads."""
    parts = {text: _parts(text) for text in dict.fromkeys(texts)}
    pairs = {
        text: (int(found[0]), int(found[1]), found[2])
        for text, found in parts.items()
        if [len(part) <= 2 and part.isdecimal() for part in found] == [True, True, False]
    }
    day_first = _day_leads(pairs, notes)
    years = {}
    for text, found in parts.items():
        try:
            years[text] = _year(text, found, day_first)
        except ValueError:
            line = f" on line {lines[texts.index(text)]}" if lines else ""
            raise InputError(f"'{text[:40]}'{line} is no date. Write it as 2005-07-31.") from None
    return np.array([years[text] for text in texts])


def _parts(text: str) -> list[str]:
    text = _CLOCK.sub("", text.strip().lower())
    if packed := _PACKED.fullmatch(text):
        return [part for part in packed.groups() if part]
    return re.findall(r"\d+|[a-z]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text))


def _day_leads(pairs: dict[str, tuple[int, int, str]], notes: Notes) -> bool:
    unlike = [text for text, (first, second, _) in pairs.items() if first != second]
    if not unlike:
        return True
    firsts, seconds, years = (set(column) for column in zip(*pairs.values(), strict=True))
    if max(firsts | seconds) > 12:
        return max(firsts) > 12
    if len(years) > 1 and {1} in (firsts, seconds):
        notes.warn(f"Dates such as {unlike[0]} were read as the first of a month.")
        return firsts == {1}
    raise InputError(f"In {unlike[0]} the day or the month may lead. Write dates as 2005-07-31.")


def _year(text: str, parts: list[str], day_first: bool) -> float:
    if _YEAR.fullmatch(text := text.strip()) and int(text[:4]) in _YEARS:
        return float(text.replace(",", "."))
    named = [_MONTHS.index(part[:3].replace("jly", "jul")) + 1 for part in parts if part.isalpha()]
    numbers = [int(part) for part in parts if not part.isalpha()]
    (year,) = (number for number in numbers if number in _YEARS)
    rest = [number for number in numbers if number != year]
    if not named and day_first and numbers[0] != year:
        rest.reverse()
    if len(named) > 1 or len(named + rest) not in (1, 2) or max(rest, default=0) > 31:
        raise ValueError(text)
    return decimal_year(year, *named, *rest)
