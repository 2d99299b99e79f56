"""``lamurho fluid``: the properties of a pore fluid."""

import argparse
import json
import sys

from lamurho.errors import InputError
from lamurho.rockphysics.fluids import Brine, Gas, Oil
from lamurho.rockphysics.fluids.components import COMPONENTS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--temperature", type=float, required=True, metavar="C", help="degrees C")
    parser.add_argument("--pressure", type=float, required=True, metavar="MPA", help="absolute")
    fluids = parser.add_argument_group("the fluid (one of)")
    for flag, metavar, text in (
        ("brine", "PPM", "brine with this much sodium chloride, by weight"),
        ("oil", "API", "dead oil, or live oil with --gor and --gas-gravity"),
        ("gor", "L_PER_L", "the gas dissolved in the oil"),
        ("gas-gravity", "G", "alone, a hydrocarbon gas by Batzle-Wang"),
    ):
        fluids.add_argument(f"--{flag}", type=float, metavar=metavar, help=text)
    text = f"mole fractions of {', '.join(COMPONENTS)}, by equation of state"
    fluids.add_argument("--gas", metavar="CH4=0.72,CO2=0.28", help=text)
    parser.add_argument("--json", action="store_true", help="print a line of JSON")


def run(arguments: argparse.Namespace) -> int:
    found = _fluid(arguments).at(arguments.temperature, arguments.pressure)
    values = {
        "density_gcc": float(found.density),
        "bulk_modulus_gpa": float(found.modulus),
        "velocity_ms": float(found.velocity),
    }
    if arguments.json:
        print(json.dumps(values | {"warnings": found.warnings}))
    else:
        print("\n".join(f"{name:<17} {value:.5g}" for name, value in values.items()))
    for warning in found.warnings:
        print(f"lamurho: warning: {warning}", file=sys.stderr)
    return 0


def _fluid(arguments: argparse.Namespace) -> Brine | Oil | Gas:
    flags = ("brine", "oil", "gor", "gas_gravity", "gas")
    match [flag for flag in flags if getattr(arguments, flag) is not None]:
        case ["brine"]:
            return Brine(arguments.brine)
        case ["oil", *rest] if rest in ([], ["gor"], ["gas_gravity"]) and not arguments.gor:
            return Oil(arguments.oil, 0.0)
        case ["oil", "gor", "gas_gravity"]:
            return Oil(arguments.oil, arguments.gor, arguments.gas_gravity)
        case ["oil", "gor"]:
            raise InputError("Live oil needs the gravity of its gas. Add --gas-gravity, as 0.6.")
        case ["gas_gravity"]:
            return Gas(arguments.gas_gravity, method="batzle_wang")
        case ["gas"]:
            return Gas(composition=tuple(map(_part, arguments.gas.split(","))))
    raise InputError(
        "Give one fluid: --brine PPM, --oil API [--gor L_PER_L --gas-gravity G], --gas-gravity G, "
        "or --gas CH4=0.72,CO2=0.28."
    )


def _part(text: str) -> tuple[str, float]:
    name, _, fraction = text.partition("=")
    try:
        return name.strip(), float(fraction)
    except ValueError:
        raise InputError(
            f"'{text}' in --gas is not a name and a mole fraction. Write CH4=0.72,CO2=0.28."
        ) from None
