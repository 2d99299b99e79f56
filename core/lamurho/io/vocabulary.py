"""The column names and log mnemonics that are known, from tables that a user can extend."""

import functools
import re
from dataclasses import dataclass

from lamurho.errors import InputError
from lamurho.files import extendable_table
from lamurho.units import Unit, find_unit, unit, unit_names

_BRACKETED = re.compile(r"(.+?)[\s_]*[(\[{]([^()\[\]{}]*)[)\]}]")
_SUFFIXED = re.compile(r"(.+?)(?:\s+in\s+|[\s_,]+)([^\s_,]+)")
_REFERENCED = re.compile(r"(m|ft)[ _]?([a-z][a-z ]*)", re.IGNORECASE)
_NO_UNIT = {"", "_", "-", "--", "none", "unitless", "n/a", "na", "unknown", "unkn", "?"}


@dataclass(frozen=True)
class LogKind:
    """A kind of log. ``mnemonics`` gives the quantity that each implies, the preferred first."""

    name: str
    mnemonics: dict[str, str]
    plausible: tuple[float, float]
    usual: tuple[Unit, ...]


def key(name: str) -> str:
    """A name without its case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", name.casefold())


@functools.cache
def log_kinds() -> dict[str, LogKind]:
    kinds = {}
    for name, entry in extendable_table("mnemonics.toml").items():
        try:
            low, high = entry["plausible"]
            lists = entry["mnemonics"].items()
            mnemonics = {word.upper(): quantity for quantity, words in lists for word in words}
            usual = tuple(unit(spelling) for spelling in entry["usual"])
            kinds[name] = LogKind(name, mnemonics, (float(low), float(high)), usual)
        except (AttributeError, KeyError, TypeError, ValueError):
            raise InputError(
                f"mnemonics.toml: [{name}] needs `plausible = [low, high]`, a list `usual` of "
                "units, and under `mnemonics` a list for each quantity."
            ) from None
    return kinds


def bare(mnemonic: str) -> str:
    """A mnemonic without the number that tells it from another of the same name."""
    return re.sub(r":\d+$", "", mnemonic)


def kind_of(mnemonic: str) -> LogKind | None:
    return next((k for k in log_kinds().values() if bare(mnemonic).upper() in k.mnemonics), None)


@functools.cache
def _sections() -> dict[str, dict[str, list[str]]]:
    try:
        return {
            role: {meaning: [key(name) for name in names] for meaning, names in section.items()}
            for role, section in extendable_table("columns.toml").items()
        }
    except (AttributeError, TypeError):
        raise InputError("columns.toml: each section must hold lists of names.") from None


def column_keys(role: str, meaning: str) -> list[str]:
    """The keys of the names that stand for a meaning, the preferred first."""
    return [k for name in ("common", role) for k in _sections().get(name, {}).get(meaning, [])]


@functools.cache
def _column_words() -> frozenset[str]:
    return frozenset(k for part in _sections().values() for keys in part.values() for k in keys)


def is_known(label: str) -> bool:
    """Whether a column's label is a known name or mnemonic, with or without a unit."""
    name = name_and_unit(label)[0]
    return key(name) in _column_words() or kind_of(name) is not None


def name_and_unit(label: str) -> tuple[str, str]:
    """Take apart labels like ``MD (m)``, ``twt_ms`` and ``DT us/ft``."""
    label = " ".join(label[:200].split())
    if found := _BRACKETED.fullmatch(label):
        whole = key(label) in _column_words() and find_unit(found[2]) is None
        return (label, "") if whole else _with_reference(found[1], stated_unit(found[2]))
    found = _SUFFIXED.fullmatch(label)
    if not found or not find_unit(found[2]) or key(label) in _column_words():
        return label, ""
    name, spelling = found.groups()
    kind = kind_of(name)
    suits = kind is not None and unit(spelling).quantity in kind.mnemonics.values()
    return (
        (name, spelling)
        if suits or "/" in spelling or key(name) in _column_words()
        else (label, "")
    )


def _with_reference(name: str, spelling: str) -> tuple[str, str]:
    """In ``Depth (mTVDSS)`` the brackets also say which depth it is, and that joins the name."""
    found = None if find_unit(spelling) else _REFERENCED.fullmatch(spelling)
    if found and key(name + found[2]) in _column_words():
        return f"{name} {found[2]}", found[1]
    if found and key(found[2]).startswith(("md", "tvd")) and key(found[2]) in _column_words():
        return (found[2], found[1]) if key(name) in ("depth", "md", "tvd") else (name, spelling)
    return name, spelling


def stated_unit(spelling: str) -> str:
    """A unit without its brackets, or "" for the ways of saying that there is none."""
    spelling = spelling.strip().strip("[](){}").strip()
    return "" if spelling.lower() in _NO_UNIT else spelling


def usual_spelling(given: Unit) -> str:
    """The one spelling of a unit that `unit_names` offers."""
    alike = (n for n in unit_names(given.quantity) if unit(n).to_library(1) == given.to_library(1))
    return next(alike, given.name)


def distinct(names: list[str]) -> list[str]:
    """Names made unique: the second ``GR`` is ``GR:2``, and a nameless column is its number."""
    taken: dict[str, None] = {}
    repeats: dict[str, int] = {}
    for number, given in enumerate(names, 1):
        name = stem = given or str(number)
        while name in taken:
            repeats[stem] = repeats.get(stem, 1) + 1
            name = f"{stem}:{repeats[stem]}"
        taken[name] = None
    return list(taken)
