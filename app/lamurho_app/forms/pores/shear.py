"""Calibrating on wells that have shear, and storing the prediction."""

from typing import Any

import numpy as np

from lamurho.data import Well
from lamurho.rockphysics.poretypes import Aspects
from lamurho.workflows.curves.outcome import Outcome
from lamurho.workflows.pores import CalibratePores, Carbonate, PoreCalibration, StorePoreCurves
from lamurho_app.forms.pores.page import PorePage
from lamurho_app.panels.pores.base import (
    PORES,
    carbonate_in,
    change_pore_view,
    known_carbonates,
    percent,
    pore_view,
)
from lamurho_app.widgets.fields import (
    NO_UNIT,
    Button,
    Check,
    Field,
    WideChecks,
    heading,
    note,
)
from lamurho_app.widgets.plots import shown
from lamurho_app.widgets.wording import restated


def _has_shear(well: Well) -> bool:
    logs = (curve for curve in well.curves if curve.kind == "vs")
    return any(c.predicted is None or np.isfinite(c.values[~c.predicted]).any() for c in logs)


class ShearPage(PorePage):
    def _borrowed(self) -> PoreCalibration | None:
        """A calibration that some well has."""
        fits = (other.calibration for other in reversed(self.session.items.all(Carbonate)))
        return next(filter(None, fits), None)

    def _teachers(self, carbonate: Carbonate) -> tuple[list[str], tuple[str, ...]]:
        """The wells that can be ticked, carbonates first, and those that are."""
        items = self.session.items
        limy = [well.name for well in known_carbonates(items)]
        able = [well.name for well in items.all(Well) if _has_shear(well) and not well.blind]
        if (ticked := pore_view(self.session).teachers) is None:
            fit = carbonate.calibration or self._borrowed()
            ticked = (
                fit.wells if fit else tuple(n for n in (carbonate.name, *limy) if n in able)[:1]
            )
        return sorted(able, key=lambda n: n not in limy), tuple(n for n in ticked if n in able)

    def rows(self, well: Well, carbonate: Carbonate) -> list[Field]:
        able, ticked = self._teachers(carbonate)
        own = "Each with the interval and the rock that it has on this page"
        rows: list[Field] = [
            heading("Calibrate on"),
            WideChecks("teachers", "Calibrate on", ticked, {name: name for name in able}, tip=own)
            if able
            else note("To calibrate, import a well with a shear log that is not blind."),
        ]
        if fit := carbonate.calibration:
            rows += [
                heading(f"Calibrated on {', '.join(fit.wells)}"),
                note(" ".join(fit.remarks[:1]) or f"Vs error {percent(fit.error)}", ""),
                *(note(text, "warning") for text in fit.warnings),
                note("\n".join(self._changes(fit)), ""),
                note(" ".join(fit.remarks[1:])),
                Button("forget", "Go without the calibration"),
            ]
        elif other := self._borrowed():
            words = f"This well does not use the calibration on {', '.join(other.wells)}."
            rows += [note(words, "warning"), Button("borrow", "Use that calibration")]
        return rows

    def _changes(self, fit: PoreCalibration) -> list[str]:
        """Those that show in three digits."""
        found = [
            (f"{label} α", getattr(Aspects(), name), getattr(fit.aspects, name), NO_UNIT)
            for name, (label, _) in PORES.items()
        ]
        for one in fit.minerals:
            name, old, unit = (
                one.mineral.name.capitalize(),
                one.mineral,
                self.session.unit("modulus"),
            )
            found.append((f"{name} K", old.bulk, old.bulk * one.bulk, unit))
            found.append((f"{name} μ", old.shear, old.shear * one.shear, unit))
        return [
            f"{label}: {shown(unit.from_library(before))} → {shown(after, unit)}"
            for label, before, after, unit in found
            if shown(before, unit) != shown(after, unit)
        ] or ["Nothing changed."]

    def actions(self) -> list[Field]:
        if (carbonate := carbonate_in(self.session)) is None:
            return []
        fit = "Fit aspect ratios and mineral moduli to the ticked wells' shear, for every carbonate"
        store = "Add the pore types, the modelled velocities and their flags to the well"
        use = "With the curves, store VS_PORE and make it the well's shear log"
        free, taught, view = (
            self.commands.can_run,
            bool(self._teachers(carbonate)[1]),
            pore_view(self.session),
        )
        logged = view.shear and _has_shear(self.session.items.get(Well, carbonate.name))
        return [
            Button("calibrate", "Calibrate", primary=True, enabled=free and taught, tip=fit),
            Check("shear", "Use Vs for the tie and inversion", view.shear, tip=use),
            Check(
                "replace_measured",
                "Even where it was measured",
                view.replace_measured,
                enabled=logged,
            ),
            Button("store", "Store curves", enabled=free and bool(self.found), tip=store),
        ]

    def changed(self, well: Well, carbonate: Carbonate, name: str, value: Any) -> None:
        view = pore_view(self.session)
        if name == "calibrate":
            targets = (well.name, *(other.name for other in known_carbonates(self.session.items)))
            self.commands.run("Calibrating", CalibratePores(self._teachers(carbonate)[1], targets))
        elif name == "store":
            step = StorePoreCurves(well.name, view.shear, view.replace_measured)
            self.commands.run("Storing curves", step, done=lambda made: self._stored(well, made))
        elif name == "borrow":
            self.commands.put(carbonate.calibrated(self._borrowed()), "Use the calibration")
        elif name == "forget":
            self.commands.put(carbonate.calibrated(None), "Go without the calibration")
        else:
            change_pore_view(self.session, **{name: value})

    def _stored(self, well: Well, made: Outcome) -> None:
        names = ", ".join(curve.mnemonic for curve in made.curves)
        said = (
            text
            for text in (*made.remarks, *made.warnings)
            if "shear log" in text or "VS_PORE" in text
        )
        text = " ".join([f"{well.name} now has {names}.", *said])
        self.session.say(restated(text))
