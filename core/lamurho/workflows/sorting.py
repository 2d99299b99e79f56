"""Sorting many files by kind and by well, and saying what each still needs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.io import Reading, ReadOptions, SegyFile
from lamurho.project import Key, Snapshot
from lamurho.wells.location import placed
from lamurho.workflows.candidates import Candidate
from lamurho.workflows.importing import ImportFile, ImportFiles, check_angles
from lamurho.workflows.well_files import WellHead, merged, same_well, well_in_file_name, wells_meant

_WIDEST_ANGLE = 90


@dataclass(eq=False)
class Placing:
    """Where one file would go. ``needs`` maps a short status to the question behind it."""

    file: ImportFile
    reading: Reading
    wells: tuple[str, ...] = ()
    reason: str = ""
    needs: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


@dataclass(eq=False)
class Plan:
    """What an import would do. ``wells`` are all of the project's, as they would be afterwards."""

    placings: dict[Candidate, Placing] = field(default_factory=dict)
    wells: dict[str, Well] = field(default_factory=dict)
    heads: tuple[WellHead, ...] = ()

    @property
    def parameters(self) -> ImportFiles:
        return ImportFiles(tuple(placing.file for placing in self.placings.values()), self.heads)

    @property
    def readings(self) -> list[Reading]:
        return [placing.reading for placing in self.placings.values()]


def lacking(well: Well) -> list[str]:
    return ["position"] * (not placed(well)) + ["KB"] * (well.kb_m is None)


def plan_import(
    items: Snapshot, candidates: Sequence[Candidate], heads: Mapping[str, WellHead] | None = None
) -> Plan:
    """Place the ticked files that could be read."""
    found = [
        (candidate, Placing(replace(candidate.file, role=reading.role), reading))
        for candidate in candidates
        if candidate.ticked and (reading := candidate.look.reading)
    ]
    plan = Plan(dict(sorted(found, key=lambda pair: _storing_order(pair[1]))))
    plan.wells = {well.name: well for well in items.all(Well)}
    placings = list(plan.placings.values())
    for candidate, placing in plan.placings.items():
        if asked := [q for q in placing.reading.questions if q not in placing.file.accepted]:
            placing.needs["Confirm"] = "\n".join(asked)
        if seismic := placing.reading.seismic:
            _describe_seismic(candidate, placing, seismic)
    _name_items(items, [placing for placing in placings if not placing.reading.wells])
    _name_wells(plan.wells, [placing for placing in placings if placing.reading.wells])
    for placing in placings:
        if placing.reading.wells and "Which well?" not in placing.needs:
            _add_to_wells(plan.wells, placing)
    for name, head in (heads or {}).items():
        if own := [placing for placing in placings if placing.wells == (name,)]:
            try:
                plan.wells[name] = head.put_on(plan.wells[name])
                plan.heads += (head,)
            except InputError as error:
                own[0].needs["Position?"] = str(error)
    return plan


def _storing_order(placing: Placing) -> tuple[bool, bool, bool]:
    """Logs make the wells, and lists of many wells add only to those that are there by then."""
    role = placing.reading.role
    return role != "logs", len(placing.reading.wells) > 1, role != "headers"


def _describe_seismic(candidate: Candidate, placing: Placing, seismic: SegyFile) -> None:
    low, high = candidate.shown_angles
    if placing.file.accepted:
        placing.file = replace(placing.file, options=_settled(seismic, placing.file.accepted))
    if seismic.offsets:
        if not candidate.domain_given and max(map(abs, seismic.offsets)) > _WIDEST_ANGLE:
            placing.file = replace(placing.file, domain="offset")
    elif candidate.without_angles:
        pass
    elif low is None or high is None:
        placing.needs["Angles?"] = (
            "Which angles of incidence does this stack cover? Drag across the scale, or type them."
        )
    else:
        placing.file = replace(placing.file, angles=(low, high))
        try:
            check_angles(seismic.name, (low, high))
        except InputError as error:
            placing.needs["Angles?"] = str(error)


def _settled(seismic: SegyFile, accepted: Sequence[str]) -> ReadOptions:
    """The guesses as overrides, so that an exported job reads the stack without asking."""
    options = seismic.options
    if options.coordinate_scalar is None and any("coordinate_scalar" in q for q in accepted):
        scalars = seismic.header_table(1).get("Coordinate scalar (71)", [1])
        return replace(options, coordinate_scalar=float(scalars[0]))
    return options


def _key(placing: Placing) -> Key:
    seismic = placing.reading.seismic
    kind = ("gathers" if seismic.offsets else "stack") if seismic else placing.reading.role
    return Key(kind, placing.file.name or placing.reading.path.stem)


def _name_items(items: Snapshot, placings: Sequence[Placing]) -> None:
    counts = Counter(map(_key, placings))
    for placing in placings:
        key, name = _key(placing), placing.file.name
        # Folders often tell files apart that share one name.
        folder = f"{placing.reading.path.parent.name} " if counts[key] > 1 else ""
        placing.file = replace(placing.file, name=name or folder + key.name)
    counts = Counter(map(_key, placings))
    for placing in placings:
        if counts[key := _key(placing)] > 1:
            placing.needs["Name?"] = f"Two files would both be {key}. Rename one."
        elif key in items:
            placing.warnings.append(f"It replaces the project's {key}. Rename it to keep both.")


def _name_wells(stored: Mapping[str, Well], placings: Sequence[Placing]) -> None:
    """The user's word, else the name in the file, else in the file's name, else the only well."""
    known = list(stored)
    logged = any(well.curves for well in stored.values())
    lists = [placing for placing in placings if len(placing.reading.wells) > 1]
    listed = list(dict.fromkeys(well.name for p in lists for well in p.reading.wells))
    singles = [placing for placing in placings if len(placing.reading.wells) == 1]
    log_files = sum(placing.reading.role == "logs" for placing in placings)
    for placing in (p for p in lists if p.reading.role == "logs"):
        known += [w.name for w in placing.reading.wells if not same_well(w.name, known)]
    for placing in sorted(singles, key=lambda p: not (p.file.name or p.reading.wells[0].name)):
        own, stem = placing.reading.wells[0].name, placing.reading.path.stem
        is_logs = placing.reading.role == "logs"
        if name := placing.file.name:
            pass
        elif own:
            name, placing.reason = same_well(own, known) or own, f"The file says {own}."
        elif name := well_in_file_name(stem, known) or well_in_file_name(stem, listed):
            name, placing.reason = same_well(name, known) or name, "Found in the file's name."
        elif len(known) == 1 and not (is_logs and (logged or log_files > 1)):
            # Nameless logs beside other logs are more likely another well's.
            name, placing.reason = known[0], "The file names no well, and this is the only one."
        elif is_logs:
            name, placing.reason = stem, "The file names no well, so it is called after the file."
        else:
            placing.needs["Which well?"] = "It does not say which well it belongs to. Choose one."
            continue
        placing.file = replace(placing.file, name=name)
        known += [name] * (name not in known)
    for placing in lists:
        placing.file, names = replace(placing.file, name=None), placing.reading.wells
        strangers = known and not any(same_well(well.name, known) for well in names)
        if strangers and placing.reading.role in ("tops", "tests") and not placing.file.every_well:
            placing.needs["Which well?"] = (
                f"None of its {len(names)} wells is called like {' or '.join(known[:3])}"
                f"{' or the others' * (len(known) > 3)}. Choose whose rows to take."
            )


def _add_to_wells(wells: dict[str, Well], placing: Placing) -> None:
    file, reading, warnings = placing.file, placing.reading, placing.warnings
    for part in wells_meant(reading, file.name, list(wells), warnings, file.every_well):
        wells[part.name] = merged(wells.get(part.name), part, reading, warnings)
        placing.wells += (part.name,)
