"""Elastic impedance and its extended form, from Zp and Zs (m/s g/cc) and density (g/cc).

Each is a product of powers of the three, so its contrast at an interface is a linearised
reflection coefficient. That holds for small contrasts and one constant K = (Vs/Vp)².
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError

STEEPEST_DEG = 60.0


@dataclass(frozen=True)
class Reference:
    """The constants of an interval: K, and the rock in which every normalised impedance is Zp."""

    k: float
    zp: float
    zs: float
    rho: float

    @classmethod
    def of(cls, zp: Array, zs: Array, rho: Array) -> "Reference":
        """K is the mean (Vs/Vp)², and the rock has the mean velocities and density."""
        known = np.isfinite(zp * zs * rho)
        if not known.any():
            raise InputError(
                "No depth of the interval has Vp, Vs and density. Choose another, or predict the "
                "missing log."
            )
        vp, vs, density = (zp / rho)[known], (zs / rho)[known], float(rho[known].mean())
        k = float(np.mean((vs / vp) ** 2))
        return cls(k, float(vp.mean()) * density, float(vs.mean()) * density, density)


def eei_weights(chi_deg: float | Array, k: float) -> Array:
    """The factors of ln Zp, ln Zs and ln ρ in ln EEI, along the first axis.

    Vp, Vs and ρ have the exponents p = cos χ + sin χ, q = −8K sin χ and r = cos χ − 4K sin χ
    (Whitcombe, Connolly, Reagan and Redshaw 2002), so the factors are p, q and r − p − q.
    """
    sine, cosine = np.sin(np.radians(chi_deg)), np.cos(np.radians(chi_deg))
    return np.array([cosine + sine, -8 * k * sine, (4 * k - 1) * sine])


def ei_weights(angle_deg: float, k: float) -> Array:
    """The same for ln EI, whose exponents are 1 + tan²θ, −8K sin²θ and 1 − 4K sin²θ."""
    if not 0 <= angle_deg <= STEEPEST_DEG:
        raise InputError(
            f"Elastic impedance has no meaning at {angle_deg:g}°. Choose an angle of incidence "
            f"from 0 to {STEEPEST_DEG:g}°."
        )
    sine, tangent = np.sin(np.radians(angle_deg)) ** 2, np.tan(np.radians(angle_deg)) ** 2
    return np.array([1 + tangent, -8 * k * sine, 4 * k * sine - tangent])


def _product(weights: Array, zp: Array, zs: Array, rho: Array, at: Reference) -> Array:
    a, b, c = map(float, weights)
    return at.zp * (zp / at.zp) ** a * (zs / at.zs) ** b * (rho / at.rho) ** c


def elastic_impedance(
    zp: Array,
    zs: Array,
    rho: Array,
    angle_deg: float,
    reference: Reference,
    normalised: bool = True,
) -> Array:
    """EI (Connolly 1999), normalised to m/s g/cc after Whitcombe (2002).

    Connolly's own form, from m/s and g/cc, has a unit and a size that change with the angle.
    """
    at = reference if normalised else Reference(reference.k, 1.0, 1.0, 1.0)
    return _product(ei_weights(angle_deg, reference.k), zp, zs, rho, at)


def extended_elastic_impedance(
    zp: Array, zs: Array, rho: Array, chi_deg: float, reference: Reference
) -> Array:
    """EEI in m/s g/cc. Half the step in its logarithm is A cos χ + B sin χ."""
    if not -90 <= chi_deg <= 90:
        raise InputError(f"Chi is {chi_deg:g}°. Choose an angle from -90 to 90°.")
    return _product(eei_weights(chi_deg, reference.k), zp, zs, rho, reference)


def elastic_coefficient(
    zp: Array, zs: Array, rho: Array, angle_deg: float, reference: Reference
) -> Array:
    """EC = AI / EI (Cao and others 2008). With the normalised EI it has no unit and is near one."""
    return zp / elastic_impedance(zp, zs, rho, angle_deg, reference)


ImpedanceForm = Literal["eei", "ei", "ei_connolly", "ec"]
_SHORT = {"eei": "EEI", "ei": "EI", "ei_connolly": "Connolly EI", "ec": "EC"}


@dataclass(frozen=True)
class AngleImpedance:
    """One of the four with its angle (chi, or of incidence) and constants, for logs or volumes."""

    form: ImpedanceForm
    angle: float
    reference: Reference

    def of(self, zp: Array, zs: Array, rho: Array) -> Array:
        arguments = zp, zs, rho, self.angle, self.reference
        if self.form == "eei":
            return extended_elastic_impedance(*arguments)
        if self.form == "ec":
            return elastic_coefficient(*arguments)
        return elastic_impedance(*arguments, normalised=self.form == "ei")

    @property
    def quantity(self) -> str:
        """Connolly's has no unit that could be converted."""
        return "impedance" if self.form in ("eei", "ei") else ""

    @property
    def label(self) -> str:
        return impedance_label(self.form, self.angle)

    @property
    def constants(self) -> str:
        at = self.reference
        if self.form == "ei_connolly":
            return f"K {at.k:.4f}, from m/s and g/cc; its unit changes with the angle"
        rock = f"Vp {at.zp / at.rho:.0f} m/s, Vs {at.zs / at.rho:.0f} m/s, {at.rho:.3f} g/cc"
        return f"K {at.k:.4f}, normalised to {rock}"


def impedance_label(form: ImpedanceForm, angle: float) -> str:
    return f"{_SHORT[form]} {angle + 0:g}°"


def impedance_name(form: ImpedanceForm, angle: float) -> str:
    """For a curve or a file: eei_m45 is EEI at -45 degrees."""
    return f"{form}_{angle + 0:g}".replace("-", "m").replace(".", "_")
