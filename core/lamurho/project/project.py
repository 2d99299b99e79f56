"""A project: a folder in which every edit is one transaction that can be undone."""

import contextlib
import errno
import json
import shutil
import threading
import uuid
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

from lamurho.data import Axis, Survey
from lamurho.errors import InputError, ProjectError
from lamurho.files import move
from lamurho.project.catalogue import FILE_NAME, Catalogue, Entry
from lamurho.project.encoding import decode, encode
from lamurho.project.items import CLASSES, Key, Origin, fingerprint
from lamurho.project.lock import WriterLock
from lamurho.project.migrations import BACKUP_PATTERN, bring_up_to_date
from lamurho.project.room import require_room
from lamurho.project.snapshot import Snapshot
from lamurho.project.unfinished import UnfinishedRun, discard_outdated, discard_unfinished
from lamurho.project.volumes import StoredVolume, brick_for

SUFFIX = ".lamurho"
Changes = Mapping[Key, Entry | None]


@dataclass(frozen=True)
class _Past:
    label: str
    changes: Changes


class Edit:
    """Collects the changes of one `Project.edit` block."""

    def __init__(self, project: "Project") -> None:
        self._project = project
        self.items: dict[Key, tuple[Any, Origin | None] | None] = {}
        self.folders: list[Path] = []
        self.formerly: dict[Key, Key] = {}

    def put(self, item: Any, origin: Origin | None = None) -> None:
        """Add an item, or replace the one of its kind and name, whose origin is the default."""
        if not item.name.strip():
            raise InputError("A name cannot be empty. Give one.")
        self.items[Key.of(item)] = item, origin

    def remove(self, key: Key) -> None:
        self.items[key] = None

    def move(self, old: Key, item: Any, origin: Origin | None) -> None:
        """Put an item of another name in the place that ``old`` has in the project's order."""
        self.remove(old)
        self.put(item, origin)
        self.formerly[Key.of(item)] = old

    def new_volume(
        self, survey: Survey, time: Axis, offsets: tuple[float, ...] = ()
    ) -> StoredVolume:
        """An empty volume to fill. It is in the project only once an item that holds it is."""
        volume = StoredVolume(self._project.volumes / uuid.uuid4().hex, survey, time, (), offsets)
        volume = replace(volume, brick=brick_for(volume.shape))
        size = volume.column_bytes * len(volume.columns)
        require_room(self._project.path, size, "The volume", "crop it")
        self.folders.append(volume.folder)
        volume.create()
        return volume

    def adopt(self, run: UnfinishedRun) -> dict[str, StoredVolume]:
        """The volumes of a run that has all its blocks, moved in as if by `new_volume`."""
        self._project.volumes.mkdir(exist_ok=True)
        moved = {}
        for name, volume in run.volumes.items():
            moved[name] = replace(volume, folder=self._project.volumes / uuid.uuid4().hex)
            self.folders.append(moved[name].folder)
            for partial in move(volume.folder, moved[name].folder).glob("*.partial"):
                partial.unlink(missing_ok=True)
        discard_unfinished(self._project.path)
        return moved


class Project:
    """Use `create` or `open`, and `close` or a ``with`` block. There is nothing to save."""

    def __init__(self, path: Path, read_only: bool) -> None:
        self.path, self.volumes = path, path / "volumes"
        self._catalogue, self._lock = Catalogue(path), WriterLock(path)
        self._guard = threading.RLock()
        self._undo: list[_Past] = []
        self._redo: list[_Past] = []
        self.listeners: list[Callable[[set[Key]], None]] = []
        #: Why the project cannot be edited, or "" if it can.
        self.read_only = "it was opened for reading" if read_only else self._lock.acquire()
        try:
            bring_up_to_date(self._catalogue, not self.read_only)
            #: The items as they are now.
            self.items = Snapshot(self._catalogue.entries(), self._load)
            self.settings = self._catalogue.settings()
            self._tidy()
        except BaseException:
            self._lock.release()
            raise

    @classmethod
    def create(cls, path: Path | str) -> Self:
        path = Path(path).absolute()
        try:
            if path.exists() and not (path.is_dir() and not any(path.iterdir())):
                raise ProjectError(f"{path} exists already. Open it, or choose another name.")
            path.mkdir(parents=True, exist_ok=True)
            Catalogue(path).create()
        except OSError as error:
            raise ProjectError(
                f"Cannot create {path}: {error.strerror or error}. Choose another folder."
            ) from error
        return cls(path, read_only=False)

    @classmethod
    def open(cls, path: Path | str, read_only: bool = False) -> Self:
        """Open for editing if no one else has it; `read_only` says why not otherwise."""
        path = Path(path).absolute()
        path = path.parent if path.name == FILE_NAME else path
        if not (path / FILE_NAME).is_file():
            raise ProjectError(
                f"{path} is not a Lamurho project. Choose a folder whose name ends in {SUFFIX} "
                f"and that holds {FILE_NAME}; unpack a zipped project first."
            )
        return cls(path, read_only)

    @property
    def name(self) -> str:
        return self.path.name.removesuffix(SUFFIX)

    def close(self) -> None:
        with self._guard:
            self._undo.clear()
            self._redo.clear()
            self._tidy()
            self.read_only = "it is closed"
            self._lock.release()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @contextlib.contextmanager
    def edit(self, label: str) -> Iterator[Edit]:
        """One step of undo. All of it is stored when the block ends, or none if it raises."""
        self._require_writable()
        edit = Edit(self)
        try:
            yield edit
            changes = self._commit(label, edit)
        except BaseException as error:
            self._discard(edit.folders)
            if isinstance(error, OSError):
                remedy = "Free some space" if error.errno == errno.ENOSPC else "Check the disk"
                raise ProjectError(
                    f"Cannot write to {self.path}: {error.strerror or error}. "
                    f"{remedy} and try again; the project is as it was."
                ) from error
            raise
        self._announce(changes)

    def put(self, item: Any, label: str | None = None) -> None:
        """An edit of one item."""
        with self.edit(label or f"Change {Key.of(item)}") as edit:
            edit.put(item)

    @property
    def undo_label(self) -> str:
        return self._undo[-1].label if self._undo else ""

    @property
    def redo_label(self) -> str:
        return self._redo[-1].label if self._redo else ""

    def undo(self) -> None:
        self._travel(self._undo, self._redo)

    def redo(self) -> None:
        self._travel(self._redo, self._undo)

    def remember(self, name: str, value: Any) -> None:
        """Keep a setting, such as a window layout. It is no edit, and is not undone."""
        # A copy, or a dictionary that the caller changes in place would never seem new.
        value = json.loads(json.dumps(value))
        if not self.read_only:
            self._catalogue.write_setting(name, value)
        self.settings[name] = value

    def discard_unfinished(self) -> None:
        """Free the blocks that an interrupted inversion left."""
        self._require_writable()
        discard_unfinished(self.path)

    def _require_writable(self) -> None:
        if self.read_only:
            raise ProjectError(
                f"{self.name} is read-only because {self.read_only}. Open it again once it is "
                "free, or work in a copy."
            )

    def _load(self, key: Key, entry: Entry) -> Any:
        try:
            return decode(entry.body, CLASSES[key.kind], self._catalogue.array, self.volumes)
        except (LookupError, TypeError, ValueError, EOFError) as error:
            raise ProjectError(
                f"Cannot read {key} in {self.path}: it is damaged ({error!r}). Delete it and make "
                "it again, or restore the project from a copy."
            ) from error

    def _commit(self, label: str, edit: Edit) -> Changes:
        with self._guard:
            entries = self.items.entries
            arrays: dict[str, bytes] = {}
            last = max((entry.position for entry in entries.values()), default=0)
            changes: dict[Key, Entry | None] = {}
            for position, (key, change) in enumerate(edit.items.items(), last + 1):
                old = entries.get(key)
                if change is None:
                    changes |= {key: None} if old else {}
                    continue
                item, origin = change[0], change[1] or (old.origin if old else None)
                encoded = encode(item)
                if old is None or (old.body, old.origin) != (encoded.text, origin):
                    arrays |= encoded.arrays
                    mark = fingerprint(item, encoded.text)
                    parts = frozenset({*encoded.arrays, *encoded.volumes})
                    former = entries.get(edit.formerly.get(key, key))
                    place = former.position if former else position
                    changes[key] = Entry(place, encoded.text, mark, origin, parts, item)
            if changes:
                self._undo.append(_Past(label, self._apply(changes, arrays)))
                self._redo.clear()
        return changes

    def _travel(self, source: list[_Past], target: list[_Past]) -> None:
        with self._guard:
            if not source:
                return
            past = source[-1]
            target.append(_Past(past.label, self._apply(past.changes, {})))
            source.pop()
        self._announce(past.changes)

    def _apply(self, changes: Changes, arrays: Mapping[str, bytes]) -> Changes:
        """Store the changes, and return those that take them back."""
        self._require_writable()
        self._catalogue.write(changes, arrays)
        before = self.items.entries
        merged = {key: entry for key, entry in {**before, **changes}.items() if entry}
        self.items = Snapshot(merged, self._load)
        return {key: before.get(key) for key in changes}

    def _announce(self, changes: Changes) -> None:
        for listener in self.listeners if changes else ():
            listener(set(changes))

    def _discard(self, folders: list[Path]) -> None:
        """Remove a failed edit's volumes. An interrupt can come just after they were stored."""
        with contextlib.suppress(ProjectError):
            used = self._catalogue.parts() if folders else set()
            for folder in folders:
                if folder.name not in used:
                    shutil.rmtree(folder, ignore_errors=True)

    def _tidy(self) -> None:
        """Remove what only undo or an interrupted step left behind."""
        if self.read_only:
            return
        # Nothing is lost if this fails, as on a full disk: it is tried again next time.
        with contextlib.suppress(OSError, ProjectError):
            used = self._catalogue.parts()
            backed_up = b"".join(path.read_bytes() for path in self.path.glob(BACKUP_PATTERN))
            for folder in self.volumes.glob("*"):
                if folder.name not in used and folder.name.encode() not in backed_up:
                    shutil.rmtree(folder, ignore_errors=True)
            discard_outdated(self.path, self.items)
            self._catalogue.keep_arrays(used)
