"""``lamurho eei``: the best chi angle for a log."""

import argparse
import json
from dataclasses import asdict, replace

from lamurho.errors import InputError
from lamurho.io import read_file
from lamurho.project import Snapshot
from lamurho.workflows.eei.scanning import SEISMIC_DETAIL, TARGETS, scan_chi
from lamurho_app.cli.messages import say
from lamurho_app.cli.reading import add_table_arguments, read_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "logs", metavar="LOGS", help="a LAS file or a table with Vp, Vs and density"
    )
    usual = f"an elastic attribute or a curve, such as {', '.join(TARGETS)}"
    parser.add_argument("--target", required=True, metavar="NAME", help=usual)
    parser.add_argument(
        "--interval", type=float, nargs=2, metavar=("TOP", "BASE"), help="measured depths in metres"
    )
    parser.add_argument("--detail", action="store_true", help="correlate only 10 to 60 Hz")
    parser.add_argument("--json", action="store_true", help="print JSON")
    add_table_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    reading = read_file(arguments.logs, "logs", read_options(arguments))
    wells = [replace(well, name=well.name or reading.path.stem) for well in reading.wells]
    band, low_cut = SEISMIC_DETAIL if arguments.detail else (None, None)
    items = Snapshot({}, lambda *_: None).including(*wells)
    try:
        scan = scan_chi(items, arguments.target, None, arguments.interval, band, low_cut=low_cut)
    except InputError as error:
        raise InputError(f"{reading.path}: {error}") from None
    warnings = [*reading.questions, *reading.warnings, *scan.skipped.values(), *scan.warnings]
    used = sum(int(samples.used.sum()) for samples in scan.samples.values())
    rejected = sum(samples.rejected for samples in scan.samples.values())
    if arguments.json:
        report = {"target": scan.target, "chi_deg": scan.best, "correlation": scan.correlation}
        counts = {"chi_range_deg": scan.plateau, "samples": used, "rejected": rejected}
        print(json.dumps(report | counts | asdict(scan.reference) | {"warnings": warnings}))
        return 0
    low, high = scan.plateau
    print(f"{scan.target}: chi {scan.best:+.0f} degrees, correlation {scan.correlation:+.3f}")
    print(f"  Within 0.01 of that from {low:+.0f} to {high:+.0f} degrees. K is {scan.k:.3f}.")
    print(f"  {used:,} samples; {rejected:,} left out as spikes or impossible.")
    say("Warning", warnings)
    return 0
