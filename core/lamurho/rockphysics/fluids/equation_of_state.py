"""CO2 and gas mixtures by equation of state, at any number of conditions.

Pure fluids follow their reference equations (Span and Wagner 1996 for CO2, Setzmann and Wagner
1991 for methane), and mixtures the mixing rules of GERG-2008 (Kunz and Wagner 2012).
"""

import atexit
import functools
import threading

import numpy as np

from lamurho.data import Array
from lamurho.rockphysics.fluids.components import COMPONENTS, PURE_CO2
from lamurho.rockphysics.fluids.flash import flash, warmest_split
from lamurho.rockphysics.fluids.helmholtz import Substance
from lamurho.rockphysics.fluids.knots import through_knots
from lamurho.units import KELVIN

_TOLERANCE = 2e-4
# Where two phases are possible, a group of samples spans no more degrees, MPa and CO2 than this.
_WARY_SPAN = np.array([12.0, 4.0, 0.2])

_substance = functools.cache(Substance)
# CoolProp's states are not thread-safe, and it complains of any that outlive the interpreter.
_IN_USE = threading.Lock()
atexit.register(_substance.cache_clear)


def gas(t: Array, p: Array, fractions: Array, co2: Array) -> tuple[Array, Array, Array]:
    """Density (g/cc), bulk modulus (GPa), and where there are two phases.

    ``t`` (degrees C), ``p`` (MPa) and ``co2``, the share of ``fractions`` that CO2 replaces, have
    one shape.
    """
    if not t.size:
        return np.empty(t.shape), np.empty(t.shape), np.zeros(t.shape, bool)
    present = (fractions * (1 - co2.min()) + PURE_CO2 * co2.max()) > 0
    components = tuple(c for c, used in zip(COMPONENTS.values(), present, strict=True) if used)
    own, added = fractions[present], (PURE_CO2 - fractions)[present]

    def evaluate(point: Array) -> Array:
        celsius, megapascal, share = point.tolist()
        with _IN_USE:
            state = _substance(components)
            found = flash(state, celsius + KELVIN, megapascal * 1e6, own + share * added)
        # Over pressure, both stay smooth down to a vacuum.
        found[:2] = np.log(found[:2] / megapascal)
        return found

    def trusted(group: Array) -> bool:
        if len(components) == 1 or (np.ptp(group, axis=0) <= _WARY_SPAN).all():
            return True
        shares = np.linspace(group[:, 2].min(), group[:, 2].max(), 5)[:, None]
        limit = warmest_split(components, own + shares * added).max()
        return bool(group[:, 0].min() + KELVIN > limit)

    points = np.column_stack([t.ravel(), p.ravel(), co2.ravel()])
    density, modulus, phases = through_knots(evaluate, points, _TOLERANCE, trusted).T.reshape(
        3, *t.shape
    )
    return np.exp(density) * p, np.exp(modulus) * p, phases > 1.5
