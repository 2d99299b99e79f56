"""A well's logs with each of its reservoir's fluid cases."""

import functools
import re
from collections.abc import Sequence
from dataclasses import replace

from lamurho.data import Curve, Well
from lamurho.errors import InputError
from lamurho.project import Project, Snapshot
from lamurho.rockphysics.minerals import Mineral
from lamurho.units import display_unit
from lamurho.wells.pore_fluids import PoreFluids
from lamurho.wells.reservoir import FluidCase, Reservoir
from lamurho.wells.substitution import IN_SITU, CaseLogs, Substitution, drained, filled
from lamurho.wells.upscaling import LOG_NAMES, predicted_samples
from lamurho.workflows.curves.outcome import values_on

_STORED = "Fluid substitution"


def check_names(cases: Sequence[FluidCase]) -> None:
    names = [IN_SITU, *(case.name for case in cases)]
    if not all(map(str.strip, names)):
        raise InputError("A case needs a name. Give one.")
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"There is a case called {twice[0]} already. Give another name.")


def substitute(items: Snapshot, reservoir: Reservoir) -> Substitution:
    """The logs in situ, then in each shown case. The arrays are shared: do not change them."""
    check_names(reservoir.cases)
    given = items.get(Well, reservoir.name), replace(reservoir, cases=())
    minerals = items.mineral_table().minerals
    rock = _drained(*given, minerals)
    cases = {case.name: _filled(*given, minerals, case) for case in reservoir.cases if case.shown}
    warnings = [*rock.warnings, *(line for case in cases.values() for line in case.warnings)]
    warnings += [line for case in cases.values() for line in _outdated(given[0], rock, case)]
    return replace(rock, cases=rock.cases | cases, warnings=tuple(dict.fromkeys(warnings)))


def _outdated(well: Well, rock: Substitution, case: CaseLogs) -> list[str]:
    """Stored curves are a copy, which the case may have left behind."""
    stored = (c for c in well.curves if c.description.startswith(f"{_STORED} to {case.name} ("))
    names = [
        curve.mnemonic
        for curve in stored
        if (kind := curve.mnemonic.partition("_")[0].lower()) in LOG_NAMES
        and (abs(values_on(rock.md, curve) / case.attribute(kind) - 1) > 1e-4).any()
    ]
    text = f"Out of date, until case {case.name} is stored again: {', '.join(names)}."
    return [text] if names else []


def store_case(project: Project, reservoir: Reservoir, case: FluidCase) -> list[str]:
    """Add a case's Vp, Vs and density to its well as curves, and return their mnemonics.

    They are of no kind, so none becomes the well's sonic or density. Substituted samples count as
    predicted. Storing a case again replaces its curves.
    """
    items, well = project.items, project.items.get(Well, reservoir.name)
    rock = substitute(items, replace(reservoir, cases=(replace(case, shown=True),)))
    suffix = re.sub(r"[^A-Z0-9]+", "_", case.name.upper()).strip("_") or "CASE"
    top, base = rock.md[rock.inside][[0, -1]]
    title, made = f"{_STORED} to {case.name} (", {}
    for kind, quantity in (("vp", "velocity"), ("vs", "velocity"), ("rho", "density")):
        name = f"{kind.upper()}_{suffix}"
        if (old := well.curve(name)) and not old.description.startswith(title):
            raise InputError(f"{well.name} has another curve called {name}. Rename the case.")
        made[name] = Curve(
            name,
            rock.md,
            rock.cases[case.name].attribute(kind),
            display_unit(quantity, "metric").name,
            quantity,
            description=f"{title}{case.filling}), {top:.1f}-{base:.1f} m",
            predicted=rock.substituted | predicted_samples(well, [kind]),
        )
    curves = {curve.mnemonic: curve for curve in well.curves} | made
    project.put(replace(well, curves=tuple(curves.values())), f"Store {case.name} as curves")
    return list(made)


# Several panels ask for the same, and a slider changes one case at a time.
@functools.lru_cache(maxsize=8)
def _drained(well: Well, reservoir: Reservoir, minerals: tuple[Mineral, ...]) -> Substitution:
    return drained(well, reservoir, {mineral.name: mineral for mineral in minerals})


@functools.lru_cache(maxsize=32)
def _filled(
    well: Well, reservoir: Reservoir, minerals: tuple[Mineral, ...], case: FluidCase
) -> CaseLogs:
    return filled(_drained(well, reservoir, minerals), PoreFluids(well, reservoir), case)
