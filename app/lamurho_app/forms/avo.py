"""The AVO step, and the sheet of a stored fit."""

from dataclasses import replace
from math import ceil, floor
from typing import Any

from lamurho.project import Gathers, Key
from lamurho.project.avo import Avo
from lamurho.workflows.avo.fitting import FitAvo
from lamurho.workflows.stages import Stage
from lamurho.workflows.steps import parameters_of
from lamurho_app.forms.items import ItemSheet, grid_facts
from lamurho_app.forms.steps import StepSheet
from lamurho_app.models.avo import BUSY, avo_parameters
from lamurho_app.panels.scales import DEGREES, MILLISECONDS
from lamurho_app.widgets.fields import (
    Button,
    Check,
    Choice,
    Field,
    Number,
    Text,
    fact,
    heading,
    note,
)

_BALANCES = {"auto": "Auto", "wells": "By wells", "statistical": "Statistical", "none": "None"}
_TIPS = {
    "terms": "Shuey's: intercept and gradient, and curvature as a third",
    "robust": "Discounts angles that do not fit. It needs two more angles than terms.",
    "balance": "By wells shapes each angle from its tied wavelet to a common one, and keeps the "
    "true AVO. Statistical matches spectra and assumes a background. Auto uses wells if it can.",
    "assumed_slope": "Gradient over intercept. −1 is that of Vp/Vs = 2 and Gardner's density.",
    "reverse_polarity": "A trough is a rise in impedance. Only a tie can tell.",
    "window_ms": "Where spectra and the trend are measured. Auto is where the wells are logged.",
    "threshold": "Samples within this many standard deviations of the trend are background.",
    "near_zero": "Classes II and IIp have an intercept smaller than this.",
}


def _summary(avo: Avo) -> list[Field]:
    angles = f"{len(avo.angles)}, {min(avo.angles):.0f}–{max(avo.angles):.0f}°"
    trend = f"B = {avo.background.slope:.2f} A ± {avo.background.scatter:.3f}"
    return [fact("Fitted angles", angles), fact("Trend", trend)]


class AvoSheet(StepSheet):
    """The session previews it, so that the picture stays while a zone's sheet is open."""

    title, Parameters, kind, verb = "AVO", FitAvo, "avo", "Fit AVO"

    @property
    def parameters(self) -> FitAvo:
        return avo_parameters(self.session.items, self.session.steps.get(FitAvo))

    @property
    def stage(self) -> Stage:
        items, avo = self.session.items, self.session.avo
        if not (items.angle_stacks() or items.names(Gathers)):
            return Stage(self.title, "blocked", "needs angle stacks or gathers")
        stored = isinstance(avo, Avo) and items.find(Avo, avo.name) is avo
        reason = items.stale(Key("avo", self.parameters.name)) if stored else ""
        return Stage(self.title, "stale" if reason else "ready", reason)

    def _field(self, kind: type, name: str, label: str, *more: Any, **named: Any) -> Field:
        return kind(name, label, getattr(self.parameters, name), *more, tip=_TIPS[name], **named)

    def fields(self) -> list[Field]:
        if self.stage.state == "blocked":
            return [note("Fits intercept and gradient to angle stacks or gathers.")]
        items, chosen, avo = self.session.items, self.parameters, self.session.avo
        sources: dict[str | None, str] = {None: "Angle stacks"} if items.angle_stacks() else {}
        sources |= {name: name for name in items.names(Gathers)}
        fit = avo if isinstance(avo, Avo) else None
        assumed = fit.balance != "wells" if fit else chosen.balance != "wells"
        angles = (floor(min(fit.angles)), ceil(max(fit.angles))) if fit else (0, 40)
        window = chosen.window_ms or (fit.window_ms if fit else (0, 0))
        return [
            Text("name", "Name", chosen.name, tip="Another name keeps the earlier fit."),
            Choice("gathers", "From", chosen.gathers, sources),
            Number(
                "angles", "Angles", chosen.angles or angles, 0, 90, 1, 0, DEGREES,
                auto=chosen.angles is None, tip="A stack counts if its effective angle is within",
            ),
            self._field(Choice, "terms", "Terms", {2: "Two", 3: "Three"}),
            self._field(Check, "robust", "Robust fit"),
            heading("Balancing"),
            self._field(Choice, "balance", "Method", _BALANCES),
            self._field(
                Number, "assumed_slope", "Assume B/A", -5, 5, 0.1, 1,
                enabled=assumed and chosen.balance != "none",
            ),
            self._field(Check, "reverse_polarity", "Reverse polarity", enabled=assumed),
            Number(
                "window_ms", "Window", window, -1000, 20000, 20, 0, MILLISECONDS,
                auto=chosen.window_ms is None, tip=_TIPS["window_ms"],
            ),
            note(" ".join(fit.remarks) if fit else ""),
            heading("Classes"),
            self._field(Number, "threshold", "Beyond SD", 0, 20, 0.5, 1),
            self._field(Number, "near_zero", "Near zero", 0, 1, 0.005, 3),
            note("Classes name the tops of sands, below the trend. Bases mirror them, above it."),
        ]  # fmt: skip

    def actions(self) -> list[Field]:
        avo = self.session.avo
        refused = isinstance(avo, str) and avo != BUSY and self.stage.state != "blocked"
        self.problem = str(avo) if refused else ""
        *notes, run = super().actions()
        return [*notes, replace(run, enabled=run.enabled and not refused)]

    def edited(self, name: str, value: Any) -> None:
        if name == "run":  # only stale ties and wavelets need updating first
            self.commands.run(self.verb, self.parameters, "model", self.finished)
        elif name != "name" or value:
            super().edited(name, value)

    def finished(self, result: Avo) -> None:
        """The stored fit takes the preview's place, and follows undo and renaming."""
        if self.session.items.names(Avo)[-1:] == [result.name]:
            self.session.forget(FitAvo)


class AvoItemSheet(ItemSheet):
    def details(self) -> list[Field]:
        self.title, avo = "AVO fit", self.item
        return [
            fact("Terms", f"{avo.terms}, {'robust' if avo.robust else 'least squares'}"),
            *_summary(avo),
            *grid_facts(avo.intercept.survey, avo.intercept.time),
            note(" ".join(avo.remarks)),
            Button("show", "Use on the AVO page"),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name == "show":
            made = parameters_of(self.session.items, self.key)
            self.session.keep(made) if made else self.session.forget(FitAvo)
        else:
            super().edited(name, value)
