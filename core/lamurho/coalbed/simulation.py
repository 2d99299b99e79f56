"""A coal model's forecast: steps in time, and the record of them."""

import math

import numpy as np

from lamurho.coalbed.cells import Coal, State
from lamurho.coalbed.model import DAYS_IN_YEAR, CoalModel
from lamurho.coalbed.step import MOST_ITERATIONS, Step, Stepper
from lamurho.coalbed.wells import Wells
from lamurho.data.forecast import FlowSite, Forecast, Production
from lamurho.progress import Progress
from lamurho.rockphysics.fluids.components import CO2_CRITICAL_CELSIUS

# The changes in a cell's pressure (of the first), saturation and CO2 that a step aims to stay in.
_AIMS = np.array([0.15, 0.2, 0.25])
# Of the longest step: the first after a well's limits change, and the shortest that is tried.
_FIRST, _SHORTEST = 1 / 64, 1e-8
_GROWTH, _CUT, _MOST_CUTS = 2.0, 0.25, 60


def simulate(model: CoalModel, progress: Progress | None = None) -> Forecast:
    """Water, CH4 and CO2 in the seam at each report date, and the wells' totals at every step.

    A step that does not converge is cut. If that fails too, the forecast holds the dates that were
    finished, or the start if there are none, and its ``stopped`` says why.
    """
    run = _Run(model.checked(), progress or Progress())
    events = {year for well in model.wells for year in (well.start, well.end)}
    events |= {change.year for well in model.wells for change in well.changes}
    dates = {*model.reports, *(year for year in events if model.start < year < model.reports[-1])}
    for date in sorted(dates):
        if not run.reach(date):
            return run.forecast(
                f"The run stopped at {run.year:.2f}, where even very short steps did not converge. "
                "The dates before it are kept. Try lower rates, pressure limits nearer the seam's, "
                "Corey exponents of 2 or more, or larger cells."
            )
        if date in model.reports:
            run.reported.append((date, run.state, len(run.years)))
    run.progress.report(1.0, "Forecast finished")
    return run.forecast()


class _Run:
    def __init__(self, model: CoalModel, progress: Progress) -> None:
        self.model, self.progress, self.year = model, progress, model.start
        self._heard()
        self._coal = Coal(model)
        self._stepper = Stepper(self._coal, self._heard)
        self.state = self._earlier = self._coal.first_state()
        self._wells = Wells(self._coal, model.start)
        self._days, self._last_days = _FIRST * model.longest_step, math.inf
        self.years = [model.start]
        self._totals = [np.zeros((3, len(model.wells)))]
        self._pressures = [np.full(len(model.wells), model.seam.pressure)]
        #: Each finished date, with its state and the number of steps' records up to it.
        self.reported: list[tuple[float, State, int]] = []

    def _heard(self) -> None:
        start, end = self.model.start, self.model.reports[-1]
        self.progress.report((self.year - start) / (end - start), "Forecasting")

    def reach(self, date: float) -> bool:
        """Step to a date before which no well's limits change. False if it cannot be reached."""
        longest, wells, cuts = self.model.longest_step, Wells(self._coal, self.year), 0
        if wells.limits != self._wells.limits:
            self._days, self._last_days = min(self._days, _FIRST * longest), math.inf
        self._wells = wells
        while self.year < date:
            left = (date - self.year) * DAYS_IN_YEAR
            pieces = max(1, math.ceil(left / self._days - 1e-6))
            days = left / pieces
            trend = self.state.since(self._earlier) * min(days / self._last_days, _GROWTH)
            guess = self.state.moved(trend, self._coal.highest)
            if step := self._stepper.take(self.state, guess, wells, days):
                self.year = date if pieces == 1 else self.year + days / DAYS_IN_YEAR
                self._accept(step, days)
                continue
            self._days, self._last_days, cuts = days * _CUT, math.inf, cuts + 1
            if self._days < _SHORTEST * longest or cuts > _MOST_CUTS:
                return False
        return True

    def _accept(self, step: Step, days: float) -> None:
        old, new = self.state, step.state
        changes = [(new.pressure - old.pressure) / self.model.seam.pressure]
        changes += [new.gas - old.gas, new.co2 - old.co2]
        used = max(float((np.abs(changes).max(axis=1) / _AIMS).max()), 1e-9)
        growth = _GROWTH if step.iterations <= MOST_ITERATIONS / 2 else 1.0
        self._days = min(self._days * growth, days / min(used, 2), self.model.longest_step)
        self._earlier, self.state, self._last_days = old, new, days
        self.years.append(self.year)
        self._totals.append(self._totals[-1] + step.rates * days)
        self._pressures.append(step.pressures)

    def forecast(self, stopped: str = "") -> Forecast:
        model, seam, grid = self.model, self.model.seam, self.model.grid
        first = self._coal.first_state()
        years, states, steps = zip(*self.reported or [(model.start, first, 1)], strict=True)
        shape, kept = (grid.rows, grid.columns), steps[-1]
        water, ch4, co2 = totals = np.stack(self._totals[:kept], axis=-1)
        at_first, at_last = (
            self._coal.contents(state).amount.sum(axis=1) * self._stepper.volume
            for state in (first, states[-1])
        )
        taken = totals[..., -1]
        # A gas that was never there is measured against one cubic metre.
        supplied = np.maximum(at_first - np.minimum(taken, 0).sum(axis=1), 1)
        errors = np.abs(at_first - at_last - taken.sum(axis=1)) / supplied
        pressures = np.stack(self._pressures[:kept], axis=-1)
        return Forecast(
            name=model.name,
            x=grid.x,
            y=grid.y,
            years=np.array(years, dtype=float),
            pressure=np.stack([state.pressure.reshape(shape) for state in states]),
            gas=np.stack([state.gas.reshape(shape) for state in states]).clip(0, 1),
            co2=np.stack([state.co2.reshape(shape) for state in states]),
            porosity=np.full(shape, seam.porosity),
            thickness=np.full(shape, seam.thickness),
            depth=seam.depth,
            temperature=seam.temperature,
            salinity_ppm=seam.salinity_ppm,
            wells=tuple(FlowSite(well.name, well.x, well.y, well.kind) for well in model.wells),
            production=Production(np.array(self.years[:kept]), water, ch4, co2, pressures),
            balance=dict(zip(("water", "ch4", "co2"), errors.tolist(), strict=True)),
            stopped=stopped,
            remarks=self._remarks(np.abs(taken).sum(axis=0).tolist(), years[-1]),
        )

    def _remarks(self, moved: list[float], end: float) -> tuple[str, ...]:
        model, said = self.model, []
        opened = [(w, m) for w, m in zip(model.wells, moved, strict=True) if w.start < end]
        if idle := [well.name for well, amount in opened if not amount and end > model.start]:
            said.append(f"Nothing flowed in {', '.join(idle)}. Check the dates and the limits.")
        cells = self._wells.cells.tolist()
        if crowded := [
            w.name for w, c in zip(model.wells, cells, strict=True) if cells.count(c) > 1
        ]:
            said.append(f"{', '.join(crowded)} share cells. Use smaller cells to tell them apart.")
        injects = any(well.kind == "injector" for well in model.wells)
        if injects and model.seam.temperature < CO2_CRITICAL_CELSIUS:
            said.append(
                "CO2 can condense in a seam this cool. Its liquid flows here as the gas does."
            )
        return tuple(said)
