"""A volume with its meaning."""

from dataclasses import dataclass
from typing import Literal

from lamurho.data import Volume
from lamurho.interpretation.properties import Prediction
from lamurho.project import Key


@dataclass(frozen=True, eq=False)
class Layer:
    """A volume with its meaning. ``high_cut_hz`` is the filter that makes a log comparable."""

    name: str
    label: str
    quantity: str
    volume: Volume
    style: Literal["seismic", "property", "flag", "classes"] = "property"
    high_cut_hz: tuple[float, float] | None = None
    #: Whose colour range it takes. On a range of its own, any residual would look loud.
    scaled_like: Volume | None = None
    made_by: Prediction | None = None
    #: For the style "classes": the label and colour of 0, 1 and so on. They cannot be averaged.
    classes: tuple[tuple[str, str], ...] = ()
    #: For a probability: the index of its class.
    class_index: int | None = None
    #: For EEI reflectivity: its angle.
    chi_deg: float = 0.0

    @property
    def drawn_from(self) -> list[Key]:
        """The prediction or the zone that it shows, if any."""
        if self.style == "flag":
            return [Key("zone", self.name.removeprefix("zone_"))]
        return [Key.of(self.made_by)] if self.made_by else []

    @property
    def discrete(self) -> bool:
        """Whether its values name classes, so that none lies between two others."""
        return self.style in ("flag", "classes")
