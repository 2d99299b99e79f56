"""An interval of a well that was flowed or sampled."""

import re
from dataclasses import dataclass

#: In the order in which a mixture is spelt, with the words for each.
FLUIDS = {
    "gas": "gas|dry gas|wet gas|natural gas|methane|ch4|g",
    "condensate": "condensate|cond",
    "CO2": "co2|co₂|carbon dioxide",
    "oil": "oil|crude|o",
    "water": "water|brine|wet|wtr|w",
    "dry": "dry|tight|no flow|no recovery",
}
GASES = ("gas", "condensate", "CO2")
_FILLERS = r"and|with|plus|only|formation|salt|fresh|light|heavy|sweet|sour|rich"


def fluids_in(text: str) -> tuple[str, ...]:
    """The `FLUIDS` that a text names. None if it has other words, as "no gas" and "trace" are."""
    rest, found = " ".join(text.casefold().split()), []
    for fluid, words in FLUIDS.items():
        rest, count = re.subn(rf"\b({words})\b", " ", rest)
        found += [fluid] * bool(count)
    unclear = re.search(r"[\w?]", re.sub(rf"\b({_FILLERS})\b", "", rest))
    return () if unclear or ("dry" in found and len(found) > 1) else tuple(found)


@dataclass(frozen=True)
class WellTest:
    """Measured depths (m), what flowed, and its ``rate`` in ``rate_unit``, which is as reported."""

    top_md: float
    base_md: float
    fluid: str
    rate: float | None = None
    rate_unit: str = ""
    name: str = ""

    @property
    def fluids(self) -> tuple[str, ...]:
        return fluids_in(self.fluid)

    @property
    def rate_text(self) -> str:
        return "" if self.rate is None else f"{self.rate:,.10g} {self.rate_unit}".strip()
