"""Wells' limits and schedules, and how a run begins and ends."""

import math
from dataclasses import replace

import numpy as np
import pytest

from lamurho.coalbed import (
    CoalGrid,
    CoalWell,
    Langmuir,
    RateChange,
    RelativePermeability,
    simulation,
)
from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.simulation import simulate
from lamurho.coalbed.step import Stepper
from lamurho.errors import Cancelled, InputError
from lamurho.progress import Progress

PRODUCER = CoalWell("P", 100, 100, "producer", 2000, 2010, 30_000, 2.0, water_rate=80)
INJECTOR = CoalWell("I", 900, 500, "injector", 2001.3, 2002.6, 50_000, 14.0)
SMALL = replace(
    fruitland(),
    grid=CoalGrid(1000, 600, 5, 3),
    start=2000.0,
    reports=(2001.0, 2002.0, 2003.0),
    wells=(PRODUCER, INJECTOR),
)


def with_seam(**changes):
    return replace(SMALL, seam=replace(SMALL.seam, **changes))


def with_well(**changes):
    return replace(SMALL, wells=(replace(PRODUCER, **changes), INJECTOR))


def daily(production, totals):
    return np.diff(totals) / np.diff(production.years) / 365.25


def test_a_producer_is_held_by_its_pump_then_its_rate_then_its_pressure():
    made = simulate(replace(SMALL, wells=(PRODUCER,), reports=(2010.0,))).production
    water, gas = daily(made, made.water[0]), daily(made, made.ch4[0] + made.co2[0])
    used = np.array([water / 80, gas / 30_000, 2.0 / made.pressure[0, 1:]])
    assert used.max(axis=0) == pytest.approx(1)
    assert list(dict.fromkeys(used.argmax(axis=0))) == [0, 1, 2]


def test_steps_land_on_the_schedule():
    changes = RateChange(2001.7, 0, 14), RateChange(2002.1, 20_000, 14)
    found = simulate(replace(SMALL, wells=(PRODUCER, replace(INJECTOR, changes=changes))))
    made = found.production
    assert found.years.tolist() == [2001, 2002, 2003]
    assert {2001.3, 2001.7, 2002.1, 2002.6} < set(made.years)
    assert made.co2[1, -1] == pytest.approx(-365.25 * (0.4 * 50_000 + 0.5 * 20_000))
    assert not made.water[1].any()
    assert not made.ch4[1].any()
    assert np.unravel_index(found.co2[-1].argmax(), (3, 5)) == (2, 4)


@pytest.mark.parametrize("share", [0, 0.6, 1])
def test_an_injector_alone_stops_at_its_pressure(share):
    found = simulate(replace(with_seam(gas_saturation=share), wells=(INJECTOR,)))
    assert not found.stopped
    assert found.production.pressure.max() == pytest.approx(14)
    assert 0 < -found.production.co2[0, -1] < 50_000 * 365.25 * 1.3
    assert max(found.balance.values()) < 1e-5


def test_undersaturated_coal_gives_no_gas_above_its_desorption_pressure():
    model = replace(with_seam(gas_saturation=0.7, co2=0), reports=tuple(2000 + np.arange(30) / 200))
    found = simulate(model)
    content = 0.7 * model.isotherms.ch4.content(model.seam.pressure)
    desorbs = model.isotherms.ch4.pressure * content / (model.isotherms.ch4.volume - content)
    assert found.gas[-1].any()
    assert ((found.gas > 0) == (found.pressure < desorbs)).all()


def test_rising_permeability_eases_the_flow():
    fixed = replace(SMALL, permeability=replace(SMALL.permeability, growth=0))
    drawdowns = [
        found.pressure[-1, 0, 0] - found.production.pressure[0, -1]
        for found in map(simulate, (fixed, SMALL))
    ]
    fall = SMALL.seam.pressure - simulate(SMALL).pressure[-1, 0, 0]
    assert drawdowns[0] / drawdowns[1] == pytest.approx(math.exp(0.1 * fall), rel=0.03)


def failing(monkeypatch, when):
    take = Stepper.take
    monkeypatch.setattr(
        Stepper, "take", lambda self, *given: None if when(*given) else take(self, *given)
    )


def test_a_step_that_fails_is_cut(monkeypatch):
    whole = simulate(SMALL)
    failing(monkeypatch, lambda before, guess, wells, days: days > 40)
    found = simulate(SMALL)
    assert not found.stopped
    assert np.diff(found.production.years).max() * 365.25 <= 40
    assert found.pressure == pytest.approx(whole.pressure, rel=0.01)


def test_a_run_that_cannot_go_on_keeps_its_dates(monkeypatch):
    failing(monkeypatch, lambda before, guess, wells, days: wells.limits[1][0] > 0)
    found = simulate(SMALL)
    assert "stopped at 2001.30" in found.stopped
    assert found.years.tolist() == [2001] == [found.production.years[-1]]
    assert found.pressure.shape == (1, 3, 5)
    assert max(found.balance.values()) < 1e-5


def test_a_run_that_cannot_begin_keeps_its_start(monkeypatch):
    monkeypatch.setattr("lamurho.coalbed.step.MOST_ITERATIONS", 0)
    found = simulate(SMALL)
    assert found.stopped
    assert found.years.tolist() == [2000]


def test_the_balance_shows_a_leak(monkeypatch):
    accept = simulation._Run._accept
    monkeypatch.setattr(
        simulation._Run,
        "_accept",
        lambda self, step, days: accept(self, step._replace(rates=step.rates * 1.01), days),
    )
    assert min(simulate(SMALL).balance.values()) > 1e-4


def test_progress_rises_and_cancel_is_heard():
    heard = []

    def listen(fraction, _):
        heard.append(fraction)
        if fraction > 0.5:
            progress.cancel()

    progress = Progress(listen)
    with pytest.raises(Cancelled):
        simulate(SMALL, progress)
    assert heard == sorted(heard)
    assert heard[-2] <= 0.5 < heard[-1]


def test_remarks_name_idle_and_crowded_wells():
    said = " ".join(simulate(with_well(x=890, y=490, pressure=20)).remarks)
    assert "Nothing flowed in P." in said
    assert "P, I share cells" in said


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (with_seam(porosity=0), "cleat porosity is 0"),
        (with_seam(pressure=math.nan), "pressure is nan"),
        (with_seam(co2=20), "CO2 fraction is 20"),
        (with_well(x=2000), "outside the grid"),
        (with_well(end=1990), "must end after"),
        (with_well(name="I"), "name of its own"),
        (with_well(skin=-7), "beyond its cell"),
        (with_well(changes=(RateChange(2002, 1, 1), RateChange(2001, 1, 1))), "order of date"),
        (replace(SMALL, reports=()), "at least one report date"),
        (replace(SMALL, reports=(2002, 2001)), "in order"),
        (replace(SMALL, grid=CoalGrid(1000, 600, 900, 900)), "number of cells"),
        (replace(SMALL, relative_permeability=RelativePermeability(0.6, 0.6)), "sum"),
    ],
)
def test_a_bad_model_is_refused(model, words):
    with pytest.raises(InputError, match=words):
        simulate(model)


def test_assumed_values_and_coarse_grids():
    model = fruitland()
    assert model.is_assumed("seam.co2")
    assert model.is_assumed("relative_permeability.gas_end")
    assert not model.is_assumed("seam.porosity")
    assert not model.is_assumed("wells.skin")
    assert model.coarsened(35).grid == replace(model.grid, columns=35, rows=35)
    assert SMALL.coarsened(35) == SMALL


def test_the_curves_meet_their_ends():
    assert Langmuir(20, 3).content(3) == 10
    water, gas = RelativePermeability(0.2, 0.1).at(np.array([0, 0.1, 0.45, 0.8, 1]))
    assert water == pytest.approx([1, 1, 0.125, 0, 0])
    assert gas == pytest.approx([0, 0, 0.2, 0.8, 0.8])
