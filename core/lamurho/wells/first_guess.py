"""A first description of a well's reservoir, from its logs alone."""

import functools

import numpy as np

from lamurho.data import Array, Well
from lamurho.data.arrays import runs
from lamurho.errors import InputError
from lamurho.wells.brine import likeliest_hydrocarbon
from lamurho.wells.conditioning import running_mean
from lamurho.wells.pores import shale_log, water_log
from lamurho.wells.reservoir import Reservoir
from lamurho.wells.upscaling import ElasticLog

_PAY_WATER, _CLEAN_SHALE = 0.7, 0.3
# Beds nearer together than this are one reservoir, and a top this near its edge is that edge.
_GAP_M, _SNAP_M = 6.0, 3.0


def _best_stretch(md: Array, worth: Array) -> tuple[float, float] | None:
    """The stretch of positive ``worth``, with short gaps bridged, that holds the most of it."""
    good = worth > 0
    stretches = runs(running_mean(md, good.astype(float), _GAP_M) > 0)
    if not stretches:
        return None
    start, stop = max(stretches, key=lambda run: worth[slice(*run)][good[slice(*run)]].sum())
    depths = md[start:stop][good[start:stop]]
    return (float(depths[0]), float(depths[-1])) if depths.size > 1 else None


def _interval(well: Well) -> tuple[tuple[float, float] | None, str]:
    md, blank = well.md, Reservoir(well.name)
    shale, water = shale_log(well, blank)[0], water_log(well, blank)[0]
    logged = np.isfinite(well.log("vp") * well.log("rho"))
    rock = logged & ~(shale > blank.most_shale) & ~(well.log("porosity") <= blank.least_porosity)
    found, what = _best_stretch(md, np.where(rock, _PAY_WATER - water, 0)), "the thickest pay"
    if not found and (shale > 0).any():
        found = _best_stretch(md, np.where(rock, _CLEAN_SHALE - shale, 0))
        what = "the thickest clean rock"
    tops = sorted(top.md for top in well.tops if md[0] <= top.md <= md[-1])
    if found:
        top, base = (
            next((depth for depth in tops if abs(depth - edge) <= _SNAP_M), round(edge, 1))
            for edge in found
        )
        return ((top, base) if top < base else found), what
    if len(tops) > 1 and tops[-2] < tops[-1]:
        return (tops[-2], tops[-1]), "between the two deepest tops"
    return (float(md[0]), float(md[-1])), "the whole well"


@functools.lru_cache(maxsize=32)  # a well never changes, and every panel asks
def first_guess(well: Well) -> tuple[Reservoir, str]:
    """The reservoir, and a sentence on what was assumed."""
    if well.md.size < 2:
        return Reservoir(well.name), ""
    interval, what = _interval(well)
    try:
        found = likeliest_hydrocarbon([(well, ElasticLog.of(well))])
    except InputError:
        found = None
    fluid = f"{found} fits its logs best" if found else "the logs show no hydrocarbon"
    words = f"A first guess: the interval is {what}, and {fluid}."
    return Reservoir(well.name, interval, in_situ=found or "gas"), words
