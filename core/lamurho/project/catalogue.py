"""The SQLite file that lists a project's items."""

import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from lamurho.errors import ProjectError
from lamurho.project.encoding import from_plain, plain
from lamurho.project.items import Key, Origin

FORMAT_VERSION = 2
FILE_NAME = "catalogue.sqlite"
_SCHEMA = (
    """CREATE TABLE items (
        kind TEXT, name TEXT, position INTEGER, body TEXT, fingerprint TEXT, origin TEXT,
        parts TEXT, PRIMARY KEY (kind, name))""",
    "CREATE TABLE arrays (hash TEXT PRIMARY KEY, content BLOB)",
    "CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT)",
)
# A setting that a job leaves behind, and that any later edit removes.
UNTOUCHED = "untouched since job"


@dataclass(eq=False)
class Entry:
    """One row. ``parts`` names the arrays and volumes it uses; ``value`` is filled on first use."""

    position: int
    body: str
    fingerprint: str
    origin: Origin | None
    parts: frozenset[str]
    value: Any = field(default=None, repr=False)


class Catalogue:
    """Opens the file for each transaction, so that any thread may use it and none holds it."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / FILE_NAME

    @contextmanager
    def transaction(self, writing: bool = False) -> Iterator[sqlite3.Connection]:
        try:
            if not self.path.is_file():
                raise sqlite3.OperationalError("its catalogue is gone")
            with closing(sqlite3.connect(self.path, 20, isolation_level=None)) as database:
                database.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
                yield database
                database.execute("COMMIT")
        except sqlite3.Error as error:
            remedy = "Check that the folder is still there and whole, or restore it from a copy."
            if writing:
                remedy = "Nothing was changed. Check that the disk has room and may be written."
            verb = "write to" if writing else "read"
            raise ProjectError(f"Cannot {verb} {self.path.parent}: {error}. {remedy}") from error

    def create(self) -> None:
        self.path.touch(exist_ok=False)
        try:
            with self.transaction(writing=True) as database:
                for statement in _SCHEMA:
                    database.execute(statement)
                database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
        except BaseException:
            self.path.unlink()  # an empty catalogue could be neither opened nor made again
            raise

    def version(self) -> int:
        with self.transaction() as database:
            return database.execute("PRAGMA user_version").fetchone()[0]

    def entries(self) -> dict[Key, Entry]:
        with self.transaction() as database:
            rows = database.execute("SELECT * FROM items").fetchall()
        return {
            Key(kind, name): Entry(
                position,
                body,
                fingerprint,
                from_plain(json.loads(origin), Origin) if origin else None,
                frozenset(json.loads(parts)),
            )
            for kind, name, position, body, fingerprint, origin, parts in rows
        }

    def parts(self) -> set[str]:
        """The arrays and volumes that the stored items use."""
        with self.transaction() as database:
            rows = database.execute("SELECT parts FROM items").fetchall()
        return {part for (parts,) in rows for part in json.loads(parts)}

    def array(self, key: str) -> bytes:
        with self.transaction() as database:
            row = database.execute("SELECT content FROM arrays WHERE hash = ?", [key]).fetchone()
        if row is None:
            raise ProjectError(f"{self.path.parent} was changed by another program. Open it again.")
        return row[0]

    def write(self, changes: Mapping[Key, Entry | None], arrays: Mapping[str, bytes]) -> None:
        with self.transaction(writing=True) as database:
            database.executemany("INSERT OR IGNORE INTO arrays VALUES (?, ?)", arrays.items())
            database.execute("DELETE FROM settings WHERE name = ?", [UNTOUCHED])
            for key, entry in changes.items():
                database.execute("DELETE FROM items WHERE kind = ? AND name = ?", key)
                if entry:
                    origin = json.dumps(plain(entry.origin)) if entry.origin else None
                    row = entry.position, entry.body, entry.fingerprint, origin
                    parts = json.dumps(sorted(entry.parts))
                    database.execute(
                        "INSERT INTO items VALUES (?,?,?,?,?,?,?)", (*key, *row, parts)
                    )

    def keep_arrays(self, used: set[str]) -> None:
        with self.transaction(writing=True) as database:
            stored = database.execute("SELECT hash FROM arrays").fetchall()
            unused = [row for row in stored if row[0] not in used]
            database.executemany("DELETE FROM arrays WHERE hash = ?", unused)

    def settings(self) -> dict[str, Any]:
        with self.transaction() as database:
            rows = database.execute("SELECT name, value FROM settings").fetchall()
        return {name: json.loads(value) for name, value in rows}

    def write_setting(self, name: str, value: Any) -> None:
        with self.transaction(writing=True) as database:
            row = name, json.dumps(value)
            if row not in database.execute("SELECT * FROM settings WHERE name = ?", [name]):
                database.execute("REPLACE INTO settings VALUES (?, ?)", row)
