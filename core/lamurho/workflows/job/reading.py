"""A job file to checked values. Nothing is converted silently: "5" is not a number."""

import contextlib
import dataclasses
import sys
import tomllib
import types
import typing
from collections.abc import Callable
from pathlib import Path
from typing import Any, Literal

from lamurho.errors import InputError, suggestion
from lamurho.io.text import plain_text, read_text
from lamurho.workflows.curves import PredictDensity, PredictShear
from lamurho.workflows.job.file_tables import AngleVelocityTable, FileTable
from lamurho.workflows.job.schema import Job

_WORDS = {float: "a number", int: "a whole number", bool: "true or false", str: "text in quotes"}
_BACKSLASHES = "Write Windows paths with / or in single quotes."


def read_job(path: Path | str) -> Job:
    """Read and check a job file. Paths in the result no longer depend on the file's folder."""
    return read_toml(Path(path), Job, "job")


def read_toml(
    path: Path, kind: Any, noun: str, complete: Callable[[dict], dict] = lambda tables: tables
) -> Any:
    """A file as the dataclass ``kind``, once ``complete`` has added what it leaves out."""
    try:
        text = read_text(path)
        if text.guessed:
            raise InputError("Its code page is unknown, so names may be misread. Save it as UTF-8.")
        tables = tomllib.loads("\n".join(text.lines))
        return _Reader(path.absolute().parent).value(complete(tables), kind, "")
    except FileNotFoundError:
        raise InputError(f"{path}: There is no such {noun} file. Check the path.") from None
    except OSError as error:
        raise InputError(f"{path}: It cannot be opened: {error.strerror or error}.") from error
    except tomllib.TOMLDecodeError as error:
        hint = _BACKSLASHES if "\\" in str(error) or "hex value" in str(error) else "Mend it."
        raise InputError(f"{path}: It is not valid TOML: {error}. {hint}") from error
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


@dataclasses.dataclass(frozen=True)
class _Reader:
    folder: Path

    def value(self, given: Any, kind: Any, where: str) -> Any:
        shape, parts = typing.get_origin(kind), typing.get_args(kind)
        if shape in (types.UnionType, typing.Union):
            return self.value(given, parts[0], where)  # TOML has no null
        if kind in (PredictShear, PredictDensity) and not isinstance(given, dict):
            given = {"method": given}
        if dataclasses.is_dataclass(kind):
            bare = kind in (FileTable, AngleVelocityTable) and isinstance(given, str)
            return self.table({"file": given} if bare else given, kind, where)
        if shape is Literal:
            if given not in parts or type(given) is not type(parts[0]):
                hint = suggestion(given if isinstance(given, str) else "", map(str, parts))
                raise InputError(f"{where} cannot be {given!r}. {hint}")
            return given
        if shape is tuple:
            return self.array(given, parts, where)
        if shape is dict:
            if not isinstance(given, dict):
                raise InputError(f'{where} must be a table, such as {{ name = "value" }}.')
            # A column may be given by its number.
            given = {
                k: str(v) if type(v) is int and parts[1] is str else v for k, v in given.items()
            }
            return {
                key: self.value(item, parts[1], f"{where}.{key}") for key, item in given.items()
            }
        if kind is float and type(given) in (int, float) and abs(given) <= sys.float_info.max:
            return float(given)
        if kind is float or type(given) is not kind:
            raise InputError(f"{where} must be {_WORDS[kind]}, not {given!r}.")
        return given

    def array(self, given: Any, parts: tuple[Any, ...], where: str) -> tuple[Any, ...]:
        tables = dataclasses.is_dataclass(parts[0]) and parts[0] is not FileTable
        if not isinstance(given, list) or (parts[-1] is not ... and len(given) != len(parts)):
            wanted = (
                "a list in square brackets"
                if parts[-1] is ...
                else f"a list of {len(parts)} numbers"
                if parts[0] is not str
                else 'like ["name", 0]'
            )
            raise InputError(f"{where} must be {f'written [[{where}]]' if tables else wanted}.")
        places = (f"[[{where}]] number {n + 1}" if tables else where for n in range(len(given)))
        kinds = parts[:1] * len(given) if parts[-1] is ... else parts
        return tuple(map(self.value, given, kinds, places))

    def table(self, given: Any, kind: Any, where: str) -> Any:
        if not isinstance(given, dict):
            raise InputError(
                f"{where} must be {'a path in quotes' if kind is FileTable else 'one table'}."
            )
        kinds, place = typing.get_type_hints(kind), f" in {where}" if where else ""
        for key in given:
            if key not in kinds:
                raise InputError(f"Unknown key '{key}'{place}. {suggestion(key, kinds)}")
        for field in dataclasses.fields(kind):
            optional = (field.default, field.default_factory) != (dataclasses.MISSING,) * 2
            if not optional and given.get(field.name) in (None, [], ""):
                raise InputError(f"'{field.name}' is missing{place}. Add it.")
        values = {key: self.value(item, kinds[key], f"{key}{place}") for key, item in given.items()}
        if "file" in values:
            values["file"] = str(self.path(values["file"], where))
        try:
            return kind(**values)
        except InputError as error:
            raise InputError(f"In {where}, {error}" if where else str(error)) from error

    def path(self, text: str, where: str) -> Path:
        if min(text) < " ":
            raise InputError(
                f"The path {text!r} in {where} holds a control character. {_BACKSLASHES}"
            )
        path = Path(text.replace("\\", "/"))
        with contextlib.suppress(RuntimeError):  # a name may begin with ~ and mean no one's home
            path = path.expanduser()
        return _as_spelled_on_disk(self.folder / path)


def _as_spelled_on_disk(path: Path) -> Path:
    """Reading a job makes its accents, spaces and brackets plain. File names may not be."""
    with contextlib.suppress(OSError):
        if path != path.parent and not path.exists():
            folder = _as_spelled_on_disk(path.parent)
            alike = [entry for entry in folder.iterdir() if plain_text(entry.name) == path.name]
            return alike[0] if len(alike) == 1 else folder / path.name
    return path
