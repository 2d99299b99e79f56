"""The kinds of thing that a project holds. Each has a ``name``, unique within its kind."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

import numpy as np

from lamurho.coalbed.history import WellHistory
from lamurho.coalbed.model import CoalModel
from lamurho.data import Fault, Horizon, Volume, Wavelet, Well, Zone
from lamurho.data.forecast import Forecast
from lamurho.interpretation import DerivedVolume
from lamurho.interpretation.facies import Facies
from lamurho.interpretation.properties import Prediction, Property
from lamurho.interpretation.screening import Screening
from lamurho.inversion.engine import PAY_DOUBT
from lamurho.inversion.model import LowFrequencyModel
from lamurho.inversion.problem import Problem
from lamurho.inversion.projection import Projection
from lamurho.inversion.scaling import Scaling
from lamurho.inversion.uncertainty import CovarianceVolume, Uncertainty
from lamurho.project.avo import Avo
from lamurho.project.encoding import digest, encode
from lamurho.project.volumes import StoredVolume
from lamurho.rockphysics.elastic import PROPERTIES
from lamurho.rockphysics.minerals import MineralTable
from lamurho.rockphysics.templates import Template
from lamurho.tie.tie import Tie
from lamurho.timelapse.rock import MonitorRock
from lamurho.wells.carbonate import Carbonate
from lamurho.wells.reservoir import Reservoir


@dataclass(frozen=True, eq=False)
class Stack:
    """A stack over a range of ``angles`` (degrees). One without them is only looked at."""

    name: str
    volume: StoredVolume
    angles: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class Gathers:
    """Gathers, whose volume's ``offsets`` are degrees or metres as ``domain`` says."""

    name: str
    volume: StoredVolume
    domain: Literal["angle", "offset"] = "angle"


@dataclass(frozen=True, eq=False)
class Inversion:
    """The engine's outputs, with the problem, model and stacks that gave them."""

    name: str
    stored: dict[str, StoredVolume]
    problem: Problem
    model: LowFrequencyModel
    stacks: tuple[Stack, ...]
    uncertainty: Uncertainty
    remarks: tuple[str, ...] = ()
    #: The facies and properties made from it. They are items of their own, which a snapshot adds.
    predictions: tuple[Prediction, ...] = field(default=(), init=False)

    def predicting(self, *predictions: Prediction) -> "Inversion":
        """The same run with just these predictions."""
        other = replace(self)
        object.__setattr__(other, "predictions", predictions)
        return other

    def including(self, item: Prediction) -> "Inversion":
        """The same run with a prediction added, or in place of the one of its kind and name."""
        return self.predicting(*{Key.of(p): p for p in (*self.predictions, item)}.values())

    @property
    def volumes(self) -> dict[str, Volume]:
        """zp, zs and rho, and as sd_zp and so on the standard deviation of the ln of each."""
        found: dict[str, Volume] = {
            name: self.stored[name] for name in PROPERTIES if name in self.stored
        }
        for row, name in enumerate(list(found)):
            found[f"sd_{name}"] = DerivedVolume(np.sqrt, [self.covariance(row, row)])
        return found

    def covariance(self, first: int, second: int) -> Volume:
        """Of the errors in two of ln Zp, ln Zs and ln ρ."""
        results = [self.stored[name] for name in PROPERTIES if name in self.stored]
        doubt = self.stored.get(PAY_DOUBT)
        return CovarianceVolume(self.uncertainty, self.model, (first, second), results, doubt)


@dataclass(frozen=True, eq=False, kw_only=True)
class EeiInversion(Inversion):
    """The inversion of one projected stack. Its Zp, and its model's, is EEI.

    ``scaling`` turns that into the ``target``, which has a ``label`` and a ``quantity``.
    """

    target: str
    label: str
    quantity: str
    projection: Projection
    scaling: Scaling


KINDS: dict[type, str] = {
    Well: "well",
    Stack: "stack",
    Gathers: "gathers",
    Horizon: "horizon",
    Fault: "fault",
    Wavelet: "wavelet",
    Tie: "tie",
    LowFrequencyModel: "model",
    Inversion: "inversion",
    EeiInversion: "eei",
    Avo: "avo",
    Zone: "zone",
    Facies: "facies",
    Property: "property",
    MineralTable: "minerals",
    Reservoir: "reservoir",
    Carbonate: "carbonate",
    Template: "template",
    Screening: "screening",
    CoalModel: "flow_model",
    Forecast: "forecast",
    WellHistory: "history",
    MonitorRock: "monitor_rock",
}
CLASSES = {name: kind for kind, name in KINDS.items()}
#: These have the name of their well, and go with it.
OF_A_WELL = ("tie", "reservoir", "carbonate")


class Key(NamedTuple):
    """Names one item: ``Key("well", "A-1")``."""

    kind: str
    name: str

    @classmethod
    def of(cls, item: Any) -> "Key":
        return cls(KINDS[type(item)], item.name)

    def __str__(self) -> str:
        if self.kind in OF_A_WELL:
            return f"the {self.kind.replace('_', ' ')} of {self.name}"
        if self.kind == "monitor_rock":
            return f"the rock of {self.name}"
        if self.kind == "avo":
            return f"the fit {self.name}"
        kind = self.kind.replace("_", " ")
        return f"the {kind}" if self.name.casefold() == kind else f"{kind} {self.name}"


@dataclass(frozen=True)
class Origin:
    """The step that made an item, and the fingerprints that its inputs had at the time."""

    step: str
    parameters: dict[str, Any]
    inputs: tuple[tuple[str, str, str], ...] = ()
    made: str = field(default="", compare=False)


def fingerprint(item: Any, text: str) -> str:
    """Changes when results made from the item would: a new top or display curve leaves it."""
    if isinstance(item, Well):
        logs = [item.chosen(kind) for kind in ("vp", "vs", "rho", "sw", "porosity", "vsh")]
        place = item.x, item.y, item.inline, item.xline, item.kb_m
        numbers = [None if value is None else float(value) for value in place]
        text = encode([logs, numbers, item.deviation, item.checkshots]).text
    return digest(text)
