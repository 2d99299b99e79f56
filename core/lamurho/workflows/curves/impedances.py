"""The recipe for elastic impedance logs."""

from collections.abc import Sequence
from dataclasses import dataclass

from lamurho.avo.impedance import AngleImpedance, ImpedanceForm, impedance_name
from lamurho.data import Well
from lamurho.wells.upscaling import LOG_NAMES, elastic_properties
from lamurho.workflows.curves.outcome import Outcome, new_curve, source
from lamurho.workflows.eei.log_samples import shared_reference


@dataclass(frozen=True)
class ImpedanceCurve:
    """EI, EC or EEI at an ``angle``. All wells share the constants of one interval."""

    form: ImpedanceForm = "ei"
    angle: float = 30.0
    from_top: str = ""
    to_top: str = ""

    def settled(self, wells: Sequence[Well]) -> AngleImpedance:
        reference = shared_reference(wells, (self.from_top, self.to_top))
        return AngleImpedance(self.form, self.angle, reference)

    def make(self, well: Well, wells: Sequence[Well] = ()) -> Outcome:
        logs = [source(well, kind) for kind in LOG_NAMES]
        made = self.settled(wells or [well])
        name, values = impedance_name(self.form, self.angle), made.of(**elastic_properties(well))
        what = f"{made.label}, {made.constants}"
        curve = new_curve(name.upper(), well.md, values, what, logs, quantity=made.quantity)
        return Outcome((curve,), tuple(logs), self, (f"{made.constants}.",))
