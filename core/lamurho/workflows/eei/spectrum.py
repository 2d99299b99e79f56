"""A well's EEI at every chi, and in its target's units."""

from dataclasses import dataclass

import numpy as np

from lamurho.data import Array, Axis
from lamurho.errors import InputError
from lamurho.workflows.eei.scanning import ChiScan, compared

_MOST_ROWS = 1500


@dataclass(frozen=True, eq=False)
class WellSpectrum:
    """``eei`` is (chi, sample) and ``target`` (sample), at ``md`` and as the scan compared them."""

    scan: ChiScan
    well: str
    md: Array
    eei: Array
    target: Array

    @classmethod
    def of(cls, scan: ChiScan, well: str) -> "WellSpectrum":
        if well not in scan.samples:
            raise InputError(scan.skipped.get(well, f"{well} has no logs. Choose another well."))
        samples = scan.samples[well]
        first, last = np.flatnonzero(samples.used)[[0, -1]]
        part, (eei, target) = slice(first, last + 1), compared(samples, scan.reference)
        return cls(scan, well, samples.md[part], eei[:, part], target[part])

    def scaled(self, chi: float) -> tuple[Array, float]:
        """EEI in the target's units, by least squares in this well, and its correlation."""
        row, used = np.abs(self.scan.chi - chi).argmin(), np.isfinite(self.target)
        if self.well not in self.scan.by_well:
            return np.full(self.md.shape, np.nan), np.nan
        line = np.polyfit(self.eei[row, used], self.target[used], 1)
        return np.polyval(line, self.eei[row]), float(self.scan.by_well[self.well][row])

    def evenly(self) -> tuple[Array, Axis]:
        """The spectrum at even depths, by the nearest sample."""
        count = min(self.md.size, _MOST_ROWS)
        depths = Axis(float(self.md[0]), float(np.ptp(self.md)) / (count - 1), count)
        nearest = np.rint(np.interp(depths.values, self.md, np.arange(self.md.size))).astype(int)
        return self.eei[:, nearest], depths
