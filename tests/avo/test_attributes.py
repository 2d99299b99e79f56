import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lamurho.avo import reflection, shuey_terms
from lamurho.avo.attributes import fit_terms, noise_slope, project, require_fit
from lamurho.avo.background import CLASSES, Background, fit_background
from lamurho.data import ArrayVolume, Axis, Survey
from lamurho.errors import InputError
from lamurho.seismic.angle_fit import AngleFit, TermVolume
from lamurho.seismic.balancing import filtered
from lamurho.seismic.stacks import AngleStacks
from lamurho.tie import wavelets
from lamurho.tie.balancing import ASSUMED_RMS, by_statistics, by_wavelets

ANGLES = np.arange(2.0, 41, 3)
SINE = np.sin(np.radians(ANGLES)) ** 2
STACKS = (8.0, 20.0, 32.0)


def test_three_terms_fitted_to_exact_coefficients_are_shueys():
    upper, lower = np.array([3000.0, 1500, 2.4]), np.array([2960.0, 1530, 2.38])
    found = fit_terms(reflection(upper, lower, ANGLES).real, ANGLES, 3)
    assert found[:3] == pytest.approx(np.ravel(shuey_terms(upper, lower)), rel=0.06)
    assert found[3] < 1e-5


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.integers(0, 1000), st.sets(st.integers(1, 11), max_size=9))
def test_muted_angles_are_as_if_they_were_not_there(seed, muted):
    values, live = np.random.default_rng(seed).normal(size=13), ~np.isin(range(13), list(muted))
    line, squares, *_ = np.polyfit(SINE[live], values[live], 1, full=True)
    found = fit_terms(np.where(live, values, np.nan), ANGLES, 2)
    assert found == pytest.approx([*line[::-1], np.sqrt(squares[0] / (live.sum() - 2))])


@pytest.mark.parametrize("robust", [False, True])
def test_a_mute_that_leaves_a_narrow_range_gives_no_gradient(robust):
    values = np.where(ANGLES[:, None] <= [11, 14, 0], (0.1 - SINE)[:, None], np.nan)
    assert fit_terms(values, ANGLES, 2, robust)[1] == pytest.approx(
        [np.nan, -1, np.nan], nan_ok=True
    )


def test_a_robust_fit_ignores_a_bad_angle_and_costs_little_without_one():
    clean = (0.1 - 0.3 * SINE)[:, None] + np.random.default_rng(0).normal(0, 0.005, (13, 2000))
    spoilt = clean + 0.2 * (ANGLES == 35)[:, None]
    plain, robust, unspoilt, least = (
        np.sqrt(np.mean((fit_terms(values, ANGLES, 2, how)[1] + 0.3) ** 2))
        for values, how in ((spoilt, False), (spoilt, True), (clean, True), (clean, False))
    )
    assert plain > 10 * least
    assert robust < 1.4 * least
    assert unspoilt < 1.2 * least


def test_noise_alone_makes_the_trend_that_is_warned_of():
    a, b, _ = fit_terms(np.random.default_rng(0).normal(size=(3, 40_000)), STACKS, 2)
    assert fit_background(a, b)[0] == pytest.approx(noise_slope(STACKS, 2), rel=0.02)


def test_anomalies_do_not_pull_the_background():
    random = np.random.default_rng(0)
    a = random.normal(0, 0.03, 5000)
    b = -1.5 * a + random.normal(0, 0.01, a.size)
    a[:250], b[:250] = -0.1, -0.2
    assert fit_background(a, b) == pytest.approx((-1.5, 0.01), rel=0.1)


@pytest.mark.parametrize(
    ("a", "b", "name"),
    [
        (0.1, -0.3, "Class I"),
        (0.01, -0.2, "Class IIp"),
        (-0.01, -0.2, "Class II"),
        (-0.1, -0.1, "Class III"),
        (-0.2, 0.05, "Class IV"),
        (0.1, 0.1, "Base"),
        (0.1, -0.11, "Background"),
    ],
)
def test_classes(a, b, name):
    assert CLASSES[int(Background(-1, 0.01).classes(np.array(a), np.array(b)))][0] == name


def test_the_fluid_factor_is_fattis_and_chi_turns_from_intercept_to_gradient():
    rp, rs, gain = -0.08, 0.03, 1.16 * 0.5
    factor = Background(1 - 2 / gain).fluid_factor(rp, rp - 2 * rs)
    assert factor == pytest.approx(rp - gain * rs)
    assert [project(2.0, 3.0, chi) for chi in (0, 90, -90)] == pytest.approx([2, 3, -3])


@pytest.mark.parametrize(
    ("angles", "terms", "robust", "words"),
    [
        ((20,), 2, False, "only one angle"),
        ((5, 10), 2, False, "too narrow"),
        ((5, 30), 3, False, "three angles"),
        ((5, 12, 20), 3, False, "too narrow"),
        (STACKS, 2, True, "more angles than terms"),
        ((5, 30, 70), 2, False, "past critical"),
    ],
)
def test_angles_that_cannot_be_fitted_are_refused(angles, terms, robust, words):
    with pytest.raises(InputError, match=words):
        require_fit(angles, terms, robust)


def _recorded(pulses, slope):
    series = np.random.default_rng(0).normal(0, 0.02, (30, 600))
    gains = 1 + slope * np.sin(np.radians(STACKS)) ** 2
    pairs = zip(gains, pulses, strict=True)
    traces = [[wavelets.convolve(gain * row, w, 2.0) for row in series] for gain, w in pairs]
    return series, np.array(traces, np.float32)


def _pulses(*phases):
    made = []
    for hz, gain, phase, late in zip(
        (32, 28, 23), (900, 300, 2000), phases, (0, 2, 6), strict=True
    ):
        w = wavelets.scaled(wavelets.rotated(wavelets.ricker(hz, 2.0), phase), gain)
        made.append(type(w)("", w.amplitudes, 2.0, w.start_ms + late))
    return made


def test_wavelets_undo_gain_band_phase_delay_and_polarity_and_keep_the_gradient():
    series, traces = _recorded(pulses := _pulses(170, 200, 150), -2.5)
    filters, common = by_wavelets(pulses, STACKS, STACKS, 2.0)
    a, b, _ = fit_terms(filtered(traces, filters), STACKS, 2)[..., 100:-100]
    wanted = np.array([np.convolve(row, common, "same") for row in series])[:, 100:-100]
    assert common == pytest.approx(common[::-1], abs=1e-9)
    assert common.max() == pytest.approx(1)
    assert np.std(a - wanted) < 0.02 * wanted.std()
    assert np.std(b + 2.5 * wanted) < 0.04 * 2.5 * wanted.std()


def test_statistics_match_the_angles_and_impose_the_stated_background():
    traces = _recorded(_pulses(0, 20, 40), -2.5)[1]
    traces[2, :, :200] = np.nan
    a, b, _ = fit_terms(filtered(traces, by_statistics(traces, STACKS, 2.0, -1.0)[0]), STACKS, 2)
    slope, scatter = fit_background(a[:, 300:-50], b[:, 300:-50])
    assert a.std() == pytest.approx(ASSUMED_RMS, rel=0.03)
    assert slope == pytest.approx(-1, abs=0.1)
    assert scatter < 0.2 * ASSUMED_RMS


def test_any_block_is_part_of_the_whole_and_a_zeroed_mute_is_no_amplitude():
    _, traces = _recorded(pulses := _pulses(0, 0, 0), -2.0)
    traces[2, :, :150] = 0
    grid = Survey(Axis(1, 1, 5), Axis(1, 1, 6)), Axis(0, 2, 600)
    volumes = (ArrayVolume(*grid, rows.reshape(5, 6, -1)) for rows in traces)
    stacks = AngleStacks.of({str(a): (v, (a, a)) for a, v in zip(STACKS, volumes, strict=True)})
    fit = AngleFit(stacks, (0, 1, 2), by_wavelets(pulses, STACKS, STACKS, 2.0)[0])
    a, b = (TermVolume(fit, row).read() for row in (0, 1))
    assert fit_background(a[..., 40:140], b[..., 40:140])[0] == pytest.approx(-2, abs=0.1)
    for part in (np.s_[1:2, :, 140:160], np.s_[::2, ::-1, 590:], np.s_[:, 2:3, 0:1]):
        np.testing.assert_allclose(TermVolume(fit, 1).read(*part), b[part], atol=2e-6)
