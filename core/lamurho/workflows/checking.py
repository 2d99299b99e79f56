"""An inversion set against the wells, along their paths and at one bandwidth."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from lamurho.data import Array, Axis, Volume, Well
from lamurho.data.arrays import runs
from lamurho.errors import InputError
from lamurho.interpretation.scores import Comparison
from lamurho.inversion.residuals import misfit
from lamurho.progress import Progress
from lamurho.project import EeiInversion, Inversion, Key, Snapshot
from lamurho.rockphysics.elastic import ATTRIBUTES, PROPERTIES
from lamurho.seismic.filters import high_cut
from lamurho.tie.tie import Tie
from lamurho.wells.location import inside_survey, line_path
from lamurho.wells.upscaling import ElasticLog
from lamurho.workflows.caveats import MODEL_PREFIX, brine_equivalent
from lamurho.workflows.curves.provenance import blind_leaks
from lamurho.workflows.layers import layers_of
from lamurho.workflows.layers.inverted import EEI
from lamurho.workflows.residuals import explained
from lamurho.workflows.well_values import Meaning, logged, predicted, well_values

Role = Literal["blind", "left out", "informing"]


@dataclass(frozen=True, eq=False)
class WellCheck:
    """``properties`` has Zp, Zs and density by name, or an EEI inversion's target and EEI.

    ``seismic`` is (stack, sample).
    """

    well: str
    role: Role
    time: Axis
    band_hz: tuple[float, float]
    properties: dict[str, Comparison]
    stacks: tuple[str, ...]
    seismic: Array
    synthetic: Array
    brine_model: bool
    warnings: tuple[str, ...] = ()

    @property
    def is_test(self) -> bool:
        """A well that informed the inversion is bound to agree with it."""
        return self.role != "informing"

    @property
    def residual(self) -> Array:
        return self.seismic - self.synthetic

    @property
    def misfits(self) -> Array:
        return misfit(self.seismic, self.residual)


@dataclass(frozen=True)
class Unchecked:
    """A well that cannot be set against the inversion."""

    well: str
    reason: str


def role_of(items: Snapshot, inversion: Inversion, well: Well) -> Role:
    """A well that has been made blind goes on informing whatever was made before."""
    stacks = items.angle_stacks() if isinstance(inversion, EeiInversion) else inversion.stacks
    wavelets = (Key("wavelet", stack.name) for stack in stacks)
    in_wavelets = any(Key.of(well) in items.inputs(key) for key in wavelets)
    unseen = well.blind and well.name not in inversion.model.wells and not in_wavelets
    return "blind" if unseen else "informing"


class WellPath:
    """The traces that a well passes through, on the grid of an inversion."""

    def __init__(self, items: Snapshot, inversion: Inversion, well: Well) -> None:
        if not (tie := items.find(Tie, well.name)):
            raise InputError(
                f"Well {well.name} is not tied. Tie it to set it against the inversion."
            )
        self._items, self._inversion, self.well, self.tie = items, inversion, well, tie
        survey, self.time = inversion.volumes["zp"].survey, inversion.volumes["zp"].time
        self.log = ElasticLog.of(well)
        self.md = md = np.clip(tie.time_depth.depth_at(self.time.values), *self.log.md[[0, -1]])
        self._inside = inside_survey(well, survey, md)
        axes = zip((survey.inlines, survey.xlines), line_path(well, survey, md), strict=True)
        rows, columns = (np.rint(a.position(at)).clip(0, a.count - 1).astype(int) for a, at in axes)
        self.tile = slice(rows.min(), rows.max() + 1), slice(columns.min(), columns.max() + 1)
        self._path = rows - rows.min(), columns - columns.min(), np.arange(self.time.count)

    def along(self, block: Array) -> Array:
        return np.where(self._inside, block[(..., *self._path)], np.nan).astype(float)

    def read(self, volume: Volume) -> Array:
        return self.along(volume.read(*self.tile))

    def model(self) -> Array:
        """Rows of ln Zp, ln Zs and ln ρ."""
        model = self._inversion.model.evaluate(*self.tile, self.time).swapaxes(0, 1)
        return self.along(model.reshape(3, *(s.stop - s.start for s in self.tile), -1))

    def compared(self, name: str, band: tuple[float, float]) -> Comparison:
        """One of the inversion's layers against its log. It may reach zero, so no ln is taken."""
        layers, time = layers_of(self._inversion), self.time
        if model := layers.get(MODEL_PREFIX + name):
            low = self.read(model.volume)
        elif name in ATTRIBUTES:
            low = ATTRIBUTES[name].of(dict(zip(PROPERTIES, np.exp(self.model()), strict=True)))
        else:  # a predicted property has no model
            low = np.full(time.count, np.nan)
        curves = low, self.read(layers[name].volume)
        low, result = (_filtered(curve[None], time.step, band)[0] for curve in curves)
        logs = well_values(self._items, self.well, [name], band)
        log = np.interp(time.values, logs.twt, logs.values[name], np.nan, np.nan)
        known = np.isfinite(log + result)
        level = float(np.sqrt(np.mean(log[known] ** 2))) if known.any() else 0.0
        level, spread = level or 1.0, layers.get(f"sd_{name}")
        return Comparison(
            log=np.where(known, log, np.nan) / level,
            model=low / level,
            result=result / level,
            deviation=self.read(spread.volume) / level if spread else None,
            scored=known & measured(self.well, name, self.md),
            level=level,
        )


def check_well(items: Snapshot, inversion: Inversion, well: Well) -> WellCheck:
    """Of a stored run or a preview, of which only the traces along the well are inverted."""
    path, band = WellPath(items, inversion, well), inversion.problem.prior.band_hz
    time, volumes, log = path.time, inversion.volumes, path.log
    log = inversion.projection.log(log) if isinstance(inversion, EeiInversion) else log
    (logs, present), model = log.in_time(path.tie.time_depth, time), path.model()
    properties = {}
    for row, name in enumerate(PROPERTIES):
        if name not in volumes:
            continue
        result = np.log(path.read(volumes[name]))
        curves = _filtered(np.array([logs[row], model[row], result]), time.step, band)
        known = present & np.isfinite(curves[0])
        properties[name] = Comparison(
            log=np.where(known, curves[0], np.nan),
            model=curves[1],
            result=curves[2],
            deviation=path.read(volumes[f"sd_{name}"]),
            scored=known & measured(well, name, path.md),
        )
    if np.isnan(properties["zp"].log).all():
        raise InputError(
            f"Well {well.name} has no logs where the inversion has a result, within "
            f"{time.first:g}-{time.last:g} ms."
        )
    if isinstance(inversion, EeiInversion):
        scored = properties["zp"].scored & measured(well, "zs", path.md)
        eei = replace(properties["zp"], scored=scored)
        properties = {inversion.target: path.compared(inversion.target, band), EEI: eei}
    stacks = tuple(stack.name for stack in inversion.stacks)
    seismic, made = map(path.along, explained(inversion, range(len(stacks)), *path.tile))
    role = role_of(items, inversion, well)
    leaks = tuple(blind_leaks(items.all(Well), well.name)) if role == "blind" else ()
    rest = stacks, seismic, made, brine_equivalent(inversion), leaks
    return WellCheck(well.name, role, time, band, properties, *rest)


def checked_properties(inversion: Inversion) -> dict[str, Meaning]:
    """What the names of a check's ``properties`` stand for."""
    names = (inversion.target, EEI) if isinstance(inversion, EeiInversion) else PROPERTIES
    layers = layers_of(inversion)
    return {n: Meaning(layers[n].label, layers[n].quantity) for n in names if n in layers}


def measured(well: Well, name: str, md: Array) -> Array:
    """Which depths have a property that was logged, and neither predicted nor filled in."""
    return np.interp(md, well.md, np.isfinite(logged(well, name)) & ~predicted(well, name)) > 0.5


def _filtered(curves: Array, dt_ms: float, band: tuple[float, float]) -> Array:
    """All are cut to the same stretches first, so that the filter treats their ends alike."""
    filtered = np.full(curves.shape, np.nan)
    for start, stop in runs(np.isfinite(curves.sum(axis=0))):
        filtered[:, start:stop] = high_cut(curves[:, start:stop], dt_ms, *band)
    return filtered


def check_wells(
    items: Snapshot, inversion: Inversion, progress: Progress | None = None
) -> list[WellCheck | Unchecked]:
    """Every well that has logs."""
    checks: list[WellCheck | Unchecked] = []
    wells = [well for well in items.all(Well) if well.curves]
    for well in (progress or Progress()).over(wells, "Checking the wells"):
        try:
            checks.append(check_well(items, inversion, well))
        except InputError as error:
            checks.append(Unchecked(well.name, str(error)))
    return checks
