"""The chi angle at which EEI best follows a target log."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lamurho.avo.impedance import Reference, eei_weights
from lamurho.data import Array, Well
from lamurho.errors import InputError, suggestion
from lamurho.project import Snapshot
from lamurho.workflows.eei.log_samples import Band, Interval, LogSamples, log_samples
from lamurho.workflows.well_values import KINDS, meanings

#: The usual targets. Any other elastic attribute, kind of log or mnemonic will do as well.
TARGETS = (
    "lambda_rho", "mu_rho", "vp_vs", "k", "young_rho", "poisson", "porosity", "vsh", "sw", "gr",
)  # fmt: skip
CHI = np.arange(-90.0, 91.0)
#: A ``band`` and a ``low_cut`` that leave the detail which seismic usually holds, 10 to 60 Hz.
SEISMIC_DETAIL = (60.0, 80.0), (5.0, 10.0)
WEAK = 0.6
_AS_GOOD = 0.01
_FLAT = 0.02


@dataclass(frozen=True, eq=False)
class ChiScan:
    """Pearson's correlation of EEI with a target, at each angle of ``chi`` (degrees).

    ``together`` pools the wells in ``pooled``, which also give ``reference``: the interval's K and
    the normalising constants. ``skipped`` says why a well has no ``samples``. One in which the
    target hardly varies, as Sw in a wet well, is pooled but is not in ``by_well``.
    """

    target: str
    chi: Array
    together: Array
    by_well: dict[str, Array]
    reference: Reference
    samples: dict[str, LogSamples]
    pooled: tuple[str, ...]
    skipped: dict[str, str]
    warnings: tuple[str, ...] = ()

    def peak(self, well: str = "") -> tuple[float, float]:
        """The chi of the largest correlation of either sign, and that correlation."""
        curve = self.by_well[well] if well else self.together
        index = np.abs(curve).argmax()
        return float(self.chi[index]), float(curve[index])

    @property
    def best(self) -> float:
        return self.peak()[0]

    @property
    def correlation(self) -> float:
        """At the best chi. Below zero, the target falls as EEI rises."""
        return self.peak()[1]

    @property
    def k(self) -> float:
        return self.reference.k

    @property
    def plateau(self) -> tuple[float, float]:
        """The angles about the best whose correlation is within 0.01 of it."""
        worse = self.chi[np.abs(self.together) < abs(self.correlation) - _AS_GOOD]
        below, above = worse[worse < self.best], worse[worse > self.best]
        return float(below.max(initial=-91) + 1), float(above.min(initial=91) - 1)


def spectrum(logs: Array, reference: Reference, chi: Array = CHI) -> Array:
    """EEI at each chi (rows) for rows of Zp, Zs and density."""
    at = np.array([[reference.zp], [reference.zs], [reference.rho]])
    return reference.zp * np.exp(eei_weights(chi, reference.k).T @ np.log(logs / at))


def compared(samples: LogSamples, reference: Reference, chi: Array = CHI) -> tuple[Array, Array]:
    """The spectrum and the target as they are correlated: less their trends, after a low cut."""
    eei, target = spectrum(samples.logs, reference, chi), samples.target
    if samples.smooth is None:
        return eei, target
    return eei - spectrum(samples.smooth[:3], reference, chi), target - samples.smooth[3]


def _moments(samples: LogSamples, reference: Reference) -> Array:
    """Sums from which a correlation follows, so that wells pool by adding theirs."""
    used, smooth = samples.used, samples.smooth
    smooth = None if smooth is None else smooth[:, used]
    part = replace(samples, logs=samples.logs[:, used], target=samples.target[used], smooth=smooth)
    x, y = compared(part, reference)
    sums = y.size, x.sum(axis=1), y.sum(), np.einsum("ij,ij->i", x, x), y @ y, x @ y
    return np.array(np.broadcast_arrays(*sums))


def _correlation(moments: Array) -> Array:
    x, y, xx, yy, xy = moments[1:] / moments[0]
    spread = np.sqrt(np.maximum(xx - x**2, 1e-12) * np.maximum(yy - y**2, 1e-300))
    return np.clip((xy - x * y) / spread, -1, 1)


def target_named(wells: Sequence[Well], name: str) -> str:
    """The target that a name means, in whichever case it was typed."""
    known = list(meanings(wells) | KINDS)
    found = [other for other in known if other.lower() == name.lower()]
    if not found:
        raise InputError(f"'{name}' is no elastic attribute or curve. {suggestion(name, known)}")
    return name if name in known else found[0]


def scan_chi(
    items: Snapshot,
    target: str,
    wells: Sequence[str] | None = None,
    interval: Interval | None = None,
    band: Band | None = None,
    *,
    low_cut: Band | None = None,
    window_ms: Band | None = None,
) -> ChiScan:
    """Scan the named wells, or all that have logs, within ``interval`` and ``window_ms``.

    ``band`` is a high cut (pass and stop, Hz), and what passes the high cut ``low_cut`` is taken
    away. A well that is blind, or not of the field, is scanned but not pooled. Spikes and
    impossible samples are left out, and so are predicted velocities, unless there are no others.
    """
    named = [items.get(Well, name) for name in wells or ()]
    chosen = named or [well for well in items.all(Well) if well.curves]
    if not chosen:
        raise InputError("No well has logs. Import a LAS file with Vp, Vs and density.")
    target = target_named(chosen, target)
    blind = {
        well.name for well in chosen if well.blind or well not in (named or items.field_wells())
    }
    blind = blind if len(blind) < len(chosen) else set()
    for with_predicted in (False, True):
        found, skipped = {}, {}
        for well in chosen:
            try:
                arguments = interval, band, low_cut, window_ms, with_predicted
                found[well.name] = log_samples(items, well, target, *arguments)
            except InputError as error:
                skipped[well.name] = str(error)
        if pooled := tuple(name for name in found if name not in blind):
            break
    else:
        raise InputError(next(why for name, why in skipped.items() if name not in blind))
    values = np.hstack([found[name].target for name in pooled])
    if (spread := np.nanstd(values)) <= 1e-6 * np.nanmax(np.abs(values)):
        raise InputError(f"'{target}' is constant in {', '.join(pooled)}. Choose another interval.")
    reference = Reference.of(*np.hstack([found[name].logs for name in pooled]))
    moments = {name: _moments(samples, reference) for name, samples in found.items()}
    together = _correlation(np.sum([moments[name] for name in pooled], axis=0))
    varied = (name for name in found if np.nanstd(found[name].target) > _FLAT * spread)
    by_well = {name: _correlation(moments[name]) for name in varied}
    scan = ChiScan(target, CHI, together, by_well, reference, found, pooled, skipped)
    return replace(scan, warnings=_warnings(scan, with_predicted))


def _warnings(scan: ChiScan, with_predicted: bool) -> tuple[str, ...]:
    said = []
    if with_predicted:
        said.append("The shear or sonic is predicted, so this chi only echoes the prediction.")
    if count := sum(scan.samples[name].predicted for name in scan.pooled):
        said.append(f"{count:,} samples with predicted shear or sonic are left out.")
    if abs(scan.correlation) < WEAK:
        said.append("No chi follows this target well.")
    return tuple(said)
