"""Each zone's prediction beside each well's logs."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from lamurho.data import Well, Zone
from lamurho.errors import InputError
from lamurho.interpretation import inside
from lamurho.progress import Progress
from lamurho.project import Inversion, Snapshot
from lamurho.tie.tie import Tie
from lamurho.wells.location import along_well
from lamurho.workflows.checking import Role, role_of
from lamurho.workflows.curves.provenance import blind_leaks
from lamurho.workflows.layers import layer_named, layers_of
from lamurho.workflows.well_values import logged, predicted, well_values

QUOTED_LOGS = ("gr", "porosity", "sw", "resistivity")


@dataclass(frozen=True)
class ZoneAtWell:
    """Times (ms) in the zone by the inversion, by the logs at its bandwidth, and by both.

    They count only the ``compared_ms`` in which the well has measured logs; ``untested_ms`` is
    predicted where it has none. ``logs`` holds the medians of `QUOTED_LOGS` in the prediction.
    With a ``reason``, nothing could be compared. Only a "blind" ``role`` is a test.
    """

    zone: str
    well: str
    role: Role
    predicted_ms: float = np.nan
    logged_ms: float = np.nan
    both_ms: float = np.nan
    compared_ms: float = 0.0
    untested_ms: float = 0.0
    logs: dict[str, float] = field(default_factory=dict)
    reason: str = ""
    warnings: tuple[str, ...] = ()

    @property
    def verdict(self) -> str:
        """To agree, the overlap must be at least half of the prediction and half of the logs'."""
        if self.reason:
            return "cannot tell"
        if not (self.predicted_ms and self.logged_ms):
            return "false alarm" if self.predicted_ms else "missed" if self.logged_ms else "absent"
        if 2 * self.both_ms >= max(self.predicted_ms, self.logged_ms):
            return "agrees"
        return "partly" if self.both_ms else "misplaced"


def blind_test(
    items: Snapshot, result: Inversion, zones: Sequence[Zone], progress: Progress | None = None
) -> list[ZoneAtWell]:
    """A row for each zone and each well with logs, the blind wells first."""
    wells, rows = [well for well in items.all(Well) if well.curves], []
    wells.sort(key=lambda well: role_of(items, result, well) != "blind")
    pairs = [(zone, well) for zone in zones for well in wells]
    for zone, well in (progress or Progress()).over(pairs, "Testing the zones"):
        role = role_of(items, result, well)
        try:
            rows.append(_at_well(items, result, zone, well, role))
        except InputError as error:
            rows.append(ZoneAtWell(zone.name, well.name, role, reason=str(error)))
    return rows


def _at_well(items: Snapshot, result: Inversion, zone: Zone, well: Well, role: Role) -> ZoneAtWell:
    if not items.find(Tie, well.name):
        raise InputError(f"Well {well.name} is not tied. Tie it to test the zone there.")
    layers, names = layers_of(result), (zone.x, zone.y)
    volumes = [layer_named(layers, name).volume for name in names]
    log = well_values(items, well, names, result.problem.prior.band_hz)
    x, y = (along_well(volume, well, log.md, log.twt) for volume in volumes)
    compared = np.isfinite(x + y + log.values[zone.x] + log.values[zone.y]) & ~log.predicted
    if not compared.any():
        raise InputError(
            f"Well {well.name} has no measured logs of the zone's attributes within the inversion."
        )
    by_seismic = inside(zone.polygon, x, y)
    by_logs = inside(zone.polygon, log.values[zone.x], log.values[zone.y]) & compared
    step, medians = float(log.twt[1] - log.twt[0]), {}
    in_prediction = np.interp(well.md, log.md, by_seismic & compared, left=0, right=0) > 0.5
    for kind in QUOTED_LOGS:
        values = logged(well, kind)[in_prediction & ~predicted(well, kind)]
        if np.isfinite(values).any():
            medians[kind] = float(np.nanmedian(values))
    return ZoneAtWell(
        zone.name,
        well.name,
        role,
        predicted_ms=step * int(np.sum(by_seismic & compared)),
        logged_ms=step * int(by_logs.sum()),
        both_ms=step * int(np.sum(by_seismic & by_logs)),
        compared_ms=step * int(compared.sum()),
        untested_ms=step * int(np.sum(by_seismic & ~compared)),
        logs=medians,
        warnings=tuple(blind_leaks(items.all(Well), well.name)) if role == "blind" else (),
    )
