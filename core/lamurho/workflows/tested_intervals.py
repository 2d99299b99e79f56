"""Whether each tested interval agrees with the predicted gas."""

from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Well, WellTest
from lamurho.data.well_test import GASES
from lamurho.errors import InputError
from lamurho.project import Inversion, Snapshot
from lamurho.tie.tie import Tie
from lamurho.wells.location import along_well
from lamurho.workflows.checking import Role, role_of
from lamurho.workflows.layers import Layer, exportable_layers

_POINTS = 100
_LITTLE, _MUCH = 0.2, 0.5


@dataclass(frozen=True, eq=False)
class GasPrediction:
    """Gas is where a ``layer`` is the class ``index``, or with none, at least ``cutoff``."""

    label: str
    layer: Layer
    index: int | None = None
    cutoff: float = 0.5


@dataclass(frozen=True)
class JudgedTest:
    """``share`` of the interval is predicted as gas. With a ``reason``, nothing can be said."""

    well: str
    test: WellTest
    role: Role
    share: float = np.nan
    thickness_ms: float = np.nan
    reason: str = ""

    @property
    def verdict(self) -> str:
        """Gas must be predicted over half of a gas test, and under a fifth of a wet or dry one."""
        fluids = self.test.fluids
        if self.reason:
            return "cannot tell"
        if not set(fluids) & set(GASES):
            return (
                "agrees"
                if self.share < _LITTLE
                else "partly"
                if self.share < _MUCH
                else "false alarm"
            )
        # A test that also made water may straddle the contact.
        enough = _LITTLE if "water" in fluids else _MUCH
        return "agrees" if self.share >= enough else "partly" if self.share >= _LITTLE else "missed"


def gas_predictions(items: Snapshot, result: Inversion) -> dict[str, GasPrediction]:
    """Every zone, class and probability of a result, the zones first."""
    found = {}
    layers = exportable_layers(items, result)
    for name, layer in sorted(layers.items(), key=lambda pair: pair[1].style != "flag"):
        if layer.style == "flag" or layer.class_index is not None:
            found[name] = GasPrediction(layer.label, layer)
        for index, (label, _) in enumerate(layer.classes[:-1]):  # the last is "undefined"
            found[f"{name}:{label}"] = GasPrediction(f"{layer.label}: {label}", layer, index)
    return found


def thinnest_ms(result: Inversion) -> float:
    """The two-way time through a quarter of the shortest wavelength that a result holds."""
    return 500 / result.problem.prior.band_hz[0]


def judge_tests(items: Snapshot, result: Inversion, gas: GasPrediction) -> list[JudgedTest]:
    """A row for each test, those of blind wells first."""
    rows = []
    for well in items.all(Well):
        for test in well.tests:
            row = JudgedTest(well.name, test, role_of(items, result, well))
            try:
                rows.append(_judged(items, result, gas, well, row))
            except InputError as error:
                rows.append(replace(row, reason=str(error)))
    return sorted(rows, key=lambda row: row.role != "blind")


def _judged(
    items: Snapshot, result: Inversion, gas: GasPrediction, well: Well, row: JudgedTest
) -> JudgedTest:
    if not (tie := items.find(Tie, well.name)):
        return replace(row, reason="not tied")
    test, curve, reason = row.test, tie.time_depth, ""
    md = test.top_md + (test.base_md - test.top_md) * (np.arange(_POINTS) + 0.5) / _POINTS
    # At the nearest sample, since between two classes lies no third.
    time = gas.layer.volume.time
    twt = time.first + time.step * np.rint(time.position(curve.time_at(md)))
    values = along_well(gas.layer.volume, well, md, twt)
    seen = np.isfinite(values) & (md >= curve.md[0]) & (md <= curve.md[-1])
    if seen.mean() < _MUCH:
        beyond = np.isfinite(values).mean() >= _MUCH
        return replace(row, reason="beyond the tie" if beyond else "outside the inversion")
    flags = values >= gas.cutoff if gas.index is None else np.rint(values) == gas.index
    thickness = float(curve.time_at(test.base_md) - curve.time_at(test.top_md))
    if thickness < thinnest_ms(result):
        reason = "far below resolution"
    elif not test.fluids:
        reason = "fluid not understood"
    elif "oil" in test.fluids:
        reason = "oil may or may not look like gas"
    return replace(row, share=float(flags[seen].mean()), thickness_ms=thickness, reason=reason)
