"""``lamurho inspect``: show how files are read."""

import argparse
import json
import sys
from collections.abc import Iterator
from typing import Any

from lamurho.errors import InputError
from lamurho.io import ROLES, SAMPLE_FORMATS, read_file
from lamurho_app.cli.reading import add_table_arguments, read_options

_BYTE_FIELDS = {
    "inline": "inline number",
    "xline": "crossline number",
    "x": "X coordinate",
    "y": "Y coordinate",
    "offset": "offset or angle",
}
_MOST_LISTED = 12


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument(
        "--as", dest="role", choices=ROLES, metavar="ROLE", help=f"one of: {', '.join(ROLES)}"
    )
    parser.add_argument("--json", action="store_true", help="print a line of JSON for each file")

    add_table_arguments(parser)
    seismic = parser.add_argument_group("SEG-Y")
    for name, field in _BYTE_FIELDS.items():
        text = f"first byte of the {field}; 0 for none"
        seismic.add_argument(f"--{name}-byte", type=int, metavar="BYTE", help=text)
    seismic.add_argument(
        "--sample-format", choices=SAMPLE_FORMATS, metavar="NAME", help=", ".join(SAMPLE_FORMATS)
    )
    for flag, text in (
        ("--dt-ms", "the sample interval, also of a wavelet"),
        ("--first-sample-ms", "the start time, also of a wavelet"),
        ("--coordinate-scalar", "in place of byte 71: negative divides"),
    ):
        seismic.add_argument(flag, type=float, metavar="NUMBER", help=text)
    seismic.add_argument("--coordinate-unit", metavar="UNIT", help="m or ft")
    for flag in ("--inlines", "--xlines", "--time-ms"):
        seismic.add_argument(flag, type=float, nargs=2, metavar=("FROM", "TO"), help="crop")


def run(arguments: argparse.Namespace) -> int:
    """Report on every file. The status is 2 if any could not be read."""
    options, status = read_options(arguments), 0
    for file in arguments.files:
        try:
            report = read_file(file, arguments.role, options).summary()
        except InputError as error:
            report, status = {"error": str(error)}, 2
        if arguments.json:
            print(json.dumps({"file": file, **report}), flush=True)
        elif "error" in report:
            print(report["error"], file=sys.stderr)
        else:
            print("\n".join(_plain(file, report)), flush=True)
    return status


def _plain(file: str, report: dict[str, Any]) -> Iterator[str]:
    yield f"{file}: {report['kind']}"
    hidden = {"kind", "warnings", "questions", "curves"}
    hidden.add("well" if len(report.get("wells", ())) > 1 else "wells")
    for name, value in report.items():
        if name not in hidden and value not in ("", [], {}):
            yield f"  {name:<16} {_shown(value)}"
    for curve in report.get("curves", ()):
        mean = f", mean {curve['sum'] / curve['valid']:.6g}" if curve["valid"] else ""
        label = f"{curve['mnemonic']:<14} {curve['unit']:<12} {curve['kind']:<12}"
        yield f"    {label} {curve['valid']} values{mean}"
    for message in report["warnings"]:
        yield f"  {'Question' if message in report['questions'] else 'Warning'}: {message}"


def _shown(value: Any) -> str:
    if isinstance(value, dict):
        return _shown([f"{name}={item}" for name, item in value.items() if item])
    if isinstance(value, list):
        more = f" and {len(value) - _MOST_LISTED} more" if len(value) > _MOST_LISTED else ""
        return ", ".join(map(_shown, value[:_MOST_LISTED])) + more
    return f"{value:.10g}" if isinstance(value, float) else str(value)
