"""A well's logs with each of its reservoir's fluid cases."""

import functools
from dataclasses import replace

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.project import Snapshot
from lamurho.rockphysics.minerals import Mineral
from lamurho.wells.pore_fluids import PoreFluids
from lamurho.wells.reservoir import FluidCase, Reservoir
from lamurho.wells.substitution import IN_SITU, CaseLogs, Substitution, drained, filled
from lamurho.workflows.rocks.reservoirs import mineral_table

__all__ = ["IN_SITU", "CaseLogs", "Substitution", "substitute"]


def substitute(items: Snapshot, reservoir: Reservoir) -> Substitution:
    """ "In situ", then each case that is shown. The arrays are shared: do not change them."""
    names = [IN_SITU, *(case.name for case in reservoir.cases)]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"There is a case called {twice[0]} already. Give another name.")
    given = items.get(Well, reservoir.name), replace(reservoir, cases=())
    minerals = mineral_table(items).minerals
    rock = _drained(*given, minerals)
    cases = {case.name: _filled(*given, minerals, case) for case in reservoir.cases if case.shown}
    warnings = [*rock.warnings, *(line for case in cases.values() for line in case.warnings)]
    return replace(rock, cases=rock.cases | cases, warnings=tuple(dict.fromkeys(warnings)))


# Several panels ask for the same, and a slider changes one case at a time.
@functools.lru_cache(maxsize=8)
def _drained(well: Well, reservoir: Reservoir, minerals: tuple[Mineral, ...]) -> Substitution:
    return drained(well, reservoir, {mineral.name: mineral for mineral in minerals})


@functools.lru_cache(maxsize=32)
def _filled(
    well: Well, reservoir: Reservoir, minerals: tuple[Mineral, ...], case: FluidCase
) -> CaseLogs:
    return filled(_drained(well, reservoir, minerals), PoreFluids(well, reservoir), case)
