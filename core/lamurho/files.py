"""File-system habits shared by every writer, and the tables that a user can extend."""

import os
import re
import sys
import time
import tomllib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from lamurho.errors import InputError
from lamurho_resources import resource, user_folder

_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_WAITS_S = (0.02, 0.1, 0.3, 1.0) if sys.platform == "win32" else ()


def safe_name(name: str) -> str:
    """``name`` with ``_`` for whatever a file name cannot hold on any platform."""
    short = name[:120].encode(errors="replace")[:200].decode(errors="ignore")  # limits are in bytes
    cleaned = re.sub(r'[<>:"/\\|?*\x00-\x1f]|^\.|[. ]$', "_", short) or "_"
    return f"_{cleaned}" if _RESERVED_ON_WINDOWS.fullmatch(cleaned) else cleaned


def unused_stem(name: str, taken: Iterable[Path]) -> str:
    """`safe_name`, numbered if need be. Windows and macOS take "Gas" and "gas" for one file."""
    stem, used = safe_name(name), {path.stem.casefold() for path in taken}
    stems = (f"{stem}_{n}" if n > 1 else stem for n in range(1, len(used) + 2))
    return next(stem for stem in stems if stem.casefold() not in used)


def move(source: Path, target: Path) -> Path:
    """Rename. Windows refuses while a virus scanner or an indexer reads what was just written."""
    for wait in _WAITS_S:
        with suppress(PermissionError):
            return source.replace(target)
        time.sleep(wait)
    return source.replace(target)


@contextmanager
def written_whole(path: Path) -> Iterator[Path]:
    """Yield a temporary path that becomes ``path`` only if the block finishes."""
    partial = path.with_name(f".{path.name}.partial")
    try:
        yield partial
        with partial.open("rb+") as file:
            os.fsync(file.fileno())
        move(partial, path)
    except OSError as error:
        held = isinstance(error, PermissionError) and error.filename2  # the rename was refused
        remedy = "Close any program that has it open," if held else "Free some space"
        raise InputError(
            f"Cannot write {path}: {error.strerror or error}. {remedy} or choose another folder."
        ) from error
    finally:
        with suppress(OSError):
            partial.unlink()


def extendable_table(name: str) -> dict[str, Any]:
    """A shipped TOML table, merged with the file of the same name in the user's folder."""
    table = tomllib.loads(resource(f"tables/{name}").read_text(encoding="utf-8"))
    extension = user_folder() / name
    if extension.is_file():
        try:
            _merge(table, tomllib.loads(extension.read_text(encoding="utf-8-sig")))
        except (OSError, ValueError) as error:
            raise InputError(f"Cannot read {extension}: {error}. Mend or remove it.") from error
    return table


def _merge(table: dict[str, Any], extension: dict[str, Any]) -> None:
    for key, value in extension.items():
        known = table.get(key)
        if isinstance(known, dict) and isinstance(value, dict):
            _merge(known, value)
        elif isinstance(known, list) and all(isinstance(word, str) for word in known):
            table[key] = [*(value if isinstance(value, list) else [value]), *known]
        else:
            table[key] = value
