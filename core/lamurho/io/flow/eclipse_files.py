"""The files of an Eclipse or OPM case, and the keywords in them."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lamurho.errors import InputError
from lamurho.io.naming import naming

_SUFFIXES = {
    "grid": r"\.F?EGRID",
    "init": r"\.F?INIT",
    "unified": r"\.F?UNRST",
    "step": r"\.[XF]\d{4}",
}
_ANY = re.compile("|".join([*_SUFFIXES.values(), r"\.F?GRID"]), re.IGNORECASE)


def is_eclipse(path: Path) -> bool:
    if path.suffix.upper() in (".GRID", ".FGRID"):  # a name that maps use too
        return any(path.with_suffix(end).exists() for end in (".INIT", ".FINIT", ".UNRST"))
    return _ANY.fullmatch(path.suffix) is not None


@dataclass(frozen=True)
class Case:
    grid: Path
    init: Path | None
    restarts: tuple[Path, ...]


def find_case(paths: Sequence[Path]) -> Case:
    """Whatever is not among the paths is looked for beside them, under the same name."""
    for path in paths:
        with naming(path):
            path.stat()
    stems = {path.with_suffix("") for path in paths}
    beside = sorted(p for stem in stems for p in stem.parent.iterdir() if p.stem == stem.name)
    given, near = (
        {
            kind: [path for path in among if re.fullmatch(suffix, path.suffix, re.IGNORECASE)]
            for kind, suffix in _SUFFIXES.items()
        }
        for among in (sorted(paths), beside)
    )
    grids, inits = given["grid"] or near["grid"], given["init"] or near["init"]
    # One step stands for its series; several are a choice of dates.
    steps = given["step"] if len(given["step"]) > 1 else near["step"]
    restarts = given["unified"] or (steps if given["step"] else near["unified"][:1] or steps)
    name = paths[0].stem
    if not grids:
        raise InputError(f"{paths[0]}: No {name}.EGRID lies beside it. Choose the grid with it.")
    if len({path.stem for path in grids}) > 1:
        raise InputError("These files belong to several cases. Import one case at a time.")
    if not restarts:
        raise InputError(
            f"{paths[0]}: No {name}.UNRST or {name}.X0001 lies beside it. Have the simulator "
            "write restarts (RPTRST), and choose them with the grid."
        )
    return Case(grids[0], inits[0] if inits else None, tuple(restarts))


def keywords(path: Path, wanted: Callable[[str], object]) -> Iterator[tuple[str, Any]]:
    """Every keyword of the main grid, with its array if that is ``wanted`` and else None."""
    import resfo

    cut = InputError("It is cut short or damaged. Copy it again once the simulation has ended.")
    with path.open("rb") as file:
        head = file.read(16)
    binary = head.startswith(b"\0\0\0\x10")
    if not binary and not head.lstrip().startswith(b"'"):
        raise InputError("It is empty, or not an Eclipse file. Copy it again.")
    layout, local = resfo.Format.UNFORMATTED if binary else resfo.Format.FORMATTED, False
    try:
        with path.open("rb") if binary else path.open(encoding="latin-1") as file:
            for entry in resfo.lazy_read(file, layout):
                name = entry.read_keyword().strip()
                if not local:
                    yield name, entry.read_array() if wanted(name) else None
                local = name == "LGR" or (local and name != "ENDLGR")
            if binary and file.tell() != path.stat().st_size:  # an array was skipped past the end
                raise cut
    except (resfo.ResfoParsingError, ValueError, StopIteration, RuntimeError) as error:
        raise cut from error


def first_arrays(path: Path, names: Sequence[str]) -> dict[str, Any]:
    """The first array of each of these names."""
    found: dict[str, Any] = {}
    for name, array in keywords(path, lambda name: name in names and name not in found):
        if array is not None:
            found[name] = array
    return found


def texts(array: Any) -> list[str]:
    return [(t.decode("latin-1") if isinstance(t, bytes) else str(t)).strip() for t in array]
