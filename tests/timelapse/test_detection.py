from dataclasses import replace

import numpy as np
import pytest
from scipy import linalg

from lamurho.avo import reflection
from lamurho.errors import InputError
from lamurho.tie.wavelets import ricker
from lamurho.timelapse.chain import MonitorRock
from lamurho.timelapse.noise import FALSE_ALARMS, nrms
from lamurho.timelapse.thin_bed import ThinBed
from lamurho.workflows.monitoring.detecting import (
    cell_at,
    detection_of,
    history_at,
    traces_at,
    verdict_on,
)
from monitored_layers import coal, sand

COAL, SAND, ROCK = coal(), sand(), MonitorRock()
STORE = MonitorRock(frame="soft_sand", noise=0.02)


def pulse(ms):
    square = (np.pi * 0.04 * ms) ** 2
    return (1 - 2 * square) * np.exp(-square)


ABOVE, BED, BELOW = (3200.0, 1600.0, 2.4), (2450.0, 1025.0, 1.6), (3500.0, 1900.0, 2.5)


def trace_of(thickness, angle):
    twt = 2000 * thickness / BED[0], 2000 * thickness / BED[1]
    model = ThinBed.of(ABOVE, BELOW, angle, ricker(40, 0.5, 200), twt)
    return model, model.traces(tuple(np.array(BED)[:, None]), np.array([thickness]))[0]


@pytest.mark.parametrize("thickness", [15.24, 15.25, 0.3, 70.0])
def test_a_vertical_trace_is_the_sum_of_its_rays_at_their_exact_times(thickness):
    model, found = trace_of(thickness, 0)
    top, base = reflection(ABOVE, BED, 0).real, reflection(BED, BELOW, 0).real
    rays = top * pulse(model.window) + sum(
        (1 - top**2) * base * (-top * base) ** n * pulse(model.window - (n + 1) * thickness / 1.225)
        for n in range(12)
    )
    assert found == pytest.approx(rays, abs=2e-5)


def test_at_an_angle_no_bed_and_a_thick_bed_are_zoeppritz():
    for thickness, lower in ((0.0, BELOW), (200.0, BED)):
        model, found = trace_of(thickness, 35)
        alone = reflection(ABOVE, lower, 35).real * pulse(model.window)
        assert found[:12] == pytest.approx(alone[:12], abs=2e-5)


def test_at_an_angle_a_thin_bed_solves_the_equations_of_motion():
    p = np.sin(np.radians(35)) / 3.2

    def system(vp, vs, rho):  # d/dz of displacement and traction, over -iω, in m and ms
        modulus, mu = rho * vp**2 / 1e6, rho * vs**2 / 1e6
        ratio, stiff = 1 - 2 * mu / modulus, 4 * mu * (1 - mu / modulus)
        rows = [0, -p, 1 / mu, 0], [-p * ratio, 0, 0, 1 / modulus]
        return np.array([*rows, [rho - p**2 * stiff, 0, 0, -p * ratio], [0, rho, -p, 0]])

    def waves(rock):  # S and P going up, then P and S going down
        slowness, vectors = np.linalg.eig(system(*rock))
        vectors = vectors[:, np.argsort(slowness)]
        return vectors / vectors[0]

    (model, found), upper, lower = trace_of(15.24, 35), waves(ABOVE), waves(BELOW)
    spectrum = []
    for omega in model.omega:
        at_base = linalg.expm(-1j * omega * 15.24 * system(*BED)) @ upper
        unknown = np.column_stack([at_base[:, :2], -lower[:, 2:]])
        spectrum.append(np.linalg.solve(unknown, -at_base[:, 2])[1])
    assert found == pytest.approx((spectrum @ model.waves(model.window)).real, abs=1e-9)


def test_nrms_has_its_textbook_values():
    trace = pulse(np.arange(-30.0, 30))
    assert [nrms(trace, k * trace) for k in (1, 0.5, 0, -1)] == pytest.approx([0, 2 / 3, 2, 2])


def test_coal_hides_its_co2_though_dewatering_shows():
    found = detection_of(None, COAL, replace(ROCK, noise=0.04), 0, 2)
    verdict, vp = verdict_on(found), found.monitoring.chain.state(2)["vp"]
    assert found.change.seen.all()
    assert found.change.shift == pytest.approx(2000 * 15.24 * (1 / vp - 1 / 2450))
    assert found.plume.sum() == 8
    assert found.co2.nrms[~found.plume].max() == 0
    assert (verdict.headline, verdict.told) == ("CO2 cannot be told from methane", 0)
    assert "no CO2 front" in verdict_on(detection_of(None, COAL, ROCK, 0, 1)).headline
    assert "Nothing changes" in str(verdict_on(detection_of(None, COAL, ROCK, 1, 1)))


def test_dense_co2_in_a_sand_is_told_only_by_a_quiet_survey():
    found = detection_of(None, SAND, STORE, 0, 2)
    assert found.co2.floor[found.plume].max() < 0.8 * STORE.noise  # gas brightens the sand
    assert (found.co2.seen == found.plume).all()
    assert verdict_on(found).headline == "CO2 can be told from methane"
    limit = found.monitoring.noise.tolerated(found.co2.difference[found.plume])
    for factor, told in ((0.97, 1), (1.03, 0)):
        rock = replace(STORE, noise=limit * factor)
        assert verdict_on(detection_of(None, SAND, rock, 0, 2)).told == told


def test_native_co2_is_not_taken_for_injected():
    native = replace(COAL, co2=np.maximum(COAL.co2, 0.2))
    found = detection_of(None, native, ROCK, 0, 2)
    assert ((found.co2.nrms > 0) == found.plume).all()


@pytest.mark.parametrize(
    ("forecast", "rock", "part", "low", "high"),
    [
        (COAL, ROCK, "co2", 0.04, 0.06),
        (COAL, ROCK, "change", 0.3, 0.9),
        (SAND, STORE, "co2", 0.99, 1.01),
    ],
)
def test_the_chance_is_the_rate_at_which_noisy_surveys_raise_the_alarm(
    forecast, rock, part, low, high
):
    found, random = detection_of(None, forecast, rock, 0, 2), np.random.default_rng(5)
    surveys, contrast = found.monitoring, getattr(found, part)
    window, base = surveys.bed.window, surveys.first.traces[0]
    a, b, c, d = (surveys.noise.draw(rock.noise, 20_000, window, random) for _ in range(4))
    assert np.sqrt(np.mean(nrms(base + a, base + b) ** 2)) == pytest.approx(rock.noise, rel=0.02)
    alarm = np.quantile(((a - b) ** 2).sum(axis=1), 1 - FALSE_ALARMS)
    rate = np.mean(((contrast.difference[0] + c - d) ** 2).sum(axis=1) > alarm)
    assert low < rate < high
    assert contrast.chance[0] == pytest.approx(rate, abs=0.02)


def test_the_error_of_a_shift_is_that_of_cross_correlation():
    surveys, random = detection_of(None, COAL, ROCK, 0, 2).monitoring, np.random.default_rng(2)
    window, lags = surveys.bed.window, np.linspace(-1, 1, 401)
    events = pulse(window - window.mean() - lags[:, None])
    events *= surveys.noise.signal / np.sqrt(np.mean(events**2, axis=1, keepdims=True))
    picks = [
        lags[((events[200] + surveys.noise.draw(0.1, 3000, window, random)) @ events.T).argmax(1)]
        for _ in range(2)
    ]
    assert np.std(picks[0] - picks[1]) == pytest.approx(surveys.noise.shift_error(0.1), rel=0.05)


def test_a_cell_agrees_with_the_maps():
    uneven = replace(COAL, thickness=np.linspace(0, 20, 24).reshape(4, 6))
    found = detection_of(None, uneven, ROCK, 1, 2)
    cell, *centre = cell_at(found, (140, 260))
    assert (cell, centre) == (13, [150, 250])
    change, co2 = history_at(found.monitoring, cell, 1)
    assert change.nrms[1] == 0
    assert change.chance[2] == pytest.approx(found.change.chance[cell])
    assert co2.nrms[2] == pytest.approx(found.co2.nrms[cell])
    traces = traces_at(found.monitoring, cell, 1, 2)
    assert nrms(traces.base, traces.monitor) == pytest.approx(found.change.nrms[cell], rel=0.02)
    assert found.change.chance[0] == pytest.approx(FALSE_ALARMS)  # where the seam pinches out


def test_an_angle_past_critical_is_refused():
    with pytest.raises(InputError, match="critical angle"):
        detection_of(None, COAL, replace(ROCK, angle=50.0, below=(5000.0, 2500.0, 2.6)), 0, 1)
