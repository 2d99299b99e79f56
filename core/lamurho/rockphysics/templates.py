"""Rock-physics templates (Ødegaard and Avseth 2004): a dry-rock model, filled by Gassmann.

A new kind of rock is one more entry of `MODELS`. Sliders, mesh, storage and fit follow from it.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError, suggestion
from lamurho.rockphysics.elastic import ATTRIBUTES, speeds
from lamurho.rockphysics.fluids import FluidProperties, mix
from lamurho.rockphysics.fluids.properties import MixingLaw
from lamurho.rockphysics.gassmann import saturated_modulus
from lamurho.rockphysics.granular import Moduli, constant_cement, soft_sand, stiff_sand
from lamurho.rockphysics.inclusions import differential_medium
from lamurho.rockphysics.minerals import Mineral, mineral_named
from lamurho.rockphysics.mixing import hill, voigt
from lamurho.rockphysics.poretypes import Aspects

Minerals = Mapping[str, Mineral]
#: What a template can be drawn against.
AXES = (*ATTRIBUTES, "porosity", "sw")
CARBONATES = ("calcite", "dolomite", "aragonite")


@dataclass(frozen=True)
class Knob:
    """A model's parameter, with its usual value and its physical bounds."""

    label: str
    usual: float
    low: float
    high: float
    step: float
    tip: str
    fitted: bool = False
    quantity: str = ""


@dataclass(frozen=True)
class RockModel:
    """``dry`` takes the moduli of the grains and of the main mineral, a porosity and the knobs."""

    label: str
    dry: Callable[..., Moduli]
    knobs: Mapping[str, Knob]
    carbonate: bool = False


def _carbonate(
    grain: Moduli, _: Moduli, porosity: Any, pore_type: float, rigidity: float, **shapes: float
) -> Moduli:
    """Xu and Payne's frame: interparticle pores, of which a share is stiff (+) or cracks (−)."""
    aspects = [shapes["reference"], shapes["stiff" if pore_type > 0 else "crack"]]
    shares = [1 - abs(pore_type), abs(pore_type)]
    return differential_medium(grain[0], rigidity * grain[1], porosity, aspects, shares)


_CONTACTS = Knob("Contacts", 9.0, 4.0, 20.0, 0.1, "Coordination number: contacts for each grain")
_FRICTION = Knob("Friction", 1.0, 0.0, 1.0, 0.01, "0 is full shear relaxation, 1 no slip", True)
_CRITICAL = Knob("Critical φ", 0.4, 0.3, 0.5, 0.01, "The porosity of the sand as it was laid down")
_PRESSURE = Knob(
    "Stress", 20.0, 1.0, 80.0, 0.5, "Effective: overburden less pore pressure", quantity="pressure"
)
_CEMENT = Knob("Cement", 0.02, 0.001, 0.1, 0.001, "Contact cement, as a fraction of the rock", True)
# A pack has two moduli, so the logs can fix two knobs and no more.
_PACK = {
    "coordination": replace(_CONTACTS, fitted=True),
    "friction": _FRICTION,
    "pressure": _PRESSURE,
    "critical_porosity": _CRITICAL,
}
_TYPE = "The share of the pores that are stiff (above 0) or cracks (below 0), not interparticle"
_RIGIDITY = "The grains' shear modulus, as a multiple of the mineral table's"
_PORES = {
    "pore_type": Knob("Pore type", 0.0, -1.0, 1.0, 0.01, _TYPE, True),
    "rigidity": Knob("Grain shear", 1.0, 0.6, 1.2, 0.01, _RIGIDITY, True),
    "stiff": Knob("Stiff α", Aspects.stiff, 0.4, 1.0, 0.01, "Aspect ratio of moulds and vugs"),
    "reference": Knob(
        "Interparticle α", Aspects.reference, 0.06, 0.3, 0.005, "Aspect ratio of the usual pores"
    ),
    "crack": Knob("Crack α", Aspects.crack, 0.005, 0.05, 0.001, "Aspect ratio of cracks"),
}
MODELS: Mapping[str, RockModel] = {
    "soft_sand": RockModel("Soft sand", lambda g, _, phi, **k: soft_sand(g, phi, **k), _PACK),
    "constant_cement": RockModel(
        "Constant cement",
        constant_cement,
        {
            "cement": _CEMENT,
            "friction": _FRICTION,
            "coordination": _CONTACTS,
            "critical_porosity": _CRITICAL,
        },
    ),
    "stiff_sand": RockModel("Stiff sand", lambda g, _, phi, **k: stiff_sand(g, phi, **k), _PACK),
    "carbonate": RockModel("Carbonate", _carbonate, _PORES, carbonate=True),
}


@dataclass(frozen=True)
class Phase:
    """A pore fluid's density (g/cc) and bulk modulus (GPa)."""

    name: str
    density: float
    modulus: float


@dataclass(frozen=True)
class Template:
    """``values`` holds the knobs that have been set, for each model. ``shale`` is the clay's share
    of the grains. The fluids are numbers, and ``source`` says where they were taken. The main
    mineral is ``matrix`` in a sand, and ``carbonate`` in a carbonate.
    """

    name: str
    model: str = "soft_sand"
    values: dict[str, dict[str, float]] = field(default_factory=dict)
    matrix: str = "quartz"
    clay: str = "clay"
    shale: float = 0.0
    brine: Phase = Phase("Brine", 1.03, 2.7)
    hydrocarbon: Phase = Phase("Gas", 0.15, 0.045)
    mixing: MixingLaw = "wood"
    brie_exponent: float = 3.0
    source: str = ""
    shale_line: bool = False
    carbonate: str = "calcite"

    @property
    def rock_model(self) -> RockModel:
        if self.model not in MODELS:
            raise InputError(f"'{self.model}' is not a model. {suggestion(self.model, MODELS)}")
        return MODELS[self.model]

    @property
    def rivals(self) -> list[str]:
        """The models of the same kind of rock. A misfit cannot tell sand from carbonate."""
        return [k for k, model in MODELS.items() if model.carbonate == self.rock_model.carbonate]

    @property
    def mineral(self) -> str:
        return self.carbonate if self.rock_model.carbonate else self.matrix

    @property
    def settings(self) -> dict[str, float]:
        usual = {name: knob.usual for name, knob in self.rock_model.knobs.items()}
        return usual | self.values.get(self.model, {})

    @property
    def most_porosity(self) -> float:
        return self.settings.get("critical_porosity", _CRITICAL.usual)

    def turned(self, **settings: float) -> "Template":
        """With other knobs. One that is never fitted is a fact of the rock, which models share."""
        values = {model: dict(own) for model, own in self.values.items()}
        for name, value in settings.items():
            knob = self.rock_model.knobs[name]
            for key, model in MODELS.items():
                if key == self.model or (model.knobs.get(name) == knob and not knob.fitted):
                    values.setdefault(key, {})[name] = float(value)
        return replace(self, values=values)

    def rock(self, minerals: Minerals, porosity: Any, shale: Any, fluid: Any) -> Array:
        """Rows of Vp, Vs (m/s) and density (g/cc), with a fluid's ``density`` and ``modulus``."""
        main, clay = (mineral_named(minerals, name) for name in (self.mineral, self.clay))
        shares = [1 - shale, shale]
        grain = hill(shares, [main.bulk, clay.bulk]), hill(shares, [main.shear, clay.shear])
        porosity = np.maximum(porosity, 1e-6)  # Gassmann's relation is 0/0 without pores
        dry, shear = self.rock_model.dry(grain, (main.bulk, main.shear), porosity, **self.settings)
        bulk = saturated_modulus(dry, grain[0], fluid.modulus, porosity)
        rho = (
            voigt(shares, [main.density, clay.density]) * (1 - porosity) + porosity * fluid.density
        )
        return np.array([*speeds(bulk, shear, rho), rho])

    def attributes(self, minerals: Minerals, porosity: Any, water: Any) -> dict[str, Array]:
        """Each of `AXES`, at porosities and water saturations that broadcast together."""
        porosity, water = np.broadcast_arrays(np.asarray(porosity, float), water)
        phases = [
            FluidProperties(np.array(phase.density), np.array(phase.modulus), ())
            for phase in (self.brine, self.hydrocarbon)
        ]
        fluid = mix(phases, [water, 1 - water], self.mixing, self.brie_exponent)
        vp, vs, rho = self.rock(minerals, porosity, self.shale, fluid)
        properties = {"zp": vp * rho, "zs": vs * rho, "rho": rho}
        found = {name: attribute.of(properties) for name, attribute in ATTRIBUTES.items()}
        return found | {"porosity": porosity, "sw": water}

    def of_shale(self) -> "Template":
        """A soft pack of clay alone, laid down with 60 % porosity. It is fitted to nothing."""
        soft = replace(self, model="soft_sand", shale=1.0)
        return soft.turned(critical_porosity=0.6, coordination=5.0, friction=1.0)
