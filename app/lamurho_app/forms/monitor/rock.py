"""The rock of the forecast in view, for any sheet of the Monitor workspace."""

from dataclasses import astuple, replace
from typing import Any

import numpy as np

from lamurho.coalbed.fruitland import fruitland
from lamurho.data.forecast import Forecast
from lamurho.errors import InputError
from lamurho.timelapse.rock import FRAMES, MonitorRock
from lamurho.workflows.monitoring.rocks import mineral_chart, rock_of, set_rock
from lamurho_app.forms.sheet import Sheet
from lamurho_app.models.session import Session
from lamurho_app.panels.monitor.base import NO_FORECAST
from lamurho_app.panels.scales import DEGREES
from lamurho_app.widgets.fields import Check, Choice, Field, Number, heading, note
from lamurho_app.widgets.wording import dated

_METHODS = {"auto": "Equation of state", "batzle_wang": "Batzle-Wang"}
_LAWS = {"wood": "Wood (uniform)", "brie": "Brie", "voigt": "Voigt (patchy)"}


def solid_fields(session: Session, prefix: str, values: tuple[float, ...]) -> list[Field]:
    """Vp, Vs and density. A name such as ``above.0`` is that of a part of a tuple."""
    speed, density = session.unit("velocity"), session.unit("density")
    vp, vs, rho = (f"{prefix}.{n}" for n in range(3)) if prefix else ("vp", "vs", "rho")
    return [
        Number(vp, "Vp", values[0], 300, 9000, 50, 0, speed),
        Number(vs, "Vs", values[1], 50, 6000, 50, 0, speed),
        Number(rho, "Density", values[2], 1.1, 5, 0.05, 3, density),
    ]


def date_fields(session: Session, forecast: Forecast) -> list[Field]:
    dates = {year: dated(year) for year in forecast.years.tolist()}
    base, date = (float(forecast.years[index]) for index in session.dates_in(forecast))
    return [
        Choice("base_date", "Base", base, dates, tip="The date from which changes are taken"),
        Choice("date", "Monitor", date, dates, tip="The date in view"),
    ]


def angle_field(rock: MonitorRock) -> Field:
    tip = "Of incidence, for EI, EC and the traces"
    return Number("angle", "Angle", rock.angle, 0, 60, 5, 0, DEGREES, tip=tip)


class RockPage(Sheet):
    """Each edit is stored at once, as one step of undo, unless the rock would be impossible."""

    @property
    def rock(self) -> MonitorRock | None:
        forecast = self.session.forecast
        return rock_of(self.session.items, forecast) if forecast else None

    def fields(self) -> list[Field]:
        if (rock := self.rock) is None:
            return [note(NO_FORECAST)]
        own = ("vp", "vs", "rho", "epsilon") if rock.frame == "coal" else ("grain", "dry")
        guessed = all(getattr(rock, name) == getattr(MonitorRock, name) for name in own)
        source = "the Fruitland coal" if rock.frame == "coal" else "a clean quartz sand"
        return [
            note(f"Assumed: {source}." if guessed else "Your own values."),
            Choice("frame", "Frame", rock.frame, FRAMES),
            *(self._coal(rock) if rock.frame == "coal" else self._sand(rock)),
            Choice("gas_method", "Gas by", rock.gas_method, _METHODS),
            Choice("mixing", "Mixing", rock.mixing, _LAWS, tip="Of gas and brine in the pores"),
            *([Number("brie", "Exponent", rock.brie, 1, 40, 0.5, 1)] * (rock.mixing == "brie")),
        ]

    def _coal(self, rock: MonitorRock) -> list[Field]:
        mineral, forecast = rock.mineral, self.session.forecast
        try:
            mineral = mineral or (mineral_chart(forecast, rock).solved if forecast else None)
        except InputError:  # the panels say why
            mineral = None
        tip = "Auto solves for the modulus with which brine gives back the coal's Vp"
        return [
            heading("Filled with brine"),
            *solid_fields(self.session, "", (rock.vp, rock.vs, rock.rho)),
            heading("Gassmann"),
            Number("epsilon", "ε", rock.epsilon, 0.01, 0.999, 0.01, 3, tip="K dry / K sat"),
            Number(
                *("mineral", "Mineral", float(np.nan_to_num(mineral or 0.0)), 0, 200, 0.1, 3),
                unit=self.session.unit("modulus"),
                auto=rock.mineral is None,
                tip=tip,
            ),
            *self._adsorption(rock),
        ]

    def _adsorption(self, rock: MonitorRock) -> list[Field]:
        tip = "Density follows the adsorbed gas, by the flow model's isotherms or else Fruitland's"
        fields: list[Field] = [Check("weigh", "Weigh adsorbed gas", bool(rock.isotherms), tip=tip)]
        for n, value in enumerate(rock.isotherms or ()):
            label, unit = (("VL", "gas_content"), ("PL", "pressure"))[n % 2]
            name, shown = f"{('CH4', 'CO2')[n // 2]} {label}", self.session.unit(unit)
            fields.append(Number(f"isotherms.{n}", name, value, 0.01, 1000, 1, 2, shown))
        return fields

    def _sand(self, rock: MonitorRock) -> list[Field]:
        modulus, density, pressure = map(self.session.unit, ("modulus", "density", "pressure"))
        frame = [
            Number("dry.0", "Dry K", rock.dry[0], 0.01, 200, 0.5, 2, modulus),
            Number("dry.1", "Dry μ", rock.dry[1], 0.01, 200, 0.5, 2, modulus),
        ]
        if rock.frame != "dry":
            stress, tip = rock.effective_pressure, "Effective pressure, the same at every date"
            frame = [
                Number("effective_pressure", "Stress", stress, 0.1, 100, 1, 1, pressure, tip=tip)
            ]
        return [
            Number("grain.0", "Grain K", rock.grain[0], 1, 200, 1, 1, modulus),
            Number("grain.1", "Grain μ", rock.grain[1], 1, 200, 1, 1, modulus),
            Number("grain.2", "Grain ρ", rock.grain[2], 1.1, 6, 0.05, 3, density),
            *frame,
        ]

    def edited(self, name: Any, value: Any) -> None:
        if name in ("monitored", "base_date", "date"):
            self.session.set(name, value)
            return
        if (rock := self.rock) is None:
            return
        if name == "weigh":
            both = (self.session.flow_model or fruitland()).isotherms
            name, value = "isotherms", (*astuple(both.ch4), *astuple(both.co2)) if value else None
        name, _, part = name.partition(".")
        if part:
            value = tuple(value if n == int(part) else v for n, v in enumerate(getattr(rock, name)))
        self.commands.apply(set_rock, self.session.forecast, replace(rock, **{name: value}))
