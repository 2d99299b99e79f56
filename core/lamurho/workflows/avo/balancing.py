"""Which filters balance a project's angles, and what that assumes."""

from collections.abc import Sequence
from dataclasses import replace

from lamurho.data import Wavelet
from lamurho.project import Key, Snapshot, Stack
from lamurho.workflows.extracting import ExtractWavelets, make_wavelets
from lamurho.workflows.steps import parameters_of


def tied_wavelets(items: Snapshot, stacks: Sequence[Stack]) -> list[Wavelet]:
    """The stacks' wavelets, or none if any is lacking. Those of a well now blind are made again."""
    keys, wells = [Key("wavelet", stack.name) for stack in stacks], items.informing_wells()
    if not wells or not all(key in items for key in keys):
        return []
    names, found = [well.name for well in wells], []
    for key in keys:
        made = parameters_of(items, key)
        sources = {source.name for source in items.inputs(key) if source.kind == "well"}
        if isinstance(made, ExtractWavelets) and sources - set(names):
            others = tuple(name for name in names if name in made.wells)
            found += make_wavelets(items, replace(made, wells=others, stacks=(key.name,)))
        else:
            found.append(items[key])
    return found
