"""The options that say how a file is read, which several commands share."""

import argparse
import dataclasses
from typing import Any

from lamurho.io import ReadOptions


def add_table_arguments(parser: argparse.ArgumentParser) -> None:
    tables = parser.add_argument_group("logs and tables")
    for flag, metavar, text in (
        ("column", "MEANING=NAME", "a column by name or number, as in md=DEPTH; none if empty"),
        ("unit", "NAME=UNIT", "the unit of a meaning or a curve, as in DT=us/ft"),
    ):
        tables.add_argument(
            f"--{flag}", dest=f"{flag}s", action="append", type=_pair, metavar=metavar, help=text
        )
    tables.add_argument("--well", metavar="NAME", help="one well from a file of many")
    tables.add_argument("--sheet", metavar="NAME", help="a sheet of a workbook")
    tables.add_argument("--encoding", metavar="NAME", help="such as utf-8 or cp1251")
    tables.add_argument("--decimal", choices=(".", ","), metavar="MARK", help="a point or a comma")


def _pair(text: str) -> tuple[str, str]:
    name, sign, value = text.partition("=")
    if not (name and sign):
        raise argparse.ArgumentTypeError(f"'{text}' should have the form NAME=VALUE")
    return name, value


def read_options(arguments: argparse.Namespace) -> ReadOptions:
    given: dict[str, Any] = {}
    for field in dataclasses.fields(ReadOptions):
        value = getattr(arguments, field.name, None)
        if field.name in ("columns", "units"):
            value = dict(value or ())
        given[field.name] = tuple(value) if isinstance(value, list) else value
    return ReadOptions(**given)
