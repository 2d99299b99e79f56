"""Seismic velocities as a guide to how the rocks change away from the wells."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from lamurho.data import Array, Axis, Survey, Volume
from lamurho.data.arrays import hat_functions
from lamurho.errors import InputError
from lamurho.seismic.filters import high_cut
from lamurho.seismic.surfaces import filled

VelocityKind = Literal["interval", "rms"]
_NODES = 80
# Velocity analysis resolves little above this, whatever its sampling.
_HIGH_CUT_HZ = 1.5, 3.0
_PLAUSIBLE = 1300.0, 7500.0


@dataclass(frozen=True, eq=False)
class Guide:
    """ln of the interval velocity less its mean, as (inline, crossline, a model's coarse sample).

    ``slopes`` turn it into ln Zp, ln Zs and ln ρ.
    """

    inlines: Axis
    xlines: Axis
    values: Array
    slopes: tuple[float, float, float] = (0.0, 0.0, 0.0)

    def on(self, inlines: Array, xlines: Array) -> Array:
        """On a grid of line numbers: straight between nodes, and level beyond them."""
        rows, columns = (
            hat_functions(x, axis.values).astype(np.float32)
            for x, axis in ((inlines, self.inlines), (xlines, self.xlines))
        )
        return columns @ np.tensordot(rows, self.values, 1)


def read_guide(
    name: str, volume: Volume, kind: VelocityKind, survey: Survey, coarse: Axis
) -> Guide:
    """From velocities (m/s, in two-way time) with the survey's line numbers, at any spacing."""
    own, parts = volume.survey, []
    for lines, wanted in ((own.inlines, survey.inlines), (own.xlines, survey.xlines)):
        part = lines.between(wanted.first - lines.step + 1e-3, wanted.last + lines.step - 1e-3)
        parts.append(slice(part.start, part.stop, (part.stop - part.start) // _NODES + 1))
    time, speeds = volume.time.values, volume.read(*parts).astype(float)
    live = (speeds > 0).all(axis=-1)
    if not live.any() or time[-1] < coarse.first or time[0] > coarse.last:
        raise InputError(
            f"{name} has no velocities above zero over the model's lines and times. "
            "Check its line numbers and its start time, or choose another guide."
        )
    if kind == "rms":  # Dix's equation
        speeds = np.sqrt(np.gradient(speeds**2 * time, time, axis=-1).clip(0))
    on_coarse = speeds[live] @ hat_functions(coarse.values, time).T
    if not _PLAUSIBLE[0] < (usual := np.median(on_coarse)) < _PLAUSIBLE[1]:
        raise InputError(
            f"The values of {name}, about {usual:.4g}, are not velocities in m/s. Choose a "
            "velocity volume in that unit."
        )
    values = np.full((*live.shape, coarse.count), np.nan)
    values[live] = high_cut(np.log(on_coarse.clip(*_PLAUSIBLE) / usual), coarse.step, *_HIGH_CUT_HZ)
    whole = np.stack([filled(values[..., sample]) for sample in range(coarse.count)], axis=-1)
    return Guide(own.inlines.cut(parts[0]), own.xlines.cut(parts[1]), whole.astype(np.float32))


def guide_slopes(logs: Array, logged: Array) -> tuple[float, float, float]:
    """How ln Zp, ln Zs and ln ρ follow ln Vp in the wells' logs (well, property, sample)."""
    values = logs.transpose(1, 0, 2)[:, logged]
    speed = values[0] - values[2] - np.mean(values[0] - values[2])
    # Logs that hardly vary fall back on Gardner's law and the mudrock line.
    doubt = 1e-4 * speed.size
    zp, zs, rho = (
        (values @ speed + doubt * np.array([1.25, 2.0, 0.25])) / (speed @ speed + doubt)
    ).tolist()
    return zp, zs, rho
