"""``lamurho coalbed``: a coalbed CO2 forecast, with its elastic maps."""

import argparse
import sys
from pathlib import Path

from lamurho.progress import Progress
from lamurho.workflows.monitoring.running import run_coalbed
from lamurho_app.cli.messages import ProgressLines, say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    text = "without a file, the Fruitland example"
    parser.add_argument("model", type=Path, nargs="?", metavar="MODEL.toml", help=text)
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="folder for results")
    text = "a coarse run, with at most N cells along either side"
    parser.add_argument("--cells", type=int, metavar="N", help=text)


def run(arguments: argparse.Namespace) -> int:
    report = run_coalbed(arguments.model, arguments.out, Progress(ProgressLines()), arguments.cells)
    say("Warning", report["warnings"])
    if stopped := report["stopped"]:
        print(f"lamurho: {stopped} Those dates are in {arguments.out}", file=sys.stderr)
        return 2
    print(f"100%  Results are in {arguments.out}", file=sys.stderr)
    return 0
