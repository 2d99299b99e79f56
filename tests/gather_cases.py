"""Synthetic gathers whose angles and amplitudes are known."""

import numpy as np

from lamurho.data import Axis, Survey
from lamurho.project import Gathers

TIME = Axis(1000.0, 4.0, 251)
OFFSETS = np.arange(50.0, 3000.0, 100.0)
SPEED = 2500.0
CONSTANT = {"velocity_table": ((0.0, SPEED), (3000.0, SPEED))}


def ricker(ms, hz=30.0):
    squared = (np.pi * hz * ms / 1000) ** 2
    return (1 - 2 * squared) * np.exp(-squared)


def gather(events, delay=lambda t0: 0.0, offsets=OFFSETS, hz=30.0):
    """(offset, sample) of events (t0, intercept, gradient) in rock of one velocity."""
    traces = np.zeros((offsets.size, TIME.count))
    for t0, intercept, gradient in events:
        sin2 = offsets**2 / (offsets**2 + (SPEED * t0 / 1000) ** 2)
        late = np.broadcast_to(delay(t0), offsets.shape)[:, None]
        traces += (intercept + gradient * sin2)[:, None] * ricker(TIME.values - t0 - late, hz)
    return traces.astype("float32")


def busy(random, count=40):
    times = random.uniform(TIME.first - 400, TIME.last, count)
    return np.column_stack([times, random.normal(0, 0.1, count), random.normal(0, 0.25, count)])


def noisy(traces, random, share):
    """With noise in the signal's own band."""
    hiss = np.apply_along_axis(
        np.convolve, -1, random.standard_normal(traces.shape), ricker(np.arange(-40, 41, 4)), "same"
    )
    return (traces + share * traces.std() * hiss / hiss.std()).astype("float32")


def put_gathers(project, block, offsets=OFFSETS, domain="offset", name="G"):
    survey = Survey(Axis(1, 1, block.shape[0]), Axis(1, 1, block.shape[1]))
    with project.edit("Add gathers") as edit:
        volume = edit.new_volume(survey, TIME, tuple(map(float, offsets)))
        for tile in volume.columns:
            volume.write(*tile, block[tile])
        edit.put(Gathers(name, volume, domain))
