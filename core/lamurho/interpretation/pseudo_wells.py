"""A well's reservoir as it may be elsewhere: with other porosity, saturation, column and gas."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from lamurho.data import Array
from lamurho.data.arrays import bridged
from lamurho.errors import InputError
from lamurho.interpretation.screening import BRINE, OTHER
from lamurho.rockphysics.elastic import speeds
from lamurho.rockphysics.gassmann import saturated_modulus
from lamurho.wells.pore_fluids import PoreFluids
from lamurho.wells.reservoir import FluidCase, Reservoir
from lamurho.wells.substitution import IN_SITU, Substitution

_LEVELS, _MOST_WATER, _THINNEST_M = 7, 0.95, 2.0


@dataclass(frozen=True, eq=False)
class PseudoWells:
    """``fluids`` is ([modulus, density], [brine, gas, CO2], saturation, depth).

    ``as_logged`` holds ln Zp, ln Zs and ln ρ. ``labels`` is negative where the logs cannot say
    what the rock would be with those fluids.
    """

    rock: Substitution
    fluids: Array
    porosity_spread: float
    as_logged: Array
    labels: Array

    @classmethod
    def of(
        cls, rock: Substitution, reservoir: Reservoir, fluids: PoreFluids,
        cases: Sequence[FluidCase], spreads: tuple[float, float],
    ) -> "PseudoWells":  # fmt: skip
        """``spreads`` are the standard deviations of porosity and Sw from place to place."""
        if np.gradient(rock.md)[rock.substituted].sum() < _THINNEST_M:
            raise InputError(
                f"Under {_THINNEST_M:g} m of the interval is porous rock that can be substituted. "
                "Move it, or loosen the cut-offs on the Substitution page."
            )
        shifts = spreads[1] * special.ndtri((np.arange(_LEVELS) + 0.5) / _LEVELS)
        table = np.empty((2, len(cases), _LEVELS, rock.md.size))
        for (row, case), (level, shift) in itertools.product(enumerate(cases), enumerate(shifts)):
            water = float(np.clip(case.water + shift, 0, _MOST_WATER)) if row else 1.0
            fluid = fluids.of_case(FluidCase("", "", water, co2=case.co2))
            table[:, row, level] = fluid.modulus, fluid.density
        logs = rock.cases[IN_SITU]
        with np.errstate(divide="ignore", invalid="ignore"):
            values = np.log([logs.vp * logs.rho, logs.vs * logs.rho, logs.rho])
        known = np.isfinite(values).all(axis=0)
        # Porous rock outside the interval is brine sand or other pay, not background.
        porous = (rock.shale <= reservoir.most_shale) & (rock.porosity > reservoir.least_porosity)
        unknown = (
            ~known | rock.flagged | rock.missing | (~rock.inside & (rock.water < 0.8) & porous)
        )
        labels = np.where(unknown, -1, np.where(rock.substituted | porous, BRINE, OTHER))
        as_logged = np.array([bridged(rock.md, np.where(known, row, np.nan)) for row in values])
        return cls(rock, table, spreads[0], as_logged, labels)

    @property
    def md(self) -> Array:
        return self.rock.md

    @property
    def interval(self) -> tuple[float, float]:
        top, base = self.md[self.rock.substituted][[0, -1]].tolist()
        return top, base

    def draw(
        self, md: Array, kinds: Array, twins: Array, random: np.random.Generator
    ) -> tuple[Array, Array]:
        """The ln properties and the labels at depths (well, sample), for wells of these fluids.

        Wells that have one number in ``twins`` differ in nothing but their fluid.
        """
        index = np.rint(np.interp(md, self.md, np.arange(self.md.size))).astype(int)
        logged = (md >= self.md[0]) & (md <= self.md[-1])
        rocks, labels = self.as_logged[:, index], np.where(logged, self.labels[index], -1)
        where = self.rock.substituted[index] & logged
        wells, at, count = np.nonzero(where)[0], index[where], twins.max() + 1
        own = twins[wells]
        top, base = self.interval
        contacts = random.uniform(top, base, count)  # every column thins to nothing at its edge
        kind = np.where(md[where] <= contacts[own], kinds[wells], 0)
        level = random.integers(_LEVELS, size=count)[own]
        change = self.porosity_spread * random.standard_normal(count)[own]
        rocks[:, where] = self._filled(at, change, *self.fluids[:, kind, level, at])
        labels[where] = BRINE + kind
        return rocks, labels

    def _filled(self, at: Array, change: Array, modulus: Array, density: Array) -> Array:
        """The frame's moduli fall exponentially with porosity, from the mineral through the log."""
        rock = self.rock
        logged, mineral = rock.porosity[at], rock.mineral[at]
        porosity = np.clip(logged + change, logged / 2, np.minimum(1.5 * logged, 0.95))
        scale = (rock.dry_bulk[at] / mineral) ** (porosity / logged - 1)
        bulk = saturated_modulus(scale * rock.dry_bulk[at], mineral, modulus, porosity)
        shear = scale * rock.shear[at]
        rho = rock.dry_density[at] * (1 - porosity) / (1 - logged) + porosity * density
        vp, vs = speeds(bulk, shear, rho)
        return np.log([vp * rho, vs * rho, rho])
