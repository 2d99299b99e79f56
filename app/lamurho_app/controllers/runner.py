"""Long work, with progress, time left and Cancel."""

import time
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Signal

from lamurho.errors import Cancelled
from lamurho_app.logbook import explain
from lamurho_app.workers import Task, Work, Workers

_SECONDS_BEFORE_ESTIMATE = 1.5


class Runner(QObject):
    """Runs one piece after another."""

    progressed = Signal(float, str)
    settled = Signal()
    said = Signal(str, str)

    def __init__(self, workers: Workers, parent: QObject) -> None:
        super().__init__(parent)
        self._workers, self._since = workers, 0.0
        self._tasks: list[Task] = []

    @property
    def busy(self) -> bool:
        return bool(self._tasks)

    def start(self, label: str, work: Work, done: Callable[[Any], None] | None = None) -> None:
        def finished(outcome: Any) -> None:
            self._tasks.remove(task)
            self._since = time.monotonic()
            if not self._tasks:
                self.settled.emit()
            if isinstance(outcome, Exception):
                self.said.emit(explain(outcome), "" if isinstance(outcome, Cancelled) else "error")
            elif done:
                done(outcome)

        if not self._tasks:
            self._since = time.monotonic()
        # Two callbacks, so that whoever watches the workers can tell a failure from a result.
        task = Task(work, finished, lambda error: finished(error), self._report)
        self._tasks.append(task)
        self.said.emit("", "")
        self.progressed.emit(0.0, label)
        self._workers.submit(task, step=True)

    def cancel(self) -> None:
        for task in self._tasks:
            task.progress.cancel()

    def _report(self, fraction: float, message: str) -> None:
        text, spent = f"{message} {fraction * 100:.0f} %", time.monotonic() - self._since
        if spent > _SECONDS_BEFORE_ESTIMATE and 0.01 < fraction < 1:
            text += f", {duration(spent * (1 - fraction) / fraction)} left"
        if self._tasks:
            self.progressed.emit(fraction, text)


def duration(seconds: float) -> str:
    return f"{max(seconds, 1):.0f} s" if seconds < 100 else f"{seconds / 60:.0f} min"
