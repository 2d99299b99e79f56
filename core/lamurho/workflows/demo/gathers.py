"""A narrow swath of the demo's earth as offset gathers, a little out of flat."""

import numpy as np
from scipy import ndimage

from lamurho.avo.reflectivity import fatti_weights
from lamurho.data import Well
from lamurho.project import Gathers, Project
from lamurho.tie import wavelets
from lamurho.workflows.demo.earth import Earth
from lamurho.workflows.demo.field import TIME, kilometres
from lamurho.workflows.gathers.parameters import Conditioning
from lamurho.workflows.gathers.velocities import velocity_field

NAME = "Swath"
_OFFSETS = np.arange(100.0, 2900.0, 120.0)
_INLINES, _MARGIN = 3, 40
_MOVEOUT_MS, _NOISE = 4.0, 0.3


def add_swath(project: Project) -> None:
    """Along the first well's inline. Its angles are those of the wells' velocities."""
    items, random = project.items, np.random.default_rng(5)
    survey, well = items.angle_stacks()[0].volume.survey, items.all(Well)[0]
    first = survey.inlines.nearest(float(survey.lines(well.x or 0, well.y or 0)[0])) - _INLINES // 2
    survey = survey.cut(slice(first, first + _INLINES), slice(None))
    edges = TIME.first + TIME.step * (np.arange(-_MARGIN, TIME.count + _MARGIN + 1) - 0.5)
    rocks = Earth().rocks(*kilometres(survey), edges)
    contrasts = np.diff(np.log([rocks.vp * rocks.rho, rocks.vs * rocks.rho, rocks.rho]))
    ratio = (rocks.vs / rocks.vp)[..., 1:]
    spectrum = wavelets.butterworth_spectrum(wavelets.frequencies(TIME.step), 9, 54, order=3)
    with project.edit("Add a swath of gathers") as edit:
        volume = edit.new_volume(survey, TIME, tuple(_OFFSETS.tolist()))
        velocities = velocity_field(items, volume, Conditioning())(slice(None), slice(None))
        angles = np.pad(velocities.angles(_OFFSETS), ((0, 0), (_MARGIN, _MARGIN)), "edge")
        traces = np.empty(volume.shape, np.float32)
        for index, angle in enumerate(np.minimum(angles, 55)):
            series = (fatti_weights(angle, ratio) * contrasts).sum(axis=0)
            series += _NOISE * contrasts[0].std() / 2 * random.standard_normal(series.shape)
            late = _MOVEOUT_MS * (_OFFSETS[index] / _OFFSETS[-1]) ** 2
            delay = np.exp(-2e-3j * np.pi * wavelets.frequencies(TIME.step) * late)
            pulse = wavelets.from_spectrum(spectrum * delay, TIME.step, 140).amplitudes
            trace = ndimage.convolve1d(series, 5000 * pulse / pulse.max()) * (angle < 50)
            traces[:, :, index] = trace[..., _MARGIN:-_MARGIN]
        for tile in volume.columns:
            volume.write(*tile, traces[tile])
        edit.put(Gathers(NAME, volume, "offset"))
