"""Dry sands (Mavko, Mukerji and Dvorkin, The Rock Physics Handbook, chapter 5).

Each function gives bulk and shear moduli in GPa, for porosities from zero to the critical one.
``coordination`` is the number of contacts of a grain. ``friction`` is the share of the contacts'
tangential stiffness that is kept: one for no slip, and zero for full shear relaxation.
"""

from typing import Any

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError
from lamurho.rockphysics.mixing import zeta

Moduli = tuple[Any, Any]  # bulk and shear, as numbers or arrays


def hertz_mindlin(
    grain: Moduli, critical_porosity: float, coordination: float, pressure: float, friction: float
) -> Moduli:
    """A random pack of like spheres under an effective ``pressure`` P (MPa).

    K = [n² (1 − φ)² μ₀² P / 18π² (1 − ν)²]^⅓ and μ = 3K [2 + 3f − ν (1 + 3f)] / 5 (2 − ν).
    """
    if not pressure > 0:
        raise InputError("Loose grains have no stiffness without an effective pressure above zero.")
    ratio = _poisson(grain)
    load = coordination * (1 - critical_porosity) * grain[1] / (np.pi * (1 - ratio))
    bulk = np.cbrt(load**2 * pressure / 1000 / 18)
    return bulk, 3 * bulk * (2 + 3 * friction - ratio * (1 + 3 * friction)) / (5 * (2 - ratio))


def soft_sand(
    grain: Moduli,
    porosity: Any,
    critical_porosity: float = 0.4,
    coordination: float = 9.0,
    pressure: float = 20.0,
    friction: float = 1.0,
) -> Moduli:
    """The lower Hashin-Shtrikman line from the pack to the mineral (Dvorkin and Nur 1996)."""
    pack = hertz_mindlin(grain, critical_porosity, coordination, pressure, friction)
    return _between(grain, pack, _share(porosity, critical_porosity), pack)


def stiff_sand(
    grain: Moduli,
    porosity: Any,
    critical_porosity: float = 0.4,
    coordination: float = 9.0,
    pressure: float = 20.0,
    friction: float = 1.0,
) -> Moduli:
    """The upper Hashin-Shtrikman line between the same two ends."""
    pack = hertz_mindlin(grain, critical_porosity, coordination, pressure, friction)
    return _between(grain, pack, _share(porosity, critical_porosity), grain)


def contact_cement(
    grain: Moduli,
    binder: Moduli,
    porosity: Any,
    critical_porosity: float = 0.4,
    coordination: float = 9.0,
    friction: float = 1.0,
) -> Moduli:
    """A pack whose porosity is lost to an even coat of ``binder`` (Dvorkin and Nur 1996).

    K = n (1 − φc) M Sn / 6 and μ = 3K/5 + 3 f n (1 − φc) μ St / 20, with the binder's M and μ.
    Sn and St are their fits to the contacts' stiffness, which hold for up to some 10 % of cement.
    """
    lost = critical_porosity * (1 - _share(porosity, critical_porosity))
    radius = np.sqrt(2 * lost / (3 * (1 - critical_porosity)))
    ratio, own = _poisson(grain), _poisson(binder)
    across = binder[1] / (np.pi * grain[1])
    along = 2 * across * (1 - ratio) * (1 - own) / (1 - 2 * own)
    normal = (
        -0.024153 * along**-1.3646 * radius**2
        + 0.20405 * along**-0.89008 * radius
        + 0.00024649 * along**-1.9864
    )
    tangential = sum(
        np.polyval(factor, ratio) * across ** np.polyval(power, ratio) * weight
        for factor, power, weight in (
            ((2.26, 2.07, 2.3), (0.079, 0.1754, -1.342), -1e-2 * radius**2),
            ((0.0573, 0.0937, 0.202), (0.0274, 0.0529, -0.8765), radius),
            ((9.654, 4.945, 3.1), (0.01867, 0.4011, -1.8186), 1e-4),
        )
    )
    contacts = coordination * (1 - critical_porosity)
    bulk = contacts * (binder[0] + 4 / 3 * binder[1]) * normal / 6
    return bulk, 0.6 * bulk + 0.15 * friction * contacts * binder[1] * tangential


def constant_cement(
    grain: Moduli,
    binder: Moduli,
    porosity: Any,
    critical_porosity: float = 0.4,
    coordination: float = 9.0,
    cement: float = 0.02,
    friction: float = 1.0,
) -> Moduli:
    """The lower line from a pack with some ``cement`` to the mineral (Avseth and others 2000).

    A porosity too high to leave room for that much lies on the contact-cement line.
    """
    if not 0 <= cement < critical_porosity:
        raise InputError("The cement volume must be from zero to less than the critical porosity.")
    sorted_end = np.maximum(porosity, critical_porosity - cement)
    pack = contact_cement(grain, binder, sorted_end, critical_porosity, coordination, friction)
    return _between(grain, pack, _share(porosity, sorted_end), pack)


def _poisson(moduli: Moduli) -> Any:
    bulk, shear = moduli
    return (3 * bulk - 2 * shear) / (6 * bulk + 2 * shear)


def _share(porosity: Any, most: Any) -> Array:
    share = np.asarray(porosity, float) / most
    if not np.all((share >= 0) & (share <= 1 + 1e-9)):
        raise InputError("A sand's porosity must be a fraction from zero to its critical porosity.")
    return np.minimum(share, 1)


def _between(grain: Moduli, pack: Moduli, share: Array, shell: Moduli) -> Moduli:
    """Hashin and Shtrikman's mixture with a ``share`` of pack. ``shell`` coats the other."""
    terms = 4 / 3 * shell[1], zeta(*shell)
    bulk, shear = (
        1 / (share / (loose + term) + (1 - share) / (solid + term)) - term
        for solid, loose, term in zip(grain, pack, terms, strict=True)
    )
    return bulk, shear
