"""Elastic attributes of an isotropic rock (Goodway, Chen and Downton 1997).

Impedances are in m/s g/cc, density in g/cc, moduli in GPa, Lambda-Rho and Mu-Rho in GPa g/cc.
"""

import functools
import inspect
import itertools
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError, suggestion
from lamurho.units import GPA


def moduli(vp: Any, vs: Any, rho: Any) -> tuple[Any, Any]:
    """K = ρ Vp² − 4μ/3 and μ = ρ Vs², from velocities in m/s."""
    shear = rho * vs**2 / GPA
    return rho * vp**2 / GPA - 4 / 3 * shear, shear


def speeds(bulk: Any, shear: Any, rho: Any) -> tuple[Array, Array]:
    """Vp and Vs (m/s): the inverse of `moduli`."""
    return np.sqrt((bulk + 4 / 3 * shear) / rho * GPA), np.sqrt(shear / rho * GPA)


def lambda_rho(zp: Array, zs: Array) -> Array:
    """λρ = Zp² − 2 Zs²."""
    return (zp**2 - 2 * zs**2) / GPA


def mu_rho(zs: Array) -> Array:
    """μρ = Zs²."""
    return zs**2 / GPA


def poisson(zp: Array, zs: Array) -> Array:
    """ν = (Vp² − 2 Vs²) / 2 (Vp² − Vs²)."""
    return (zp**2 - 2 * zs**2) / (2 * (zp**2 - zs**2))


def bulk_modulus(zp: Array, zs: Array, rho: Array) -> Array:
    """K = λ + 2μ/3."""
    return (lambda_rho(zp, zs) + 2 / 3 * mu_rho(zs)) / rho


def young_modulus(zp: Array, zs: Array, rho: Array) -> Array:
    """E = 2μ (1 + ν)."""
    return 2 * mu_rho(zs) / rho * (1 + poisson(zp, zs))


def young_rho(zp: Array, zs: Array) -> Array:
    """Eρ = 2 μρ (1 + ν), which needs no density."""
    return 2 * mu_rho(zs) * (1 + poisson(zp, zs))


@dataclass(frozen=True)
class Attribute:
    """A function of some of ``zp``, ``zs`` and ``rho``, with its label and its kind of unit."""

    label: str
    quantity: str
    function: Callable[..., Array]

    @functools.cached_property
    def needs(self) -> tuple[str, ...]:
        return tuple(inspect.signature(self.function).parameters)

    def of(self, properties: Mapping[str, Array]) -> Array:
        return self.function(*(properties[name] for name in self.needs))

    def standard_deviation(self, *arrays: Array) -> Array:
        """To first order, from the values that it needs, then the covariances of their ln.

        For Zp and Zs those are: Zp, Zs, var(ln Zp), cov(ln Zp, ln Zs), var(ln Zs).
        """
        count, step = len(self.needs), 0.01
        values, covariances = arrays[:count], arrays[count:]
        slopes = []
        for index in range(count):
            up, down = (
                self.function(
                    *(v * math.exp(change) if n == index else v for n, v in enumerate(values))
                )
                for change in (step, -step)
            )
            slopes.append((up - down) / (2 * step))
        pairs = zip(
            itertools.combinations_with_replacement(range(count), 2), covariances, strict=True
        )
        variance = sum(
            (1 if a == b else 2) * slopes[a] * slopes[b] * value for (a, b), value in pairs
        )
        return np.sqrt(np.maximum(variance, 0))


ATTRIBUTES: Mapping[str, Attribute] = {
    "lambda_rho": Attribute("Lambda-Rho", "modulus_density", lambda_rho),
    "mu_rho": Attribute("Mu-Rho", "modulus_density", mu_rho),
    "lambda_mu": Attribute("Lambda/Mu", "", lambda zp, zs: (zp / zs) ** 2 - 2),
    "vp_vs": Attribute("Vp/Vs", "", lambda zp, zs: zp / zs),
    "zp": Attribute("Zp", "impedance", lambda zp: zp),
    "zs": Attribute("Zs", "impedance", lambda zs: zs),
    "rho": Attribute("Density", "density", lambda rho: rho),
    "vp": Attribute("Vp", "velocity", lambda zp, rho: zp / rho),
    "vs": Attribute("Vs", "velocity", lambda zs, rho: zs / rho),
    "poisson": Attribute("Poisson's ratio", "", poisson),
    "k": Attribute("Bulk modulus", "modulus", bulk_modulus),
    "mu": Attribute("Mu", "modulus", lambda zs, rho: mu_rho(zs) / rho),
    "lambda": Attribute("Lambda", "modulus", lambda zp, zs, rho: lambda_rho(zp, zs) / rho),
    "young": Attribute("Young's modulus", "modulus", young_modulus),
    "young_rho": Attribute("E-Rho", "modulus_density", young_rho),
}
PROPERTIES = ("zp", "zs", "rho")


def attribute(name: str) -> Attribute:
    """The attribute of this name, or an error that suggests the nearest."""
    if name not in ATTRIBUTES:
        raise InputError(f"'{name}' is not an elastic attribute. {suggestion(name, ATTRIBUTES)}")
    return ATTRIBUTES[name]
