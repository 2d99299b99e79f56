"""An output folder, and a project in it that takes its name only once it is whole."""

import contextlib
import itertools
import shutil
from collections.abc import Iterator
from pathlib import Path

from lamurho.errors import InputError, LamurhoError, ProjectError
from lamurho.files import move
from lamurho.project import Inversion, Project
from lamurho.project.catalogue import UNTOUCHED
from lamurho.project.unfinished import unfinished_bytes
from lamurho.workflows.job.resuming import prepared_warnings

PROJECT_NAME, REPORT_NAME = "project.lamurho", "report.json"


def make_folder(out: Path) -> None:
    try:
        out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = "it is a file" if isinstance(error, FileExistsError) else error.strerror
        raise InputError(f"Results cannot go into {out}: {cause}. Name a folder.") from error


@contextlib.contextmanager
def replacing(path: Path, mark: str = "") -> Iterator[Project]:
    """A new project that takes the name ``path`` once whole. One that a user edited is refused.

    With a job's ``mark``, it is the project that an interrupted run of that job left, if any.
    """
    partial, retired = (path.with_name(f".{path.name}.{end}") for end in ("partial", "old"))
    with contextlib.ExitStack() as held:
        if path.exists() and (reason := _why_kept(path, held)):
            raise InputError(
                f"{path} is not replaced, because {reason}. Choose another output folder, or move "
                "that project away."
            )
        project = _taken_up(partial, mark) or Project.create(partial)
        try:
            with project:
                yield project
                project.remember(UNTOUCHED, True)
        except BaseException:
            if not (mark and (unfinished_bytes(partial) or project.items.names(Inversion))):
                shutil.rmtree(partial, ignore_errors=True)
            raise
    try:
        shutil.rmtree(retired, ignore_errors=True)
        if path.exists():
            move(path, retired)
        move(partial, path)
        shutil.rmtree(retired, ignore_errors=True)
    except OSError as error:
        raise ProjectError(f"Cannot rename {partial} to {path}: {error}. Do it by hand.") from error


def _why_kept(path: Path, held: contextlib.ExitStack) -> str:
    """Why a project may not be replaced, or "". It stays locked, so no edit can come after."""
    try:
        old = held.enter_context(Project.open(path))
    except ProjectError:
        return "it is not a project that this version of Lamurho can open"
    return old.read_only or ("" if old.settings.get(UNTOUCHED) else "it has been edited")


def _taken_up(partial: Path, mark: str) -> Project | None:
    """The project that a run of this job left. Any other is removed, unless it is still in use."""
    with contextlib.suppress(ProjectError):
        left = Project.open(partial)
        if not (busy := left.read_only) and mark and prepared_warnings(left, mark) is not None:
            return left
        left.close()
        if busy:
            raise InputError(
                f"{partial.parent} cannot be used, because {busy}. Choose another folder."
            )
    shutil.rmtree(partial, ignore_errors=True)
    return None


def fresh_path(folder: Path | str, name: str) -> Path:
    """The first project of this name, or of it and a number, that no user has edited."""
    names = (f"{name}{f' {n}' if n > 1 else ''}.lamurho" for n in itertools.count(1))
    return next(filter(_replaceable, (Path(folder) / name for name in names)))


def _replaceable(path: Path) -> bool:
    with contextlib.suppress(LamurhoError), Project.open(path) as project:
        return not project.read_only and UNTOUCHED in project.settings
    return not path.exists()
