from dataclasses import replace

import numpy as np
import pytest

from lamurho.coalbed.fruitland import fruitland
from lamurho.coalbed.history import Rates, WellHistory
from lamurho.coalbed.matching import match_history, single_well, well_rates
from lamurho.coalbed.parameters import with_parameters
from lamurho.coalbed.simulation import simulate
from lamurho.errors import Cancelled
from lamurho.progress import Progress

TRUTH = {"permeability": 25, "porosity": 0.008, "gas_saturation": 0.85}
YEARS = 1999 + np.arange(25) / 12
BLANK = WellHistory("P1", Rates(YEARS, np.ones(24), np.ones(24)), np.geomspace(5, 1, 24))


def true_well(history):
    return single_well(with_parameters(fruitland(), "P1", TRUTH), history)


def noisy(history):
    noise = np.exp(np.random.default_rng(3).normal(0, 0.05, (2, 24)))
    return replace(
        history, rates=Rates(YEARS, *well_rates(true_well(history), history).both * noise)
    )


def test_rings_yield_what_the_forecasts_grid_does():
    single = true_well(history := replace(BLANK, pressure=None))
    made = simulate(
        replace(single, grid=replace(single.grid, rows=11, columns=11), longest_step=30)
    ).production
    totals = well_rates(single, history).both.sum(axis=1) * 365.25 / 12
    assert totals == pytest.approx([(made.ch4 + made.co2)[0, -1], made.water[0, -1]], rel=0.03)


def test_known_parameters_come_back_from_a_noisy_history():
    match = match_history(fruitland(), noisy(BLANK))
    for found in match.estimates:
        assert found.low < TRUTH[found.parameter] < found.high < 1.25 * found.low
    assert max(match.misfit) < 0.07 < 0.5 < min(match.misfit_before)


def test_what_the_data_cannot_tell_is_said():
    # A well held at its rate limits hardly feels its skin.
    history = noisy(replace(BLANK, pressure=None, parameters=("permeability", "skin")))
    match = match_history(with_parameters(fruitland(), "P1", TRUTH), history)
    assert match.estimates[1].low < 0 < match.estimates[1].high
    assert match.estimates[1].doubt
    assert any("skin" in warning for warning in match.warnings)


def test_a_shut_well_yields_nothing_and_recovers():
    open_ = 1.0 * ((np.arange(24) < 12) | (np.arange(24) > 17))
    history = replace(BLANK, rates=Rates(YEARS, open_, open_), pressure=np.full(24, 3.0))
    water = well_rates(true_well(history), history).water
    assert not water[12:18].any()
    assert water[18] > water[11]


def test_a_match_can_be_cancelled():
    progress = Progress(lambda fraction, _: fraction > 0 and progress.cancel())
    with pytest.raises(Cancelled):
        match_history(fruitland(), BLANK, progress)
