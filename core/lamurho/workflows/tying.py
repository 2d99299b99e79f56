"""Tying wells to the stacks."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from lamurho.data import Wavelet, Well
from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.project import Key, Project, Snapshot
from lamurho.tie.automatic import Search, fit_to_wavelets, tie_together
from lamurho.tie.calibration import Calibration, calibrate
from lamurho.tie.odds import Expectation
from lamurho.tie.quality import TieQuality, assess
from lamurho.tie.recipes import WaveletRecipe
from lamurho.tie.site import Match, TieSite
from lamurho.tie.tie import Tie
from lamurho.wells.location import true_depth
from lamurho.wells.upscaling import ElasticLog
from lamurho.workflows import inputs
from lamurho.workflows.extracting import (
    ExtractWavelets,
    make_wavelets,
    put_wavelets,
    source_tie,
    source_wells,
)
from lamurho.workflows.steps import origin, parameters_of, step


@dataclass(frozen=True)
class TieWells:
    """The automatic tie of ``wells`` (empty: the field's with logs), and the stacks' wavelets.

    With ``wavelet`` None, the wavelets in the project are used and kept. ``window_ms`` replaces
    each tie's own window.
    """

    wells: tuple[str, ...] = ()
    window_ms: tuple[float, float] | None = None
    search: Search = field(default_factory=Search)
    wavelet: WaveletRecipe | None = field(default_factory=WaveletRecipe)


@dataclass(frozen=True)
class CalibrateWell:
    """Hang a well's sonic in time, keeping any shift and pins. None keeps the settings too."""

    well: str
    calibration: Calibration | None = None


def calibrated_tie(items: Snapshot, well: Well, calibration: Calibration | None = None) -> Tie:
    """The well's tie on a fresh calibration, or a first one."""
    old = items.find(Tie, well.name)
    calibration = calibration or (old.calibration if old else _borrowed(items, well))
    curve = calibrate(well, calibration)[0]
    return replace(old or Tie(well.name, curve), calibrated=curve, calibration=calibration)


def _borrowed(items: Snapshot, well: Well) -> Calibration:
    """Without check-shots, start from the time that the other wells' give at the same depth."""
    logged = well.md[np.isfinite(well.log("vp"))]
    if well.checkshots or not logged.size:
        return Calibration()
    depth, times = true_depth(well, logged[:1])[0], []
    for other in items.all(Well):
        if other.checkshots and not other.blind and other.chosen("vp"):
            curve = calibrate(other, Calibration())[0]
            depths = np.maximum.accumulate(true_depth(other, curve.md))
            if depth <= depths[-1]:
                times.append(np.interp(depth, depths, curve.twt))
    return Calibration(anchor=(float(logged[0]), float(np.median(times))) if times else None)


@step
def calibrate_well(
    project: Project, parameters: CalibrateWell, progress: Progress | None = None
) -> Tie:
    items = project.items
    well = items.get(Well, parameters.well)
    tie = calibrated_tie(items, well, parameters.calibration)
    with project.edit(f"Calibrate {well.name}") as edit:
        edit.put(tie, origin(items, CalibrateWell(well.name), [Key.of(well)]))
    return tie


@step
def tie_wells(
    project: Project, parameters: TieWells, progress: Progress | None = None
) -> list[Tie]:
    progress, items = progress or Progress(), project.items
    stacks = inputs.angle_stacks(items)
    if parameters.window_ms:
        stacks.window(parameters.window_ms)
    wells = [items.get(Well, name) for name in parameters.wells]
    wells = wells or [well for well in items.field_wells() if well.curves]
    if not wells:
        raise InputError("There is no well with logs. Import a LAS file.")
    ties, sites = {}, {}
    for well in progress.part(0, 0.3).over(wells, "Calibrating sonic logs"):
        ElasticLog.of(well)  # a missing log is the first thing to say
        tie = calibrated_tie(items, well)
        window = parameters.window_ms or tie.window_ms
        ties[well.name] = replace(tie, shift_ms=0.0, pins=(), offset=(0, 0), window_ms=window)
        sites[well.name] = TieSite(well, stacks, ties[well.name].time_depth)

    progress.report(0.3, "Tying wells")
    leaders = [well.name for well in wells if not well.blind] if parameters.wavelet else []
    made: list[Wavelet] = []
    extraction = ExtractWavelets(parameters.wavelet or WaveletRecipe())
    if leaders:
        group = [sites[name] for name in leaders], [ties[name] for name in leaders]
        expected = extraction.recipe.expectation(stacks.time.step)
        tied = tie_together(*group, parameters.search, extraction.recipe.length_ms, expected)[0]
        ties |= {tie.name: tie for tie in tied}
        progress.report(0.7, "Extracting wavelets")
        items = items.including(*tied)
        made = make_wavelets(items, extraction)
    elif parameters.wavelet and not items.names(Wavelet):
        raise InputError("Every well is blind, so none may give wavelets. Clear a well's Blind.")
    wavelets = made or inputs.wavelets_for(items, stacks)
    followers = [name for name in ties if name not in leaders]
    for name in progress.part(0.8, 1).over(followers, "Tying wells"):
        ties[name] = fit_to_wavelets(sites[name], ties[name], wavelets, parameters.search)

    with project.edit(f"Tie {wells[0].name if len(wells) == 1 else 'wells'}") as edit:
        for tie in ties.values():
            edit.put(tie, origin(items, parameters, [Key("well", tie.name)]))
        if made:
            put_wavelets(edit, items, extraction, made)
    return list(ties.values())


def tie_quality(items: Snapshot, well: Well) -> TieQuality:
    """How well a tied well fits with the project's wavelets."""
    stacks = inputs.angle_stacks(items)
    wavelets, site = inputs.wavelets_for(items, stacks), inputs.site_of(items, well, stacks)
    made = parameters_of(items, Key("wavelet", stacks.names[0]))
    tie = items.get(Tie, well.name)
    sources = []
    if isinstance(made, ExtractWavelets) and not well.blind:
        sources = source_wells(items, made)
    if well not in sources:
        return assess(site, tie, wavelets, lambda _: wavelets, Expectation.exactly(wavelets))
    others = [
        (inputs.site_of(items, other, stacks), source_tie(items, other, made))
        for other in sources
        if other is not well
    ]
    matches = [place.match(own) for place, own in others]

    def refit(seen: Match) -> Sequence[Wavelet]:
        return made.recipe.make([seen, *matches], np.array([w.delay_ms for w in wavelets]))

    return assess(site, tie, wavelets, refit, made.recipe.expectation(stacks.time.step), others)
