"""An inversion's figures for ``report.json``."""

import dataclasses
import math
from typing import Any

from lamurho.interpretation.scores import Score, pooled
from lamurho.project import EeiInversion, Inversion, Key, Snapshot
from lamurho.workflows.caveats import brine_equivalent
from lamurho.workflows.checking import Unchecked, WellCheck, check_wells


def inversion_report(items: Snapshot, inversion: Inversion) -> dict[str, Any]:
    prior, checks = inversion.problem.prior, check_wells(items, inversion)
    tests = [check for check in checks if isinstance(check, WellCheck) and check.is_test]
    return {
        "name": inversion.name,
        "out_of_date": items.stale(Key.of(inversion)) or None,
        "remarks": list(inversion.remarks),
        "band_hz": [round(hz, 1) for hz in prior.band_hz],
        **_method(inversion),
        "brine_equivalent_model": brine_equivalent(inversion),
        "stacks": [stack.name for stack in inversion.stacks],
        "wells": [_well(check) for check in checks],
        "tests": {
            name: _score(pooled(check.properties[name].score for check in tests))
            for name in (tests[0].properties if tests else ())
        },
    }


def _method(inversion: Inversion) -> dict[str, Any]:
    if not isinstance(inversion, EeiInversion):
        prior = inversion.problem.prior
        return {"trends": {name: _number(getattr(prior, name)) for name in ("k", "kc", "m", "mc")}}
    return {
        "target": inversion.target,
        "chi_deg": inversion.projection.chi_deg,
        "reference": dataclasses.asdict(inversion.projection.reference),
        "scaling": dataclasses.asdict(inversion.scaling),
    }


def _well(check: WellCheck | Unchecked) -> dict[str, Any]:
    if isinstance(check, Unchecked):
        return {"name": check.well, "test": False, "unchecked": check.reason}
    return {
        "name": check.well,
        "test": check.is_test,
        **{name: _score(comparison.score) for name, comparison in check.properties.items()},
        "misfit": [_number(share) for share in check.misfits],
    }


def _score(score: Score | None) -> dict[str, float | None] | None:
    if score is None:
        return None
    figures = {name: _number(value) for name, value in dataclasses.asdict(score).items()}
    return figures | {"samples": score.samples}


def _number(value: float) -> float | None:
    """JSON has no NaN."""
    return round(float(value), 4) if math.isfinite(value) else None
