"""The rows that describe fluids and conditions, and what an edit of each makes of them."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from lamurho.data import Well
from lamurho.errors import InputError
from lamurho.rockphysics.fluids import Gas
from lamurho.rockphysics.fluids.components import COMPONENTS
from lamurho.rockphysics.fluids.limits import COLDEST, HOTTEST
from lamurho.units import Unit
from lamurho.wells.conditions import Conditions, Profile, unit_of
from lamurho.wells.reservoir import Reservoir
from lamurho_app.widgets.fields import (
    Button,
    Choice,
    Fact,
    Field,
    Number,
    fixed_unit,
    heading,
    note,
)

Units = Callable[[str], Unit]
_PERCENT, _PPM = Unit("mol %", "", 0.01), fixed_unit("ppm")
_METHODS = {"auto": "Automatic", "equation_of_state": "Equation of state"}
_METHODS |= {"batzle_wang": "Batzle-Wang"}
_AUTO = "Automatic is Batzle-Wang for a gravity, and the equation of state for a composition or CO2"
_SOURCES = {"gradient": "Gradient", "points": "Points", "curve": "Log"}


def fluid_fields(reservoir: Reservoir, unit: Units) -> list[Field]:
    brine, oil, gas = reservoir.brine, reservoir.oil, reservoir.gas
    ratio, dead = unit("gas_oil_ratio"), "Gas-oil ratio; zero for dead oil"
    given = {False: "Gravity", True: "Composition"}
    fields = [
        heading("Brine"),
        Number("brine.salinity_ppm", "Salinity", brine.salinity_ppm, 0, 350_000, 5000, 0, _PPM),
        heading("Oil"),
        Number("oil.api", "Gravity", oil.api, 5, 80, 1, 1, fixed_unit("API")),
        Number("oil.gor", "GOR", oil.gor, 0, 600, 10, 0, ratio, tip=dead),
        Number("oil.gas_gravity", "Gas gravity", oil.gas_gravity, 0.55, 1.8, 0.05, 3),
        heading("Gas"),
        Choice("gas.method", "Method", gas.method, _METHODS, tip=_AUTO),
        Choice("gas.given", "Given by", bool(gas.composition), given),
    ]
    if not gas.composition:
        return [*fields, Number("gas.gravity", "Gravity", gas.gravity, 0.55, 1.5, 0.05, 3)]
    shares = dict(gas.composition)
    rest = f"{100 * shares.get('CH4', 0):.1f}, the rest"
    fields.append(Fact("methane", "CH4 (mol %)", rest))
    for name in list(COMPONENTS)[1:]:
        fields.append(Number(f"gas.{name}", name, shares.get(name, 0.0), 0, 1, 1, 1, _PERCENT))
    return fields


def edited_gas(gas: Gas, name: str, value: Any) -> Gas:
    if name == "given":
        return gas.with_co2(0) if value else Gas(min(gas.gravity, 1.5), (), gas.method)
    if name not in COMPONENTS:
        return replace(gas, **{name: value})
    shares = {part: share for part, share in gas.composition if part != "CH4"} | {name: value}
    if (total := sum(shares.values())) > 1.0005:
        raise InputError(f"The gas would add up to {100 * total:.1f} %. Lower another part first.")
    return replace(Gas.of(CH4=max(1 - total, 0), **shares), method=gas.method)


def condition_fields(conditions: Conditions, well: Well, unit: Units) -> list[Field]:
    length, datum = unit("length"), conditions.surface_md
    surface = "The depth in the well of the ground or the sea's surface. Auto is the well's KB"
    return [
        *_profile_fields("pressure", conditions.pressure, well, unit),
        *_profile_fields("temperature", conditions.temperature, well, unit),
        heading("Where gradients start"),
        Number(
            "conditions.water_depth", "Water depth", conditions.water_depth, 0, 5000, 10, 0, length
        ),
        Number(
            "conditions.surface_md",
            "Surface MD",
            (well.kb_m or 0.0) if datum is None else datum,
            *(-5000, 5000, 1, 1, length),
            auto=datum is None,
            tip=surface,
        ),
    ]


def _profile_fields(quantity: str, profile: Profile, well: Well, unit: Units) -> list[Field]:
    own, slope, length = unit(quantity), unit(f"{quantity}_gradient"), unit("length")
    fields = [
        heading(quantity.capitalize()),
        Choice(f"{quantity}.source", "From", profile.source, _SOURCES),
    ]
    if profile.source == "curve":
        logs = {name: name for name in logs_of(well, quantity)}
        lack = note(f"No log of this well is in a unit of {quantity}.", "warning")
        fields.append(Choice(f"{quantity}.curve", "Log", profile.curve, logs) if logs else lack)
    elif profile.source == "points":
        fields.append(note(f"MD ({length.name}), and {quantity} ({own.name})"))
        for index, (md, value) in enumerate(profile.points):
            point = length.from_library(md), own.from_library(value)
            fields.append(Number(f"{quantity}.{index}", str(index + 1), point, -1e5, 1e5, 1, 2))
        fields.append(Button(f"{quantity}.add", "Add a point"))
        fields.append(
            Button(f"{quantity}.remove", "Remove the last", enabled=len(profile.points) > 1)
        )
    else:
        low, high = (0.1, 200) if quantity == "pressure" else (COLDEST, HOTTEST)
        tip = "Under water, that of the sea bed" * (quantity == "temperature")
        fields.append(
            Number(f"{quantity}.surface", "Surface", profile.surface, low, high, 1, 1, own, tip=tip)
        )
    step, decimals = (0.1, 1) if slope.factor == 1 else (0.01, 3)
    tip = "In true vertical depth. It also continues points or a log beyond their ends"
    gradient = profile.gradient, 0, 200, step, decimals, slope
    return [*fields, Number(f"{quantity}.gradient", "Gradient", *gradient, tip=tip)]


def logs_of(well: Well, quantity: str) -> list[str]:
    return [c.mnemonic for c in well.curves if (own := unit_of(c)) and own.quantity == quantity]
