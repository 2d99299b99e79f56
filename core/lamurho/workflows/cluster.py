"""Blocks on a Dask cluster, whose workers read and write the project's folder themselves."""

import contextlib
import contextvars
import os
import pickle
import pkgutil
import re
import sys
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import CancelledError
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

import lamurho
from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.project.unfinished import Tile

_SECONDS_TO_CONNECT = 5.0
_SECONDS_WITHOUT_WORKERS = 120.0
_SECONDS_BETWEEN_LOOKS = 0.1
_ADDRESS = re.compile(r"((tcp|tls)://)?([\w.-]+|\[[\da-fA-F:.]+\]):(?P<port>\d{1,5})")
_RESUME = "Finished blocks are kept: run again to go on."
# Asked for with the standard library alone, so that any version, or none, can answer.
_VERSION = pkgutil.resolve_name, "lamurho:__version__"
_scheduler: contextvars.ContextVar[str | None] = contextvars.ContextVar("scheduler", default=None)


@contextlib.contextmanager
def on_cluster(scheduler: str | None) -> Iterator[None]:
    """Inversions in this block run on the Dask scheduler at this address. None or "" is here.

    It is no parameter of a step, so a project can neither record nor supply it.
    """
    token = _scheduler.set(scheduler or None)
    try:
        yield
    finally:
        _scheduler.reset(token)


def chosen_scheduler() -> str | None:
    return _scheduler.get()


def check_address(address: str) -> None:
    if not (found := _ADDRESS.fullmatch(address)) or not 0 < int(found["port"]) < 2**16:
        raise InputError(
            f"'{address}' is not the address of a scheduler. Write it as tcp://HOST:PORT or "
            "tls://HOST:PORT, as `dask scheduler` prints it."
        )


@contextlib.contextmanager
def connected(address: str, progress: Progress) -> Iterator["Cluster"]:
    """A cluster that has workers, all of this version of Lamurho."""
    check_address(address)
    progress.report(0.0, f"Connecting to {address}")
    try:
        import distributed  # optional, and slow to import
    except ImportError as error:
        if getattr(sys, "frozen", False):
            raise InputError(
                "The stand-alone application cannot use a cluster. Install Lamurho with pip and "
                "its extra `cluster`, or run without a scheduler."
            ) from error
        raise InputError(
            "Running on a cluster needs Dask, which is not installed. Install it with "
            '`pip install "lamurho[cluster]"`, or run without a scheduler.'
        ) from error
    try:
        client = distributed.Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except Exception as error:  # Dask has no one class for a refusal, a stranger or a bad key
        raise InputError(
            f"The scheduler at {address} cannot be reached: {str(error) or 'no answer'}. Check "
            "that `dask scheduler` is running there, or run without a scheduler."
        ) from error
    try:
        cluster = Cluster(address, client)
        for _ in cluster.waiting_for_workers():
            progress.report(0.0, f"Waiting for workers at {address}")
        cluster.check_versions()
        yield cluster
    finally:
        with contextlib.suppress(OSError):
            client.close()


@dataclass(frozen=True)
class Cluster:
    address: str
    client: Any

    def waiting_for_workers(self) -> Iterator[None]:
        """A batch queue may take a while to start workers, or to replace them."""
        deadline = time.monotonic() + _SECONDS_WITHOUT_WORKERS
        while not self._ask(self.client.nthreads):
            if time.monotonic() > deadline:
                raise InputError(
                    f"The scheduler at {self.address} has no workers. Start some with "
                    f"`dask worker {self.address}`. {_RESUME}"
                )
            yield
            time.sleep(_SECONDS_BETWEEN_LOOKS)

    def check_versions(self) -> None:
        answers = self._ask(self.client.run, *_VERSION, on_error="return")
        versions = {f"The worker {worker}": answer for worker, answer in answers.items()}
        try:
            versions["The scheduler"] = self._ask(self.client.run_on_scheduler, *_VERSION)
        except ImportError as error:
            versions["The scheduler"] = error
        for who, version in versions.items():
            if not isinstance(version, OSError):  # that worker has just died, which Dask mends
                _require_version(who, version, lamurho.__version__)

    def run(
        self, work: Callable[[Tile], None], tiles: Sequence[Tile], folder: Path
    ) -> Generator[int, None, None]:
        """Yields the number of finished tiles, often enough for Cancel to be heard."""
        import dask

        client, version = self.client, lamurho.__version__
        # As a task and not as scattered data, the scheduler can make it again if workers die.
        with dask.config.set({"distributed.admin.large-graph-warning-threshold": "1 GB"}):
            loaded = self._ask(client.submit, _load, pickle.dumps(work), version, pure=False)
        shared = {"work": loaded, "version": version, "folder": str(folder)}
        pending = self._ask(client.map, _run_tile, tiles, pure=False, **shared)
        while pending:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
            done = {future for future in pending if future.done()}
            for future in done:
                if future.status != "finished":
                    self._raise_failure(future)
            pending = [future for future in pending if future not in done]
            yield len(tiles) - len(pending)
            for _ in self.waiting_for_workers() if pending else ():
                yield len(tiles) - len(pending)

    def _raise_failure(self, future: Any) -> None:
        from distributed import KilledWorker

        # A result that was lost with its worker is being made again, and needs no answer yet.
        error = self._ask(future.exception)
        if isinstance(error, KilledWorker):
            raise InputError(
                "One block has killed several workers in turn, most likely for lack of memory. "
                f"Give each thread of a worker 1 GB. {_RESUME}"
            ) from error
        if isinstance(error, CancelledError) or future.cancelled():
            raise self._lost()
        if error:
            raise error

    def _ask(self, request: Callable[..., Any], *arguments: Any, **named: Any) -> Any:
        try:
            if self.client.status == "running":
                return request(*arguments, **named)
        except (OSError, CancelledError) as error:
            raise self._lost() from error
        raise self._lost()

    def _lost(self) -> InputError:
        return InputError(
            f"The connection to the scheduler at {self.address} was lost. Start it again, or do "
            f"without it. {_RESUME}"
        )


def _require_version(who: str, theirs: object, ours: str) -> None:
    if theirs != ours:
        found = f"runs Lamurho {theirs}" if isinstance(theirs, str) else "cannot import Lamurho"
        raise InputError(
            f"{who} {found}, and this is Lamurho {ours}. Install the same version on the "
            "scheduler and on every worker, and restart them."
        )


def _load(pickled: bytes, version: str) -> Callable[[Tile], None]:
    _require_version("A worker", lamurho.__version__, version)
    return pickle.loads(pickled)


def _run_tile(tile: Tile, work: Callable[[Tile], None], version: str, folder: str) -> None:
    """Runs on a worker, which may have joined after the others were checked."""
    _require_version("A worker", lamurho.__version__, version)
    if not os.access(folder, os.R_OK | os.W_OK):
        raise InputError(
            f"A worker cannot read and write {Path(folder).parents[1]}. Keep the project on a "
            "drive that every worker has under the same path, or run without a scheduler."
        )
    # Not put back afterwards: the limit is the process's, and other tiles are under way.
    threadpool_limits(1)
    work(tile)
