"""One well's tie, held in memory so that it can be changed by hand and judged at once."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Fault, Horizon, Wavelet, Well
from lamurho.errors import InputError
from lamurho.project import Key, Project, Snapshot, Stack
from lamurho.seismic.surfaces import sampled
from lamurho.tie.automatic import correlations
from lamurho.tie.recipes import WaveletRecipe
from lamurho.tie.shifts import fitted_gains, synthetics
from lamurho.tie.site import Match, TieSite
from lamurho.tie.tie import Tie
from lamurho.tie.wavelets import centred, scaled
from lamurho.wells.location import line_path
from lamurho.workflows import inputs
from lamurho.workflows.modelling import horizon_grid
from lamurho.workflows.steps import origin
from lamurho.workflows.tying import CalibrateWell, calibrated_tie

# Below this correlation a fitted gain says more about the tie than about the wavelet.
_FITS = 0.4


@dataclass(frozen=True, eq=False)
class TieView:
    """``caveat`` says what is provisional or out of date."""

    site: TieSite
    tie: Tie
    match: Match
    wavelets: Sequence[Wavelet]
    caveat: str = ""

    def trying(self, drafts: Sequence[object]) -> "TieView":
        """The view with any of these ties and wavelets that apply to it."""
        names, step = self.site.stacks.names, self.match.time.step
        new = {item.name: centred(item, step) for item in drafts if isinstance(item, Wavelet)}
        view = replace(
            self, wavelets=[new.get(n, w) for n, w in zip(names, self.wavelets, strict=True)]
        )
        for tie in drafts:
            if isinstance(tie, Tie) and tie.name == self.tie.name:
                try:
                    view = replace(view, tie=tie, match=self.site.match(tie))
                except InputError:
                    view = replace(view, caveat="That would leave too little seismic to compare")
        return view


def tie_view(items: Snapshot, well: Well) -> TieView:
    """Before a well is tied, this is its calibrated sonic with zero-phase wavelets."""
    stacks, stored = inputs.angle_stacks(items), items.find(Tie, well.name)
    tie = stored or calibrated_tie(items, well)
    site = inputs.site_of(items, well, stacks) if stored else TieSite(well, stacks, tie.time_depth)
    match, caveat = site.match(tie), "" if stored else "Not tied yet"
    if all(items.find(Wavelet, name) for name in stacks.names):
        wavelets = inputs.wavelets_for(items, stacks)
    else:
        plain = WaveletRecipe("statistical", phase="constant")
        made = plain.make([match], np.zeros(len(stacks.names)))
        # A fitted gain would be near zero until the shift is right, so loudness is matched instead.
        seen, own = (x[:, match.used].std(axis=1) for x in (match.seismic, synthetics(match, made)))
        rows = zip(stacks.names, made, seen / (own + 1e-300), strict=True)
        wavelets = [replace(scaled(wavelet, gain), name=name) for name, wavelet, gain in rows]
        caveat = "No wavelets yet: these are zero-phase, from the seismic"
    if reason := items.stale(Key.of(tie)):
        caveat = f"Out of date: {reason}"
    return TieView(site, tie, match, wavelets, caveat)


def store_tie(project: Project, tie: Tie, label: str) -> None:
    """Store a tie that was changed by hand, on a fresh calibration."""
    items = project.items
    well = items.get(Well, tie.name)
    tie = replace(tie, calibrated=calibrated_tie(items, well, tie.calibration).calibrated)
    with project.edit(label) as edit:
        edit.put(tie, origin(items, CalibrateWell(well.name), [Key.of(well)]))


def use_wavelets(project: Project, wavelets: Sequence[Wavelet], label: str) -> None:
    """Put wavelets in use for the stacks of their names, scaled to the tied wells if they fit."""
    items = project.items
    with project.edit(label) as edit:
        for wavelet in wavelets:
            stacks = inputs.aligned([items.get(Stack, wavelet.name)])
            wells = items.informing_wells()
            matches = [
                inputs.site_of(items, w, stacks).match(items.get(Tie, w.name)) for w in wells
            ]
            if matches and np.mean([correlations(match, [wavelet]) for match in matches]) > _FITS:
                wavelet = scaled(wavelet, float(fitted_gains(matches, [wavelet])[0]))
            edit.put(wavelet)


def with_pin(tie: Tie, md: float, twt: float | None = None) -> Tie:
    """The tie with a pin at a depth, moved towards a time but never past its neighbours."""
    others = [pin for pin in tie.pins if abs(pin[0] - md) > 1e-6]
    resting = float(tie.calibrated.time_at(md)) + tie.shift_ms
    move = float(tie.stretch_at(np.array([md]))[0]) if twt is None else twt - resting
    for depth, other in others:
        # Half the time between two pins is a doubled velocity: far past any real tie.
        room = 0.5 * abs(float(tie.calibrated.time_at(depth) - tie.calibrated.time_at(md)))
        move = max(move, other - room) if depth < md else min(move, other + room)
    return replace(tie, pins=tuple(sorted([*others, (md, round(move, 2))])))


def horizon_at_well(items: Snapshot, horizon: Horizon, well: Well, md: float) -> float:
    """A horizon's time where the well is at a depth."""
    survey = inputs.angle_stacks(items).survey
    place = line_path(well, survey, np.array([md]))
    grid = horizon_grid(horizon, survey, fill=True, faults=items.all(Fault))
    return float(sampled(grid, survey, *place)[0])


def horizon_crossings(items: Snapshot, well: Well, tie: Tie) -> list[tuple[str, float]]:
    """The time at which the well's path meets each horizon."""
    found = []
    for horizon in items.all(Horizon):
        md = float(np.median(well.md))
        with contextlib.suppress(InputError):  # it lies outside the stacks
            for _ in range(4):
                twt = horizon_at_well(items, horizon, well, md)
                md = float(np.clip(tie.time_depth.depth_at(twt), 0, well.md[-1]))
            found.append((horizon.name, twt))
    return found
