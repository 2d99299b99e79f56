"""One phase of a gas, by CoolProp's Helmholtz-energy equations of state.

CoolProp is asked only for explicit values at a density and a temperature. Its own search for a
mixture's density takes a thousand times as long, and may stop on a root that no fluid has.
"""

import contextlib
import ctypes
import functools
import importlib
import math
import os
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

import numpy as np

from lamurho.data import Array
from lamurho.rockphysics.fluids.components import Component

_LOADING = threading.Lock()
_NO_TABLES = "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"
# In units of the critical density: above any liquid's, and too short to step over a spinodal.
_DENSEST, _LONGEST_STEP = 4.0, 0.25
_PRECISION = 1e-7


@functools.cache
def _library() -> ModuleType:
    """CoolProp, without the saturation tables that take six sevenths of its load and go unused."""
    with _silence(), contextlib.ExitStack() as undo:
        if "CoolProp" not in sys.modules and _NO_TABLES not in os.environ:
            os.environ[_NO_TABLES] = "1"
            undo.callback(os.environ.pop, _NO_TABLES)
        return importlib.import_module("CoolProp")


@contextlib.contextmanager
def _silence() -> Iterator[None]:
    """CoolProp announces the missing tables on standard output, where results go."""
    with contextlib.ExitStack() as undo:
        with contextlib.suppress(OSError):  # A windowed program may have no standard output.
            kept = os.dup(1)
            undo.callback(os.close, kept)
            undo.callback(os.dup2, kept, 1)
            os.dup2(undo.enter_context(Path(os.devnull).open("wb")).fileno(), 1)
            # On a pipe or a file the C library would hold the words back until the program ends.
            runtime = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
            undo.callback(runtime.fflush, None)
        yield


class Phase(NamedTuple):
    """Molar volume (m3/mol), molar mass (kg/mol), bulk modulus (Pa), and ln of each fugacity
    coefficient."""

    volume: float
    mass: float
    modulus: float
    fugacity: Array


class Substance:
    """Some components, in any proportions. One thread at a time may use it."""

    def __init__(self, components: tuple[Component, ...]) -> None:
        with _LOADING:
            library = _library()
            self._state = library.AbstractState("HEOS", "&".join(c.fluid for c in components))
        # Naming any phase stops CoolProp from searching for one.
        self._state.specify_phase(library.iphase_gas)
        self._inputs = library.DmolarT_INPUTS
        self._slope = library.iP, library.iDmolar, library.iT
        self.components = components

    def phase(
        self, kelvin: float, pascal: float, fractions: Array, like: Phase | None = None
    ) -> Phase:
        """The fluid as a single phase: vapour or liquid, whichever has less Gibbs energy.

        An iteration passes its last phase as ``like``, and stays on that branch while it can.
        """
        state = self._state
        state.set_mole_fractions(fractions.tolist())
        if like and (near := self._nearby(kelvin, pascal, 1 / like.volume)):
            return self._describe(kelvin, near)
        critical = state.rhomolar_reducing()
        ideal = pascal / (state.gas_constant() * kelvin)
        low, high = 0.0, _DENSEST * critical
        roots = []
        if kelvin < 1.1 * state.T_reducing():
            # The isotherm may have loops. Only its two outer branches are real.
            low, vapour = self._follow(kelvin, pascal, min(ideal, 0.05 * critical), critical)
            high, liquid = self._follow(kelvin, pascal, high, critical)
            roots = [low] * vapour + [high] * liquid
        roots = roots or [self._bracket(kelvin, pascal, low, high, min(ideal, 1.5 * critical))]
        found = [self._describe(kelvin, root) for root in roots]
        return min(found, key=lambda phase: float(fractions @ phase.fugacity))

    def _excess(self, kelvin: float, pascal: float, density: float) -> tuple[float, float]:
        self._state.update(self._inputs, density, kelvin)
        return self._state.p() - pascal, self._state.first_partial_deriv(*self._slope)

    def _nearby(self, kelvin: float, pascal: float, density: float) -> float | None:
        for _ in range(5):
            excess, slope = self._excess(kelvin, pascal, density)
            if not abs(excess) < 0.05 * density * slope:
                break
            density -= excess / slope
            if (excess / slope / density) ** 2 < _PRECISION / 100:
                return density
        return None

    def _follow(
        self, kelvin: float, pascal: float, density: float, critical: float
    ) -> tuple[float, bool]:
        """Newton's method along a branch, which flattens all the way to its root or its end."""
        last, steepest, longest = density, math.inf, _LONGEST_STEP * critical
        for _ in range(100):
            excess, slope = self._excess(kelvin, pascal, density)
            if slope <= 0:
                break
            step = -excess / slope
            if abs(step) < _PRECISION * density:
                return density + step, True
            if slope > steepest or (density + step <= 0 and density < longest):
                break
            last, steepest = density, slope
            density += max(-longest, min(step, longest))
        return last, False

    def _bracket(self, kelvin: float, pascal: float, low: float, high: float, at: float) -> float:
        """Newton's method where the isotherm only rises, kept between two densities."""
        for _ in range(100):
            if not low < at < high:
                at = (low + high) / 2
            excess, slope = self._excess(kelvin, pascal, at)
            low, high = (at, high) if excess < 0 else (low, at)
            step = -excess / slope if slope > 0 else math.inf
            if abs(step) < _PRECISION * at:
                return at + step
            at += step
        return math.nan

    def _describe(self, kelvin: float, density: float) -> Phase:
        state, count = self._state, len(self.components)
        if math.isnan(density):
            return Phase(math.nan, math.nan, math.nan, np.full(count, np.nan))
        state.update(self._inputs, density, kelvin)
        fugacity = np.array([math.log(state.fugacity_coefficient(i)) for i in range(count)])
        mass = state.molar_mass()
        return Phase(1 / density, mass, density * mass * state.speed_sound() ** 2, fugacity)
