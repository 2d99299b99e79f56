"""Which well a file belongs to, and adding it to what the well has."""

import functools
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lamurho.data import Curve, Well
from lamurho.errors import InputError, suggestion
from lamurho.io import Reading
from lamurho.io.well_tests import columns_of_tests
from lamurho.workflows.naming import unused_name

_PLACE = ("x", "y", "inline", "xline")


@dataclass(frozen=True)
class WellHead:
    """A well's position and KB elevation as the user gives them. None leaves what it has."""

    well: str
    x: float | None = None
    y: float | None = None
    inline: float | None = None
    xline: float | None = None
    kb_m: float | None = None

    def put_on(self, well: Well) -> Well:
        given = {n: getattr(self, n) for n in (*_PLACE, "kb_m") if getattr(self, n) is not None}
        if {"x", "y"} <= given.keys():
            # Line numbers take precedence, so the file's would hide the new position.
            given = {"inline": None, "xline": None} | given
        well = replace(well, **given)
        for one, other, words in (
            ("x", "y", "X and Y"),
            ("inline", "xline", "inline and crossline"),
        ):
            if (getattr(well, one) is None) != (getattr(well, other) is None):
                raise InputError(f"Give both {words} of {well.name}, or neither.")
        return well


@functools.lru_cache(4096)
def _tokens(name: str) -> tuple[str, ...]:
    """Runs of letters and of digits, which survive any way of writing a well's name."""
    return tuple(t.lstrip("0") or "0" for t in re.findall(r"[^\W\d_]+|\d+", name.casefold()))


def same_well(name: str, known: Sequence[str]) -> str | None:
    """The one known well that ``name`` spells otherwise, as "NO 15/9-19 A" does "15_9-19A"."""
    if name in known:
        return name
    own = _tokens(name)
    for trimmed in (False, True):
        # A country's prefix is two letters before a licence block's number.
        pair = [_without_country(t) if trimmed else t for t in (own, *map(_tokens, known))]
        matches = [
            other for other, tokens in zip(known, pair[1:], strict=True) if tokens == pair[0]
        ]
        if own and len(matches) == 1:
            return matches[0]
    return None


def _without_country(tokens: tuple[str, ...]) -> tuple[str, ...]:
    return tokens[1:] if len(tokens) > 3 and tokens[0].isalpha() and len(tokens[0]) == 2 else tokens


def well_in_file_name(stem: str, known: Sequence[str]) -> str | None:
    """The known well with the longest name that a file's name contains."""
    words = f" {' '.join(_tokens(stem))} "
    spellings = {name: _without_country(_tokens(name)) for name in known if _tokens(name)}
    found = [name for name, tokens in spellings.items() if f" {' '.join(tokens)} " in words]
    longest = max((len(spellings[name]) for name in found), default=0)
    # A name that holds two wells equally well names neither.
    found = [name for name in found if len(spellings[name]) == longest]
    return found[0] if len(found) == 1 else None


def wells_meant(
    reading: Reading,
    name: str | None,
    known: Sequence[str],
    warnings: list[str],
    every_well: bool = False,
) -> list[Well]:
    """The parts of a file to store, each under the name that its well has in the project."""
    parts, file = reading.wells, reading.path
    if name and len(parts) > 1:
        names = [part.name for part in parts]
        if not (match := same_well(name, names)):
            raise InputError(
                f"{file} holds several wells, and none is called {name}. Set its `well` to the one "
                f"that is meant. {suggestion(name, names)}"
            )
        parts = (parts[names.index(match)],)
    if len(parts) == 1:
        own = parts[0].name
        name = name or same_well(own, known) or own or well_in_file_name(file.stem, known)
        if not name and reading.role != "logs":
            raise InputError(f"{file} does not say which well it belongs to. Name the well.")
        return [replace(parts[0], name=name or file.stem)]
    named = [replace(part, name=same_well(part.name, known) or part.name) for part in parts]
    wanted = [part for part in named if part.name in known]
    if reading.role == "logs" or every_well or not wanted:
        return [replace(part, name=part.name or file.stem) for part in named]
    if len(wanted) < len(named):
        warnings.append(
            f"{file.name}: {len(named) - len(wanted)} of its {len(named)} wells are not in the "
            "project, and were left out."
        )
    return wanted


def merged(well: Well | None, part: Well, reading: Reading, warnings: list[str]) -> Well:
    """``well`` with what one more file gives. No curve is overwritten."""
    if well is None:
        return part
    file, curves = reading.path.name, list(well.curves)
    for curve in part.curves:
        if not any(_same_curve(curve, other) for other in curves):
            name = unused_name(curve.mnemonic, [other.mnemonic for other in curves])
            curves.append(replace(curve, mnemonic=name))
            if name != curve.mnemonic:
                warnings.append(
                    f"{file}: {well.name} has a {curve.mnemonic}, so this one is {name}."
                )
    tops = [top for top in well.tops if top.name not in {new.name for new in part.tops}]
    changes: dict[str, Any] = {"curves": tuple(curves), "choices": part.choices | well.choices}
    changes["tops"] = tuple(sorted([*tops, *part.tops], key=lambda top: top.md))
    spans = {(round(new.top_md, 2), round(new.base_md, 2)) for new in part.tests}
    tests = [t for t in well.tests if (round(t.top_md, 2), round(t.base_md, 2)) not in spans]
    changes["tests"] = tuple(sorted([*tests, *part.tests], key=lambda test: test.top_md))
    for name in ("deviation", "checkshots"):
        if getattr(part, name):
            changes[name] = getattr(part, name)
            if getattr(well, name):
                warnings.append(f"{file} replaces the {name} of {well.name}.")
    for names, what in ((_PLACE, "position"), (("kb_m",), "KB elevation")):
        new, old = ({n: getattr(w, n) for n in names} for w in (part, well))
        if all(value is None for value in new.values()):
            continue
        # A list of well heads is made to give positions; other files only mention them.
        if reading.role == "headers" or all(value is None for value in old.values()):
            changes |= new
        elif any(abs(new[n] - old[n]) > 1 for n in names if None not in (new[n], old[n])):
            warnings.append(f"{file} gives another {what} for {well.name}. The old one was kept.")
    return replace(well, **changes)


def well_tables(well: Well) -> dict[str, dict[str, Any]]:
    """The columns of a well's tops, tests, check-shots and deviation, headed to read back."""
    tables: dict[str, dict[str, Any]] = {}
    if tops := well.tops:
        tables["tops"] = {"surface": [top.name for top in tops], "md_m": [top.md for top in tops]}
    if well.tests:
        tables["tests"] = columns_of_tests(well.tests)
    if shots := well.checkshots:
        tables["checkshots"] = {f"{shots.reference}_m": shots.depth, "twt_ms": shots.twt}
    if path := well.deviation:
        angles = {"inclination_deg": path.inclination, "azimuth_deg": path.azimuth}
        tables["deviation"] = {"md_m": path.md, **angles}
    return {
        role: {"well": [well.name] * len(next(iter(columns.values()))), **columns}
        for role, columns in tables.items()
    }


def _same_curve(one: Curve, other: Curve) -> bool:
    return (
        one.mnemonic == other.mnemonic
        and np.array_equal(one.md, other.md)
        and np.array_equal(one.values, other.values, equal_nan=True)
    )
