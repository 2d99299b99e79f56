"""PP reflection coefficients. Angles are of incidence, in degrees."""

from collections.abc import Iterator, Sequence

import numpy as np

from lamurho.data import Array

Layer = tuple[Array, Array, Array]  # Vp, Vs, density


def effective_angle(low: float, high: float) -> float:
    """The one angle that stands for a stack: it has the range's mean sin²."""
    angles = np.radians(low + (high - low) * (np.arange(64) + 0.5) / 64)
    return float(np.degrees(np.arcsin(np.sqrt(np.mean(np.sin(angles) ** 2)))))


def fatti_weights(angle: float | Array, vs_vp: Array) -> Array:
    """What multiplies the contrasts of ln Zp, ln Zs and ln ρ (Fatti and others 1994).

    ½(1 + tan²θ), −4γ² sin²θ and 2γ² sin²θ − ½ tan²θ, stacked on a new first axis, with γ = Vs/Vp.
    Holds for small contrasts, well below the critical angle.
    """
    tan2, shear = np.tan(np.radians(angle)) ** 2, (vs_vp * np.sin(np.radians(angle))) ** 2
    return np.stack([np.full_like(shear, (1 + tan2) / 2), -4 * shear, 2 * shear - tan2 / 2])


def zoeppritz(upper: Layer, lower: Layer, angle: Array | float) -> Array:
    """The exact plane-wave coefficient (Aki and Richards 1980), complex past the critical angle.

    The result is real where nothing is past critical, which keeps large blocks cheap.
    """
    return next(_coefficients(upper, lower, [angle]))


def _coefficients(upper: Layer, lower: Layer, angles: Sequence[Array | float]) -> Iterator[Array]:
    (vp1, vs1, rho1), (vp2, vs2, rho2) = upper, lower
    squares = [1 / (speed * speed) for speed in (vp1, vs1, vp2, vs2)]
    rigidity_step, density_step = 2 * (rho2 / squares[3] - rho1 / squares[1]), rho2 - rho1
    for angle in angles:
        sine = np.sin(np.radians(angle))
        p2 = (float(sine) if np.ndim(sine) == 0 else sine) ** 2 * squares[0]
        # Vertical slownesses of the four waves.
        p_up, s_up, p_down, s_down = (_root(square - p2) for square in squares)
        softened = rigidity_step * p2
        cross = density_step - softened
        lower_term, upper_term = rho2 - softened, rho1 + softened
        shear = lower_term * s_up + upper_term * s_down
        coupling = (cross - rigidity_step * p_down * s_up) * p2
        odd = p_up * (lower_term * shear - rigidity_step * s_down * coupling)
        even = upper_term * p_down * shear + cross * coupling
        yield (odd - even) / (odd + even)


def _root(values: Array) -> Array:
    return np.sqrt(values + 0j if np.any(values < 0) else values)


def reflectivities(ln_properties: Array, angles: Sequence[float]) -> list[Array]:
    """Exact coefficients between neighbouring samples of (ln Zp, ln Zs, ln ρ), time last."""
    ln_zp, ln_zs, ln_rho = ln_properties
    vp, vs, rho = np.exp(ln_zp - ln_rho), np.exp(ln_zs - ln_rho), np.exp(ln_rho)
    above, below = np.s_[..., :-1], np.s_[..., 1:]
    upper, lower = ((vp[part], vs[part], rho[part]) for part in (above, below))
    return [value.real for value in _coefficients(upper, lower, angles)]


def reflectivity(ln_properties: Array, angle: float) -> Array:
    return reflectivities(ln_properties, [angle])[0]
