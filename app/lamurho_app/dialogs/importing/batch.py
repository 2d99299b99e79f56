"""The files of one import, read on workers, and the plan for storing them."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from lamurho.data import Well
from lamurho.io import ReadOptions
from lamurho.progress import Progress
from lamurho.workflows.candidates import Candidate, Look, find_candidates, look_at
from lamurho.workflows.sorting import Plan, plan_import
from lamurho.workflows.well_files import WellHead
from lamurho_app.logbook import explain
from lamurho_app.models.session import Session
from lamurho_app.workers import Task

# One thread is left for pictures.
_READ_AT_ONCE = 2
_MS_BETWEEN_PLANS = 80


class Batch(QObject):
    changed = Signal()
    progressed = Signal()

    def __init__(self, session: Session, paths: Sequence[Path], parent: QObject) -> None:
        super().__init__(parent)
        self.session, self.plan, self.error = session, Plan(), ""
        self.candidates: list[Candidate] = []
        self.heads: dict[str, WellHead] = {}
        #: How far each file that is being read has come.
        self.fractions: dict[Candidate, float] = {}
        self._queue: list[Candidate] = []
        self._tasks: dict[Candidate | None, Task] = {}
        self._timer = QTimer(self, singleShot=True, interval=_MS_BETWEEN_PLANS)
        self._timer.timeout.connect(self.replan)
        session.changed.connect(self._heard)
        items = session.items

        def find(progress: Progress) -> list[Candidate]:
            items.all(Well)  # every plan needs them, and the first loading is slow
            return find_candidates(paths, progress)

        self._tasks[None] = session.workers.submit(Task(find, self._found, self._found))

    @property
    def busy(self) -> bool:
        """Whether a file that is to be imported has yet to be read and planned."""
        waiting = any(candidate.waiting and candidate.ticked for candidate in self.candidates)
        return waiting or None in self._tasks or self._timer.isActive()

    def needs(self, candidate: Candidate) -> dict[str, str]:
        """What must be answered before the import, as short status and question."""
        if placing := self.plan.placings.get(candidate):
            return placing.needs
        look, file = candidate.look, candidate.file
        if not (candidate.ticked and look.error):
            return {}
        if look.table:
            return {"Columns?": look.error}
        # A file that the user is working on must not drop out unnoticed.
        return {"Settings?": look.error} if file.role or file.options != ReadOptions() else {}

    def tick(self, candidate: Candidate, ticked: bool) -> None:
        candidate.ticked = ticked
        if ticked and not candidate.look.reading:
            self.read(candidate)
        elif not ticked and candidate.waiting:
            self._stop(candidate)
            candidate.take(Look())
            self._start()
        self.replan()

    def override(self, candidate: Candidate, **options: Any) -> None:
        candidate.change(options=replace(candidate.file.options, **options))
        self.read(candidate)

    def read(self, candidate: Candidate) -> None:
        """Read a file again, ahead of the others."""
        self._stop(candidate)
        candidate.waiting = candidate.ticked = True
        self._queue.insert(0, candidate)
        self._start()

    def replan(self) -> None:
        self._timer.stop()
        self.plan = plan_import(self.session.items, self.candidates, self.heads)
        self.changed.emit()

    def abandon(self) -> None:
        self._timer.stop()
        self._queue.clear()
        for candidate in list(self._tasks):
            self._stop(candidate)

    def _heard(self, topic: str) -> None:
        if topic in ("items", "units"):
            self._timer.start()

    def _found(self, outcome: list[Candidate] | Exception) -> None:
        del self._tasks[None]
        if isinstance(outcome, Exception):
            self.error = explain(outcome)
        else:
            self.candidates = outcome
        # Wells first: they are quick, and can be checked while seismic is indexed.
        ticked = (candidate for candidate in self.candidates if candidate.ticked)
        self._queue = sorted(ticked, key=lambda c: c.path.suffix.lower() in (".sgy", ".segy"))
        for candidate in self._queue:
            candidate.waiting = True
        self._start()
        self.replan()

    def _stop(self, candidate: Candidate | None) -> None:
        self._queue = [other for other in self._queue if other is not candidate]
        if task := self._tasks.pop(candidate, None):
            task.abandon()

    def _start(self) -> None:
        while self._queue and len(self._tasks) < _READ_AT_ONCE:
            self._submit(self._queue.pop(0))

    def _submit(self, candidate: Candidate) -> None:
        file, self.fractions[candidate] = candidate.file, 0.0

        def done(look: Look) -> None:
            del self._tasks[candidate]
            candidate.take(look)
            self._start()
            if not self._tasks:
                self.replan()
            elif not self._timer.isActive():
                self._timer.start()

        def progressed(fraction: float, _: str) -> None:
            self.fractions[candidate] = fraction
            self.progressed.emit()

        self._tasks[candidate] = self.session.workers.submit(
            Task(
                lambda progress: look_at(file, progress),
                done,
                lambda error: done(Look(error=explain(error))),
                progressed,
            )
        )
