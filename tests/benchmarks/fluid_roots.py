"""Check the density search, the phase test and the interpolation over seeded random gases.

Usage: python tests/benchmarks/fluid_roots.py [POINTS]. The peer is CoolProp's own flash.
"""

import sys

import CoolProp
import numpy as np

from lamurho.rockphysics.fluids import Gas, flash
from lamurho.rockphysics.fluids.components import COMPONENTS
from lamurho.rockphysics.fluids.helmholtz import Substance


def random_gas(random):
    names = random.choice(list(COMPONENTS), random.integers(1, 5), replace=False)
    return dict(zip(names.tolist(), random.dirichlet(np.ones(names.size)).tolist(), strict=True))


def against_coolprop(random, count):
    tally = dict.fromkeys(("agree", "two phases in both", "peer failed", "differ"), 0)
    for _ in range(count):
        gas, kelvin = random_gas(random), random.uniform(270, 400)
        pascal = 1e6 * (random.uniform(1, 15) if random.random() < 0.7 else random.uniform(0.1, 70))
        parts, fractions = tuple(COMPONENTS[name] for name in gas), np.array([*gas.values()])
        density, _, phases = flash.flash(Substance(parts), kelvin, pascal, fractions)
        peer = CoolProp.AbstractState("HEOS", "&".join(part.fluid for part in parts))
        peer.set_mole_fractions(fractions.tolist())
        try:
            peer.update(CoolProp.PT_INPUTS, pascal, kelvin)
        except ValueError:
            tally["peer failed"] += 1
            continue
        if abs(peer.rhomass() / 1e3 / density - 1) < 2e-3:
            tally["two phases in both" if phases > 1 else "agree"] += 1
        else:
            tally["differ"] += 1
            print(f"  {gas} {kelvin:.2f} K {pascal:.0f} Pa: {density:.4f} in {phases:g} phases,")
            print(f"    CoolProp {peer.rhomass() / 1e3:.4f}, vapour share {peer.Q():.3f}")
    print(tally)


def along_isotherms(random, count):
    """A wrong root, or a missed split, shows as a density that falls as the pressure rises."""
    pressures, falls, missed = np.linspace(0.5e6, 25e6, 50), 0, 0
    for _ in range(count):
        gas, kelvin = random_gas(random), random.uniform(250, 380)
        parts, fractions = tuple(COMPONENTS[name] for name in gas), np.array([*gas.values()])
        substance = Substance(parts)
        found = np.array([flash.flash(substance, kelvin, p, fractions) for p in pressures])
        if not ((np.diff(found[:, 0]) > 0).all() and (found[:, 1] > 0).all()):
            falls += 1
            print(f"  {gas} {kelvin:.2f} K")
        warm = float(flash.warmest_split(parts, fractions))
        missed += any(
            flash._unstable(substance, warm, p, fractions, substance.phase(warm, p, fractions))
            is not None
            for p in pressures[::2]
        )
    print(f"{count} isotherms: {falls} fall or fail; {missed} gases split above their bound")


def interpolated(random, count):
    worst, depth = 0.0, np.linspace(0, 4, 20_000)
    for _ in range(count):
        gas = Gas.of(**random_gas(random)).with_co2(random.choice([0, random.random(), 0.97]))
        t, p = random.uniform(2, 25) + random.uniform(15, 40) * depth, 0.1 + 10.5 * depth
        fast, rows = gas.at(t, p), (random.random(200) ** 2 * depth.size).astype(int)
        for row in rows:
            exact = gas.at(t[row], p[row])
            errors = fast.density[row] / exact.density, fast.modulus[row] / exact.modulus
            worst = max(worst, *abs(np.log(errors)))
    print(f"{count} wells: worst interpolation error {100 * worst:.4f} %")


if __name__ == "__main__":
    points = int(sys.argv[1]) if sys.argv[1:] else 600
    along_isotherms(np.random.default_rng(1), points // 4)
    interpolated(np.random.default_rng(2), points // 20)
    against_coolprop(np.random.default_rng(3), points)
