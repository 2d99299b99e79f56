"""Results out of a project."""

import functools
import itertools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from lamurho import __version__
from lamurho.data import TimeDepth, Wavelet, Well
from lamurho.interpretation.derived import read_together
from lamurho.io.segy.writer import write_together
from lamurho.progress import Progress
from lamurho.project import EeiInversion, Inversion, Key, Snapshot
from lamurho.project.avo import Avo
from lamurho.tie import wavelets
from lamurho.tie.tie import Tie
from lamurho.units import display_unit
from lamurho.workflows.caveats import layer_caveats, verdicts
from lamurho.workflows.check_report import inversion_report
from lamurho.workflows.curves.provenance import blind_leaks, predictions
from lamurho.workflows.layers import Layer
from lamurho.workflows.prediction.blind import prediction_report
from lamurho.workflows.tying import tie_quality
from lamurho.workflows.well_values import Meaning, WellValues

_FILES_AT_ONCE = 8


def export_layer(
    items: Snapshot, source: Key, layer: Layer, path: Path | str, progress: Progress | None = None
) -> None:
    """SEG-Y in the library's units, with a text header that says what it is."""
    export_layers(items, source, {Path(path): layer}, progress)


def export_layers(
    items: Snapshot, source: Key, layers: Mapping[Path, Layer], progress: Progress | None = None
) -> None:
    """Several layers of one item, a few files in each pass over the volumes that they share."""
    progress, passes = progress or Progress(), []
    for _, group in itertools.groupby(layers, lambda path: _grid(layers[path])):
        paths = list(group)
        passes += [paths[n : n + _FILES_AT_ONCE] for n in range(0, len(paths), _FILES_AT_ONCE)]
    for number, paths in enumerate(passes):
        volumes = [layers[path].volume for path in paths]
        write_together(
            {path: _description(items, source, layers[path]) for path in paths},
            volumes[0],
            functools.partial(read_together, volumes),
            progress.part(number / len(passes), (number + 1) / len(passes)),
        )


def _grid(layer: Layer) -> tuple[object, ...]:
    return layer.volume.survey.inlines, layer.volume.survey.xlines, layer.volume.time


def _description(items: Snapshot, source: Key, layer: Layer) -> list[str]:
    unit, item = display_unit(layer.quantity).name, items[source]
    lines = [f"{layer.label}{f' ({unit})' if unit else ''}", f"From {source}"]
    if isinstance(item, Avo):
        lines.append(f"{item.terms}-term fit, balancing: {item.balance}")
    elif angles := getattr(item, "angles", None):
        lines.append(f"Angles {angles[0]:g}-{angles[1]:g} degrees")
    if isinstance(item, EeiInversion):
        lines.append(
            f"Chi {item.projection.chi_deg:g} degrees, K {item.projection.reference.k:.3f}"
        )
    if isinstance(item, Inversion):
        lines.append(f"Stacks: {', '.join(stack.name for stack in item.stacks)}")
        lines.append(f"Wells in the model: {', '.join(item.model.wells)}")
    lines += [f"{index} = {label}" for index, (label, _) in enumerate(layer.classes)]
    if reason := items.stale(Key.of(layer.made_by) if layer.made_by else source):
        lines.append(f"Out of date: {reason}")
    lines += layer_caveats(item, layer.name)
    lines += verdicts(items, layer.drawn_from, item)
    return lines


def point_columns(wells: Sequence[WellValues], names: Mapping[str, Meaning]) -> dict[str, Any]:
    """Crossplot points as a table, in the library's units."""
    columns: dict[str, Any] = {"Well": [log.well.name for log in wells for _ in log.md]}
    columns["MD (m)"] = np.concatenate([log.md for log in wells])
    columns["TWT (ms)"] = np.concatenate([log.twt for log in wells])
    for name, meaning in names.items():
        unit = meaning.unit or display_unit(meaning.quantity).name
        heading = f"{meaning.label} ({unit})" if unit else meaning.label
        columns[heading] = np.concatenate([log.values[name] for log in wells])
    return columns | {"Predicted": np.concatenate([1.0 * log.predicted for log in wells])}


def logged_time_depth(well: Well, tie: Tie) -> TimeDepth:
    """The tied curve where the well has a sonic log."""
    first, last = np.flatnonzero(np.isfinite(well.log("vp")))[[0, -1]]
    md = well.md[first : last + 1]
    return TimeDepth(md.round(4), tie.time_depth.time_at(md).round(4))


def report(items: Snapshot) -> dict[str, Any]:
    """The figures of ``report.json``."""
    wells = [well for well in items.all(Well) if items.find(Tie, well.name)]
    stacks = []
    for stack in items.angle_stacks():
        wavelet = items.get(Wavelet, stack.name)
        phase = wavelets.phase(wavelet, wavelet.delay_ms)
        stacks.append(
            {
                "name": stack.name,
                "angles": stack.angles,
                "phase_deg": round(phase, 1),
                "polarity": "normal" if abs(phase) <= 90 else "reverse",
                "delay_ms": wavelet.delay_ms,
                "band_hz": [round(hz, 1) for hz in wavelets.band(wavelet)],
            }
        )
    figures = {"lamurho": __version__, "stacks": stacks, "wells": [_well(items, w) for w in wells]}
    figures |= prediction_report(items)
    figures["eei"] = [inversion_report(items, each) for each in items.all(EeiInversion)]
    results = items.all(Inversion)
    return figures | {"inversion": inversion_report(items, results[-1]) if results else None}


def _well(items: Snapshot, well: Well) -> dict[str, Any]:
    quality = tie_quality(items, well)
    return {
        "name": well.name,
        "blind": well.blind,
        "shift_ms": round(items.get(Tie, well.name).shift_ms, 2),
        "tie_correlation": [round(value, 3) for value in quality.correlation],
        "tie_pep": [round(value, 3) for value in quality.pep],
        "tie_cross_validated": round(quality.cross_validated, 3),
        "tie_verdict": quality.verdict,
        "velocity_change": round(quality.velocity_change, 3),
        "predicted": predictions(well),
        "warnings": [*quality.warnings, *blind_leaks(items.all(Well), well.name)],
    }
