"""Lines to cells, and cells to numbers or names."""

import csv
import math
import re
from collections.abc import Iterable

from lamurho.io.notes import Notes
from lamurho.units import find_unit

SPACES = " "
# Two or more spaces, as between the aligned columns of a report whose names hold single ones.
GAPS = "  "
# Joins cells that were never one line of text, such as a workbook's.
JOINER = "\x1f"

_WORD = re.compile(r"""\"([^"]*)"(?!\S)|'([^']*)'(?!\S)|(\S+)""")
_GROUPERS = re.compile(r"(?<=\d)[ \u2009'’](?=\d{3}(?!\d))")
_PLAIN = re.compile(r"([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?)\s*([^\d\s.,].{0,11})?")
_GROUPED = {
    mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+(?:\{other}\d*)?(?![\d.,eE])")
    for mark, other in (",.", ".,")
}
_MISSING = re.compile(
    r"[-*?.–—]*|[+-]?(nan|inf|infinity|1[.,]#\w+)|\(?null\)?|err|n/?a|n\.a\.|none|undef(ined)?"
    r"|missing|#[a-z/0]+[!?]?",
    re.IGNORECASE,
)
_GUARDED = re.compile(r"'*[=+\-@]")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．－", "0123456789.-")
_LONGEST_NUMBER = 64


def split(line: str, separator: str) -> list[str]:
    """The cells of a line, without their quotes and padding."""
    if separator == SPACES:
        if '"' not in line and "'" not in line:
            return line.split()
        return ["".join(groups) for groups in _WORD.findall(line)]
    if separator == GAPS:
        return [cell.strip('"') for cell in re.split(r"\s{2,}|\t", line.strip())]
    if '"' in line and separator != JOINER and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        cells = line.split(separator)
    return [cell.strip() for cell in cells]


def parse(cell: str, decimal: str = ".") -> tuple[float, str] | None:
    """A cell's number and the unit written after it; NaN if marked missing; None if it is text."""
    if len(cell) > _LONGEST_NUMBER:
        return None
    if _MISSING.fullmatch(cell):
        return math.nan, ""
    cell = _GROUPERS.sub("", cell.removeprefix("'").translate(_FULL_WIDTH))
    grouper = "," if decimal == "." else "."
    if _GROUPED[grouper].match(cell):
        cell = cell.replace(grouper, "")
    found = _PLAIN.fullmatch(cell.replace(decimal, "."))
    if found is None or (found[2] and find_unit(found[2]) is None):
        return None
    return float(found[1].lower().replace("d", "e")), found[2] or ""


def parse_alone(text: str) -> tuple[float, str] | None:
    """`parse` for a value in a header, which has no column to show its decimal mark."""
    return parse(text, "." if "." in text else ",")


def is_number(cell: str) -> bool:
    """Whether a cell is a number under either decimal mark."""
    parsed = parse(cell) or parse(cell, ",")
    return parsed is not None and not math.isnan(parsed[0])


def is_missing(cell: str) -> bool:
    return _MISSING.fullmatch(cell) is not None


def decimal_mark(cells: Iterable[str], separator: str, notes: Notes) -> str:
    """The decimal mark that the cells show. Where only forms like 1,234 occur, it asks."""
    sure = {".": 0, ",": 0}
    unsure: dict[str, str] = {}
    both, longest_whole = False, 0
    for cell in cells:
        marks = [character for character in cell if character in sure]
        if cell.lstrip("-").isdecimal():
            longest_whole = max(longest_whole, len(cell.lstrip("-")))
        if not marks or not is_number(cell):
            continue
        if len(set(marks)) == 2:
            sure[marks[-1]] += 1
            both = True
        elif len(marks) > 1:
            sure["," if marks[0] == "." else "."] += 1
        elif _GROUPED[marks[0]].match(cell):
            unsure.setdefault(marks[0], cell)
        else:
            sure[marks[0]] += 1
    if sure[","] > sure["."]:
        mark, doubt = ",", None if both else unsure.get(".")
    elif sure["."]:
        mark, doubt = ".", None
    elif "," in unsure:
        # Where thousands are grouped, just the numbers below 1000 go without a mark.
        grouped = separator == "," or "." in unsure or longest_whole == 3
        mark, doubt = "." if grouped else ",", unsure[","]
    else:
        mark, doubt = ".", unsure.get(".") if separator == ";" else None
    if doubt:
        notes.ask(
            f"'{doubt}' may hold a decimal mark or a thousands separator. The decimal mark was "
            f"taken to be '{mark}'. Set decimal to '.' or ','."
        )
    return mark


def guarded(text: str) -> str:
    """Text that a spreadsheet will not run as a formula. `unguarded` undoes it."""
    return f"'{text}" if _GUARDED.match(text) else text


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _GUARDED.match(cell) else cell
