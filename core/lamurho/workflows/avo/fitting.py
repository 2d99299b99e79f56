"""Fitting intercept and gradient."""

import functools
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from lamurho.avo import effective_angle
from lamurho.avo.attributes import fit_terms, require_fit
from lamurho.avo.background import Background, fit_background
from lamurho.data import Array, Axis, Wavelet
from lamurho.data.volume import few_traces
from lamurho.errors import InputError
from lamurho.progress import Progress
from lamurho.project import Edit, Key, Project, Snapshot, Stack, StoredVolume
from lamurho.project.avo import Avo
from lamurho.project.snapshot import ANGLE_STACKS, INFORMING_WELLS
from lamurho.seismic.angle_fit import AngleFit
from lamurho.seismic.balancing import filtered
from lamurho.tie.balancing import ASSUMED_RMS, by_statistics, by_wavelets
from lamurho.tie.tie import Tie
from lamurho.workflows import inputs
from lamurho.workflows.avo.balancing import tied_wavelets
from lamurho.workflows.gathers.assessing import assess
from lamurho.workflows.gathers.conditioning import AngleGathers, angle_gathers, stackings
from lamurho.workflows.gathers.parameters import StackGathers
from lamurho.workflows.steps import origin, parameters_of, require_fresh, step

Balance = Literal["auto", "wells", "statistical", "none"]
_SHORTEST_MS = 100.0
_TWO_TERMS_DEG = 35.0


@dataclass(frozen=True)
class FitAvo:
    """Fit two or three ``terms`` to the angle stacks, or to ``gathers``, within ``angles``.

    ``balance`` "wells" shapes each angle from its tied wavelet to a common one. "statistical"
    matches their spectra and scales them so that the background is B = ``assumed_slope`` A; then,
    as with "none", ``reverse_polarity`` is believed. "auto" uses wells where it can. Spectra and
    the trend are measured in ``window_ms`` (None: where the wells are logged, or else everywhere).
    Samples are classed beyond ``threshold`` standard deviations from the trend, and as class II
    within ``near_zero`` of zero intercept.
    """

    name: str = "AVO"
    gathers: str | None = None
    angles: tuple[float, float] | None = None
    terms: int = 2
    robust: bool = False
    balance: Balance = "auto"
    assumed_slope: float = -1.0
    reverse_polarity: bool = False
    window_ms: tuple[float, float] | None = None
    threshold: float = 3.0
    near_zero: float = 0.02


def _within(parameters: FitAvo, angle: float) -> bool:
    return parameters.angles is None or parameters.angles[0] <= angle <= parameters.angles[1]


def _angle(stack: Stack) -> float:
    return effective_angle(*stack.angles or (0.0, 0.0))


def _stacks(items: Snapshot, parameters: FitAvo) -> list[Stack]:
    """Those that are fitted, or that were stacked from the gathers and so share their wavelets."""
    stacks = sorted(items.angle_stacks(), key=_angle)
    if parameters.gathers is None:
        return [stack for stack in stacks if _within(parameters, _angle(stack))]
    return [s for s in stacks if Key("gathers", parameters.gathers) in items.inputs(Key.of(s))]


def with_gathers(items: Snapshot, avo: Avo) -> Avo:
    """A fit whose amplitudes can be read. One that is stored may need its gathers for that."""
    if avo.stacks or avo.gathers:
        return avo
    require_fresh(items, [key := Key.of(avo)])
    return _reading(avo, items, parameters_of(items, key).gathers)


@functools.lru_cache(maxsize=1)  # the wells' synthetics are remembered by the object
def _reading(avo: Avo, items: Snapshot, name: str) -> Avo:
    return avo.reading(angle_gathers(items, name))


def _wavelets(items: Snapshot, parameters: FitAvo, stacks: list[Stack]) -> list[Wavelet]:
    wanted = parameters.balance in ("auto", "wells") and len(stacks) > 1
    found = tied_wavelets(items, stacks) if wanted else []
    if parameters.balance == "wells" and not found:
        whose = f" stacked from {parameters.gathers}" if parameters.gathers else ""
        raise InputError(
            f"Balancing by wells needs a tied well that is not blind, and a wavelet for each stack"
            f"{whose}. Tie the wells, or balance statistically."
        )
    return found


def _window(items: Snapshot, parameters: FitAvo, time: Axis) -> slice:
    if window := parameters.window_ms:
        part = time.between(*window)
        if (part.stop - part.start) * time.step < _SHORTEST_MS:
            raise InputError(
                f"The window {window[0]:g}-{window[1]:g} ms holds under {_SHORTEST_MS:g} ms of the "
                f"seismic, which covers {time.first:g}-{time.last:g} ms. Widen it, top first."
            )
        return part
    logged = [
        items.get(Tie, well.name).time_depth.time_at(well.md[np.isfinite(shear)])
        for well in items.informing_wells()
        for shear in [well.log("vs") * well.log("rho")]
    ]
    times = np.concatenate([[], *logged])
    part = time.between(times.min(), times.max()) if times.size else slice(0, 0)
    return part if (part.stop - part.start) * time.step >= 2 * _SHORTEST_MS else slice(None)


def _remarks(parameters: FitAvo, tied: bool, angles: list[float]) -> list[str]:
    polarity = "reverse" if parameters.reverse_polarity else "normal"
    assumed = f"Polarity is taken as {polarity}, and an RMS of {ASSUMED_RMS:g} as the scale."
    if tied:
        said = ["Balanced by the wells' wavelets, to zero phase and reflectivity."]
    elif parameters.balance == "none":
        said = ["Not balanced: any difference in gain or wavelet passes for a gradient.", assumed]
    else:
        trend = f"B = {parameters.assumed_slope:g} A"
        said = [f"Balanced statistically, to the RMS of an assumed {trend}.", assumed]
    if parameters.terms == 2 and max(angles) > _TWO_TERMS_DEG + 3:
        said.append(f"Two terms hold to about 35°, and the angles reach {max(angles):.0f}°.")
    if parameters.terms == 3:
        said.append("A third term multiplies the noise in the gradient several times.")
    return said


def _doubts(items: Snapshot, gathers: AngleGathers, angles: list[float], time: Axis) -> list[str]:
    """The checks of a stacking: moveout and the critical angle. Those of its range do not apply."""
    name, limits = gathers.source.name, (min(angles), max(angles))
    accepted = any(made.accept_moveout for made in stackings(items, name)[-1:])
    trial = StackGathers(
        gathers=name, ranges=(limits,), window_ms=(time.first, time.last), accept_moveout=accepted
    )
    found = assess(items, gathers, trial)
    if found.refusal:
        raise InputError(found.refusal)
    return [text for text in found.warnings if "{:g}-{:g}°".format(*limits) not in text]


def make_avo(items: Snapshot, parameters: FitAvo) -> Avo:
    """The step's result without storing it. Its volumes are fitted as they are read."""
    if not (0 <= parameters.threshold < np.inf and 0 <= parameters.near_zero < np.inf):
        raise InputError("The classes' threshold and near-zero intercept must be zero or more.")
    stacks = _stacks(items, parameters)
    gathers = angle_gathers(items, parameters.gathers) if parameters.gathers else None
    if gathers and len(stacks) > 1 and parameters.angles is None:
        # The wavelets are known only where the gathers were stacked.
        limits = [angle for stack in stacks for angle in stack.angles or ()]
        parameters = replace(parameters, angles=(min(limits), max(limits)))
    elif gathers and parameters.angles is None and parameters.terms == 2:
        parameters = replace(parameters, angles=(0.0, _TWO_TERMS_DEG))
    if gathers is None and items.angle_stacks():
        require_fit([_angle(stack) for stack in stacks], parameters.terms, parameters.robust)
    source = gathers or inputs.aligned(stacks)
    chosen = tuple(i for i, angle in enumerate(source.angles) if _within(parameters, angle))
    raw, dt = AngleFit(source, chosen, np.ones((len(chosen), 1))), source.time.step
    require_fit(raw.angles, parameters.terms, parameters.robust)
    window = _window(items, parameters, source.time)
    traces, time = _some_traces(raw, window), source.time.cut(window)
    doubts = _doubts(items, gathers, raw.angles, time) if gathers else []
    if known := _wavelets(items, parameters, stacks):
        filters, pulse = by_wavelets(known, [_angle(stack) for stack in stacks], raw.angles, dt)
    else:
        slope = None if parameters.balance == "none" else parameters.assumed_slope
        filters, pulse = by_statistics(traces, raw.angles, dt, slope)
        filters = -filters if parameters.reverse_polarity else filters
    terms = fit_terms(filtered(traces, filters), raw.angles, parameters.terms, parameters.robust)
    return Avo(
        parameters.name,
        tuple(raw.angles),
        filters,
        Wavelet("Common", pulse, dt, -dt * (pulse.size // 2)),
        "wells" if known else "none" if parameters.balance == "none" else "statistical",
        (time.first, time.last),
        parameters.terms,
        parameters.robust,
        Background(*fit_background(*terms[:2]), parameters.threshold, parameters.near_zero),
        stacks=() if gathers else tuple(stack.volume for stack in stacks),
        remarks=(*_remarks(parameters, bool(known), raw.angles), *doubts),
    ).reading(gathers)


def _some_traces(fit: AngleFit, window: slice) -> Array:
    block = fit.amplitudes(*few_traces(fit.source.survey.shape), window)
    return block.reshape(len(block), -1, block.shape[-1])


def input_keys(items: Snapshot, parameters: FitAvo) -> list[Key]:
    stacks = _stacks(items, parameters)
    keys = [ANGLE_STACKS, *map(Key.of, stacks)]
    keys += angle_gathers(items, parameters.gathers).keys if parameters.gathers else []
    if parameters.balance in ("auto", "wells"):
        keys += [Key("wavelet", stack.name) for stack in stacks]
    if parameters.balance in ("auto", "wells") or parameters.window_ms is None:
        keys.append(INFORMING_WELLS)
    return keys


def _streamed(edit: Edit, avo: Avo, progress: Progress) -> tuple[StoredVolume, ...]:
    """Gathers are too slow to fit on every read."""
    grid = avo.intercept.survey, avo.intercept.time
    volumes = tuple(edit.new_volume(*grid) for _ in avo.volumes)
    for tile in progress.over(volumes[0].columns, "Fitting the gathers"):
        for volume, values in zip(volumes, avo.fit.read(*tile), strict=False):
            volume.write(*tile, values)
    return volumes


@step
def fit_avo(project: Project, parameters: FitAvo, progress: Progress | None = None) -> Avo:
    progress, items = progress or Progress(), project.items
    progress.report(0.0, "Balancing the angles")
    keys = input_keys(items, parameters)
    require_fresh(items, keys)
    avo = make_avo(items, parameters)
    with project.edit(f"Fit {parameters.name}") as edit:
        if avo.gathers:
            avo = replace(avo, stored=_streamed(edit, avo, progress))
        edit.put(avo, origin(items, parameters, keys))
    return avo
