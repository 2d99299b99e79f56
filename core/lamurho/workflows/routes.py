"""The two routes from stacks to rocks, for what treats them alike."""

from types import ModuleType

from lamurho.workflows import inverting
from lamurho.workflows.eei import inverting as eei_inverting

Inverting = inverting.Invert | eei_inverting.InvertEei


def route_of(parameters: Inverting) -> ModuleType:
    """It has ``input_keys``, ``make_engine``, ``preview`` and ``resolved`` for these parameters."""
    return inverting if isinstance(parameters, inverting.Invert) else eei_inverting
