"""A template's models fitted to clean samples, and a verdict on the fit."""

from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array
from lamurho.data.arrays import rms
from lamurho.rockphysics.fluids import FluidProperties
from lamurho.rockphysics.templates import MODELS, Knob, Minerals, Template

# Misfits closer than this share of themselves, or than a good log's error, choose no model.
_ALIKE, _LOG_ERROR = 0.1, 0.005
_BIASED, _SCATTERED = 0.02, 0.05


@dataclass(frozen=True, eq=False)
class CleanSamples:
    """``logs`` has rows of Vp, Vs and density with the logged ``fluid``, and ``wet`` with brine.

    ``left_out`` counts those with an impossible dry frame, a predicted log or too much porosity.
    """

    porosity: Array
    shale: Array
    fluid: FluidProperties
    logs: Array
    wet: Array
    left_out: int


def residuals(template: Template, minerals: Minerals, samples: CleanSamples) -> Array:
    """Rows of ln(model / log) for Vp and Vs, each sample with its own porosity, shale and fluid."""
    porosity = np.minimum(samples.porosity, template.most_porosity)
    modelled = template.rock(minerals, porosity, samples.shale, samples.fluid)
    return np.log(modelled[:2] / samples.logs[:2])


def misfit(template: Template, minerals: Minerals, samples: CleanSamples) -> float:
    """The RMS of the `residuals`: a relative error."""
    return float(rms(residuals(template, minerals, samples).ravel()))


def fitted(template: Template, minerals: Minerals, samples: CleanSamples) -> tuple[Template, str]:
    """Each rival model fitted by bounded least squares, the best one chosen, and a verdict."""
    template, errors = replace(template, shale=round(float(samples.shale.mean()), 2)), {}
    for model in template.rivals:
        template = _best(replace(template, model=model), minerals, samples)
        errors[model] = misfit(template, minerals, samples)
    best, *others = sorted(errors, key=errors.__getitem__)
    template, error = replace(template, model=best), errors[best]
    fits = "fits best:" if others else "fits to"
    words = [f"{MODELS[best].label} {fits} {100 * error:.1f} % RMS in Vp and Vs."]
    close = error + max(error * _ALIKE, _LOG_ERROR)
    if alike := [MODELS[model].label.lower() for model in others if errors[model] < close]:
        words.append(f"These logs cannot tell it from {' or '.join(alike)}.")
    for name, knob in _free(template, samples).items():
        if template.settings[name] in (knob.low, knob.high):
            words.append(f"{knob.label} is at its limit.")
    for name, bias in zip(
        ("Vp", "Vs"), residuals(template, minerals, samples).mean(1), strict=True
    ):
        if abs(bias) > _BIASED:
            words.append(
                f"Its {name} is {100 * abs(bias):.0f} % too {'high' if bias > 0 else 'low'}."
            )
    if template.rock_model.carbonate and error > _SCATTERED:
        words.append("This is the average rock: no one pore type and mineral suits every bed.")
    if error >= (spread := np.sqrt(np.log(samples.logs[:2]).var(axis=1).mean())):
        words.append(f"Constant velocities would do as well ({100 * spread:.1f} %).")
    return template, " ".join(words)


def _free(template: Template, samples: CleanSamples) -> dict[str, Knob]:
    """The knobs to fit. Cement is held to what leaves room for the pores of nine samples in ten."""
    knobs = {name: knob for name, knob in template.rock_model.knobs.items() if knob.fitted}
    if cement := knobs.get("cement"):
        room = template.most_porosity - np.percentile(samples.porosity, 90)
        high = np.clip(room, cement.low + cement.step, cement.high)
        knobs["cement"] = replace(cement, high=round(float(high), 3))
    return knobs


def _best(template: Template, minerals: Minerals, samples: CleanSamples) -> Template:
    from scipy.optimize import least_squares  # slow to import

    knobs = _free(template, samples)
    low, high, step = np.transpose([(k.low, k.high, k.step) for k in knobs.values()])

    def trial(values: Array) -> Template:
        return template.turned(**dict(zip(knobs, values, strict=True)))

    def errors(values: Array) -> Array:
        # A carbonate scatters by pore type, and chasing that would bend the grains' Vp/Vs.
        rows = residuals(trial(values), minerals, samples)
        return rows.mean(axis=1) if template.rock_model.carbonate else rows.ravel()

    found = least_squares(errors, (low + high) / 2, bounds=(low, high), x_scale=high - low)
    return trial((np.rint(found.x / step) * step).round(6))  # to where the sliders can stand
