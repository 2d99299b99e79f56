"""Column names and units, from the lines above a table's numbers."""

import re

from lamurho.io import cells
from lamurho.io.vocabulary import is_known, name_and_unit, stated_unit
from lamurho.units import find_unit

# A spreadsheet's errors, such as #N/A, start like comments but are cells.
COMMENT = re.compile(r"\s*(#(?!N/A|[A-Z/0]+[!?])#*|!+|//+|%+(?=\s))")
_NUMBERED = re.compile(r"\s*#\s*(?:column\s*)?(\d+)\s*:\s*(.+)", re.IGNORECASE)
# Bracketed, or a ratio that does not follow a name as in "Gas (m3/d)".
_LIKE_UNIT = re.compile(r"[(\[]|(?![^\W\d_]{2,}(?:[ _]\s*[^\s/]|[(\[])).*/")
_LINES_SEARCHED = 12

Heading = tuple[list[str], list[str]]


def uncommented(line: str) -> str:
    found = COMMENT.match(line)
    return line[found.end() :].lstrip() if found else line


def known_count(labels: list[str]) -> int:
    return sum(map(is_known, labels[:100]))


def heading_of(labels: list[str]) -> Heading:
    pairs = [name_and_unit(cells.unguarded(label)) for label in labels]
    return [name for name, _ in pairs], [unit for _, unit in pairs]


def words_of(line: str) -> list[str]:
    """Labels parted by spaces, keeping together a name's words and its unit in brackets."""
    words: list[str] = []
    for word in cells.split(line, cells.SPACES):
        if words and word.startswith(("(", "[")):
            words[-1] += f" {word}"
        else:
            words.append(word)
    labels = []
    while words:
        size = next((n for n in (4, 3, 2) if n <= len(words) and is_known(" ".join(words[:n]))), 1)
        if words[0].lower() == "depth":  # more often a column of its own than half of Depth TVD
            size = 1
        labels.append(" ".join(words[:size]))
        del words[:size]
    return labels


def find_heading(above: list[str], separator: str, width: int) -> Heading | None:
    """The names and units of ``width`` columns, or None if no line gives them."""
    numbered = {int(found[1]): found[2] for found in map(_NUMBERED.fullmatch, above) if found}
    if list(numbered) == list(range(1, width + 1)):
        return heading_of([label.strip().strip('"') for label in numbered.values()])

    lines = [line for line in above if re.search(r"[^\W\d_]|%", line)][-_LINES_SEARCHED:]
    rows = [_labels(line, separator, width) for line in lines]
    ranks = [
        (known_count(row), not _is_units(row), index)
        for index, row in enumerate(rows)
        if row and _may_head(row, lines[index], last=index >= len(rows) - 2)
    ]
    if not ranks:
        return None
    best = max(ranks)[2]
    if _is_units(rows[best]) and not known_count(rows[best]):
        return None
    names, units = heading_of(rows[best])
    for row in rows[best + 1 :]:
        if _is_units(row):
            below = [stated_unit(cell) for cell in row] + [""] * len(units)
            units = [own or other for own, other in zip(units, below, strict=False)]
    return names, units


def _labels(line: str, separator: str, width: int) -> list[str]:
    """A line as labels for the columns, or nothing if their number does not fit."""
    line = uncommented(line)
    if not separator.startswith(cells.SPACES):
        row = cells.split(line, separator)
        while len(row) > width and not row[-1]:
            row.pop()
        if len(row) > 1 or width == 1:
            return row + [""] * (width - len(row))
    ways = cells.split(line, cells.GAPS), words_of(line), cells.split(line, cells.SPACES)
    return next((row for row in (*ways, cells.split(line, ",")) if len(row) == width), [])


def _may_head(row: list[str], line: str, last: bool) -> bool:
    """Tell a heading from a title or a comment that happens to have as many words."""
    filled = sum(map(bool, row))
    if COMMENT.match(line):
        return known_count(row) >= min(2, len(row))
    return filled >= min(2, len(row)) and (known_count(row) > 0 or (last and 2 * filled > len(row)))


def _is_units(row: list[str]) -> bool:
    stated = [cell for cell in row if stated_unit(cell)]
    units = sum(bool(find_unit(cell) or _LIKE_UNIT.match(cell)) for cell in stated)
    return units > 0 and (2 * units >= len(stated) or find_unit(stated[0]) is not None)
