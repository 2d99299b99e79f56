"""What the EEI page scans, and the scans that its panels share."""

import functools
from dataclasses import dataclass

from lamurho.project import Snapshot
from lamurho.workflows.eei.scanning import SEISMIC_DETAIL, ChiScan, scan_chi
from lamurho_app.models.session import Session


@dataclass(frozen=True)
class ScanChoice:
    """Without a top, the interval runs to that end of the logs."""

    target: str = "lambda_rho"
    from_top: str = ""
    to_top: str = ""
    detail: bool = False

    @property
    def words(self) -> str:
        ends = (
            f"from {self.from_top}" * bool(self.from_top),
            f"to {self.to_top}" * bool(self.to_top),
        )
        return " ".join(filter(None, ("10-60 Hz detail" if self.detail else "raw logs", *ends)))


def scan_choice(session: Session) -> ScanChoice:
    return session.steps.get(ScanChoice, ScanChoice())


@functools.lru_cache(maxsize=24)
def scan_of(items: Snapshot, choice: ScanChoice) -> ChiScan:
    band, low_cut = SEISMIC_DETAIL if choice.detail else (None, None)
    interval = choice.from_top, choice.to_top
    return scan_chi(items, choice.target, None, interval, band, low_cut=low_cut)
