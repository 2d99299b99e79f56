"""The command line. Each command's module is imported only when it is the one asked for."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence

from lamurho import __version__
from lamurho.errors import LamurhoError
from lamurho_app.logbook import explain

# Name: module, and one line of help.
_COMMANDS = {
    "demo": ("launch", "open a worked synthetic field"),
    "open": ("launch", "open a project"),
    "run": ("run", "run a job file without a window"),
    "inspect": ("inspect", "show how files are read"),
    "fluid": ("fluid", "print the properties of a pore fluid"),
    "eei": ("eei", "find the best chi angle for a log"),
    "poretype": ("poretype", "find a carbonate's pore types, and predict its Vs"),
    "coalbed": ("coalbed", "forecast the flow and the seismic response of gas in a coal seam"),
}


def _prepare_streams() -> None:
    """A windowed program on Windows has no streams, and a redirected one there has no Greek."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status 0 on success, 2 for bad input, 1 for a fault of Lamurho's own."""
    # Lamurho shares work out by blocks, and the threads of NumPy and SciPy only get in the way.
    # This must be set before either is imported.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    _prepare_streams()
    words = list(sys.argv[1:] if arguments is None else arguments)
    parser = argparse.ArgumentParser(
        prog="lamurho",
        description="Quantitative seismic interpretation. Without a command, opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"Lamurho {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    module = importlib.import_module(f"{__name__}.launch")
    for name, (source, text) in _COMMANDS.items():
        command = commands.add_parser(name, help=text, description=f"{text.capitalize()}.")
        if words[:1] == [name]:
            module = importlib.import_module(f"{__name__}.{source}")
            module.add_arguments(command)
    try:
        return module.run(parser.parse_args(words))
    except KeyboardInterrupt:
        print("\nlamurho: interrupted", file=sys.stderr)
        return 130
    except Exception as error:
        print(f"lamurho: {explain(error)}", file=sys.stderr)
        return 2 if isinstance(error, LamurhoError) else 1
