"""Bringing a project of an older format up to date."""

import shutil
import sqlite3
from collections.abc import Callable

from lamurho import __version__
from lamurho.errors import ProjectError
from lamurho.files import written_whole
from lamurho.project import catalogue
from lamurho.project.catalogue import Catalogue

# MIGRATIONS[n] turns format n into n + 1. It may add volumes but never changes one, so that a copy
# of the catalogue is a whole backup.
MIGRATIONS: dict[int, Callable[[sqlite3.Connection], None]] = {
    # Format 2 has more kinds of item, and more fields, all of which have defaults.
    1: lambda _: None,
}
BACKUP_PATTERN = "catalogue.format-*.sqlite"


def bring_up_to_date(store: Catalogue, may_write: bool) -> None:
    """Back the catalogue up, then migrate it, one transaction for each version."""
    version, newest, folder = store.version(), catalogue.FORMAT_VERSION, store.path.parent
    if version > newest:
        raise ProjectError(
            f"{folder} has project format {version}, and Lamurho {__version__} reads up to format "
            f"{newest}. Open it with a newer Lamurho."
        )
    if version < 1:
        raise ProjectError(f"{folder} is not a whole Lamurho project. Restore it from a copy.")
    if version == newest:
        return
    if not may_write:
        raise ProjectError(
            f"{folder} has the older format {version} and cannot be updated while it is read-only. "
            "Close it elsewhere, or open a copy."
        )
    with written_whole(folder / BACKUP_PATTERN.replace("*", str(version))) as backup:
        shutil.copyfile(store.path, backup)
    for step in range(version, newest):
        with store.transaction(writing=True) as database:
            MIGRATIONS[step](database)
            database.execute(f"PRAGMA user_version = {step + 1}")
