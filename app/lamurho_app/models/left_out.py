"""A leave-one-out test, which is shown only for as long as it speaks of the inversion in view."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from lamurho.project import Key, Snapshot
from lamurho.project.snapshot import INFORMING_WELLS, curve_key
from lamurho.workflows.checking import Unchecked, WellCheck
from lamurho.workflows.eei.inverting import InvertEei
from lamurho.workflows.routes import Inverting

_INPUT_KINDS = ("well", "tie", "stack", "wavelet", "horizon", "model")


def _fingerprints(items: Snapshot, parameters: Inverting) -> dict[Key, str]:
    keys = (key for key in items.entries if key.kind in _INPUT_KINDS)
    curves = [curve_key(parameters.target)] if isinstance(parameters, InvertEei) else []
    return {key: items.fingerprint(key) for key in (INFORMING_WELLS, *curves, *keys)}


@dataclass(frozen=True, eq=False)
class LeftOut:
    items: Snapshot
    parameters: Inverting
    checks: Sequence[WellCheck | Unchecked]

    def holds_for(self, items: Snapshot, parameters: Inverting) -> bool:
        same = replace(parameters, name=self.parameters.name) == self.parameters
        return same and _fingerprints(items, parameters) == _fingerprints(self.items, parameters)
