"""The demo earth's own intercept and gradient."""

import numpy as np
from scipy import ndimage

from lamurho.avo.reflectivity import reflectivity
from lamurho.workflows.demo.earth import Earth
from lamurho.workflows.demo.field import kilometres

_MARGIN = 60


def true_terms(avo):
    """A straight line in sin² through noise-free exact coefficients, seen by the fit's wavelet."""
    survey, time = avo.intercept.survey, avo.intercept.time
    edges = time.first + time.step * (np.arange(-_MARGIN, time.count + _MARGIN + 1) - 0.5)
    rocks = Earth().rocks(*kilometres(survey), edges)
    logs = np.log([rocks.vp * rocks.rho, rocks.vs * rocks.rho, rocks.rho])
    series = np.array([reflectivity(logs, angle) for angle in avo.angles])
    traces = ndimage.convolve1d(series, avo.wavelet.amplitudes)[..., _MARGIN:-_MARGIN]
    line = np.polyfit(np.sin(np.radians(avo.angles)) ** 2, traces.reshape(len(traces), -1), 1)
    return line[::-1].reshape(2, *traces.shape[1:])


def scores(avo):
    """For intercept and gradient: the correlation with the truth, and the slope against it."""
    pairs = zip(true_terms(avo), (avo.intercept.read(), avo.gradient.read()), strict=True)
    return [
        (np.corrcoef(true.ravel(), found.ravel())[0, 1], np.sum(true * found) / np.sum(true**2))
        for true, found in pairs
    ]
