"""The PP reflection at one welded, plane interface: exact, and in four linear forms.

A layer is Vp and Vs (m/s) and density (g/cc). Angles are of incidence, in degrees.
"""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from lamurho.avo.reflectivity import Layer, fatti_weights, zoeppritz
from lamurho.data import Array
from lamurho.errors import InputError, suggestion

# The coefficient is continuous as Vs goes to zero, and this is a fluid's to about nine digits.
_LEAST_VS = 1e-6
METHODS: Mapping[str, str] = {
    "zoeppritz": "Zoeppritz",
    "aki_richards": "Aki-Richards",
    "shuey3": "Shuey, 3 terms",
    "shuey2": "Shuey, 2 terms",
    "fatti": "Fatti",
}


def reflection(upper: Any, lower: Any, angle: Any, method: str = "zoeppritz") -> Array:
    """The coefficient by one of `METHODS`. Either layer may be a fluid, with Vs = 0.

    Zoeppritz's is complex past a critical angle, for waves that go as exp(−iωt). The others hold
    for small contrasts well short of it. Aki and Richards' form needs the transmitted angle, so
    past critical it has no value and is NaN.
    """
    if method not in METHODS:
        raise InputError(f"'{method}' is not an AVO method. {suggestion(method, METHODS)}")
    angle = np.asarray(angle, float)
    if not np.all((angle >= 0) & (angle < 90)):
        raise InputError("An angle of incidence must be at least 0 and less than 90 degrees.")
    return _FORMS[method](_layer(upper), _layer(lower), angle)


def critical_angles(upper: Any, lower: Any) -> tuple[float, ...]:
    """Where the transmitted P wave, and then the S wave, graze: sin θ = Vp₁ / V₂. Often none."""
    ratios = (upper[0] / speed for speed in lower[:2] if speed > upper[0])
    return tuple(float(np.degrees(np.arcsin(ratio))) for ratio in ratios)


def shuey_terms(upper: Any, lower: Any) -> tuple[Array, Array, Array]:
    """Intercept, gradient and curvature in R = A + B sin²θ + C (tan²θ − sin²θ) (Shuey 1985).

    A = ½(ΔVp/Vp + Δρ/ρ), B = ½ ΔVp/Vp − 2γ² (Δρ/ρ + 2 ΔVs/Vs), C = ½ ΔVp/Vp, with γ = Vs/Vp.
    """
    upper, lower = _layer(upper), _layer(lower)
    vp, vs, rho = map(_contrast, upper, lower)
    return (vp + rho) / 2, vp / 2 - 2 * _ratio(upper, lower) ** 2 * (rho + 2 * vs), vp / 2


def _layer(values: Any) -> Layer:
    vp, vs, rho = (np.asarray(value, float) for value in values)
    if not np.all((vs >= 0) & (vp > vs) & (rho > 0) & np.isfinite(vp + rho)):
        raise InputError(
            "A layer needs Vp above Vs, Vs of zero or more and a density above zero. "
            "Give them in the order Vp, Vs, density."
        )
    return vp, np.maximum(vs, _LEAST_VS), rho


def _contrast(above: Array, below: Array) -> Array:
    return 2 * (below - above) / (below + above)


def _ratio(upper: Layer, lower: Layer) -> Array:
    return (upper[1] + lower[1]) / (upper[0] + lower[0])


def _aki_richards(upper: Layer, lower: Layer, angle: Array) -> Array:
    """½(1 − 4p²Vs²) Δρ/ρ + ΔVp / (2 Vp cos²θ) − 4p²Vs² ΔVs/Vs, θ the mean of the two P angles."""
    vp, vs, rho = map(_contrast, upper, lower)
    slowness = np.sin(np.radians(angle)) / upper[0]
    with np.errstate(invalid="ignore"):
        mean = (np.radians(angle) + np.arcsin(slowness * lower[0])) / 2
    shear = (slowness * (upper[1] + lower[1])) ** 2
    return (1 - shear) * rho / 2 + vp / (2 * np.cos(mean) ** 2) - shear * vs


def _shuey2(upper: Layer, lower: Layer, angle: Array) -> Array:
    intercept, gradient, _ = shuey_terms(upper, lower)
    return intercept + gradient * np.sin(np.radians(angle)) ** 2


def _shuey3(upper: Layer, lower: Layer, angle: Array) -> Array:
    far = (np.tan(np.radians(angle)) * np.sin(np.radians(angle))) ** 2
    return _shuey2(upper, lower, angle) + shuey_terms(upper, lower)[2] * far


def _fatti(upper: Layer, lower: Layer, angle: Any) -> Array:
    above, below = ((vp * rho, vs * rho, rho) for vp, vs, rho in (upper, lower))
    pairs = zip(
        fatti_weights(angle, _ratio(upper, lower)), map(_contrast, above, below), strict=True
    )
    return np.sum([weight * contrast for weight, contrast in pairs], axis=0)


_FORMS: Mapping[str, Callable[[Layer, Layer, Array], Array]] = {
    "zoeppritz": zoeppritz,
    "aki_richards": _aki_richards,
    "shuey3": _shuey3,
    "shuey2": _shuey2,
    "fatti": _fatti,
}
