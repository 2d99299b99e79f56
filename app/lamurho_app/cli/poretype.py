"""``lamurho poretype``: pore types and Vs in a carbonate."""

import argparse
import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.io import read_file
from lamurho.io.las_writer import write_las
from lamurho.project import Snapshot
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.naming import unused_name
from lamurho.workflows.pores import Carbonate, PoreAnalysis, analyse, calibrate, pore_curves
from lamurho.workflows.pores.analysis import NO_DATA
from lamurho.workflows.pores.rock import guessed_carbonate, rock_of
from lamurho_app.cli.messages import say
from lamurho_app.cli.reading import add_table_arguments, read_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("logs", metavar="LOGS", help="a LAS file or a table, with Vp and density or porosity")
    depths = "measured depths in metres"
    add("--interval", required=True, nargs=2, metavar=("TOP", "BASE"), help=depths)
    teacher = "a well with measured shear, and its interval; repeat it for more wells"
    add("--calibrate", action="append", nargs=3, metavar=("LOGS", "TOP", "BASE"), help=teacher)
    add("--out", required=True, type=Path, metavar="OUT.las", help="the file to write")
    add("--mineral", default=Carbonate.mineral, help="the matrix that curves do not account for")
    add("--fluids", choices=("adaptive", "constant"), default=Carbonate.fluids)
    add("--hydrocarbon", choices=("oil", "gas"), help="where Sw is below 1; by default gas")
    add_table_arguments(parser)


def _interval(words: Sequence[str]) -> tuple[float, float]:
    try:
        top, base = map(float, words)
    except ValueError:
        top = base = math.nan
    if not -math.inf < top < base < math.inf:
        raise InputError(
            f"'{' '.join(words)}' is not an interval. Give two depths in metres, the top first."
        )
    return top, base


def _added(
    items: Snapshot, file: str, depths: Sequence[str], arguments: argparse.Namespace
) -> tuple[Snapshot, Carbonate]:
    """The items with a file's well, which is checked here so that an error names the file."""
    interval, first = _interval(depths), not items.names(Well)
    if arguments.out.resolve() == Path(file).resolve():
        raise InputError(f"--out would overwrite {file}. Give another name.")
    # The options for tables describe the first file alone.
    reading = read_file(file, "logs", read_options(arguments)) if first else read_file(file, "logs")
    if len(reading.wells) > 1:
        remedy = "Choose one with --well" if first else "Give a file of one"
        raise InputError(f"{file} holds {len(reading.wells)} wells. {remedy}.")
    name = reading.wells[0].name or reading.path.stem
    if name in items.names(Well)[:1]:
        say("Warning", [f"{name} is calibrated on itself, so its Vs is no blind test."])
    well = replace(reading.wells[0], name=unused_name(name, items.names(Well)))
    fluid = [Reservoir(well.name, in_situ=arguments.hydrocarbon)] if arguments.hydrocarbon else []
    items = items.including(well, *fluid)
    chosen = {"mineral": arguments.mineral, "fluids": arguments.fluids}
    carbonate = replace(guessed_carbonate(well, interval), **chosen)
    say("Warning", [*reading.questions, *reading.warnings], f"{file}: ")
    try:
        rock = rock_of(items, carbonate)
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    if not first:
        say("Assumed", rock.assumptions, f"{file}: ")
        say("Warning", rock.warnings, f"{file}: ")
    return items, carbonate


def _summary(found: PoreAnalysis) -> None:
    known = found.flags != NO_DATA
    means = ", ".join(f"{name} {x[known].mean():.3f}" for name, x in found.pores.items())
    print(f"{found.carbonate.name}: {found.matched.sum():,} of {known.size:,} samples are matched.")
    print(f"  Mean porosity by pore type: {means}.")
    print(
        f"  Vp misfit {100 * found.vp_misfit:.2f} % RMS, flagged samples included; "
        f"{100 * found.reference_misfit:.1f} % with interparticle pores alone."
    )


def run(arguments: argparse.Namespace) -> int:
    empty = Snapshot({}, lambda *_: None)
    items, target = _added(empty, arguments.logs, arguments.interval, arguments)
    teachers = []
    for file, *depths in arguments.calibrate or ():
        items, teacher = _added(items, file, depths, arguments)
        teachers.append(teacher)
    fit = calibrate(items, teachers) if teachers else None
    found, well = analyse(items, target.calibrated(fit)), items.get(Well, target.name)
    write_las(arguments.out, replace(well, curves=pore_curves(found), choices={}))
    say("Assumed", found.assumptions)
    say("Warning", [*found.warnings, *(fit.warnings if fit else ())])
    _summary(found)
    if fit:
        ratios = ", ".join(f"{name} {value:.3g}" for name, value in vars(fit.aspects).items())
        moduli = (
            f"{m.mineral.name}: bulk modulus {m.bulk * m.mineral.bulk:.1f} GPa, shear modulus "
            f"{m.shear * m.mineral.shear:.1f} GPa."
            for m in fit.minerals
        )
        print("Calibration:", f"Aspect ratios: {ratios}.", *moduli, *fit.remarks, sep="\n  ")
    return 0
