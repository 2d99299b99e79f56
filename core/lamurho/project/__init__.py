"""Projects on disk."""

from lamurho.project.avo import Avo
from lamurho.project.catalogue import FORMAT_VERSION
from lamurho.project.items import EeiInversion, Gathers, Inversion, Key, Origin, Stack
from lamurho.project.project import Edit, Project
from lamurho.project.snapshot import Snapshot
from lamurho.project.volumes import StoredVolume

__all__ = [
    "FORMAT_VERSION",
    "Avo",
    "Edit",
    "EeiInversion",
    "Gathers",
    "Inversion",
    "Key",
    "Origin",
    "Project",
    "Snapshot",
    "Stack",
    "StoredVolume",
]
