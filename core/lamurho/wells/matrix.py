"""The minerals of the solid at each depth, from curves as they come."""

import itertools
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from lamurho.data import Array, Curve, Well
from lamurho.data.arrays import resample, runs
from lamurho.errors import InputError, suggestion
from lamurho.files import extendable_table
from lamurho.wells.carbonate import Carbonate

#: How far fractions may be from adding up, or from their range, without a warning.
_SUM_SLACK, _RANGE_SLACK = 0.05, 0.02
#: No fraction is larger, so a curve whose top tenth is must be in percent.
_PERCENT_ABOVE = 1.5
_PERCENT_MISS = 0.002
_MOST_RANGES = 4


@dataclass
class Notes:
    """What had to be assumed, and what looks wrong, at the depths ``md``."""

    md: Array
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def warn(self, flags: Array, text: str) -> None:
        """If any depth is flagged. The depths take the place of ``{at}`` in the text."""
        if flags.any():
            self.warnings.append(text.replace("{at}", depths(self.md, flags)))


def depths(md: Array, flags: Array) -> str:
    """Such as "at 12 samples (1512.0-1513.5, 1600.2 m)". Of many stretches, the longest."""
    found = runs(flags)
    longest = sorted(sorted(found, key=lambda run: run[0] - run[1])[:_MOST_RANGES])
    spans = ("-".join(dict.fromkeys((f"{md[a]:.1f}", f"{md[b - 1]:.1f}"))) for a, b in longest)
    more = f", and {len(found) - len(longest)} more" * (len(found) > len(longest))
    count = int(flags.sum())
    return f"at {count:,} sample{'s' * (count > 1)} ({', '.join(spans)} m{more})"


def _key(mnemonic: str) -> str:
    return re.sub(r"[\s_]", "", mnemonic).upper()


def mineral_curves(well: Well) -> tuple[tuple[str, str], ...]:
    """Each mineral that has a curve of a known name, with that curve's mnemonic."""
    known = {_key(c.mnemonic): c.mnemonic for c in well.curves if np.isfinite(c.values).any()}
    found = {}
    for mineral, row in extendable_table("mineral_curves.toml").items():
        if not isinstance(row, dict) or not isinstance(row.get("mnemonics"), list):
            raise InputError(f"mineral_curves.toml: [{mineral}] needs a list `mnemonics`.")
        if names := [known[key] for name in row["mnemonics"] if (key := _key(str(name))) in known]:
            found[mineral] = names[0]
    if "clay" not in found and (shale := well.chosen("vsh")):
        found["clay"] = shale.mnemonic
    return tuple(found.items())


def _named(well: Well, mnemonic: str) -> Curve:
    if (curve := well.curve(mnemonic)) is None:
        hint = suggestion(mnemonic, [curve.mnemonic for curve in well.curves])
        raise InputError(f"{well.name} has no curve '{mnemonic}'. {hint}")
    if curve.quantity not in ("", "fraction"):
        raise InputError(
            f"{mnemonic} of {well.name} is in {curve.unit}, so it is not a fraction. Choose "
            "another curve."
        )
    return curve


def _in_percent(curve: Curve) -> bool:
    values = curve.values[curve.values > 0]
    return bool(values.size and np.percentile(values, 90) > _PERCENT_ABOVE)


def fraction_log(well: Well, mnemonic: str, notes: Notes, percent: bool = False) -> Array:
    """A curve on the notes' depths, from 0 to 1. NaN where it is missing or impossible."""
    curve = _named(well, mnemonic)
    values = resample(notes.md, curve.md, curve.values)
    if percent or _in_percent(curve):
        values = values / 100
        notes.warnings.append(f"{mnemonic} is taken to be in percent, and divided by 100.")
    wild = (values < -0.5) | (values > _PERCENT_ABOVE)
    notes.warn(wild, f"{mnemonic} is far outside 0 to 1 {{at}}, and is taken as missing there.")
    values = np.where(wild, np.nan, values)
    notes.warn(values < -1e-6, f"{mnemonic} is negative {{at}}, and is set to zero there.")
    notes.warn(values > 1 + _RANGE_SLACK, f"{mnemonic} is above 1 {{at}}, and is set to 1 there.")
    return values.clip(0, 1)


def logged_fractions(well: Well, carbonate: Carbonate, notes: Notes) -> dict[str, Array]:
    """By mineral, as the curves have them. Two curves of one mineral add up."""
    # Only its fellows show that a trace mineral without a unit is in percent.
    bare = [c for _, name in carbonate.curves if not (c := _named(well, name)).quantity]
    percent = any(map(_in_percent, bare))
    logs = {
        name: fraction_log(well, name, notes, percent and well.curve(name) in bare)
        for _, name in carbonate.curves
    }
    for name in _traces_in_percent(well, carbonate, logs, notes.md):
        logs[name] = (
            resample(notes.md, (curve := _named(well, name)).md, curve.values).clip(0) / 100
        )
        notes.warnings.append(f"{name} is taken to be in percent, since the minerals then add up.")
    found: dict[str, Array] = {}
    for mineral, name in carbonate.curves:
        values = logs[name]
        notes.warn(np.isnan(values), f"{name} is missing {{at}}, and counts as zero there.")
        found[mineral] = found.get(mineral, 0) + np.nan_to_num(values)
    return found


def _traces_in_percent(
    well: Well, carbonate: Carbonate, logs: Mapping[str, Array], md: Array
) -> tuple[str, ...]:
    """Curves of a per cent or so look like fractions. Only the sum of all can tell."""
    known = {name: np.nan_to_num(values) for name, values in logs.items()}
    wholes = [np.ones(md.shape)]
    if carbonate.porosity:
        wholes.append(1 - np.nan_to_num(fraction_log(well, carbonate.porosity, Notes(md))))

    def miss(names: tuple[str, ...], factor: float) -> float:
        total = np.sum([x * (factor if name in names else 1) for name, x in known.items()], axis=0)
        there = np.sum([known[name] for name in names], axis=0) > 0
        return min(float(np.median(abs(total - whole)[there])) for whole in wholes)

    small = [name for name in known if known[name].any() and not _in_percent(_named(well, name))]
    groups = (group for size in (1, 2, 3) for group in itertools.combinations(small, size))
    # A curve that is merely one too many, as Vshale often is, fits better still when left out.
    fitting = (
        group
        for group in groups
        if miss(group, 1) > _SUM_SLACK
        and miss(group, 0.01) < min(miss(group, 0) / 3, _PERCENT_MISS)
    )
    return min(fitting, key=lambda group: miss(group, 0.01), default=())


def solid_fractions(
    logged: Mapping[str, Array], carbonate: Carbonate, porosity: Array | None, notes: Notes
) -> dict[str, Array]:
    """Fractions of the solid that add up to one at every depth.

    Curves that account for the whole rock are scaled, and their sum tells whether they are of the
    solid or of the bulk rock. Otherwise the carbonate's own mineral fills the rest. Without a
    ``porosity`` this is a first estimate, from which to find one.
    """
    filler = carbonate.mineral
    if not logged:
        notes.assumptions.append(f"There are no mineral curves, so the matrix is all {filler}.")
        return {filler: np.ones(notes.md.shape)}
    total = np.sum(list(logged.values()), axis=0)
    present = total > 0
    sums = {"solid": np.ones(total.shape)}
    sums["bulk"] = sums["solid"] if porosity is None else 1 - np.nan_to_num(porosity).clip(0, 0.9)
    misses = {
        basis: float(np.median(abs(total - whole)[present])) if present.any() else 1.0
        for basis, whole in sums.items()
        if carbonate.basis in ("auto", basis)
    }
    basis = min(misses, key=misses.__getitem__)
    complete = filler in logged or misses[basis] <= _SUM_SLACK
    if not complete and carbonate.basis == "auto":
        basis = "solid"
    whole, rock = sums[basis], {"solid": "the solid", "bulk": "the bulk rock"}[basis]
    names = ", ".join(f"{name} ({mineral})" for mineral, name in carbonate.curves)
    rest = "" if complete else f", and the rest is {filler}"
    notes.assumptions.append(f"The matrix is from {names}, as fractions of {rock}{rest}.")
    off = abs(total - whole) if complete else total - whole
    if (wrong := present & (off > _SUM_SLACK)).any():
        reach = " to ".join(dict.fromkeys(f"{f(total[wrong]):.2f}" for f in (np.min, np.max)))
        due = "1" if basis == "solid" else "1 less the porosity"
        text = (
            f"The mineral fractions add up to {reach}, not {due}, {{at}}. They are scaled to fit."
        )
        notes.warn(wrong, text)
    if complete:
        notes.warn(~present, f"No mineral is logged {{at}}, so the matrix there is {filler}.")
    scale = np.where(present & complete, total, np.maximum(total, whole))
    found = {mineral: values / scale for mineral, values in logged.items()}
    left = (1 - total / scale).clip(0, 1)
    return found | ({filler: found.get(filler, 0) + left} if (left > 1e-9).any() else {})
