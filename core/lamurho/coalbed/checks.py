"""What a coal model must satisfy before it is run."""

import math
from itertools import pairwise
from typing import TYPE_CHECKING

from lamurho.errors import InputError

if TYPE_CHECKING:
    from lamurho.coalbed.model import CoalModel, CoalWell

MOST_CELLS = 250_000
LOWEST_PRESSURE, HIGHEST_PRESSURE = 0.05, 60.0


def _within(what: str, value: float, low: float, high: float, unit: str = "") -> None:
    if not low <= value <= high:
        span = f"{low:,g} to {high:,g} {unit}".strip()
        raise InputError(f"{what} is {value:g}. Give a value from {span}.")


def check(model: "CoalModel") -> None:
    """Raise an `InputError` for the first value that is out of range."""
    grid, seam, curves = model.grid, model.seam, model.relative_permeability
    _within("The grid's width", grid.width, 1, 500_000, "m")
    _within("The grid's height", grid.height, 1, 500_000, "m")
    _within("The number of columns", grid.columns, 1, MOST_CELLS)
    _within("The number of rows", grid.rows, 1, MOST_CELLS)
    _within("The number of cells", grid.columns * grid.rows, 1, MOST_CELLS)
    _within("The seam's thickness", seam.thickness, 0.01, 500, "m")
    _within("The seam's depth", seam.depth, 0, 10_000, "m")
    _within("The seam's pressure", seam.pressure, 0.1, HIGHEST_PRESSURE, "MPa")
    _within("The seam's temperature", seam.temperature, 5, 150, "°C")
    _within("The salinity", seam.salinity_ppm, 0, 300_000, "ppm")
    _within("The cleat porosity", seam.porosity, 1e-5, 0.5)
    _within("The coal's density", seam.density, 1, 3, "g/cc")
    _within("The first gas's CO2 fraction", seam.co2, 0, 1)
    _within("The coal's gas saturation", seam.gas_saturation, 0, 1)
    _within("The cleats' compressibility", seam.compressibility, 0, 0.3, "1/MPa")
    for name, isotherm in (("CH4", model.isotherms.ch4), ("CO2", model.isotherms.co2)):
        _within(f"The Langmuir volume of {name}", isotherm.volume, 0.01, 200, "m³/t")
        _within(f"The Langmuir pressure of {name}", isotherm.pressure, 0.01, 100, "MPa")
    _within("The permeability", model.permeability.initial, 1e-4, 100_000, "mD")
    _within("The permeability's growth", model.permeability.growth, -1, 1, "1/MPa")
    for name, residual, exponent, end in (
        ("water", curves.water_residual, curves.water_exponent, curves.water_end),
        ("gas", curves.gas_residual, curves.gas_exponent, curves.gas_end),
    ):
        _within(f"The residual {name} saturation", residual, 0, 0.9)
        _within(f"The {name}'s Corey exponent", exponent, 1, 10)
        _within(f"The {name}'s greatest relative permeability", end, 0.001, 1)
    _within("The residual saturations' sum", curves.water_residual + curves.gas_residual, 0, 0.95)
    _within("The longest step", model.longest_step, 1e-4, 3660, "days")
    _check_dates(model)
    names = [well.name for well in model.wells]
    for well in model.wells:
        if not well.name.strip() or names.count(well.name) > 1:
            raise InputError(f"Give each well a name of its own: '{well.name}' is not one.")
        _check_well(model, well)


def _check_dates(model: "CoalModel") -> None:
    if not math.isfinite(model.start):
        raise InputError("The start is not a date. Give a year, such as 1999.")
    if not model.reports or not model.reports[-1] > model.start:
        raise InputError(f"Give at least one report date after the start, {model.start:g}.")
    for year in model.reports:
        _within("A report date", year, model.start, model.start + 1000)
    if any(later <= earlier for earlier, later in pairwise(model.reports)):
        raise InputError("Give the report dates in order, each once.")


def _check_well(model: "CoalModel", well: "CoalWell") -> None:
    name = f"Well {well.name}"
    if well.kind not in ("producer", "injector"):
        raise InputError(f"{name} is a '{well.kind}'. Choose producer or injector.")
    if not (0 <= well.x <= model.grid.width and 0 <= well.y <= model.grid.height):
        raise InputError(f"{name} lies outside the grid. Move it, or enlarge the grid.")
    if not well.start < well.end:
        raise InputError(f"{name} must end after it starts, in {well.start:g}. Change a date.")
    _within(f"{name}'s radius", well.radius, 0.01, 2, "m")
    _within(f"{name}'s skin", well.skin, -8, 100)
    _within(f"{name}'s water rate", well.water_rate, 1e-3, 1e6, "m³/day")
    for rate, pressure in [(well.rate, well.pressure)] + [
        (change.rate, change.pressure) for change in well.changes
    ]:
        _within(f"{name}'s gas rate", rate, 0, 1e9, "m³/day")
        _within(f"{name}'s pressure", pressure, LOWEST_PRESSURE, HIGHEST_PRESSURE, "MPa")
    years = [-math.inf, *(change.year for change in well.changes)]
    if not all(earlier < later for earlier, later in pairwise(years)):
        raise InputError(f"Give the changes of well {well.name} in order of date, each once.")
    if resistance(model, well) < 0.1:
        raise InputError(
            f"{name}'s radius and skin reach beyond its cell. Use fewer, larger cells, or a "
            "higher skin."
        )


def resistance(model: "CoalModel", well: "CoalWell") -> float:
    """ln(r_o / r_w) + skin, where r_o = 0.14 sqrt(dx² + dy²) is Peaceman's radius of the cell."""
    radius = 0.14 * math.hypot(model.grid.x.step, model.grid.y.step)
    return math.log(radius / well.radius) + well.skin
