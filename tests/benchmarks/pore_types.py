"""The differential medium's accuracy and speed, and the speed of the pore-type inversion.

The comparison with rock-physics-open needs the ``benchmark`` extra.
"""

import itertools
import timeit

import numpy as np
from rock_physics_open.shale_models import dem_model
from scipy.integrate import solve_ivp

from lamurho.rockphysics import berryman, differential_medium
from lamurho.rockphysics.poretypes import Aspects, Host, invert_pore_types, velocities


def best(work, *arguments, repeat=5):
    return min(timeit.repeat(lambda: work(*arguments), number=1, repeat=repeat))


def rocks(count):
    """Bulk and shear moduli and porosity, all different at every sample."""
    return np.random.default_rng(0).uniform([55, 24, 0.01], [95, 45, 0.35], (count, 3)).T


def accuracy():
    porosity, worst = np.array([0.001, 0.003, 0.01, 0.03, 0.1, 0.2, 0.3, 0.45, 0.6]), 0
    minerals = (76.8, 32), (94.9, 45), (36.6, 45), (21, 7), (25, 2.5)
    shapes = 0.001, 0.005, 0.02, 0.05, 0.15, 0.4, 0.8, 1, 10
    for mineral, aspect, share in itertools.product(minerals, shapes, (0.1, 0.5, 1)):
        aspects, shares = np.array([0.15, aspect]), np.array([1 - share, share])

        def slopes(_, logs, aspects=aspects, shares=shares):
            return -np.array(berryman(np.exp(logs[0] - logs[1]), 1, 0, 0, aspects)) @ shares

        times = -np.log1p(-porosity)
        exact = solve_ivp(
            slopes, (0, times[-1]), np.log(mineral), "LSODA", times, rtol=1e-10, atol=1e-10
        ).y
        found = np.log(differential_medium(*mineral, porosity, aspects, shares))
        worst = max(worst, np.abs(found - exact).max())
    print(f"Worst error of a modulus against an adaptive integrator: {100 * worst:.4f} %")


def peer(bulk, shear, porosity, aspect, block, tolerance):
    """In Pa, on whole arrays. Its cost grows as the square of a block, so blocks are tried too."""
    found = []
    for start in range(0, bulk.size, block):
        k, mu, phi = (values[start : start + block] for values in (bulk, shear, porosity))
        none, one = np.zeros_like(k), np.ones_like(k)
        given = k * 1e9, mu * 1e9, 2710 * one, none, none, none, phi, aspect * one
        found.append(dem_model(*given, tolerance)[:2])
    return np.hstack(found) / 1e9


def against_the_peer(count=9_999):
    for aspect, most in ((0.8, 1), (0.15, 1), (0.02, 0.25)):
        given = rocks(count) * [[1], [1], [most]]
        ours = best(differential_medium, *given, [aspect], [1])
        found = np.array(differential_medium(*given, [aspect], [1]))
        print(f"Aspect ratio {aspect}: {count / ours:,.0f} samples a second")
        for block in (count, 1000, 300, 100):
            arguments = *given, aspect, block, 1e-5
            theirs, apart = best(peer, *arguments, repeat=2), np.abs(peer(*arguments) / found - 1)
            print(
                f"  dem_model in blocks of {block}: {count / theirs:,.0f} a second, "
                f"{theirs / ours:.0f} times slower, at most {100 * apart.max():.3f} % apart"
            )


def inversion():
    for count in (1_600, 10_000, 100_000):
        bulk, shear, porosity = rocks(count)
        kind, fluid = np.random.default_rng(1).uniform([-0.5, 0.05], [1, 3], (count, 2)).T
        host = Host(bulk, shear, 2.71 - 1.7 * porosity, porosity, fluid)
        vp, vs = velocities(host, Aspects(), np.maximum(kind, 0), np.maximum(-kind, 0))
        error = np.abs(invert_pore_types(host, Aspects(), vp).vs / vs - 1).max()
        seconds = best(invert_pore_types, host, Aspects(), vp)
        print(f"{count:,} samples inverted in {1000 * seconds:.0f} ms; Vs within {error:.0e}")


if __name__ == "__main__":
    accuracy()
    against_the_peer()
    inversion()
