"""Writing the report in a second process, so that the window neither stalls nor changes theme."""

import gc
import multiprocessing
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from PySide6.QtCore import QBuffer, QIODevice
from PySide6.QtWidgets import QApplication

from lamurho.errors import LamurhoError
from lamurho.files import written_whole
from lamurho.progress import Progress
from lamurho.project import Project
from lamurho_app.controllers.commands import Commands
from lamurho_app.controllers.runner import Runner
from lamurho_app.logbook import explain
from lamurho_app.models.session import Session
from lamurho_app.report import chapters
from lamurho_app.report.pages import Pages
from lamurho_app.report.studio import Sitter, Studio
from lamurho_app.widgets.theme import apply_theme
from lamurho_app.widgets.wording import use_units
from lamurho_app.workers import Workers

_CARRIED_OVER = (
    "units",
    "well_name",
    "result_name",
    "position",
    "filtered",
    "route",
    "area",
    "zoom",
)


@dataclass(frozen=True)
class Brief:
    """All that the other process needs: it opens the project for reading."""

    project: Path
    state: dict[str, Any]
    arranged: Sequence[Sitter]

    @classmethod
    def of(cls, session: Session, arranged: Sequence[Sitter]) -> "Brief":
        return cls(
            session.project.path, {name: getattr(session, name) for name in _CARRIED_OVER}, arranged
        )


def write_report(brief: Brief, path: Path, progress: Progress) -> None:
    """Call it on a worker."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe(duplex=False)
    writer = context.Process(target=_compose, args=(brief, theirs), daemon=True)
    writer.start()
    theirs.close()
    news: Any = 0.0
    try:
        while isinstance(news, float):
            progress.report(news, "Writing the report")
            news = ours.recv() if ours.poll(0.1) else news
    except EOFError:
        news = "The process that draws the report stopped. Check the free memory, and try again."
    finally:
        writer.kill()
        writer.join()
        ours.close()
    if isinstance(news, str):
        raise LamurhoError(news)
    with written_whole(path) as partial:
        partial.write_bytes(news)


def _compose(brief: Brief, pipe: Any) -> None:
    """Sends fractions, and then the PDF's bytes or a message."""
    # A panel that fails while drawing must not leave a silent gap in the report.
    sys.excepthook = lambda _kind, error, _trace: pipe.send(explain(error))
    gc.disable()
    application, buffer = QApplication([]), QBuffer()
    apply_theme("light")
    workers, project = Workers(application), Project.open(brief.project, read_only=True)
    session = Session(project, workers, "metric", application)
    for name, value in brief.state.items():
        setattr(session, name, value)
    use_units(session.units)
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    pages = Pages(buffer, project.name)
    runner = Runner(workers, application)
    runner.said.connect(lambda text, _: pages.text(text, "error"))
    studio = Studio(Commands(session, runner), pages)
    try:
        for done, chapter in enumerate(chapters.CHAPTERS, 1):
            chapter(studio)
            pipe.send(done / (len(chapters.CHAPTERS) + 1))
        chapters.pictures(studio, brief.arranged)
        pages.close()
        pipe.send(bytes(buffer.data().data()))
    except Exception as error:
        pipe.send(explain(error))
