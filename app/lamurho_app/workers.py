"""Work on other threads, with every callback delivered on the GUI thread."""

import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal, Slot

from lamurho.errors import Cancelled
from lamurho.progress import Progress

Work = Callable[[Progress], Any]
_SECONDS_BETWEEN_REPORTS = 0.05
_SECONDS_A_TURN = 2e-4


@dataclass(eq=False)
class Task:
    """``failed`` also gets `Cancelled`. Nothing is delivered once the task is ``abandoned``."""

    work: Work
    done: Callable[[Any], None]
    failed: Callable[[Exception], None]
    progressed: Callable[[float, str], None] | None = None
    abandoned: bool = False
    progress: Progress = field(default_factory=Progress)

    def abandon(self) -> None:
        self.abandoned = True
        self.progress.cancel()


class Workers(QObject):
    """Steps run one at a time, in order. Pictures have their own threads."""

    _arrived = Signal(object, object, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._steps = ThreadPoolExecutor(1, "lamurho-step")
        self._pictures = ThreadPoolExecutor(3, "lamurho-picture")
        self._tasks: set[Task] = set()
        self._closed = False
        # Painting gives up Python's lock hundreds of times, and waits this long to get it back.
        sys.setswitchinterval(_SECONDS_A_TURN)
        self._arrived.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def idle(self) -> bool:
        return not self._tasks

    def submit(self, task: Task, step: bool = False) -> Task:
        if self._closed:
            return task
        last = 0.0

        def report(fraction: float, message: str) -> None:
            nonlocal last
            if task.progressed and time.monotonic() - last > _SECONDS_BETWEEN_REPORTS:
                last = time.monotonic()
                self.post(task, task.progressed, fraction, message)

        task.progress = Progress(report)
        self._tasks.add(task)
        (self._steps if step else self._pictures).submit(self._run, task)
        return task

    def post(self, task: Task, callback: Callable[..., None], *arguments: Any) -> None:
        """From any thread, have ``callback`` called on the GUI thread."""
        self._arrived.emit(task, callback, list(arguments))

    def close(self) -> None:
        """Cancel everything and wait for the threads."""
        self._closed = True
        for task in self._tasks:
            task.abandon()
        for pool in (self._steps, self._pictures):
            pool.shutdown(cancel_futures=True)
        self._tasks.clear()

    def _run(self, task: Task) -> None:
        try:
            self.post(task, task.done, task.work(task.progress))
        except Exception as error:
            self.post(task, task.failed, error)

    @Slot(object, object, object)
    def _deliver(self, task: Task, callback: Callable[..., None], arguments: list[Any]) -> None:
        if callback in (task.done, task.failed):
            self._tasks.discard(task)
        if not task.abandoned:
            callback(*arguments)


class Latest:
    """Requests of which only the newest matters, such as the picture of one panel.

    A request that is superseded is cancelled if it reports progress. A quick one still arrives,
    so that holding a key down shows every line that there was time for.
    """

    def __init__(self, workers: Workers) -> None:
        self._workers = workers
        self._running: Task | None = None
        self._waiting: Task | None = None

    def request(
        self,
        work: Work,
        done: Callable[[Any], None],
        failed: Callable[[Exception], None],
        progressed: Callable[[float, str], None] | None = None,
    ) -> None:
        def finished(callback: Callable[[Any], None], outcome: Any) -> None:
            superseded, self._running = self._waiting is not None, None
            self._start()
            if not isinstance(outcome, Exception if superseded else Cancelled):
                callback(outcome)

        self._waiting = Task(
            work, lambda r: finished(done, r), lambda e: finished(failed, e), progressed
        )
        if self._running:
            self._running.progress.cancel()
        self._start()

    @property
    def busy(self) -> bool:
        return self._running is not None

    def abandon(self) -> None:
        """Drop whatever is under way."""
        if self._running:
            self._running.abandon()
        self._running = self._waiting = None

    def _start(self) -> None:
        if self._waiting and not self._running:
            self._running, self._waiting = self._workers.submit(self._waiting), None
