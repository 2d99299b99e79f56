"""``lamurho run``: a job file from end to end."""

import argparse
import sys
import time
from pathlib import Path

from lamurho.progress import Progress
from lamurho.workflows import run_job

_SECONDS_BETWEEN_LINES = 5.0


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("job", type=Path, metavar="JOB.toml")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="folder for results")
    parser.add_argument(
        "--scheduler",
        metavar="ADDRESS",
        help="invert on the Dask cluster at tcp://HOST:PORT, whose workers can read and write DIR",
    )


class ProgressLines:
    """A line for each new stage, and now and then during a long one."""

    def __init__(self) -> None:
        self.message, self.when = "", 0.0

    def __call__(self, fraction: float, message: str) -> None:
        if message != self.message or time.monotonic() - self.when > _SECONDS_BETWEEN_LINES:
            self.message, self.when = message, time.monotonic()
            print(f"{fraction:4.0%}  {message}", file=sys.stderr, flush=True)


def run(arguments: argparse.Namespace) -> int:
    report = run_job(arguments.job, arguments.out, Progress(ProgressLines()), arguments.scheduler)
    warnings = list(report["warnings"])
    for well in report["wells"]:
        warnings += [f"{well['name']}: {warning}" for warning in well["warnings"]]
        if well["tie_verdict"] != "good":
            found = "a weak tie" if well["tie_verdict"] == "weak" else "no tie"
            warnings.append(
                f"{well['name']}: cross-validation finds {found} "
                f"({well['tie_cross_validated']:.2f}). Look at it before trusting the result."
            )
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    print(f"100%  Results are in {arguments.out}", file=sys.stderr)
    return 0
