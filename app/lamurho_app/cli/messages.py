"""What commands write to standard error."""

import sys
import time
from collections.abc import Iterable

_SECONDS_BETWEEN_LINES = 5.0


class ProgressLines:
    """A line for each new stage, and now and then during a long one."""

    def __init__(self) -> None:
        self.message, self.when = "", 0.0

    def __call__(self, fraction: float, message: str) -> None:
        if message != self.message or time.monotonic() - self.when > _SECONDS_BETWEEN_LINES:
            self.message, self.when = message, time.monotonic()
            print(f"{fraction:4.0%}  {message}", file=sys.stderr, flush=True)


def say(title: str, texts: Iterable[str], about: str = "") -> None:
    for text in texts:
        print(f"{title}: {about}{text}", file=sys.stderr)
