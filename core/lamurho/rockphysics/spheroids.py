"""How much a spheroid strains in a solid (Berryman 1980; The Rock Physics Handbook, chapter 4).

The aspect ratio is the axis of symmetry over the other two: below 1 oblate, above 1 prolate.
"""

from collections.abc import Sequence

import numpy as np
from scipy.special import hyp2f1

from lamurho.data import Array
from lamurho.errors import InputError
from lamurho.rockphysics.gassmann import Value


def _shape(aspect: Value) -> tuple[Array, Array]:
    """Berryman's θ and f. His closed forms are 0/0 at a sphere, so a series stands in near one."""
    aspect = np.asarray(aspect, float)
    if (aspect <= 0).any() or np.isinf(aspect).any():
        raise InputError("An aspect ratio must be a number above 0: 1 is a sphere, 0.01 a crack.")
    flat = 1 - aspect**2
    near = np.abs(flat) < 0.2
    far, small = np.where(near, 1, flat), np.where(near, flat, 0)
    arc = np.arccos(np.minimum(aspect, 1)) + np.arccosh(np.maximum(aspect, 1))
    theta = aspect / far * (arc / np.sqrt(np.abs(far)) - aspect)
    slope = np.where(near, -0.4 * hyp2f1(1, 2, 3.5, small), (3 * theta - 2) / far)
    return np.where(near, (2 + small * slope) / 3, theta), aspect**2 * slope


def berryman(
    bulk: Value, shear: Value, inclusion_bulk: Value, inclusion_shear: Value, aspect: Value
) -> tuple[Array, Array]:
    """P and Q: the volume and shear strain of randomly turned spheroids, over that far away.

    The moduli share any unit, and the host is a solid. All five broadcast together.
    """
    t, f = _shape(aspect)
    rigid = inclusion_shear / shear  # 1 + A, kept whole so that thin cracks lose no digits
    r = shear / (bulk + 4 / 3 * shear)
    a, b = rigid - 1, (inclusion_bulk / bulk - rigid) / 3 * (3 - 4 * r)
    common = 1.5 * (f + t) - r * (1.5 * f + 2.5 * t)
    f1 = 1 + a * (common + 4 / 3 * r)
    f2 = rigid + a * common + b
    f2 = f2 + a / 2 * (a * (3 - 4 * r) + 3 * b) * (f + t - r * (f - t + 2 * t**2))
    f3 = rigid + a * (r * (f + t) - f - 1.5 * t)
    f4 = 1 + a / 4 * (f + 3 * t - r * (f - t))
    f5 = a * (r * (f + t - 4 / 3) - f) + b * t
    f6 = rigid + a * (f - r * (f + t)) + b * (1 - t)
    f7 = 2 + a / 4 * (3 * f + 9 * t - r * (3 * f + 5 * t)) + b * t
    f8 = a * (1 - 2 * r + f / 2 * (r - 1) + t / 2 * (5 * r - 3)) + b * (1 - t)
    f9 = a * ((r - 1) * f - r * t) + b * t
    return f1 / f2, (2 / f3 + 1 / f4 + (f4 * f5 + f6 * f7 - f8 * f9) / (f2 * f4)) / 5


class EmptyPores:
    """`berryman` for families of empty pores, where only the host's R = (Vs/Vp)² matters.

    R P and Q are then made of five straight lines in R, which are worked out once.
    """

    def __init__(self, aspects: Sequence[float] | Array) -> None:
        t, f = _shape(np.asarray(aspects, float))
        lines = [
            (1 - 1.5 * (f + t), 1.5 * f + 2.5 * t - 4 / 3),  # F1
            (2 * (t - f) - 3 * t**2, 2 * (f - t) + 4 * t**2),  # F2 / R
            (2.5 * f + 3.75 * t, -2.5 * (f + t)),  # 5 F3 / 2
            (5 - 1.25 * (f + 3 * t), 1.25 * (f - t)),  # 5 F4
            # (F2 + F4 F5 + F6 F7 − F8 F9) / R
            (4 / 3 + 3 * t - 13 / 3 * f - 6 * t**2, 13 / 3 * (f - t) + 8 * t**2),
        ]
        self._start, self._slope = np.array(lines).swapaxes(0, 1)[..., None]

    def __call__(self, ratio: Array, shares: Value) -> tuple[Array, Array]:
        """The means of R P and of Q at a row of R, with a row of ``shares`` for each family."""
        lines = self._slope * ratio
        lines += self._start
        f1, f2, f3, f4, rest = lines
        weight = shares / f2
        return (f1 * weight).sum(axis=0), (shares / f3 + weight * rest / f4).sum(axis=0)
