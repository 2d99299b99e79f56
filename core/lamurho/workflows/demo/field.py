"""The demo's earth as the files that an interpreter would be given."""

from pathlib import Path
from typing import Any

import numpy as np
import tomli_w
from scipy import ndimage

from lamurho.avo.reflectivity import effective_angle, reflectivity
from lamurho.data import Array, ArrayVolume, Axis, Curve, Deviation, Survey, Well
from lamurho.io import write_las, write_map, write_segy, write_table
from lamurho.io.well_tests import columns_of_tests
from lamurho.io.writers import write_lines
from lamurho.tie import wavelets
from lamurho.wells.path import minimum_curvature
from lamurho.workflows.demo.earth import Earth, contact
from lamurho.workflows.demo.well_tests import demo_tests

TIME = Axis(1780.0, 2.0, 221)
_MIDDLE = np.array([452_000.0, 6_710_000.0])
_SIZE_M = 2400.0, 3200.0
_TURN = np.radians(12)
_KB_M, _LOG_TOP_M = 30.0, 2050.0
# Angles, band (Hz), phase (degrees), gain, and noise against signal.
_STACKS = {
    "near": ((4, 16), (9, 58), 8, 5200, 0.12),
    "mid": ((16, 28), (9, 52), 14, 4800, 0.12),
    "far": ((28, 40), (8, 44), 24, 6100, 0.18),
}
# East and north (km), final inclination (degrees), check-shot error (ms), blind.
_WELLS = {
    "Crest-1": (-0.30, -0.05, 0, -8, False),
    "Flank-2": (0.45, 0.80, 0, -5, False),
    "West-3": (-1.30, -0.50, 0, -7, False),
    "Nose-4": (0.72, 0.10, 24, -4, True),
}
GAS_POLYGON = [[4.5, 10.5], [12, 10], [13.5, 14], [12, 19], [4.5, 19]]


def demo_survey(shape: tuple[int, int]) -> Survey:
    inlines, xlines = Axis(1001, 1, shape[0]), Axis(2001, 1, shape[1])
    across = _SIZE_M[0] / (shape[0] - 1) * np.array([-np.sin(_TURN), np.cos(_TURN)])
    along = _SIZE_M[1] / (shape[1] - 1) * np.array([np.cos(_TURN), np.sin(_TURN)])
    start = _MIDDLE - across * inlines.values.mean() - along * xlines.values.mean()
    x0, xi, xx, y0, yi, yx = np.column_stack([start, across, along]).ravel().tolist()
    return Survey(inlines, xlines, (x0, xi, xx, y0, yi, yx))


def kilometres(survey: Survey) -> tuple[Array, Array]:
    """East and north of the middle, as (inline, crossline, 1)."""
    x, y = survey.coordinates(survey.inlines.values[:, None], survey.xlines.values)
    return (x[..., None] - _MIDDLE[0]) / 1000, (y[..., None] - _MIDDLE[1]) / 1000


def write_field(folder: Path, shape: tuple[int, int] = (81, 107)) -> Path:
    """Write stacks, horizons, wells and a job file into a folder. Returns the job file's path."""
    earth, survey, random = Earth(), demo_survey(shape), np.random.default_rng(11)
    folder.mkdir(parents=True, exist_ok=True)
    east, north = kilometres(survey)
    margin = 40
    rocks = earth.rocks(
        east, north, TIME.first + TIME.step * (np.arange(-margin, TIME.count + margin + 1) - 0.5)
    )
    logs = np.log([rocks.vp * rocks.rho, rocks.vs * rocks.rho, rocks.rho]).astype(np.float32)
    job: dict[str, Any] = {"inversion": {"window_ms": [1820, 2180]}, "stacks": [], "horizons": []}
    for name, (angles, band, phase, gain, noise) in _STACKS.items():
        spectrum = wavelets.butterworth_spectrum(wavelets.frequencies(TIME.step), *band, order=3)
        pulse = wavelets.from_spectrum(spectrum * np.exp(1j * np.radians(phase)), TIME.step, 140)
        series = reflectivity(logs, effective_angle(*angles))
        series += noise * series.std() * random.standard_normal(series.shape, np.float32)
        traces = ndimage.convolve1d(series, gain * pulse.amplitudes / pulse.amplitudes.max())
        text = ["Synthetic demo field", f"Angles {angles[0]}-{angles[1]} degrees"]
        write_segy(
            folder / f"{name}.sgy", ArrayVolume(survey, TIME, traces[..., margin:-margin]), text
        )
        job["stacks"].append({"file": f"{name}.sgy", "angles": angles})
    for name, twt in zip(("Top Sand", "Base Sand"), earth.horizons(east, north), strict=True):
        write_map(folder / f"{name}.txt", survey, twt[..., 0].round(2), "twt_ms")
        job["horizons"].append({"file": f"{name}.txt"})
    job["wells"] = [_write_well(folder, earth, name, random) for name in _WELLS]
    job["zones"] = [{"name": "Gas", "x": "lambda_rho", "y": "mu_rho", "polygon": GAS_POLYGON}]
    write_lines(folder / "job.toml", [tomli_w.dumps(job)])
    return folder / "job.toml"


def _write_well(
    folder: Path, earth: Earth, name: str, random: np.random.Generator
) -> dict[str, Any]:
    east, north, inclination, error_ms, blind = _WELLS[name]
    stations = np.array([0.0, 1400, 1900, 3200])
    deviation = Deviation(stations, np.array([0, 0, inclination, inclination]), np.full(4, 80.0))
    md = np.arange(_LOG_TOP_M, _LOG_TOP_M + 800, 0.25)
    path = minimum_curvature(deviation, md)
    place = east + path.east / 1000, north + path.north / 1000
    # Time follows from the velocities, which are given in time: a few rounds settle both.
    start, vp = 1745 + (path.tvd[0] - _LOG_TOP_M) / 1.4, np.full(md.size, 3000.0)
    for _ in range(8):
        time = start + np.cumsum(np.gradient(path.tvd) * 2000 / vp)
        rocks = earth.rocks(*place, time)
        vp = rocks.vp

    def logged(values: Array, error: float) -> Array:
        hiss = ndimage.gaussian_filter1d(random.standard_normal(md.size), 2)
        return np.round(values * (1 + error * hiss / hiss.std()), 4)

    pores = rocks.porosity + 0.1 * rocks.clay
    curves = (
        Curve("GR", md, logged(18 + 112 * rocks.clay, 0.04), "API"),
        Curve("RT", md, logged(0.045 / (pores * rocks.water) ** 2, 0.04), "ohm.m"),
        Curve("RHOB", md, logged(rocks.rho, 0.003), "g/cc"),
        Curve(
            "NPHI",
            md,
            logged(rocks.porosity * (0.3 + 0.7 * rocks.water) + 0.34 * rocks.clay, 0.03),
            "v/v",
        ),
        Curve("DT", md, logged(304800 / rocks.vp, 0.006), "us/ft"),
        Curve("DTS", md, logged(304800 / rocks.vs, 0.01), "us/ft"),
        *(
            Curve(n, md, v.round(4), "v/v")
            for n, v in (("PHIE", rocks.porosity), ("VSH", rocks.clay), ("SW", rocks.water))
        ),
    )
    x, y = (_MIDDLE + 1000 * np.array([east, north])).tolist()
    files = {role: f"{name}_{role}.csv" for role in ("checkshots", "tops")} | {
        "logs": f"{name}.las"
    }
    write_las(folder / files["logs"], Well(name, curves, x, y, kb_m=_KB_M))
    levels = {"MD (m)": md[::240], "TWT (ms)": (time[::240] + error_ms).round(1)}
    write_table(folder / files["checkshots"], levels)
    top, base = (md[np.argmax(time >= surface)] for surface in earth.horizons(*place))
    tops = {
        "Top Sand": top,
        "GWC": np.interp(0, time - contact(place[0]), md),
        "Base Sand": base,
    }
    tops = {label: depth for label, depth in tops.items() if top <= depth <= base}
    write_table(
        folder / files["tops"], {"Surface": list(tops), "MD (m)": np.round(list(tops.values()), 1)}
    )
    files["tests"] = f"{name}_tests.csv"
    write_table(folder / files["tests"], columns_of_tests(demo_tests(md, rocks, top, base)))
    if inclination:
        files["deviation"] = f"{name}_deviation.csv"
        survey = {
            "MD (m)": stations,
            "Inclination": deviation.inclination,
            "Azimuth": deviation.azimuth,
        }
        write_table(folder / files["deviation"], survey)
    return {"name": name, **files, "blind": blind}
