"""Whether the project that an interrupted job left is the one that this job would build."""

import contextlib
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lamurho import __version__
from lamurho.project import Project
from lamurho.project.encoding import digest, plain
from lamurho.workflows.job.schema import Job
from lamurho_resources import user_folder

_SETTING = "prepared by job"


def job_mark(job: Job) -> str:
    """Changes with any key of the job, and whenever a file that it reads is written.

    Files are known by size and times: a hash of a field's stacks would cost as much as the import.
    """
    tables = plain(job)
    files = [*map(Path, _files(tables)), *sorted(user_folder().glob("*.toml"))]
    return digest(json.dumps([__version__, tables, [_stamp(file) for file in files]], default=str))


def _files(value: Any) -> Iterator[str]:
    if isinstance(value, dict):
        yield from [value["file"]] if "file" in value else []
        value = list(value.values())
    for part in value if isinstance(value, list | tuple) else ():
        yield from _files(part)


def _stamp(path: Path) -> list[object]:
    with contextlib.suppress(OSError):
        status = path.stat()
        return [path, status.st_size, status.st_mtime_ns, status.st_ctime_ns]
    return [path]


def note_prepared(project: Project, mark: str, warnings: list[str]) -> None:
    """Record that all is done up to the inversion, which makes the project worth keeping."""
    project.remember(_SETTING, {"job": mark, "items": _state(project), "warnings": warnings})


def prepared_warnings(project: Project, mark: str) -> list[str] | None:
    """What preparing the project warned of, or None unless it stands as this job prepared it."""
    noted = project.settings.get(_SETTING) or {}
    same = noted.get("job") == mark and noted.get("items") == _state(project)
    return list(noted["warnings"]) if same else None


def _state(project: Project) -> list[list[str]]:
    entries = project.items.entries.items()
    later = "inversion", "eei", "zone"
    return [[*key, e.fingerprint] for key, e in entries if key.kind not in later]
