"""The report's tables of data and parameters."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from lamurho.data import Horizon, Well
from lamurho.interpretation.facies import UNDEFINED
from lamurho.project import Inversion, Key, Snapshot, Stack
from lamurho.seismic.alignment import extent
from lamurho.units import Unit
from lamurho.wells.upscaling import LOG_NAMES
from lamurho.workflows.prediction.blind import BlindError, Confusion
from lamurho.workflows.steps import parameters_of
from lamurho.workflows.well_values import predicted
from lamurho_app.widgets.plots import shown

Rows = list[list[Any]]


def _file(items: Snapshot, item: Any) -> str:
    record = items.origin(Key.of(item))
    return (
        ", ".join(Path(file["path"]).name for file in record.parameters.get("files", ()))
        if record
        else ""
    )


def stack_rows(items: Snapshot) -> Rows:
    rows: Rows = [["Stack", "Angles (°)", "Extent", "Interval (ms)", "File"]]
    for stack in sorted(items.all(Stack), key=lambda stack: stack.angles or (90, 90)):
        angles = "{:g}–{:g}".format(*stack.angles) if stack.angles else "none"
        rows.append(
            [
                stack.name,
                angles,
                extent(stack.volume),
                f"{stack.volume.time.step:g}",
                _file(items, stack),
            ]
        )
    return rows


def well_rows(items: Snapshot, length: Unit) -> Rows:
    rows: Rows = [
        ["Well", "Role", "Logged (MD)", "P sonic", "Shear", "Density", "Check-shots", "Path"]
    ]
    for well in items.all(Well):
        logs = []
        for kind in LOG_NAMES:
            curve, known = well.chosen(kind), np.isfinite(well.log(kind))
            share = predicted(well, kind)[known].mean() if known.any() else 0
            logs.append(
                curve.mnemonic + f" ({share:.0%} predicted)" * bool(share) if curve else "none"
            )
        span = (
            " to ".join(shown(float(md), length, 4) for md in well.md[[0, -1]])
            if well.md.size
            else "none"
        )
        shots = well.checkshots.depth.size if well.checkshots else "none"
        path = f"up to {well.deviation.inclination.max():.0f}°" if well.deviation else "vertical"
        role = (
            "blind" if well.blind else "informing" if Key("tie", well.name) in items else "not tied"
        )
        rows.append([well.name, role, span, *logs, shots, path])
    return rows


def horizon_rows(items: Snapshot) -> Rows:
    rows: Rows = [["Horizon", "Points", "Time (ms)", "File"]]
    for horizon in (horizon for horizon in items.all(Horizon) if horizon.twt.size):
        times = f"{horizon.twt.min():.0f}–{horizon.twt.max():.0f}"
        rows.append([horizon.name, f"{horizon.twt.size:,}", times, _file(items, horizon)])
    return rows


def confusion_rows(confusion: Confusion) -> Rows:
    rows = (
        [name, *counts]
        for name, counts in zip(confusion.classes, confusion.counts.tolist(), strict=True)
    )
    return [["Logged, down; predicted, across", *confusion.classes, UNDEFINED], *rows]


def error_rows(errors: Sequence[BlindError], unit: Unit) -> Rows:
    rows = (
        [e.well, e.samples, *(shown(value, unit, 2) for value in (e.rms, e.bias, e.spread))]
        for e in errors
    )
    return [["Blind well", "Samples", "RMS error", "Bias", "Spread of the log"], *rows]


def parameter_rows(items: Snapshot, inversion: Inversion) -> Rows:
    model, problem, prior = inversion.model, inversion.problem, inversion.problem.prior
    run = parameters_of(items, Key.of(inversion))
    recipes = (parameters_of(items, Key("wavelet", stack.name)) for stack in inversion.stacks)
    methods = {
        f"{p.recipe.method.replace('_', ' ')}, {p.recipe.length_ms:g} ms"
        if hasattr(p, "recipe")
        else "given"
        for p in recipes
    }
    weights = ", ".join(f"{s.name} {run.weights.get(s.name, 1):g}" for s in inversion.stacks)
    follows = ", following horizons" * (model.limits is not None)
    return [
        ["Parameter", "Value"],
        ["Window", f"{problem.window.first:g}–{problem.window.last:g} ms{follows}"],
        ["Wavelets", "; ".join(sorted(methods))],
        ["Model high cut", "{:g} / {:g} Hz".format(*model.high_cut_hz)],
        ["Wells in the model", ", ".join(model.wells)],
        [
            "Horizons in the model",
            f"{len(model.surfaces)}, {model.layering}"
            if len(model.surfaces)
            else "none: flat in time",
        ],
        [
            "Between wells",
            model.interpolation.replace("_", " ")
            + ", guided by seismic velocities" * bool(model.guide),
        ],
        ["Hydrocarbon taken out of the model", model.hydrocarbon if model.pays else "none"],
        ["Quality", run.quality],
        ["Stack weights", weights],
        ["Lateral averaging", f"{problem.continuity.width:g} traces"],
        [
            "Trends, in m/s and g/cc",
            f"ln Zs = {prior.k:.3f} ln Zp {prior.kc:+.3f};  ln ρ = {prior.m:.3f} ln Zp "
            f"{prior.mc:+.3f}",
        ],
        ["Bandwidth", f"up to {prior.top_hz:.0f} Hz"],
    ]
