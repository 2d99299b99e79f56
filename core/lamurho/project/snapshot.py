"""A project's items at one moment, and which results no longer match their inputs."""

import contextlib
import weakref
from collections.abc import Callable, Container, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from lamurho.data import Well
from lamurho.errors import InputError, ProjectError, suggestion
from lamurho.project.catalogue import Entry
from lamurho.project.encoding import digest, encode
from lamurho.project.items import KINDS, Inversion, Key, Origin, Stack, fingerprint
from lamurho.rockphysics.minerals import MineralTable, handbook
from lamurho.tie.calibration import Calibration
from lamurho.tie.tie import Tie
from lamurho.wells.first_guess import first_guess
from lamurho.wells.location import placed
from lamurho.wells.reservoir import Reservoir

Item = TypeVar("Item")

# Results also depend on which items there are. These keys stand for such sets.
INFORMING_WELLS = Key("set", "the wells that are tied and not blind")
ANGLE_STACKS = Key("set", "the stacks that have angles")
FAULTS = Key("set", "the faults")
RESERVOIRS = Key("set", "the wells' reservoirs or their minerals")
WELL_VELOCITIES = Key("set", "the wells' velocities")
_CURVES = "the wells' logs of "
PREDICTION_KINDS = ("facies", "property")
# An inversion stays one object from edit to edit, until its predictions change.
_predicting: weakref.WeakKeyDictionary[Inversion, Inversion] = weakref.WeakKeyDictionary()


def curve_key(name: str) -> Key:
    """Stands for a mnemonic, or a kind of log, in all the informing wells."""
    return Key("set", _CURVES + name)


class Snapshot:
    """Never changes, so a step or a panel can use it on any thread while edits go on."""

    def __init__(self, entries: Mapping[Key, Entry], load: Callable[[Key, Entry], Any]) -> None:
        self.entries = dict(sorted(entries.items(), key=lambda pair: pair[1].position))
        self._load = load
        self._stale: dict[Key, str] = {}
        self._inversions: dict[Inversion, Inversion] = {}

    def __contains__(self, key: Key) -> bool:
        return key in self.entries

    def __getitem__(self, key: Key) -> Any:
        if key not in self.entries:
            known = [other.name for other in self.entries if other.kind == key.kind]
            raise InputError(
                f"The project has no {key.kind} '{key.name}'. {suggestion(key.name, known)}"
            )
        entry = self.entries[key]
        if entry.value is None:
            entry.value = self._load(key, entry)
        return self._with_predictions(entry.value) if key.kind == "inversion" else entry.value

    def _with_predictions(self, stored: Inversion) -> Inversion:
        if stored not in self._inversions:
            found = []
            for key in (key for key in self.entries if key.kind in PREDICTION_KINDS):
                with contextlib.suppress(ProjectError):  # a damaged one must not hide the run
                    found.append(self[key])
            made = tuple(item for item in found if item.inversion == stored.name)
            known = stored if made == stored.predictions else _predicting.get(stored, stored)
            if known.predictions != made:
                known = _predicting[stored] = stored.predicting(*made)
            self._inversions.setdefault(stored, known)
        return self._inversions[stored]

    def including(
        self, *items: Any, without: Container[Key] = (), formerly: Mapping[Key, Key] | None = None
    ) -> "Snapshot":
        """The project as it would be with these items added or replaced. Nothing is stored.

        An item takes the place in the project's order of the key that it had ``formerly``.
        """
        entries = {key: entry for key, entry in self.entries.items() if key not in without}
        for item in items:
            key = Key.of(item)
            old = self.entries[formerly[key]] if formerly and key in formerly else entries.get(key)
            position = (
                old.position if old else max((e.position for e in entries.values()), default=0)
            )
            mark = fingerprint(item, encode(item).text)
            entries[key] = Entry(position, "", mark, None, frozenset(), item)
        return Snapshot(entries, self._load)

    def names(self, kind: type) -> list[str]:
        """In the order in which they were added."""
        return [key.name for key in self.entries if key.kind == KINDS[kind]]

    def get(self, kind: type[Item], name: str) -> Item:
        return self[Key(KINDS[kind], name)]

    def find(self, kind: type[Item], name: str | None) -> Item | None:
        return self.get(kind, name) if name and Key(KINDS[kind], name) in self else None

    def all(self, kind: type[Item]) -> list[Item]:
        return [self.get(kind, name) for name in self.names(kind)]

    def informing_wells(self) -> list[Well]:
        return [well for well in self.all(Well) if not well.blind and Key("tie", well.name) in self]

    def field_wells(self) -> list[Well]:
        """Those that are pooled unasked. Once any is tied, one with no position stands aside."""
        wells = self.all(Well)
        tied = any(Key("tie", well.name) in self and placed(well) for well in wells)
        return [well for well in wells if placed(well) or not tied]

    def velocity_wells(self) -> list[tuple[Well, Calibration]]:
        """Those that give gathers their angles: the ones with check-shots, if there are any.

        A tie lends its calibration but not its shift, or tying would outdate the stacks it used.
        """
        wells = [well for well in self.all(Well) if well.chosen("vp") and not well.blind]
        wells = [well for well in wells if well.checkshots] or wells
        ties = (self.find(Tie, well.name) for well in wells)
        return [
            (w, t.calibration if t else Calibration()) for w, t in zip(wells, ties, strict=True)
        ]

    def angle_stacks(self) -> list[Stack]:
        stacks = [stack for stack in self.all(Stack) if stack.angles]
        return sorted(stacks, key=lambda stack: sum(stack.angles or ()))

    def origin(self, key: Key) -> Origin | None:
        return self.entries[key].origin if key in self else None

    def fingerprint(self, key: Key) -> str:
        if key == INFORMING_WELLS:
            return repr(sorted(well.name for well in self.informing_wells()))
        if key == FAULTS:
            return repr(sorted(e.fingerprint for k, e in self.entries.items() if k.kind == "fault"))
        if key.kind == "set" and key.name.startswith(_CURVES):
            name, wells = key.name.removeprefix(_CURVES), self.informing_wells()
            return digest(encode([well.chosen(name) or well.curve(name) for well in wells]).text)
        if key == RESERVOIRS:
            return digest("".join(map(self._described, self.informing_wells())))
        if key == WELL_VELOCITIES:
            parts = (
                [well.chosen("vp"), well.checkshots, well.deviation, float(well.kb_m or 0), hung]
                for well, hung in self.velocity_wells()
            )
            return digest("".join(sorted(encode(part).text for part in parts)))
        if key == ANGLE_STACKS:
            return repr(sorted(stack.name for stack in self.angle_stacks()))
        return self.entries[key].fingerprint if key in self else ""

    def mineral_table(self) -> MineralTable:
        """The project's own, or the handbook's until that is edited."""
        return next(iter(self.all(MineralTable)), None) or handbook()

    def informing_reservoir(self, well: Well) -> Reservoir | None:
        """The one that the model uses. Trying out cases on a first guess describes nothing."""
        stored = self.find(Reservoir, well.name)
        if stored is None or not stored.in_model:
            return None
        return None if replace(first_guess(well)[0], cases=stored.cases) == stored else stored

    def _described(self, well: Well) -> str:
        """All that a stored reservoir's brine logs rest on, beyond the well's own fingerprint."""
        if (reservoir := self.informing_reservoir(well)) is None:
            return ""
        table = self.mineral_table()
        minerals = [m for m in table.minerals if m.name in (reservoir.matrix, reservoir.clay)]
        profiles = reservoir.conditions.pressure, reservoir.conditions.temperature
        curves = [well.curve(profile.curve) for profile in profiles]
        curves += [] if well.chosen("vsh") else [well.chosen("gr")]
        return encode([replace(reservoir, name="", cases=()), minerals, curves]).text

    def inputs(self, key: Key) -> dict[Key, str]:
        origin = self.origin(key)
        return {Key(kind, name): then for kind, name, then in origin.inputs} if origin else {}

    def stale(self, key: Key) -> str:
        """Why a result is out of date, or "" if it is not."""
        if key not in self._stale:
            reasons = (self._reason(source, then) for source, then in self.inputs(key).items())
            self._stale[key] = next(filter(None, reasons), "")
        return self._stale[key]

    def _reason(self, source: Key, then: str) -> str:
        if self.fingerprint(source) == then:
            return self.stale(source)
        if source.kind == "set":
            return f"{source.name} have changed"
        return f"{source} {'has changed' if source in self else 'was deleted'}"

    def dependents(self, key: Key) -> list[Key]:
        """Every result that was made from an item, directly or through others."""
        reached = {key}
        while more := {k for k in self.entries if k not in reached and reached & {*self.inputs(k)}}:
            reached |= more
        return [other for other in self.entries if other in reached and other != key]
