"""``lamurho run``: a job file from end to end."""

import argparse
import sys
from pathlib import Path

from lamurho.progress import Progress
from lamurho.workflows import run_job
from lamurho_app.cli.messages import ProgressLines, say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("job", type=Path, metavar="JOB.toml")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="folder for results")
    parser.add_argument(
        "--scheduler",
        metavar="ADDRESS",
        help="invert on the Dask cluster at tcp://HOST:PORT, whose workers can read and write DIR",
    )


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
    say("Warning", warnings)
    print(f"100%  Results are in {arguments.out}", file=sys.stderr)
    return 0
